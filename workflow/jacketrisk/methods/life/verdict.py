"""How many more years a platform may stay, and what ends them."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import takewhile

from jacketrisk.config.life import Extension
from jacketrisk.methods.life.growth import History
from jacketrisk.methods.life.risk import Risks


@dataclass(frozen=True)
class Verdict:
    """Whole years within each target, and the least of them.

    `governs` is fatigue, risk, both, fracture if that comes before either, or horizon if the crack
    was followed no further. The pairs are the least and most years with the surfaces' error, and
    with failed analyses read each way. `fracture_years` is None where fracture is not checked.
    """

    fatigue_years: int
    risk_years: int
    extension_years: int
    governs: str
    years_with_error: tuple[int, int]
    years_with_failed: tuple[int, int]
    passes: bool | None
    fracture_years: int | None = None


def _leading(within: Iterable[bool]) -> int:
    return len(list(takewhile(bool, within)))


def decide(history: History, risks: Risks, targets: Extension) -> Verdict:
    """Count the years from the first, up to the first that misses a target."""
    fatigue = _leading(
        not year.through_wall
        and min(year.survival, year.direct_survival) >= targets.allowable_survival
        for year in history.years
    )
    check = history.fracture
    fracture = _leading(not check.fails(year.bound) for year in history.years) if check else None
    by_crack = fatigue if fracture is None else min(fatigue, fracture)
    cracks = [risks.of(year.bound) for year in history.years]

    def years(annual: Iterable[float]) -> int:
        return _leading(risk <= targets.allowable_risk_per_year for risk in annual)

    def span(readings: list[list[float]]) -> tuple[int, int]:
        found = [min(by_crack, years(each)) for each in zip(*readings, strict=True)]
        return min([extension, *found]), max([extension, *found])

    risk = years(crack.annual for crack in cracks)
    extension = min(by_crack, risk)
    with_error = span([crack.with_error for crack in cracks])
    least, most = span([crack.with_failed for crack in cracks])
    governs = "fatigue" if fatigue < risk else "risk" if risk < fatigue else "both"
    if extension < min(fatigue, risk):
        governs = "fracture"
    return Verdict(
        fatigue,
        risk,
        extension,
        "horizon" if extension == len(history.years) else governs,
        with_error,
        (least, most),
        None if least < targets.required_years <= most else extension >= targets.required_years,
        fracture,
    )
