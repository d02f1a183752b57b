"""Where a modal pushover ends, and what rests on the definitions of its ductility."""

import numpy as np
import pytest

from jacketrisk.config.lrfd import LrfdCase, Reliability
from jacketrisk.engine.results import RUPTURES
from jacketrisk.methods.lrfd.definitions import REPORTED, STRENGTH_KEPT, definitions
from jacketrisk.methods.lrfd.findings import findings
from jacketrisk.methods.lrfd.limits import Limit
from jacketrisk.methods.lrfd.pushover import ModalPush, lrfd_model, modal_push
from jacketrisk.methods.lrfd.summary import summarise
from tests.methods.test_ida_limits import CONTEXT
from tests.methods.test_lrfd import PART, shipped
from tests.support import tiny_case


def pushed(curve, direction="x"):
    """Return a push whose last point is a tear."""
    limit = Limit("brace", "tearing", *curve[-1], len(curve) - 1)
    return ModalPush(direction, 1.0, 0.9, "collapsed", "", curve, [0] * len(curve), [], [limit])


def summary_of(curve):
    return summarise(CONTEXT, Reliability(), [pushed(curve, d) for d in "xy"], None)


def test_each_definition_on_a_curve_with_known_answers():
    found = definitions(pushed([(0, 0), (1, 10), (1, 7.7), (4, 7.7), (4, 6), (6, 6)]), 0.8)
    pairs = {name: (each.ductility, each.residual_ratio) for name, each in found.items()}
    assert pairs[REPORTED] == pytest.approx((1, 1))
    assert pairs["collapse after a larger fall"] == pytest.approx((4, 28.1 / 35))
    assert pairs["collapse at the limit, whatever the fall"] == pytest.approx((6, 40.1 / 55))
    assert pairs[STRENGTH_KEPT] == pytest.approx((6, 0.6))
    assert not any(each.bound for each in found.values())
    rounded = definitions(pushed([(0, 0), (1, 5), (3, 10), (6, 10)]), 0.8)
    assert rounded[REPORTED].ductility == pytest.approx(3)
    assert rounded["yield by the secant at 75% of the peak"].ductility == pytest.approx(2.25)
    assert rounded["yield by equal energy"].ductility == pytest.approx(6 / 2.5)


@pytest.mark.parametrize(
    ("curve", "verdict", "ended_by"),
    [
        ([(0, 0), (1, 10), (4, 10)], True, "tearing of brace"),
        ([(0, 0), (1, 10), (2, 10)], False, "tearing of brace"),
        ([(0, 0), (1, 10), (1, 7.7), (4, 7.7)], None, "a lasting fall to 80% of the peak"),
    ],
)
def test_no_verdict_is_given_that_another_definition_turns(curve, verdict, ended_by):
    summary = summary_of(curve)
    x, codes = summary["directions"]["x"], {each["code"] for each in summary["cautions"]}
    assert (x["verdicts"]["ductility"], x["ended_by"], x["bound"]) == (verdict, ended_by, False)
    assert ("definition_turns" in codes) == (verdict is None)
    assert summary["passes"] is verdict or verdict is None


def test_findings_are_reported_whether_or_not_they_agree():
    published = {"directions.x.ductility": 2.0, "directions.y.ductility": 3.0}
    found = findings(summary_of([(0, 0), (1, 10), (4, 10)]), published, Reliability())
    assert [each.agrees for each in found] == [False, False, True]


def test_a_short_pile_ends_the_push_wherever_it_would_have_been_stopped(verify):
    tiny = tiny_case({"jacket.foundation.segments.0.length_m": 22.0})
    case = LrfdCase(platform=tiny.platform, environment=tiny.environment, solver=tiny.solver)
    pushes = [
        modal_push(case.model_copy(update={"pushover": case.pushover.model_copy(update=own)}), "x")
        for own in ({"drift": 0.05, "step": 0.01}, {"drift": 0.2})
    ]
    limit = pushes[1].limits[0]
    assert limit.mode in ("plunging", "pull-out")
    assert limit.name in pushes[1].reason
    # The jacket rocks on its other piles, so the deck sways by at least the slip's rotation.
    model = lrfd_model(case, "x")
    width = np.ptp([model.mesh.points[pile.springs[0].node][0] for pile in model.piles])
    assert limit.displacement_m > 0.5 * 0.1 * model.piles[0].diameter / width * model.height
    answer, ours = (definitions(each, 0.8)[REPORTED] for each in pushes)
    assert not ours.bound
    source = "a quarter of the step and of the sway allowed"
    verify(PART, "Ductility at a pile's limit", source, answer.ductility, ours.ductility, 0.03)


def test_a_push_with_local_failure_ends_at_a_rupture_that_it_logged():
    push = modal_push(shipped("sp1", brittle=True), "x")
    first = next(failure for failure in push.failures if failure.mode in RUPTURES)
    assert (push.limits[0].part, push.limits[0].mode) == (first.part, first.mode)
    assert 0.9 * first.displacement_m < push.limits[0].displacement_m
    assert push.steel_can_fail
