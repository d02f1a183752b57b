"""The real workflow, from a config to its results, in a folder of its own."""

import csv
import json
import shutil

import pytest

from tests.support import DATA
from tests.workflow.running import edit, snakemake, stamps


def test_a_tiny_jacket_runs_to_its_rate_and_reruns_only_what_changed(tmp_path):
    folder = shutil.copytree(DATA, tmp_path / "a study")
    results = folder / "results" / "tiny"
    run = snakemake(folder)
    assert run.returncode == 0, run.stderr
    for text in ("Collapses a year", "Verdict: PASS", "too small a sample", "results/tiny/figures"):
        assert text in run.stdout
    assert [path.parent.name for path in results.parent.glob("*/summary.json")] == ["tiny"]

    summary = json.loads((results / "summary.json").read_text())
    assert (summary["format"], summary["method"], summary["provenance"]["seed"]) == (1, "wave", 2)
    assert summary["analyses"]["collapsed"] >= 7
    assert summary["analyses"]["unconverged"] == summary["analyses"]["crashed"] == 0
    assert 1.5 < summary["rsr"] < 5
    assert summary["reserve"]["failure_sequence"][0]["mode"] == "buckling"
    for kind in ("static", "dynamic"):
        cwh, capacity = summary[kind]["cwh"], summary[kind]["capacity"]
        assert len(cwh["values"]) == 3
        assert cwh["factored"] < cwh["median"]
        assert cwh["interval_90"][0] < cwh["rates"]["exact_lognormal"] < cwh["interval_90"][1]
        assert cwh["rates"]["exact_empirical"] <= capacity["rates"]["exact"]
        assert 1.5 < capacity["b"] < 4
    assert summary["dynamic"]["cwh"]["median"] == pytest.approx(
        summary["static"]["cwh"]["median"], rel=0.15
    )
    with (results / "tables" / "analyses.csv").open() as file:
        assert len(list(csv.DictReader(file))) + 1 == sum(summary["analyses"].values())
    assert (
        len(list(results.glob("figures/*.png"))) == len(list(results.glob("figures/*.pdf"))) == 12
    )

    everything, analyses = stamps(results), stamps(results / "analyses")
    assert "Nothing to be done" in snakemake(folder).stderr
    assert stamps(results) == everything
    assert snakemake(folder, "--report", "report.html").returncode == 0

    edit(folder / "tiny_site.yaml", "2.0e-5", "1.0e-3")
    edit(folder / "tiny_config.yaml", "5.0e-4", "1.0e-7")
    assert "Verdict: FAIL" in snakemake(folder).stdout
    assert stamps(results / "analyses") == analyses
    changed = json.loads((results / "summary.json").read_text())["static"]["cwh"]["rates"]
    assert changed["exact_empirical"] > summary["static"]["cwh"]["rates"]["exact_empirical"]

    edit(folder / "tiny_jacket.yaml", "400000", "500000")
    assert "rule analyse" in "".join(snakemake(folder, "--dry-run").stdout)


def test_bad_input_stops_the_workflow_before_any_job(tmp_path):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    edit(tmp_path / "tiny_jacket.yaml", "0.025", "-0.025")
    run = snakemake(tmp_path)
    assert run.returncode == 2
    assert "tiny_jacket.yaml, line 3" in run.stderr
    assert len(run.stderr.splitlines()) == 1
    assert not (tmp_path / "results").exists()
