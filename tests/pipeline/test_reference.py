"""The committed reference results, and how a run is compared with them."""

import json
import re

import pytest

from jacketrisk.home import REFERENCE, ROOT
from jacketrisk.running.reference import ARCHIVE, PAPER, differences, stored_analyses
from jacketrisk.storage.store import load, save
from jacketrisk.studies.project import load_studies


@pytest.fixture(scope="module")
def studies():
    return load_studies(PAPER, ROOT)


def test_every_paper_study_has_a_reference_and_all_fit_in_15_mb(studies):
    assert {folder.name for folder in REFERENCE.iterdir()} == set(studies)
    assert sum(path.stat().st_size for path in REFERENCE.rglob("*.*")) < 15e6


def test_make_paper_leaves_out_only_the_showcase_and_fits_in_a_core_hour(studies):
    chosen = re.search(r"^PAPERS := (.*)", (ROOT / "Makefile").read_text(), re.M)[1].split(",")
    assert set(studies) - set(chosen) == {"wave_tail", "wave_headings", "ida_uniform_retrofit"}
    assert sum(load(REFERENCE / name / "effort.json", dict)["core_hours"] for name in chosen) < 1


def test_every_reference_was_analysed_from_the_inputs_of_the_paper_config(studies):
    for name, study in studies.items():
        assert stored_analyses(PAPER, study, REFERENCE / name / ARCHIVE)


def test_a_new_setting_adds_no_assumption_to_a_study_that_does_not_use_it(studies):
    for name, study in studies.items():
        listed = json.loads(study.inputs["context"])["assumptions"]
        assert listed == load(REFERENCE / name / "summary.json", dict)["assumptions"]


def test_rounding_error_is_no_difference_but_a_small_rate_is(tmp_path):
    for side, residual, rate in (("old", 7e-30, 1e-12), ("new", 4e-29, 2e-12)):
        summary = {"residual": residual, "rate": rate, "provenance": {"input_hashes": {}}}
        save(tmp_path / side / "study" / "summary.json", summary)
    rows, _ = differences(tmp_path / "new" / "study" / "summary.json", tmp_path / "old")
    assert [(row["key"], row["ratio"]) for row in rows] == [("rate", 2.0)]
