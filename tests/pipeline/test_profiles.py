"""The commands of the generic cluster profile, against stand-ins for each scheduler."""

import os
import re
import subprocess
from dataclasses import replace

import pytest

from jacketrisk.running.reference import PAPER
from jacketrisk.studies.project import load_studies
from jacketrisk.studies.registry import plan
from tests.support import ROOT, with_solver

PROFILE = (ROOT / "profiles/cluster-generic/config.yaml").read_text()
STATUS = dict(zip(["pbs", "sge", "lsf"], re.findall("status-cmd: (.*)", PROFILE), strict=True))


@pytest.mark.parametrize(
    ("scheduler", "reply", "state"),
    [
        ("pbs", "echo 7.server R", "running"),
        ("pbs", "echo qstat: Unknown Job Id 7 >&2; exit 153", "success"),
        ("pbs", "echo qstat: 7 Job has finished, use -x or -H >&2; exit 35", "success"),
        ("pbs", "echo qstat: cannot connect to server >&2; exit 1", "running"),
        ("pbs", "[ -e asked ] || { touch asked; exit 1; }", "running"),
        ("sge", "echo job_number: 7", "running"),
        ("sge", "echo Following jobs do not exist: >&2; exit 1", "success"),
        ("sge", "echo error: commlib error >&2; exit 1", "running"),
        ("lsf", "echo PEND", "running"),
        ("lsf", "echo EXIT", "success"),
        ("lsf", "echo 'Job <7> is not found' >&2", "success"),
        ("lsf", "echo LSF is down >&2; exit 255", "running"),
    ],
)
def test_only_a_job_that_has_left_the_queue_counts_as_ended(scheduler, reply, state, tmp_path):
    for name in ("qstat", "bjobs"):
        (tmp_path / name).write_text(f"#!/bin/sh\n{reply}\n")
        (tmp_path / name).chmod(0o755)
    options = {"cwd": tmp_path, "env": {"PATH": f"{tmp_path}:{os.defpath}"}, "text": True}
    assert subprocess.check_output(f"{STATUS[scheduler]} 7", shell=True, **options) == f"{state}\n"


def test_the_first_time_request_outlasts_the_longest_record():
    """Delta along y takes up to 30 minutes on OpenSees."""
    study = load_studies(PAPER, ROOT, "ida")["ida"]
    study = replace(study, settings=with_solver(study.settings, engine="opensees"))
    assert plan(study)["analyses/y/5.json"].minutes(study, 1) > 1.4 * 30
