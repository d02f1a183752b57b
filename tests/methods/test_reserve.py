"""Joint checks along a push, and the reserve verdict."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jacketrisk.config.platform import Platform
from jacketrisk.config.reserve import Criteria, ReserveStudy
from jacketrisk.config.study import Context
from jacketrisk.engine.results import Failure
from jacketrisk.engine.static import Path, push
from jacketrisk.figures.reserve import reserve_figures
from jacketrisk.methods.reserve.joints import check_joints, load_path, unchecked_ends
from jacketrisk.methods.reserve.push import push_heading
from jacketrisk.methods.reserve.records import HeadingPush, JointCheck
from jacketrisk.methods.reserve.summary import summarise
from jacketrisk.methods.wave.records import Reserve
from jacketrisk.methods.wave.reserve import balanced_push
from jacketrisk.structure.joints import tubular_joints
from jacketrisk.studies.reserve import text
from tests.support import FY, PLASTIC, frame, in_child, nodal, tiny_case, weightless

UNIT = FY * 0.025**2
CHORD_NP, CHORD_MP = FY * np.pi * 0.025 * 0.975, FY * (1 - 0.95**3) / 6


def specimen(tips, **more):
    """A 1 m chord along z, held at its foot, with 0.5 m braces from joint o to their tips."""
    members = {m: {"joints": tuple(m), "section": "chord", "role": "leg"} for m in ("ao", "ob")}
    members |= {f"o{tip}": {"joints": ("o", tip), "section": "brace"} for tip in tips}
    return Platform(
        sections={
            "chord": {"diameter_m": 1.0, "thickness_m": 0.025},
            "brace": {"diameter_m": 0.5, "thickness_m": 0.05},
        },
        joints_m={"a": (0, 0, -1), "o": (0, 0, 0), "b": (0, 0, 1), **tips},
        members=members,
        fixed=["a"],
        **more,
    )


def failure_factor(platform, cans=None, held=None, **loads):
    """Return the first check to fail, with the load factor in place of the base shear."""
    model = weightless(platform, supports=held, watched="o", bow=0, tolerance_m=1e-8)
    levels = np.linspace(0.1, 1.2, 23).tolist()
    path = Path(lambda factor: factor * nodal(model, **loads), levels)
    ends = in_child(lambda: push(model, path, end_forces=True)).end_forces
    return check_joints(platform, cans or {}, ends, np.array([0, *levels]))[0]


HELD = {"o": (1, 1, 1, 1, 1, 1)}  # so that the chord carries nothing


@pytest.mark.usefixtures("engine")
def test_a_pulled_t_joint_fails_at_its_strength_with_the_wall_it_has_today(verify):
    tips, pull = {"c": (2, 0, 0)}, (15 * UNIT,)
    check = failure_factor(specimen(tips), held=HELD, c=pull)
    assert (check.action, check.mode, check.outside_range) == ("Y", "tension", [])
    case = "Load factor at which a pushed model's T joint fails"
    verify("Joints", case, "30 beta fy T^2", 1, check.failure_shear_n, 0.001)
    rusty = specimen(tips, damage={m: {"wall_loss_m": 0.005} for m in ("ao", "ob")})
    thinned = failure_factor(rusty, held=HELD, c=pull).failure_shear_n
    assert thinned == pytest.approx(0.8**2 / 0.99, rel=1e-3)
    canned = failure_factor(specimen(tips), {"o": 0.05}, HELD, c=pull)
    assert (canned.failure_shear_n, canned.utilisation) == (None, pytest.approx(1.2 / 4))


@pytest.mark.parametrize(
    ("axis", "q_u", "mode"), [(1, 8.27, "in-plane bending"), (2, 3.902, "out-of-plane bending")]
)
def test_a_brace_moment_is_split_by_the_joints_plane(axis, q_u, mode):
    moment = np.eye(3)[axis] * q_u * UNIT * 0.5
    check = failure_factor(specimen({"c": (2, 0, 0)}), held=HELD, c=(0, 0, 0, *moment))
    assert (check.mode, check.failure_shear_n) == (mode, pytest.approx(1, abs=0.002))


def test_a_force_that_passes_through_a_loaded_chord_makes_an_x_joint():
    force = 9.8 * UNIT * (1 - 0.2 * 0.4 - 0.5 * 0.4**2)
    platform = specimen({"c": (1, 0, 0), "d": (-1, 0, 0)})
    check = failure_factor(platform, c=(-force,), d=(force,), b=(0, 0, -0.4 * CHORD_NP))
    assert (check.action, check.mode) == ("X", "compression")
    assert check.failure_shear_n == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize("squeezed", [0.3, -0.3])
def test_a_k_joint_is_weaker_where_chord_bending_compresses_its_footprint(squeezed):
    platform = specimen({"c": (1, 0, 1), "d": (1, 0, -1)})
    q_gap = 1 + 0.2 * (1 - 2.8 * (1 - 0.5 * 2**0.5)) ** 3
    part = 40 * 0.5**1.2 * q_gap * UNIT * (1 - 0.2 * squeezed - 0.3 * squeezed**2)
    # A moment about +y at the top bends the chord towards +x, where the braces are.
    loads = {"c": (part, 0, part), "d": (-part, 0, part), "b": (0, 0, 0, 0, squeezed * CHORD_MP)}
    check = failure_factor(platform, o=(0, 0, -2 * part), **loads)
    assert (check.action, check.failure_shear_n) == ("K", pytest.approx(1, abs=0.03))


def shares(*punching):
    platform = specimen({"c": (1, 0, 1), "d": (1, 0, -1), "e": (-1, 0, 0)})
    brace = tubular_joints(platform)["o"].braces[0]
    forces = dict(zip(("oc", "od", "oe"), np.array(punching, float)[:, None], strict=True))
    k, x, y = load_path(brace, forces)
    return [k["od"][0], x[0], y[0]]


def test_a_brace_is_classed_by_what_balances_it():
    assert shares(10, -10, 0) == shares(-5, 10, 7) == [1, 0, 0]
    assert shares(10, -5, 0) == shares(10, -5, -5) == [0.5, 0, 0.5]
    assert shares(10, -5, 5) == [0.5, 0.5, 0]
    assert shares(10, 10, 20) == [0, 1, 0]
    assert shares(0, 0, 0) == [0, 0, 1]


@given(st.tuples(*[st.floats(-1e7, 1e7)] * 3))
def test_the_shares_are_a_partition(punching):
    found = shares(*punching)
    assert min(found) > -1e-9
    assert sum(found) == pytest.approx(1)


def test_joints_beyond_the_formulas_are_named():
    platform = specimen({"c": (0.5, 0, 2), "d": (0.1, 0, -3)})
    assert unchecked_ends(platform) == [("o", "od")]
    check = failure_factor(platform, held=HELD, c=(30 * UNIT / 17**0.5 * np.array([1, 0, 4])))
    assert check.outside_range == ["the angle of 14.0 degrees is under 30"]
    assert check.failure_shear_n == pytest.approx(1, abs=0.002)


def test_a_dent_lowers_the_reserve_of_a_jacket():
    intact = push_heading(tiny_case(), 0, {}).reserve
    struts = [failure.part for failure in intact.failures if failure.mode == "buckling"]
    damage = {name: {"dents": [{"depth_m": 0.13}]} for name in struts}
    dented = push_heading(tiny_case({"damage": damage}), 0, {}).reserve
    assert intact.outcome == dented.outcome == "collapsed"
    assert dented.failures[0].part in struts
    assert dented.failures[0].shear_n < 0.7 * intact.failures[0].shear_n
    assert dented.rsr < intact.rsr


def test_a_short_yielding_member_gives_no_false_capacity():
    joints = {"a": (0, 0, 0), "c": (0, 0, 0.1), "b": (0, 0, 10)}
    platform = frame(joints, ["ac", "cb"], ["a"], damage={"ac": {"wall_loss_m": 0.008}})
    model = weightless(platform, collapse_drift=0.02)
    loads = nodal(model, b=(PLASTIC / 10,))
    path = Path(lambda factor: factor * loads, np.geomspace(0.05, 2, 1230).tolist(), 0.1)
    end = in_child(lambda: push(model, path)).levels[-1][1]
    assert balanced_push(model, path, False).levels[-1][1] == end
    # The hinge has 59% of the plastic moment, and hardens over its short length.
    assert end.outcome == "collapsed"
    assert 0.59 < end.shear_n * 10 / PLASTIC < 0.7


def pushed(heading, rsr, outcome="collapsed", joint_rsr=None):
    line = {"m": [[0, 0, 0], [0, 0, 9]]}
    curve = [] if outcome == "crashed" else [(0, 0), (0.1, 0.9e6 * rsr), (0.2, 1e6 * rsr)]
    failures = [Failure("m", "brace", "buckling", n, m) for m, n in curve[1:2]]
    reserve = Reserve(
        outcome, "why", 1e6, 1e6 * rsr, rsr, curve, failures, line, line, [], None, [0] * 3, heading
    )
    shear = joint_rsr and 1e6 * joint_rsr
    return HeadingPush(
        reserve, [JointCheck("j", "m", "c", 1, shear, "K", "tension", False, [])], []
    )


def summary_of(*pushes):
    empty = {"assumptions": [], "published": {}, "versions": {}, "input_hashes": {}}
    context = Context(platform="p", site="s", **empty)
    return summarise(context, Criteria(required_rsr=2, damaged_members=[]), list(pushes))


@pytest.mark.parametrize(
    ("other", "passes", "weakest", "warning"),
    [
        (pushed(90, 2.5), True, 90, "a gap of 270 degrees"),
        (pushed(90, 1.9), False, 90, "a gap"),
        (pushed(90, 0.5), False, 90, "cannot carry the design wave"),
        (pushed(90, 4, joint_rsr=1.9), None, 0, "cannot pass"),
        (pushed(90, 4, joint_rsr=0.0), None, 0, "cannot pass"),
        (pushed(90, 4, joint_rsr=2.1), True, 0, "before any member, pile or soil does at 90"),
        (pushed(90, 1.9, joint_rsr=1), False, 90, "Joint j (brace m)"),
        (pushed(90, 1.9, "unconverged"), None, None, "weakest heading is not known"),
        (pushed(90, 2.5, "unconverged"), True, None, "weakest heading is not known"),
        (pushed(90, 3.5, "unconverged"), True, 0, "only a lower bound"),
        (pushed(90, 0, "crashed"), None, None, "RSR is not known"),
    ],
    ids=range(11),
)
def test_the_verdict_claims_no_more_than_was_shown(other, passes, weakest, warning):
    summary = summary_of(pushed(0, 3), other)
    assert (summary["passes"], summary["weakest_heading_deg"]) == (passes, weakest)
    assert warning in " ".join(summary["warnings"])
    assert ("not known" in text(summary)[-2]) == (weakest is None)


def test_a_joint_that_outlasts_the_first_member_is_not_first():
    row = summary_of(pushed(0, 3, joint_rsr=2.8))["headings"][0]
    assert (row["first_failure_rsr"], row["joint_fails_first"]) == (pytest.approx(2.7), False)


def test_failed_pushes_are_drawn_as_such():
    crashed = pushed(22.5, 0, "crashed")
    pushes = [pushed(0, 2, "unconverged"), replace(crashed, joints=[])]
    titles = {n: f.get_suptitle() for n, f in reserve_figures(summary_of(*pushes), pushes)}
    assert "not known" in titles["rsr"]
    assert "at least 2.00" in titles["pushover_000"]
    assert "not known" in titles["pushover_022_5"]


def test_headings_are_put_on_one_turn():
    study = {"method": "reserve", "platform": "p", "site": "s"}
    assert ReserveStudy(**study, headings_deg=[-90, 22.5, 360]).heading_names == [
        "0",
        "22.5",
        "270",
    ]
    with pytest.raises(ValueError, match="already has 270"):
        ReserveStudy(**study, headings_deg=[-90, 270])
