"""Cut a platform into nodes and elements."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from jacketrisk.config.parts import ORIGIN
from jacketrisk.config.platform import Pile, Platform, Point
from jacketrisk.config.solver import Solver
from jacketrisk.physics import UP, Array, cross, direction, unit
from jacketrisk.structure import connections
from jacketrisk.structure.dented_mesh import dented_lengths, stations, within
from jacketrisk.structure.elements import Element, Mesh, local_axes
from jacketrisk.structure.joint_springs import Weld, welded, welds
from jacketrisk.structure.sections import CrossSection, SteelFactors, cross_section, member_sections
from jacketrisk.structure.spans import free_ends

__all__ = ["Element", "Mesh", "build_mesh"]

# A straight element has no P-delta of its own, so two overstate Euler's load by 22% and eight by
# 1.3%. That matters only once buckling is nearly elastic: (slenderness above, elements).
SLENDER_MESH = ((1.6, 8), (1.1, 4))
# By slenderness, the bow at which no pinned or clamped strut on this mesh is stronger than
# ISO 19902's column curve. It also stands for residual stress.
COLUMN_CURVE_BOW = (0.8, 1.0, 1.6, 2.0, 3.1, 3.9), (0.0018, 0.0017, 0.0017, 0.0019, 0.0019, 0.003)
# Below this slenderness a column loses under 7% to buckling, and P-delta geometry captures that.
STOCKY_LEG = 0.5
# Pile elements grow by their mudline length over every so many diameters of depth.
PILE_GRADING_DIAMETERS = 7.0
LONGEST_PILE_ELEMENT = 5.0  # times the mudline length
# A pile shorter than this many diameters turns as a whole, so it needs shorter elements.
SHORT_PILE_DIAMETERS = 12.0
# A girder carries its loads in bending, and needs nodes at which they act.
SHAPE_ELEMENTS = 4
# An elastic member longer than this many depths bends enough between its ends to need a node.
LONG_ELASTIC = 25.0


def build_mesh(
    platform: Platform, solver: Solver, heading_deg: float, mudline_m: float, factors: SteelFactors
) -> Mesh:
    """Mesh an explicit platform, with its members bowed the way that the load pushes them."""
    if platform.removed:
        raise ValueError("the platform is not explicit: it still has its removed members")
    mesh, dummies = Mesh(), platform.dummy_joints()
    for name, xyz in platform.joints_m.items():
        if name not in dummies:
            mesh.joints[name] = mesh.add_node(np.array(xyz))
    by_member = member_sections(platform, factors)
    flexible = solver.joints == "nonlinear"
    joints = welds(platform, by_member, factors, solver.joint_bias) if flexible else {}
    mesher = _Mesher(mesh, platform, solver, direction(heading_deg), mesh.xyz.mean(axis=0), joints)
    free = free_ends(platform)
    for name, section in by_member.items():
        mesher.add(name, section, free.get(name))
    for name, pile in platform.piles.items():
        sections = [cross_section(platform, s.section, "pile", factors) for s in pile.segments]
        _add_pile(mesh, name, pile, sections, solver, mudline_m)
    for name in platform.plates:
        connections.add_plate(mesh, platform, name, factors)
    connections.add_supports(mesh, platform)
    if platform.deck and not platform.deck.framed:
        mesh.deck = mesh.add_node(np.array(platform.deck.centre_m))
    return mesh


@dataclass(frozen=True)
class _Mesher:
    mesh: Mesh
    platform: Platform
    solver: Solver
    heading: Array
    centre: Array
    welds: dict[tuple[str, str], Weld]

    def add(self, name: str, section: CrossSection, free: tuple[Point, Point] | None) -> None:
        """Add a member, given the ends of its free length; a dummy has none."""
        mesh, member = self.mesh, self.platform.members[name]
        start, end = ends = np.array(self.platform.ends(name))
        axes, length = local_axes(end - start, member.z_axis), math.dist(start, end)
        z_axis = tuple(axes[2].tolist()) if section.shape else None
        whole = Element((0, 0), name, member.role, section, member.is_flooded, False, None, z_axis)
        if free is None:
            carriers = tuple(mesh.joints[joint] for joint in member.carried_by)
            mesh.carried.append(self._placed(whole, [carriers[0]] * 2, ends, carriers=carriers))
            return
        nodes = [mesh.joints[joint] for joint in member.joints]
        if connections.is_link(member, length, section.diameter):
            mesh.links.append(connections.short_link(mesh, name, member, section, axes, length))
            mesh.carried.append(self._placed(whole, nodes, ends))
            return
        elastic = self.platform.is_elastic(member)
        for side in (0, 1):
            weld = self.welds.get((name, member.joints[side]))
            if weld or member.releases[side] or (member.offsets_m[side] != ORIGIN and not elastic):
                nodes[side] = connections.end_node(mesh, name, member, side, section, axes, length)
            if weld:
                mesh.links[-1] = welded(mesh.links[-1], weld, section, set(member.releases[side]))
        mesh.free_m[name] = math.dist(*free)
        if elastic:
            self._add_elastic(whole, nodes, ends)
        else:
            self._add_bowed(whole, nodes, ends, np.array(free))

    def _placed(self, whole: Element, nodes: list[int], ends: Array, **changes: object) -> Element:
        """Return the element on these nodes, with arms to its ends if they lie elsewhere."""
        arms = (ends - [self.mesh.points[node] for node in nodes]).round(12)
        offsets = tuple(map(tuple, arms.tolist())) if arms.any() else None
        return replace(whole, nodes=tuple(nodes), offsets=offsets, **changes)  # type: ignore[arg-type]

    def _add_elastic(self, whole: Element, nodes: list[int], ends: Array) -> None:
        is_long = math.dist(*ends) > LONG_ELASTIC * whole.section.diameter
        count = self.solver.elements if is_long else max(self.solver.elements // 2, 1)
        shares = [index / count for index in range(count + 1)]
        points = ends[0] + np.outer(shares, ends[1] - ends[0])
        along = [nodes[0], *map(self.mesh.add_node, points[1:-1]), nodes[1]]
        self.mesh.parts[whole.part] = along
        self.mesh.elements += [
            self._placed(whole, along[k : k + 2], points[k : k + 2], elastic=True, span=span)
            for k, span in enumerate(pairwise(shares))
        ]

    def _add_bowed(self, whole: Element, nodes: list[int], ends: Array, free: Array) -> None:
        mesh, solver, name, section = self.mesh, self.solver, whole.part, whole.section
        (start, end), (origin, far), length = ends, free, mesh.free_m[name]
        slenderness = section.slenderness(length)
        count = max(solver.elements, SHAPE_ELEMENTS if section.shape else 1)
        if solver.refine_slender:
            count = max([count, *(n for limit, n in SLENDER_MESH if slenderness > limit)])
        outward = ((origin + far) / 2 - self.centre) * [1, 1, 0]
        bowed = _bow_direction((far - origin) / length, self.heading, outward)
        least = float(np.interp(slenderness, *COLUMN_CURVE_BOW)) if solver.local_failure else 0.0
        bow = max(solver.bow, least) * length * bowed
        # Where the member starts and ends, as shares of its free length.
        low, high = (math.dist(point, origin) / length for point in ends)
        for node, point, share in zip(nodes, ends, (low, high), strict=True):
            if 0 < share < 1:
                mesh.points[node] = point + np.sin(np.pi * share) * bow
        dents = dented_lengths(self.platform, name, section, bowed)
        along = stations(math.ceil(count * (high - low) - 1e-6) or 1, dents)
        inner = [
            mesh.add_node(
                start + s * (end - start) + np.sin(np.pi * (low + s * (high - low))) * bow
            )
            for s in along[1:-1]
        ]
        mesh.parts[name] = [nodes[0], *inner, nodes[1]]
        can_buckle = whole.role == "brace" or slenderness > STOCKY_LEG or bool(dents)
        whole = replace(whole, corotational=solver.corotational == "all" or can_buckle)
        mesh.elements += [
            replace(whole, nodes=pair, dent=within(dents, *span), span=span)
            for pair, span in zip(pairwise(mesh.parts[name]), pairwise(along), strict=True)
        ]


def _bow_direction(axis: Array, heading: Array, outward: Array) -> Array:
    """Return a unit normal with parts in and out of the member's vertical plane.

    A bow in one plane alone would leave buckling in the other as a bifurcation that the solver
    can step over. Signs follow the load, then the geometry, and never the joint order, so a
    turned, mirrored or renumbered platform gets the same bows.
    """
    side = cross(axis, UP) if abs(axis[2]) < 1 - 1e-9 else cross(heading, UP)
    bow = np.zeros(3)
    for normal in (unit(side), cross(axis, unit(side))):
        leads = (float(normal @ guide) for guide in (heading, -UP, outward, cross(UP, heading)))
        bow += normal * np.sign(next(lead for lead in leads if abs(lead) > 1e-6))
    return unit(bow)


def _add_pile(
    mesh: Mesh,
    name: str,
    pile: Pile,
    sections: list[CrossSection],
    solver: Solver,
    mudline_m: float,
) -> None:
    nodes = mesh.parts[name] = [mesh.joints[pile.head]]
    down = unit(np.array([*pile.batter, -1.0]))
    for segment, section in zip(pile.segments, sections, strict=True):
        start = mesh.points[nodes[-1]]
        along = np.linspace(0, segment.length_m, 200)
        depth = np.maximum(mudline_m - (start[2] + along * down[2]), 0)
        growth = 1 + depth / (PILE_GRADING_DIAMETERS * section.diameter)
        size = solver.pile_element_diameters * min(
            section.diameter, pile.drop_m / SHORT_PILE_DIAMETERS
        )
        wanted = np.diff(along) / (size * np.minimum(growth[1:], LONGEST_PILE_ELEMENT))
        count = np.concatenate([[0], np.cumsum(wanted)])
        stations = np.linspace(0, count[-1], int(np.ceil(count[-1] - 1e-9)) + 1)
        for distance in np.interp(stations[1:], count, along):
            nodes.append(mesh.add_node(start + distance * down))
            ends = (nodes[-2], nodes[-1])
            mesh.elements.append(
                Element(ends, name, "pile", section, True, solver.corotational == "all")
            )
