"""Faults in the real workflow. Each run must end with the numbers of an undisturbed one."""

import json
import os
import shutil
import signal
import textwrap

import pytest

from jacketrisk.jobs.job_record import is_alive
from tests.support import ROOT
from tests.workflow.running import (
    SUMMARY,
    descendants,
    frozen_worker,
    jacketrisk,
    numbers,
    quick_study,
    snakemake,
    stamps,
    start,
    wait_for,
)

JOURNAL = "results/tiny/journal"
BATCH = "results/tiny/analyses/static/0-2.json"


def status(folder):
    run = jacketrisk(folder, "status", "--configfile", "tiny_config.yaml", "--json")
    return json.loads(run.stdout)["tiny"]


def injecting(folder, code):
    """Return an environment in which every Python process runs this code first."""
    (folder / "inject").mkdir()
    (folder / "inject" / "sitecustomize.py").write_text(textwrap.dedent(code))
    paths = [str(folder / "inject"), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}


def test_a_killed_worker_runs_again_and_a_second_run_is_refused(tmp_path, undisturbed):
    run = start(quick_study(tmp_path), SUMMARY)
    _, worker = frozen_worker(tmp_path)
    second, state = snakemake(tmp_path, SUMMARY), status(tmp_path)
    os.kill(worker, signal.SIGKILL)
    assert run.wait() == 0
    assert numbers(tmp_path) == undisturbed
    assert (second.returncode, len(second.stderr.splitlines())) == (2, 1)
    assert f"another run is using {tmp_path} (process {run.pid} " in second.stderr
    assert state["running"] >= 1
    assert state["hours_left"] > 0
    assert (
        "status -9" in (tmp_path / "results/tiny/logs/analyse_static_0-2.crashes.log").read_text()
    )


def test_a_killed_job_is_retried_with_more_resources(tmp_path, undisturbed):
    run = start(quick_study(tmp_path), "--retries", "1", "--", SUMMARY)
    job, worker = frozen_worker(tmp_path)
    kept = stamps(tmp_path / JOURNAL / "static" / "0")
    os.kill(job, signal.SIGKILL)
    assert run.wait() == 0
    assert numbers(tmp_path) == undisturbed
    assert not is_alive(worker)
    assert stamps(tmp_path / JOURNAL / "static" / "0") == kept
    output = (tmp_path / "output.txt").read_text()
    assert "runtime=10" in output
    assert "runtime=80" in output


def test_killed_snakemake_leaves_no_process_and_loses_nothing(tmp_path, undisturbed):
    run = start(quick_study(tmp_path), SUMMARY)
    frozen_worker(tmp_path)
    family, kept = descendants(run.pid), stamps(tmp_path / JOURNAL / "static" / "0")
    run.kill()
    run.wait()
    wait_for(lambda: not any(map(is_alive, family)))
    assert "it was killed" in status(tmp_path)["failed"][BATCH]
    again = snakemake(tmp_path, SUMMARY)
    assert again.returncode == 0, again.stderr
    assert numbers(tmp_path) == undisturbed
    assert stamps(tmp_path / JOURNAL / "static" / "0") == kept


def test_a_full_disk_leaves_no_part_of_a_file(tmp_path, undisturbed):
    full = """
        import os, sys

        def fill(event, arguments):
            path = str(arguments[0]) if event == "open" else ""
            if "static/1/.scratch" in path and not os.path.lexists(path):
                os.symlink("/dev/full", path)

        sys.addaudithook(fill)
    """
    run = snakemake(quick_study(tmp_path), SUMMARY, env=injecting(tmp_path, full))
    assert run.returncode != 0
    assert f"cannot make {BATCH}: No space left on device" in run.stderr
    assert not [*tmp_path.glob("results/**/.scratch*"), *tmp_path.glob(BATCH)]
    assert "No space left" in status(tmp_path)["failed"][BATCH]
    kept = stamps(tmp_path / JOURNAL / "static" / "0")
    assert snakemake(tmp_path, SUMMARY).returncode == 0
    assert numbers(tmp_path) == undisturbed
    assert stamps(tmp_path / JOURNAL / "static" / "0") == kept


def test_cached_files_cut_short_are_made_again(tmp_path, undisturbed_folder, undisturbed):
    folder = shutil.copytree(undisturbed_folder, tmp_path / "copy")
    whole = next(folder.glob(f"{JOURNAL}/static/1/*whole.json"))
    steps = {p: time for p, time in stamps(folder / JOURNAL).items() if p != whole}
    for path in (folder / BATCH, folder / "results/tiny/stages/rates_static.json", whole):
        path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    run = snakemake(folder, SUMMARY)
    assert run.returncode == 0, run.stderr
    assert f"{BATCH} was cut short" in run.stderr
    assert numbers(folder) == undisturbed
    assert steps.items() < stamps(folder / JOURNAL).items()


def test_a_hang_costs_one_analysis_and_too_many_withhold_the_verdict(tmp_path, undisturbed):
    hang = """
        import multiprocessing.connection as connection, os

        poll = connection.Connection.poll

        def expire_once(self, timeout=0.0):
            later = os.path.isdir("results/tiny/journal/static/1")
            if timeout > 100 and later and not os.path.exists("hung"):
                open("hung", "w").close()
                return False
            return poll(self, timeout)

        connection.Connection.poll = expire_once
    """
    quick_study(tmp_path, most_failed_share=0.0)
    run = snakemake(tmp_path, "--cores", "1", SUMMARY, env=injecting(tmp_path, hang))
    assert run.returncode == 0, run.stderr
    summary = numbers(tmp_path)
    assert summary["analyses"]["crashed"] == 1
    assert summary["static"]["cwh"]["values"][0] == undisturbed["static"]["cwh"]["values"][0]
    assert (undisturbed["passes"], summary["passes"], summary["static"]["passes"]) == (
        True,
        None,
        None,
    )
    assert "No verdict: 1 of" in summary["warnings"][0]
    assert "still running after" in "".join(
        p.read_text() for p in tmp_path.glob("results/tiny/logs/*.crashes.log")
    )


def test_a_further_block_or_another_batch_size_reruns_no_analysis(
    tmp_path, undisturbed_folder, undisturbed
):
    folder = shutil.copytree(undisturbed_folder, tmp_path / "copy")
    kept, batch = stamps(folder / JOURNAL), stamps(folder / "results/tiny/analyses")
    assert snakemake(quick_study(folder, **{"sampling.added": [3]}), SUMMARY).returncode == 0
    values = numbers(folder)["static"]["cwh"]["values"]
    assert (len(values), values[:3]) == (6, undisturbed["static"]["cwh"]["values"])
    assert values[3:] != values[:3]
    assert batch.items() < stamps(folder / "results/tiny/analyses").items()
    assert snakemake(quick_study(folder, batch_size=2), SUMMARY).returncode == 0
    assert numbers(folder) == undisturbed
    assert kept.items() < stamps(folder / JOURNAL).items()


@pytest.mark.skipif(not shutil.which("setsid"), reason="the stand-in scheduler needs setsid")
def test_the_generic_profile_gives_the_same_numbers_though_a_job_is_lost(tmp_path, undisturbed):
    commands = {
        "qsub": """echo "$@" >> submitted.txt
            for script; do :; done
            [ -e lost ] || { touch lost; script=true; }
            setsid "$script" > /dev/null 2>&1 < /dev/null &
            echo $!""",
        "qstat": """grep -qs '^State:.[^Z]' "/proc/$1/status" && exit
            echo "qstat: Unknown Job Id $1" >&2; exit 153""",
    }
    (tmp_path / "bin").mkdir()
    for name, text in commands.items():
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / "bin" / name).chmod(0o755)
    environment = os.environ | {"PATH": f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    options = ["--profile", ROOT / "profiles" / "cluster-generic", "--latency-wait", "1"]
    options += ["--seconds-between-status-checks", "1", SUMMARY]
    run = snakemake(quick_study(tmp_path), *options, env=environment)
    assert run.returncode == 0, run.stderr
    assert numbers(tmp_path) == undisturbed
    submitted = (tmp_path / "submitted.txt").read_text().splitlines()
    assert sorted(line.split("walltime=")[1].split()[0] for line in submitted) == [
        "4800",
        "600",
        "600",
    ]
