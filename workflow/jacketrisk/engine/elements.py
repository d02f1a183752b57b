"""A model's beams and springs, with every choice made that both engines must share."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.polynomial import legendre

from jacketrisk.config.solver import Solver
from jacketrisk.engine.far_field import near_field
from jacketrisk.engine.laws import Adjustable, Bearing, Law, Linear, Masing, Steel, steel
from jacketrisk.engine.model import Model
from jacketrisk.ground.springs import PileSoil, Spring
from jacketrisk.physics import UP, Array
from jacketrisk.structure import dents
from jacketrisk.structure.elements import JOINT_FREEDOMS, Element, Link, Vector
from jacketrisk.structure.sections import CrossSection

# The deck's arms are this much stiffer than the members that they sit on. More adds under 1% of
# sway stiffness and spoils the conditioning.
DECK_STIFFNESS_RATIO = 200.0
JOINT_HARDENING = 0.005

Geometry = Literal["Linear", "PDelta", "Corotational"]
Rigidities = tuple[float, float, float, float]  # EA, GJ, EIy and EIz
Point = tuple[CrossSection, float, float]  # with its place and weight, as shares of the length
Fibre = tuple[float, float, float, Steel]  # y [m], z [m] and area [m2]


@dataclass(frozen=True, slots=True)
class Beam:
    """A beam, with its local z axis.

    It is elastic, or has sections of fibres at `points`, between which it interpolates either
    forces or displacements. Only an elastic one has `offsets` [m] from its nodes to its ends.
    """

    nodes: tuple[int, int]
    z_axis: tuple[float, ...]
    geometry: Geometry
    rigidities: Rigidities
    points: tuple[Point, ...] = ()
    by_displacement: bool = False
    offsets: tuple[Vector, Vector] | None = None


def beams(model: Model, unloaded: bool = False) -> list[Beam]:
    """Return a beam for each element of the mesh, and then the arms of a rigid deck.

    unloaded: make them linear, for a modal check.
    """
    ends = model.mesh.ends(model.mesh.elements)
    guides = normals(ends[:, 1] - ends[:, 0], model.heading).tolist()
    found = [
        _beam(model, element, element.z_axis or tuple(guide), unloaded)
        for element, guide in zip(model.mesh.elements, guides, strict=True)
    ]
    return found + _deck_arms(model)


def _beam(model: Model, element: Element, z_axis: tuple[float, ...], unloaded: bool) -> Beam:
    dent, rigidities = element.dent, element.section.rigidities
    # A linear beam cannot have a dent's offset centroid.
    if element.elastic or (not dent and (unloaded or element.part in model.linear_parts)):
        geometry: Geometry = "Linear" if unloaded else "PDelta"
        return Beam(element.nodes, z_axis, geometry, rigidities, offsets=element.offsets)
    return Beam(
        element.nodes,
        dent.facing if dent else z_axis,
        "Corotational" if element.corotational else "PDelta",
        rigidities,
        section_points(element, model.solver),
        element.role == "pile" and model.solver.pile_elements == "displacement",
    )


def normals(chords: Array, heading: Array) -> Array:
    """Return unit normals to the chords (n, 3) that turn with the load: the heading, if it can."""
    axes = chords / np.linalg.norm(chords, axis=1, keepdims=True)
    guides = np.where(np.abs(axes @ heading)[:, None] < 0.999, heading, UP)
    across = guides - (guides * axes).sum(axis=1, keepdims=True) * axes
    return np.asarray(across / np.linalg.norm(across, axis=1, keepdims=True))


def section_points(element: Element, solver: Solver) -> tuple[Point, ...]:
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
    dented = section.dent_ratio > 0
    parts = dents.fibres(section, 2 * solver.fibres) if dented else section.fibres(solver.fibres)
    laws = [steel(each.modulus, each.yield_stress, solver) for each in section.materials]
    return [
        (y, z, area, law)
        for rows, law in zip(parts, laws, strict=True)
        for y, z, area in rows.tolist()
    ]


def _deck_arms(model: Model) -> list[Beam]:
    """Tie the deck's centre to its supports with stiff arms.

    Rigid links assume small rotations, and so would lose the weight's overturning.
    """
    mesh, supports = model.mesh, set(model.deck_supports)
    if mesh.deck is None or not supports:
        return []
    below = [e.section for e in mesh.elements if not supports.isdisjoint(e.nodes)]
    below = below or [e.section for e in mesh.elements]  # its joints may have only links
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


def link_laws(link: Link, linear: bool = False) -> list[tuple[int, Law]]:
    """Return a link's laws, each with its freedom (0 to 5) in the link's axes."""
    springs = link.stiffness.tolist()
    laws: dict[int, Law] = {k: Linear(spring) for k, spring in enumerate(springs) if spring}
    if link.weld and not linear:
        for k, strength in zip(JOINT_FREEDOMS, link.weld.least_strengths.tolist(), strict=True):
            if k in link.yields:
                laws[k] = Adjustable(springs[k], strength, JOINT_HARDENING)
    return list(laws.items())


def soil_axes(pile: PileSoil, heading: Array) -> Array:
    """Return the axes of a pile's springs as rows, with one p-y direction along the heading.

    The two p-y springs are uncoupled, so any other alignment would overstate the soil's
    resistance to the load, by 41% at 45 degrees.
    """
    across = normals(pile.axis[None], heading)[0]
    return np.array([pile.axis, across, np.cross(pile.axis, across)])


def soil_laws(pile: PileSoil, spring: Spring, near: bool = False) -> list[tuple[int, Law]]:
    """Return the laws at one node of a pile, each with its freedom (0 to 5) in `soil_axes`.

    near: leave the far field out of the p-y laws.
    """
    lateral = Masing(near_field(spring.lateral) if near else spring.lateral)
    laws: list[tuple[int, Law]] = [(0, Masing(spring.axial)), (1, lateral), (2, lateral)]
    if spring is pile.springs[-1]:
        laws += [(0, Bearing(pile.tip)), (3, Linear(pile.torsion))]
    return laws
