"""The real workflow, from a config to its results, in a folder of its own."""

import csv
import json
import shutil

import pandas as pd
import pytest

from jacketrisk.config.hazard import WaveHazard
from jacketrisk.errors import InputError
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.studies.project import load_studies
from jacketrisk.studies.registry import plan
from tests.support import DATA, ROOT, data
from tests.workflow.running import edit, numbers, quick_study, snakemake, stamps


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
    assert "no_tail" in [caution["code"] for caution in summary["cautions"]]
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


def test_a_tail_and_two_headings_give_one_rate_and_keep_the_hypercube(tmp_path):
    changes = {"solver": {"engine": "numba"}, "batch_size": 16, "analysis.headings_deg": [0, -90]}
    folder = quick_study(tmp_path, cross_check=0, **changes)
    edit(folder / "tiny_site.yaml", "wave_hazard:", "wave_hazard:\n  sectors: {0: 0.8, 270: 0.2}")
    plain = load_studies(folder / "tiny_config.yaml", ROOT)["tiny"]
    edit(folder / "tiny_config.yaml", "seed: 2", "seed: 2\n      tail: 8")
    longer = load_studies(folder / "tiny_config.yaml", ROOT)["tiny"]
    assert all(plain.inputs[part] == longer.inputs[part] for part in ("model", "block_0"))
    assert plan(plain).keys() < plan(longer).keys()

    run = snakemake(folder)
    assert run.returncode == 0, run.stderr
    summary, results = numbers(folder), folder / "results" / "tiny"
    static, headline = summary["static"], summary["static"]["cwh"]["headline"]
    assert (headline["basis"], static["tail"]["realizations"]) == ("weighted", 8)
    assert sum(row["rate"] for row in static["headings"]) == pytest.approx(headline["rate"])
    # The jacket is the same from both headings, so either alone would give this rate.
    assert [row["all_round_rate"] for row in static["headings"]] == pytest.approx(
        [headline["rate"]] * 2, rel=0.01
    )
    assert f"{headline['rate']:.2e}" in run.stdout
    assert {"headings", "tail"} < {path.stem for path in results.glob("figures/*.png")}

    # The tables alone give the rate again.
    draws, heights = (pd.read_csv(results / f"tables/{name}.csv") for name in ("tail", "collapse"))
    rows = heights.merge(draws.dropna(subset="probability"), on="realization")
    hazard = wave_hazard(WaveHazard(**data("tiny_site.yaml")["wave_hazard"]))
    rates = rows.heading_deg.map({0: 0.8, 270: 0.2}) * hazard.rate(rows.height_m)
    assert rates @ rows.probability == pytest.approx(headline["rate"])
    assert len(pd.read_csv(results / "tables/analyses.csv")) + 2 == sum(
        summary["analyses"].values()
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"analysis.headings_deg": [0, 360]}, "the same heading"),
        ({"analysis.headings_deg": [0, 90], "analysis.heading_deg": 0}, "not both"),
        ({"analysis.headings_deg": [0, 90]}, "sectors at 270, which hold 20%"),
        ({"risk.survived_heading_deg": 0}, "needs 'survived_height_m'"),
    ],
)
def test_headings_that_cannot_give_a_rate_are_refused(changes, cause, tmp_path):
    folder = quick_study(tmp_path, **changes)
    edit(folder / "tiny_site.yaml", "wave_hazard:", "wave_hazard:\n  sectors: {0: 0.8, 270: 0.2}")
    with pytest.raises(InputError, match=f"tiny_config.yaml, line.*{cause}"):
        load_studies(folder / "tiny_config.yaml", ROOT)


def test_bad_input_stops_the_workflow_before_any_job(tmp_path):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    edit(tmp_path / "tiny_jacket.yaml", "0.025", "-0.025")
    run = snakemake(tmp_path)
    assert run.returncode == 2
    assert "tiny_jacket.yaml, line 3" in run.stderr
    assert len(run.stderr.splitlines()) == 1
    assert not (tmp_path / "results").exists()
