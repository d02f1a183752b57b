"""Push the platform over along one heading or by one load sequence, and check it on the way."""

import math
from dataclasses import replace

import numpy as np

from jacketrisk.config.wave import WaveAnalysis, WaveCase
from jacketrisk.engine.model import Model, assemble
from jacketrisk.engine.static import Path
from jacketrisk.loading.cases import Loader
from jacketrisk.loading.combinations import storm_of
from jacketrisk.loading.standing import sequence_loads
from jacketrisk.methods.reserve.elastic import overstressed
from jacketrisk.methods.reserve.joints import check_joints, unchecked_ends, with_cans
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import balanced_push, scaled_push
from jacketrisk.physics import Array
from jacketrisk.structure.mechanisms import straight_mesh

TO_DESIGN_LOAD = np.linspace(0.1, 1, 19).tolist()
# A storm whose whole load acts this near to its wave's heading is given that heading.
SAME_HEADING_DEG = 20.0


def push_heading(case: WaveCase, heading_deg: float, cans_m: dict[str, float]) -> HeadingPush:
    """Return the best-estimate platform's reserve strength under waves that travel this way."""
    case = _canned(case, cans_m)
    turned = case.model_copy(update={"analysis": WaveAnalysis(heading_deg=heading_deg)})
    realization = Realization(turned)
    loads = realization.static_load(case.environment.sea.design_height_m)
    return _push(case, realization.model, loads, heading_deg, cans_m)


def push_sequence(case: WaveCase, name: str, cans_m: dict[str, float]) -> HeadingPush:
    """Return its reserve strength in one of its own load sequences."""
    case = _canned(case, cans_m)
    platform, sequence = case.platform, case.platform.sequences[name]
    # The members are bowed the way that the load pushes them, so its direction is needed first.
    plain = Loader(
        platform, straight_mesh(platform), case.environment.sea, case.solver.strip_m, 1.0
    )
    x, y, _ = sequence_loads(plain, sequence)[1][:, :3].sum(axis=0)
    heading, storm = math.degrees(math.atan2(y, x)), storm_of(platform, sequence.pushed)
    if storm and storm.wave:
        turn = math.remainder(storm.wave.heading_deg - heading, 360)
        heading += turn * (abs(turn) < SAME_HEADING_DEG)
    heading = round(heading % 360, 3) % 360
    model = assemble(platform, case.environment, case.solver, heading)
    assert model.loader
    held, pushed = sequence_loads(model.loader, sequence)
    found = _push(
        case, replace(model, gravity=held + model.loader.piles()), pushed, heading, cans_m
    )
    return replace(found, load_case=sequence.pushed, sequence=name)


def _canned(case: WaveCase, cans_m: dict[str, float]) -> WaveCase:
    return case.model_copy(update={"platform": with_cans(case.platform, cans_m)})


def _push(
    case: WaveCase, model: Model, loads: Array, heading_deg: float, cans_m: dict[str, float]
) -> HeadingPush:
    assert model.loader
    reserve, ends = scaled_push(model, loads, case.platform.deck, heading_deg, end_forces=True)
    shear = np.array([shear for _, shear in reserve.curve])
    design = balanced_push(model, Path(lambda factor: factor * loads, TO_DESIGN_LOAD, 0.5), False)
    level, response = design.levels[-1]
    stood = level == 1 and response.outcome == "stable"
    return HeadingPush(
        reserve,
        check_joints(case.platform, cans_m, ends, shear) if ends else [],
        unchecked_ends(case.platform),
        gravity_load_n=float(-(model.gravity - model.loader.piles())[:, 2].sum()),
        design_moved_m={j: design.shape_m[n] for j, n in model.mesh.joints.items() if stood},
        joints_modelled=case.solver.joints == "nonlinear",
        overstressed=overstressed(model.mesh, ends, shear) if ends else [],
    )
