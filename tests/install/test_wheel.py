"""The package in a new environment outside the checkout, for make test-wheel and test-install."""

import json
import os
import subprocess
import sys

import pytest

from tests.support import ROOT

PYTHONS = os.environ.get("JACKETRISK_PYTHONS", "").split() or [sys.executable]


@pytest.mark.parametrize("python", PYTHONS)
@pytest.mark.parametrize("source", ["built", "git"])
def test_an_installed_package_runs_the_tutorial_in_a_folder_with_a_space(tmp_path, source, python):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def call(*words, folder=tmp_path):
        done = subprocess.run(
            words, cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    package = f"git+{ROOT.as_uri()}"
    if source == "built":
        call(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, folder=ROOT)
        (package,) = tmp_path.glob("*.whl")
    call(python, "-m", "venv", "my tools")
    programs, study = tmp_path / "my tools" / "bin", tmp_path / "my platform"
    install = ["-m", "pip", "install", "--no-compile", "--constraint", ROOT / "requirements.lock"]
    call(programs / "python", *install, package)
    call(programs / "jacketrisk", "init", study)
    assert "valid" in call(programs / "jacketrisk", "check", folder=study)
    assert len(list(study.glob("profiles/*/config.yaml"))) == 2

    tutorial = study / "tutorial"
    assert "Collapses a year" in call(programs / "jacketrisk", "run", folder=tutorial)
    summary = json.loads((tutorial / "results/wave/summary.json").read_text())
    assert len(summary["static"]["cwh"]["values"]) == 6
    assert summary["cross_check"]["largest_difference"] < 0.02
    assert (tutorial / "results" / "report.html").exists()
