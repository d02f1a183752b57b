from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from jacketrisk.config.ida import IdaCase, Tracing
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.engine.earthquake import shake
from jacketrisk.engine.modal import modes
from jacketrisk.ground.records import Record
from jacketrisk.methods.ida.analysis import Shaker, ida_model, sway_periods
from jacketrisk.methods.ida.hunt import Curve
from jacketrisk.methods.ida.rates import direction_block, sac_fema_rate
from jacketrisk.methods.ida.records import STATES, Capacity, Run, Trace
from jacketrisk.studies.project import load_studies
from tests.support import (
    INERTIA,
    PLASTIC,
    ROOT,
    TUBE,
    E,
    frame,
    in_child,
    on_engine,
    sea,
    tiny_case,
)

PART = "Earthquake"


def rumble(seconds=6.0, seed=1):
    time, rng = np.arange(0, seconds, 0.01), np.random.default_rng(seed)
    waves = sum(np.sin(2 * np.pi * f * time + rng.uniform(0, 7)) for f in np.linspace(0.4, 4, 25))
    return Record("rumble", 0.01, (0.02 * waves * np.sin(np.pi * time / seconds) ** 2).tolist())


def tiny(**shaking):
    case = tiny_case()
    return IdaCase(
        platform=case.platform,
        environment=case.environment,
        solver=on_engine(tolerance_m=1e-5),
        shaking=shaking,
    )


@pytest.mark.parametrize(
    ("name", "b", "sa_g", "betas", "answer"),
    [
        ("X IO", 1.47, 0.22, (0.42, 0.52, 0.105, 0.13), 0.03426),
        ("X CP", 1.47, 1.35, (0.44, 0.65, 0.11, 0.163), 3.30e-4),
        ("Y IO", 1.59, 0.42, (0.4, 0.58, 0.1, 0.145), 5.63e-3),
        ("Y CP", 1.59, 2.58, (0.36, 0.3, 0.09, 0.075), 2.57e-5),
    ],
)
def test_eq_3_10_on_the_papers_inputs(name, b, sa_g, betas, answer, verify):
    ours = sac_fema_rate(
        1.96e-4, 2.73, b, sa_g, dict(zip(("rd", "rc", "ud", "uc"), betas, strict=True), uh=0.65)
    )
    verify(
        PART,
        f"SAC/FEMA rate, {name} [1/year]",
        "Eq 3.10 worked from the paper's Table 4.2",
        answer,
        ours,
        0.003,
    )


@pytest.mark.parametrize("direction", ["x", "y"])
@pytest.mark.usefixtures("engine")
def test_equal_support_motions_give_the_uniform_response(direction, verify):
    """The same shaking, once as inertia loads and once as motion of every spring and dashpot."""
    shaker = Shaker(
        tiny(excitation="uniform", damping_ratio=0, steps_per_period=100), direction, rumble(), 0.8
    )
    uniform = shaker.ground_motion(shaker.free_field(0.5))
    count = sum(len(pile.springs) for pile in shaker.model.piles)
    moved = replace(
        uniform,
        reference=0 * uniform.reference,
        supports=np.tile(uniform.reference[:, None], count),
    )
    model = replace(shaker.model, linear_parts=frozenset(shaker.model.mesh.parts))
    answer, ours = (max(in_child(lambda m=m: shake(model, m)).drifts) for m in (uniform, moved))
    verify(
        PART,
        f"Equal support motions along {direction}, drift",
        "uniform excitation",
        answer,
        ours,
        0.01,
    )


@pytest.mark.usefixtures("engine")
def test_a_weak_record_gives_the_modal_answer(verify):
    case = tiny(excitation="uniform", dashpots=False, damping_ratio=0.05)
    case = case.model_copy(update={"solver": case.solver.model_copy(update={"tolerance_m": 1e-8})})
    model = ida_model(case, "x")
    # Soil that gravity has loaded is stiffer one way than the other, and so has no exact modes.
    model = replace(model, gravity=0 * model.gravity)
    found = in_child(lambda: modes(model, 2))
    shaker = Shaker(case, "x", rumble(), 1 / found.frequencies[0])
    linear = replace(model, linear_parts=frozenset(model.mesh.parts))
    ours = in_child(
        lambda: shake(linear, shaker.ground_motion(shaker.free_field(0.005)))
    ).response.displacement_m
    # This jacket's two lowest modes sway along its diagonals.
    sway = 0
    for frequency, shape in zip(found.frequencies, found.shapes, strict=True):
        factor = (shape[:, 0] @ model.mass[:, 0]) / (shape**2 * model.mass).sum()
        pseudo = 9.81 * 0.005 / shaker.unscaled_sa_g * rumble().oscillator(1 / frequency)[:600]
        sway = sway + factor * shape[model.watched, 0] * pseudo / (2 * np.pi * frequency) ** 2
    case = "Weak record on a piled jacket, deck sway [m]"
    verify(PART, case, "sum of its two sway modes", np.abs(sway).max(), ours, 0.03)


def test_site_response_reaches_the_platform():
    """A column as stiff as its rock passes the record up unchanged; real soil does not."""
    case = tiny(dashpots=False)
    layers = [
        layer.model_copy(update={"shear_wave_m_s": 3000.0})
        for layer in case.environment.soil.layers
    ]
    rock = case.environment.soil.rock.model_copy(update={"shear_wave_m_s": 3000.0})
    soil = case.environment.soil.model_copy(update={"layers": layers, "rock": rock})
    stiff = case.model_copy(
        update={"environment": case.environment.model_copy(update={"soil": soil})}
    )
    uniform = tiny(dashpots=False, excitation="uniform")
    on_rock, everywhere, on_soil = (
        Shaker(c, "x", rumble(3), 0.8).run(0.002, []).drift for c in (stiff, uniform, case)
    )
    assert on_rock == pytest.approx(everywhere, rel=0.03)
    assert on_soil > 1.5 * everywhere


@pytest.mark.usefixtures("engine")
def test_hunt_and_fill_finds_an_oscillators_capacity(verify):
    """A mass on a cantilever under a held ground acceleration, which doubles its static sway."""
    mass, height = 1e5, 5.0
    deck = {
        "joints": ["b"],
        "mass_kg": mass,
        "centre_m": (0, 0, height + 0.02),
        "size_m": (0.1, 0.1),
    }
    deck |= {"underside_m": height, "top_m": height + 0.1}
    joints = {"a": (0, 0, 0), "b": (0, 0, height)}
    platform = frame(
        joints, ["ab"], ["a"], TUBE | {"density_kg_m3": 1}, "leg", deck=deck, levels_m=[0, height]
    )
    shaking = {
        "excitation": "uniform",
        "damping_ratio": 0,
        "arias_kept": 1,
        "steps_per_period": 200,
    }
    solver = on_engine(bow=0, tolerance_m=1e-6, hardening=1e-4)
    case = IdaCase(
        platform=platform, environment={"sea": sea(storm_tide_m=0)}, solver=solver, shaking=shaking
    )
    shaker = Shaker(case, "x", Record("step", 0.002, [0.0] + [1.0] * 1000), sway_periods(case)["x"])
    curve = Curve(
        Tracing(
            hunt={"first_g": 0.1, "tolerance": 0.02, "analyses": 0},
            limit_states={"io_drift": 0.005, "cp_slope_ratio": 0.001},
        )
    )
    curve.trace(shaker.run)
    stiffness = 3 * E * INERTIA / height**3 - 1.2 * mass * 9.81 / height
    io = 0.005 * height * stiffness / 2 / (mass * 9.81) * shaker.unscaled_sa_g
    verify(
        PART,
        "Oscillator, Sa at 0.5% drift [g]",
        "twice the static sway",
        io,
        curve.capacity("io").sa_g,
        0.05,
    )
    # At the peak sway the load's work equals the elastic and plastic work, less that of the weight.
    sway, strength = 0.1 * height, PLASTIC / height
    work = strength * (sway - strength / stiffness / 2) - mass * 9.81 * sway**2 / (2 * height)
    cp = work / sway / (mass * 9.81) * shaker.unscaled_sa_g
    verify(
        PART,
        "Oscillator, Sa at 10% drift [g]",
        "energy balance",
        cp,
        curve.capacity("cp").sa_g,
        0.05,
    )


def traced(drift, collapses=lambda sa: False, fails=lambda sa: False, **hunt):
    def analyse(sa, _):
        outcome = "unconverged" if fails(sa) else "collapsed" if collapses(sa) else "stable"
        return Run(sa, sa, outcome, outcome, [drift(sa)])

    curve = Curve(Tracing(hunt=hunt))
    curve.trace(analyse)
    return curve


def through(*corners):
    return lambda sa: float(np.interp(sa, *np.array([(0, 0), *corners]).T))


def test_limits_by_drift_by_slope_and_by_collapse():
    straight = traced(lambda sa: sa / 20)
    assert [straight.capacity(s).sa_g for s in STATES] == pytest.approx([0.2, 2.0])
    assert len(straight.runs) == 12
    soft = traced(through((1, 0.02), (1.5, 0.12), (9, 2)), tolerance=0.02).capacity("cp")
    assert (soft.sa_g, "slope" in soft.reason) == (pytest.approx(1, rel=0.05), True)
    brittle = traced(lambda sa: sa / 200, lambda sa: sa > 1)
    assert 0.9 < brittle.capacity("io").sa_g == brittle.capacity("cp").sa_g <= 1


def test_a_curve_that_weaves_or_comes_back():
    weaving = traced(
        through((0.3, 0.006), (0.35, 0.03), (0.6, 0.008), (3, 0.05), (5, 0.2)), analyses=40
    )
    assert weaving.capacity("io").sa_g == pytest.approx(0.31, abs=0.05)
    assert weaving.capacity("cp").sa_g == pytest.approx(3.667, rel=0.02)
    back = traced(lambda sa: sa / 100, lambda sa: 1 < sa < 1.2 or sa > 3, analyses=30)
    assert back.capacity("cp").sa_g <= 1


def test_a_record_that_never_fells_the_platform_is_censored():
    found = traced(lambda sa: sa / 100).capacity("cp")
    assert (found.sa_g, found.censored) == (5, True)


def test_failed_runs_open_a_bracket_and_are_not_collapses():
    found = traced(lambda sa: sa / 100, lambda sa: sa > 2.5, lambda sa: 1 < sa <= 2.5).capacity(
        "cp"
    )
    assert found.sa_g <= 1 < 2.5 < found.upper_g
    found = traced(lambda sa: sa / 100, fails=lambda sa: sa > 1).capacity("cp")
    assert (found.censored, found.upper_g, found.upper_censored) == (False, 5, True)
    assert traced(lambda sa: sa, lambda sa: True).capacity("cp").sa_g == 0


def io_of(slopes):
    traces = []
    for slope in slopes:
        curve = traced(lambda sa, s=slope: s * sa)
        traces.append(Trace("r", "x", 2.8, 0.1, curve.runs, {s: curve.capacity(s) for s in STATES}))
    case = SeismicRiskCase(hazard={"period_s": 2.8, "power_law": {"k0": 1e-4, "k": 3}})
    return direction_block(case, traces)["io"]


def test_no_closed_form_is_given_where_most_records_are_censored():
    io = io_of([0.001] * 5 + [0.0025, 0.004])
    assert (io["censored"], io["no_fit"], io["sac_fema"], io["passes"]) == (5, None, None, True)


@pytest.mark.parametrize(("over_floor", "verdict"), [(0.99, False), (1.01, None)])
def test_no_failure_rests_on_shaking_beyond_the_soils_range(over_floor, verdict):
    reached = [0.3, 0.34, 0.37, 0.4, 0.43, 0.46, 0.49]
    runs, traces = traced(lambda sa: sa / 100).runs, []
    for sa in [*reached, 0.5, 0.5, 0.5]:
        capacity = Capacity(sa, sa, sa == 0.5, sa == 0.5, 0.01, "", out_of_range=sa == 0.5)
        traces.append(Trace("r", "x", 2.8, 0.1, runs, dict.fromkeys(STATES, capacity)))
    floor = sum(1e-4 * sa**-3 for sa in reached) / 10
    case = SeismicRiskCase(
        hazard={"period_s": 2.8, "power_law": {"k0": 1e-4, "k": 3}, "uncertainty": 0},
        risk={"cp_rate_per_year": over_floor * floor},
    )
    cp = direction_block(case, traces)["cp"]
    assert (cp["headline"]["basis"], cp["passes"]) == ("lognormal", verdict)


def test_a_record_that_never_reaches_a_limit_gives_no_drift_at_it():
    io = io_of([0.001, 0.001, 0.003, 0.004, 0.005, 0.006, 0.007])
    assert (io["censored"], io["drift_percentiles"]) == (2, [0.01] * 3)


def test_rates_of_records_with_known_scatter(verify):
    traces = []
    for factor in np.exp(0.3 * norm.ppf((np.arange(100) + 0.5) / 100)).tolist():
        curve = traced(lambda sa, f=factor: 0.05 * f * sa)
        traces.append(Trace("r", "x", 2.8, 0.1, curve.runs, {s: curve.capacity(s) for s in STATES}))
    case = SeismicRiskCase(
        hazard={"period_s": 2.8, "power_law": {"k0": 1e-4, "k": 3}, "uncertainty": 0.5}
    )
    block = direction_block(case, traces)
    io, answer = block["io"], 1e-4 * 0.2**-3 * np.exp(0.5**2 / 2 + (3 * 0.3) ** 2 / 2)
    verify(
        PART,
        "Exact IO rate on a power-law hazard [1/year]",
        "closed form",
        answer,
        io["rates"]["exact_lognormal"],
        0.01,
    )
    assert (block["a"], block["b"], io["sa_analytical_g"]) == pytest.approx(
        (0.05, 1, 0.2), rel=0.01
    )
    assert io["betas"] == pytest.approx(
        {"rd": 0.3, "rc": 0.3, "ud": 0.03, "uc": 0.03, "uh": 0.5}, rel=0.01
    )
    # Eq 3.10 counts the one scatter twice: as demand and as capacity.
    assert io["sac_fema"] == pytest.approx(answer * np.exp(4.5 * (0.3**2 + 2 * 0.03**2)), rel=0.02)
    assert (io["passes"], block["cp"]["passes"]) == (False, True)


def test_the_stand_in_has_the_published_periods_and_weight():
    case = IdaCase.model_validate_json(
        load_studies(ROOT / "config/config.yaml", ROOT, "ida")["ida"].inputs["model"]
    )
    assert sway_periods(case) == pytest.approx({"x": 2.9, "y": 2.67}, rel=0.1)
    mesh = ida_model(case, "x").mesh
    steel = sum(
        7850
        * e.section.tubes[0].area
        * np.linalg.norm(np.subtract(*(mesh.points[n] for n in e.nodes)))
        for e in mesh.elements
        if e.role != "pile"
    )
    assert steel + sum(case.platform.masses_kg.values()) == pytest.approx(3.24e6, rel=0.005)
