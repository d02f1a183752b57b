"""Which differences between stored inputs and today's put a result out of date."""

import json

import pytest

from jacketrisk.storage.provenance import digest
from jacketrisk.storage.stamp import Stamp, file_prints, restore, set_aside, stamp_path
from jacketrisk.storage.store import as_json, save, write_text
from jacketrisk.studies.changes import as_stored
from jacketrisk.studies.freshness import Freshness
from jacketrisk.studies.project import load_studies
from tests.support import DATA, ROOT, changed


@pytest.fixture(scope="module")
def study():
    return load_studies(DATA / "tiny_config.yaml", ROOT)["tiny"]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, ""),
        ({"platform.deck.mass_kg": 400000.00000000006}, ""),
        ({"platform.members.A1-0/A2-0.group": "HOR"}, ""),
        (
            {"platform.deck.mass_kg": 400000.1},
            "platform.deck.mass_kg in inputs/model.json has changed",
        ),
        ({"solver.engine": "numba"}, "solver.engine in inputs/model.json has changed"),
    ],
)
def test_a_result_without_stamps_is_judged_by_its_stored_inputs(study, changes, cause, tmp_path):
    parts = study.inputs | {"model": as_json(changed(json.loads(study.inputs["model"]), changes))}
    for part, text in parts.items():
        write_text(tmp_path / f"results/tiny/inputs/{part}.json", text)
    hashes = {part: digest(text) for part, text in parts.items()}
    save(tmp_path / "results/tiny/summary.json", {"provenance": {"input_hashes": hashes}})
    assert Freshness(tmp_path / "results", {"tiny": study}).outdated("tiny") == cause


@pytest.mark.parametrize(("mass", "kept"), [("400000.00000000006", True), ("400000.001", False)])
def test_another_machines_rounding_is_taken_over_with_its_hash(study, mass, kept, tmp_path):
    text = study.inputs["model"].replace("400000.0", mass)
    write_text(tmp_path / "inputs/model.json", text)
    inputs = as_stored(study, tmp_path).inputs
    assert (inputs["model"] == text) == kept
    assert json.loads(inputs["context"])["input_hashes"]["model"] == digest(inputs["model"])


@pytest.mark.parametrize(("now", "kept"), [("1", True), ("2", False)])
def test_an_analysis_comes_back_only_if_the_stage_before_it_came_out_the_same(now, kept, tmp_path):
    save(output := tmp_path / "results/a/analyses/push.json", 5)
    stamp = Stamp({}, code={"m": "c"}, inputs={"s": "1"}, outputs=file_prints([output], output))
    save(stamp_path(output), stamp)
    set_aside(output)
    output.unlink()
    assert restore(output, {"m": "c"}, {"s": now}) == output.exists() == kept
    assert not list(tmp_path.rglob("*.kept"))
