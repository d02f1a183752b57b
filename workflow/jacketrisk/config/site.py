"""The water, weather and ground at a site: all that a structural analysis needs of it."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import (
    FaultAt,
    Fraction,
    NonNegative,
    Positive,
    Settings,
    optional,
    require_rising,
)
from jacketrisk.config.soil import Soil
from jacketrisk.config.storm import Stretching, Theory, WindProfile
from jacketrisk.physics import WATER_DENSITY


class Period(Settings):
    """The wave period of each height: T = coefficient H^exponent, in seconds and metres."""

    coefficient: Positive = Field(description="The period of a 1 m wave.")
    exponent: float = Field(0.5, ge=0, le=1, description="0 keeps the period fixed.")

    def of(self, height_m: float) -> float:
        """Return the period [s] that a fixed observer sees."""
        return float(self.coefficient * height_m**self.exponent)


class CurrentPoint(Settings):
    """The current at one height, flowing the way that the wave travels."""

    above_seabed: float = Field(ge=0, le=1, description="Fraction of the depth; 1 is the surface.")
    speed_m_s: float = Field(ge=0, le=10, description="Speed.")


class GrowthBand(Settings):
    """Marine growth between two elevations."""

    top_m: float = Field(description="Upper elevation.")
    bottom_m: float = Field(description="Lower elevation.")
    thickness_m: float = Field(gt=0, le=1, description="Thickness.")
    density_kg_m3: Positive | None = optional(None, "Replaces growth_density_kg_m3.")


class Coefficients(Settings):
    """Morison coefficients of one kind of surface."""

    drag: Annotated[float, Field(ge=0, le=10)] = Field(description="Cd.")
    inertia: Annotated[float, Field(ge=0, le=10)] = Field(description="Cm.")


class SizedCoefficients(Settings):
    """The Morison coefficients of tubes of one diameter."""

    diameter_m: Positive = Field(description="Diameter, with growth.")
    smooth: Coefficients = Field(description="No growth.")
    rough: Coefficients = Field(description="With growth.")


class Sea(Settings):
    """The sea that comes with an extreme wave."""

    depth_m: float = Field(gt=0, le=2000, description="From still water (z = 0) to the mudline.")
    storm_tide_m: float = Field(0.0, ge=-20, le=20, description="Tide and surge above z = 0.")
    design_height_m: float = Field(
        10.0, gt=0, le=60, description="Defines the RSR. A wave study must give it."
    )
    period: Period = Field(Period(coefficient=3.0), description="A wave study must give it.")
    current: list[CurrentPoint] = Field([], description="Profile, seabed first.")
    blockage: Fraction = Field(1.0, description="Factor on the current.")
    kinematics_factor: Fraction = Field(1.0, description="Factor on horizontal wave motion.")
    wind_m_s: NonNegative = Field(0.0, description="Wind speed on the deck.")
    growth: list[GrowthBand] = Field([], description="Marine growth; it makes members rough.")
    growth_density_kg_m3: float = Field(1300.0, ge=1000, description="Density of the growth.")
    smooth: Coefficients = Field(Coefficients(drag=0.65, inertia=1.6), description="No growth.")
    rough: Coefficients = Field(Coefficients(drag=1.05, inertia=1.2), description="With growth.")
    by_diameter: list[SizedCoefficients] = optional([], "Interpolated, in place of those two.")
    flat: Coefficients = optional(
        Coefficients(drag=2.0, inertia=1.6), "Of members that are not tubes, on their width."
    )
    density_kg_m3: float = optional(WATER_DENSITY, "Of the water.", ge=900, le=1400)
    theory: Theory = optional("stokes", "'stream' holds in shallow water too, up to breaking.")
    stretching: Stretching = optional("linear", "Of the current, to the wave's surface.")
    apparent_period: bool = optional(True, "The wave rides on the current.")
    wind_profile: WindProfile = optional(WindProfile(), "The wind's growth with height.")

    @property
    def storm_depth_m(self) -> float:
        """Depth of water under the storm's mean surface."""
        return self.depth_m + self.storm_tide_m

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.storm_depth_m <= 0:
            raise FaultAt(("storm_tide_m",), "this tide leaves no water")
        require_rising("current", "above_seabed", [point.above_seabed for point in self.current])
        require_rising("by_diameter", "diameter_m", [row.diameter_m for row in self.by_diameter])
        for index, band in enumerate(self.growth):
            if band.top_m <= band.bottom_m:
                raise FaultAt(("growth", index), "top_m must be above bottom_m; z points up")
            for other in self.growth[:index]:
                if band.bottom_m < other.top_m and other.bottom_m < band.top_m:
                    raise FaultAt(("growth", index), "it overlaps an earlier band")
        return self


class Environment(Settings):
    """The part of a site that structural analyses depend on. It holds no hazard."""

    sea: Sea = Field(description="Water, waves, current and wind.")
    soil: Soil | None = Field(None, description="Needed by platforms on piles.")
