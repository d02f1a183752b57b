"""Take strength from tubes that buckle locally or tear, between steps.

An engine only scales the stress of a section's fibres. All sections within a hinge's length are
scaled alike, so further rotation gathers over that length, whatever the mesh.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag
from scipy.sparse import block_diag as sparse_blocks

from jacketrisk.engine.elements import fibres, normals, section_points
from jacketrisk.engine.interface import Engine, Indices
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import LOCAL_BUCKLING, TEARING, Label
from jacketrisk.physics import Array
from jacketrisk.structure.elements import local_axes
from jacketrisk.structure.hinges import Hinge, hinges
from jacketrisk.structure.sections import CrossSection

FOLLOWED_FROM = 0.9  # of first yield
ANGLES = np.linspace(0, 2 * np.pi, 16, endpoint=False)
# Coffin and Manson: a range r uses (r / r0)^(1 / 0.3) of the life. Smaller reversals are ignored.
FATIGUE_POWER, REVERSAL = 1 / 0.3, 1e-3
# A buckle that is folded and pulled flat cracks sooner. Each cycle counts the excess of its range
# over the buckling strain, as a share of that and up to the first; their sum cracks it at the last.
DEEPEST_FOLD, FOLDS = 1.25, 4.3
# Past local buckling the strength is (strain at buckling / strain)^SOFTENING, down to a floor.
SOFTENING, LEAST_BUCKLED = 0.5, 0.3
STRAIGHTENED = 0.5  # tension, over the squash load, that pulls a buckle flat
# A tear runs through the section in so many more lives. What is left keeps the ends from flailing.
TEAR_LIVES, LEAST_TORN = 1.0, 0.02
CHANGED = 0.005  # of a section's strength


@dataclass(frozen=True)
class _Part:
    """A member or pile that has neared yield. `places` has each point's element and number."""

    name: str
    role: str
    elements: list[int]
    places: Indices
    along: Array
    weights: Array
    flexibility: Array
    to_common: Array  # turns a point's curvatures into the axes of the part's first element
    hinges: list[Hinge]


class Tubes:
    """The tubes of a live model. `nearness` has each zone's shares of buckling and of tearing."""

    def __init__(self, model: Model, engine: Engine) -> None:
        self._model, self._engine, elements = model, engine, model.mesh.elements
        self._idle = np.array(
            [not (e.elastic or e.section.shape or e.part in model.linear_parts) for e in elements]
        )
        self._can_fail = self._idle.copy()
        self._squash = np.array([e.section.squash_load for e in elements])
        self._first_yield = np.array([e.section.yield_moment for e in elements])
        self._dented = np.array([e.dent is not None for e in elements])
        self._parts: list[_Part] = []
        self._flexibilities: dict[CrossSection, Array] = {}
        self._shares = np.ones(0)
        # By zone and angle: the least and most strain, the present rise's ends, and two lives used.
        self._history = np.zeros((6, 0, len(ANGLES) + 1))
        self._seats = np.zeros(
            (0, 2), int
        )  # each zone that has failed, with each point that it weakens
        self.nearness: Array = np.zeros((0, 2))

    def update(self) -> tuple[float, list[Label]]:
        """Read a converged step. Return the largest loss of strength, and the new failures."""
        basic = self._engine.basic_forces()
        moments = np.sqrt((basic[:, 1:3] ** 2 + basic[:, 3:5] ** 2).max(axis=1))
        stress = np.abs(basic[:, 0]) / self._squash + moments / self._first_yield
        near = ((stress > FOLLOWED_FROM) | self._dented) & self._can_fail
        if (near & self._idle).any():
            self._follow(np.flatnonzero(near & self._idle))
        if not (near.any() or len(self._seats)):
            return 0.0, []
        strains, bent = self._strains()
        before, self.nearness = self.nearness, np.maximum(self.nearness, self._count(strains))
        labels = []
        for zone, kind in np.argwhere((self.nearness >= 1) & (before < 1)).tolist():
            part = self._zones[zone][0]
            if zone not in self._seats[:, 0]:
                self._seat(zone, bent)
            labels.append((part.name, part.role, (LOCAL_BUCKLING, TEARING)[kind]))
        return self._weaken(basic[:, 0] / self._squash), labels

    def _strains(self) -> tuple[Array, Array]:
        """Return each zone's plastic strain round its surface, and how far each point is bent."""
        strain, force = self._engine.sections(self._elements)
        elastic = np.einsum("pij,pj->pi", self._flexibility, force) / self._shares[:, None]
        plastic = np.einsum("pij,pj->pi", self._to_common, strain - elastic)
        bent = np.hypot(plastic[:, 1], plastic[:, 2])
        # A part's straightest point gives the stretch that is spread all along it.
        straightest = np.lexsort((bent, self._part_of))[self._first_points]
        even = plastic[straightest, 0][self._part_of]
        plastic[:, 0] -= even
        stretch, about_z, about_y = (self._spread @ plastic).T
        turned = np.outer(about_y, np.sin(ANGLES)) - np.outer(about_z, np.cos(ANGLES))
        # A brace that has been pulled straight may bow to any side next, by round-off. The last
        # column follows the inside of the bend wherever that is, as a real buckle would.
        turned = np.column_stack([turned, -np.hypot(about_y, about_z)])
        strains = (even[self._any_point] + stretch)[:, None] + self._radius[:, None] * turned
        return strains, bent * self._radius.mean() + np.abs(plastic[:, 0])

    def _count(self, strains: Array) -> Array:
        """Return each zone's squeeze over that of buckling, and the share of its life used."""
        least, most, low, top, used, folded = self._history
        np.minimum(least, strains, out=least)
        np.maximum(most, strains, out=most)
        np.maximum(top, strains, out=top)
        (buckles, tears, elastic), rise = self._limits.T[:, :, None], top - low
        rising = (rise / tears) ** FATIGUE_POWER
        folding = np.clip((rise + np.minimum(rise, elastic)) / buckles - 1, 0, DEEPEST_FOLD) / FOLDS
        # Small reversals must not hide a strain that ratchets up between them.
        life = np.maximum(used + rising, ((strains - least) / tears) ** FATIGUE_POWER)
        life = np.maximum(life, folded + folding)
        ended = (strains < top - REVERSAL) | (strains < low)
        used += rising * ended
        folded += folding * ended
        low[ended] = top[ended] = strains[ended]
        return np.column_stack([((most - strains) / buckles).max(axis=1), life.max(axis=1)])

    def _seat(self, zone: int, bent: Array) -> None:
        """Note which points a zone is to weaken: those within its hinge round the most bent."""
        part, hinge, first = self._zones[zone]
        centre = hinge.points[np.argmax(bent[first:][hinge.points])]
        inside = np.abs(part.along - part.along[centre]) <= hinge.reach
        if part.role == "pile" and self._model.solver.pile_elements == "displacement":
            # Such a beam cannot kink at one point, and so is weakened as a whole.
            inside = np.isin(part.places[:, 0], part.places[inside, 0])
        pairs = [(zone, first + point) for point in np.flatnonzero(inside)]
        self._seats = np.concatenate([self._seats, pairs])

    def _weaken(self, pull: Array) -> float:
        """Scale the hinges' sections, given each element's tension over its squash load."""
        if not len(self._seats):
            return 0.0
        zones, seats = self._seats.T
        squeezed, life = self.nearness[zones].T
        buckled = np.maximum(np.maximum(squeezed, 1) ** -SOFTENING, LEAST_BUCKLED)
        whole = np.clip(1 - (life - 1) / TEAR_LIVES, LEAST_TORN, 1)
        flat = np.clip(pull[self._places[seats, 0]] / (STRAIGHTENED * whole), 0, 1)
        left = np.maximum(whole * (buckled + flat * (1 - buckled)), LEAST_TORN)
        shares = np.ones(len(self._shares))
        np.minimum.at(shares, seats, left)
        changed = np.flatnonzero(np.abs(shares / self._shares - 1) > CHANGED)
        loss = (self._shares - shares)[changed].max(initial=0.0)
        if len(changed):
            self._shares[changed] = shares[changed]
            elements, points = self._places[changed].T
            self._engine.weaken(elements, points, shares[changed])
        return float(loss)

    def _follow(self, elements: Indices) -> None:
        """Add these elements' parts to the arrays, after those that are followed already."""
        names = dict.fromkeys(self._model.mesh.elements[index].part for index in elements)
        parts = self._parts = self._parts + [self._part(name) for name in names]
        self._elements = [index for part in parts for index in part.elements]
        self._idle[self._elements] = False
        self._places, self._flexibility, self._to_common = (
            np.concatenate([getattr(part, key) for part in parts])
            for key in ("places", "flexibility", "to_common")
        )
        counts = [len(part.weights) for part in parts]
        self._first_points = np.cumsum(counts) - counts
        self._part_of = np.repeat(np.arange(len(parts)), counts)
        starts = list(zip(parts, self._first_points, strict=True))
        self._zones = [(p, h, first) for p, first in starts for h in p.hinges]
        self._any_point = np.array([first for *_, first in self._zones])
        zones = [hinge for part in parts for hinge in part.hinges]
        self._radius = np.array([hinge.radius for hinge in zones])
        self._limits = np.array([(hinge.buckles, hinge.tears, hinge.elastic) for hinge in zones])
        self._spread = sparse_blocks([_spread(part) for part in parts], "csr")
        self._spread.eliminate_zeros()
        more = len(zones) - len(self.nearness)
        self._history = np.pad(self._history, ((0, 0), (0, more), (0, 0)))
        self.nearness = np.pad(self.nearness, ((0, more), (0, 0)))
        self._shares = np.pad(self._shares, (0, sum(counts) - len(self._shares)), constant_values=1)

    def _part(self, name: str) -> _Part:
        mesh, rows, start = self._model.mesh, [], 0.0
        own = [index for index, element in enumerate(mesh.elements) if element.part == name]
        chords = np.array(
            [np.subtract(*(mesh.points[n] for n in mesh.elements[k].nodes[::-1])) for k in own]
        )
        common = None
        for index, chord, z in zip(own, chords, normals(chords, self._model.heading), strict=True):
            element, length = mesh.elements[index], float(np.linalg.norm(chord))
            guide = element.dent.facing if element.dent else z
            axes = local_axes(chord, (guide[0], guide[1], guide[2]))[[2, 1]]
            common = axes if common is None else common
            turn = block_diag(1.0, common @ axes.T)
            for k, (section, at, weight) in enumerate(section_points(element, self._model.solver)):
                sizes = weight * length, self._flexible(section), turn, start + at * length
                rows.append(((index, k), *sizes, element.section))
            start += length
        *arrays, sections = zip(*rows, strict=True)
        places, weights, flexibility, turns, along = map(np.array, arrays)
        zones = hinges(along, list(sections), mesh.free_m.get(name))
        return _Part(name, element.role, own, places, along, weights, flexibility, turns, zones)

    def _flexible(self, section: CrossSection) -> Array:
        """Return a section's elastic deformations for each unit force."""
        if section not in self._flexibilities:
            rows = [
                (1, -y, z, a * law.modulus) for y, z, a, law in fibres(section, self._model.solver)
            ]
            *levers, rigidity = np.array(rows).T
            self._flexibilities[section] = np.linalg.inv((levers * rigidity) @ np.array(levers).T)
        return self._flexibilities[section]


def _spread(part: _Part) -> Array:
    """Return the matrix that sums each zone's deformations, and spreads them over its hinge."""
    matrix = np.zeros((len(part.hinges), len(part.weights)))
    for row, hinge in zip(matrix, part.hinges, strict=True):
        row[hinge.points] = part.weights[hinge.points] / hinge.length
    return matrix
