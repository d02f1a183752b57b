"""Estimates of a rate, each held as capacities with weights, and their 90% intervals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincinv, ndtri

from jacketrisk.physics import Array
from jacketrisk.probability.hazard import Hazard

Basis = Literal["lognormal", "empirical", "weighted"]
ENDS = (0.05, 0.95)
RESAMPLES = 2000
MOST_DRAWS = 10_000_000  # keeps the memory of a very large sample's bootstrap bounded
SMALLEST = 1e-300
FEWEST_TO_RESAMPLE = 5


@dataclass(frozen=True)
class Estimate:
    """rate = the sum of weight x hazard(capacity), so it can be redone under another hazard.

    least: the rate [1/year] if no censored capacity is ever reached.
    """

    basis: Basis
    capacities: Array
    weights: Array
    interval_90: tuple[float, float]
    least: float

    def rate(self, hazard: Hazard) -> float:
        """Return the rate [1/year]."""
        return float(hazard.rate(self.capacities) @ self.weights)

    def fields(self, hazard: Hazard, others: Sequence[Hazard] = ()) -> dict[str, Any]:
        """Return its keys of a risk block. others: equally likely versions of the hazard."""
        headline = {"rate": self.rate(hazard), "interval_90": list(self.interval_90)}
        return {
            "headline": headline | {"basis": self.basis},
            "least_rate": self.least,
            "interval_90_with_hazard": self._widened(hazard, others) if others else None,
        }

    def _widened(self, hazard: Hazard, others: Sequence[Hazard]) -> list[float]:
        """Each version's rate gets the sampling error, as a lognormal factor on either side."""
        low, high = self.interval_90
        down, up = np.log(np.maximum([low, high], SMALLEST) / max(self.rate(hazard), SMALLEST))
        scores = ndtri((np.arange(50) + 0.5) / 50) / ndtri(ENDS[1])
        errors = np.where(scores < 0, -down, up) * scores
        logs = np.log(np.maximum([self.rate(other) for other in others], SMALLEST))
        wide = np.exp(np.quantile(logs[:, None] + errors, ENDS))
        return [min(float(wide[0]), low), max(float(wide[1]), high)]


def empirical_estimate(hazard: Hazard, values: ArrayLike, censored: ArrayLike) -> Estimate:
    """Return the mean of hazard(capacity), in which a censored value counts as a collapse.

    A few weak realizations carry this mean, so a plain bootstrap is far too narrow above. As in
    Fay and Feuer's (1997) gamma interval, the upper end allows for one more like the weakest, and
    the lower end for one more that adds nothing.
    """
    capacities = np.asarray(values, float)
    terms = hazard.rate(capacities)
    reached = np.where(censored, 0.0, terms)
    low = _mean_quantile(np.append(reached, 0.0), ENDS[0])
    high = _mean_quantile(np.append(terms, terms.max()), ENDS[1])
    weights = np.full(len(terms), 1 / len(terms))
    return Estimate("empirical", capacities, weights, (low, high), float(reached.mean()))


def _mean_quantile(terms: Array, chance: float) -> float:
    """Return a quantile of the Bayesian bootstrap's mean, from a gamma law with its moments."""
    mean = float(terms.mean())
    if mean == 0 or (spread := (terms / mean).var() / (len(terms) + 1)) < 1e-20:
        return mean
    return float(min(mean * spread * gammaincinv(1 / spread, chance), terms.max()))


def weighted_estimate(
    hazard: Hazard,
    values: ArrayLike,
    censored: ArrayLike,
    weights: Array,
    trust: Array,
    rng: np.random.Generator,
    scale_error: float = 0.0,
) -> Estimate:
    """Return the importance-sampling estimate, with a studentised bootstrap interval.

    Every draw belongs here, with a weight of zero if it adds nothing.
    trust: a factor on each draw, fixed beforehand and with a mean of 1.
    scale_error: the relative standard error of a factor that all weights share.
    """
    capacities, weights = np.asarray(values, float), weights * trust
    terms = weights * hazard.rate(capacities)
    reached = np.where(censored, 0.0, terms)
    ends = []
    for side, own in ((-1, reached), (1, terms)):
        total, reach = float(own.sum()), _reach(own, trust, rng)[side > 0]
        ends.append(total * float(np.exp(side * np.hypot(reach, ndtri(ENDS[1]) * scale_error))))
    return Estimate("weighted", capacities, weights, (ends[0], ends[1]), float(reached.sum()))


def _reach(terms: Array, trust: Array, rng: np.random.Generator) -> tuple[float, float]:
    """Return how far the interval of a sum goes down and up, in its logarithm."""
    if not terms.any():
        return 0.0, 0.0
    count, terms = len(terms), terms / terms.mean()
    if (size := effective_count(terms)) < FEWEST_TO_RESAMPLE:
        # So few terms carry the sum as that many events do a Poisson count.
        low, high = gammaincinv([size, size + 1], ENDS) / size
        return float(-np.log(low)), float(np.log(high))
    rows = rng.integers(count, size=(min(RESAMPLES, MOST_DRAWS // count), count))
    rows[0] = np.arange(count)  # the sample itself
    sums = np.maximum(terms[rows].sum(axis=1), SMALLEST)
    means = sums / trust[rows].sum(axis=1)
    errors = np.linalg.norm(terms[rows] - means[:, None] * trust[rows], axis=1) / sums
    below, above = np.quantile(np.log(means) / np.maximum(errors, 1e-12), ENDS)
    # No resampling shows a weight that was not drawn, so allow for one more like the largest.
    return float(above * errors[0]), float(np.log1p(terms.max() / count) - below * errors[0])


def effective_count(terms: Array) -> float:
    """Return how many equal terms would give a sum that is as well spread (Kish)."""
    return float(1 / ((terms / terms.sum()) ** 2).sum()) if terms.any() else 0.0
