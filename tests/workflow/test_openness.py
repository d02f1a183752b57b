"""The ways in: a new method, another workflow, the command line, an editor and conda."""

import json
import os
import re
import subprocess
import sys
import tomllib

import jsonschema
import pytest
import yaml

from jacketrisk.errors import InputError
from jacketrisk.running.launch import command
from jacketrisk.running.session import LIBRARY_VARIABLE
from jacketrisk.running.settings import from_command
from jacketrisk.studies.manual import schema
from tests.support import DATA, ROOT
from tests.workflow.running import edit, jacketrisk, toy_environment, toy_study

IMPORTING = """
configfile: "own.yaml"

module jacketrisk:
    snakefile: {snakefile!r}
    config: config["risk"]
    prefix: "risk"

use rule * from jacketrisk as jr_*

rule verdict:
    default_target: True
    input: "risk/results/north/summary.json"
    output: "verdict.json"
    shell: "cp {{input}} {{output}}"
"""


def test_a_method_from_one_module_and_one_rule_file_is_checked_run_and_reported(toy_run):
    folder, printed = toy_run
    check, status = (
        json.loads(jacketrisk(folder, word, "--json", env=toy_environment(folder)).stdout)["north"]
        for word in ("check", "status")
    )
    assert (check["method"], check["jobs"], check["replaces"]) == ("toy", 2, [])
    assert (status["finished"], status["done"], status["outdated"]) == (True, 2, "")
    assert "Heaviest level: 400000 kg" in printed
    assert "Verdict: PASS" in printed
    summary = json.loads((folder / "results/north/summary.json").read_text())
    assert summary["findings"] == [
        {"claim": "The deck is heavy", "published": 390000, "ours": 400000, "agrees": True}
    ]
    page = (folder / "results/report.html").read_text()
    for words in ("<td>Gravity</td>", "<b>400000 kg</b>", "It weighs the deck", "deck is heavy"):
        assert words in page


def test_another_workflow_imports_this_one_with_its_own_config(tmp_path):
    environment = toy_study(tmp_path, north={"doubtful": True})
    own = {"samples": [1, 2], "risk": yaml.safe_load((tmp_path / "config.yaml").read_text())}
    (tmp_path / "config.yaml").unlink()
    (tmp_path / "own.yaml").write_text(yaml.safe_dump(own))
    (tmp_path / "Snakefile").write_text(IMPORTING.format(snakefile=str(ROOT / "Snakefile")))

    def snakemake():
        words = [sys.executable, "-m", "snakemake", "--cores", "1", "--config", "theirs=1"]
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stderr

    snakemake()
    summary = json.loads((tmp_path / "verdict.json").read_text())
    assert (summary["mass_kg"], summary["passes"]) == (400000, None)
    assert summary["cautions"][0]["code"] == "doubt"
    assert not (tmp_path / "results").exists()
    assert "Nothing to be done" in snakemake()


def test_the_command_line_changes_one_setting_and_is_named_for_its_faults():
    def study(text):
        return from_command(ROOT, [DATA / "tiny_config.yaml"], [text]).studies()["tiny"].settings

    sampling = study("studies={tiny: {sampling: {seed: 7}}}").sampling
    assert (sampling.seed, sampling.realizations) == (7, 3)
    with pytest.raises(InputError, match=r"^--config: studies.tiny.sampling.seed: must be"):
        study("studies={tiny: {sampling: {seed: x}}}")
    with pytest.raises(InputError, match="--config seed: unknown"):
        study("seed=7")
    words = command(DATA / "tiny_config.yaml", ["tiny"], ["--config", "studies={}"])
    assert words.count("--config") == 1
    assert words[-2:] == ["study=tiny", "studies={}"]


def test_check_names_the_faults_of_every_study_and_file_at_once(tmp_path):
    environment = toy_study(tmp_path, a={"limit_kg": "heavy"}, b={"method": "wav"}, c={})
    edit(tmp_path / "tiny_jacket.yaml", "0.025", "-0.025")
    edit(tmp_path / "tiny_site.yaml", "2.0e-5", "2.0e-2")
    run = jacketrisk(tmp_path, "check", env=environment)
    places = [re.match(r"Error: (\S+), line", line)[1] for line in run.stderr.splitlines()]
    assert places == ["config.yaml", "tiny_jacket.yaml", "tiny_site.yaml", "config.yaml"]
    assert run.returncode == 2


def test_the_schema_is_current_and_judges_configs():
    stored = (ROOT / "workflow/schemas/config.schema.json").read_text()
    assert stored == schema(), "run make schema"
    validator = jsonschema.Draft202012Validator(json.loads(stored))
    for path in (*ROOT.glob("config/*.yaml"), *ROOT.glob("resources/starter/**/config.yaml")):
        validator.validate(yaml.safe_load(path.read_text()))
    misspelt = (DATA / "tiny_config.yaml").read_text().replace("seed", "sead")
    assert "'sead' was unexpected" in next(validator.iter_errors(yaml.safe_load(misspelt))).message


def test_the_conda_environment_names_no_file_and_pins_what_the_lock_does():
    """Snakemake builds it from a copy in another folder."""
    pinned = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"][-1]["pip"]
    locked = {line.split(";")[0] for line in (ROOT / "requirements.lock").read_text().splitlines()}
    assert {line.replace("[reports]", "") for line in pinned} <= locked
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    assert {re.split("[<>=]", line)[0] for line in needed} == {
        line.lower().split("==")[0] for line in pinned
    }


def test_a_new_environment_finds_the_library_after_the_post_deploy_script(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    environment = {"PATH": f"{tmp_path / 'env/bin'}:{os.defpath}"}
    subprocess.run(["sh", ROOT / "environment.post-deploy.sh"], env=environment, check=True)
    environment[LIBRARY_VARIABLE] = str(ROOT / "workflow")
    subprocess.run(["python", "-c", "import jacketrisk"], env=environment, cwd=tmp_path, check=True)
