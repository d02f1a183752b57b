"""Soil springs at the nodes of a pile."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import pi

import numpy as np

from jacketrisk.config.platform import Pile, Platform
from jacketrisk.config.soil import Soil
from jacketrisk.config.soil_tables import SoilTables
from jacketrisk.ground import curves
from jacketrisk.ground.curves import Curve
from jacketrisk.ground.profile import SoilPoint, slices, soil_at
from jacketrisk.ground.tables import curve_at, table_slices
from jacketrisk.physics import Array, unit
from jacketrisk.structure.mesh import Element, Mesh
from jacketrisk.structure.sections import CrossSection

# Each corner of a curve costs time, and fifty strata would give a spring hundreds.
CURVE_TOLERANCE = 0.002
NO_SOIL_N = 1e-3  # a spring needs some strength
Pieces = dict[int, list[tuple[Curve, float]]]


@dataclass(frozen=True)
class Spring:
    """The soil around one pile node. Curves are in N.

    `slices` are the points of soil that it stands for, each with its pile diameter times length.
    """

    node: int
    depth: float
    lateral: Curve
    axial: Curve
    slices: list[tuple[SoilPoint, float]]


@dataclass(frozen=True)
class PileSoil:
    """The soil around one pile: shaft springs top first, then the tip. `axis` points up."""

    name: str
    axis: Array
    diameter: float
    springs: list[Spring]
    tip: Curve
    torsion: float  # N m/rad, at the tip

    @cached_property
    def pull_capacity(self) -> float:
        """Sum of the peak shaft friction [N]."""
        return float(sum(spring.axial.resistance.max() for spring in self.springs))

    @property
    def residual_friction(self) -> float:
        """Sum of the shaft friction after a long slip [N]."""
        return float(sum(spring.axial.resistance[-1] for spring in self.springs))

    @property
    def push_capacity(self) -> float:
        """Peak shaft friction plus peak end bearing [N]."""
        return self.pull_capacity + float(self.tip.resistance.max())


def pile_soils(platform: Platform, mesh: Mesh, soil: Soil, mudline_m: float) -> list[PileSoil]:
    """Return the springs of every pile, from the tables that it names or else from the layers."""
    elements: dict[str, list[Element]] = defaultdict(list)
    for element in mesh.elements:
        elements[element.part].append(element)
    found = []
    for name, pile in platform.piles.items():
        shaft = _Shaft(elements[name], mesh, pile, mudline_m)
        tables = soil.tables_of(pile.soil)
        found.append(_from_tables(shaft, tables, soil) if tables else _from_layers(shaft, soil))
    return found


class _Shaft:
    """A pile's elements. Each node gets the soil along the nearer half of them."""

    def __init__(self, elements: list[Element], mesh: Mesh, pile: Pile, mudline_m: float) -> None:
        self.elements, self.pile = elements, pile
        self.depth = {n: mudline_m - mesh.points[n][2] for e in elements for n in e.nodes}
        self.head, self.toe = elements[0].nodes[0], elements[-1].nodes[1]
        self.axis = unit(mesh.points[self.head] - mesh.points[self.toe])

    def halves(self) -> Iterator[tuple[int, float, float, CrossSection, float]]:
        """Yield each half element's node, top and bottom [m], section and friction factor."""
        ends = np.cumsum([segment.length_m for segment in self.pile.segments]) * self.axis[2]
        for element in self.elements:
            upper, lower = element.nodes
            top, bottom = self.depth[upper], self.depth[lower]
            middle = (top + bottom) / 2
            segment = self.pile.segments[np.searchsorted(ends, middle - self.depth[self.head])]
            yield upper, top, middle, element.section, segment.friction_factor
            yield lower, middle, bottom, element.section, segment.friction_factor

    def with_soil(self, springs: list[Spring], tip: Curve, torsion: float | None) -> PileSoil:
        """Return the pile's soil. A spring against twist at its head acts in series with it."""
        own = self.elements[-1].section.torsional_stiffness * self.axis[2]
        own /= self.depth[self.toe] - self.depth[self.head]
        # Only there to stop a lone pile spinning; a group resists twist through its p-y springs.
        at_tip = 1 / max(1 / torsion - 1 / own, 0.01 / own) if torsion else own
        first = self.elements[0]
        return PileSoil(first.part, self.axis, first.section.diameter, springs, tip, at_tip)


def _from_layers(shaft: _Shaft, soil: Soil) -> PileSoil:
    lateral: Pieces = defaultdict(list)
    axial: Pieces = defaultdict(list)
    around: dict[int, list[tuple[SoilPoint, float]]] = defaultdict(list)
    plug_friction = 0.0
    for node, top, bottom, section, factor in shaft.halves():
        diameter = section.diameter
        for point, thickness in slices(soil, max(top, 0.0), bottom, count=2):
            length = thickness / shaft.axis[2]
            across = curves.lateral(point, diameter, soil.curves == "cyclic", soil.clay_curves)
            lateral[node].append((across, length))
            axial[node].append((curves.axial(point, diameter), length * factor))
            around[node].append((point, diameter * length))
            plug_friction += curves.shaft_friction(point) * pi * section.tubes[-1].bore * length
    section = shaft.elements[-1].section
    bearing = curves.end_bearing(soil_at(soil, shaft.depth[shaft.toe]))
    plug = bearing * section.bore_area
    wall = bearing * (pi / 4 * section.diameter**2 - section.bore_area)
    tip = wall + (plug if shaft.pile.plugged else min(plug, plug_friction))
    springs = [
        Spring(n, shaft.depth[n], _total(lateral[n]), _total(axial[n]), around[n]) for n in lateral
    ]
    return shaft.with_soil(springs, curves.tip(tip, section.diameter), None)


def _from_tables(shaft: _Shaft, tables: SoilTables, soil: Soil) -> PileSoil:
    """Friction acts on the outer perimeter. A spring is as strong both ways, so friction that acts
    only in compression joins the bearing at the tip, and any that acts only in tension is lost."""
    lateral: Pieces = defaultdict(list)
    axial: Pieces = defaultdict(list)
    around: dict[int, list[tuple[SoilPoint, float]]] = defaultdict(list)
    tip: list[tuple[Curve, float]] = []
    zero = shaft.depth[shaft.head] if tables.from_pile_head else 0.0
    for node, top, bottom, section, factor in shaft.halves():
        diameter, reach = section.diameter, (max(top - zero, 0.0), bottom - zero)
        scale = diameter / (tables.py_diameter_m or diameter)
        for depth, thickness in table_slices(tables.py, *reach):
            curve = curve_at(tables.py, depth)
            curve = Curve(curve.displacement * (scale if tables.scale_y else 1), curve.resistance)
            lateral[node].append((curve, scale * thickness / shaft.axis[2]))
        for depth, thickness in table_slices(tables.tz, *reach):
            area = factor * pi * diameter * thickness / shaft.axis[2]
            pushed, pulled = (curve_at(tables.tz, depth, pulling) for pulling in (False, True))
            if pulled.resistance.max() < pushed.resistance.max():
                tip += [(pushed, area), (pulled, -area)]
                pushed = pulled
            axial[node].append((pushed, area))
        for point, thickness in slices(soil, max(top, 0.0), bottom, count=2):
            around[node].append((point, diameter * thickness / shaft.axis[2]))
    section, area = shaft.elements[-1].section, shaft.pile.bearing_area_m2
    if area is None:
        area = section.outline_area - (0.0 if shaft.pile.plugged else section.bore_area)
    tip.append((curve_at(tables.qz, shaft.depth[shaft.toe] - zero), area))
    springs = [
        Spring(n, shaft.depth[n], _table_total(lateral[n]), _table_total(axial[n]), around[n])
        for n in lateral
    ]
    return shaft.with_soil(springs, _table_total(tip), tables.torsion_n_m_rad)


def _table_total(pieces: list[tuple[Curve, float]]) -> Curve:
    """Add the curves, and keep only the corners that shape their sum."""
    total = _total(pieces)
    x, y = np.append(0, total.displacement), np.append(0, np.maximum(total.resistance, 0))
    if not y.any():
        return Curve(np.ones(1), np.full(1, NO_SOIL_N))
    kept = [0, len(x) - 1]
    while (errors := np.abs(np.interp(x, x[kept], y[kept]) - y) / (y + 0.05 * y.max())).max() > (
        CURVE_TOLERANCE
    ):
        insort(kept, int(errors.argmax()))
    return Curve(x[kept[1:]], y[kept[1:]])


def _total(pieces: list[tuple[Curve, float]]) -> Curve:
    """Add curves per length, each times its length, at all their distinct corners."""
    corners = np.sort(np.concatenate([curve.displacement for curve, _ in pieces]))
    corners = corners[np.append(np.diff(np.log(corners)) > 1e-3, True)]
    return Curve(corners, np.sum([c.at(corners) * length for c, length in pieces], axis=0))
