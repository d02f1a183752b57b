"""The reserve strength ratio: how many times its design wave's load a platform can carry."""

from dataclasses import replace
from functools import partial

import numpy as np

from jacketrisk.config.platform import Deck
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import EndForces, Push, Response
from jacketrisk.engine.static import Path, push
from jacketrisk.methods.reserve.joints import check_joints
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.records import Reserve
from jacketrisk.physics import Array

LOAD_FACTORS = np.geomspace(0.1, 100, 1400).tolist()  # 0.5% apart
STRIDE = 0.25
# A base shear this many times the highest load applied is no response of the structure.
FALSE_PEAK = 1.05


def reserve_strength(realization: Realization) -> Reserve:
    """Scale up the design wave's load, with its current and wind, until the platform collapses."""
    reserve, ends = design_push(realization, end_forces=realization.case.solver.joints == "rigid")
    shear = np.array([shear for _, shear in reserve.curve])
    for first in check_joints(realization.case.platform, {}, ends, shear)[:1] if ends else []:
        if first.failure_shear_n is not None:
            return replace(reserve, first_joint=(first.joint, first.brace, first.failure_shear_n))
    return reserve


def design_push(realization: Realization, end_forces: bool) -> tuple[Reserve, EndForces | None]:
    """Return the reserve strength, with the members' end forces on the way if they are wanted."""
    case, loads = (
        realization.case,
        realization.static_load(realization.environment.sea.design_height_m),
    )
    return scaled_push(
        realization.model, loads, case.platform.deck, case.analysis.heading_deg, end_forces
    )


def scaled_push(
    model: Model, loads: Array, deck: Deck | None, heading_deg: float, end_forces: bool
) -> tuple[Reserve, EndForces | None]:
    """Scale up any loads (nodes, 6). Base shears are counted from what the model already holds."""
    path = Path(lambda factor: factor * loads, LOAD_FACTORS, STRIDE, shapes=True)
    result = balanced_push(model, path, end_forces)
    end = result.levels[-1][1]
    design = float(loads[:, :3].sum(axis=0) @ model.heading)
    held = _held_shear(model)
    capacity = max(end.shear_n - held, 0.0) if held else end.shear_n
    xyz, moved = model.mesh.xyz, np.array(result.shape_m)
    reserve = Reserve(
        outcome=end.outcome,
        reason=end.reason,
        design_shear_n=design,
        capacity_n=capacity,
        rsr=capacity / design,
        curve=[*result.curve[:1], *((at, shear - held) for at, shear in result.curve[1:])],
        failures=[replace(each, shear_n=each.shear_n - held) for each in result.failures],
        lines_m={part: xyz[nodes].tolist() for part, nodes in model.mesh.parts.items()},
        moved_m={part: moved[nodes].tolist() for part, nodes in model.mesh.parts.items()},
        deck=deck,
        deck_moved_m=moved[model.watched].tolist(),
        heading_deg=heading_deg,
        piles=[pile.name for pile in model.piles],
        shapes=result.shapes,
        last_joints={k.part: k.weld.joint.name for k in model.mesh.links if k.weld and k.end},
    )
    return reserve, result.end_forces


def _held_shear(model: Model) -> float:
    """Return the shear [N] of the loads that are held, without the round-off of mere weights."""
    return float(round(model.gravity[:, :3].sum(axis=0) @ model.heading))


def balanced_push(model: Model, path: Path, end_forces: bool) -> Push:
    """Push in a process of its own, and accept no peak shear above the load that was applied.

    Where a very short member yields, Krylov's method can meet its tolerance on displacement with
    large forces out of balance. Newton's method does not, so it gets a second try.
    """
    for algorithm in dict.fromkeys([model.solver.algorithm, "newton"]):
        solver = model.solver.model_copy(update={"algorithm": algorithm})
        analysis = partial(push, replace(model, solver=solver), path, True, end_forces)
        found = isolated(analysis, solver.timeout_s)
        if isinstance(found, Crash):
            still = (0 * model.mesh.xyz).tolist()
            return Push([(0.0, Response("crashed", found.reason))], shape_m=still)
        result = found
        level, end = result.levels[-1]
        applied = float(path.loads(level)[:, :3].sum(axis=0) @ model.heading)
        if end.shear_n - _held_shear(model) <= FALSE_PEAK * applied:
            return result
    stood = result.levels[-2][1] if len(result.levels) > 1 else Response("stable", "at rest")
    reason = "the base shear rose above the load; lower solver.tolerance_m"
    result.levels[-1] = level, replace(stood, outcome="unconverged", reason=reason)
    return result
