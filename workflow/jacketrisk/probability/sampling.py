"""Latin hypercube sampling with annealed correlation (Vorechovsky and Novak 2009)."""

from math import exp, sqrt

import numpy as np
from scipy.special import ndtr, ndtri

from jacketrisk.config.variables import Variable
from jacketrisk.physics import Array

COOLING = 0.95
FINAL_TEMPERATURE = 1e-6
# A large sample starts nearly uncorrelated, and needs no more swaps than this at a temperature.
MOST_TRIALS = 500


def stratum_means(count: int) -> Array:
    """Return the mean of a standard normal within each of `count` equally likely strata."""
    density = np.exp(-(ndtri(np.arange(count + 1) / count) ** 2) / 2) / sqrt(2 * np.pi)
    return np.asarray(-count * np.diff(density))


def latin_hypercube(count: int, variables: int, rng: np.random.Generator) -> Array:
    """Return standard normal scores (count, variables) with as little correlation as swaps give.

    Swapping two entries of a column never changes its marginal. With no more rows than
    columns, some correlation must remain.
    """
    means = stratum_means(count)
    scores = np.array([rng.permutation(means) for _ in range(variables)]).reshape(-1, count).T
    if variables < 2:
        return scores
    scale, pairs = float(means @ means), variables * (variables - 1)
    correlation = scores.T @ scores / scale - np.eye(variables)
    error = sqrt((correlation**2).sum() / pairs)
    temperature, trials = error / 10, min(count * variables, MOST_TRIALS)
    while temperature > FINAL_TEMPERATURE:
        draws = rng.integers(0, [variables, count, count], (trials, 3)).tolist()
        for (column, a, b), chance in zip(draws, rng.random(trials).tolist(), strict=True):
            difference = scores[a] - scores[b]
            row = correlation[column] - difference * (difference[column] / scale)
            row[column] = 0.0
            gain = 2 * (row @ row - correlation[column] @ correlation[column]) / pairs
            trial = sqrt(max(error**2 + gain, 0.0))
            if trial <= error or chance < exp((error - trial) / temperature):
                scores[[a, b], column] = scores[[b, a], column]
                correlation[column] = correlation[:, column] = row
                error = trial
        temperature *= COOLING
    return scores


def factors(variable: Variable, scores: Array) -> Array:
    """Map standard normal scores to the variable's factor.

    A lognormal has sigma^2 = ln(1 + cov^2). A normal is truncated at its minimum, not clipped:
    the probability below it is shared over the rest.
    """
    if variable.distribution == "lognormal" or variable.cov == 0:
        return np.exp(scores * sqrt(np.log1p(variable.cov**2)))
    kept = ndtr((1 - variable.minimum) / variable.cov)
    # Past eight deviations the probability rounds to 1, whose quantile is infinite.
    return np.maximum(1 - variable.cov * ndtri(kept * ndtr(-scores)), variable.minimum)


def largest_correlation(scores: Array) -> float:
    """Return the largest correlation, in size, between two columns."""
    if scores.shape[1] < 2:
        return 0.0
    return float(np.abs(np.corrcoef(scores.T) - np.eye(scores.shape[1])).max())
