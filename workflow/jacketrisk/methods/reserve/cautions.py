"""The warnings that a reader must see beside a reserve study's numbers."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jacketrisk.caution import Caution
from jacketrisk.methods.summary import Rows

WIDEST_GAP_DEG = 45.0


def cautions(summary: dict[str, Any]) -> list[Caution]:
    """Return the warnings, from the rest of the summary, gravest first."""
    found = [*_of_failing_joints(summary), *_of_pushes(summary), *_of_elastic(summary["headings"])]
    return [*found, *_of_coverage(summary["joints"])]


def _of_elastic(rows: Rows) -> Iterator[Caution]:
    found = [each for row in rows for each in row.get("overstressed", [])]
    if first := min(found, key=lambda each: each["rsr"], default=None):
        when = f"at {first['rsr']:.2f} times the design load" if first["rsr"] else "under gravity"
        yield Caution(
            "elastic_overstressed",
            f"{len({each['member'] for each in found})} members that are marked elastic would turn "
            f"plastic before the peak, first {first['member']}, {when}. If the platform relies on "
            "them, its RSR is too high; summary.json lists them.",
        )


def _listed(rows: Rows) -> str:
    return ", ".join(f"{row['heading_deg']:g}" for row in rows) + " degrees"


def _of_failing_joints(summary: dict[str, Any]) -> Iterator[Caution]:
    failing = [row for row in summary["headings"] if row["joint_failures"]]
    if not failing:
        return
    worst = min(failing, key=lambda row: row["joint_rsr"])
    first, required = worst["joint_failures"][0], summary["required_rsr"]
    if summary["joints"].get("modelled"):
        if first["rsr"] < required:
            yield Caution(
                "joints_yield",
                f"Joint {first['joint']} (brace {first['brace']}) yields at {first['rsr']:.2f} "
                f"times the design load, heading {worst['heading_deg']:g} degrees. The RSR allows "
                "for that, and so rests on the joints' ductility.",
            )
        return
    text = (
        f"Joint {first['joint']} (brace {first['brace']}) reaches its API strength at "
        f"{first['rsr']:.2f} times the design load, heading {worst['heading_deg']:g} degrees. "
        "The model's joints never fail, so its RSR may be too high"
    )
    if below := [row for row in failing if row["joint_rsr"] < required]:
        yield (
            Caution(
                "joints_below_required",
                f"{text}. Joints fail below the required RSR of {required:g} at {_listed(below)}, "
                "so the platform cannot pass. If they have thicker cans, give can_thickness_m.",
            )
        )
    else:
        yield Caution(
            "joints_fail", f"{text}; no joint fails below the required RSR of {required:g}."
        )
    if early := [row for row in failing if row["joint_fails_first"]]:
        yield Caution(
            "joint_fails_first",
            f"A joint would fail before any member, pile or soil does at {_listed(early)}.",
        )


def _of_pushes(summary: dict[str, Any]) -> Iterator[Caution]:
    for row in summary["headings"]:
        at = f"{row['heading_deg']:g} degrees"
        if row["rsr_is_lower_bound"]:
            known = "not known" if row["rsr"] is None else "only a lower bound"
            yield Caution(
                "lower_bound",
                f"The push at {at} ended {row['outcome']} ({row['reason']}); its RSR is {known}.",
            )
        elif row["rsr"] < 1:
            yield Caution(
                "below_design_load",
                f"At {at} the platform cannot carry the design wave itself ({row['reason']}).",
            )
    if summary["weakest_heading_deg"] is None:
        yield Caution(
            "weakest_unknown",
            "The weakest heading is not known: a push that did not reach collapse may be it.",
        )
    angles = sorted(row["heading_deg"] for row in summary["headings"])
    if (gap := np.diff([*angles, angles[0] + 360]).max()) > WIDEST_GAP_DEG + 1e-6:
        left = f"The headings leave a gap of {gap:g} degrees, in which the platform may be weaker"
        if gap == 360:
            left = "Only one heading was pushed, and the platform may be weaker from another"
        needed = f"a decision needs one every {WIDEST_GAP_DEG:g} degrees or closer"
        yield Caution("heading_gap", f"{left}; {needed}.")


def _of_coverage(joints: dict[str, Any]) -> Iterator[Caution]:
    of_all = f"of {joints['checked']} brace ends"
    if outside := joints["outside_range"]:
        yield (
            Caution(
                "outside_joint_range",
                f"{len(outside)} {of_all} lie outside the range of API's joint formulas, so their "
                f"strength is an extrapolation (as at joint {outside[0]['joint']}, where "
                f"{outside[0]['why']}); tables/joints.csv has them all.",
            )
        )
    if (grouted := joints["on_grouted_chords"]) and not joints.get("modelled"):
        yield (
            Caution(
                "grouted_chords",
                f"{grouted} {of_all} land on grouted chords. The joint check takes the outer wall "
                "alone, so it understates their strength.",
            )
        )
    if unchecked := joints["unchecked"]:
        yield (
            Caution(
                "unchecked_ends",
                f"{len(unchecked)} member ends lie along their chord, and have no joint check (as "
                f"{unchecked[0]['member']} at joint {unchecked[0]['joint']}); summary.json lists "
                "them.",
            )
        )
