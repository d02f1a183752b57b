"""Adaptive importance sampling of a rate, the mean of hazard(capacity) over normal scores.

Each round is drawn from a density that depends on earlier analyses alone, and is weighted by that
density. So the estimate is unbiased however poor the prediction that guides it: a poor one only
widens the interval.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtr, softmax

from jacketrisk.physics import Array
from jacketrisk.probability.estimates import SMALLEST
from jacketrisk.probability.hazard import Hazard
from jacketrisk.probability.kriging import fit_kriging
from jacketrisk.probability.sampling import stratum_means

SCOUT_SPREAD = 1.8  # in standard deviations
MOST_TRAINING = 300
CANDIDATES, CANDIDATES_A_DRAW, CENTRES = 1500, 256, 100
WIDE_SPREAD, WIDE_SHARE = 1.6, 0.2
# The prediction's own error, as Gauss-Hermite points and their probabilities.
ERRORS, CHANCES = np.polynomial.hermite_e.hermegauss(7)
CHANCES = CHANCES / CHANCES.sum()
# A process understates its error at a mode that it has hardly seen. Draws are shared between two
# multiples of that error, and a few follow no prediction at all.
DOUBTS, DOUBT_SHARES, BLIND_SHARE = (1.0, 3.0), (0.5, 0.42), 0.08
REMOVED_SHARE = 0.15
TRUSTED_FROM = 52  # draws before a round
LOWEST_SHARE = 0.2  # of the median capacity; weaker ones are predicted as this


@dataclass(frozen=True)
class Known:
    """The analysed realizations: normal scores (rows, variables) and capacities.

    features: turns scores into the inputs of the prediction, each with a scatter of about 1.
    removed_below: a capacity under this is ruled out by what the structure has survived. So is
    one of zero, which stands for a collapse under no load.
    lowest: a weaker structure adds no more to the rate than one of this capacity.
    """

    scores: Array
    capacities: Array
    hazard: Hazard
    features: Callable[[Array], Array] = np.asarray
    removed_below: float = 0.0
    lowest: float = 0.0


def scouts(known: Known, count: int, rng: np.random.Generator) -> Array:
    """Return a wide hypercube about the risk found so far, to reveal rare failure modes.

    Its realizations only train the prediction. They have no weight in the rate.
    """
    centre = _centres(_Guide(known), rng).mean(axis=0)
    cube = np.array([rng.permutation(stratum_means(count)) for _ in centre]).T
    return np.asarray(centre / 2 + SCOUT_SPREAD * cube)


def weighted_draws(known: Known, count: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Return scores drawn where the risk is predicted, and each one's ratio of densities.

    The mean of ratio x f(scores) is an unbiased estimate of the mean of any f.
    """
    guide, draws, ratios = _Guide(known), [], []
    centres = _centres(guide, rng)
    # Each draw has candidates of its own, so the draws' scatter shows the candidates' error too.
    for _ in range(count):
        points, logs = _candidates(centres, CANDIDATES_A_DRAW, rng)
        chances = guide.chances(points, logs)
        picked = rng.choice(len(points), p=chances)
        draws.append(points[picked])
        ratios.append(np.exp(logs[picked]) / (len(points) * chances[picked]))
    return np.array(draws), np.array(ratios)


def trust(earlier: ArrayLike) -> Array:
    """Return what each draw counts for, with a mean of 1, from the draws before its round.

    Early rounds are guided worst. These factors are fixed beforehand, so they add no bias.
    """
    factors = np.minimum((np.asarray(earlier) + 1) / TRUSTED_FROM, 1) ** 2
    return np.asarray(factors / factors.mean())


class _Guide:
    """Predicts how much each point would add to the rate."""

    def __init__(self, known: Known) -> None:
        self.known, self.variables = known, known.scores.shape[1]
        fell = known.capacities == 0
        self.lowest = max(LOWEST_SHARE * float(np.median(known.capacities[~fell])), known.lowest)
        inputs, heights = known.features(known.scores), np.maximum(known.capacities, self.lowest)
        rows = _training(known.capacities)
        stood = rows[~fell[rows]]
        self.kriging = fit_kriging(inputs[stood], np.log(heights[stood]))
        # A fall under no load is a jump in capacity, so it has a prediction of its own.
        self.falls = fit_kriging(inputs[rows], fell[rows] - 0.5) if fell.any() else None

    def chances(self, points: Array, log_ratios: Array) -> Array:
        """Return the chance of picking each candidate.

        Drawing in proportion to the rate's root mean square gives the least expected variance.
        """
        inputs, cut = self.known.features(points), self.known.removed_below
        mean, deviation = self.kriging.predict(inputs)
        margins = [(mean - np.log(cut), deviation)] if cut else []
        if self.falls:
            falls, spread = self.falls.predict(inputs)
            margins.append((-falls, spread))
        chances = np.full(len(points), BLIND_SHARE / len(points))
        for doubt, share in zip(DOUBTS, DOUBT_SHARES, strict=True):
            capacities = np.exp(mean[:, None] + doubt * deviation[:, None] * ERRORS)
            rates = self.known.hazard.rate(np.maximum(capacities, max(cut, self.lowest)))
            kept = np.prod([ndtr(m / np.maximum(doubt * s, 1e-9)) for m, s in margins], axis=0)
            squares = np.maximum(kept, 1e-4) * (rates**2 @ CHANCES)
            chances += share * softmax(log_ratios + np.log(np.maximum(squares, SMALLEST)) / 2)
        # The share that is ruled out, and the rate with it, are results too.
        mass = np.exp(log_ratios) * np.sqrt(1 - kept)
        chances += REMOVED_SHARE * mass / max(mass.sum(), SMALLEST)
        return np.asarray(chances / chances.sum())


def _training(capacities: Array) -> NDArray[np.intp]:
    """Return the rows to learn from: all of a small sample, else the weakest and a spread."""
    if len(capacities) <= MOST_TRAINING:
        return np.arange(len(capacities))
    spread = np.linspace(0, len(capacities) - 1, MOST_TRAINING // 2).astype(np.intp)
    weakest = np.argsort(np.where(capacities > 0, capacities, np.inf))[: MOST_TRAINING // 2]
    return np.union1d(weakest, spread)


def _centres(guide: _Guide, rng: np.random.Generator) -> Array:
    """Return points that are spread over the failure modes as the predicted risk is."""
    centres = np.zeros((1, guide.variables))
    for wide_share in (0.9, WIDE_SHARE):
        points, logs = _candidates(centres, CANDIDATES, rng, wide_share)
        picked = points[rng.choice(len(points), CENTRES, p=guide.chances(points, logs))]
        # Along a variable that does not matter, their scatter is only noise.
        centres = picked * np.clip(np.abs((picked**2).mean(axis=0) - 1), 0, 1)
    return centres


def _candidates(
    centres: Array, count: int, rng: np.random.Generator, wide_share: float = WIDE_SHARE
) -> tuple[Array, Array]:
    """Return points of a mixture, with ln(standard normal density / the mixture's).

    It has a unit normal about each centre, and a wide one that covers everything.
    """
    noise = rng.standard_normal((count, centres.shape[1]))
    near = centres[rng.integers(len(centres), size=count)] + noise
    points = np.where(rng.random((count, 1)) < wide_share, WIDE_SPREAD * noise, near)
    shifted = np.exp(points @ centres.T - (centres**2).sum(axis=1) / 2).mean(axis=1)
    wide = np.exp(_log_density(points, WIDE_SPREAD) - _log_density(points, 1.0))
    return points, -np.log((1 - wide_share) * shifted + wide_share * wide)


def _log_density(points: Array, spread: float) -> Array:
    return np.asarray(-((points / spread) ** 2).sum(axis=1) / 2 - points.shape[1] * np.log(spread))
