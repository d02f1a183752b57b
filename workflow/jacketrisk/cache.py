"""Keep what takes long to make, in files that are named by all that they were made from."""

import fcntl
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

CACHE_VARIABLE = "JACKETRISK_CACHE"
DIGEST_BYTES = 32


def cached(name: str, make: Callable[[], bytes]) -> bytes:
    """Return a file of the cache. Of many processes that miss it, one makes it and the rest wait.

    Where no folder can be written, each process makes its own.
    """
    for folder in _folders():
        if code := _read(folder / name):
            return code
    for folder in _folders():
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = (folder / f"{name}.lock").open("a")
        except OSError:
            continue
        with lock:
            # Some shared disks have no locks. The work is then repeated, and the result the same.
            with suppress(OSError):
                fcntl.flock(lock, fcntl.LOCK_EX)
            if not (code := _read(folder / name)):
                code = make()
                with suppress(OSError):
                    _write(folder / name, code)
            return code
    return make()


def _folders() -> Iterator[Path]:
    if chosen := os.environ.get(CACHE_VARIABLE):
        yield Path(chosen)
    with suppress(RuntimeError):  # a batch job may have no home
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "jacketrisk")
    spare = Path(tempfile.gettempdir(), f"jacketrisk-{os.getuid()}")
    with suppress(OSError):
        spare.mkdir(mode=0o700, exist_ok=True)
        # Anyone can make a folder there, and what it holds is run.
        if spare.lstat().st_uid == os.getuid():
            yield spare


def _read(path: Path) -> bytes | None:
    """Return a file's content, unless it is missing or damaged."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    code = stored[DIGEST_BYTES:]
    return code if hashlib.sha256(code).digest() == stored[:DIGEST_BYTES] else None


def _write(path: Path, code: bytes) -> None:
    draft = path.with_suffix(f".{os.urandom(8).hex()}")
    draft.write_bytes(hashlib.sha256(code).digest() + code)
    draft.replace(path)
