"""Settings of the structural analyses in a wave study."""

from typing import Annotated, Literal

from pydantic import Field

from jacketrisk.config.base import Positive, Settings, optional
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import Solver


class TimeHistory(Settings):
    """The dynamic analysis of one wave."""

    steps_per_period: int = Field(100, ge=20, le=5000, description="Time steps near the crest.")
    lead_periods: float = Field(1.0, ge=0.75, le=50, description="From the start to the crest.")
    ramp_periods: float = Field(0.5, ge=0.1, le=50, description="The load fades in over this.")
    damping_ratio: float = Field(
        0.02, ge=0, le=0.3, description="Of steel and soil, in the sway mode. Drag adds its own."
    )
    shortcuts: bool = Field(
        True, description="Take long steps before the crest, and stop once the deck swings back."
    )


class WaveAnalysis(Settings):
    """How one realization's collapse wave height is found."""

    heading_deg: float = Field(0.0, ge=-360, le=360, description="Direction that waves travel.")
    headings_deg: list[Annotated[float, Field(ge=-360, le=360)]] = optional(
        [], "Or several, among which wave_hazard.sectors shares the hazard.", max_length=72
    )
    resolution_m: float = Field(0.05, ge=0.01, le=2, description="On the collapse wave height.")
    slope_ratio: float = Field(0.15, gt=0, lt=0.9, description="Slope at collapse over elastic.")
    max_height_m: Positive | None = Field(None, description="Censor here, short of breaking.")
    largest_gap_m: Positive = Field(4.0, description="Between analysed heights below collapse.")
    search: Literal["guided", "stepped"] = Field(
        "guided", description="'stepped' starts every height from rest, 1 m apart, then bisects."
    )
    time_history: TimeHistory = Field(TimeHistory(), description="The dynamic analysis.")


class WaveCase(Settings):
    """All that a wave study's structural analyses depend on, apart from the sample."""

    platform: Platform
    environment: Environment
    solver: Solver = Solver()
    analysis: WaveAnalysis = WaveAnalysis()
