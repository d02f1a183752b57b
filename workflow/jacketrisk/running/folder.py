"""Take a working folder for one run."""

import fcntl
import os
import socket
from collections.abc import Callable
from pathlib import Path
from typing import IO

from jacketrisk.errors import InputError

SNAKEMAKE = Path(".snakemake")


def claim(unlock: Callable[[], None] = lambda: None) -> IO[str]:
    """Return the folder's lock, which the system frees when this process ends, however it ends.

    unlock: called if any locks of Snakemake's own can only be those of a killed run.
    """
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
        unlock()
    lock.truncate(0)
    lock.write(f"{socket.gethostname()} {os.getpid()}")
    lock.flush()
    return lock
