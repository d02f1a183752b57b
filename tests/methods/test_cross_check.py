"""What a study says when its two engines agree, disagree or cannot be compared."""

import pytest

from jacketrisk.errors import AnalysisError
from jacketrisk.methods.cross_check import CrossCheck, Repeated, repeat, with_cross_check
from jacketrisk.methods.deciding import Deciding
from jacketrisk.methods.light_check import Structure, light_loads
from tests.support import tiny_case

PASSED = {"passes": True, "static": {"passes": True}, "warnings": [], "cautions": []}


def judged(*pairs, **more):
    repeated = [Repeated("capacity", ours, theirs, 0.02) for ours, theirs in pairs]
    summary = with_cross_check(PASSED, CrossCheck(repeated, **more))
    return summary, [caution["code"] for caution in summary["cautions"]]


def test_agreement_is_reported_and_keeps_the_verdict():
    summary, codes = judged((99.0, 100.0), (100.0, 100.0))
    assert (summary["passes"], codes) == (True, [])
    assert summary["cross_check"]["analyses"] == 2
    assert summary["cross_check"]["largest_difference"] == pytest.approx(0.01)


@pytest.mark.parametrize("theirs", [97.0, 103.0, 0.0])
def test_disagreement_either_way_withholds_every_verdict(theirs):
    summary, codes = judged((100.0, 100.0), (100.0, theirs))
    assert (summary["passes"], summary["static"]["passes"]) == (None, None)
    assert codes == ["engines_disagree"]


def test_a_failure_of_opensees_is_neither_agreement_nor_disagreement():
    def fails(_):
        raise AnalysisError("no modes")

    assert repeat(Deciding("drift", 1.0, fails)).opensees is None
    summary, codes = judged((100.0, None))
    assert (summary["passes"], codes) == (True, ["not_cross_checked"])
    assert summary["cross_check"]["analyses"] == 0
    assert summary["cross_check"]["largest_difference"] is None


def test_a_check_that_is_off_says_so_without_a_caution():
    summary = with_cross_check(PASSED, None)
    assert (summary["cross_check"]["analyses"], summary["cautions"]) == (0, [])


def test_a_light_load_is_compared_and_said_to_be_light():
    case = Structure.model_validate_json(tiny_case().model_dump_json())
    found = repeat(next(light_loads(case)))
    assert found.numba > 1e-3
    assert 0 < found.difference < 1e-3
    assert judged((1.0, 1.0), cheaper_level=True)[1] == ["cross_checked_lightly"]
