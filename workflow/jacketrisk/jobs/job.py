"""Run a rule's script."""

import logging
import os
import resource
import signal
import socket
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol

from jacketrisk.errors import AnalysisError
from jacketrisk.jobs.job_record import HEARTBEAT_S, JobRecord, is_alive, record_path
from jacketrisk.jobs.journal import Journal
from jacketrisk.storage.provenance import merged, versions
from jacketrisk.storage.stamp import Stamp, file_prints, key, restore, stamp_path
from jacketrisk.storage.store import remove, save

# Snakemake puts its process number here, for the scripts that it starts.
DRIVER_VARIABLE = "JACKETRISK_DRIVER"


class Job(Protocol):
    """The named lists that Snakemake hands a script."""

    input: Any
    output: Any
    params: Any
    wildcards: Any
    log: Any


def run(main: Callable[[Job], None], job: Job) -> None:
    """Run the script, keeping any fault in the rule's log as well as showing it."""
    log, path = Path(job.log[0]), record_path(Path(job.output[0]))
    record = JobRecord("running", socket.gethostname(), os.getpid(), time.time(), str(log))
    _keep_crashes(log)
    _start_heartbeat(path)
    try:
        save(path, record)
        _make(main, job)
        log.write_text(f"wrote {job.output[0]}\n", encoding="utf-8")
        save(path, _ended(record, None))
    except Exception as error:
        cause = str(error)
        if isinstance(error, OSError):
            cause = f"cannot make {job.output[0]}: {error.strerror or error}. "
            cause += "Finished analyses are kept"
        with suppress(OSError):
            log.write_text(traceback.format_exc(), encoding="utf-8")
            save(path, _ended(record, cause))
        if sys.stderr.isatty():
            sys.stderr.write("\r\x1b[K")  # the progress bar holds this line
        if isinstance(error, AnalysisError | OSError):
            sys.exit(f"Error: {cause}")
        raise
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
    # OpenSees prints a line of its own as Python exits; it belongs in the log.
    with log.open("a") as file:
        os.dup2(file.fileno(), 2)


def _make(main: Callable[[Job], None], job: Job) -> None:
    """Make the job's result, and stamp it."""
    output = Path(job.output[0])
    made = getattr(getattr(job, "params", None), "made", None)
    inputs = file_prints(job.input, output)
    if made and restore(output, made["code"], inputs):
        return
    main(job)
    if file_prints(job.input, output) != inputs:
        # A job left on a cluster by a killed run must not overwrite a later run's result.
        for path in job.output:
            remove(Path(path))
        raise AnalysisError(f"the inputs of {output} changed while it was made")
    if made:
        stamp = Stamp(
            merged(journal.versions for journal in Journal.opened) or versions(),
            inputs=inputs,
            outputs=file_prints(job.output, output),
            journals=[key(journal.folder, output) for journal in Journal.opened],
            **made,
        )
        save(stamp_path(output), stamp)


def _keep_crashes(log: Path) -> None:
    """Snakemake clears a rule's log at each attempt, so crashes go to a file beside it."""
    handler = logging.FileHandler(log.with_suffix(".crashes.log"), encoding="utf-8", delay=True)
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logging.getLogger("jacketrisk.engine").addHandler(handler)


def _start_heartbeat(record: Path) -> None:
    """Show that the job lives, and end it if Snakemake has died. A thread would not be safe
    beside the forks of the analyses."""
    driver, last = int(os.environ.get(DRIVER_VARIABLE, os.getpid())), time.monotonic()

    def beat(*_: object) -> None:
        nonlocal last
        if not is_alive(driver):
            os._exit(1)
        if time.monotonic() - last > HEARTBEAT_S:
            last = time.monotonic()
            with suppress(OSError):
                os.utime(record)

    beat()
    signal.signal(signal.SIGALRM, beat)
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _ended(record: JobRecord, error: str | None) -> JobRecord:
    usage = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    return replace(
        record,
        state="done" if error is None else "failed",
        cpu_s=round(sum(part.ru_utime + part.ru_stime for part in usage), 2),
        # A child shares its parent's pages, so the sum is an upper bound.
        peak_mb=round(sum(part.ru_maxrss for part in usage) / 1024),
        error=error or "",
    )
