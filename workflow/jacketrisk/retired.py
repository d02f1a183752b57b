"""Released names that the project no longer needs. moved.py says where each used to be."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from jacketrisk.storage.stamp import RESULTS
from jacketrisk.storage.store import SCRATCH, is_whole
from jacketrisk.studies.registry import methods

METHODS = {name: method.settings for name, method in methods().items()}
PARTS = {name: method.parts for name, method in methods().items()}
TEXT = {name: method.text for name, method in methods().items()}
UNUSED = {name: method.unused for name, method in methods().items()}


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


def decide(
    checks: dict[str, bool], upper_checks: dict[str, bool], floor_passes: bool
) -> bool | None:
    """Pass only if every check does. Give no verdict where missing results could turn it.

    upper_checks: the same, with open brackets at their high ends. floor_passes: whether the
    empirical rate of those passes if no censored capacity is ever reached.
    """
    if all(checks.values()):
        return all(upper_checks.values()) or None
    return None if all((upper_checks | {"exact_empirical": floor_passes}).values()) else False
