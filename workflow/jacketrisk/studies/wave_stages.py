"""Read the stored stages of a wave study, which hold its headings one after another."""

from collections.abc import Iterable
from typing import Any, TypeVar

from jacketrisk.methods.wave.records import Incremental, Sample
from jacketrisk.methods.wave.sample import joined
from jacketrisk.storage.store import load, save

Stage = TypeVar("Stage")


def load_runs(paths: Iterable[str]) -> dict[str, list[Incremental]]:
    """Return the analyses by kind, in the order given."""
    runs: dict[str, list[Incremental]] = {}
    for path in paths:
        for run in load(path, list[Incremental]):
            runs.setdefault(run.kind, []).append(run)
    return runs


def load_by_heading(paths: Iterable[str]) -> list[list[Incremental]]:
    """Return analyses of one kind, by the heading that each file's name ends in."""
    runs: dict[str, list[Incremental]] = {}
    for path in paths:
        heading = path.rpartition("/")[2].partition("_to_")[2]
        runs.setdefault(heading, []).extend(load(path, list[Incremental]))
    return list(runs.values())


def load_sample(paths: Iterable[str]) -> Sample:
    """Return the sample of all blocks."""
    return joined([load(path, Sample) for path in paths])


def save_stage(path: str, by_heading: list[Any]) -> None:
    """Store a stage's result for each heading; that of a single heading stands alone."""
    save(path, by_heading if len(by_heading) > 1 else by_heading[0])


def load_stage(path: str, kind: type[Stage]) -> list[Stage]:
    """Return a stage's result for each heading."""
    either: Any = kind | list[kind]  # type: ignore[valid-type]
    found = load(path, either)
    return found if isinstance(found, list) else [found]
