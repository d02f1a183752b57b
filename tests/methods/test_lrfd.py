from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.config.lrfd import LrfdCase, Pushover, Reliability, Spectrum
from jacketrisk.config.study import Context
from jacketrisk.engine.modal import modes, sway_mode
from jacketrisk.engine.spectral import spectral_actions
from jacketrisk.engine.static import Path, push
from jacketrisk.methods.lrfd.demands import (
    Demands,
    SoilDemand,
    SteelDemand,
    api_spectrum,
    design_demands,
)
from jacketrisk.methods.lrfd.ductility import behaviour
from jacketrisk.methods.lrfd.factors import (
    ELEMENTS,
    earthquake_sigma,
    load_factors,
    resistance_factors,
)
from jacketrisk.methods.lrfd.pushover import ModalPush, lrfd_model, modal_push
from jacketrisk.methods.lrfd.summary import summarise
from jacketrisk.methods.lrfd.utilisation import utilisations
from jacketrisk.structure import strength
from jacketrisk.structure.sections import CrossSection, Tube
from jacketrisk.studies.project import load_studies
from tests.support import FY, INERTIA, ROOT, TUBE, D, E, T, frame, in_child, weightless, with_solver

PART = "Design factors"
SECTION = CrossSection((Tube(D, T, E, E / 2.6, FY, 7850),))


def shipped(name, brittle=False):
    study = load_studies(ROOT / "config/config.yaml", ROOT, name)[name]
    solver = {} if brittle else {"joints": "rigid", "local_failure": False}
    return with_solver(LrfdCase.model_validate_json(study.inputs["model"]), **solver)


@pytest.mark.parametrize(
    ("case", "inputs", "gamma", "rsr"),
    [
        ("Table 1, SP1 X", (2.29, 0.984, 3.7, 1), 0.794, 2.67),
        ("Table 1, SP1 Y", (3.04, 0.947, 3.7, 1), 0.622, 2.09),
        ("Table 1, SP2 X", (2.04, 0.989, 3.7, 1), 0.887, 2.98),
        ("Table 1, SP2 Y", (3.91, 0.986, 3.7, 1), 0.464, 1.56),  # the paper misprints 0.672
        ("Table 3, safety level 2", (2.29, 0.984, 3.1, 1), 0.388, 1.073),
        ("Table 5, sigma_E 1.12", (2.29, 0.984, 3.7, 0.75), 0.687, 1.822),
        ("Table 5, sigma_E 1.86", (2.29, 0.984, 3.7, 1.25), 0.917, 3.970),
    ],
)
def test_the_papers_tables_follow_from_its_ductilities(case, inputs, gamma, rsr, verify):
    ours = load_factors(*inputs[:3], earthquake_sigma(Reliability(), inputs[3]), 0.3)
    assert ours.load_factor == pytest.approx(gamma, abs=0.001)
    verify(PART, f"RSR, {case}", "Asgarian and Agheshlui", rsr, ours.rsr, 0.003)


def test_all_26_resistance_factors_of_table_2():
    printed = {
        3.1: [1.03, 0.74, 0.97, 1.24, 1.10, 1.01, 0.97, 1.17, 1.09, 0.93, 0.29, 0.71, 0.41],
        3.7: [0.96, 0.61, 0.89, 1.15, 1.03, 0.97, 0.90, 1.12, 1.04, 0.77, 0.23, 0.62, 0.34],
    }
    for beta, factors in printed.items():
        assert [round(phi, 2) for phi in resistance_factors(beta).values()] == factors


@pytest.mark.parametrize(
    ("name", "curve", "ductility", "ratio"),
    [
        ("Elastic, plastic, then brittle", [(0, 0), (1, 10), (4, 10), (4, 0)], 4, 1),
        ("Softening", [(0, 0), (1, 10), (11, 0)], 3, 23 / 25),
        ("Dip and recovery", [(0, 0), (1, 10), (1, 6), (3, 10), (3, 5), (9, 5)], 3, 21 / 25),
    ],
)
def test_curves_with_known_answers(name, curve, ductility, ratio, verify):
    found = behaviour(curve, 0.8)
    assert (found.bound, found.past_peak) == (False, True)
    verify(PART, f"{name}: ductility", "geometry of the curve", ductility, found.ductility, 1e-9)
    verify(
        PART, f"{name}: residual ratio", "geometry of the curve", ratio, found.residual_ratio, 1e-9
    )


def test_a_push_that_ends_early_gives_bounds():
    found = behaviour([(0, 0), (1, 10), (2, 10)], 0.8)
    assert (found.ductility, found.bound, found.past_peak) == (2, True, False)


@pytest.mark.parametrize(("least", "verdict"), [(0.8, True), (0.9, None)])
def test_a_bound_on_the_residual_ratio_passes_only_if_the_unseen_fall_cannot_undo_it(
    least, verdict
):
    curve = [(0, 0), (1, 10), (3, 10), (4, 10)]
    pushes = [ModalPush(d, 1.0, 0.9, "collapsed", "", curve, [0] * 4, []) for d in "xy"]
    context = Context(
        platform="p", site="s", assumptions=[], published={}, versions={}, input_hashes={}
    )
    x = summarise(context, Reliability(least_residual_ratio=least), pushes, None)["directions"]["x"]
    assert (x["residual_ratio"], x["verdicts"]["residual_ratio"]) == (1, verdict)
    # The same frame, had the push gone on at just over the collapse ratio.
    assert behaviour([*curve[:3], (3, 8.1), (30, 8.1)], 0.8).residual_ratio < 0.9


@pytest.mark.usefixtures("engine")
def test_an_elastic_modal_push_gives_back_the_mode(verify):
    model = lrfd_model(shipped("sp2"), "y", tolerance_m=1e-8)
    # Soil that gravity has loaded is stiffer one way than the other, and so has no exact modes.
    model = replace(model, gravity=0 * model.gravity)
    frequency, shape, share = sway_mode(model)
    assert share > 0.5
    # SP2's first mode is along x, so the mode for y is not number one.
    assert frequency > 1.1 * in_child(lambda: modes(model)).frequencies[0]
    rest, pushed = (
        np.array(
            in_child(
                lambda a=a: push(model, Path(lambda _: a * model.mass * shape, [1.0]), True)
            ).shape_m
        )
        for a in (0.0, 0.01)
    )
    moved, deck, middle = (pushed - rest)[:, 1], model.watched, model.mesh.joints["A1-2"]
    period = 2 * np.pi * np.sqrt(moved[deck] / (0.01 * shape[deck, 1]))
    verify(
        PART, "Elastic modal push, period [s]", "eigenvalue analysis", 1 / frequency, period, 0.01
    )
    answer = shape[middle, 1] / shape[deck, 1]
    verify(
        PART,
        "Elastic modal push, mid-height over deck sway",
        "mode shape",
        answer,
        moved[middle] / moved[deck],
        0.01,
    )


@pytest.mark.parametrize("count", [6, 2], ids=["all modes", "missing mass"])
@pytest.mark.usefixtures("engine")
def test_the_base_shear_of_a_two_mass_frame(count, verify):
    joints, mass = {"a": (0, 0, 0), "b": (0, 0, 4), "c": (0, 0, 8)}, 5e4
    light = TUBE | {"density_kg_m3": 1}
    platform = frame(joints, ["ab", "bc"], ["a"], light, "leg", masses_kg={"b": mass, "c": mass})
    model = weightless(
        platform,
        supports={"b": (0, 0, 0, 1, 1, 1), "c": (0, 0, 0, 1, 1, 1)},
        bow=0,
        elements=4,
        tolerance_m=1e-10,
    )
    spectrum = Spectrum(ground_g=0.2, soil_factor_s=0.5)
    omega = np.sqrt(12 * E * INERTIA / 4**3 / mass) * np.array([0.618, 1.618])
    sa = 0.2 * 9.81 * np.minimum(np.minimum(20 * 2 * np.pi / omega, 2.5), 0.5 * omega / (2 * np.pi))
    answer = np.linalg.norm(2 * mass * np.array([0.9472, 0.0528]) * sa)
    gravity, peaks = in_child(
        lambda: spectral_actions(model, modes(model, count), lambda t: api_spectrum(spectrum, t))
    )
    case = f"Two-storey shear frame, base shear from {count} modes [N]"
    verify(PART, case, "its two closed-form modes", answer, peaks[0].base[0], 0.01)
    assert np.abs(gravity.base).max() < 1


@pytest.mark.usefixtures("engine")
def test_ductility_holds_on_a_finer_mesh_and_step(verify):
    case = shipped("sp2").model_copy(update={"pushover": Pushover(drift=0.03)})
    finer = {"elements": 8, "fibres": 24, "pile_element_diameters": 0.5, "tolerance_m": 1e-5}
    fine = with_solver(case, engine="numba", **finer).model_copy(
        update={"pushover": case.pushover.model_copy(update={"step": 0.02})}
    )
    pushes = [modal_push(each, "x") for each in (fine, case)]
    answer, ours = (behaviour(each.curve[:-1], 0.8) for each in pushes)
    assert ours.past_peak
    assert not ours.bound
    assert pushes[1].failures[0].mode == "buckling"
    assert 0 < max(pushes[1].base_m) < ours.yield_point[0]
    source = "8 elements, 24 fibres, half the step"
    verify(PART, "SP2 along x, ductility", source, answer.ductility, ours.ductility, 0.05)
    verify(
        PART,
        "SP2 along x, residual ratio",
        source,
        answer.residual_ratio,
        ours.residual_ratio,
        0.05,
    )


def test_nominal_strengths_match_worked_values():
    assert strength.column_strength(SECTION, 16) == pytest.approx(14.28e6, rel=1e-3)
    assert strength.bending_strength(SECTION) == pytest.approx(0.960 * 4.199e6, rel=1e-3)


def test_eq_1_by_hand():
    rest = [0.0] * 4
    brace = SteelDemand(
        "brace", 20.0, SECTION, [[-1e6, *rest], [3e6, *rest], [2e6, *rest], [0.0, *rest]]
    )
    slices = [("clay", 1.0, 4e6, 1e6), ("sand", 2.0, 2e6, 1e6)]
    pile = SoilDemand(
        "pile", SECTION, "sand", 1e6, slices, [[-1e6, 0, 0], [2e6, 4e5, 0], [0, 0, 0], [0, 0, 0]]
    )
    phi = dict.fromkeys(ELEMENTS, 0.5) | {"pile axial, clay": 1.0}
    found = utilisations(Demands({}, {}, [brace], [pile]), {"x": 1, "y": 2}, phi, Reliability())
    assert {row.check: row.utilisation for row in found} == pytest.approx(
        {
            "buckling and bending": (1.1e6 + 5e6) / (0.5 * 14.28e6),
            "soil, push": (1.1e6 + 2e6) / 5.5e6,
            "soil, pull": (2e6 - 0.9e6) / 5e6,
            "soil, lateral": 4e5 / 1e6,
        },
        rel=1e-3,
    )
    weaker = replace(
        pile, slices=[("clay", 100.0, 1e6, 1e6)], actions=[[0, 0, 0], [0, 1e4, 0], [0] * 3, [0] * 3]
    )
    lateral = utilisations(Demands({}, {}, [], [weaker]), {"x": 1, "y": 1}, phi, Reliability())[0]
    assert lateral.utilisation == pytest.approx(1e4 / (2 * 0.960 * 4.199e6 / 100), rel=1e-3)


def test_every_brace_and_pile_is_checked_and_the_piles_carry_the_platform():
    case = shipped("sp1")
    demands = design_demands(case, Spectrum(ground_g=0.1))
    braces = {name for name, member in case.platform.members.items() if member.role == "brace"}
    assert {demand.part for demand in demands.steel} == braces | set(case.platform.piles)
    gravity, along_x = np.array([pile.actions[:2] for pile in demands.soil]).transpose(1, 0, 2)
    assert gravity[:, 0].sum() == pytest.approx(lrfd_model(case, "x").gravity.sum(), rel=0.02)
    assert along_x[:, 0].min() > 1e5
