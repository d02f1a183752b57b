"""Read the beams, shells, masses and springs of a Sesam file."""

import math
import re
from dataclasses import replace

import numpy as np

from jacketrisk.config.parts import FREEDOMS
from jacketrisk.formats import element_sections as shapes
from jacketrisk.formats.elements import (
    Beam,
    Elements,
    Entry,
    Material,
    Profile,
    Shell,
    Vector,
    by_id,
)
from jacketrisk.formats.frame import Unsupported

# Element type -> its count of nodes.
BEAMS, SHELLS = {2: 2, 10: 2, 15: 2, 23: 3}, {24: 4, 25: 3, 26: 6, 28: 8}
TRUSS, MASS, GROUND_SPRING = 10, 11, 18
SHAPES = ("GPIPE", "GIORH", "GBOX", "GBARM", "GCHAN", "GLSEC")
# GELREF1 gives these from its ninth field on: for all nodes, or as -1 and then a list by node.
SECTION, HINGE, OFFSET, AXIS = range(4)
DIAGONAL = [0, 6, 11, 15, 18, 20]  # of a 6 x 6 matrix, of which one triangle is listed
OWN_PROPERTIES = 0.01  # a tube's stated area or inertia counts if it is this far from its size's


def titles(entries: list[Entry]) -> dict[int, str]:
    """Return the names that TD records give to numbers. A name that is repeated gets its number."""
    names: dict[str, int] = {}
    for entry in entries:
        if name := re.sub(r"\s+", " ", "".join(entry.text[:1]))[:64]:
            names[f"{name} {entry.id(1)}" if name in names else name] = entry.id(1)
    return {key: name for name, key in names.items()}


class ElementReader:
    """Adds elements to a model. Records refer to one another by their internal numbers."""

    def __init__(
        self, records: dict[str, list[Entry]], model: Elements, nodes: dict[int, str]
    ) -> None:
        self.model, self.nodes = model, nodes
        self.shapes = by_id(entry for name in SHAPES for entry in records[name])
        self.section_names = titles(records["TDSECT"])
        self.material_names = titles(records["TDMATER"])
        used = ("GELREF1", "GBEAMG", "GELTH", "MISOSEL", "MGMASS", "MGSPRNG", "BELFIX")
        self.known = {name: by_id(records[name]) for name in (*used, "GECCEN", "GUNIVEC")}
        self.profiles: dict[int, Profile] = {}

    def find(self, user: Entry, name: str, key: int) -> Entry:
        """Return the record of a name that another refers to."""
        return user.among(key, self.known[name], name)

    def add(self, name: str, entry: Entry) -> None:
        """Add the element of a GELMNT1 record."""
        kind = entry.id(2)
        if not (count := (BEAMS | SHELLS | {MASS: 1, GROUND_SPRING: 1}).get(kind)):
            cause = f"elements of type {kind} are not supported"
            self.model.lacks(entry, cause, name=f"ELEMENT-{kind}")
            return
        nodes = [entry.among(entry.id(4 + at), self.nodes, "node") for at in range(count)]
        links = self.find(entry, "GELREF1", entry.id(1))
        by_node, start = [], 12
        for index in range(8, 12):
            listed = links.id(index, 0) == -1
            fields = range(start, start + count) if listed else [index] * count
            by_node.append([links.id(at, None if listed else 0) for at in fields])
            start += count * listed
        if kind in BEAMS:
            self._add_beam(Beam(name, entry.line, nodes), links, by_node, kind == TRUSS)
        elif kind in SHELLS:
            self._add_shell(name, entry.line, nodes, links, by_node)
        else:
            self._add_matrix(nodes[0], links, kind, turned=bool(by_node[AXIS][0]))

    def _material(self, links: Entry) -> Material | Unsupported:
        key = links.id(1)
        if key not in self.known["MISOSEL"]:
            cause = f"material {key} has no MISOSEL record; only isotropic ones are supported"
            return Unsupported("MATERIAL", links.line, cause, "its elements are left out", True)
        entry, name = self.known["MISOSEL"][key], self.material_names.get(key, str(key))
        modulus, poisson, density = entry.numbers(1, 3)
        return Material(name, entry.line, modulus, poisson, density, entry.number(7, 0))

    def _vectors(self, links: Entry, name: str, keys: list[int]) -> list[Vector]:
        return [self.find(links, name, key).numbers(1, 3) if key else [0.0] * 3 for key in keys]

    def _add_beam(self, beam: Beam, links: Entry, by_node: list[list[int]], truss: bool) -> None:
        self.model.beams[beam.name] = beam
        if isinstance(material := self._material(links), Unsupported):
            beam.unsupported.append(material)
            return
        first, second = (self._profile(links, by_node[SECTION][end]) for end in (0, -1))
        beam.material, beam.profiles = material, (first, second)
        beam.offsets = self._vectors(links, "GECCEN", by_node[OFFSET])
        if by_node[AXIS][0] in self.known["GUNIVEC"] or not first.is_tube:
            beam.z_axis = self._vectors(links, "GUNIVEC", by_node[AXIS][:1])[0]
        for end, released in zip((0, -1), beam.releases, strict=True):
            if truss:
                released += ["ry", "rz"]
            elif key := by_node[HINGE][end]:
                released += self._released(beam, self.find(links, "BELFIX", key))

    def _released(self, beam: Beam, entry: Entry) -> list[str]:
        """Return a hinge's free freedoms. Options 1 and 3 give each a fixity, from 0 to 1."""
        fixities = entry.numbers(4, 6)
        if entry.id(1) not in (1, 3) or entry.id(2) or not set(fixities) <= {0, 1}:
            cause = (
                "BELFIX: only hinges that are wholly free or fixed, in the beam's axes, are read"
            )
            instead = "rigid, which overstates the strength"
            beam.unsupported.append(Unsupported("BELFIX", entry.line, cause, instead))
            return []
        return [axis for axis, fixed in zip(FREEDOMS, fixities, strict=True) if not fixed]

    def _profile(self, links: Entry, key: int) -> Profile:
        if key not in self.profiles:
            name = self.section_names.get(key, str(key))
            if key not in self.shapes:
                profile = shapes.general(name, self.find(links, "GBEAMG", key), 2)
            else:
                profile = _shape(name, self.shapes[key])
                if stated := self.known["GBEAMG"].get(key):
                    profile = replace(profile, keys=profile.keys | _stated(profile, stated))
            self.profiles[key] = profile
        return self.profiles[key]

    def _add_shell(
        self, name: str, line: int, nodes: list[str], links: Entry, by_node: list[list[int]]
    ) -> None:
        if isinstance(material := self._material(links), Unsupported):
            self.model.unsupported.append(material)
            return
        corners = list(range(len(nodes)))
        if len(nodes) > 4:  # its corners come first, or alternate with the middles of its sides
            points = np.array([self.model.nodes[node] for node in nodes])
            ways = corners[: len(nodes) // 2], corners[::2]
            corners = max(ways, key=lambda way: _doubled_area(points[way]))
        walls = [self.find(links, "GELTH", key).number(1) for key in by_node[SECTION]]
        arms = self._vectors(links, "GECCEN", [by_node[OFFSET][at] for at in corners])
        own = [nodes[at] for at in corners]
        self.model.shells[name] = Shell(name, line, own, material, sum(walls) / len(walls), arms)

    def _add_matrix(self, node: str, links: Entry, kind: int, turned: bool) -> None:
        entry = self.find(links, "MGMASS" if kind == MASS else "MGSPRNG", links.id(1))
        if entry.id(1) != 6:
            self.model.lacks(entry, f"{entry.name} is read only for a node with six freedoms")
            return
        terms = entry.numbers(2, 21)
        diagonal = [terms[at] for at in DIAGONAL]
        uneven = len(set(diagonal[:3])) > 1 or len(set(diagonal[3:])) > 1
        if any(term for at, term in enumerate(terms) if at not in DIAGONAL) or (turned and uneven):
            cause = f"{entry.name} couples freedoms or has its own axes, which is not supported"
            self.model.lacks(entry, cause, "only the diagonal counts, along the global axes")
        if kind == MASS:
            self.model.add_mass(entry, node, diagonal)
        else:
            before = self.model.springs.get(node, [0.0] * 6)
            self.model.springs[node] = [a + b for a, b in zip(before, diagonal, strict=True)]


def _doubled_area(points: np.ndarray) -> float:
    return float(np.linalg.norm(np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0)))


def _shape(name: str, entry: Entry) -> Profile:
    if entry.name == "GPIPE":
        inner, outer, wall = entry.numbers(1, 3)
        return shapes.tube(name, entry, outer or inner + 2 * wall, wall or (outer - inner) / 2)
    if entry.name == "GBARM":
        depth, top, bottom = entry.numbers(1, 3)
        keys = {"kind": "solid", "depth_m": depth, "width_m": (top + (bottom or top)) / 2}
        return Profile(name, entry.line, keys)
    if entry.name in ("GCHAN", "GLSEC"):
        kind = "channel" if entry.name == "GCHAN" else "angle"
        return shapes.walled(name, entry, kind, entry.numbers(1, 4))
    return (shapes.box if entry.name == "GBOX" else shapes.girder)(name, entry)


def _stated(profile: Profile, entry: Entry) -> dict[str, float]:
    """Return the properties of GBEAMG, by which Sesam itself analyses a section."""
    stated = shapes.stated_properties(entry, 2)
    if not profile.is_tube:
        return stated
    outer = profile.keys["diameter_m"]
    inner = outer - 2 * profile.keys["thickness_m"]
    area, inertia = math.pi / 4 * (outer**2 - inner**2), math.pi / 64 * (outer**4 - inner**4)
    sized = {"area_m2": area, "inertia_m4": inertia, "torsion_m4": 2 * inertia}
    stated["inertia_m4"] = min(stated["inertia_y_m4"], stated["inertia_z_m4"])
    return {k: stated[k] for k, own in sized.items() if abs(stated[k] - own) > OWN_PROPERTIES * own}
