"""The run that disturbed runs are compared with."""

import pytest

from tests.workflow.running import SUMMARY, jacketrisk, numbers, quick_study, snakemake, toy_study


@pytest.fixture(scope="session")
def undisturbed_folder(tmp_path_factory):
    folder = quick_study(tmp_path_factory.mktemp("undisturbed"))
    run = snakemake(folder, "--cores", "1", SUMMARY)
    assert run.returncode == 0, run.stderr
    return folder


@pytest.fixture
def undisturbed(undisturbed_folder):
    return numbers(undisturbed_folder)


@pytest.fixture(scope="session")
def toy_run(tmp_path_factory):
    """A folder in which the toy study 'north' has run, and what the run printed."""
    folder = tmp_path_factory.mktemp("toy")
    environment = toy_study(folder, north={"compare_with": "paper.csv"})
    (folder / "paper.csv").write_text("key,value\ndeck.mass_kg,390000\n")
    run = jacketrisk(folder, "run", env=environment)
    assert run.returncode == 0, run.stderr
    return folder, run.stdout
