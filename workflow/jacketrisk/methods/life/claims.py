"""The conclusions of Vu Dan Chinh, and whether a study bears them out."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jacketrisk.methods.life.cautions import LARGE_ERROR, NO_EFFECT
from jacketrisk.methods.life.limits import limit_blocks
from jacketrisk.methods.life.printed import Printed, depth_after, numbered
from jacketrisk.methods.published import Finding

SAME_DEPTH = 0.05
ALIKE = 2.0  # a stand-in's result agrees if it is within this factor


def claims(summary: dict[str, Any], printed: Printed) -> Iterator[Finding]:
    """Yield a finding for each conclusion whose printed values are given."""
    years = numbered(printed, "year")
    for year, values in years.items():
        if (ours := depth_after(values)) is not None:
            theirs = values["crack_mean_m"]
            claim = f"Table 3's cycles give its depth after year {year}, within 5% [mm]"
            yield Finding(
                claim, round(1e3 * theirs, 6), 1e3 * ours, abs(ours / theirs - 1) <= SAME_DEPTH
            )
    yield from _fatigue(summary, printed)
    cases = [v for v in years.values() if {"crack_bound_m", "resisted_m"} <= v.keys()]
    if len(cases) > 1:
        yield from _strength(summary, cases[0], cases[-1])


def _alike(ours: float | None, theirs: float) -> bool:
    return ours is not None and theirs / ALIKE <= ours <= theirs * ALIKE


def _fatigue(summary: dict[str, Any], printed: Printed) -> Iterator[Finding]:
    crack = summary["crack"]
    if theirs := printed.get("result.fatigue_life_years"):
        life, place = summary["fatigue_life_years"], f"{crack['side']} {crack['place']}"
        claim = "The critical joint's fatigue life, within a factor of 2 [years]"
        yield Finding(claim, theirs, life, _alike(life, theirs))
        yield Finding("Where that joint cracks", "chord crown", place, place == "chord crown")
    if theirs := printed.get("result.extension_years"):
        years, governs = summary["fatigue_years"], summary["governs"]
        claim = "The years that the crack's depth allows, within a factor of 2"
        yield Finding(claim, theirs, years, _alike(years, theirs))
        agrees = None if governs == "horizon" else governs == "fatigue"
        ours = "fatigue and risk" if governs == "both" else governs
        yield Finding("What ends the extension", "fatigue", ours, agrees)


def _strength(summary: dict[str, Any], first: Printed, last: Printed) -> Iterator[Finding]:
    blocks, member = limit_blocks(summary), summary["crack"]["member"]
    governing = next(iter(summary["strength"]["first_limits"]))
    claim = "The cracked member has the most dangerous section"
    yield Finding(claim, "the cracked leg", governing, governing == member)
    error = max(block["largest_error"] for block in blocks.values())
    claim = f"A quadratic surface stands for the analyses, within {LARGE_ERROR} in Gamma"
    yield Finding(claim, "yes", error, error <= LARGE_ERROR)

    depths = first["crack_bound_m"], last["crack_bound_m"]
    span = f"from {1e3 * depths[0]:g} to {1e3 * depths[1]:g} mm"

    def change(limit: str, key: str) -> float | None:
        """Return the value at the deeper crack over that at the other, if ours spans them."""
        rows = blocks[limit]["surfaces"] if limit in blocks else []
        own = [row["crack_bound_m"] for row in rows]
        if not own or own[0] > depths[0] or own[-1] < depths[1]:
            return None
        before, after = np.interp(np.square(depths), np.square(own), [row[key] for row in rows])
        return float(after / before) if before else None

    for limit, name in (("section", "cracked section"), ("main", "platform")):
        rise = change(limit, "annual_risk")
        claim = f"The {name}'s risk rises as the crack grows {span} [ratio]"
        yield Finding(claim, "it rises", rise, None if rise is None else rise > 1 + NO_EFFECT)
    theirs, left = (
        100 * (1 - last["resisted_m"] / first["resisted_m"]),
        change("section", "safe_height_m"),
    )
    fall = None if left is None else 100 * (1 - left)
    claim = f"The cracked section's safe wave falls {span}, within a factor of 2 [%]"
    yield Finding(claim, theirs, fall, None if fall is None else _alike(fall, theirs))
