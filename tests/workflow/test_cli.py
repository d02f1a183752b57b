"""The jacketrisk command, as a user types it."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from jacketrisk.home import ROOT
from jacketrisk.running.launch import command
from jacketrisk.standalone.starter import create
from jacketrisk.studies.registry import methods
from tests.workflow.running import edit, jacketrisk


@pytest.fixture
def folder(tmp_path):
    create(tmp_path / "my asset")
    return tmp_path / "my asset"


def test_help_imports_nothing_heavy():
    script = "import sys, jacketrisk.cli; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"numpy", "pydantic", "snakemake"} & set(loaded.stdout.split())


def test_init_gives_a_valid_example_of_each_method_and_overwrites_nothing(tmp_path):
    assert jacketrisk(tmp_path, "init", "a b").returncode == 0
    sizes = json.loads(jacketrisk(tmp_path / "a b", "check", "--json").stdout)
    assert {size["method"] for size in sizes.values()} == set(methods())
    assert all(size["analyses"] > 0 and size["core_hours"] > 0 for size in sizes.values())
    (tmp_path / "a b" / "site.yaml").write_text("mine")
    again = jacketrisk(tmp_path, "init", "a b")
    assert (again.returncode, (tmp_path / "a b" / "site.yaml").read_text()) == (2, "mine")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["check"], "platform.yaml, line 7"),
        (["run", "wave"], "platform.yaml, line 7"),
        (["status"], "platform.yaml, line 7"),
        (["check", "wav"], "the nearest valid one is 'wave'"),
        (["check", "--configfile", "none.yaml"], "none.yaml"),
        (["inspect", "none.sacs", "--json"], "none.sacs"),
        (["risk", "--capacities", "site.yaml", "--hazard", "site.yaml"], "site.yaml"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(folder, words, message):
    edit(folder / "platform.yaml", "0.01}", "-0.01}")
    run = jacketrisk(folder, *words)
    assert (run.returncode, run.stdout, len(run.stderr.splitlines())) == (2, "", 1)
    assert message in run.stderr


def test_json_is_all_that_is_printed(folder):
    run = jacketrisk(folder / "tutorial", "inspect", "jacket.sacs", "--json", "--draw", "a.png")
    assert (json.loads(run.stdout)["members"], run.stderr) == (100, "")
    assert (folder / "tutorial" / "a.png").read_bytes().startswith(b"\x89PNG")
    files = ["--capacities", "capacities.csv", "--hazard", "sea_states.csv"]
    block = json.loads(jacketrisk(folder / "tutorial", "risk", *files, "--json").stdout)
    assert block["interval_90"][0] < block["rates"]["exact_lognormal"] < block["interval_90"][1]


def test_run_takes_a_utf16_config_an_odd_name_and_options_for_snakemake(folder):
    text = (folder / "config.yaml").read_text().replace("  wave:", "  '007':")
    (folder / "my $(config).yaml").write_text(text, encoding="utf-16")
    run = jacketrisk(
        folder, "run", "007", "--configfile", "my $(config).yaml", "-n", "--cores", "1"
    )
    assert run.returncode == 0, run.stderr
    assert "results/007/analyses/static/0-" in run.stdout
    assert not (folder / "results").exists()


def test_a_profile_is_the_folders_own_or_else_the_shipped_one(folder, monkeypatch):
    for place, found in ((folder, Path("profiles")), (folder / "tutorial", ROOT / "profiles")):
        monkeypatch.chdir(place)
        for words in (["--profile", "slurm"], ["--profile=profiles/slurm"]):
            assert command(Path("config.yaml"), [], words)[-1] == str(found / "slurm")


def test_the_tutorial_runs_from_a_sacs_project_to_a_rate_at_the_weakest_heading(folder):
    here = folder / "tutorial"
    edit(here / "config.yaml", "realizations: 6", "realizations: 3")
    edit(here / "config.yaml", "    solver:", "    cross_check: 0\n    solver:")
    run = jacketrisk(here, "run", "wave")
    assert run.returncode == 0, run.stderr
    wave, reserve = (
        json.loads((here / "results" / name / "summary.json").read_text())
        for name in ("wave", "reserve")
    )
    assert (
        wave["heading_deg"] == min(reserve["headings"], key=lambda row: row["rsr"])["heading_deg"]
    )
    assert [row["load_case"] for row in reserve["headings"]] == ["S000", "S045"]
    # The wave study's design wave is the project's storm, by way of the site.
    assert wave["rsr"] == pytest.approx(reserve["rsr"], rel=0.03)
    assert "Import check" in (here / "results/report.html").read_text()
    assert 1e-7 < wave["static"]["cwh"]["rates"]["exact_empirical"] < 1e-2
    assert any("extrapolated from 20.0 years" in text for text in wave["warnings"])
    assert (here / "results/wave/figures/hazard_fit.png").exists()
    states = json.loads(jacketrisk(here, "status", "--json").stdout)
    assert [(s["finished"], s["done"], s["waiting"]) for s in states.values()] == [
        (True, 2, 0),
        (True, len(list(here.glob("results/wave/analyses/**/*.json"))), 0),
    ]
