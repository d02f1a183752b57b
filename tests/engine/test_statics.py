import os
import time
from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.config.solver import Solver
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.forces import Forces
from jacketrisk.engine.frame import Frame
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.opensees import ops
from jacketrisk.engine.static import Statics
from jacketrisk.methods.wave.incremental import static_analysis, static_wave
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.sample import draw
from jacketrisk.studies.project import load_studies
from tests.support import AREA, ROOT, E, frame, in_child, nodal, push_over, tiny_case, weightless

pytestmark = pytest.mark.usefixtures("engine")


def test_reactions_equal_the_applied_loads(verify):
    realization = Realization(tiny_case(analysis={"heading_deg": 30}))
    model = realization.model
    loads = model.gravity + realization.static_load(9.0)

    def react():
        statics = Statics(model)
        statics.stand()
        statics.frame.load(loads)
        assert statics.try_newton().outcome == "stable"
        return statics.frame.reactions(statics.frame.domain.anchors).sum(axis=0)

    for axis, applied, ours in zip("xyz", loads.sum(axis=0), in_child(react), strict=False):
        case = f"Jacket under gravity and an oblique wave, {axis} reaction [N]"
        verify("Sections and frames", case, "sum of the loads", -applied, ours, 0.001)


def test_an_unloaded_jacket_stays_still():
    model = Realization(tiny_case()).model

    def moved():
        statics = Statics(replace(model, gravity=0 * model.gravity))
        statics.stand()
        return max(np.abs(statics.frame.displacement(n)).max() for n in range(len(model.mass)))

    assert in_child(moved) < 1e-9


def test_member_forces_of_an_inclined_brace():
    model = weightless(frame({"a": (0, 0, 0), "b": (2, 3, 6)}, ["ab"], ["a"]), bow=0)

    def forces():
        statics, found = Statics(model), Forces(model)
        statics.frame.load(nodal(model, b=np.array([2, 3, 6]) * 100 + np.array([3, -2, 0]) * 100))
        statics.try_newton()
        found.update()
        return found.axial[0], found.moment[0]

    assert in_child(forces) == pytest.approx((700, 7 * np.hypot(300, 200)), rel=1e-3)


def test_a_shallow_arch_snaps_through_and_stands_again(verify):
    """Newton's method alone ends at the limit load of a two-bar truss, which is not collapse."""
    rod = {"diameter_m": 0.8, "thickness_m": 0.02, "yield_pa": 2e9}
    platform = frame({"a": (0, 0, 0), "b": (-0.2, 0, 10)}, ["ab"], ["a"], rod)
    pinned = {"a": (1, 1, 1, 1, 0, 1), "b": (0, 1, 1, 1, 0, 1)}
    model = weightless(platform, None, 0, pinned, bow=0, collapse_drift=0.2, collapse_residual=0)
    limit = E * AREA * 0.02**3 / (3 * np.sqrt(3))
    levels = push_over(model, nodal(model, b=(limit,)), top=1.5).levels
    assert [r.outcome for _, r in levels] == ["stable"] * len(levels)
    assert levels[-1][1].displacement_m > 0.4
    ours = max(r.shear_n for _, r in levels if r.displacement_m < 0.2)
    verify(
        "Sections and frames",
        "Snap-through of a shallow strut [N]",
        "von Mises truss",
        limit,
        ours,
        0.01,
    )


def test_a_solver_that_gives_up_is_unconverged_not_collapsed(monkeypatch):
    realization = Realization(tiny_case())
    advance = Frame.advance
    monkeypatch.setattr(Frame, "advance", lambda f, *a: f.applied_shear < 5e5 and advance(f, *a))
    assert static_wave(realization, 10.0).outcome == "unconverged"
    monkeypatch.setattr(Frame, "advance", lambda *_: os._exit(255))
    assert static_wave(realization, 10.0).outcome == "crashed"


def test_a_platform_too_heavy_to_stand_collapses_under_gravity():
    result = static_wave(Realization(tiny_case({"deck.mass_kg": 2e7})), 1.0)
    assert result.outcome == "collapsed"
    assert "gravity" in result.reason


@pytest.mark.parametrize("engine", ["opensees"], indirect=True)
def test_opensees_ending_the_process_is_a_crash(engine):
    def zero_capacity_spring():
        ops.model("basic", "-ndm", 1)
        ops.uniaxialMaterial("PySimple1", 1, 1, 0.0, 0.0, 0.0)

    assert "status" in isolated(zero_capacity_spring, 60).reason


def test_a_hung_analysis_is_ended_and_a_python_error_is_raised():
    assert isolated(lambda: time.sleep(600), 0.1) == Crash("still running after the limit of 0.1 s")
    with pytest.raises(ZeroDivisionError):
        isolated(lambda: 1 / 0, 60)


@pytest.mark.parametrize("engine", ["numba"], indirect=True)
def test_a_pile_that_plunges_within_one_long_step_fails_first_in_its_soil(engine):
    """Its steel sheds load in the same step. OpenSees takes that step in several."""
    inputs = load_studies(ROOT / "config" / "paper.yaml", ROOT, "wave")["wave"].inputs
    short_piles = inputs["model"].replace('"length_m": 78.0', '"length_m": 33.0')
    case = WaveCase.model_validate_json(short_piles)
    case = case.model_copy(update={"solver": Solver(engine=engine)})
    factors = draw(Sampling.model_validate_json(inputs["sampling"])).realization(3)
    first = static_analysis(Realization(case, factors)).failures[0]
    assert (first.role, first.mode) == ("soil", "plunging")
