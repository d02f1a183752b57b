"""Run the real workflow in a folder of its own."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import yaml

from jacketrisk.jobs.job_record import is_alive
from tests.support import DATA, ROOT, changed, data

SUMMARY = "results/tiny/summary.json"


def command(*arguments, config="tiny_config.yaml"):
    words = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile"]
    return [*words, "--configfile", config, "--cores", "2", *arguments]


def snakemake(folder, *arguments, config="tiny_config.yaml", **options):
    words = command(*arguments, config=config)
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False, **options)


def jacketrisk(folder, *arguments, **options):
    words = [sys.executable, "-m", "jacketrisk", *map(str, arguments)]
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False, **options)


def start(folder, *arguments, **options):
    """Start a run that a test will disturb."""
    with (folder / "output.txt").open("w") as output:
        words = command(*arguments)
        return subprocess.Popen(words, cwd=folder, stdout=output, stderr=output, **options)


def quick_study(folder, **changes):
    """Write the tiny study, static only and in one batch."""
    shutil.copytree(DATA, folder, dirs_exist_ok=True)
    study = changed(
        data("tiny_config.yaml")["studies"]["tiny"], {"dynamic": False, "batch_size": 3}
    )
    config = {"studies": {"tiny": changed(study, changes)}}
    (folder / "tiny_config.yaml").write_text(yaml.safe_dump(config))
    return folder


def numbers(folder):
    return json.loads((folder / SUMMARY).read_text())


def wait_for(find, seconds=300):
    """Return the first true value of a function."""
    end = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.02)
    return found


def descendants(pid):
    """Return the numbers of all processes below one."""
    try:
        lists = [path.read_text() for path in Path(f"/proc/{pid}/task").glob("*/children")]
    except OSError:
        return []
    children = [int(child) for text in lists for child in text.split()]
    return [found for child in children for found in (child, *descendants(child))]


def batch_process(folder):
    """Wait until the batch has finished its first realization, and return its process."""
    wait_for(lambda: list(folder.glob("results/tiny/journal/static/0/[!.]*whole.json")))
    return json.loads((folder / "results/tiny/logs/jobs/analyses_static_0-2.json").read_text())[
        "pid"
    ]


def frozen_worker(folder):
    """Stop an analysis where it is, so that the test does not race it."""
    job = batch_process(folder)

    def freeze():
        with suppress(OSError):
            for pid in descendants(job):
                # Once its output is its own, it is set to die with its parent.
                if Path(f"/proc/{pid}/fd/1").readlink() != Path(f"/proc/{job}/fd/1").readlink():
                    os.kill(pid, signal.SIGSTOP)
                    time.sleep(1)  # one that had already answered is collected by now
                    return is_alive(pid) and pid
        return None

    return job, wait_for(freeze)


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def stamps(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*.*")}


def toy_study(folder, **studies):
    """Write a config of toy studies, and return an environment that has that method."""
    shutil.copytree(DATA, folder, dirs_exist_ok=True)
    shutil.copytree(Path(__file__).with_name("toy"), folder / "plugin", dirs_exist_ok=True)
    (package := folder / "plugin" / "toy-1.dist-info").mkdir(exist_ok=True)
    (package / "METADATA").write_text("Metadata-Version: 2.1\nName: toy\nVersion: 1\n")
    (package / "entry_points.txt").write_text("[jacketrisk.methods]\ntoy = toy:METHOD\n")
    write_toys(folder, **studies)
    return toy_environment(folder)


def write_toys(folder, **studies):
    files = {"method": "toy", "platform": "tiny_jacket.yaml", "site": "tiny_site.yaml"}
    config = {"studies": {name: files | own for name, own in studies.items()}}
    (folder / "config.yaml").write_text(yaml.safe_dump(config))


def toy_environment(folder):
    paths = [str(folder / "plugin"), *filter(None, [os.environ.get("PYTHONPATH")])]
    return os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
