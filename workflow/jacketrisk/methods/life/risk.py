"""Monte Carlo on the surfaces: the safe probability and the risk of each wave and crack."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from jacketrisk.config.life import ExtensionCase
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.life.growth import Flaw, History
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.strength import Run
from jacketrisk.methods.life.surfaces import Fit, Results, assess, fit_surfaces, of_limit, weights
from jacketrisk.physics import Array
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.probability.surface import Surface, trials_for

CHUNK = 50_000
CURVE_POINTS = 121
REPORTED_HEIGHTS = 6
LOWEST_LIMIT_M = 0.01


@dataclass(frozen=True)
class CrackRisk:
    """The platform with one crack. `safe` is P(Gamma < 0) at each height of the study's `Risks`.

    `annual` is the chance a year that any wave passes the limit. `with_error` is the same with
    the surfaces lowered and raised by their largest error, and `with_failed` with the failed
    analyses read as standing and as failing.
    """

    flaw: Flaw
    safe: list[float]
    annual: float
    with_error: list[float]
    with_failed: list[float]


@dataclass(frozen=True)
class Risks:
    """`heights_m` draws the curves, and holds `reported_m`. Each is passed `rates` a year.

    `beside` has the risks of the other limits, and `left_out` says why one of those has none.
    """

    fits: list[Fit]
    trials: int
    heights_m: list[float]
    rates: list[float]
    reported_m: list[float]
    cracks: list[CrackRisk]
    beside: dict[str, "Risks"] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    overload: bool = False  # whether the surfaces are fitted to the overload alone

    def of(self, flaw: Flaw) -> CrackRisk:
        """Return the risk with this crack."""
        return next(crack for crack in self.cracks if crack.flaw == flaw)


def risk(safe_probability: float, return_period_years: float) -> float:
    """Return Pr = (1 - P(Gamma < 0)) / T (Vu Dan Chinh, Eq 8)."""
    return (1 - safe_probability) / return_period_years


def limit_heights(
    plan: Plan, surfaces: list[Surface], case: ExtensionCase, level: float = 0.0
) -> Iterator[Array]:
    """Yield the wave [m] at which Gamma reaches the level, (surfaces, trials), in chunks.

    Every call draws the same trials. A depth is an upper bound on the crack, so each trial takes
    the lowest limit of all depths up to it.
    """
    rng, trials = np.random.default_rng(case.seed), trials_for(case.extension.tolerance)
    for start in range(0, trials, CHUNK):
        scores = rng.standard_normal((min(CHUNK, trials - start), len(plan.variables) - 1))
        limits = plan.height(np.array([surface.crossing(scores, level) for surface in surfaces]))
        yield np.maximum(np.minimum.accumulate(limits), LOWEST_LIMIT_M)


def assess_risk(plan: Plan, results: Results, history: History, case: ExtensionCase) -> Risks:
    """Return the risks of the verdict's limit, with those of the limits that are reported too."""
    overload = case.extension.fit_to == "overload"
    risks = _risks(plan, of_limit(results, "main", overload), history, case)
    beside, left_out = {}, dict(plan.left_out)
    for limit, own in plan.beside.items():
        try:
            beside[limit] = _risks(own, of_limit(results, limit), history, case)
        except AnalysisError as error:
            left_out[limit] = str(error)
    return replace(risks, beside=beside, left_out=left_out, overload=overload)


def _risks(plan: Plan, results: Results, history: History, case: ExtensionCase) -> Risks:
    """Fit the surfaces, and find the risk with each of their cracks and each year's."""
    surfaces, hazard = fit_surfaces(plan, results), wave_hazard(case.hazard)
    failed = sum(run.failed for _, run in results)
    if not _rise(surfaces):
        raise AnalysisError(
            f"a response surface does not rise with the wave height, so it gives no limit; "
            f"{failed} of its {len(results)} analyses did not converge or crashed"
        )
    fits, trials = assess(plan, results, surfaces), trials_for(case.extension.tolerance)
    flaws = list(dict.fromkeys([history.start, *plan.flaws, *(y.bound for y in history.years)]))
    shares = [weights(plan, flaw) for flaw in flaws]

    def annual(surfaces: list[Surface], level: float = 0.0) -> Array:
        sums = np.zeros(len(flaws))
        for limits in limit_heights(plan, surfaces, case, level):
            sums += [hazard.rate(share @ limits).sum() for share in shares]
        return -np.expm1(-sums / trials)

    pilot = next(limit_heights(plan, surfaces, case))
    if (median := float(np.median(pilot[-1]))) < plan.heights_m[0]:
        raise AnalysisError(
            f"the surface puts the limit at {median:.1f} m, below every wave that it was fitted to"
        )
    reported = case.extension.heights_m or _onset(pilot[-1])
    ends = min(pilot.min(), plan.heights_m[0]), max(np.quantile(pilot, 0.999), plan.heights_m[1])
    heights = np.union1d(np.linspace(*ends, CURVE_POINTS), reported)
    unsafe = np.zeros((len(flaws), len(heights)))
    for limits in limit_heights(plan, surfaces, case):
        unsafe += [np.searchsorted(np.sort(share @ limits), heights, "right") for share in shares]

    error = max(fit.largest_error or 0.0 for fit in fits)
    with_error = np.transpose([annual(surfaces, error), annual(surfaces, -error)])
    with_failed = np.zeros((len(flaws), 0))
    if failed:
        both = (fit_surfaces(plan, results, reading) for reading in (_as_standing, _as_failing))
        # A reading that leaves no usable surface could mean any risk.
        with_failed = np.transpose(
            [annual(s) if _rise(s) else np.full(len(flaws), i) for i, s in enumerate(both)]
        )
    columns = (1 - unsafe / trials, annual(surfaces), with_error, with_failed)
    cracks = [CrackRisk(*row) for row in zip(flaws, *(c.tolist() for c in columns), strict=True)]
    return Risks(fits, trials, heights.tolist(), hazard.rate(heights).tolist(), reported, cracks)


def _rise(surfaces: list[Surface]) -> bool:
    return all(surface.slope > 1e-6 for surface in surfaces)


def _as_standing(run: Run) -> float:
    return -1.0 if run.section_gamma is None else run.section_gamma


def _as_failing(run: Run) -> float:
    return run.gamma


def _onset(limits: Array) -> list[float]:
    """Return heights [m] from where one platform in 1000 is past its limit to where half are."""
    low, high = np.quantile(limits, [0.001, 0.5])
    heights = np.linspace(low, high, REPORTED_HEIGHTS)
    return np.unique(np.maximum(heights.round(2), LOWEST_LIMIT_M)).tolist()
