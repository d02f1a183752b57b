"""A finished study's pushovers, for the report's 3D view to play."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from jacketrisk.errors import AnalysisError
from jacketrisk.storage.store import load
from jacketrisk.studies.finished import Finished


@dataclass(frozen=True)
class Pushed:
    """`stored` has a `curve` and its `failures`, and may have the rest of a stored `Reserve`."""

    name: str
    stored: dict[str, Any]


def stored_analyses(study: Finished, pattern: str) -> Iterator[dict[str, Any]]:
    """Yield the analyses that are still in a study's folder. The report can do without them."""
    for path in sorted(study.folder.glob(f"analyses/{pattern}")) if study.folder else []:
        try:
            yield load(path, dict)
        except AnalysisError:
            continue


def stored_pushes(
    study: Finished, pattern: str, names: Mapping[tuple[float, float | None], str]
) -> list[Pushed]:
    """Return the pushes that the summary knows by (heading, RSR), in the order of `names`.

    The folder may also hold pushes of an earlier config.
    """
    pushes = (each.get("reserve", each) for each in stored_analyses(study, pattern))
    known = {(push["heading_deg"] % 360, push["rsr"]): push for push in pushes if "rsr" in push}
    wanted = {(heading % 360, rsr): name for (heading, rsr), name in names.items()}
    return [Pushed(name, known[key]) for key, name in wanted.items() if key in known]
