"""How planning grows with the size of a study, and memory with the length of a job."""

import resource
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import yaml

from benchmarks.common import Row, cpu_timed, row
from jacketrisk.config.wave import WaveCase
from jacketrisk.home import ROOT
from jacketrisk.jobs.journal import Journal
from jacketrisk.methods.wave.batch import analyse
from jacketrisk.methods.wave.records import Incremental
from jacketrisk.running.launch import command
from jacketrisk.studies.project import load_studies

BATCH_SIZE = 10
ANALYSES = 500


def planning() -> list[Row]:
    """Time a dry run of 10,000 realizations and of 1,000, in batches of the same size."""
    study = yaml.safe_load((ROOT / "config" / "config.yaml").read_text())["studies"]["wave"]
    seconds = []
    for count in (10_000, 1_000):
        sized = study | {"sampling": {"realizations": count}, "batch_size": BATCH_SIZE}
        with tempfile.TemporaryDirectory() as folder:
            config = Path(folder, "config.yaml")
            config.write_text(yaml.safe_dump({"studies": {"wave": sized}}))
            words = command(config, [], ["--dry-run", "--directory", folder])
            _, spent = cpu_timed(partial(subprocess.run, words, capture_output=True, check=True))
            seconds.append(spent)
    return [row("planning", seconds[0], seconds[1], 0.0)]


def memory() -> list[Row]:
    """Follow one job's memory over a batch, until it has started 500 solver processes."""
    study = load_studies(ROOT / "resources" / "starter" / "config.yaml", ROOT, "wave")["wave"]
    case = WaveCase.model_validate_json(study.inputs["model"])
    # A stepped search runs each height in a process of its own.
    case = case.model_copy(
        update={"analysis": case.analysis.model_copy(update={"search": "stepped"})}
    )
    count, resident_mb, seconds = 0, [], []
    with tempfile.TemporaryDirectory() as folder:
        while count < ANALYSES:
            factors = {"drag": 1 + count / 5000}
            journal = Journal(Path(folder, str(count)), Incremental, case, factors)
            result, spent = cpu_timed(partial(analyse, case, factors, None, journal.step))
            count += len(result.analyses)
            seconds.append(spent)
            pages = int(Path("/proc/self/statm").read_text().split()[1])
            resident_mb.append(pages * resource.getpagesize() / 2**20)
    ends = [resident_mb[1], resident_mb[-1]]
    return [
        row(
            "memory",
            seconds[-1],
            seconds[1],
            0.0,
            analyses=count,
            resident_mb=ends,
            growth=ends[1] / ends[0],
        )
    ]
