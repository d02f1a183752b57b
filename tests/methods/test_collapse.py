"""The search for collapse on real nonlinear models."""

import numpy as np
import pytest

from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.wave.incremental import dynamic_analysis, static_analysis
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from jacketrisk.methods.wave.summary import first_failure
from jacketrisk.studies.project import load_studies
from tests.support import ROOT, changed, tiny_case, with_solver

FINE_SOLVER = {
    "elements": 8,
    "fibres": 32,
    "integration_points": 4,
    "pile_element_diameters": 0.5,
    "strip_m": 0.25,
    "corotational": "all",
    "tolerance_m": 1e-6,
}
SOURCE = "8 elements, 32 fibres, piles and strips 2 to 4 times finer, tolerance 1e-6"
STRONG = {"sections.brace.thickness_m": 0.03, "sections.brace.diameter_m": 0.6}
SOFT = {
    "kind": "clay",
    "bottom_m": 10,
    "submerged_weight_n_m3": 4000,
    "shear_strength_pa": 4000,
    "strain_50": 0.005,
}


def resolved(run):
    assert run.collapse.height_m == run.collapse.upper_m
    assert not run.collapse.censored
    return run.collapse.height_m


@pytest.mark.usefixtures("engine")
def test_the_shipped_settings_agree_with_much_finer_ones_on_a_small_jacket(verify):
    shipped = Realization(tiny_case())
    steps = {"time_history": {"steps_per_period": 300}}
    fine = Realization(tiny_case(solver=FINE_SOLVER | {"engine": "numba"}, analysis=steps))
    static, fine_static = static_analysis(shipped), static_analysis(fine)
    case = "Small jacket, brace buckling, {} collapse height [m]"
    verify("Collapse", case.format("static"), SOURCE, resolved(fine_static), resolved(static), 0.01)
    answer, ours = (
        resolved(dynamic_analysis(fine, fine_static)),
        resolved(dynamic_analysis(shipped, static)),
    )
    verify("Collapse", case.format("dynamic"), f"{SOURCE}, 300 steps a period", answer, ours, 0.01)


@pytest.mark.usefixtures("engine")
def test_the_shipped_settings_agree_with_much_finer_ones_on_the_stand_in(verify):
    study = load_studies(ROOT / "config" / "config.yaml", ROOT, "wave")["wave"]
    case = WaveCase.model_validate_json(study.inputs["model"])
    case = with_solver(case, joints="rigid", local_failure=False)  # those have tests of their own
    # The finer model is the answer for both engines, and would take OpenSees minutes.
    fine, case = with_solver(case, engine="numba", **FINE_SOLVER), with_solver(case)
    answer, ours = (resolved(static_analysis(Realization(c))) for c in (fine, case))
    verify("Collapse", "SPD2 stand-in, static collapse height [m]", SOURCE, answer, ours, 0.01)


@pytest.mark.usefixtures("engine")
def test_one_continued_analysis_agrees_with_one_from_rest_for_each_height(verify):
    answer, ours = (
        resolved(static_analysis(Realization(tiny_case(analysis={"search": search}))))
        for search in ("stepped", "guided")
    )
    verify(
        "Collapse",
        "Continued static path, collapse height [m]",
        "each height from rest",
        answer,
        ours,
        0.01,
    )


def transformed(case, matrix, heading):
    """Return the case with its plan multiplied by a matrix."""
    data, matrix = case.model_dump(), np.array(matrix)
    platform = data["platform"]
    platform["joints_m"] = {n: (*matrix @ p[:2], p[2]) for n, p in platform["joints_m"].items()}
    for pile in platform["piles"].values():
        pile["batter"] = tuple(matrix @ pile["batter"])
    deck = platform["deck"]
    deck["centre_m"] = (*matrix @ deck["centre_m"][:2], deck["centre_m"][2])
    deck["size_m"] = tuple(np.abs(matrix @ deck["size_m"]))
    return WaveCase.model_validate(changed(data, {"analysis.heading_deg": heading}))


def renumbered(case):
    data = case.model_dump()
    for key in ("joints_m", "members", "piles"):
        data["platform"][key] = dict(reversed(data["platform"][key].items()))
    for member in data["platform"]["members"].values():
        member["joints"] = member["joints"][::-1]
    return WaveCase.model_validate(data)


@pytest.mark.usefixtures("engine")
def test_turning_mirroring_and_renumbering_change_nothing(verify):
    lopsided = {"jacket.top_size_m": [9, 7], "deck.size_m": [13, 11], "deck.centre_m": [1, 0.5, 12]}
    case = tiny_case(lopsided, analysis={"heading_deg": 20})

    def results(variant):
        realization = Realization(variant)
        static = static_analysis(realization)
        return {
            "static collapse height [m]": resolved(static),
            "dynamic collapse height [m]": resolved(dynamic_analysis(realization, static)),
            "pushover capacity [N]": reserve_strength(realization).capacity_n,
        }

    original = results(case)
    for name, variant in {
        "Turned 90 degrees": transformed(case, [[0, -1], [1, 0]], 110),
        "Mirrored": transformed(case, [[1, 0], [0, -1]], -20),
        "Renumbered": renumbered(case),
    }.items():
        for key, ours in results(variant).items():
            verify(
                "Symmetry", f"{name}, {key}", "the original platform", original[key], ours, 0.005
            )


@pytest.mark.parametrize(
    ("platform", "site", "modes"),
    [
        ({}, {}, {"brace buckling"}),
        (
            STRONG | {"sections.leg.thickness_m": 0.005},
            {},
            {"leg crushing", "leg buckling", "leg plastic hinge"},
        ),
        (STRONG | {"sections.pile.thickness_m": 0.008}, {}, {"pile plastic hinge"}),
        (
            STRONG
            | {"jacket.foundation.segments.0.length_m": 16, "jacket.foundation.plugged": True},
            {"soil.layers.1.grade": "very_dense"},
            {"soil pull-out"},
        ),
        (
            STRONG
            | {"sections.pile.thickness_m": 0.06, "jacket.foundation.segments.0.length_m": 60},
            {"soil.layers.0": SOFT | {"bottom_m": 16}, "soil.layers.1.bottom_m": 70},
            {"soil lateral failure"},
        ),
    ],
    ids=["braces", "legs", "pile steel", "pull-out", "lateral soil"],
)
def test_the_weakest_mode_is_the_one_found(platform, site, modes):
    run = static_analysis(Realization(tiny_case(platform, site)))
    assert resolved(run) > 0
    assert first_failure(run) in modes
    assert run.failures[0].shear_n < 1.1 * run.collapse.shear_n


def test_a_platform_that_outlasts_the_highest_wave_is_censored():
    realization = Realization(tiny_case(analysis={"max_height_m": 10}))
    static = static_analysis(realization)
    for run in (static, dynamic_analysis(realization, static)):
        assert (run.collapse.height_m, run.collapse.censored) == (10, True)


@pytest.mark.parametrize(
    ("variable", "sign"),
    [("drag", -1), ("growth", -1), ("brace_yield", 1), ("modulus", 1)],
)
def test_a_variable_moves_the_reserve_strength_the_right_way(variable, sign):
    low, high = (reserve_strength(Realization(tiny_case(), {variable: f})).rsr for f in (0.7, 1.4))
    assert sign * (high / low - 1) > 0.01


def test_the_other_variables_reach_the_model():
    base = Realization(tiny_case())

    def ratio(variable, read):
        return read(Realization(tiny_case(), {variable: 1.5}).model) / read(base.model)

    assert ratio("weight", lambda m: m.mass[m.watched, 0]) == pytest.approx(1.5)
    assert ratio("inertia", lambda m: m.strips.inertia.sum()) == pytest.approx(1.5)
    for index in (0, -1):  # a leg and a pile
        assert ratio(
            "leg_yield", lambda m, i=index: m.mesh.elements[i].section.squash_load
        ) == pytest.approx(1.5)
    assert ratio(
        "strain_50", lambda m: m.piles[0].springs[0].lateral.displacement[0]
    ) == pytest.approx(1.5)
    assert ratio("shear_strength", lambda m: m.piles[0].springs[0].lateral.resistance[-1]) > 1.4
    assert ratio("soil_weight", lambda m: m.piles[0].pull_capacity) > 1.05
