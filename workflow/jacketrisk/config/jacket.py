"""Settings from which a rectangular jacket's joints, members and piles are generated."""

from collections.abc import Iterator
from itertools import product
from string import ascii_uppercase
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from jacketrisk.config.base import (
    FaultAt,
    Place,
    Positive,
    Settings,
    optional,
    require_known,
    require_rising,
)

Pattern = Annotated[
    Literal["x", "chevron", "v", "diagonal", "diagonal_reversed", "none"],
    BeforeValidator(lambda value: value.lower() if isinstance(value, str) else value),
]
MAX_MEMBERS = 50_000
BRACES_IN_A_PANEL = {"x": 4, "chevron": 2, "v": 2, "diagonal": 1, "diagonal_reversed": 1, "none": 0}
Slope = Annotated[float, Field(ge=0, le=0.5)]
LegCount = Annotated[int, Field(ge=2, le=26)]


class PileSegment(Settings):
    """A length of pile with one section."""

    section: str = Field(description="Name of the section.")
    length_m: float = Field(ge=0.1, le=500, description="Length along the pile.")
    friction_factor: float = optional(1.0, "On the shaft friction of this length.", ge=0, le=100)


class Face(Settings):
    """The bracing of one vertical frame in one bay."""

    bracing: Pattern = Field("none", description="A chevron's apex is up, a v's is down.")
    brace: str | None = Field(None, description="Section of the braces.")
    horizontal: str | None = Field(None, description="Section of the horizontals on top.")

    @model_validator(mode="after")
    def _has_its_sections(self) -> Self:
        if self.bracing != "none" and self.brace is None:
            raise FaultAt(("bracing",), f"{self.bracing} bracing needs a 'brace' section")
        if self.brace is not None and "bracing" not in self.model_fields_set:
            raise FaultAt(("brace",), "a brace section needs a 'bracing' pattern")
        if self.bracing == "chevron" and self.horizontal is None:
            raise FaultAt(("bracing",), "a chevron needs a 'horizontal' section to meet")
        return self


class Bay(Settings):
    """The frames between one level and the next."""

    top_m: float = Field(description="Elevation of the level on top.")
    leg: str = Field(description="Section of the legs.")
    vertical: bool = Field(False, description="The legs have no batter here, as deck legs.")
    x: Face = Field(Face(), description="Frames that run along x: rows A, B, ...")
    y: Face = Field(Face(), description="Frames that run along y: lines 1, 2, ...")
    faces: dict[str, Face] = Field({}, description="Row or line -> a frame that differs.")
    plan: str | None = Field(None, description="Section of the plan diagonals on top.")

    def face(self, name: str) -> Face:
        """Return the frame of a row (a letter) or a line (a number)."""
        return self.faces.get(name, self.y if name.isdigit() else self.x)


class Batter(Settings):
    """How far each face leans out, in metres for each metre down."""

    x_min: Slope = Field(0.0, description="The face on line 1.")
    x_max: Slope = Field(0.0, description="The face on the last line.")
    y_min: Slope = Field(0.0, description="The face on row A.")
    y_max: Slope = Field(0.0, description="The face on the last row.")


class Base(Settings):
    """The lowest level."""

    elevation_m: float = Field(description="Elevation: the mudline.")
    horizontal: str | None = Field(None, description="Section of the horizontals.")
    plan: str | None = Field(None, description="Section of the plan diagonals.")


class Foundation(Settings):
    """How the jacket stands."""

    kind: Literal["through_leg", "skirt", "fixed"] = Field(description="Kind of support.")
    segments: list[PileSegment] = Field([], description="Each pile below the base, top first.")
    plugged: bool = Field(False, description="Bear on the full tip even if the plug could slip.")
    sleeve: str | None = Field(None, description="Skirt: section of a sleeve with its pile.")
    yoke: str | None = Field(None, description="Skirt: section of the ties from sleeve to leg.")
    offset_m: Positive = Field(3.0, description="Skirt: distance from the leg at the base.")
    per_corner: int = Field(2, ge=1, le=2, description="Skirt: piles at each corner leg.")
    ungrouted: str | None = optional(
        None,
        "Through leg: section of a pile that runs loose inside each leg, guided by a wishbone at "
        "each level and welded at the top of the highest battered bay.",
    )

    @model_validator(mode="after")
    def _has_its_parts(self) -> Self:
        if self.ungrouted and self.kind != "through_leg":
            raise FaultAt(("ungrouted",), "only piles through the legs can be ungrouted")
        if (self.kind == "fixed") == bool(self.segments):
            raise FaultAt(("kind",), "piles need 'segments', and a fixed base takes none")
        if self.kind == "skirt" and not (self.sleeve and self.yoke):
            raise FaultAt(("kind",), "skirt piles need a 'sleeve' and a 'yoke' section")
        return self


class Jacket(Settings):
    """A jacket on a rectangular grid of legs, centred on the origin at its top."""

    legs: tuple[LegCount, LegCount] = Field(description="Number of legs along x and along y.")
    top_size_m: tuple[Positive, Positive] = Field(description="Plan size at the top, x and y.")
    batter: Batter = Field(Batter(), description="Lean of the four outer faces.")
    base: Base = Field(description="The lowest level.")
    bays: list[Bay] = Field(min_length=1, max_length=200, description="Bays, lowest first.")
    foundation: Foundation = Field(description="Piles or a fixed base.")
    can_strength: float | None = optional(
        None,
        "Give each joint the thinnest can whose API strength is this share of every brace's yield "
        "load. Without it there are no cans.",
        gt=0,
        le=3,
    )

    @property
    def rows(self) -> list[str]:
        """Names of the frames along x, by rising y."""
        return list(ascii_uppercase[: self.legs[1]])

    @property
    def lines(self) -> list[str]:
        """Names of the frames along y, by rising x."""
        return [str(number + 1) for number in range(self.legs[0])]

    @property
    def least_members(self) -> int:
        """How many legs, braces and horizontals it makes, without building them."""
        count = len(self.bays) * self.legs[0] * self.legs[1]
        for bay, name in product(self.bays, self.rows + self.lines):
            face, panels = bay.face(name), self.legs[name.isdigit()] - 1
            count += panels * (BRACES_IN_A_PANEL[face.bracing] + bool(face.horizontal))
        return count

    @model_validator(mode="after")
    def _bays_fit(self) -> Self:
        if (count := self.least_members) > MAX_MEMBERS:
            raise FaultAt(
                ("legs",),
                f"{self.legs[0]} by {self.legs[1]} legs and {len(self.bays)} bays make over "
                f"{count:,} members; the limit is {MAX_MEMBERS:,}",
            )
        if self.bays[0].top_m <= self.base.elevation_m:
            raise FaultAt(("bays", 0, "top_m"), "the first bay must end above the base")
        require_rising("bays", "top_m", [bay.top_m for bay in self.bays])
        for index, bay in enumerate(self.bays):
            for name in bay.faces:
                require_known(("bays", index, "faces", name), "face", name, self.rows + self.lines)
            for name in self.rows + self.lines:
                below = self.bays[index - 1].face(name) if index else self.base
                if bay.face(name).bracing == "v" and below.horizontal is None:
                    raise FaultAt(("bays", index), f"the v in face {name} has no horizontal below")
        return self

    def section_uses(self) -> Iterator[tuple[Place, str | None]]:
        """Yield every reference to a section, with its place."""
        yield ("base", "horizontal"), self.base.horizontal
        yield ("base", "plan"), self.base.plan
        yield ("foundation", "sleeve"), self.foundation.sleeve
        yield ("foundation", "ungrouted"), self.foundation.ungrouted
        yield ("foundation", "yoke"), self.foundation.yoke
        for index, segment in enumerate(self.foundation.segments):
            yield ("foundation", "segments", index, "section"), segment.section
        for index, bay in enumerate(self.bays):
            yield ("bays", index, "leg"), bay.leg
            yield ("bays", index, "plan"), bay.plan
            faces: dict[Place, Face] = {("x",): bay.x, ("y",): bay.y}
            faces |= {("faces", name): face for name, face in bay.faces.items()}
            for place, face in faces.items():
                yield ("bays", index, *place, "brace"), face.brace
                yield ("bays", index, *place, "horizontal"), face.horizontal
