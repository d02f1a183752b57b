"""The structural analyses of a life study."""

from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.config.life import Crack, Fatigue, Strength, StrengthCase, Transfer, TransferCase
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment, Sea
from jacketrisk.config.solver import Solver
from jacketrisk.engine.harmonic import harmonic_end_forces, linearised
from jacketrisk.engine.modal import modes
from jacketrisk.engine.model import assemble
from jacketrisk.fatigue.climate import Climate, State
from jacketrisk.fatigue.crack import equivalent_dent
from jacketrisk.methods.life.lives import cracked_spot, hot_spots, joints_as_found
from jacketrisk.methods.life.plastic import plastic_function
from jacketrisk.methods.life.sampled import CrackPlace, cracked, legs, sampled, variables
from jacketrisk.methods.life.strength import Trial, analyse, realization
from jacketrisk.methods.life.transfer import LinearPlatform, nominal
from jacketrisk.sea.stokes import linear_wavenumber
from jacketrisk.structure.sections import SteelFactors, cross_section, member_section
from tests.support import (
    INERTIA,
    PLASTIC,
    SQUASH,
    TUBE,
    D,
    E,
    frame,
    in_child,
    nodal,
    on_engine,
    push_over,
    tiny_case,
    weightless,
    with_solver,
)

STUB = {"a": (0, 0, 0), "b": (0, 0, 0.5)}
SECTION = cross_section(frame(STUB, ["ab"], ["a"]), "tube", "brace", SteelFactors())


def test_a_vanishing_crack_leaves_eq_4(verify):
    actions = np.array([0.3 * SQUASH, 0.3 * PLASTIC, 0.4 * PLASTIC])
    ours, answer = plastic_function(replace(SECTION, dent_ratio=1e-12), actions), -0.39101
    assert plastic_function(SECTION, actions) == pytest.approx(answer, abs=1e-5)
    case = "Plastic function at zero crack depth, N/Np 0.3, M/Mp 0.5"
    verify("Life extension", case, "Eq 4 of the paper", answer, ours, 1e-4)
    deeper = [plastic_function(replace(SECTION, dent_ratio=r), actions) for r in (1e-4, 1e-2, 0.1)]
    assert ours < deeper[0] < deeper[1] < deeper[2]


@pytest.mark.parametrize(("n", "towards", "across"), [(0.3, 0.6, 0), (-0.3, 0.5, 0.5)])
@pytest.mark.usefixtures("engine")
def test_a_cracked_section_is_plastic_when_a_fibre_section_is(n, towards, across, verify):
    dent = {"depth_m": 0.05 * D, "length_m": 0.499, "facing": (1, 0, 0)}
    platform = frame(STUB, ["ab"], ["a"], damage={"ab": {"dents": [dent]}})
    model = weightless(platform, bow=0, hardening=1e-4, collapse_drift=0.004, tolerance_m=1e-7)
    loads = nodal(model, b=(0, 0, n * SQUASH, across * PLASTIC, -towards * PLASTIC))
    answer = push_over(model, loads).levels[-2][0]
    factors = np.linspace(0.5, 1.5, 101)
    actions = np.outer(factors, [n * SQUASH, across * PLASTIC, towards * PLASTIC])
    ours = np.interp(0, plastic_function(replace(SECTION, dent_ratio=0.05), actions), factors)
    case = f"Load factor at Gamma = 0, 14% of the ring lost, N/Np {n}, M/Mp {towards} and {across}"
    verify("Life extension", case, "fibre section", answer, ours, 0.02)


@pytest.mark.parametrize(("lost", "n"), [(0.036, 0.0), (0.036, 0.6), (0.2, 0.0), (0.2, 0.3)])
def test_the_cracked_plastic_surface_is_that_of_a_thin_ring_without_its_arc(lost, n, verify):
    """Stress blocks on the ring that is left give M / Mp = cos(pi n / 2 + a / 2) - sin(a) / 2."""
    half_arc = np.pi * lost
    answer = np.cos(np.pi * n / 2 + half_arc / 2) - np.sin(half_arc) / 2
    section, moments = replace(SECTION, dent_ratio=equivalent_dent(lost)), np.linspace(0, 1, 401)
    actions = np.column_stack([np.full(401, n * SQUASH), 0 * moments, moments * PLASTIC])
    gamma = plastic_function(section, actions)
    case = f"Plastic moment over Mp with {lost:.1%} of the ring cracked, N/Np {n}"
    verify("Life extension", case, "stress blocks", answer, np.interp(0, gamma, moments), 0.01)


@pytest.mark.usefixtures("engine")
def test_a_mass_on_a_cantilever_is_amplified_as_an_oscillator(verify):
    light = TUBE | {"density_kg_m3": 1.0}
    platform = frame({"a": (0, 0, 0), "b": (0, 0, 5)}, ["ab"], ["a"], light, masses_kg={"b": 1e4})
    model = linearised(assemble(platform, None, Solver(**on_engine(bow=0))))
    natural = np.sqrt(3 * E * INERTIA / 125 / 1e4) / (2 * np.pi)
    ratios = np.array([0.01, 0.5, 1.0, 2.0])
    loads = np.array([nodal(model, b=(1e3,))] * 4) * 1j
    found = in_child(lambda: modes(model, 2))
    moments = in_child(lambda: harmonic_end_forces(model, found, 0.05, ratios * natural, loads))[2]
    answer = -5e3j / (1 - ratios**2 + 0.1j * ratios)
    assert moments[:, 0, 0, 1] == pytest.approx(answer, rel=0.02)
    case, ours = "Root moment of a cantilever at resonance [N m]", abs(moments[2, 0, 0, 1])
    verify("Fatigue", case, "damped oscillator", abs(answer[2]), ours, 0.01)


@pytest.mark.usefixtures("engine")
def test_a_submerged_stub_has_the_bending_stress_of_its_inertia_load(verify):
    """A level cantilever off a stiff post, across the waves, feels their circular acceleration."""
    platform = Platform(
        sections={"tube": TUBE, "post": {"diameter_m": 3.0, "thickness_m": 0.2}},
        joints_m={"foot": (0, 0, -20), "top": (0, 0, -12), "tip": (0, 4, -12)},
        members={
            "post": {"joints": ("foot", "top"), "section": "post", "role": "leg"},
            "stub": {"joints": ("tip", "top"), "section": "tube"},
        },
        fixed=["foot"],
    )
    inertia = {"drag": 0, "inertia": 2}
    transfer = Transfer(frequencies=12, highest_hz=0.3, smooth=inertia, elements=4)
    site = Environment(sea=Sea(depth_m=20))
    case = TransferCase(platform=platform, environment=site, transfer=transfer, headings_deg=[0])
    stresses = LinearPlatform(with_solver(case)).stresses(0.0)
    _, in_plane, out_of_plane = nominal([stresses], "top")["stub"][:, 0, 5]
    omega = 2 * np.pi * stresses.frequencies_hz[5]
    k = linear_wavenumber(omega, 20)
    load = 2 * 1025 * np.pi / 4 * D**2 * omega**2 / np.sinh(20 * k)
    per_load = 4**2 / 2 * D / 2 / INERTIA / 1e6
    case, answer = "Stress in a submerged cantilever [MPa/m]", load * np.cosh(8 * k) * per_load
    verify("Fatigue", case, "Airy wave and Morison's inertia", answer, abs(out_of_plane), 0.01)
    assert abs(in_plane) == pytest.approx(load * np.sinh(8 * k) * per_load, rel=0.01)
    assert abs(np.angle(in_plane / out_of_plane)) == pytest.approx(np.pi / 2, abs=0.01)


@pytest.fixture(scope="module")
def tiny():
    case = tiny_case()
    transfer = Transfer(frequencies=12, elements=2)
    linear = LinearPlatform(
        TransferCase(
            platform=case.platform, environment=case.environment, transfer=transfer, headings_deg=[]
        )
    )
    return case.platform, [linear.stresses(30.0)]


def worst(tiny, hs=2.0, share=1.0, joint="A1-1", **settings):
    platform, stresses = tiny
    sea = Climate([State(30.0, 5.0, hs, share)], 1.0, None)
    spots = hot_spots(platform, stresses, sea, Fatigue(**settings))
    assert [s.damage_per_year for s in spots] == pytest.approx(
        sorted((s.damage_per_year for s in spots), reverse=True), rel=1e-3
    )
    return cracked_spot(platform, spots, Crack(joint=joint, member="A1-0/A1-1"))


def test_damage_follows_the_s_n_slope_and_the_joints_details(tiny):
    spot = worst(tiny)
    assert (spot.joint, spot.side) == ("A1-1", "chord")
    damage = spot.damage_per_year
    assert worst(tiny, 4.0, 0.5).damage_per_year == pytest.approx(damage * 2**4.38 / 2)
    assert worst(tiny, curve="api_x_prime").damage_per_year > damage
    can = {"can_thickness_m": {"A1-1": 0.05}}
    plain = worst(tiny, thickness_correction=False, **can).damage_per_year
    assert plain < 0.9 * damage
    assert worst(tiny, **can).damage_per_year == pytest.approx(plain * 2 ** (4.38 / 4))
    assert worst(tiny, grout_credit=True).damage_per_year == damage
    platform = tiny_case({"damage": {"A1-0/A1-1": {"wall_loss_m": 0.005}}}).platform
    assert joints_as_found(platform, Fatigue())["A1-1"].chords[0].thickness == pytest.approx(0.02)


def test_each_leg_has_a_diameter_and_a_wall_of_its_own():
    platform, scatter = tiny_case().platform, Strength().variables
    assert " ".join(variables(platform, scatter)) == "E Fy D1 D2 D3 D4 t1 t2 t3 t4"
    changed, steel = sampled(platform, scatter, np.array([1.0, -1, 0, 2, 0, 0, 0, 0, -3, 0]))
    tubes = [member_section(changed, leg[-1], steel).tubes[0] for leg in legs(platform)]
    assert [tube.diameter for tube in tubes] == pytest.approx([1, 1.01, 1, 1])
    assert [tube.thickness / 0.025 for tube in tubes] == pytest.approx([1, 1, 0.97, 1])
    assert (tubes[0].modulus, tubes[0].yield_stress) == pytest.approx((1.05 * E, 0.94 * 345e6))
    dent = cracked(platform, CrackPlace("A1-0/A1-1", "A1-1", (1, 0, 0)), 0.01).damage["A1-0/A1-1"]
    assert dent.dents[0].position == 1


def test_a_pile_inside_a_leg_keeps_its_sizes():
    loose = tiny_case({"jacket.foundation.ungrouted": "pile"}).platform
    assert legs(loose) == legs(tiny_case().platform)


def monopod(**settings):
    platform = frame(
        {"a": (0, 0, -20), "b": (0, 0, 8)},
        ["ab"],
        ["a"],
        {"diameter_m": 2.0, "thickness_m": 0.03},
        "leg",
        deck={"joints": ["b"], "mass_kg": 1e3, "centre_m": (0, 0, 9), "size_m": (2, 2)}
        | {"underside_m": 12, "top_m": 13},
    )
    site = Environment(sea=Sea(depth_m=20, design_height_m=8))
    return StrengthCase(platform=platform, environment=site, **settings)


@pytest.mark.usefixtures("engine")
def test_a_monopod_is_plastic_at_the_moment_of_statics_and_sooner_with_a_crack(verify):
    case, place = monopod(solver=on_engine(collapse_drift=0.2)), CrackPlace("ab", "a", (-1, 0, 0))
    trial = Trial(8.0, 0.0, 0.0, [0.0] * 4)
    model = (platform := realization(case, place, trial)).model
    moment = platform.static_load(8.0)[:, 0] @ (model.mesh.xyz[:, 2] + 20)
    plastic = 0.97 * model.mesh.elements[0].section.plastic_moment
    intact, dented = (analyse(case, place, replace(trial, dent_m=d)) for d in (0.0, 0.04))
    assert (intact.outcome, intact.part) == ("stable", "ab")
    assert intact.section_gamma == pytest.approx(moment / plastic - 1, abs=0.003)
    alpha = np.arccos(1 - 2 * 0.02)
    left = np.cos(alpha / 2) - np.sin(alpha) / 2
    assert intact.factor == pytest.approx(plastic / moment, rel=0.02)
    case = "Load factor that makes a cracked monopod plastic"
    verify("Life extension", case, "statics", left * plastic / moment, dented.factor, 0.02)
    assert dented.gamma > intact.gamma


def test_a_collapse_before_any_hinge_counts_and_a_dead_solver_does_not():
    place, trial = CrackPlace("ab", "a", (-1, 0, 0)), Trial(8.0, 0.0, 0.0, [0.0] * 4)
    fell = analyse(monopod(solver=Solver(collapse_drift=0.0005)), place, trial)
    assert (fell.outcome, fell.part, fell.failed) == ("collapsed", None, False)
    assert fell.section_gamma < 0 < fell.gamma
    dead = analyse(monopod(solver=Solver(timeout_s=1e-6)), place, trial)
    assert (dead.outcome, dead.failed) == ("crashed", True)


def test_a_cracked_section_that_is_not_the_first_has_the_limit_of_statics(verify):
    """A slender post on a stout one hinges long before the crack at the stout one's foot."""
    platform = Platform(
        sections={
            "stout": {"diameter_m": 2.0, "thickness_m": 0.03},
            "slender": {"diameter_m": 1.0, "thickness_m": 0.012},
        },
        joints_m={"a": (0, 0, -20), "b": (0, 0, -8), "c": (0, 0, 8)},
        members={
            "ab": {"joints": ("a", "b"), "section": "stout", "role": "leg"},
            "bc": {"joints": ("b", "c"), "section": "slender", "role": "leg"},
        },
        fixed=["a"],
        deck=monopod().platform.deck.model_copy(update={"joints": ["c"]}),
    )
    solver = Solver(engine="numba", collapse_drift=0.04)
    case = monopod(solver=solver).model_copy(update={"platform": platform})
    place, trial = CrackPlace("ab", "a", (-1, 0, 0)), Trial(8.0, 0.0, 0.04, [0.0] * 4)
    first, section, fall = (
        analyse(case, place, replace(trial, limit=limit))
        for limit in ("main", "section", "collapse")
    )
    model = (loaded := realization(case, place, trial)).model
    moment = loaded.static_load(8.0)[:, 0] @ (model.mesh.xyz[:, 2] + 20)
    alpha = np.arccos(1 - 2 * 0.02)
    left = 0.97 * (np.cos(alpha / 2) - np.sin(alpha) / 2)
    answer = left * model.mesh.elements[0].section.plastic_moment / moment
    name = "Load factor of a cracked section that another member precedes"
    verify("Life extension", name, "statics", answer, section.factor, 0.02)
    assert (first.part, fall.outcome) == ("bc", "collapsed")
    assert first.factor < fall.factor < 1.2 * first.factor < section.factor


def test_the_design_wave_bends_a_submerged_stub_by_its_drag(verify):
    """In a strong current and next to no wave, a level cantilever carries a uniform load."""
    platform = Platform(
        sections={"tube": TUBE, "post": {"diameter_m": 3.0, "thickness_m": 0.2}},
        joints_m={"foot": (0, 0, -20), "top": (0, 0, -12), "tip": (0, 4, -12)},
        members={
            "post": {"joints": ("foot", "top"), "section": "post", "role": "leg"},
            "stub": {"joints": ("tip", "top"), "section": "tube"},
        },
        fixed=["foot"],
        deck=monopod().platform.deck.model_copy(update={"joints": ["top"]}),
    )
    current = [{"above_seabed": z, "speed_m_s": 2.0} for z in (0, 1)]
    drag = {"drag": 1.0, "inertia": 1.0}
    sea = Sea(depth_m=20, design_height_m=0.1, current=current, blockage=1, smooth=drag)
    case = TransferCase(
        platform=platform,
        environment=Environment(sea=sea),
        solver=Solver(engine="numba"),
        headings_deg=[],
    )
    stresses = LinearPlatform(case, storm=True).in_design_wave(0.0)
    ours = abs(nominal([stresses], "top")["stub"][2, 0, 0])
    answer = 1025 / 2 * D * 2.0**2 * 4**2 / 2 * D / 2 / INERTIA / 1e6
    verify("Fatigue", "Stress in a cantilever in a current [MPa]", "drag", answer, ours, 0.02)
