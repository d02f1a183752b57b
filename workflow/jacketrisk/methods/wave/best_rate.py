"""The best estimate of the collapse rate, given what the platform has survived."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jacketrisk.errors import AnalysisError
from jacketrisk.methods.wave.capacities import Capacities
from jacketrisk.physics import Array
from jacketrisk.probability.estimates import Estimate, empirical_estimate, weighted_estimate
from jacketrisk.probability.risk import best_estimate

# The hypercube counts the share that survival removes, if it holds this many such realizations.
ENOUGH_REMOVED = 3


@dataclass(frozen=True)
class Best:
    """The estimate, the sample that it is from, and each of those realizations' probability."""

    estimate: Estimate
    sample: Capacities
    weights: Array
    survival: dict[str, Any]


def from_hypercube(sample: Capacities) -> Best:
    """Return the lognormal's or the sample's own rate. Unresolved realizations are left out."""
    case, hazard, survived = sample.case, sample.hazard, sample.case.risk.survived_height_m or 0
    standing = ~sample.unresolved & ~sample.fell
    if not (kept := standing & sample.kept).any():
        raise AnalysisError(
            f"no realization stands the wave of {survived:g} m that the platform has survived, so "
            "the model is weaker than the platform; check it, and risk.survived_height_m"
        )

    def estimate(rows: Any, cut: float = 0.0) -> Estimate:
        values, censored = sample.heights_m[rows], sample.censored[rows]
        if sample.stood[rows].all():
            return best_estimate(hazard, values, censored, case.seed, cut)
        # No lognormal holds those that the wind and the current alone bring down.
        within = censored | (values >= cut)
        return empirical_estimate(hazard, values[within], censored[within])

    # From several headings, survival is no plain cut in the one height that stands for them all.
    found = estimate(kept) if case.headings_deg else estimate(standing, survived)
    weights = kept / kept.sum()
    if found.basis == "empirical":
        found = _with_least(found, sample, weights)
    counted = ~sample.unresolved
    fell = float(sample.fell[counted].mean())
    without = (1 - fell) * (estimate(standing) if survived else found).rate(hazard) + fell
    removed = 1 - float(kept.sum() / counted.sum())
    return Best(found, sample, weights, _survival(sample, fell, removed, without))


def from_tail(hypercube: Capacities, draws: Capacities, ratios: Array, trust: Array) -> Best | None:
    """Return the weighted rate, or None if survival rules out every draw.

    ratios: of the variables' density to that of the draw. An unresolved draw counts as a collapse
    in the yearly wave, like the low end of any other open bracket.
    """
    if not draws.kept.any():
        return None
    chances, hazard = trust * ratios / len(ratios), draws.hazard
    fell, _ = _share(hypercube.fell, draws.fell, chances)
    removed, error = _share(~hypercube.kept, ~draws.kept, chances)
    removed = max(removed, fell)
    heights, weights = np.maximum(draws.heights_m, draws.yearly_m), chances * draws.kept
    weights /= 1 - removed
    rng = np.random.default_rng(draws.case.seed)
    found = weighted_estimate(
        hazard, heights, draws.censored, weights / trust, trust, rng, error / (1 - removed)
    )
    without = float((chances * ~draws.fell) @ hazard.rate(heights)) + fell
    survival = _survival(draws, fell, removed, without)
    return Best(_with_least(found, draws, weights), draws, weights, survival)


def _share(counted: Any, drawn: Any, chances: Array) -> tuple[float, float]:
    """Return a probability with its standard error, from whichever sample resolves it."""
    weighted = float(chances @ drawn)
    if counted.sum() < ENOUGH_REMOVED and weighted < 0.5:
        return weighted, float(np.sqrt(len(chances)) * (chances * drawn).std())
    share = float(counted.mean())
    return share, float(np.sqrt(share * (1 - share) / len(counted)))


def _with_least(found: Estimate, sample: Capacities, weights: Array) -> Estimate:
    """A realization may collapse from one heading, and be censored from another."""
    if len(sample.points) == 1:
        return found
    rates = sample.hazard.rate(np.maximum(sample.heights_m, sample.yearly_m))
    return replace(found, least=float(weights @ (rates * sample.reached)))


def _survival(sample: Capacities, fell: float, removed: float, without: float) -> dict[str, Any]:
    """Without the condition, a platform that cannot stand counts as one collapse a year."""
    return {
        "height_m": sample.case.risk.survived_height_m,
        "removed_share": removed,
        "own_weight_share": fell,
        "rate_without": without,
    }
