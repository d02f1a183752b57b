"""A model's beams and springs, with every choice made that both engines must share."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.polynomial import legendre

from jacketrisk.config.solver import Solver
from jacketrisk.engine.laws import Bearing, Law, Linear, Masing, steel
from jacketrisk.engine.model import Model
from jacketrisk.ground.springs import PileSoil, Spring
from jacketrisk.physics import UP, Array
from jacketrisk.structure import dents
from jacketrisk.structure.mesh import Element
from jacketrisk.structure.sections import CrossSection, Tube

# The deck's arms are this much stiffer than the members that they sit on. More adds under 1% of
# sway stiffness and spoils the conditioning.
DECK_STIFFNESS_RATIO = 200.0

Geometry = Literal["Linear", "PDelta", "Corotational"]
Rigidities = tuple[float, float, float, float]  # EA, GJ, EIy and EIz
Point = tuple[CrossSection, float, float]  # with its place and weight, as shares of the length
Fibre = tuple[float, float, float, Law]  # y [m], z [m] and area [m2]


@dataclass(frozen=True, slots=True)
class Beam:
    """A beam, with its local z axis.

    It is elastic, or has sections of fibres at `points`, between which it interpolates either
    forces or displacements.
    """

    nodes: tuple[int, int]
    z_axis: tuple[float, ...]
    geometry: Geometry
    rigidities: Rigidities
    points: tuple[Point, ...] = ()
    by_displacement: bool = False


def beams(model: Model, unloaded: bool = False) -> list[Beam]:
    """Return a beam for each element of the mesh, and then the arms of a rigid deck.

    unloaded: make them linear, for a modal check.
    """
    mesh, solver = model.mesh, model.solver
    pairs = np.array([element.nodes for element in mesh.elements], int).reshape(-1, 2)
    xyz = mesh.xyz
    found = []
    for element, z in zip(
        mesh.elements,
        normals(xyz[pairs[:, 1]] - xyz[pairs[:, 0]], model.heading).tolist(),
        strict=True,
    ):
        dent, (axial, torsion, bending) = element.dent, element.section.stiffness
        rigidities = axial, torsion, bending, bending
        # A linear beam cannot have a dent's offset centroid.
        if not dent and (unloaded or element.part in model.linear_parts):
            found.append(
                Beam(element.nodes, tuple(z), "Linear" if unloaded else "PDelta", rigidities)
            )
            continue
        found.append(
            Beam(
                element.nodes,
                dent.facing if dent else tuple(z),
                "Corotational" if element.corotational else "PDelta",
                rigidities,
                _points(element, solver),
                element.role == "pile" and solver.pile_elements == "displacement",
            )
        )
    return found + _deck_arms(model)


def normals(chords: Array, heading: Array) -> Array:
    """Return unit normals to the chords (n, 3) that turn with the load: the heading, if it can."""
    axes = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    guides = np.where(np.abs(axes @ heading)[:, None] < 0.999, heading, UP)
    across = guides - (guides * axes).sum(axis=1, keepdims=True) * axes
    return np.asarray(across / np.linalg.norm(across, axis=1, keepdims=True))


def _points(element: Element, solver: Solver) -> tuple[Point, ...]:
    """Return Lobatto's points, or Simpson's three for a dent and for the length on each side."""
    whole, dent = element.section, element.dent
    if not dent:
        return tuple((whole, *point) for point in _lobatto(solver.integration_points))
    stretches = pairwise((0.0, dent.start, dent.end, 1.0))
    return tuple(
        (section, low + at * (high - low), weight * (high - low))
        for section, (low, high) in zip((whole, dent.section, whole), stretches, strict=True)
        for at, weight in ((0, 1 / 6), (0.5, 2 / 3), (1, 1 / 6))
        if high - low > 1e-9
    )


@cache
def _lobatto(count: int) -> list[tuple[float, float]]:
    polynomial = legendre.Legendre.basis(count - 1)
    places = np.array([-1.0, *polynomial.deriv().roots(), 1.0])
    weights = 1 / (count * (count - 1) * polynomial(places) ** 2)
    return list(zip(((places + 1) / 2).tolist(), weights.tolist(), strict=True))


def fibres(section: CrossSection, solver: Solver) -> list[Fibre]:
    """Return a section's fibres about the member's axis, which a dent's centroid is not on."""
    if section.dent_ratio:
        rings = [ring.tolist() for ring in dents.fibres(section, 2 * solver.fibres)]
    else:
        rings = [_ring(tube, solver.fibres) for tube in section.tubes]
    laws = [steel(tube.modulus, tube.yield_stress, solver) for tube in section.tubes]
    return [(y, z, area, law) for ring, law in zip(rings, laws, strict=True) for y, z, area in ring]


def _ring(tube: Tube, count: int) -> list[list[float]]:
    """Return a ring at the radius that gives the tube's exact A and I."""
    radius = np.sqrt(2 * tube.inertia / tube.area)
    angles = (np.arange(count) + 0.5) * 2 * np.pi / count
    areas = np.full(count, tube.area / count)
    return list(np.array([radius * np.cos(angles), radius * np.sin(angles), areas]).T.tolist())


def _deck_arms(model: Model) -> list[Beam]:
    """Tie the deck's centre to its supports with stiff arms.

    Rigid links assume small rotations, and so would lose the weight's overturning.
    """
    mesh, supports = model.mesh, set(model.deck_supports)
    if mesh.deck is None or not supports:
        return []
    below = [e.section for e in mesh.elements if not supports.isdisjoint(e.nodes)]
    axial = DECK_STIFFNESS_RATIO * max(section.axial_stiffness for section in below)
    bending = DECK_STIFFNESS_RATIO * max(section.bending_stiffness for section in below)
    chords = np.array([mesh.points[mesh.deck] - mesh.points[n] for n in model.deck_supports])
    # A long arm needs more EI to be as stiff across its axis as along it, within tenfold.
    stiff = np.maximum(bending, axial * (chords**2).sum(axis=1) / 120).tolist()
    return [
        Beam((node, mesh.deck), tuple(z), "Corotational", (axial, arm, arm, arm))
        for node, z, arm in zip(
            model.deck_supports, normals(chords, model.heading).tolist(), stiff, strict=True
        )
    ]


def soil_axes(pile: PileSoil, heading: Array) -> Array:
    """Return the axes of a pile's springs as rows, with one p-y direction along the heading.

    The two p-y springs are uncoupled, so any other alignment would overstate the soil's
    resistance to the load, by 41% at 45 degrees.
    """
    across = normals(pile.axis[None], heading)[0]
    return np.array([pile.axis, across, np.cross(pile.axis, across)])


def soil_laws(pile: PileSoil, spring: Spring) -> list[tuple[int, Law]]:
    """Return the laws at one node of a pile, each with its freedom (0 to 5) in `soil_axes`."""
    lateral = Masing(spring.lateral)
    laws: list[tuple[int, Law]] = [(0, Masing(spring.axial)), (1, lateral), (2, lateral)]
    if spring is pile.springs[-1]:
        laws += [(0, Bearing(pile.tip)), (3, Linear(pile.torsion))]
    return laws
