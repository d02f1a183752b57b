"""Settings of a study of earthquake design factors."""

from typing import Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import (
    FaultAt,
    Fraction,
    NonNegative,
    Positive,
    Settings,
    optional,
    require_known,
)
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import Solver
from jacketrisk.config.study_settings import StudySettings


class Pushover(Settings):
    """The modal pushover."""

    added_mass: NonNegative = Field(1.0, description="Added mass over that of displaced water.")
    drift: float = Field(
        0.1, gt=0, le=0.5, description="Short of any limit, it stops at this deck sway over height."
    )
    step: float = Field(
        0.04, ge=0.002, le=0.2, description="Longest step past a peak, over the sway."
    )
    pile_slip_diameters: Positive = optional(0.1, "Limit on a pile tip's movement along its axis.")
    pile_sway_diameters: Positive = optional(0.5, "Limit on a pile's movement across it.")


class Ductility(Settings):
    """A direction's behaviour, found elsewhere."""

    ductility: float = Field(ge=1, le=100, description="Collapse over yield displacement.")
    residual_ratio: Fraction = Field(
        description="Energy absorbed over that of an ideal plastic frame."
    )


class Spectrum(Settings):
    """API RP 2A's design spectrum of the 200-year earthquake, at 5% damping."""

    ground_g: float = Field(gt=0, le=3, description="Effective ground acceleration, G.")
    soil_factor_s: float = Field(
        1.8,
        ge=0.5,
        le=3,
        description="Sa = G c / T: 0.8 on rock, 1.2 and 1.8 on shallow and deep alluvium.",
    )


class Reliability(Settings):
    """From ductility to factors and verdicts. None of these reruns a pushover."""

    safety_level: str = Field("3", description="The structural safety level to design for.")
    safety_indices: dict[str, Positive] = Field({"2": 3.1, "3": 3.7}, description="Level -> beta.")
    sigma_source: NonNegative = Field(1.4, description="Scatter of source and attenuation.")
    sigma_site: NonNegative = Field(0.4, description="Scatter of local geology and soil.")
    sigma_method: NonNegative = Field(0.3, description="Scatter of the response-spectrum method.")
    sigma_capacity: NonNegative = Field(0.3, description="Scatter of the platform's capacity.")
    collapse_ratio: Fraction = Field(
        0.8, description="Collapse is a lasting fall to this share of the peak."
    )
    least_ductility: Positive = Field(2.5, description="Target.")
    least_residual_ratio: Fraction = Field(0.8, description="Target.")
    least_rsr: Positive = Field(3.0, description="The paper's mark for Eq 4.")
    gravity_factors: tuple[Positive, Positive] = Field(
        (0.9, 1.1), description="When it helps, and when not."
    )
    effective_length: float = Field(0.8, ge=0.5, le=2, description="K of braces in Eq 1.")
    given: dict[str, Ductility] = Field(
        {}, description="x or y -> values that replace its pushover."
    )

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        require_known(("safety_level",), "safety level", self.safety_level, self.safety_indices)
        for direction in self.given:
            require_known(("given", direction), "direction", direction, ("x", "y"))
        if max(self.safety_indices.values()) > 8 or max(self.sigmas) > 5:
            raise FaultAt((), "a safety index above 8 or a sigma above 5 is beyond any design")
        return self

    @property
    def sigmas(self) -> tuple[float, float, float]:
        """The three parts of the earthquake load's scatter."""
        return self.sigma_source, self.sigma_site, self.sigma_method


class LrfdCase(Settings):
    """All that the modal pushovers depend on."""

    platform: Platform
    environment: Environment
    solver: Solver = Solver()
    pushover: Pushover = Pushover()


class LrfdStudy(StudySettings):
    """Earthquake load and resistance factors, from modal pushovers along x and along y."""

    method: Literal["lrfd"] = Field(description="The method.")
    platform: str | None = Field(None, description="Path; not needed if both directions are given.")
    site: str | None = Field(None, description="Path; needed with a platform.")
    pushover: Pushover = Field(Pushover(), description="The modal pushover.")
    reliability: Reliability = Field(Reliability(), description="Factors and targets.")
    baseline: str | None = Field(None, description="Another lrfd study to show this one against.")

    @property
    def pushed(self) -> list[str]:
        """The directions that need a pushover."""
        return [direction for direction in ("x", "y") if direction not in self.reliability.given]

    @model_validator(mode="after")
    def _has_a_model_if_needed(self) -> Self:
        if (self.pushed or self.platform or self.site) and not (self.platform and self.site):
            raise FaultAt(
                (), "give a 'platform' and a 'site', or both directions in reliability.given"
            )
        return self
