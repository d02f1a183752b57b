"""The parts that let a study survive faults."""

import json
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from jacketrisk.config.variables import Sampling, realizations
from jacketrisk.config.wave import WaveAnalysis
from jacketrisk.config.wave_study import WaveStudy
from jacketrisk.jobs.journal import Journal
from jacketrisk.methods.wave.batch import analyse
from jacketrisk.methods.wave.records import Incremental
from jacketrisk.methods.wave.sample import draw, joined
from jacketrisk.storage.store import as_json, is_whole, replacing
from tests.slurm.cluster import MARK, foreign_config
from tests.support import tiny_case

JSON = st.recursive(
    st.integers() | st.text(max_size=4),
    lambda x: st.lists(x, max_size=3) | st.dictionaries(st.text(max_size=2), x, max_size=3),
)


@given(st.lists(JSON, min_size=1, max_size=3))
def test_a_file_cut_anywhere_is_not_whole(tmp_path_factory, value):
    path, text = tmp_path_factory.getbasetemp() / "cut.json", as_json(value).encode()
    for end in range(len(text) + 1):
        path.write_bytes(text[:end])
        assert is_whole(path) == (end >= len(text) - 1)


def test_a_folder_that_fails_half_way_leaves_the_old_one(tmp_path):
    (tmp_path / "figures").mkdir()
    (tmp_path / "figures" / "old").touch()
    with pytest.raises(ZeroDivisionError), replacing(tmp_path / "figures") as folder:
        folder.mkdir()
        (folder / "new").write_text(str(1 / 0))
    assert [path.name for path in tmp_path.rglob("*")] == ["figures", "old"]


@given(st.lists(st.integers(3, 400), min_size=1, max_size=4), st.none() | st.integers(1, 50))
def test_batches_cover_each_realization_once_and_stay_in_their_block(sizes, size):
    sampling = Sampling(realizations=sizes[0], added=sizes[1:])
    study = WaveStudy(method="wave", platform="", site="", sampling=sampling, batch_size=size)
    assert [i for batch in study.batches for i in realizations(batch)] == list(range(sum(sizes)))
    for batch, block in study.batches.items():
        assert set(realizations(batch)) <= set(sampling.blocks[block])
    assert size or len(study.batches) <= 100 * len(sizes)


def test_a_further_block_is_another_hypercube():
    sampling = Sampling(realizations=12, added=[12])
    first, second = draw(sampling, 0), draw(sampling, 1)
    assert first == draw(Sampling(realizations=12))
    assert first.scores["drag"] != second.scores["drag"]
    assert sorted(first.scores["drag"]) == sorted(second.scores["drag"])
    assert joined([first, second]).realization(13) == second.realization(13)


def test_a_journal_is_kept_for_a_new_time_limit_but_not_for_other_inputs(tmp_path):
    def result(value, **inputs):
        return Journal(tmp_path, int, inputs).result("a", lambda: value, lambda _: True)

    assert result(1, timeout_s=5.0, mass=1) == result(2, timeout_s=9.0, mass=1) == 1
    assert result(3, timeout_s=9.0, mass=2) == 3


def test_a_dynamic_search_that_is_resumed_ends_with_the_same_numbers(tmp_path):
    case = tiny_case(analysis=WaveAnalysis(resolution_m=0.5))
    static = analyse(case, {}, None, Journal(tmp_path / "static", Incremental).step)
    whole = analyse(case, {}, static, Journal(tmp_path, Incremental).step)
    steps = sorted(tmp_path.glob("*.json"), key=lambda path: path.stat().st_mtime_ns)
    assert len(steps) > 4
    for path in steps[-3:]:
        path.unlink()
    assert analyse(case, {}, static, Journal(tmp_path, Incremental).step) == whole


def test_a_job_whose_inputs_change_under_it_leaves_no_result(tmp_path):
    script = """
from pathlib import Path
from types import SimpleNamespace as Job
from jacketrisk.jobs.job import run
Path("in").write_text("old")
def main(job):
    Path("results/s/out.json").write_text("from old")
    Path("in").write_text("new")
run(main, Job(input=["in"], output=["results/s/out.json"], log=["log"]))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=False
    )
    assert "changed while it was made" in done.stderr
    assert not (tmp_path / "results/s/out.json").exists()
    assert json.loads((tmp_path / "results/s/logs/jobs/out.json").read_text())["state"] == "failed"


def test_the_test_cluster_refuses_a_config_that_is_not_its_own(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "environ", {})
    config = tmp_path / "slurm.conf"
    assert foreign_config(config, []) is None
    config.write_text(MARK)
    assert foreign_config(config, []) is None
    config.write_text("ClusterName=real\n")
    assert foreign_config(config, []) == f"{config} exists"
