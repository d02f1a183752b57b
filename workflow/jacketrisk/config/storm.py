"""The wave, current and wind of a load case."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import NonNegative, Positive, Settings, optional, require_rising

Theory = Literal["stokes", "stream", "airy"]
Stretching = Literal["linear", "nonlinear", "none"]
Heading = Annotated[float, Field(ge=-720, le=720)]


class Crests(Settings):
    """The positions at which a wave's crest is tried."""

    unit: Literal["deg", "m", "s"] = Field("deg", description="Of phase, distance or time.")
    first: float = Field(description="From the origin, along the heading.")
    step: float = Field(description="To the next.")
    count: int = Field(ge=1, le=1000, description="How many.")


class Wave(Settings):
    """A regular wave, at the crest position that gives the greatest load."""

    height_m: float = Field(gt=0, le=60, description="Height.")
    period_s: float = Field(gt=0, le=100, description="Period that a fixed observer sees.")
    heading_deg: Heading = Field(0.0, description="Direction that it travels.")
    depth_m: Positive | None = Field(None, description="Of water; by default the site's storm's.")
    theory: Theory = Field("stream", description="Fifth-order Stokes, stream function or linear.")
    kinematics_factor: float = Field(1.0, gt=0, le=2, description="On horizontal wave motion.")
    greatest: Literal["shear", "moment", "back_shear", "back_moment", "up", "down"] = Field(
        "shear", description="Picks the crest position. The moment is about the mudline."
    )
    crests: Crests | None = Field(None, description="By default every 5 degrees.")


class Current(Settings):
    """A steady current."""

    profile: list[tuple[NonNegative, float]] = Field(
        min_length=1, description="Pairs of height above the mudline [m] and speed [m/s]."
    )
    heading_deg: Heading = Field(0.0, description="Direction that it flows.")
    blockage: float = Field(1.0, gt=0, le=2, description="Factor on the current.")
    blockage_at_m: float | None = optional(
        None, "Work the factor out instead, from the members that cross this elevation."
    )
    stretching: Stretching = Field("linear", description="To the wave's surface.")
    apparent_period: bool = Field(True, description="The wave rides on it.")

    @model_validator(mode="after")
    def _rises(self) -> Self:
        require_rising("profile", None, [height for height, _ in self.profile])
        return self


class WindProfile(Settings):
    """How the wind grows with height above the water."""

    kind: Literal["uniform", "power", "api", "abs"] = Field(
        "uniform", description="'api' starts from the hourly mean at 10 m (RP 2A, 21st edition)."
    )
    exponent: float = Field(0.125, ge=0, le=1, description="Power: of the height.")
    reference_m: Positive = Field(10.0, description="Power: the height of the given speed.")
    duration_s: float = Field(3600.0, ge=1, le=86400, description="API: time averaged over.")


class Wind(Settings):
    """A steady wind."""

    speed_m_s: float = Field(ge=0, le=150, description="Speed.")
    heading_deg: Heading = Field(0.0, description="Direction that it blows.")
    profile: WindProfile = Field(WindProfile(), description="Its growth with height.")
    depth_m: Positive | None = Field(None, description="Of water; by default the wave's.")
    areas: list[str] = Field([], description="Which of the platform's 'wind_areas' it loads.")
    on_members: bool = Field(True, description="It loads the members above the water too.")
