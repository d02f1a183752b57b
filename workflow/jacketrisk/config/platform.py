"""A platform file: explicit joints and members, a generated jacket, or both."""

from typing import Self

from pydantic import Field, model_validator

from jacketrisk.config import platform_checks
from jacketrisk.config.base import Positive, Sourced, optional, require_known
from jacketrisk.config.damage import Damage
from jacketrisk.config.jacket import MAX_MEMBERS, Jacket
from jacketrisk.config.loads import LoadCase, Override, Sequence, WindArea
from jacketrisk.config.parts import (
    Conductors,
    Coordinate,
    Deck,
    Member,
    Pile,
    Plate,
    Point,
    Support,
)
from jacketrisk.config.platform_checks import LEVEL_TOLERANCE_M, SHORTEST_MEMBER_M
from jacketrisk.config.sections import Section, Steel
from jacketrisk.config.shapes import Shape

__all__ = [
    "LEVEL_TOLERANCE_M",
    "MAX_MEMBERS",
    "SHORTEST_MEMBER_M",
    "Conductors",
    "Coordinate",
    "Deck",
    "Member",
    "Pile",
    "Platform",
    "Point",
]


class Platform(Sourced):
    """Everything that the structural model needs to know of a platform."""

    name: str = Field("platform", description="Shown in figures.")
    steel: Steel = Field(Steel(), description="Default material.")
    grout_density_kg_m3: Positive = Field(2000.0, description="Grout adds mass, not strength.")
    sections: dict[str, Section] = Field({}, description="Name -> tube.")
    shapes: dict[str, Shape] = optional({}, "Name -> section that is not a tube.")
    jacket: Jacket | None = Field(None, description="Generates joints, members and piles.")
    joints_m: dict[str, Point] = Field({}, description="Name -> x, y, z.")
    members: dict[str, Member] = Field({}, max_length=MAX_MEMBERS, description="Name -> member.")
    can_thickness_m: dict[str, Positive] = optional(
        {}, "Joint -> its chord's wall as built, where no member models the can."
    )
    plates: dict[str, Plate] = optional({}, "Name -> plate.", max_length=MAX_MEMBERS)
    elastic_groups: list[str] = optional([], "Groups whose members never yield or buckle.")
    piles: dict[str, Pile] = Field({}, description="Name -> pile.")
    fixed: list[str] = Field([], description="Joints held in all six freedoms.")
    supports: dict[str, Support] = optional({}, "Joint -> how it is partly held or sprung.")
    masses_kg: dict[str, Positive] = Field({}, description="Joint -> added point mass.")
    levels_m: list[float] = Field([], description="Framing elevations; a jacket's by default.")
    deck: Deck | None = Field(None, description="The topside.")
    conductors: list[Conductors] = Field([], description="Guided at every framing level.")
    damage: dict[str, Damage] = optional({}, "Member -> its damage.")
    overrides: list[Override] = optional([], "Weights and wave loads of some members; last wins.")
    wind_areas: dict[str, list[WindArea]] = optional({}, "Name -> bodies that the wind loads.")
    wind_shields_m: list[tuple[float, float]] = optional(
        [], "Pairs of elevations between which members get no wind."
    )
    load_cases: dict[str, LoadCase] = optional({}, "Name -> load case.")
    gravity: dict[str, float] = optional(
        {}, "Case -> factor: what it carries in every study. Own weight is added if they lack it."
    )
    sequences: dict[str, Sequence] = optional({}, "Name -> a pushover for the reserve study.")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        platform_checks.check_sections(self)
        if self.jacket:
            # The joints are checked when the generator validates its explicit platform.
            for place, name in self.jacket.section_uses():
                if name is not None:
                    require_known(("jacket", *place), "section", name, self.sections)
        else:
            platform_checks.check_structure(self)
        return self

    @property
    def removed(self) -> list[str]:
        """The members that `damage` takes away."""
        return [name for name, damage in self.damage.items() if damage.removed]

    @property
    def held_joints(self) -> list[str]:
        """The joints that are fixed, otherwise supported, or on a pile."""
        return [*self.fixed, *self.supports, *(pile.head for pile in self.piles.values())]

    @property
    def structural(self) -> dict[str, Member]:
        """The members that are not dummies."""
        return {name: member for name, member in self.members.items() if not member.carried_by}

    def dummy_joints(self) -> dict[str, tuple[str, ...]]:
        """Return each joint that only dummies meet, with the joints that take its loads."""
        parts: list[Member | Plate] = [*self.members.values(), *self.plates.values()]
        solid = {j for part in parts if not part.carried_by for j in part.joints}
        solid.update(pile.head for pile in self.piles.values())
        return {j: part.carried_by for part in parts for j in part.joints if j not in solid}

    def ends(self, name: str) -> tuple[Point, Point]:
        """Return where a member starts and ends [m], beyond its offsets."""
        member = self.members[name]
        (x0, y0, z0), (x1, y1, z1) = (self.joints_m[joint] for joint in member.joints)
        a, b = member.offsets_m
        return (x0 + a[0], y0 + a[1], z0 + a[2]), (x1 + b[0], y1 + b[1], z1 + b[2])

    def is_elastic(self, member: Member) -> bool:
        """Return whether a member is marked elastic, itself or by its group."""
        return member.elastic or member.group in self.elastic_groups

    def bare_joints(self) -> set[str]:
        """Return the joints that the removals leave with no member, and that carry nothing."""
        removed = set(self.removed)
        used = {j for name, m in self.members.items() if name not in removed for j in m.joints}
        used |= {*self.held_joints, *self.masses_kg}
        used |= {joint for plate in self.plates.values() for joint in plate.joints}
        used |= {joint for _, joint in platform_checks.loaded_joints(self)}
        return set(self.joints_m) - used - set(self.deck.joints if self.deck else [])
