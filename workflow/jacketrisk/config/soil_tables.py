"""Soil given as t-z, Q-z and p-y tables, as a geotechnical report has it."""

from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from jacketrisk.config.base import (
    FaultAt,
    NonNegative,
    Positive,
    Settings,
    optional,
    require_rising,
)

Points = list[tuple[Positive, NonNegative]]


class Stratum(Settings):
    """One curve. Between strata the soil is interpolated, and below the last it stays the same."""

    depth_m: NonNegative = Field(description="Where it holds.")
    bottom_m: Positive | None = optional(None, "It holds unchanged down to here.")
    points: Points = Field(
        max_length=200,
        description="Pairs of displacement [m] and resistance: Pa for t and Q, N/m for p. "
        "The curve starts at zero, and stays level after the last.",
    )
    pulling: Points | None = optional(None, "t-z: the curve in tension, if it differs.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        require_rising("points", None, [z for z, _ in self.points])
        require_rising("pulling", None, [z for z, _ in self.pulling or []])
        if self.bottom_m is not None and self.bottom_m < self.depth_m:
            raise FaultAt(("bottom_m",), "it must lie below depth_m")
        return self


class SoilTables(Settings):
    """The reaction curves of one soil."""

    tz: list[Stratum] = Field(min_length=1, max_length=2000, description="Shaft friction.")
    qz: list[Stratum] = Field([], max_length=2000, description="End bearing.")
    py: list[Stratum] = Field(min_length=1, max_length=2000, description="Lateral resistance.")
    py_diameter_m: Positive | None = Field(None, description="p scales by a pile's own over this.")
    scale_y: bool = Field(False, description="So does y.")
    torsion_n_m_rad: Positive | None = Field(None, description="Spring against a pile's twist.")
    from_pile_head: bool = Field(False, description="Depths start there, and not at the mudline.")

    @model_validator(mode="after")
    def _deepens(self) -> Self:
        for key in ("tz", "qz", "py"):
            for index, (above, below) in enumerate(pairwise(getattr(self, key)), start=1):
                if below.depth_m < (end := above.bottom_m or above.depth_m) - 1e-6:
                    cause = f"{below.depth_m:g} m is above the {end:g} m of the stratum before it"
                    raise FaultAt((key, index), cause)
        return self
