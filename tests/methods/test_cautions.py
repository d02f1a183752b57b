import copy
import pickle

import pytest

from jacketrisk.caution import Caution
from jacketrisk.config.study import Context
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import governing, row


@pytest.mark.parametrize("carry", [copy.deepcopy, lambda c: pickle.loads(pickle.dumps(c))])
def test_a_caution_keeps_its_code_when_copied_or_sent_between_processes(carry):
    caution = carry(Caution("lost_path", "A brace was dropped.", True).after("X", "cp"))
    assert caution == "X: A brace was dropped."
    assert (caution.code, caution.withholds, caution.scope) == ("lost_path", True, "cp")


def summary_with(*cautions, of_inputs=()):
    context = Context(
        **dict.fromkeys(["platform", "site"], ""),
        **{"assumptions": [], "published": {}, "versions": {}, "input_hashes": {}},
        warnings=list(of_inputs),
        cautions=[caution.as_dict() for caution in of_inputs],
    )
    body = {"passes": True, "rows": [{"passes": False}], "analyses": count_outcomes(["stable"])}
    return framed(context, "any", body, cautions, None), context


def flags(summary, context, scope=""):
    return row(Finished("a", {}, summary, context, None, {}, {}), "", [], scope, governs="").flags


def test_a_flag_follows_the_code_and_scope_whatever_the_words():
    made = summary_with(Caution("not_firm", "Reworded.", scope="cp"), "The verdict is not firm.")
    assert flags(*made, "cp") == ["interval spans the target"]
    assert flags(*made, "io") == []
    assert made[0]["warnings"] == [caution["text"] for caution in made[0]["cautions"]]


@pytest.mark.parametrize(("lowest", "flagged"), [(2e-2, False), (5e-3, True)])
def test_a_firm_failure_is_not_flagged_for_the_other_directions_doubt(lowest, flagged):
    study = Finished("a", {}, *summary_with(Caution("not_firm", "Y: unsure.")), None, {}, {})
    found = row(study, "", [], governs="", passes=False, target=1e-2, lowest=lowest)
    assert ("interval spans the target" in found.flags) == flagged


def test_a_direction_that_fails_governs_before_a_higher_bound():
    def block(rate, passes):
        return {"headline": {"rate": rate}, "passes": passes, "target": 4e-4}

    assert governing({"x": block(2e-3, None), "y": block(1e-3, False)}) == "y"
    assert governing({"x": block(2e-3, False), "y": block(1e-3, False)}) == "x"


def test_a_caution_of_the_inputs_withholds_every_verdict():
    made = summary_with("Minor.", of_inputs=[Caution("lost_path", "A leg is lost.", True)])
    assert (made[0]["passes"], made[0]["rows"]) == (None, [{"passes": None}])
    assert made[0]["warnings"] == ["No verdict: A leg is lost.", "Minor."]
    assert flags(*made) == ["verdict withheld"]


def test_a_summary_from_before_the_codes_keeps_its_flags():
    summary, context = summary_with(
        "X CP: it includes the allowable rate, so the verdict is not firm."
    )
    del summary["cautions"]
    assert flags(summary, context, "cp") == ["interval spans the target"]
    assert flags(summary, context, "io") == []
