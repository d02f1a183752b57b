"""Lognormal fragilities, from capacities or from stripes."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import minimize
from scipy.special import log_ndtr, ndtr
from scipy.stats import shapiro

from jacketrisk.physics import Array

Flags = NDArray[np.bool_]
SIGNIFICANCE = 0.05


class NoFit(ValueError):
    """The data do not determine a median and a dispersion. The message says why."""


@dataclass(frozen=True)
class Lognormal:
    """F(x) = Phi(ln(x / median) / beta)."""

    median: float
    beta: float

    def cdf(self, x: ArrayLike) -> Array:
        """Return the probability that the capacity is below x."""
        return np.asarray(ndtr(np.log(np.asarray(x) / self.median) / self.beta))


def fit_capacities(values: ArrayLike, censored: ArrayLike) -> Lognormal:
    """Fit capacities, of which the censored ones are known only to exceed their value.

    Without censoring this is the mean and the sample standard deviation of the logarithms.
    """
    logs, flags = np.log(values), np.asarray(censored, bool)
    if len(np.unique(logs[~flags])) < 2:
        raise NoFit(
            f"{(~flags).sum()} of {len(logs)} collapsed, at fewer than two different intensities"
        )
    mean, deviation = normal_fit(logs[None], flags[None])
    return Lognormal(float(np.exp(mean[0])), float(deviation[0]))


def normal_fit(values: Array, censored: Flags) -> tuple[Array, Array]:
    """Return the mean and standard deviation of each row of right-censored normal values.

    Maximum likelihood by expectation-maximisation, then scaled by sqrt(n / (n - 1)).
    """
    count = values.shape[1]
    mean, deviation = values.mean(axis=1, keepdims=True), values.std(axis=1, keepdims=True)
    for _ in range(5000 if censored.any() else 0):
        z = (values - mean) / deviation
        mills = np.exp(-(z**2) / 2 - log_ndtr(-z)) / np.sqrt(2 * np.pi)
        expected = np.where(censored, mean + deviation * mills, values)
        spread = np.where(censored, deviation**2 * (1 + z * mills - mills**2), 0.0)
        before, mean = deviation, expected.mean(axis=1, keepdims=True)
        deviation = np.sqrt(((expected - mean) ** 2 + spread).mean(axis=1, keepdims=True))
        if np.abs(deviation / before - 1).max() < 1e-7:
            break
    return mean[:, 0], deviation[:, 0] * np.sqrt(count / (count - 1))


def fit_stripes(intensity: ArrayLike, trials: ArrayLike, collapses: ArrayLike) -> Lognormal:
    """Fit the collapses counted at each intensity, by maximum likelihood (Baker 2015)."""
    x, failed = np.log(intensity), np.asarray(collapses, float)
    stood = np.asarray(trials) - failed
    if not failed.any() or not stood.any():
        raise NoFit("the stripes need both collapses and survivals")
    highest_stood, lowest_failed = x[stood > 0].max(), x[failed > 0].min()
    if highest_stood <= lowest_failed:
        raise NoFit(
            "collapses and survivals do not overlap, so the dispersion is unknown; the capacity "
            f"lies between {np.exp(highest_stood):g} and {np.exp(lowest_failed):g}"
        )
    centred = (x - x.mean()) / x.std()

    def cost(line: Array) -> float:
        z = line[0] + line[1] * centred
        return float(-(failed @ log_ndtr(z) + stood @ log_ndtr(-z)))

    options = {"xatol": 1e-9, "fatol": 1e-12, "maxiter": 5000}
    intercept, slope = minimize(cost, [0.0, 1.0], method="Nelder-Mead", options=options).x
    if slope <= 1e-6:
        raise NoFit("collapse does not become more likely as the intensity rises")
    beta = x.std() / slope
    return Lognormal(float(np.exp(x.mean() - intercept * beta)), float(beta))


def refit_stripes(scores: Array, trials: Array, collapses: ArrayLike) -> tuple[Array, Array]:
    """Return the mean and deviation of a normal fitted to each row of collapses at the scores.

    Fisher scoring, with Firth's (1993) correction, which keeps the fit finite for a row whose
    collapses and survivals do not overlap.
    """
    shares = np.asarray(collapses) / trials
    design = np.column_stack([np.ones_like(scores), scores])
    lines = np.tile([0.0, 1.0], (len(shares), 1))
    for _ in range(40):
        z = np.clip(lines @ design.T, -8, 8)
        chance, density = ndtr(z), np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
        weights = trials * density**2 / (chance * ndtr(-z))
        inverse = np.linalg.inv((design.T * weights[:, None]) @ design + 1e-9 * np.eye(2))
        leverage = weights * ((design @ inverse) * design).sum(axis=2)
        slope = (weights * (shares - chance) / density - leverage * z / 2) @ design
        step = np.clip((inverse @ slope[..., None])[..., 0], -0.5, 0.5)
        lines += step
        if np.abs(step).max() < 1e-3:
            break
    steepness = np.maximum(lines[:, 1], 0.01)
    return -lines[:, 0] / steepness, 1 / steepness


def empirical(values: ArrayLike, censored: ArrayLike) -> tuple[Array, Array]:
    """Return the capacities in order and the Kaplan-Meier probability of collapse at each."""
    flags = np.asarray(censored, bool)
    order = np.lexsort((flags, np.asarray(values)))
    survival = np.cumprod(1 - ~flags[order] / np.arange(len(flags), 0, -1))
    return np.asarray(values, float)[order], np.asarray(1 - survival, float)


def goodness_of_fit(
    values: ArrayLike, censored: ArrayLike, fit: Lognormal
) -> dict[str, float | None]:
    """Return the largest gap between the two fragilities, and Shapiro-Wilk's p for the logs.

    A p below 0.05 speaks against the lognormal. The test does not apply to censored data.
    """
    x, after = empirical(values, censored)
    gaps = np.abs(np.array([after, [0, *after[:-1]]]) - fit.cdf(x))
    testable = len(x) >= 3 and not np.any(censored)
    return {
        "largest_gap": float(gaps.max()),
        "p_value": float(shapiro(np.log(x)).pvalue) if testable else None,
    }
