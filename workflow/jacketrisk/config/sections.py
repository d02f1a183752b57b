"""Steel and tubular cross-sections."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import (
    FaultAt,
    NonNegative,
    Positive,
    Settings,
    optional,
    require_rising,
)

# The ranges are far wider than any steel's. They catch values given in MPa or mm.
YieldStress = Annotated[float, Field(ge=1e7, le=2e9)]
Modulus = Annotated[float, Field(ge=1e9, le=1e13)]


class Grade(Settings):
    """The yield stress of walls up to a thickness."""

    up_to_thickness_m: float = Field(10.0, gt=0, le=10, description="Thickest wall of the grade.")
    yield_pa: YieldStress = Field(description="Yield stress.")


class Steel(Settings):
    """The steel of every section that does not state its own."""

    elastic_modulus_pa: Modulus = Field(2.1e11, description="Young's modulus.")
    poisson_ratio: float = Field(0.3, ge=0, lt=0.5, description="Sets the shear modulus.")
    density_kg_m3: float = Field(7850.0, ge=100, description="Density.")
    grades: list[Grade] = Field(
        [Grade(yield_pa=345e6)], min_length=1, description="Yield stress by wall, thinnest first."
    )

    @model_validator(mode="after")
    def _grades_thicken(self) -> Self:
        require_rising("grades", "up_to_thickness_m", [g.up_to_thickness_m for g in self.grades])
        return self


class Material(Settings):
    """What a section may state in place of the platform's steel."""

    yield_pa: YieldStress | None = Field(None, description="Replaces the steel's grade.")
    elastic_modulus_pa: Modulus | None = Field(None, description="Replaces the steel's value.")
    shear_modulus_pa: Modulus | None = Field(None, description="Replaces the steel's value.")
    density_kg_m3: NonNegative | None = Field(None, description="Replaces the steel's value.")


class Section(Settings):
    """A circular tube, with or without a pile grouted inside it."""

    diameter_m: float = Field(gt=0, le=20, description="Outer diameter.")
    thickness_m: Positive = Field(description="Wall thickness.")
    grouted_pile: str | None = Field(None, description="Section of the pile grouted inside.")
    yield_pa: YieldStress | None = Field(None, description="Replaces the steel's grade.")
    elastic_modulus_pa: Modulus | None = Field(None, description="Replaces the steel's value.")
    shear_modulus_pa: Modulus | None = Field(None, description="Replaces the steel's value.")
    density_kg_m3: NonNegative | None = Field(None, description="Replaces the steel's value.")
    area_m2: Positive | None = optional(None, "Replaces the area that the sizes give.")
    inertia_m4: Positive | None = optional(None, "The same for the second moment of area.")
    torsion_m4: Positive | None = optional(None, "The same for the torsion constant.")

    @model_validator(mode="after")
    def _wall_fits(self) -> Self:
        if 2 * self.thickness_m > self.diameter_m:
            raise FaultAt(
                ("thickness_m",),
                f"a wall of {self.thickness_m:g} m is more than the radius of a "
                f"{self.diameter_m:g} m tube",
            )
        return self
