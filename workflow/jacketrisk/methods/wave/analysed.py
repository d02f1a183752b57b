"""All that a wave study has analysed, from every heading and in the tail."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from jacketrisk.methods.wave.records import Incremental, Reserve


@dataclass(frozen=True)
class Analysed:
    """runs: by kind, heading and realization, with the tail's last. reserves: by heading."""

    runs: dict[str, list[list[Incremental]]]
    reserves: list[Reserve]

    @classmethod
    def of_one_heading(cls, runs: dict[str, list[Incremental]], reserve: Reserve) -> "Analysed":
        """Return those of a study with one heading and no tail."""
        return cls({kind: [own] for kind, own in runs.items()}, [reserve])

    def labelled(self) -> Iterator[tuple[dict[str, Any], Incremental]]:
        """Yield each run with the columns that name it."""
        for kind, headings in self.runs.items():
            for reserve, runs in zip(self.reserves, headings, strict=True):
                heading = {"heading_deg": reserve.heading_deg} if len(headings) > 1 else {}
                for index, run in enumerate(runs):
                    yield {"kind": kind, "realization": index, **heading}, run
