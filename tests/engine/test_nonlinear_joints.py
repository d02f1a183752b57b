"""Joints that flex, yield and rupture, against published check values and statics."""

import math

import numpy as np
import pytest

from jacketrisk.config.platform import Platform
from jacketrisk.config.wave_study import WaveStudy
from jacketrisk.engine.static import Statics
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.sample import draw
from jacketrisk.structure.generator import explicit
from jacketrisk.structure.joints import tubular_joints
from tests.support import changed, data, in_child, nodal, push_over, tiny_case, weightless

E, FY = 2.1e11, 345e6
UNIT = FY * 0.025**2  # fy T^2 of the check joint: D = 1 m, T = 25 mm, beta = 0.5, gamma = 20
CHORD = {"diameter_m": 1.0, "thickness_m": 0.025, "yield_pa": FY}
BRACE = {"diameter_m": 0.5, "thickness_m": 0.0125, "yield_pa": 9e8}
REACH = 2.5


def platform(joints, chords, braces, fixed, chord=CHORD, brace=BRACE, at_wall=None, **more):
    members = {m: {"joints": tuple(m), "section": "chord", "role": "leg"} for m in chords}
    members |= {m: {"joints": tuple(m), "section": "brace"} for m in braces}
    for name, arm in (at_wall or {}).items():
        members[name]["offsets_m"] = (arm, (0, 0, 0))
    sections = {"chord": chord, "brace": brace} | more.pop("sections", {})
    keys = {"joints_m": joints, "members": members, "fixed": list(fixed)}
    return Platform(steel={"elastic_modulus_pa": E}, sections=sections, **keys, **more)


def tee(joints="nonlinear", cross=False, fixed="AJB", supports=None, solver=None, **more):
    """A brace along x, from the wall of an upright chord. P is its tip."""
    points = {"A": (0, 0, -2), "J": (0, 0, 0), "B": (0, 0, 2), "P": (REACH, 0, 0)}
    points |= {"Q": (-REACH, 0, 0)} if cross else {}
    braces = ["JP", "JQ"] if cross else ["JP"]
    more.setdefault("at_wall", {"JP": (0.5, 0, 0)})
    frame = platform(points, ["AJ", "JB"], braces, fixed, **more)
    return weightless(frame, watched="P", supports=supports, joints=joints, bow=0, **solver or {})


def tip_movement(model, load):
    def analysis():
        statics = Statics(model)
        statics.frame.load(nodal(model, P=load))
        assert statics.try_newton()
        return statics.frame.displacement(model.mesh.joints["P"])

    return in_child(analysis)


def strength(model, **loads):
    """Return the highest factor on the loads that is carried, and the failures."""
    result = push_over(model, nodal(model, **loads), top=1.5)
    assert result.levels[-1][1].outcome == "collapsed"
    return result.levels[-2][0], [(f.part, f.role, f.mode) for f in result.failures]


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize(
    ("name", "axis", "stiffness"),
    [("axial", 0, 423.0e6), ("in-plane", 2, 84.3e6), ("out-of-plane", 1, 23.1e6)],
)
def test_a_joint_has_fesslers_stiffness(verify, name, axis, stiffness):
    load = 1e3 * np.eye(3)[axis]
    added = (tip_movement(tee(), load) - tip_movement(tee("rigid"), load))[axis]
    lever = REACH - 0.5 if axis else 1.0
    found = 1e3 * lever**2 / added
    verify("Joints", f"T joint: {name} stiffness", "Fessler et al. 1986", stiffness, found, 0.005)


def test_a_brace_that_runs_to_the_centre_line_does_not_count_its_stub_twice():
    from_wall, from_centre = (tip_movement(m, (1e3, 0, 0))[0] for m in (tee(), tee(at_wall={})))
    assert from_centre == pytest.approx(from_wall, rel=2e-3)


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("compression", (-14.48 * UNIT,)),
        ("tension", (38.75 * UNIT,)),
        ("in-plane bending", (0, 0, 0, 0, 12.30 * UNIT * 0.5)),
        ("out-of-plane bending", (0, 0, 0, 0, 0, 6.108 * UNIT * 0.5)),
    ],
)
def test_a_joint_has_its_mean_strength(verify, name, load):
    # Pushed along its axis, a cantilever on a yielding joint would fall sideways.
    guided = {"P": (0, 1, 1, 0, 0, 0)} if len(load) == 1 else None
    found, failures = strength(tee(supports=guided, solver={"collapse_drift": 0.3}), P=load)
    assert failures[0] == ("JP", "joint J", "joint yield")
    verify("Joints", f"T joint: strength in {name} over the mean", "MSL's Qu", 1.0, found, 0.02)


def test_a_load_that_passes_through_the_chord_meets_the_strength_of_an_x_joint():
    force, guided = 11.37 * UNIT, dict.fromkeys("PQ", (0, 1, 1, 0, 0, 0))
    found, _ = strength(tee(cross=True, supports=guided), P=(-force,), Q=(force,))
    assert found == pytest.approx(1, rel=0.02)
    alone, _ = strength(tee(cross=True, supports=guided), P=(-force,))
    assert alone == pytest.approx(14.48 / 11.37, rel=0.02)


def test_force_and_moments_interact():
    """0.3 + 0.6^2 + 0.34 = 1. The brace is so short that its slope adds no moment."""
    points = {"A": (0, 0, -2), "J": (0, 0, 0), "B": (0, 0, 2), "P": (0.56, 0, 0)}
    stiff = BRACE | {"thickness_m": 0.05}
    frame = platform(points, ["AJ", "JB"], ["JP"], "AJB", brace=stiff, at_wall={"JP": (0.5, 0, 0)})
    model = weightless(frame, watched="P", joints="nonlinear", elements=1, collapse_drift=0.01)
    load = np.array([0.3 * 38.75, 0, 0, 0, 0.6 * 12.3 / 2, 0.34 * 6.108 / 2]) * UNIT
    assert strength(model, P=load)[0] == pytest.approx(1, rel=0.04)


def test_chord_load_lowers_the_strength():
    """Both loads grow together, to Pc = 0.6 Np and Qf = 1 - 0.75 (0.6)^2."""
    slides = {"J": (1, 1, 0, 1, 1, 1), "B": (1, 1, 0, 1, 1, 1), "P": (0, 1, 0, 0, 1, 0)}
    squash = FY * math.pi * 0.025 * 0.975
    model = tee(fixed="A", supports=slides)
    found, _ = strength(model, P=(-0.73 * 14.48 * UNIT,), B=(0, 0, -0.6 * squash))
    assert found == pytest.approx(1, rel=0.02)


def test_cans_grout_and_bias_raise_the_strength_as_the_formula_says():
    def ratio(expected, **changes):
        model = tee(supports={"P": (0, 1, 1, 0, 0, 0)}, **changes)
        return strength(model, P=(-expected * 14.48 * UNIT,))[0]

    pile = {"pile": CHORD | {"diameter_m": 0.85, "thickness_m": 0.02}}
    assert [
        ratio(1.44, can_thickness_m={"J": 0.03}),
        ratio(1.64, chord=CHORD | {"grouted_pile": "pile"}, sections=pile),
        ratio(0.8, solver={"joint_bias": 0.8}),
    ] == pytest.approx([1, 1, 1], rel=0.02)


@pytest.mark.usefixtures("engine")
def test_a_pulled_joint_tears_at_its_limit_and_sheds_its_load():
    """A spring beside the brace takes the load over. The limit is (0.13 - 0.11 beta) D."""
    spring, full = 2e8, 38.75 * UNIT
    points = {"A": (0, 0, -2), "J": (0, 0, 0), "B": (0, 0, 2), "P": (REACH, 0, 0)}
    held = {"P": {"held": ["y", "z"], "springs": {"x": spring}}}
    frame = platform(points, ["AJ", "JB"], ["JP"], "AJB", supports=held)
    model = weightless(frame, watched="P", joints="nonlinear", bow=0, collapse_drift=0.5)
    result = push_over(model, nodal(model, P=(2e7,)))
    moved, shear = np.array(result.curve).T
    carried = shear - spring * moved
    stretch = full * REACH / (E * math.pi * 0.0125 * 0.4875)
    assert [f.mode for f in result.failures] == ["joint yield", "joint rupture"]
    assert moved[carried > 0.98 * full].max() == pytest.approx(0.075 + stretch, rel=0.06)
    assert result.levels[-1][1].outcome == "stable"
    assert carried[-1] < 0.02 * full


def k_frame(joints, **more):
    """Two braces at 45 degrees to a chord that can only slide along itself, pushed that way."""
    points = {"A": (-3, 0, 5), "J": (0, 0, 5), "B": (3, 0, 5), "L": (-5, 0, 0), "R": (5, 0, 0)}
    brace = {"diameter_m": 0.5, "thickness_m": 0.02, "yield_pa": FY}
    frame = platform(points, ["AJ", "JB"], ["LJ", "RJ"], "", brace=brace, **more)
    pinned, slides = (1, 1, 1, 1, 0, 1), (0, 1, 0, 1, 1, 1)
    held = {"L": pinned, "R": pinned, "J": slides}
    return weightless(frame, watched="J", supports=held, joints=joints, collapse_drift=0.05)


@pytest.mark.usefixtures("engine")
def test_a_k_braced_frame_fails_at_the_load_worked_out_by_hand(verify):
    """The footprints are 1 - 0.5 sqrt(2) m apart, and each brace carries H / sqrt(2)."""
    q_gap = 1.9 - 0.7 * math.sqrt((1 - 0.5 * math.sqrt(2)) / 0.025 / 20)
    by_hand = math.sqrt(2) * 1.3 * 11.4 * q_gap * UNIT * math.sqrt(2)
    model = k_frame("nonlinear", supports={"L": {"held": ["x"]}})
    found, failures = strength(model, J=(by_hand,))
    assert [mode for *_, mode in failures[:3]] == ["joint yield", "joint yield", "joint rupture"]
    verify(
        "Joints",
        "K frame with weak joints: load [MN]",
        "statics",
        by_hand / 1e6,
        found * by_hand / 1e6,
        0.02,
    )


@pytest.mark.usefixtures("engine")
def test_with_thick_cans_a_k_braced_frame_is_as_strong_as_with_rigid_joints(verify):
    more = {"supports": {"L": {"held": ["x"]}}, "can_thickness_m": {"J": 0.08}}
    rigid, canned = (strength(k_frame(j, **more), J=(14e6,))[0] for j in ("rigid", "nonlinear"))
    verify(
        "Joints",
        "K frame with thick cans: load [MN]",
        "rigid joints",
        14 * rigid,
        14 * canned,
        0.01,
        "itself",
    )


def test_the_generator_sizes_the_thinnest_can_that_carries_each_brace():
    jacket = changed(data("tiny_jacket.yaml"), {"jacket.can_strength": 1.0})
    sized = explicit(Platform.model_validate(jacket))
    assert sized.can_thickness_m
    grade = sized.steel.grades[-1].yield_pa

    def carries(brace, wall):
        gamma = max(brace.chord.diameter / (2 * wall), 10)
        q_u = min(30 * brace.beta, 2.8 + min(20 + 0.8 * gamma, 36) * brace.beta**1.6)
        area = math.pi * brace.end.thickness * (brace.end.diameter - brace.end.thickness)
        return q_u * wall**2 / math.sin(max(brace.angle, math.pi / 6)) >= area

    assert all(each.yield_pa == grade for each in sized.steel.grades)
    for name, joint in tubular_joints(sized).items():
        if (wall := sized.can_thickness_m.get(name)) and not any(b.opposite for b in joint.braces):
            assert all(carries(brace, wall) for brace in joint.braces)
            assert not all(carries(brace, wall - 0.005) for brace in joint.braces)


def test_a_can_must_be_at_a_joint_and_fit_its_tube():
    with pytest.raises(ValueError, match="joint 'X'"):
        tee(can_thickness_m={"X": 0.05})
    with pytest.raises(ValueError, match="a wall of 50 m"):
        tee(can_thickness_m={"J": 50})


def test_a_wave_study_samples_the_joints_only_if_they_can_fail():
    files = {"method": "wave", "platform": "p", "site": "s"}
    rigid, failing = (WaveStudy(**files, solver={"joints": j}) for j in ("rigid", "nonlinear"))
    assert "joint_strength" not in draw(rigid.sampling).factors
    factors = draw(failing.sampling).factors["joint_strength"]
    assert np.log(factors).std() == pytest.approx(0.149, rel=0.02)
    case = tiny_case(solver={"joints": "nonlinear"})
    best, weak = (Realization(case, {"joint_strength": f}).model.mesh.links[0] for f in (1, 0.8))
    assert weak.weld.least_strengths == pytest.approx(0.8 * best.weld.least_strengths)
