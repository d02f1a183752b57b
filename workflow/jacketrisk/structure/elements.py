"""The plain description that an engine solves: nodes, beams, links and plates."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from jacketrisk.physics import Array
from jacketrisk.structure.dented_mesh import DentedLength
from jacketrisk.structure.sections import CrossSection

if TYPE_CHECKING:
    from jacketrisk.structure.joint_springs import Weld

Vector = tuple[float, float, float]
FIXED = (1, 1, 1, 1, 1, 1)
# Of a joint's link: along the brace, and about the axes for bending in its plane and out of it.
JOINT_FREEDOMS = (0, 4, 5)


@dataclass(frozen=True)
class Element:
    """A straight beam between two nodes. `part` names its member or pile.

    z_axis: lies in the plane of its own x and z; any normal serves for a tube, which has None.
    elastic: it stays linear, with P-delta geometry. Only then can it have `offsets`, which are
    rigid arms [m] from each node to the beam's end.
    span: its ends, as shares of its member's clear length.
    carriers: of a dummy, the nodes that take its loads.
    """

    nodes: tuple[int, int]
    part: str
    role: str
    section: CrossSection
    flooded: bool
    corotational: bool
    dent: DentedLength | None = None
    z_axis: Vector | None = None
    elastic: bool = False
    offsets: tuple[Vector, Vector] | None = None
    span: tuple[float, float] = (0.0, 1.0)
    carriers: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Link:
    """Six springs at the second node, and a rigid arm to them from the first.

    With r from the first node to the second, they stretch by u2 - u1 - turn1 x r and by
    turn2 - turn1, along and about the rows of `axes`. `stiffness` is in N/m and N m/rad.
    `end` is the end of the member `part` that the second node is, if it is one.
    They are linear, but for the freedoms in `yields` of a brace end that has a `weld`.
    """

    nodes: tuple[int, int]
    part: str
    axes: Array
    stiffness: Array
    end: int | None = None
    weld: "Weld | None" = None
    yields: tuple[int, ...] = ()


@dataclass(frozen=True)
class Shell:
    """A flat elastic plate, in m, Pa and kg/m3, with three or four corners round its edge.

    A dummy has `carriers` in place of nodes.
    """

    nodes: tuple[int, ...]
    part: str
    corners: tuple[Vector, ...]
    thickness: float
    modulus: float
    poisson: float
    density: float
    carriers: tuple[int, ...] = ()

    @property
    def area(self) -> float:
        """Half the cross product of the diagonals [m2]."""
        a, b, c, d = np.array([*self.corners, self.corners[-1]][:4])
        return math.hypot(*np.cross(c - a, d - b)) / 2


@dataclass
class Mesh:
    """Nodes [m] and elements. `parts` lists the nodes along each member and pile that has beams.

    `free_m` is the length over which each member can buckle. `supports` gives 1 for each held
    freedom. `carried` and `carried_plates` draw loads but give no stiffness: they are the dummies,
    and the members that a link stands for.
    """

    points: list[Array] = field(default_factory=list)
    elements: list[Element] = field(default_factory=list)
    joints: dict[str, int] = field(default_factory=dict)
    parts: dict[str, list[int]] = field(default_factory=dict)
    free_m: dict[str, float] = field(default_factory=dict)
    deck: int | None = None
    links: list[Link] = field(default_factory=list)
    plates: list[Shell] = field(default_factory=list)
    supports: dict[int, tuple[int, ...]] = field(default_factory=dict)
    carried: list[Element] = field(default_factory=list)
    carried_plates: list[Shell] = field(default_factory=list)

    @property
    def xyz(self) -> Array:
        """Coordinates of all nodes, (nodes, 3)."""
        return np.array(self.points)

    @property
    def loaded(self) -> list[Element]:
        """All that draws weight and wave load along a line."""
        return [*self.elements, *self.carried]

    def add_node(self, point: Array) -> int:
        """Add a node and return its index."""
        self.points.append(point)
        return len(self.points) - 1

    def ends(self, elements: list[Element]) -> Array:
        """Return where these beams start and end [m], beyond their offsets, (elements, 2, 3)."""
        none = ((0.0, 0.0, 0.0), (0.0, 0.0, 0.0))
        offsets = np.array([element.offsets or none for element in elements]).reshape(-1, 2, 3)
        nodes = np.array([element.nodes for element in elements], int).reshape(-1, 2)
        return np.asarray(self.xyz[nodes] + offsets)


def local_axes(along: Array, z_axis: Vector | None = None) -> Array:
    """Return a member's unit x, y and z as rows. By default z is up, or +y if x is vertical."""
    # Written out, as a large platform asks for thousands and NumPy's calls cost more than the sums.
    x0, x1, x2 = (along / math.hypot(*along)).tolist()
    z0, z1, z2 = z_axis or ((0.0, 0.0, 1.0) if math.hypot(x0, x1) > 1e-3 else (0.0, 1.0, 0.0))
    y0, y1, y2 = z1 * x2 - z2 * x1, z2 * x0 - z0 * x2, z0 * x1 - z1 * x0
    size = math.hypot(y0, y1, y2)
    y0, y1, y2 = y0 / size, y1 / size, y2 / size
    normal = x1 * y2 - x2 * y1, x2 * y0 - x0 * y2, x0 * y1 - x1 * y0
    return np.array([(x0, x1, x2), (y0, y1, y2), normal])


def skew(vectors: Array) -> Array:
    """Return the matrices S, (..., 3, 3), for which S b is the vector's cross product with b."""
    return np.asarray(np.cross(np.eye(3), np.asarray(vectors)[..., None, :]))
