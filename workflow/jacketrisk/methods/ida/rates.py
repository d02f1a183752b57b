"""The rate of each limit state: the SAC/FEMA closed form and the exact integral."""

from collections import Counter
from dataclasses import asdict
from typing import Any

import numpy as np

from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.ida.fractiles import Fractiles, fractiles
from jacketrisk.methods.ida.hazard import hazard_at
from jacketrisk.methods.ida.records import IO_RULES, STATES, Capacity, Trace
from jacketrisk.methods.verdict import both_ways, exact_checks, headline, judge
from jacketrisk.probability.hazard import Hazard, fit_hazard
from jacketrisk.probability.percentiles import PERCENTILES, counted_percentiles
from jacketrisk.probability.risk import empirical_floor, risk_block

# The hazard's power law is fitted between these return periods [years], as in the paper.
FIT_YEARS = (72, 2475)
BY_RULE = ("median", "beta", "censored", "sac_fema", "passes")


def sac_fema_rate(k0: float, k: float, b: float, sa_g: float, betas: dict[str, float]) -> float:
    """Return Eq 3.10 of Asgarian and Shokrgozar (2012) [1/year].

    k0 Sa^-k exp(uh^2 / 2) exp(k^2 / (2 b^2) (rd^2 + ud^2 + rc^2 + uc^2)), where the betas are
    the randomness and the uncertainty of demand and capacity, and the hazard's uncertainty.
    """
    scatter = sum(betas[name] ** 2 for name in ("rd", "ud", "rc", "uc"))
    with np.errstate(over="ignore"):
        return float(k0 * sa_g**-k * np.exp(betas["uh"] ** 2 / 2 + k**2 / (2 * b**2) * scatter))


def direction_block(case: SeismicRiskCase, traces: list[Trace]) -> dict[str, Any]:
    """Return the summary's block for one direction."""
    for trace in traces:
        if min(trace.capacities[state].sa_g for state in STATES) == 0:
            run = trace.runs[0]
            raise AnalysisError(
                f"along {trace.direction}, no intensity of {trace.record} was shown to be safe: at "
                f"{run.sa_g:g} g the analysis ended {run.outcome} ({run.reason}). There is no rate"
            )
    curves = fractiles(traces)
    sa_period_s = traces[0].sa_period_s or traces[0].period_s
    hazard, risk = hazard_at(case.hazard, sa_period_s), case.risk

    def limit_state(state: str, target: float) -> dict[str, Any]:
        return _limit_state(case, hazard, [t.capacities[state] for t in traces], curves, target)

    rules = {
        rule: limit_state(state, risk.io_rate_per_year)
        for rule, state in IO_RULES.items()
        if rule == risk.io_rule or all(state in trace.capacities for trace in traces)
    }
    return {
        "period_s": traces[0].period_s,
        "sa_period_s": sa_period_s,
        "a": curves.a,
        "b": curves.b,
        "fractiles": asdict(curves),
        "io": rules[risk.io_rule] | {"rule": risk.io_rule},
        "io_rules": {
            rule: {"rate": headline(own)} | {key: own[key] for key in BY_RULE}
            for rule, own in rules.items()
        },
        "cp": limit_state("cp", risk.cp_rate_per_year),
    }


def _limit_state(
    case: SeismicRiskCase,
    hazard: Hazard,
    capacities: list[Capacity],
    curves: Fractiles,
    target: float,
) -> dict[str, Any]:
    # A censored record's drift is only where its shaking stopped.
    reached = np.array([capacity.drift for capacity in capacities if not capacity.censored])
    drifts = counted_percentiles(reached) if len(reached) else [None] * len(PERCENTILES)
    low_ends = [c.sa_g for c in capacities], [c.censored for c in capacities]
    high_ends = [c.upper_g for c in capacities], [c.upper_censored for c in capacities]
    block = _rates(case, hazard, *low_ends, drifts[1], curves)
    upper = block if low_ends == high_ends else _rates(case, hazard, *high_ends, drifts[1], curves)
    checks, passes = exact_checks(block, target), judge(block, upper, target)
    out_of_range = sum(capacity.out_of_range for capacity in capacities)
    # No fit may reach past the soil's range: a pass must hold if those records fail at once, and
    # a failure if they never do.
    holds = checks["exact_empirical"] if passes else empirical_floor(hazard, *high_ends) > target
    if out_of_range and not holds:
        passes = None
    closed = {"sac_fema": block["sac_fema"] <= target} if block["sac_fema"] else {}
    return block | {
        "censored_flags": low_ends[1],
        "drift_percentiles": [
            None if block["sa_percentiles_g"][1] is None else drift for drift in drifts
        ],
        "rate_both_ways": both_ways(block, upper),
        "open_brackets": sum(capacity.upper_g > capacity.sa_g for capacity in capacities),
        "target": target,
        "out_of_range": out_of_range,
        "reasons": dict(Counter(capacity.reason for capacity in capacities).most_common()),
        "checks": checks | closed,
        "verdicts": {"paper": closed.get("sac_fema")},
        "passes": passes,
    }


def _rates(
    case: SeismicRiskCase,
    mean_hazard: Hazard,
    values: list[float],
    censored: list[bool],
    drift: float | None,
    curves: Fractiles,
) -> dict[str, Any]:
    uncertainty = case.hazard.uncertainty
    low, high = (mean_hazard.intensity(1 / years) for years in FIT_YEARS)
    block = risk_block(values, censored, mean_hazard, (low, high), case.risk.seed)
    block |= dict.fromkeys(
        ["sac_fema", "sac_fema_analytical", "return_period_years", "betas", "sa_analytical_g"]
    )
    percentiles = counted_percentiles(np.where(censored, np.inf, values))
    if None in percentiles and percentiles[1] and not block["no_fit"]:
        # Censored records hide the 84% value, so the lognormal stands in for the count. A hidden
        # median would take Eq 3.10 to intensities that no analysis reached.
        percentiles = (block["median"] * np.exp(block["beta"] * np.array([-1, 0, 1]))).tolist()
    block["sa_percentiles_g"] = percentiles
    sa_16, sa_50, sa_84 = percentiles
    if not (sa_16 and sa_50 and sa_84 and drift and curves.b > 0):
        return block
    random = {"rd": curves.dispersion(sa_50), "rc": float(np.log(sa_84 / sa_16)) / 2}
    count = len(values) ** 0.5
    betas = random | {"ud": random["rd"] / count, "uc": random["rc"] / count, "uh": uncertainty}
    mean_k0, k = fit_hazard(mean_hazard, low, high)
    k0, analytical = mean_k0 / np.exp(uncertainty**2 / 2), (drift / curves.a) ** (1 / curves.b)
    rate = sac_fema_rate(k0, k, curves.b, sa_50, betas)
    return block | {
        "sac_fema": rate,
        "sac_fema_analytical": sac_fema_rate(k0, k, curves.b, analytical, betas),
        "sa_analytical_g": analytical,
        "return_period_years": 1 / rate,
        "betas": betas,
    }
