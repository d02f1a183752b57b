"""The parts that a platform is made of."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt, Fraction, NonNegative, Positive, Settings, optional
from jacketrisk.config.jacket import PileSegment
from jacketrisk.config.sections import Modulus

Coordinate = Annotated[float, Field(ge=-2000, le=2000)]
Point = tuple[Coordinate, Coordinate, Coordinate]
Freedom = Literal["x", "y", "z", "rx", "ry", "rz"]
FREEDOMS: tuple[Freedom, ...] = ("x", "y", "z", "rx", "ry", "rz")
ORIGIN = (0.0, 0.0, 0.0)


class Member(Settings):
    """A straight beam. Its own x axis runs from its first joint to its second."""

    joints: tuple[str, str] = Field(description="The joints at its ends.")
    section: str = Field(description="Name of the section or shape.")
    role: Literal["leg", "brace"] = Field("brace", description="Picks the yield-stress variable.")
    flooded: bool | None = Field(None, description="By default legs are, and braces are not.")
    group: str | None = optional(None, "A name for 'elastic_groups' and 'overrides'.")
    offsets_m: tuple[Point, Point] = optional(
        (ORIGIN, ORIGIN), "Rigid arms from each joint to the member's end, along x, y and z."
    )
    releases: tuple[tuple[Freedom, ...], tuple[Freedom, ...]] = optional(
        ((), ()), "What each end does not carry, in the member's own axes."
    )
    z_axis: tuple[float, float, float] | None = optional(
        None, "Which way its own z axis points; by default up, or along +y if it is vertical."
    )
    elastic: bool = optional(False, "It never yields or buckles.")
    carried_by: tuple[str, ...] = optional(
        (), "Makes it a dummy: it gives no strength, and its loads go to these joints."
    )

    @property
    def is_flooded(self) -> bool:
        """Whether water fills the tube."""
        return self.role == "leg" if self.flooded is None else self.flooded


class Plate(Settings):
    """A flat elastic plate. It draws weight and buoyancy, but no wave load."""

    joints: list[str] = Field(min_length=3, max_length=4, description="Corners, round its edge.")
    thickness_m: float = Field(gt=0, le=2, description="Thickness.")
    elastic_modulus_pa: Modulus | None = Field(None, description="Replaces the steel's value.")
    poisson_ratio: float | None = Field(None, ge=0, lt=0.5, description="The same.")
    density_kg_m3: NonNegative | None = Field(None, description="The same.")
    offsets_m: list[Point] = optional([], "Rigid arms from each joint to its corner.")
    carried_by: tuple[str, ...] = optional((), "Makes it a dummy, as for a member.")

    @model_validator(mode="after")
    def _has_its_corners(self) -> Self:
        if len(set(self.joints)) < len(self.joints):
            raise FaultAt(("joints",), "a joint is named twice")
        if self.offsets_m and len(self.offsets_m) != len(self.joints):
            raise FaultAt(("offsets_m",), "give one for each joint")
        return self


class Support(Settings):
    """A joint that is held in some freedoms, or on springs. The axes are the platform's."""

    held: list[Freedom] = Field([], description="The freedoms that cannot move.")
    springs: dict[Freedom, Positive] = Field({}, description="Freedom -> N/m, or N m/rad.")

    @model_validator(mode="after")
    def _holds_something(self) -> Self:
        if not (self.held or self.springs):
            raise FaultAt((), "a support needs 'held' or 'springs'")
        for freedom in set(self.held) & set(self.springs):
            raise FaultAt(("springs", freedom), "this freedom is held already")
        return self


class Pile(Settings):
    """A straight open-ended pile below a joint."""

    head: str = Field(description="The joint at its top, near the mudline.")
    segments: list[PileSegment] = Field(min_length=1, description="Its lengths, top first.")
    batter: tuple[float, float] = Field((0.0, 0.0), description="x and y gained per metre down.")
    plugged: bool = Field(False, description="Bear on the full tip even if the plug could slip.")
    soil: str | None = optional(None, "Which of the site's soil tables; by default its layers.")
    bearing_area_m2: NonNegative | None = optional(
        None, "What a Q-z table acts on; by default the wall, or the full tip if plugged."
    )

    @property
    def drop_m(self) -> float:
        """Vertical distance from head to tip."""
        return sum(s.length_m for s in self.segments) / math.hypot(1.0, *self.batter)


class Deck(Settings):
    """A topside: a rigid box, or the outline of one that the platform's members frame."""

    joints: list[str] = Field([], description="Joints that carry it; a jacket's top by default.")
    mass_kg: float = Field(0.0, description="Mass with equipment and live load.")
    centre_m: Point = Field(description="Centre of mass.")
    size_m: tuple[Positive, Positive] = Field(description="Plan size, x and y.")
    underside_m: float = Field(description="Elevation at which a crest starts to load it.")
    top_m: float = Field(description="Top of the outline that waves and wind load.")
    drag_broadside: NonNegative = Field(2.5, description="Wave drag coefficient along x or y.")
    drag_diagonal: NonNegative = Field(1.9, description="Wave drag coefficient at 45 degrees.")
    framed: bool = optional(False, "It adds no stiffness, and 'mass_kg' may be left out.")

    @model_validator(mode="after")
    def _has_height_and_mass(self) -> Self:
        if self.top_m <= self.underside_m:
            raise FaultAt(("top_m",), "the deck's top must be above its underside")
        if self.mass_kg < 0 or not (self.mass_kg or self.framed):
            raise FaultAt(("mass_kg",), "must be greater than 0; only a framed deck may lack it")
        return self


class Conductors(Settings):
    """Vertical tubes from seabed to deck that draw wave load but give no strength."""

    count: int = Field(ge=1, description="Number of tubes.")
    diameter_m: float = Field(gt=0, le=20, description="Outer diameter.")
    position_m: tuple[Coordinate, Coordinate] = Field(description="Centre of the group, x and y.")
    shielding: Fraction = Field(1.0, description="Factor on their drag and inertia.")
