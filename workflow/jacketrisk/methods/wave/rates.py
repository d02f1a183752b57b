"""The collapse rate of one kind of analysis: the best estimate, the papers' forms, the verdict."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from jacketrisk.config.risk import RiskCase, WaveRisk
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.verdict import both_ways, exact_checks, judge
from jacketrisk.methods.wave.best_rate import Best, from_hypercube, from_tail
from jacketrisk.methods.wave.capacities import Capacities
from jacketrisk.methods.wave.cautions import MOST_FALLEN
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.paper_forms import capacity_block, cov_sensitivity, windows
from jacketrisk.methods.wave.shares import by_first_failure, by_heading, governing
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.physics import Array
from jacketrisk.probability.estimates import effective_count
from jacketrisk.probability.hazard_versions import hazard_versions
from jacketrisk.probability.risk import risk_block


@dataclass(frozen=True)
class Tail:
    """The weighted realizations by heading, without the scouts; then what `weighting` gives."""

    fragilities: list[Fragilities]
    scouts: int
    ratios: Array
    trust: Array


def rates(case: RiskCase, demand: Demand, fragility: Fragilities) -> dict[str, Any]:
    """Return the summary's block for one kind of analysis, from one heading's hypercube."""
    return platform_rates(case, [demand], [fragility])


def platform_rates(
    case: RiskCase, demands: list[Demand], fragilities: list[Fragilities], tail: Tail | None = None
) -> dict[str, Any]:
    """Return the summary's block for one kind of analysis. The lists are by heading."""
    sample = Capacities(case, [each.points for each in fragilities])
    if not sample.stood.any():
        raise AnalysisError(
            "no realization was shown to stand under any wave, so there is no rate. The reason "
            "for each is in the study's analyses folder; check the platform's weight and supports"
        )
    hazard, allowable = sample.hazard, case.risk.allowable_rate_per_year
    # The papers' estimates take the heights as found, whatever wave the platform has survived.
    plain = replace(sample, case=case.model_copy(update={"risk": WaveRisk()}))
    values, censored = plain.heights_m[plain.stood].tolist(), plain.censored[plain.stood].tolist()
    start, window = windows(case, hazard, values, censored)
    best, upper = _best(sample, tail), _best(replace(sample, upper=True), tail)
    cwh = risk_block(values, censored, hazard, window, case.seed)
    cwh |= best.estimate.fields(hazard, hazard_versions(case.hazard))
    high_ends, analysed = upper.estimate.fields(hazard), fragilities
    passes = judge(cwh, high_ends, allowable)
    if tail and best.estimate.basis == "weighted":
        cwh["rates"]["weighted"], analysed = cwh["headline"]["rate"], tail.fragilities
    elif sample.unresolved.any():
        passes = None
    shares = by_heading(best, fragilities)
    worst = shares["rate_bounds"][1] if shares["rate_bounds"] else 0.0
    if passes and (worst > allowable or best.survival["own_weight_share"] > MOST_FALLEN):
        passes = None
    capacities = [
        capacity_block(demand, each.capacity, own, start, window)
        for demand, each, own in zip(demands, fragilities, sample.hazards, strict=True)
    ]
    allowable_height = hazard.intensity(allowable)
    return {
        "cwh": cwh,
        "capacity": _summed(capacities, governing(shares["headings"])),
        "rate_both_ways": both_ways(cwh, high_ends),
        "never_stood": np.flatnonzero(~sample.stood).tolist(),
        "unresolved": np.flatnonzero(sample.unresolved).tolist(),
        "survival": best.survival,
        "tail": _tail(tail, best) if tail else None,
        **shares,
        "rate_by_first_failure": by_first_failure(best, [each.first_failures for each in analysed]),
        "allowable_rate_per_year": allowable,
        "allowable_height_m": allowable_height,
        "checks": _checks(cwh, allowable, allowable_height),
        "passes": passes,
        "cov_sensitivity": cov_sensitivity(cwh, hazard, window),
    }


def _best(sample: Capacities, tail: Tail | None) -> Best:
    plain = from_hypercube(sample)
    if tail is None:
        return plain
    draws = replace(sample, points=[each.points for each in tail.fragilities])
    return from_tail(sample, draws, tail.ratios, tail.trust) or plain


def _tail(tail: Tail, best: Best) -> dict[str, Any]:
    found = best.estimate
    block = {"realizations": tail.scouts + len(tail.ratios), "scouts": tail.scouts}
    if found.basis != "weighted":
        return block | {"effective": 0.0, "values": [], "weights": []}
    return block | {
        "effective": effective_count(found.weights * best.sample.hazard.rate(found.capacities)),
        "values": found.capacities.tolist(),
        "weights": found.weights.tolist(),
    }


def _checks(block: dict[str, Any], allowable: float, allowable_height: float) -> dict[str, bool]:
    """Return Eq 10's check of the FCWH, and the same check on the two exact rates."""
    factored = {} if block["no_fit"] else {"factored": block["factored"] >= allowable_height}
    return exact_checks(block, allowable) | factored


def _summed(blocks: list[dict[str, Any]], shown: int) -> dict[str, Any]:
    """Return one heading's block, with the rates of all headings added up."""
    columns = {key: [block["rates"][key] for block in blocks] for key in blocks[0]["rates"]}
    sums = {key: None if None in column else sum(column) for key, column in columns.items()}
    return blocks[shown] | {"rates": sums}
