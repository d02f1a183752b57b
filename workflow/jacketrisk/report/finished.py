"""A finished study, read back from its folder."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jacketrisk.config.study import Context
from jacketrisk.storage.store import load

Table = list[dict[str, str]]


@dataclass(frozen=True)
class Finished:
    """`model` holds the resolved platform and environment, if the study has a structure."""

    name: str
    settings: dict[str, Any]
    summary: dict[str, Any]
    context: Context
    model: dict[str, Any] | None
    tables: dict[str, Table]
    figures: dict[str, Path]

    @property
    def method(self) -> str:
        """The study's method."""
        return str(self.summary["method"])

    @property
    def paper(self) -> str | None:
        """The name of the shipped published results that it is compared with, if any."""
        path = Path(self.settings["compare_with"] or "")
        return path.stem if path.parent == Path("resources", "published") else None


def read_finished(folder: Path, settings: dict[str, Any]) -> Finished:
    """Read all that the report shows of one study."""
    model = folder / "inputs" / "model.json"
    return Finished(
        name=folder.name,
        settings=settings,
        summary=load(folder / "summary.json", dict),
        context=load(folder / "inputs" / "context.json", Context),
        model=load(model, dict) if settings["platform"] else None,
        tables={path.stem: _table(path) for path in sorted(folder.glob("tables/*.csv"))},
        figures={path.stem: path for path in sorted(folder.glob("figures/*.png"))},
    )


def _table(path: Path) -> Table:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
