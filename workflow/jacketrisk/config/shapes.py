"""Cross-sections that are not tubes."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt, NonNegative, Positive, nearest, optional
from jacketrisk.config.sections import Material
from jacketrisk.config.shape_library import library, library_shape

Kind = Literal["i", "box", "channel", "angle", "tee", "solid"]
# How many webs lie across the width, and how many flanges across the depth.
WALLS = {"i": (1, 2), "box": (2, 2), "channel": (1, 2), "angle": (1, 1), "tee": (1, 1)}


class Shape(Material):
    """An I, box, channel, angle, tee or solid bar. Its depth lies along the member's z axis."""

    library: str | None = optional(None, "An AISC or GB/T name, which gives the kind and sizes.")
    kind: Kind = Field(description="A tee's flange is towards +z, and an angle's towards -z.")
    depth_m: float = Field(gt=0, le=20, description="Overall depth.")
    width_m: float = Field(gt=0, le=20, description="Overall width.")
    web_m: NonNegative = optional(0.0, "Thickness of each wall that runs along z.")
    flange_m: NonNegative = optional(0.0, "Thickness of each wall that runs along y.")
    fillet_m: NonNegative = optional(0.0, "Root radius of an I.")
    area_m2: Positive | None = optional(None, "Replaces the area that the sizes give.")
    inertia_y_m4: Positive | None = optional(None, "The same for bending in the plane of z.")
    inertia_z_m4: Positive | None = optional(None, "The same for bending in the plane of y.")
    torsion_m4: Positive | None = optional(None, "The same for the torsion constant.")

    @model_validator(mode="before")
    @classmethod
    def _from_library(cls, data: Any) -> Any:
        if not (isinstance(data, dict) and isinstance(name := data.get("library"), str)):
            return data
        if (sizes := library_shape(name)) is None:
            raise FaultAt(("library",), f"unknown section '{name}'; {nearest(name, library())}")
        # The listed area and inertias do not hold for other sizes.
        return data if "depth_m" in data else sizes | data

    @model_validator(mode="after")
    def _walls_fit(self) -> Self:
        if self.kind == "solid":
            return self
        sizes = (("web_m", self.web_m, self.width_m), ("flange_m", self.flange_m, self.depth_m))
        for (key, wall, room), count in zip(sizes, WALLS[self.kind], strict=True):
            if not wall:
                raise FaultAt((key,), f"a section of kind '{self.kind}' needs this thickness")
            if count * wall >= room:
                raise FaultAt((key,), f"{count} x {wall:g} m fills the section's {room:g} m")
        return self
