"""What the settings of every method start from."""

from pydantic import Field

from jacketrisk.config.base import Settings, optional
from jacketrisk.config.solver import Solver


class StudySettings(Settings):
    """What every study names."""

    method: str
    solver: Solver = Field(Solver(), description="Mesh and solution.")
    cross_check: int = optional(
        2, "With the numba engine: how many deciding analyses to repeat on OpenSees.", ge=0, le=1000
    )
    compare_with: str | None = Field(None, description="CSV of published results to show beside.")
    most_failed_share: float = Field(
        0.05, ge=0, le=1, description="If more analyses are unconverged or crashed: no verdict."
    )
