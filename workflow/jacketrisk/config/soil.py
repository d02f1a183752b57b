"""Soil layers. Depths are measured down from the mudline."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from jacketrisk.config.base import FaultAt, Fraction, Positive, Settings, optional, require_rising
from jacketrisk.config.soil_tables import SoilTables

SandGrade = Literal["medium_dense_sand_silt", "medium_dense", "dense", "very_dense"]
# The lower limit catches strengths given in kPa.
Strength = Annotated[float, Field(ge=500, le=5e6)]


def _top_and_bottom(value: Any) -> Any:
    return value if value is None or isinstance(value, list | tuple) else (value, value)


class Layer(Settings):
    """A layer of clay or sand."""

    kind: Literal["clay", "sand"] = Field(description="Picks the API curves.")
    bottom_m: Positive = Field(description="Depth of its bottom.")
    submerged_weight_n_m3: float = Field(ge=1000, le=15000, description="Effective unit weight.")
    shear_strength_pa: Annotated[
        tuple[Strength, Strength] | None, BeforeValidator(_top_and_bottom)
    ] = Field(None, description="Clay: undrained strength; one value, or top and bottom.")
    strain_50: float | None = Field(None, gt=0, le=0.1, description="Clay: strain at half peak.")
    j: float = Field(0.5, ge=0.25, le=0.5, description="Clay: Matlock's J.")
    residual_friction: Fraction = Field(0.8, description="Clay: t-z residual over peak.")
    friction_angle_deg: float | None = Field(None, ge=15, le=45, description="Sand: for p-y.")
    grade: SandGrade | None = Field(None, description="Sand: API class, for t-z and Q-z.")
    plasticity_index: float = Field(30.0, ge=15, le=50, description="Clay: picks its G/Gmax curve.")
    shear_wave_m_s: float | None = Field(
        None, ge=10, le=3000, description="If measured; sets Gmax."
    )

    @model_validator(mode="after")
    def _has_the_keys_of_its_kind(self) -> Self:
        keys = {"clay": ("shear_strength_pa", "strain_50"), "sand": ("friction_angle_deg", "grade")}
        for kind, names in keys.items():
            for name in names:
                if kind == self.kind and getattr(self, name) is None:
                    raise FaultAt((), f"a {kind} layer needs '{name}'")
                if kind != self.kind and getattr(self, name) is not None:
                    raise FaultAt((name,), f"this key is for {kind}, but the layer is {self.kind}")
        return self


class Rock(Settings):
    """The elastic half-space under the last layer."""

    shear_wave_m_s: float = Field(760.0, ge=100, le=5000, description="Shear-wave speed.")
    density_kg_m3: float = Field(2200.0, ge=1000, le=4000, description="Density.")


class Soil(Settings):
    """The ground under a platform."""

    curves: Literal["static", "cyclic"] = Field("static", description="Which p-y curves.")
    clay_curves: Literal["matlock", "jeanjean_2009", "jeanjean_2017"] = optional(
        "matlock", "Whose p-y curves clay layers get. Jeanjean's, of 2009 or 2017, are stiffer."
    )
    layers: list[Layer] = Field([], max_length=1000, description="Layers, top first.")
    rock: Rock = Field(Rock(), description="Under the layers, for site response.")
    tables: dict[str, SoilTables] = optional({}, "Name -> curves, for the piles that name them.")

    def tables_of(self, name: str | None) -> SoilTables | None:
        """Return the tables of a pile that names these, or None if it stands in the layers."""
        if name is None and not self.layers:
            return next(iter(self.tables.values()))
        return self.tables.get(name or "")

    @model_validator(mode="after")
    def _layers_deepen(self) -> Self:
        if not (self.layers or self.tables):
            raise FaultAt(("layers",), "give at least one layer, or 'tables'")
        if self.curves == "cyclic" and self.clay_curves != "matlock":
            raise FaultAt(("clay_curves",), "Jeanjean's curves are static; 'curves' is cyclic")
        require_rising("layers", "bottom_m", [layer.bottom_m for layer in self.layers])
        return self
