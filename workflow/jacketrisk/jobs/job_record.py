"""What a job says of itself while it runs, and when it has ended."""

import os
import socket
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from jacketrisk.errors import AnalysisError
from jacketrisk.storage.stamp import home
from jacketrisk.storage.store import load

HEARTBEAT_S = 15
# Several missed beats, since a shared disk shows a change late.
SILENT_S = 8 * HEARTBEAT_S


@dataclass(frozen=True)
class JobRecord:
    """One attempt at a job. Processor time and memory cover its analyses' processes too."""

    state: Literal["running", "done", "failed"]
    host: str
    pid: int
    started: float
    log: str
    cpu_s: float = 0.0
    peak_mb: float = 0.0
    error: str = ""


def record_path(output: Path) -> Path:
    """Return where the job that writes results/<study>/<path> keeps its record."""
    folder = home(output)
    name = "_".join(output.relative_to(folder).with_suffix("").parts)
    return folder / "logs" / "jobs" / f"{name}.json"


def read_record(output: Path) -> JobRecord | None:
    """Return the last attempt at an output. A job that died without a word reads as failed."""
    with suppress(FileNotFoundError, AnalysisError):
        path = record_path(output)
        record = load(path, JobRecord)
        if record.state != "running":
            return record
        here = record.host == socket.gethostname()
        if time.time() - path.stat().st_mtime < SILENT_S and (not here or is_alive(record.pid)):
            return record
        return JobRecord(
            "failed", record.host, record.pid, record.started, record.log, error="it was killed"
        )
    return None


def is_alive(pid: int) -> bool:
    """Say whether a process on this machine still runs."""
    try:
        os.kill(pid, 0)
        # One that has ended is listed until its parent collects it.
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except ProcessLookupError:
        return False
    except OSError:
        return True
