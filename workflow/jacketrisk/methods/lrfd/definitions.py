"""Ductility and residual strength under each reasonable reading of their definitions."""

from dataclasses import replace

from jacketrisk.methods.lrfd.ductility import Behaviour, behaviour
from jacketrisk.methods.lrfd.limits import Limit
from jacketrisk.methods.lrfd.pushover import ModalPush

REPORTED = "as reported"
AT_LIMIT = "collapse at the limit, whatever the fall"
STRENGTH_KEPT = "collapse at the push's end, and the strength kept there as the ratio"
RATIO_SPREAD = 0.05
PARK_SHARE = 0.75


def curve_to(push: ModalPush, limit: Limit | None) -> list[tuple[float, float]]:
    """Return the curve up to a limit, or else all of it that can be trusted."""
    if limit is None:
        # The step that ended the push lies past its end, or is the solver's leap.
        return push.curve[:-1]
    return [*push.curve[: limit.steps], (limit.displacement_m, limit.shear_n)]


def definitions(push: ModalPush, collapse_ratio: float) -> dict[str, Behaviour]:
    """Return the behaviour by the name of each definition. The first is the reported one."""
    first = next(iter(push.limits), None)
    final = next((limit for limit in push.limits if limit.final), None)
    curve, limited = curve_to(push, first), first is not None
    main, whole = (behaviour(curve, ratio, limited) for ratio in (collapse_ratio, 0.0))
    further = curve_to(push, final)
    onward, last = (behaviour(further, ratio, final is not None) for ratio in (collapse_ratio, 0.0))
    at_yield, end = main.yield_point[0], main.collapse[0]
    failed = min(
        (f.displacement_m for f in push.failures if f.displacement_m > 0), default=at_yield
    )
    area = main.residual_ratio * (end - at_yield / 2)
    return {
        REPORTED: main,
        "yield at the first failure of a part": replace(main, ductility=max(end / failed, 1.0)),
        "yield by the secant at 75% of the peak": behaviour(
            curve, collapse_ratio, limited, PARK_SHARE
        ),
        "yield by equal energy": replace(
            main, ductility=max(end / (2 * (end - area)), 1.0), residual_ratio=1.0
        ),
        "collapse after a smaller fall": behaviour(
            curve, min(collapse_ratio + RATIO_SPREAD, 1.0), limited
        ),
        "collapse after a larger fall": behaviour(curve, collapse_ratio - RATIO_SPREAD, limited),
        AT_LIMIT: whole,
        "collapse past a brace's local buckling": onward,
        STRENGTH_KEPT: replace(last, residual_ratio=max(last.collapse[1] / last.peak[1], 1e-3)),
    }
