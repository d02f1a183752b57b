"""Load cases, and what changes the weight and wave load of some members."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt, NonNegative, Positive, Settings, optional
from jacketrisk.config.parts import ORIGIN, Point
from jacketrisk.config.storm import Current, Wave, Wind

Vector = tuple[float, float, float]
Share = Annotated[float, Field(ge=0, le=1)]
# Along a member's own y and z axes. None keeps the value.
ByAxis = tuple[NonNegative | None, NonNegative | None]


class Override(Settings):
    """Changes to the weight, buoyancy and wave load of some members, never to their strength."""

    members: list[str] = optional([], "Members by name.")
    groups: list[str] = optional([], "Members by group.")
    growth: bool | None = optional(None, "false keeps them clean.")
    flooded: bool | None = optional(None, "Whether water fills them.")
    density_kg_m3: NonNegative | None = optional(None, "Of their steel.")
    steel_area_m2: NonNegative | None = optional(None, "The area that is weighed.")
    displaced_area_m2: NonNegative | None = optional(None, "The area that gives buoyancy.")
    widths_m: ByAxis = optional((None, None), "That a flow along their y, and their z, meets.")
    widths_hold_growth: bool | None = optional(None, "Growth is not added to those widths.")
    drag: ByAxis = optional((None, None), "Cd along y and z, clean or fouled.")
    inertia: ByAxis = optional((None, None), "Cm along y and z, clean or fouled.")
    as_factors: bool = optional(False, "'drag' and 'inertia' multiply the coefficients so far.")


class Load(Settings):
    """A force and a moment, shared among joints and points of members as by a rigid body."""

    joints: list[str] = optional([], "Joints that take it.")
    beams: list[tuple[str, Share]] = optional([], "Members that take it, and how far along each.")
    at_m: Point | None = optional(None, "Where it acts; by default amid the points that take it.")
    force_n: Vector = optional(ORIGIN, "Along x, y and z.")
    moment_n_m: Vector = optional(ORIGIN, "About x, y and z.")
    own_weight: bool = optional(False, "It is the steel's own weight, written out as a load.")

    @model_validator(mode="after")
    def _acts_somewhere(self) -> Self:
        if not (self.joints or self.beams):
            raise FaultAt((), "a load needs 'joints' or 'beams'")
        return self


class LineLoad(Settings):
    """A load that varies evenly along a part of a member."""

    member: str = Field(description="The member.")
    span: tuple[Share, Share] = optional((0.0, 1.0), "Its ends, as shares of the clear length.")
    force_n_m: Vector = Field(description="Along x, y and z, where it starts.")
    end_force_n_m: Vector | None = optional(None, "Where it ends; by default the same.")
    own_weight: bool = optional(False, "It is the steel's own weight, written out as a load.")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.span[1] <= self.span[0]:
            raise FaultAt(("span",), "it must end after it starts")
        return self


class SelfWeight(Settings):
    """The weight of members, plates, grout and growth, and their buoyancy."""

    gravity_g: Vector = Field((0.0, 0.0, -1.0), description="What pulls on their mass, in g.")
    buoyancy_g: Vector = Field((0.0, 0.0, 1.0), description="What pushes on the displaced water.")
    depth_m: Positive | None = optional(None, "Of water; by default the wave's, or the site's.")
    below_mudline: bool = optional(False, "Members below the mudline are buoyed too.")
    growth: bool = optional(True, "Marine growth counts.")
    flooded: bool | None = optional(None, "Floods, or seals, every member.")


class LoadCase(Settings):
    """Loads that act together."""

    includes: dict[str, float] = optional({}, "Other case -> its factor.")
    loads: list[Load] = optional([], "Forces, moments and weights.")
    line_loads: list[LineLoad] = optional([], "Loads along members.")
    self_weight: list[SelfWeight] = optional([], "The structure's own weight or inertia.")
    wave: Wave | None = optional(None, "A regular wave.")
    current: Current | None = optional(None, "A current.")
    winds: list[Wind] = optional([], "Wind on members and on areas.")
    sea_factor: float = optional(1.0, "On the load of the wave, current and wind.")
    overrides: list[Override] = optional([], "Added after the platform's, for this case alone.")

    @property
    def applied(self) -> list[Load | LineLoad]:
        """Its loads, then its line loads."""
        return [*self.loads, *self.line_loads]


class Sequence(Settings):
    """A pushover: some load cases are held while another grows."""

    held: dict[str, float] | None = Field(None, description="Case -> factor; by default 'gravity'.")
    pushed: str = Field(description="The case that grows. Its peak factor is the RSR.")
    weights: Literal["pushed", "held"] = Field(
        "pushed", description="Whether the weights inside the pushed case grow with it."
    )


class WindArea(Settings):
    """A body that the wind loads."""

    areas_m2: Vector = Field(
        description="Its projections normal to x, y and z. Their signs tell how a plane lies."
    )
    centre_m: Point = Field(description="Its centroid.")
    joints: list[str] = Field(min_length=1, description="Joints that take its load.")
    shape_factor: NonNegative = Field(1.0, description="Cs.")
    kind: Literal["flat", "round", "box"] = Field(
        "box", description="The force is normal to a plane, along the wind, or normal to each face."
    )
