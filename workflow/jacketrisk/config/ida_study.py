"""Settings of an earthquake study. Its analyses depend on ida.py alone."""

from typing import Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt
from jacketrisk.config.ida import Hunt, LimitStates, Records, Shaking
from jacketrisk.config.risk import SeismicRisk
from jacketrisk.config.solver import CyclicSolver
from jacketrisk.config.study_settings import StudySettings


class IdaStudy(StudySettings):
    """Incremental dynamic analysis of one platform at one site, along x and along y."""

    method: Literal["ida"] = Field(description="The method.")
    platform: str = Field(description="Path of the platform file.")
    site: str = Field(description="Path of the site file.")
    solver: CyclicSolver = Field(CyclicSolver(), description="Mesh and solution.")
    records: Records = Field(Records(fema_p695=16), description="The ground motions.")
    shaking: Shaking = Field(Shaking(), description="Each time history.")
    hunt: Hunt = Field(Hunt(), description="The intensities.")
    limit_states: LimitStates = Field(LimitStates(), description="Where the capacities are read.")
    risk: SeismicRisk = Field(SeismicRisk(), description="The targets.")
    baseline: str | None = Field(None, description="Another ida study to show this one against.")

    @model_validator(mode="after")
    def _limits_are_in_order(self) -> Self:
        limits = self.limit_states
        if not limits.io_drift < limits.cp_drift <= self.shaking.runaway_drift:
            raise FaultAt(
                ("limit_states",), "io_drift, cp_drift and shaking.runaway_drift must rise"
            )
        for name in ("pile_rotation", "tilt"):
            if getattr(limits, f"io_{name}") > getattr(limits, f"cp_{name}"):
                raise FaultAt(("limit_states", f"io_{name}"), f"it must not be above cp_{name}")
        return self
