"""Read ductility and the residual strength ratio off a pushover curve."""

from dataclasses import dataclass

import numpy as np

ELASTIC_SHARE = 0.4
# The curve has passed its peak once it has fallen this far below it.
PAST_PEAK = 0.98


@dataclass(frozen=True)
class Behaviour:
    """Points are (displacement [m], base shear [N]).

    bound: the push was stopped before collapse, so `collapse` is its end. The ductility is then a
    lower bound, and the residual ratio an upper one if the curve goes on falling.
    """

    ductility: float
    residual_ratio: float
    bound: bool
    past_peak: bool
    yield_point: tuple[float, float]
    peak: tuple[float, float]
    collapse: tuple[float, float]


def behaviour(
    curve: list[tuple[float, float]],
    collapse_ratio: float,
    at_limit: bool = False,
    elastic_share: float = ELASTIC_SHARE,
) -> Behaviour:
    """Return the behaviour of a curve that starts at the origin.

    Yield is where the secant at 40% of the peak shear reaches the peak. Collapse is where the
    shear falls to `collapse_ratio` of the peak for good, or the curve's end if that is
    `at_limit`. Ductility is the ratio of their displacements. The residual ratio is the area under
    the curve up to collapse, over that under the elastic, then perfectly plastic, line through the
    yield point.
    """
    displacement, shear = np.array(curve).T
    # A frame can spring back as a brace snaps. An earthquake would hold it there, so a snap is
    # read as a vertical drop.
    displacement = np.maximum.accumulate(displacement)
    top = int(np.argmax(shear))
    peak = float(shear[top])
    first = int(np.argmax(shear >= elastic_share * peak))
    rising = slice(first - 1, first + 1)
    at_yield = (
        float(np.interp(elastic_share * peak, shear[rising], displacement[rising])) / elastic_share
    )
    last = int(np.flatnonzero(shear >= collapse_ratio * peak)[-1])
    bound, end = last == len(shear) - 1, (float(displacement[last]), float(shear[last]))
    if not bound:
        falling = [last + 1, last]
        level = collapse_ratio * peak
        end = float(np.interp(level, shear[falling], displacement[falling])), level
    area = np.trapezoid([*shear[: last + 1], end[1]], [*displacement[: last + 1], end[0]])
    at_yield = min(at_yield, end[0])
    return Behaviour(
        ductility=end[0] / at_yield,
        residual_ratio=float(area / (peak * (end[0] - at_yield / 2))),
        bound=bound and not at_limit,
        past_peak=bool(shear[top:].min() < PAST_PEAK * peak),
        yield_point=(at_yield, peak),
        peak=(float(displacement[top]), peak),
        collapse=end,
    )
