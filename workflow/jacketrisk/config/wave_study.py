"""Settings of a wave study. Its analyses depend on wave.py alone."""

import math
from functools import cached_property
from itertools import product
from typing import Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from jacketrisk.config.base import FaultAt
from jacketrisk.config.hazard import require_distinct
from jacketrisk.config.risk import WaveRisk
from jacketrisk.config.study_settings import StudySettings
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveAnalysis

MOST_JOBS = 100
QUICK_BATCH = 8  # on the compiled engine, a job takes longer to start than a realization to run


class WaveStudy(StudySettings):
    """Probabilistic incremental wave analysis of one platform at one site."""

    method: Literal["wave"] = Field(description="The method.")
    platform: str = Field(description="Path of the platform file.")
    site: str = Field(description="Path of the site file.")
    dynamic: bool = Field(True, description="Run time histories as well as static analyses.")
    sampling: Sampling = Field(
        Sampling(), validate_default=True, description="The uncertain variables."
    )
    analysis: WaveAnalysis = Field(WaveAnalysis(), description="The search for collapse.")
    risk: WaveRisk = Field(WaveRisk(), description="Target and fits.")
    heading_from: str | None = Field(
        None, description="A reserve study, whose weakest heading replaces analysis.heading_deg."
    )
    batch_size: int | None = Field(
        None, ge=1, description="Realizations in one job; by default a block makes up to 100 jobs."
    )

    @field_validator("sampling")
    @classmethod
    def _samples_the_joints(cls, sampling: Sampling, info: ValidationInfo) -> Sampling:
        if "solver" not in info.data or info.data["solver"].joints == "rigid":
            return sampling
        return sampling.model_copy(update={"variables": sampling.variables.with_joints()})

    @model_validator(mode="after")
    def _has_one_heading(self) -> Self:
        if self.heading_from and "heading_deg" in self.analysis.model_fields_set:
            raise FaultAt(("heading_from",), "give this or analysis.heading_deg, not both")
        if self.analysis.headings_deg:
            if self.heading_from or "heading_deg" in self.analysis.model_fields_set:
                raise FaultAt(("analysis", "headings_deg"), "give this or one heading, not both")
            require_distinct(("analysis", "headings_deg"), self.analysis.headings_deg)
        return self

    @model_validator(mode="after")
    def _can_be_estimated(self) -> Self:
        if self.sampling.tail and not any(each.cov for _, each in self.sampling.variables):
            raise FaultAt(("sampling", "tail"), "no variable has any scatter, so there is no tail")
        if self.risk.survived_heading_deg is not None and not (
            self.risk.survived_height_m and self.analysis.headings_deg
        ):
            cause = "it needs 'survived_height_m', and a study with analysis.headings_deg"
            raise FaultAt(("risk", "survived_heading_deg"), cause)
        return self

    @property
    def towards(self) -> list[str]:
        """What each heading adds to the names of its jobs, as "_to_90"; nothing if it has one."""
        return [f"_to_{round(each % 360, 3):g}" for each in self.analysis.headings_deg] or [""]

    @cached_property
    def batches(self) -> dict[str, int]:
        """Each job's name -> the number of its block, by heading and then by realization.

        A name is the first and last realization, as "0-9" or "tail_0-9", and then the heading.
        The rounds of the tail are numbered on from the hypercubes.
        """
        blocks = [("", rows) for rows in self.sampling.blocks]
        blocks += [("tail_", rows) for rows in self.sampling.rounds]
        found = {}
        for heading, (block, (prefix, rows)) in product(self.towards, enumerate(blocks)):
            size = self.batch_size or math.ceil(len(rows) * len(self.towards) / MOST_JOBS)
            if self.solver.engine == "numba" and not self.batch_size:
                size = max(size, min(QUICK_BATCH, math.ceil(len(rows) / 2)))
            for first in rows[::size]:
                found[f"{prefix}{first}-{min(first + size, rows.stop) - 1}{heading}"] = block
        return found

    @property
    def kinds(self) -> list[str]:
        """The kinds of analysis to run."""
        return ["static", "dynamic"] if self.dynamic else ["static"]
