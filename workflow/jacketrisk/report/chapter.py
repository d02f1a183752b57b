"""All that the report shows of one study."""

import fnmatch
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from jacketrisk.caution import Caution
from jacketrisk.report import tables
from jacketrisk.report.assumed import Assumed, assumed
from jacketrisk.report.scene import scene
from jacketrisk.report.words import capital
from jacketrisk.studies.account import Account, Table, plain_account
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.method import Method
from jacketrisk.studies.registry import methods


class Picture(NamedTuple):
    """A stored figure with its caption."""

    path: Path
    caption: str


@dataclass(frozen=True)
class Chapter:
    """A study, with its number in the report. twin: another has the same method and platform."""

    number: int
    study: Finished
    twin: bool = False

    @property
    def subject(self) -> str:
        """Its platform, with the study's name where that alone would not tell it from another."""
        return str(self.study.summary["platform"]) + f", study {self.study.name}" * self.twin

    @property
    def method(self) -> Method[Any]:
        """The study's method."""
        return methods()[self.study.method]

    @cached_property
    def account(self) -> Account:
        """What the method says of it."""
        rows, own = list(self.method.headlines(self.study)), self.method.account
        return own(self.study, rows) if own else plain_account(rows)

    @property
    def lines(self) -> list[str]:
        """Its results as the terminal gives them, for a method that has no tables."""
        lines = self.method.text(self.study.summary)
        return [re.sub(r"\b(PASS|FAIL)\b", "void", t) if self.study.outdated else t for t in lines]

    @cached_property
    def pictures(self) -> dict[str, Picture]:
        """Its figures by name, in the order of their captions, whose keys are patterns of names."""
        figures, found = self.study.figures, dict[str, Picture]()
        for pattern, caption in [*self.method.captions.items(), ("*", "")]:
            for name in sorted(fnmatch.filter(figures, pattern)):
                plain = f"{capital(name.replace('_', ' '))}."
                found.setdefault(name, Picture(figures[name], caption or plain))
        return found

    @property
    def opening(self) -> Picture | None:
        """The one figure that shows why."""
        names = (name for name in [*self.account.figures, *self.pictures] if name in self.pictures)
        return next((self.pictures[name] for name in names), None)

    def further(self, elsewhere: Container[Path]) -> list[Picture]:
        """Return the figures that no other part of the report shows."""
        return [p for p in self.pictures.values() if p != self.opening and p.path not in elsewhere]

    @property
    def cautions(self) -> list[Caution]:
        """Its warnings, but for those that the open part of its assumptions repeats."""
        shown = " ".join(item.why for item in self.assumed[0])
        return [
            each
            for each in self.study.cautions
            if each.withholds or not (each in shown or "summary.json lists them" in each)
        ]

    @cached_property
    def assumed(self) -> tuple[list[Assumed], list[Assumed]]:
        """Its most influential assumptions, and the rest."""
        return assumed(self.study, self.account.influential)

    @property
    def import_check(self) -> list[Table]:
        """The check of its imported model."""
        return tables.import_check(self.study)

    @property
    def cross_check(self) -> Table | None:
        """Its results on both engines."""
        return tables.cross_check(self.study)

    @property
    def data(self) -> list[Table]:
        """Its stored tables."""
        names = (name for name, rows in self.study.tables.items() if rows and name != "published")
        return [tables.stored_table(self.study, name) for name in names]

    @property
    def settings(self) -> Table:
        """Its settings, a group to a line."""
        return Table("Settings", ["Group", "Values"], list(_flat(self.study.settings)))

    @cached_property
    def scene(self) -> dict[str, Any] | None:
        """What its 3D view draws."""
        return scene(self.study)


def _flat(value: Any, prefix: str = "") -> Iterator[list[str]]:
    groups = {key: child for key, child in value.items() if isinstance(child, dict)}
    plain = [
        f"{key} {child}"
        for key, child in value.items()
        if key not in groups and child not in (None, [])
    ]
    if plain:
        yield [prefix.rstrip(".") or "study", ", ".join(plain)]
    for key, child in groups.items():
        yield from _flat(child, f"{prefix}{key}.")
