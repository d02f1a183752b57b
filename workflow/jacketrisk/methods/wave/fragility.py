"""The fragilities of collapse wave height and of ultimate capacity."""

from dataclasses import dataclass, field

from jacketrisk.methods.wave.records import Collapse, Incremental
from jacketrisk.probability.fragility import Lognormal, NoFit, fit_capacities, goodness_of_fit


@dataclass(frozen=True)
class Fragility:
    """A sample of capacities, and its lognormal if one fits."""

    values: list[float]
    censored: list[bool]
    fit: Lognormal | None
    goodness_of_fit: dict[str, float | None] | None


@dataclass(frozen=True)
class Fragilities:
    """`height` takes the low end of every open bracket, and `upper_height` the high end.

    A lognormal cannot hold a capacity of zero, so realizations in which no wave was shown to be
    safe are in `never_stood` instead; `fell` lists those among them that surely collapsed.
    `points` and `first_failures` are of every realization.
    """

    height: Fragility
    upper_height: Fragility
    capacity: Fragility
    never_stood: list[int]
    fell: list[int]
    points: list[Collapse] = field(default_factory=list)
    first_failures: list[str] = field(default_factory=list)


def falls_unloaded(point: Collapse) -> bool:
    """Return whether a realization collapses under its own weight, before any storm."""
    return point.upper_m == 0 and point.reason.startswith("under gravity alone")


def first_failure(run: Incremental) -> str:
    """Return what failed first on the static path, as "brace buckling" or "soil pull-out"."""
    return run.failures[0].kind if run.failures else "none"


def fragilities(runs: list[Incremental]) -> Fragilities:
    """Fit the collapse points of all realizations."""
    points = [run.collapse for run in runs]
    stood = [point for point in points if point.height_m > 0]
    return Fragilities(
        height=_fit([(point.height_m, point.censored) for point in stood]),
        upper_height=_fit([(point.upper_m, point.upper_censored) for point in stood]),
        capacity=_fit([(point.shear_n, point.censored) for point in stood]),
        never_stood=[index for index, point in enumerate(points) if point.height_m == 0],
        fell=[index for index, point in enumerate(points) if point.upper_m == 0],
        points=points,
        first_failures=list(map(first_failure, runs)),
    )


def _fit(sample: list[tuple[float, bool]]) -> Fragility:
    values, censored = [value for value, _ in sample], [flag for _, flag in sample]
    try:
        fit = fit_capacities(values, censored)
    except NoFit:
        return Fragility(values, censored, None, None)
    return Fragility(values, censored, fit, goodness_of_fit(values, censored, fit))
