"""Take a working folder for one run, and clear what a killed run left in it."""

import fcntl
import os
import socket
from base64 import urlsafe_b64decode
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

from jacketrisk.errors import InputError
from jacketrisk.storage.store import SCRATCH, is_whole, remove

SNAKEMAKE = Path(".snakemake")
RESULTS = Path("results")


def claim() -> IO[str]:
    """Return the folder's lock, which the system frees when this process ends, however it ends."""
    SNAKEMAKE.mkdir(exist_ok=True)
    lock = (SNAKEMAKE / "jacketrisk.lock").open("a+", encoding="utf-8")
    lock.seek(0)
    host, _, pid = lock.read().partition(" ")
    try:
        # Unlike flock, this kind of lock is not handed down to forked processes.
        fcntl.lockf(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        lock.close()
        raise InputError(
            f"another run is using {Path.cwd()} (process {pid} on {host}). Wait for it or stop "
            "it; 'jacketrisk status' shows its progress"
        ) from None
    except OSError:
        return lock  # this disk has no locks, which leaves Snakemake's own
    # Some cluster disks lock within one machine only, so another's locks may be live.
    if host == socket.gethostname():
        remove(SNAKEMAKE / "locks")
    if not any((SNAKEMAKE / "locks").glob("*")):
        lock.truncate(0)
        lock.write(f"{socket.gethostname()} {os.getpid()}")
        lock.flush()
        for path in _unfinished():
            remove(path)
    return lock


def _unfinished() -> Iterator[Path]:
    """Yield the outputs of jobs whose end Snakemake did not see. It names its marks in base 64."""
    marks = SNAKEMAKE / "incomplete"
    for mark in filter(Path.is_file, marks.rglob("*")):
        with suppress(ValueError):
            name = "".join(part.lstrip("@") for part in mark.relative_to(marks).parts)
            path = Path(urlsafe_b64decode(name).decode())
            if path.parts[:1] == RESULTS.parts and ".." not in path.parts:
                yield path


def clear_damaged(studies: Iterable[str]) -> Iterator[Path]:
    """Remove and yield each cached file that is cut short, so that it is made again."""
    for folder in (RESULTS / name for name in studies):
        for part in ("inputs", "stages", "analyses", "summary.json"):
            for path in [*(folder / part).rglob("*.json"), folder / part]:
                if path.name.startswith(SCRATCH) or not path.is_file() or is_whole(path):
                    continue
                path.unlink()
                # Snakemake makes a missing file again only on the way to another.
                (folder / "summary.json").unlink(missing_ok=True)
                yield path
