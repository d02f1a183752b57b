"""From a fragility and a hazard to an annual rate.

Equation numbers are those of Ebrahimian et al. (2014b).
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from jacketrisk.physics import Array
from jacketrisk.probability.closed_forms import Window, power_law_form
from jacketrisk.probability.estimates import (
    ENDS,
    MOST_DRAWS,
    RESAMPLES,
    Estimate,
    empirical_estimate,
)
from jacketrisk.probability.fragility import (
    SIGNIFICANCE,
    Lognormal,
    NoFit,
    fit_capacities,
    fit_stripes,
    goodness_of_fit,
    normal_fit,
    refit_stripes,
)
from jacketrisk.probability.hazard import Hazard

# A steep hazard draws the integrand k beta standard deviations below the median.
SCORES = np.linspace(-16, 8, 601)
WEIGHTS = np.exp(-(SCORES**2) / 2) / np.exp(-(SCORES**2) / 2).sum()


def exact_rate(rate: Callable[[Array], Array], fit: Lognormal) -> float:
    """Return the integral of F |d rate| [1/year] (Eqs 4 and 6), as the mean of rate(capacity)."""
    return float(rate(fit.median * np.exp(fit.beta * SCORES)) @ WEIGHTS)


def empirical_floor(hazard: Hazard, values: list[float], censored: list[bool]) -> float:
    """Return the least that the empirical rate can be [1/year]: censored values add nothing."""
    return float(np.where(censored, 0.0, hazard.rate(values)).mean())


def extrapolated_share(hazard: Hazard, fit: Lognormal) -> float:
    """Return the share of the exact rate that comes from beyond the ends of the hazard's table."""
    x = fit.median * np.exp(fit.beta * SCORES)
    terms = hazard.rate(x) * WEIGHTS
    outside = (x < hazard.span[0]) | (x > hazard.span[1])
    return float(terms[outside].sum() / terms.sum()) if terms.any() else 0.0


def rate_interval(
    hazard: Hazard,
    values: ArrayLike,
    censored: ArrayLike,
    rng: np.random.Generator,
    survived: float = 0.0,
) -> tuple[float, float]:
    """Return a 90% interval [1/year] for the exact lognormal rate, from the sample's size alone.

    A parametric bootstrap of the pivots (mean error / deviation) and (deviation ratio).
    Resampling the rate itself would cover the truth too rarely, as its estimate is skewed.
    """
    logs, flags = np.log(values), np.asarray(censored, bool)
    fit = fit_capacities(values, censored)
    # A capacity that was observed would have been censored at about the highest limit seen.
    ceiling = np.maximum(logs, logs[flags].max()) if flags.any() else np.inf
    limits = (np.where(flags, logs, ceiling) - np.log(fit.median)) / fit.beta
    draws = rng.standard_normal((min(RESAMPLES, MOST_DRAWS // len(logs)), len(logs)))
    draws = draws[(draws < limits).sum(axis=1) >= 2]
    return _pivoted(hazard, fit, *normal_fit(np.minimum(draws, limits), draws >= limits), survived)


def _pivoted(
    hazard: Hazard, fit: Lognormal, mean: Array, deviation: Array, survived: float = 0.0
) -> tuple[float, float]:
    """Return the interval, from the means and deviations fitted to samples of a unit normal."""
    betas = fit.beta / deviation
    capacities, weights = _nodes(np.log(fit.median) - betas * mean, betas, survived)
    with np.errstate(over="ignore"):
        rates = (hazard.rate(capacities) * weights).sum(axis=-1)
    low, high = np.quantile(rates, ENDS, method="inverted_cdf")
    return float(low), float(high)


def _nodes(log_median: ArrayLike, beta: ArrayLike, survived: float) -> tuple[Array, Array]:
    """Return capacities and their probabilities, for lognormals cut off below `survived`."""
    centre, spread = np.asarray(log_median)[..., None], np.asarray(beta)[..., None]
    scores, weights = SCORES, WEIGHTS
    if survived:
        first = np.maximum((np.log(survived) - centre) / spread, SCORES[0])
        edges = np.linspace(0, 1, len(SCORES) + 1) ** 2  # the risk crowds against the cut
        scores = first + (np.maximum(first, 0) + SCORES[-1] - first) * (edges[1:] + edges[:-1]) / 2
        weights = np.diff(edges) * np.exp(((scores**2).min(axis=-1, keepdims=True) - scores**2) / 2)
        weights /= weights.sum(axis=-1, keepdims=True)
    return np.exp(np.clip(centre + spread * scores, -50, 50)), weights


def _lognormal(
    hazard: Hazard, fit: Lognormal, interval: tuple[float, float], survived: float = 0.0
) -> Estimate:
    capacities, weights = _nodes(np.log(fit.median), fit.beta, survived)
    rate = float(hazard.rate(capacities) @ weights)
    return Estimate("lognormal", capacities, weights, interval, rate)


def best_estimate(
    hazard: Hazard, values: ArrayLike, censored: ArrayLike, seed: int, survived: float = 0.0
) -> Estimate:
    """Return the lognormal's rate, or the sample's own if the sample rejects the lognormal.

    It does so if Shapiro-Wilk's p is below SIGNIFICANCE. A censored sample has no such test, so
    it also does if its collapses alone give a rate above the lognormal's interval. And where most
    of it is censored, a few collapses may not fix the lognormal's tail: the sign is an interval
    that passes the rate of the weakest value, although most are known to be stronger.
    survived: the rate is conditional on a capacity of at least this, which some value must reach.
    """
    values, flags = np.asarray(values, float), np.asarray(censored, bool)
    kept = flags | (values >= survived)
    own = empirical_estimate(hazard, np.maximum(values[kept], survived), flags[kept])
    try:
        fit = fit_capacities(values, flags)
    except NoFit:
        return own
    if (p := goodness_of_fit(values, flags, fit)["p_value"]) is not None and p < SIGNIFICANCE:
        return own
    interval = rate_interval(hazard, values, flags, np.random.default_rng(seed), survived)
    loose = flags.mean() > 0.5 and interval[1] > hazard.rate(own.capacities).max()
    return own if loose or own.least > interval[1] else _lognormal(hazard, fit, interval, survived)


def risk_block(
    values: list[float],
    censored: list[bool],
    hazard: Hazard,
    window: Window,
    seed: int,
    other_hazards: Sequence[Hazard] = (),
) -> dict[str, Any]:
    """Return the rate in every form, from a sample of collapse intensities.

    The empirical rate counts a censored value as a collapse there, so it is an upper bound. If
    no lognormal fits, it is the only rate, and `no_fit` says why.
    window: where the closed forms fit the hazard. Without an end, they take its tangent.
    other_hazards: equally likely versions of the hazard, for the second interval.
    """
    block = _unfitted(values, sum(censored), float(hazard.rate(values).mean()))
    best = best_estimate(hazard, values, censored, seed)
    block |= best.fields(hazard, other_hazards)
    try:
        fit = fit_capacities(values, censored)
    except NoFit as reason:
        return block | {"no_fit": str(reason)}
    interval = best.interval_90
    if best.basis != "lognormal":
        interval = rate_interval(hazard, values, censored, np.random.default_rng(seed))
    block["goodness_of_fit"] = goodness_of_fit(values, censored, fit)
    return _fitted(block, fit, hazard, window, interval)


def stripe_block(
    stripes: tuple[Array, Array, Array],
    hazard: Hazard,
    window: Window,
    seed: int,
    other_hazards: Sequence[Hazard] = (),
) -> dict[str, Any]:
    """Return the risk block of stripes: their intensities, trials and collapses."""
    block = _unfitted([], 0, None)
    try:
        fit = fit_stripes(*stripes)
    except NoFit as reason:
        return block | {"no_fit": str(reason)}
    levels, trials, _ = stripes
    size = min(RESAMPLES, MOST_DRAWS // len(levels)), len(levels)
    draws = np.random.default_rng(seed).binomial(trials.astype(int), fit.cdf(levels), size)
    centres, spreads = refit_stripes(np.log(levels / fit.median) / fit.beta, trials, draws)
    interval = _pivoted(hazard, fit, centres, spreads)
    block |= _lognormal(hazard, fit, interval).fields(hazard, other_hazards)
    return _fitted(block, fit, hazard, window, interval)


def _unfitted(values: list[float], censored: int, empirical: float | None) -> dict[str, Any]:
    rates = {"exact_empirical": empirical}
    rates |= dict.fromkeys(["exact_lognormal", "closed_form", "at_factored"])
    block: dict[str, Any] = {"values": values, "censored": censored, "rates": rates}
    block |= dict.fromkeys(["median", "beta", "k0", "k", "factored", "interval_90", "fit_window"])
    block |= dict.fromkeys(["extrapolated_share", "no_fit", "goodness_of_fit"])
    return block | {
        "headline": dict.fromkeys(["rate", "interval_90", "basis"]),
        **dict.fromkeys(["least_rate", "interval_90_with_hazard"]),
    }


def _fitted(
    block: dict[str, Any],
    fit: Lognormal,
    hazard: Hazard,
    window: Window,
    interval: tuple[float, float],
) -> dict[str, Any]:
    form = power_law_form(hazard, fit, window)
    rates = {
        "exact_lognormal": exact_rate(hazard.rate, fit),
        "closed_form": form.rate,
        "at_factored": float(hazard.rate(form.factored)),
    }
    return block | {
        "rates": block["rates"] | rates,
        "median": fit.median,
        "beta": fit.beta,
        "k0": form.k0,
        "k": form.k,
        "factored": form.factored,
        "interval_90": list(interval),
        "fit_window": list(form.window),
        "extrapolated_share": extrapolated_share(hazard, fit),
    }
