"""Settings that turn capacities into a verdict."""

from typing import Literal

from pydantic import Field

from jacketrisk.config.base import Positive, Settings, optional
from jacketrisk.config.hazard import SeismicHazard, WaveHazard
from jacketrisk.config.variables import Variables


class WaveRisk(Settings):
    """From fragility to verdict. Only survival reruns any analysis, and only those of the tail."""

    allowable_rate_per_year: float = Field(3e-5, gt=0, lt=1, description="Default: ISO 19902 L1.")
    fit_from_years: Positive = Field(
        100.0, description="Return period where power laws start. Giving it sets a window."
    )
    fit_to_m: Positive | None = Field(
        None, description="End of a window for the hazard's power law, in place of its tangent."
    )
    stripe_step_m: float = Field(0.5, ge=0.05, le=5, description="Spacing of reported stripes.")
    survived_height_m: float | None = optional(
        None, "The highest wave that the platform is known to have survived.", gt=0, le=60
    )
    survived_heading_deg: float | None = optional(
        None, "Where that wave travelled; by default any of headings_deg.", ge=-360, le=360
    )


class RiskCase(Settings):
    """All that the rates depend on, apart from the analyses."""

    hazard: WaveHazard
    risk: WaveRisk = WaveRisk()
    seed: int = 1
    headings_deg: list[float] = optional([], "Those of a study of several headings.")
    start_given: bool = optional(False, "Whether risk.fit_from_years was given, not defaulted.")


class TailCase(Settings):
    """All that one round of the tail depends on, apart from the analyses before it."""

    variables: Variables
    seed: int
    first: int
    count: int
    scouts: bool
    risk: RiskCase


class SeismicRisk(Settings):
    """The targets of an earthquake study. None of these reruns a structural analysis."""

    io_rate_per_year: Positive = Field(0.0139, description="Allowable; 50% in 50 years.")
    cp_rate_per_year: Positive = Field(0.0004, description="Allowable; 2% in 50 years.")
    io_rule: Literal["drift", "elastic"] = optional(
        "drift", "Which IO decides: by its limits alone, or at first yield if that comes sooner."
    )
    seed: int = Field(1, ge=0, description="Seeds the interval.")


class SeismicRiskCase(Settings):
    """All that an earthquake study's rates depend on, apart from the analyses."""

    hazard: SeismicHazard
    risk: SeismicRisk = SeismicRisk()
