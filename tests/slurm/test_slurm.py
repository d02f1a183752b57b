"""The Slurm profile on a real Slurm. Run by make test-slurm alone."""

import signal

import pytest

from jacketrisk.jobs.job_record import is_alive
from tests.slurm.cluster import one_node, refusal, slurm
from tests.support import ROOT
from tests.workflow.running import (
    SUMMARY,
    descendants,
    frozen_worker,
    numbers,
    quick_study,
    snakemake,
    stamps,
    start,
    wait_for,
)


@pytest.fixture
def cluster():
    if cause := refusal():
        pytest.exit(f"make test-slurm will not run: {cause}", returncode=2)
    # A plain termination would skip the clean-up.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with one_node():
        yield


def test_slurm_gives_the_local_numbers_though_a_job_is_cancelled(cluster, tmp_path):
    # Fine steps keep the compiled engine busy for long enough to be caught.
    changes = {"dynamic": True, "solver": {"engine": "numba"}, "analysis.resolution_m": 0.02}
    local, remote = (
        quick_study(tmp_path / name, cross_check=1, **changes) for name in ("local", "on slurm")
    )
    assert snakemake(local, SUMMARY).returncode == 0
    # This Slurm has no accounting database.
    options = ["--slurm-status-command", "squeue", "--slurm-no-account"]
    options += ["--slurm-init-seconds-before-status-checks", "2"]
    run = start(remote, "--profile", ROOT / "profiles" / "slurm", *options)
    try:
        job, _ = frozen_worker(remote)
        family, kept = [job, *descendants(job)], stamps(remote / "results/tiny/journal/static/0")
        running = slurm("squeue", "--noheader", "--format=%i %k").splitlines()
        slurm("scancel", next(line.split()[0] for line in running if "analyse" in line))
        wait_for(lambda: not any(map(is_alive, family)))
        assert run.wait(600) == 0, (remote / "output.txt").read_text()
    finally:
        run.kill()
    assert numbers(remote) == numbers(local)
    assert numbers(remote)["cross_check"]["analyses"] == 1
    assert stamps(remote / "results/tiny/journal/static/0") == kept
    assert (remote / "results" / "report.html").exists()
    jobs = slurm("squeue", "--states=all", "--noheader", "--format=%T %l").splitlines()
    assert sorted(jobs) == ["CANCELLED 10:00", *["COMPLETED 10:00"] * 3, "COMPLETED 1:20:00"]
