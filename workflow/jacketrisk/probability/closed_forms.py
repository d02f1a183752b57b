"""The rate of a lognormal capacity under a power law that stands in for the hazard.

Equation numbers are those of Ebrahimian et al. (2014b).
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from jacketrisk.probability.estimates import SMALLEST
from jacketrisk.probability.fragility import Lognormal
from jacketrisk.probability.hazard import Hazard, fit_hazard

Window = tuple[float, float | None]
TANGENT: Window = (0.0, None)
SCORES = np.linspace(-30, 1, 621)
STEP = 1e-4  # of the logarithm of intensity, on either side of a tangent


@dataclass(frozen=True)
class PowerLawForm:
    """rate = k0 x^-k within a window of x, with the rate [1/year] and factored capacity from it."""

    k0: float
    k: float
    window: tuple[float, float]
    rate: float
    factored: float


def power_law_form(hazard: Hazard, fit: Lognormal, window: Window = TANGENT) -> PowerLawForm:
    """Return the closed form.

    A window with an end gives a least-squares line, and Eq 7's second form. Otherwise the line
    is the tangent where the risk peaks, in Eq 7's first form. That is an upper bound for any
    hazard that bends down in log-log axes, and the lowest that a power law can give.
    """
    if window[1] is not None:
        low, high = fit_window(fit, *window)
        k0, k = fit_hazard(hazard, low, high)
        rate = closed_form_rate(hazard, fit.median, fit.beta, k)
    else:
        peak = risk_peak(hazard, fit)
        k, (low, high) = _slope(hazard, peak), fit_window(Lognormal(peak, fit.beta), 0, None)
        with np.errstate(over="ignore", divide="ignore"):
            log_k0 = np.log(hazard.rate(peak)) + k * np.log(peak)
            k0 = float(np.exp(log_k0))
            rate = float(np.exp(log_k0 - k * np.log(fit.median) + (k * fit.beta) ** 2 / 2))
    return PowerLawForm(k0, k, (low, high), rate, factored_capacity(fit.median, fit.beta, k))


def risk_peak(hazard: Hazard, fit: Lognormal) -> float:
    """Return the capacity x that adds most to the rate, where x = median exp(-k(x) beta^2)."""

    def at(score: float) -> float:
        return float(fit.median * np.exp(max(fit.beta * score, -50)))

    def fall(score: float) -> float:
        return score + fit.beta * _slope(hazard, at(score))

    rates = np.clip(hazard.rate([at(score) for score in SCORES]), SMALLEST, 1 / SMALLEST)
    top = int(np.clip(np.argmax(np.log(rates) - SCORES**2 / 2), 1, len(SCORES) - 2))
    below, above = SCORES[top - 1], SCORES[top + 1]
    return at(brentq(fall, below, above) if fall(below) < 0 < fall(above) else SCORES[top])


def _slope(hazard: Hazard, x: float) -> float:
    often, rare = np.clip(hazard.rate(x * np.exp([-STEP, STEP])), SMALLEST, 1 / SMALLEST)
    return float(np.log(often / rare) / (2 * STEP))


def closed_form_rate(hazard: Hazard, median: float, beta: float, k: float) -> float:
    """Return rate(median) exp(k^2 beta^2 / 2) [1/year]: Eq 7, second form."""
    # A huge beta overflows the factor; infinity then says rightly that the form does not hold.
    with np.errstate(over="ignore", invalid="ignore"):
        return float(hazard.rate(median) * np.exp((k * beta) ** 2 / 2))


def factored_capacity(median: float, beta: float, k: float) -> float:
    """Return median exp(-k beta^2 / 2): Eq 11."""
    return float(median * np.exp(-k * beta**2 / 2))


def fit_window(fit: Lognormal, start: float, end: float | None) -> tuple[float, float]:
    """Return where to fit the hazard: from `start` to `end`, or to two betas above the median.

    If that leaves no room, as for a platform weaker than the starting intensity, the window is
    two betas on either side of the median.
    """
    reach = float(np.exp(2 * max(fit.beta, 0.02)))
    end = end or fit.median * reach
    return (start, end) if 0 < 1.02 * start < end else (fit.median / reach, fit.median * reach)
