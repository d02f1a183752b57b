"""A published result beside ours."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Compared:
    """`recomputed` is the paper's formula on its printed inputs; `simulated` is a stand-in's."""

    result: str
    published: float | None
    ours: float | None
    note: str = ""
    kind: Literal["recomputed", "simulated"] = "recomputed"

    @property
    def ratio(self) -> float | None:
        """Ours over the published value."""
        return self.ours / self.published if self.ours is not None and self.published else None


@dataclass(frozen=True)
class Finding:
    """A conclusion of a paper, and whether our results bear it out. None: they cannot say."""

    claim: str
    published: float | str | None
    ours: float | str | None
    agrees: bool | None
