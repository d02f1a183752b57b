"""A finite-element model as USFOS and Sesam describe one, in the units of its file."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Keys, Unsupported
from jacketrisk.formats.record_text import IS_NUMBER, number

LARGEST = 1e60
MOST_NODES, MOST_RECORDS = 200_000, 500_000
Vector = Sequence[float]
Known = TypeVar("Known")


@dataclass(frozen=True)
class Entry:
    """A record of the file: its keyword and the words after it, which are counted from 0."""

    path: Path
    line: int
    name: str
    words: list[str]
    text: list[str] = field(default_factory=list)

    def refuse(self, cause: str) -> InputError:
        """Return the error for a fault in this record."""
        return InputError(f"{self.path}, line {self.line}: {self.name}: {cause}")

    def number(self, index: int, default: float | None = None) -> float:
        """Return one value. Only one that has a default may be left out."""
        if index >= len(self.words):
            if default is None:
                raise self.refuse(f"it has {len(self.words)} values, but needs {index + 1} or more")
            return default
        if (
            not IS_NUMBER(word := self.words[index][:60])
            or not abs(value := number(word)) < LARGEST
        ):
            raise self.refuse(f"'{word[:30]}' is not a number, or is out of all range")
        return value

    def numbers(self, start: int, count: int, default: float | None = None) -> list[float]:
        """Return a run of values."""
        return [self.number(index, default) for index in range(start, start + count)]

    def id(self, index: int, default: int | None = None) -> int:
        """Return a whole number."""
        value = float(self.number(index, default))
        if not value.is_integer() or abs(value) > 1e12:
            raise self.refuse(f"'{self.words[index][:30]}' is not a whole number")
        return int(value)

    def among(self, key: int, known: Mapping[int, Known], what: str) -> Known:
        """Return what this record refers to by a number."""
        if key not in known:
            raise self.refuse(f"the file has no {what} {key}; is it cut short?")
        return known[key]


def add_record(records: dict[str, list[Entry]], entry: Entry, limits: Mapping[str, int]) -> None:
    """Add a record under its name. A model past the limits is refused before more is read."""
    records[entry.name].append(entry)
    if len(records[entry.name]) > (limit := limits.get(entry.name, MOST_RECORDS)):
        raise entry.refuse(f"over the limit of {limit:,} such records")


def by_id(entries: Iterable[Entry], index: int = 0) -> dict[int, Entry]:
    """Return records by their numbers. One may be repeated only word for word."""
    found: dict[int, Entry] = {}
    for entry in entries:
        first = found.setdefault(key := entry.id(index), entry)
        if (first.name, first.words) != (entry.name, entry.words):
            raise entry.refuse(f"number {key} is already used on line {first.line}")
    return found


@dataclass(frozen=True)
class Material:
    """An isotropic material. A yield stress of 0 is none."""

    name: str
    line: int
    modulus: float
    poisson: float
    density: float
    yield_stress: float


@dataclass(frozen=True)
class Profile:
    """A cross-section: the keys of a Section or a Shape, in the file's units.

    rough: how its shape is approximated, if it is.
    """

    name: str
    line: int
    keys: Keys
    rough: str = ""

    @property
    def is_tube(self) -> bool:
        """Whether it is a circular tube."""
        return "kind" not in self.keys


@dataclass
class Beam:
    """A beam on two nodes, or on three. Without a material or profiles it cannot be modelled."""

    name: str
    line: int
    nodes: list[str]
    material: Material | None = None
    profiles: tuple[Profile, Profile] | None = None
    z_axis: Vector | None = None
    offsets: list[Vector] = field(default_factory=list)
    releases: tuple[list[str], list[str]] = field(default_factory=lambda: ([], []))
    flooded: bool | None = None
    dummy: bool = False
    unsupported: list[Unsupported] = field(default_factory=list)


@dataclass
class Shell:
    """A flat element, by its corners."""

    name: str
    line: int
    nodes: list[str]
    material: Material
    thickness: float
    offsets: list[Vector] = field(default_factory=list)
    dummy: bool = False


@dataclass
class Case:
    """A load case.

    node_loads: a node, and its three forces and three moments.
    beam_loads: a beam, the loaded part as shares of its length, and the load at each end of that.
    """

    line: int
    node_loads: list[tuple[str, Vector]] = field(default_factory=list)
    beam_loads: list[tuple[str, tuple[float, float], Vector, Vector]] = field(default_factory=list)
    accelerations: list[Vector] = field(default_factory=list)


@dataclass
class Elements:
    """All that is read from a file.

    held: node -> which of its six freedoms are. springs: node -> the stiffness of each.
    interface: the nodes at which the model joins another.
    """

    path: Path
    program: str
    nodes: dict[str, Vector] = field(default_factory=dict)
    node_lines: dict[str, int] = field(default_factory=dict)
    beams: dict[str, Beam] = field(default_factory=dict)
    shells: dict[str, Shell] = field(default_factory=dict)
    sets: dict[str, list[str]] = field(default_factory=dict)
    held: dict[str, list[bool]] = field(default_factory=dict)
    springs: dict[str, list[float]] = field(default_factory=dict)
    interface: list[str] = field(default_factory=list)
    masses: dict[str, float] = field(default_factory=dict)
    cases: dict[str, Case] = field(default_factory=dict)
    unsupported: list[Unsupported] = field(default_factory=list)
    unused: Counter[str] = field(default_factory=Counter)

    def lacks(self, entry: Entry, cause: str, instead: str = "left out", name: str = "") -> None:
        """Note a record that cannot be modelled. The user skips it by its keyword, or by `name`."""
        self.unsupported.append(Unsupported(name or entry.name, entry.line, cause, instead))

    def case(self, name: str, entry: Entry) -> Case:
        """Return a load case, which is new if this record is its first."""
        return self.cases.setdefault(name, Case(entry.line))

    def add_mass(self, entry: Entry, node: str, masses: Vector) -> None:
        """Add a node's mass, given along and about each axis."""
        if max(masses[:3]) - min(masses[:3]) > 1e-3 * max(masses[:3]):
            cause = "a mass that differs with direction is not supported"
            self.lacks(entry, cause, "their vertical masses count", "DIRECTIONAL-MASS")
        if any(masses[3:]):
            cause = "a mass with rotary inertia is not supported"
            self.lacks(entry, cause, "read as point masses at their joints", "ROTARY-INERTIA")
        if masses[2]:
            self.masses[node] = self.masses.get(node, 0.0) + masses[2]
