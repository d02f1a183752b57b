"""The warnings that a reader must see beside a wave study's numbers."""

from collections.abc import Iterable, Iterator
from math import log
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.methods.verdict import failure_caution, risk_cautions
from jacketrisk.methods.wave.records import Reserve

DECISION_SIZE = 30
# A model in which more than this share cannot stand is not of a platform that does.
MOST_FALLEN = 0.5
FEW_EFFECTIVE = 10
# Sectors with curves of their own should add up to the all-round hazard within this factor.
SECTORS_WITHIN = 1.5


def is_small(summary: dict[str, Any]) -> bool:
    """Return whether the sample is too small for a decision."""
    tail = summary["static"].get("tail") or {"effective": 0}
    return bool(summary["realizations"] < DECISION_SIZE and tail["effective"] < DECISION_SIZE)


def cautions(summary: dict[str, Any]) -> list[Caution]:
    """Return the warnings, from the rest of the summary."""
    found = []
    if is_small(summary):
        found.append(
            Caution(
                "small_sample",
                f"{summary['realizations']} realizations are too small a sample for a decision; "
                f"use at least {DECISION_SIZE}. The largest spurious correlation between two "
                f"variables is {summary['largest_correlation']:.2f}.",
            )
        )
    if (reserve := summary["reserve"])["outcome"] != "collapsed":
        found.append(
            Caution(
                "lower_bound",
                f"The pushover ended {reserve['outcome']} ({reserve['reason']}), so the reserve "
                "strength ratio is not established; any value given is a lower bound.",
            )
        )
    if summary["passes"] and not summary["static"]["tail"]:
        found.append(
            Caution(
                "no_tail",
                "The pass rests on the hypercube alone. A failure mode that is too rare to show in "
                "it can raise the rate a hundredfold; sampling.tail looks for one.",
            )
        )
    found += _of_sectors(summary["static"]["headings"], summary["static"]["rate_bounds"])
    for kind in ("static", "dynamic"):
        if summary[kind]:
            found += [each.after(kind.capitalize()) for each in _of_kind(summary[kind])]
    return found


def of_rigid_joints(reserves: Iterable[Reserve]) -> list[Caution]:
    """Return the warning of the pushover in which a rigid joint would have failed soonest."""
    found = [(r.first_joint, r) for r in reserves if r.first_joint]
    if not found:
        return []
    (joint, brace, shear), reserve = min(
        found, key=lambda each: each[0][2] / each[1].design_shear_n
    )
    text = (
        f"Joint {joint} (brace {brace}) reaches its API strength at "
        f"{shear / reserve.design_shear_n:.2f} times the design load, heading "
        f"{reserve.heading_deg:g} degrees, but the model's joints are rigid and it carries "
        f"{reserve.rsr:.2f}. The rate may be too low. Set solver.joints to nonlinear, and give "
        "the platform its cans."
    )
    return [Caution("rigid_joints", text)]


def _of_kind(block: dict[str, Any]) -> Iterator[Caution]:
    cwh, allowable = block["cwh"], block["allowable_rate_per_year"]
    if failed := block["analyses"]["unconverged"] + block["analyses"]["crashed"]:
        yield failure_caution(failed, block["open_brackets"], block["rate_both_ways"])
    yield from _of_survival(block)
    if (tail := block["tail"]) and tail["effective"] < FEW_EFFECTIVE:
        yield Caution(
            "thin_tail",
            f"the tail's weighted realizations count for only {tail['effective']:.0f} equal ones, "
            "so its interval may be too narrow; raise sampling.tail.",
        )
    if bounds := block["rate_bounds"]:
        yield Caution(
            "all_round_hazard",
            f"the rate lies between {bounds[0]:.2e}, with all waves from the strongest heading, "
            f"and {bounds[1]:.2e}, from the weakest. A pass needs the higher to pass.",
        )
    yield from risk_cautions(cwh, block["checks"], allowable)
    if cwh["no_fit"]:
        return
    if not 0.5 < cwh["rates"]["closed_form"] / max(cwh["rates"]["exact_lognormal"], 1e-300) < 2:
        yield Caution(
            "closed_form_far",
            "the closed form is more than a factor of 2 from the exact rate; trust the exact one.",
        )


def _of_survival(block: dict[str, Any]) -> Iterator[Caution]:
    survival, weighted = block["survival"], block["cwh"]["headline"]["basis"] == "weighted"
    if block["never_stood"]:
        text = f"realizations {block['never_stood']} were not shown to stand under any wave."
        if block["unresolved"] and not weighted:
            text += (
                f" Failed analyses left {block['unresolved']} unknown. The rate leaves those out, "
                "so the true rate may be far higher, and there is no verdict."
            )
        yield Caution("never_stood", text)
    if survival["removed_share"] or survival["height_m"]:
        wave = f" and a wave of {survival['height_m']:g} m" if survival["height_m"] else ""
        yield Caution(
            "survival",
            f"the rate is for a platform that has stood its own weight{wave}. That rules out "
            f"{100 * survival['removed_share']:.2g}% of the sampled ones. Without the condition "
            f"it is {survival['rate_without']:.2e}."
            + " Most cannot stand, so the model is in doubt, and cannot pass."
            * (survival["own_weight_share"] > MOST_FALLEN),
        )


def _of_sectors(rows: list[dict[str, Any]] | None, bounds: list[float] | None) -> Iterator[Caution]:
    if rows and bounds:
        yield Caution(
            "all_round_hazard",
            f"The hazard has no sectors, so each of the {len(rows)} headings is assumed to get an "
            "equal share. Give wave_hazard.sectors, or 'north_deg' for a record of sea states.",
        )
    elif rows and abs(log(total := sum(r["hazard_share"] for r in rows) or 1e-9)) > log(
        SECTORS_WITHIN
    ):
        yield Caution(
            "sectors_differ",
            f"The sectors add up to {total:.2g} times the all-round hazard at the 100-year wave. "
            "The rate follows the sectors; each storm belongs in exactly one.",
        )
