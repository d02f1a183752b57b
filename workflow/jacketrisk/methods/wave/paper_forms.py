"""The forms of the rate that Ebrahimian et al. (2014b) give beside the exact one."""

from typing import Any

import numpy as np

from jacketrisk.config.risk import RiskCase, WaveRisk
from jacketrisk.methods.wave.fragility import Fragility
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.physics import Array
from jacketrisk.probability.closed_forms import (
    TANGENT,
    Window,
    closed_form_rate,
    fit_window,
    power_law_form,
)
from jacketrisk.probability.fragility import Lognormal, NoFit, fit_capacities
from jacketrisk.probability.hazard import Hazard, fit_hazard, power_law
from jacketrisk.probability.risk import exact_rate

COVS = (0.05, 0.06, 0.07, 0.08, 0.09, 0.10)


def demand_hazard(demand: Demand, hazard: Hazard, shear_n: Array) -> Array:
    """Return how often each base shear [N] is exceeded [1/year]. Collapse exceeds them all."""
    return np.asarray(hazard.rate(demand.height_of(shear_n)).mean(axis=0))


def windows(
    case: RiskCase, hazard: Hazard, values: list[float], censored: list[bool]
) -> tuple[float, Window]:
    """Return the height [m] where the demand's power law starts, and the hazard's window."""
    risk = case.risk
    try:
        fit = fit_capacities(values, censored)
    except NoFit:
        return np.inf, TANGENT
    window = fit_window(fit, hazard.intensity(1 / risk.fit_from_years), risk.fit_to_m)
    given = case.start_given or risk.fit_to_m or risk.fit_from_years != WaveRisk().fit_from_years
    return window[0], window if given else TANGENT


def capacity_block(
    demand: Demand, sample: Fragility, hazard: Hazard, start: float, window: Window
) -> dict[str, Any]:
    """Return the capacity-based rates: the exact Eq 4, and Eq 5 with its exponent read as -k/b."""
    keys = ["median_n", "beta", "a", "b", "demand_beta", "k", "fit_from_m"]
    block: dict[str, Any] = dict.fromkeys(keys)
    block |= {"values_n": sample.values, "goodness_of_fit": sample.goodness_of_fit}
    block["rates"] = {"exact": None, "closed_form": None}
    if sample.fit is None:
        return block
    block |= {"median_n": sample.fit.median, "beta": sample.fit.beta}
    block["rates"]["exact"] = exact_rate(lambda x: demand_hazard(demand, hazard, x), sample.fit)
    stripes = [s for s in demand.stripes if s.height_m >= start and s.percentiles_n[1]]
    if len(stripes) < 2:
        return block
    low, median, high = np.array([stripe.percentiles_n for stripe in stripes], float).T
    a, b = power_law([stripe.height_m for stripe in stripes], median)
    # Half the 16-84% spread, while the 84th percentile stands; else the spread below the median.
    whole = np.isfinite(high)
    spread = np.log(high / low)[whole] / 2 if whole.any() else np.log(median / low)
    demand_beta = float(spread.mean())
    height = (sample.fit.median / a) ** (1 / b)
    beta = float(np.hypot(demand_beta, sample.fit.beta)) / b
    if window[1] is None:
        form = power_law_form(hazard, Lognormal(height, beta))
        k, rate = form.k, form.rate
    else:
        k = fit_hazard(hazard, window[0], window[1])[1]
        rate = closed_form_rate(hazard, height, beta, k)
    block["rates"]["closed_form"] = rate
    return block | {"a": a, "b": b, "demand_beta": demand_beta, "k": k, "fit_from_m": start}


def cov_sensitivity(cwh: dict[str, Any], hazard: Hazard, window: Window) -> list[dict[str, float]]:
    """Return the FCWH [m] and its rate for the sample's median and other amounts of scatter."""
    if cwh["no_fit"]:
        return []
    rows = []
    for cov in COVS:
        fit = Lognormal(cwh["median"], float(np.sqrt(np.log1p(cov**2))))
        factored = power_law_form(hazard, fit, window).factored
        rows.append({"cov": cov, "factored_m": factored, "rate": float(hazard.rate(factored))})
    return rows
