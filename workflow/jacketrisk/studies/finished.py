"""A finished study, read back from its folder."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.config.study import Context
from jacketrisk.storage.earlier import earlier_cautions, earlier_settings
from jacketrisk.storage.stamp import lags
from jacketrisk.storage.store import load

Table = list[dict[str, str]]


@dataclass(frozen=True)
class Finished:
    """`model` holds the resolved platform and environment, if the study has a structure.

    outdated: which of its inputs has changed since, if any has. note: what else a reader should
    know of its age.
    """

    name: str
    settings: dict[str, Any]
    summary: dict[str, Any]
    context: Context
    model: dict[str, Any] | None
    tables: dict[str, Table]
    figures: dict[str, Path]
    outdated: str = ""
    note: str = ""
    folder: Path | None = None

    @property
    def cautions(self) -> list[Caution]:
        """The summary's warnings, with their codes."""
        if "cautions" not in self.summary:
            return earlier_cautions(self.summary["warnings"])
        return [Caution(**each) for each in self.summary["cautions"]]

    @property
    def method(self) -> str:
        """The study's method."""
        return str(self.summary["method"])

    @property
    def paper(self) -> str | None:
        """The name of the shipped published results that it is compared with, if any."""
        path = Path(self.settings.get("compare_with") or "")
        return path.stem if path.parent == Path("resources", "published") else None


def read_finished(folder: Path, settings: dict[str, Any] | None = None) -> Finished:
    """Read all that the report shows of one study. By default its settings are the stored ones."""
    model, context = folder / "inputs" / "model.json", load(folder / "inputs/context.json", Context)
    settings = settings or context.settings or earlier_settings(folder)
    return Finished(
        name=folder.name,
        settings=settings,
        summary=load(folder / "summary.json", dict),
        context=context,
        model=load(model, dict) if settings.get("platform") and model.is_file() else None,
        tables={name: _table(path) for name, path in current(folder / "tables", "csv").items()},
        figures=current(folder / "figures", "png"),
        folder=folder,
    )


def current(folder: Path, suffix: str) -> dict[str, Path]:
    """Return a study's tables or figures by name. Those of an earlier summary are left out."""
    return {} if lags(folder) else {path.stem: path for path in sorted(folder.glob(f"*.{suffix}"))}


def _table(path: Path) -> Table:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
