"""Where the collapse rate comes from: by heading, and by what fails first."""

from collections import Counter
from typing import Any

import numpy as np

from jacketrisk.methods.wave.best_rate import Best
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.physics import Array
from jacketrisk.probability.estimates import SMALLEST
from jacketrisk.probability.risk import exact_rate


def _terms(best: Best, rates: Array) -> Array:
    """Return each realization's part of the rate, held to one collapse a year."""
    return np.asarray(best.weights * rates / np.maximum(rates.sum(axis=0), 1))


def by_heading(best: Best, fragilities: list[Fragilities]) -> dict[str, Any]:
    """Return each heading's row and, under an all-round hazard, the bounds of the rate.

    The bounds are the rates with all waves from the strongest heading, and from the weakest.
    """
    if not best.sample.case.headings_deg:
        return {"headings": None, "rate_bounds": None}
    sample, rate = best.sample, best.estimate.rate(best.sample.hazard)
    parts = _terms(best, sample.parts).sum(axis=1)
    alone = np.minimum(sample.hazard.rate(sample.by_heading_m), 1) @ best.weights
    fits = [each.height.fit for each in fragilities]
    if best.estimate.basis == "lognormal" and not sample.case.risk.survived_height_m:
        for index, (fit, hazard) in enumerate(zip(fits, sample.hazards, strict=True)):
            if fit:
                parts[index] = exact_rate(hazard.rate, fit)
                alone[index] = exact_rate(sample.hazard.rate, fit)
    # The parts are made to add up to the headline, and the rest is scaled with them.
    total = max(float(parts.sum()), SMALLEST)
    alone *= rate / total
    century = sample.hazard.intensity(0.01)
    waves = np.array([hazard.rate(century) for hazard in sample.hazards])
    rows = [
        {
            "heading_deg": heading,
            "share": float(parts[index] / total),
            "rate": float(parts[index] / total * rate),
            "all_round_rate": float(alone[index]),
            "hazard_share": float(waves[index] / sample.hazard.rate(century)),
            "median_m": fit and fit.median,
            "beta": fit and fit.beta,
            "censored": sum(fragilities[index].height.censored),
        }
        for index, (heading, fit) in enumerate(zip(sample.case.headings_deg, fits, strict=True))
    ]
    bounds = [min(float(alone.min()), rate), max(float(alone.max()), rate)]
    return {"headings": rows, "rate_bounds": None if sample.case.hazard.sectors else bounds}


def governing(headings: list[dict[str, Any]] | None) -> int:
    """Return the place of the heading with the largest share of the rate."""
    return int(np.argmax([row["share"] for row in headings])) if headings else 0


def by_first_failure(best: Best, first: list[list[str]]) -> dict[str, float]:
    """Return the share of the rate by what fails first. `first` is by heading and realization."""
    terms, shares = _terms(best, best.sample.parts), Counter[str]()
    for names, row in zip(first, terms / max(terms.sum(), SMALLEST), strict=True):
        for name, share in zip(names, row.tolist(), strict=True):
            shares[name] += share
    return {name: share for name, share in shares.most_common() if share > 0}
