"""Modal pushover: push with mass times mode shape, through the peak and on to a physical limit."""

from dataclasses import dataclass, field

import numpy as np

from jacketrisk.config.lrfd import LrfdCase
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.modal import sway_mode
from jacketrisk.engine.model import Model, assemble_for_earthquake
from jacketrisk.engine.results import Failure, Outcome, Push, Response
from jacketrisk.engine.shapes import Shapes
from jacketrisk.engine.static import Path, push
from jacketrisk.methods.lrfd.limits import Limit, LimitWatch
from jacketrisk.physics import GRAVITY, HEADINGS

# The pattern is the mode's inertia at 1 g, so these are spectral accelerations [g].
LOWEST_G, HIGHEST_G = 0.005, 100.0
STRIDE = 0.3
LEVELS_PER_STEP = 5.0


@dataclass(frozen=True)
class ModalPush:
    """One direction. `curve` is (deck sway [m], base shear [N]); `base_m` the pile heads' sway.

    `limits` holds the first physical limit, and then the one that ended the push if that is
    another. `steel_can_fail` says whether the model's tubes and joints could rupture.
    `shapes` of the points `lines_m` are for the report to play.
    """

    direction: str
    period_s: float
    mass_share: float
    outcome: Outcome
    reason: str
    curve: list[tuple[float, float]]
    base_m: list[float]
    failures: list[Failure]
    limits: list[Limit] = field(default_factory=list)
    steel_can_fail: bool = False
    lines_m: dict[str, list[list[float]]] = field(default_factory=dict)
    piles: list[str] = field(default_factory=list)
    shapes: Shapes | None = None


def lrfd_model(case: LrfdCase, direction: str, **solver: float) -> Model:
    """Return the model for one direction, with some solver settings replaced."""
    settings = case.solver.model_copy(update=solver)
    return assemble_for_earthquake(
        case.platform, case.environment, settings, HEADINGS[direction], case.pushover.added_mass
    )


def modal_push(case: LrfdCase, direction: str) -> ModalPush:
    """Push with the mode that moves most mass along the direction, whatever its number."""
    # A dip may recover, so only a limit or a near-total loss ends the push.
    model = lrfd_model(case, direction, collapse_drift=case.pushover.drift, collapse_residual=0.2)
    frequency, shape, share = sway_mode(model)
    pattern, step = GRAVITY * model.mass * shape, case.pushover.step
    levels = np.exp(np.arange(np.log(LOWEST_G), np.log(HIGHEST_G), step / LEVELS_PER_STEP))
    watch = LimitWatch(case.pushover)
    path = Path(
        lambda g: g * pattern, levels.tolist(), STRIDE, follow_step=step, until=watch, shapes=True
    )
    found = isolated(lambda: (push(model, path, True), watch.limits), model.solver.timeout_s)
    if isinstance(found, Crash):
        found = Push([(0.0, Response("crashed", found.reason))]), []
    result, limits = found
    end = result.levels[-1][1]
    parts = model.mesh.parts if result.shapes else {}
    return ModalPush(
        direction,
        1 / frequency,
        share,
        end.outcome,
        end.reason,
        result.curve,
        result.base_m,
        result.failures,
        limits,
        model.solver.local_failure and model.solver.joints == "nonlinear",
        {part: model.mesh.xyz[nodes].round(3).tolist() for part, nodes in parts.items()},
        [pile.name for pile in model.piles],
        result.shapes,
    )
