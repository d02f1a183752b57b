"""Settings of an incremental dynamic analysis."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from jacketrisk.config.base import FaultAt, Fraction, NonNegative, Positive, Settings, optional
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import CyclicSolver


class RecordFile(Settings):
    """A record of your own."""

    path: str = Field(description="A file in one of the formats of records.")
    units: Literal["g", "m/s2", "cm/s2", "gal"] | None = Field(
        None, description="If the file has none."
    )
    dt_s: Positive | None = Field(None, description="Time step, if the file has no times.")
    component: Annotated[str, BeforeValidator(str)] | None = Field(
        None,
        description="By name or number; the first horizontal one by default.",
        exclude_if=lambda value: value is None,
    )


class Records(Settings):
    """The ground motions. Under site response they enter at the rock."""

    fema_p695: int = Field(0, ge=0, le=26, description="How many of the far-field set to take.")
    files: list[RecordFile] = Field([], max_length=1000, description="Your own, after those.")

    @property
    def count(self) -> int:
        """The number of records."""
        return self.fema_p695 + len(self.files)

    @model_validator(mode="after")
    def _enough(self) -> Self:
        if self.count < 3:
            raise FaultAt((), f"a fragility needs at least 3 records, not {self.count}")
        return self


class Shaking(Settings):
    """One time history."""

    excitation: Literal["site_response", "uniform"] = Field(
        "site_response",
        description="Send the record up through the soil, or give it to every spring.",
    )
    dashpots: bool = Field(True, description="Berger's radiation damping in each p-y spring.")
    damping_ratio: float = Field(0.02, ge=0, le=0.3, description="In the sway mode.")
    added_mass: NonNegative = Field(1.0, description="Added mass over that of displaced water.")
    steps_per_period: int = Field(60, ge=20, le=5000, description="Time steps in a sway period.")
    arias_kept: Fraction = Field(
        0.97, description="Share of Arias intensity kept; 1 trims nothing."
    )
    soil_frequency_hz: float = Field(
        10.0, ge=1, le=50, description="Highest that the soil mesh carries."
    )
    most_soil_strain: float = optional(
        0.1,
        "Site response is out of range past this shear strain, and is not run.",
        ge=1e-3,
        le=1,
    )
    runaway_drift: float = Field(
        0.15, gt=0, le=1, description="Storey drift that ends the analysis."
    )


class Hunt(Settings):
    """The intensities at which a record is analysed, as 5%-damped Sa."""

    first_g: Positive = Field(0.02, description="The first; it gives the elastic slope.")
    step_g: Positive = Field(0.2, description="The first step up.")
    growth_g: NonNegative = Field(0.3, description="Each step is this much longer than the last.")
    highest_g: Positive = Field(5.0, description="A record that is stood at this is censored.")
    tolerance: float = Field(
        0.1, ge=0.005, le=1, description="Gap above a limit state, over its Sa."
    )
    analyses: int = Field(
        12, ge=0, le=200, description="Gaps are filled until there are this many."
    )

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        if self.highest_g <= self.first_g:
            raise FaultAt(("highest_g",), "it must be above first_g")
        return self


class LimitStates(Settings):
    """Immediate occupancy (IO) and collapse prevention (CP): the first limit passed counts."""

    io_drift: Fraction = Field(0.01, description="IO is where the drift first reaches this.")
    cp_drift: Fraction = Field(0.10, description="CP is no later than this drift.")
    cp_slope_ratio: Fraction = Field(
        0.20, description="Or where the slope last falls to this share."
    )
    io_pile_rotation: Fraction = optional(0.015, "IO is no later than this slope of a pile.")
    cp_pile_rotation: Fraction = optional(0.10, "The same for CP.")
    io_tilt: Fraction = optional(0.005, "The same for what is left in a storey or a pile.")
    cp_tilt: Fraction = optional(0.05, "And for CP.")


class Intensity(Settings):
    """What the hazard is a hazard of, and so what the records are scaled by."""

    at: Literal["rock", "surface"] = "rock"
    periods_s: tuple[Positive, Positive] | None = None  # the range of its curves

    def period_s(self, sway_s: float) -> float:
        """Return the period of Sa: the nearest to the platform's for which there is a hazard."""
        shortest, longest = self.periods_s or (sway_s, sway_s)
        return min(max(sway_s, shortest), longest)


class IdaCase(Settings):
    """All that an earthquake study's structural analyses depend on, apart from the records."""

    platform: Platform
    environment: Environment
    solver: CyclicSolver = CyclicSolver()
    shaking: Shaking = Shaking()
    intensity: Intensity = optional(Intensity(), "From the site's hazard.")


class Tracing(Settings):
    """What decides which analyses trace a record's curve."""

    hunt: Hunt = Hunt()
    limit_states: LimitStates = LimitStates()
