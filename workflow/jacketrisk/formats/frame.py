"""A structure as another program's file has it, before it becomes a platform."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from jacketrisk.physics import Array

Keys = dict[str, Any]  # of a part of a platform file, such as a Section or a Pile


@dataclass(frozen=True)
class Unsupported:
    """Something that changes the strength and cannot be modelled.

    name: what the user writes under `skip`. instead: what skipping it does.
    path: its file, if that is not the frame's.
    """

    name: str
    line: int
    cause: str
    instead: str
    drops_member: bool = False
    path: Path | None = None


@dataclass(frozen=True)
class Segment:
    """A share of a member's length, whose section changes evenly from `start` to `end`.

    These hold the keys of a Section, or of a Shape with its "kind".
    """

    label: str
    line: int
    start: Keys
    end: Keys
    share: float = 1.0
    flooded: bool | None = None
    grouted: Keys | None = None


@dataclass(frozen=True)
class Span:
    """A member of the file. `keys` are further ones of a Member, such as its offsets."""

    name: str
    line: int
    group: str
    joints: tuple[str, str]
    segments: list[Segment]
    unsupported: list[Unsupported] = field(default_factory=list)
    keys: Keys = field(default_factory=dict)


@dataclass(frozen=True)
class Panel:
    """A plate of the file, with the keys of a Plate."""

    line: int
    group: str
    keys: Keys


@dataclass
class Loading:
    """A project's loads, with the keys of a platform file. Members are named as in the file.

    `places` gives each case's file and line, and `blocked` what it holds that cannot be applied.
    `selected` are the cases that the project analyses.
    """

    cases: dict[str, Keys] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)
    blocked: dict[str, Unsupported] = field(default_factory=dict)
    selected: list[str] = field(default_factory=list)
    sequences: dict[str, Keys] = field(default_factory=dict)
    wind_areas: dict[str, list[Keys]] = field(default_factory=dict)
    wind_shields: list[tuple[float, float]] = field(default_factory=list)


@dataclass(frozen=True)
class Water:
    """A project's sea: the mudline's elevation and the depth [m], and keys of a Sea.

    Elevations in `keys` are above the mudline. `place` is where the file gives it.
    """

    mudline: float
    depth: float
    keys: Keys
    place: str


@dataclass
class Frame:
    """A file's structure in SI units. `unused` counts the cards that have no part in it.

    `supports` are clamped, or are pile heads. `restraints` hold the keys of a Support for the rest.
    An override may give the "segments" of its members that it is for, counted from 0.
    `solver` holds the settings of a study that the files ask for. `gaps` say why the model can be
    looked at, but not assessed. `sets` are groups of members that may overlap. `second_halves` are
    the members that do not count, as each is one element of the file with another.
    """

    path: Path
    program: str
    joints: dict[str, list[float]] = field(default_factory=dict)
    joint_lines: dict[str, int] = field(default_factory=dict)
    spans: dict[str, Span] = field(default_factory=dict)
    supports: list[str] = field(default_factory=list)
    pile_heads: list[str] = field(default_factory=list)
    masses: dict[str, float] = field(default_factory=dict)
    piles: dict[str, Keys] = field(default_factory=dict)
    pile_sections: dict[str, Keys] = field(default_factory=dict)
    pile_places: dict[str, str] = field(default_factory=dict)
    grout_density: float | None = None
    unsupported: list[Unsupported] = field(default_factory=list)
    unused: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)
    restraints: dict[str, Keys] = field(default_factory=dict)
    plates: dict[str, Panel] = field(default_factory=dict)
    overrides: list[Keys] = field(default_factory=list)
    loading: Loading | None = None
    water: Water | None = None
    soils: dict[str, Keys] = field(default_factory=dict)
    soil_places: dict[str, str] = field(default_factory=dict)
    solver: Keys = field(default_factory=dict)
    gaps: list[str] = field(default_factory=list)
    sets: dict[str, list[str]] = field(default_factory=dict)
    second_halves: set[str] = field(default_factory=set)
    guessed_supports: bool = False
    shift_z_m: float = 0.0
    skipped: frozenset[str] = frozenset()

    def ends(self, span: Span) -> Array:
        """Return where a member starts and ends [m], beyond its offsets."""
        joints = np.array([self.joints[joint] for joint in span.joints])
        return np.asarray(joints + span.keys.get("offsets_m", 0.0))
