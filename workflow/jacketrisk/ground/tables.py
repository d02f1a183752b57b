"""Soil reaction curves from t-z, Q-z and p-y tables."""

from bisect import bisect_right
from itertools import pairwise

import numpy as np

from jacketrisk.config.soil_tables import Points, Stratum
from jacketrisk.ground.curves import Curve


def curve_at(strata: list[Stratum], depth: float, pulling: bool = False) -> Curve:
    """Return the curve at a depth [m]. Between strata it is their mean, weighted by nearness.

    Above the first stratum there is no soil.
    """
    index = bisect_right(strata, depth, key=lambda stratum: stratum.depth_m) - 1
    if index < 0:
        return _curve([])
    above, below = strata[index], strata[min(index + 1, len(strata) - 1)]
    upper, lower = (
        _curve(s.pulling if pulling and s.pulling is not None else s.points) for s in (above, below)
    )
    top = above.bottom_m or above.depth_m
    if depth <= top or below is above:
        return upper
    share = (depth - top) / (below.depth_m - top)
    corners = np.union1d(upper.displacement, lower.displacement)
    return Curve(corners, (1 - share) * upper.at(corners) + share * lower.at(corners))


def table_slices(strata: list[Stratum], top: float, bottom: float) -> list[tuple[float, float]]:
    """Cut a range of depth [m] at the strata, into (mid-point, thickness) slices."""
    marks = (depth for stratum in strata for depth in (stratum.depth_m, stratum.bottom_m or 0.0))
    edges = sorted({top, bottom, *(depth for depth in marks if top < depth < bottom)})
    return [((a + b) / 2, b - a) for a, b in pairwise(edges)] if bottom > top else []


def _curve(points: Points) -> Curve:
    displacement, resistance = np.array(points or [(1.0, 0.0)]).T
    return Curve(displacement, resistance)
