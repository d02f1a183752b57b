"""A study on the compiled engine, through the real workflow."""

import json
import shutil

import yaml

from tests.support import DATA, changed, data
from tests.workflow.running import SUMMARY, edit, snakemake


def test_a_study_is_checked_on_opensees_and_repeats_on_any_number_of_cores(tmp_path):
    changes = {"solver": {"engine": "numba"}, "cross_check": 1, "batch_size": 2}
    config = changed(data("tiny_config.yaml"), {f"studies.tiny.{k}": v for k, v in changes.items()})
    summaries = []
    for cores in ("1", "2"):
        folder = shutil.copytree(DATA, tmp_path / cores)
        (folder / "tiny_config.yaml").write_text(yaml.safe_dump(config))
        run = snakemake(folder, "--cores", cores, SUMMARY)
        assert run.returncode == 0, run.stderr
        summaries.append(json.loads((folder / SUMMARY).read_text()))
    assert summaries[0] == summaries[1]
    check = summaries[0]["cross_check"]
    assert (check["analyses"], check["cheaper_level"]) == (1, False)
    assert check["largest_difference"] < 0.02
    assert "static collapse height" in check["repeated"][0]["name"]

    analyses = {p: p.stat().st_mtime_ns for p in folder.glob("results/tiny/analyses/*/*.json")}
    edit(folder / "tiny_config.yaml", "cross_check: 1", "cross_check: 0")
    assert snakemake(folder, SUMMARY).returncode == 0
    assert json.loads((folder / SUMMARY).read_text())["cross_check"]["analyses"] == 0
    assert analyses == {path: path.stat().st_mtime_ns for path in analyses}
