"""What the methods make of joints that fail, and of rigid ones that would have."""

from dataclasses import replace

import pytest

from jacketrisk.assets.weak_joints import weak_joints
from jacketrisk.engine.earthquake import shake
from jacketrisk.engine.frame import Frame
from jacketrisk.figures.reserve import reserve_figures
from jacketrisk.methods.ida.analysis import Shaker
from jacketrisk.methods.reserve.push import push_heading
from jacketrisk.methods.wave.cautions import of_rigid_joints
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from jacketrisk.structure.joints import tubular_joints
from tests.methods.test_ida import rumble, tiny
from tests.methods.test_reserve import summary_of
from tests.support import ENGINES, in_child, tiny_case, with_solver

FAILING = {"joints": "nonlinear", "local_failure": True}


def with_walls(case, wall_m):
    """Give every joint this wall."""
    cans = dict.fromkeys(tubular_joints(case.platform), wall_m)
    platform = case.platform.model_copy(update={"can_thickness_m": cans})
    return case.model_copy(update={"platform": platform})


def test_weak_joints_leave_no_verdict_only_if_they_are_rigid():
    weak = with_walls(tiny_case(), 0.006)
    rigid = summary_of(push_heading(weak, 0, {}))
    pushed = push_heading(with_solver(weak, **FAILING), 0, {})
    failing = summary_of(pushed)
    assert rigid["passes"] is None
    assert (rigid["joints"]["modelled"], failing["joints"]["modelled"]) == (False, True)
    assert failing["passes"] == (failing["rsr"] >= 2)
    assert failing["joint_rsr"] <= failing["rsr"] < 0.8 * rigid["rsr"]
    row = failing["headings"][0]
    assert row["joint_fails_first"]
    assert row["failure_sequence"][0]["role"] == f"joint {row['joint_failures'][0]['joint']}"
    assert "never fail" not in " ".join(failing["warnings"])
    legend = dict(reserve_figures(failing, [pushed]))["collapse"].legends[0]
    assert "Joint yield" in [text.get_text() for text in legend.texts]


def test_a_studys_cans_reach_the_joints_that_fail():
    weak = with_solver(with_walls(tiny_case(), 0.006), joints="nonlinear")
    thick = push_heading(weak, 0, dict.fromkeys(weak.platform.can_thickness_m, 0.05)).reserve
    assert thick.rsr == pytest.approx(push_heading(tiny_case(), 0, {}).reserve.rsr, rel=0.03)


def test_rigid_joints_are_cautioned_against_only_where_they_would_fail():
    weak, canned = with_walls(tiny_case(), 0.006), tiny_case({"jacket.can_strength": 1.5})
    (caution,) = of_rigid_joints([reserve_strength(Realization(weak))])
    assert caution.code == "rigid_joints"
    assert [each.code for each in weak_joints(weak.platform, weak.solver)] == ["rigid_joints"]
    assert not of_rigid_joints([reserve_strength(Realization(canned))])
    assert not weak_joints(canned.platform, canned.solver)
    assert not weak_joints(weak.platform, with_solver(weak, **FAILING).solver)


def test_both_engines_push_a_jacket_with_failing_joints_alike(verify):
    weak = with_walls(tiny_case(solver=FAILING), 0.012)
    answer, ours = (reserve_strength(Realization(with_solver(weak, engine=e))) for e in ENGINES)
    assert answer.outcome == ours.outcome == "collapsed"
    assert answer.failures[0].kind == ours.failures[0].kind == "joint yield"
    case = "Small jacket with weak joints, RSR"
    verify("Joints", case, "the OpenSees engine", answer.rsr, ours.rsr, 0.01, "itself")


def test_both_engines_shake_a_jacket_with_failing_joints_alike(verify):
    case = with_walls(tiny(excitation="uniform"), 0.012)

    def drift(engine):
        shaker = Shaker(with_solver(case, engine=engine, **FAILING), "x", rumble(), 0.8)
        motion = shaker.ground_motion(shaker.free_field(1.5))
        motion = replace(motion, reference=motion.reference[: len(motion.reference) // 4])
        found, labels = in_child(lambda: (shake(shaker.model, motion), Frame.latest.wear.labels))
        assert found.response.outcome == "stable"
        assert "joint yield" in [mode for *_, mode in labels]
        return max(found.drifts)

    case_name = "Small jacket with weak joints, drift in an earthquake"
    verify("Joints", case_name, "the OpenSees engine", *map(drift, ENGINES), 0.01, "itself")
