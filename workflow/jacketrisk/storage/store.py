"""Write results whole or not at all, and read them back as typed data."""

import json
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import TypeAdapter, ValidationError
from pydantic_core import to_json

from jacketrisk.errors import AnalysisError

Stored = TypeVar("Stored")
SCRATCH = ".scratch-"


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Yield a scratch path, for a file or a folder, that becomes `path` if the block succeeds."""
    target = Path(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    # A job that a scheduler has lost may still be writing the same result.
    scratch = target.with_name(f"{SCRATCH}{secrets.token_hex(4)}.{target.name}")
    try:
        yield scratch
        if scratch.is_dir():
            remove(target)
        else:
            # A network disk may report that it is full only now.
            with scratch.open("rb") as file:
                os.fsync(file.fileno())
        scratch.replace(target)
    finally:
        remove(scratch)


def remove(path: Path) -> None:
    """Remove a file or a folder, if it is there."""
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def is_whole(path: Path) -> bool:
    """Say whether a stored JSON file reaches its end, reading no more than that end if it does."""
    with path.open("rb") as file:
        file.seek(max(file.seek(0, os.SEEK_END) - 3, 0))
        # Only the outermost bracket closes at the start of a line.
        if file.read() in (b"\n}\n", b"\n]\n"):
            return True
    try:
        json.loads(path.read_bytes())
    except ValueError:
        return False
    return True


def as_json(value: Any) -> str:
    """Return strict JSON, in which a number that is not finite is null."""
    return to_json(value, indent=1, inf_nan_mode="null").decode() + "\n"


def write_text(path: str | Path, text: str) -> None:
    """Write UTF-8 text."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def save(path: str | Path, value: Any) -> None:
    """Write settings, dataclasses or plain data as JSON."""
    write_text(path, as_json(value))


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def load(path: str | Path, kind: type[Stored]) -> Stored:
    """Read JSON as this type."""
    try:
        return _adapter(cast(Any, kind)).validate_json(Path(path).read_bytes())
    except ValidationError as error:
        cause = error.errors()[0]["msg"]
        raise AnalysisError(f"{path} is damaged ({cause}); delete it and run again") from None


def load_all(paths: Iterable[str], kind: type[Stored]) -> list[Stored]:
    """Read each file as this type."""
    return [load(path, kind) for path in paths]


def load_any(paths: Iterable[str], kind: type[Stored]) -> Stored | None:
    """Read a file that a study may not have, given as a list of one or none."""
    return next(iter(load_all(paths, kind)), None)
