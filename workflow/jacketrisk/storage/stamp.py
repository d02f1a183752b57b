"""What made each result. It is kept beside the result, so that the two travel together."""

import hashlib
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from jacketrisk.errors import AnalysisError
from jacketrisk.storage.provenance import Versions
from jacketrisk.storage.store import load, remove

RESULTS = Path("results")
STUDY_FILES = ("inputs", "stages", "analyses", "summary.json", "tables", "figures")


@dataclass(frozen=True)
class Stamp:
    """Paths are from the study's folder, and `script` is from the workflow's root.

    code: a fingerprint by module. inputs, outputs: one by file.
    """

    versions: Versions
    script: str = ""
    entry: str = ""
    code: dict[str, str] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    outputs: dict[str, str] = field(default_factory=dict)
    journals: list[str] = field(default_factory=list)


def home(output: Path) -> Path:
    """Return the folder of the study that a result belongs to, or else the results folder."""
    # Another workflow may have put a prefix before "results".
    for inner in (output, *output.parents):
        if inner.name in STUDY_FILES and inner.parent.parent.name == RESULTS.name:
            return inner.parent
    return output.parent


def results_of(output: Path) -> Path:
    """Return the results folder that holds a file."""
    folder = home(output)
    return folder.parent if output.relative_to(folder).parts[0] in STUDY_FILES else folder


def is_analysis(output: Path) -> bool:
    """Say whether a result is that of structural analyses."""
    return output.relative_to(home(output)).parts[0] == "analyses"


def stamp_path(output: Path) -> Path:
    """Return where a result's stamp is."""
    folder = home(output)
    own = output.relative_to(folder).with_suffix(".json")
    # Beside the studies, only "logs" is a name that none of them may take.
    return folder / ("logs/made" if folder == results_of(output) else "made") / own


def read_stamp(output: Path) -> Stamp | None:
    """Return a result's stamp, if it has a sound one."""
    with suppress(OSError, AnalysisError):
        return load(stamp_path(output), Stamp)
    return None


def content_print(content: bytes) -> str:
    """Return a fingerprint of a file's content."""
    return hashlib.sha256(content).hexdigest()[:16]


def files_in(paths: Iterable[str | Path]) -> list[Path]:
    """Return the paths, with each folder replaced by its files."""
    return [f for p in map(Path, paths) for f in (sorted(p.glob("[!.]*")) if p.is_dir() else [p])]


def file_prints(paths: Iterable[str | Path], output: Path) -> dict[str, str]:
    """Return a fingerprint of each file that exists, for the stamp of an output."""
    files = filter(Path.is_file, files_in(paths))
    return {key(file, output): content_print(file.read_bytes()) for file in files}


def key(path: Path, output: Path) -> str:
    """Return a file's name in an output's stamp. It stays the same if the study is moved."""
    if path.is_relative_to(results_of(output)):
        return os.path.relpath(path, home(output))
    return f"/{path.name}"


def lags(shown: Path) -> bool:
    """Say whether a study's tables or figures were made for an earlier summary than its own."""
    summary, stamp = shown.with_name("summary.json"), read_stamp(shown)
    if stamp is None:
        return shown.exists() and read_stamp(summary) is not None
    return stamp.inputs.get(summary.name) != content_print(summary.read_bytes())


def set_aside(output: Path) -> None:
    """Copy a result that Snakemake will delete, though its inputs may come out the same."""
    shutil.copy2(output, stamp_path(output).with_suffix(".kept"))


def restore(output: Path, code: dict[str, str], inputs: dict[str, str]) -> bool:
    """Put back a result that was set aside, if this code made it from these inputs."""
    kept, stamp = stamp_path(output).with_suffix(".kept"), read_stamp(output)
    if not kept.is_file():
        return False
    same = stamp is not None and (stamp.code, stamp.inputs) == (code, inputs)
    if stamp and same and [content_print(kept.read_bytes())] == list(stamp.outputs.values()):
        kept.replace(output)
        return True
    remove(kept)
    return False
