"""The hazard curve at the period that the records are scaled at."""

from bisect import bisect_left

import numpy as np

from jacketrisk.config.hazard import SeismicCurve, SeismicHazard
from jacketrisk.probability.hazard import Hazard, TableHazard, seismic_hazard


def hazard_at(settings: SeismicHazard, period_s: float) -> Hazard:
    """Return the mean curve at a period [s], or at the nearest one if it lies beyond them all.

    Between two curves, ln Sa at each rate is linear in ln period, as along a uniform hazard
    spectrum.
    """

    def mean(curve: SeismicCurve) -> Hazard:
        return seismic_hazard(
            settings.model_copy(update={"power_law": curve.power_law, "table": curve.table})
        )

    curves = settings.curves
    index = min(bisect_left([curve.period_s for curve in curves], period_s), len(curves) - 1)
    if index == 0 or period_s >= curves[index].period_s:
        return mean(curves[index])
    pair = curves[index - 1 : index + 1]
    shorter, longer = hazards = [mean(curve) for curve in pair]
    share = np.log(period_s / pair[0].period_s) / np.log(pair[1].period_s / pair[0].period_s)
    corners = [
        hazard.rate([row.sa_g for row in curve.table] if curve.table else [0.1, 1.0])
        for curve, hazard in zip(pair, hazards, strict=True)
    ]
    # Two tables often list the same rates, which differ here by rounding alone.
    rates = np.exp(np.unique(np.log(np.concatenate(corners)).round(9))).tolist()

    def between(rate: float) -> float:
        return float(shorter.intensity(rate) ** (1 - share) * longer.intensity(rate) ** share)

    found = TableHazard([between(rate) for rate in rates], rates)
    ends = [own for curve, own in zip(pair, corners, strict=True) if curve.table]
    found.span = (0.0, np.inf)
    if ends:
        found.span = between(min(e.max() for e in ends)), between(max(e.min() for e in ends))
    return found
