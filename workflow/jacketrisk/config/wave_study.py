"""Settings of a wave study. Its analyses depend on wave.py alone."""

import math
from functools import cached_property
from typing import Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt
from jacketrisk.config.risk import WaveRisk
from jacketrisk.config.study_settings import StudySettings
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveAnalysis

MOST_JOBS = 100


class WaveStudy(StudySettings):
    """Probabilistic incremental wave analysis of one platform at one site."""

    method: Literal["wave"] = Field(description="The method.")
    platform: str = Field(description="Path of the platform file.")
    site: str = Field(description="Path of the site file.")
    dynamic: bool = Field(True, description="Run time histories as well as static analyses.")
    sampling: Sampling = Field(Sampling(), description="The uncertain variables.")
    analysis: WaveAnalysis = Field(WaveAnalysis(), description="The search for collapse.")
    risk: WaveRisk = Field(WaveRisk(), description="Target and fits.")
    heading_from: str | None = Field(
        None, description="A reserve study, whose weakest heading replaces analysis.heading_deg."
    )
    batch_size: int | None = Field(
        None, ge=1, description="Realizations in one job; by default a block makes up to 100 jobs."
    )

    @model_validator(mode="after")
    def _has_one_heading(self) -> Self:
        if self.heading_from and "heading_deg" in self.analysis.model_fields_set:
            raise FaultAt(("heading_from",), "give this or analysis.heading_deg, not both")
        return self

    @cached_property
    def batches(self) -> dict[str, int]:
        """The first and last realization of each job, as "0-9" -> the number of its block."""
        found = {}
        for block, rows in enumerate(self.sampling.blocks):
            size = self.batch_size or math.ceil(len(rows) / MOST_JOBS)
            for first in rows[::size]:
                found[f"{first}-{min(first + size, rows.stop) - 1}"] = block
        return found

    @property
    def kinds(self) -> list[str]:
        """The kinds of analysis to run."""
        return ["static", "dynamic"] if self.dynamic else ["static"]
