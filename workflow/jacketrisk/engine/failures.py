"""Notice when members, piles and soil fail during an analysis.

These labels describe the response. They play no part in deciding collapse.
"""

import numpy as np

from jacketrisk.engine.forces import Forces
from jacketrisk.engine.frame import Frame
from jacketrisk.engine.results import Failure
from jacketrisk.ground.springs import PileSoil
from jacketrisk.physics import Array

# A fibre section nears its plastic surface without a corner, so this share of it counts.
PLASTIC = 0.97
# A compressed member has buckled when, partly plastic, it has shed this much of its peak force.
SHED = 0.02
# Lateral soil has failed when this share of its strength acts over the top so many diameters.
SOIL_MOBILISED = 0.9
SOIL_ZONE_DIAMETERS = 6.0


def _resultant(bending: Array) -> Array:
    """Return the size of each element's larger end moment."""
    return np.asarray(np.sqrt(np.maximum(*(bending[:, 0] ** 2 + bending[:, 1] ** 2).T)))


def _onset(before: float, after: float) -> float:
    """Return the share of a step at which a measure passed 1, or 0 if it did not in this step."""
    return (1 - before) / (after - before) if before < 1 < after else 0.0


class FailureLog:
    """Each member's first yield or buckling, and each other kind of failure of a part, in order."""

    def __init__(self, frame: Frame, forces: Forces) -> None:
        self._frame = frame
        elements = frame.model.mesh.elements
        self._forces = forces
        self._most_compression = np.zeros(len(elements))
        self._was_strut = np.zeros(len(elements), bool)
        self._most_thrust: dict[str, float] = {}
        self._seen: set[tuple[str, ...]] = set()
        self._worn = 0
        # How near each element was to a hinge, and each pile to sliding, at the last step.
        self._to_hinge = np.zeros(len(elements))
        self._to_slide: dict[str, float] = {}
        self.failures: list[Failure] = []

    def update(self, shear: float, displacement: float) -> None:
        """Look at the step that has just converged and been read."""
        steel, steel_onset = self._steel()
        earlier: list[tuple[str, str, str]] = []
        later: list[tuple[str, str, str]] = []
        for pile in self._frame.model.piles:
            modes, onset = self._soil(pile)
            # A pile that slides can bend others into hinges within the same step.
            for mode in modes:
                is_first = mode != "lateral failure" and onset < steel_onset
                (earlier if is_first else later).append((pile.name, "soil", mode))
        found = earlier + steel + later
        keyed = [
            ((part, mode if role == "soil" else "steel"), part, role, mode)
            for part, role, mode in found
        ]
        worn = self._frame.wear.labels[self._worn :]
        self._worn += len(worn)
        for key, part, role, mode in keyed + [(label, *label) for label in worn]:
            if key not in self._seen:
                self._seen.add(key)
                self.failures.append(Failure(part, role, mode, shear, displacement))

    def _steel(self) -> tuple[list[tuple[str, str, str]], float]:
        """Return what has failed, and the share of the step at which the first new one did."""
        elements = self._frame.model.mesh.elements
        axial = self._forces.axial / self._forces.squash
        bending, shapes = self._forces.bending, self._forces.shapes
        moment = _resultant(bending)
        # The tube's plastic surface is M / Mp = cos(pi N / 2 Np).
        share = np.minimum(np.abs(axial) / PLASTIC, 1)
        left = np.cos(np.pi / 2 * share)
        plastic = moment >= PLASTIC * left
        if len(shapes):
            # About a girder's strong axis it is M / Mp = 1.18 (1 - N / Np).
            strong = self._forces.plastic_moments[shapes].argmax(axis=1)
            girder = np.clip(1.18 * (1 - share[shapes]), 1e-9, left[shapes])
            bending[shapes, strong] *= (left[shapes] / girder)[:, None]
            plastic[shapes] = _resultant(bending[shapes]) >= PLASTIC * left[shapes]
        plastic |= np.abs(axial) >= PLASTIC
        self._most_compression = np.maximum(self._most_compression, -axial)
        self._was_strut |= self._forces.struts
        shed = (axial < 0) & (-axial < (1 - SHED) * self._most_compression)
        buckled = shed & (self._most_compression + moment > 1)
        past_yield = np.abs(axial) + moment
        for index, (of_yield, of_plastic) in self._forces.dents.items():
            plastic[index] |= of_plastic >= PLASTIC
            buckled[index] |= shed[index] and of_yield > 1
            past_yield[index] = max(past_yield[index], of_yield)
        found = []
        failed = np.flatnonzero((plastic | buckled) & self._forces.can_fail)
        before, self._to_hinge = self._to_hinge, moment / PLASTIC + 1 - left
        new = [index for index in failed if (elements[index].part, "steel") not in self._seen]
        # A pile that has only shed load has done so because its soil did.
        onsets = (
            _onset(before[i], self._to_hinge[i]) if plastic[i] or elements[i].role != "pile" else 1
            for i in new
        )
        onset = min(onsets, default=0.0)
        # Several can fail in one step; the one furthest past first yield went first.
        for index in failed[np.argsort(-past_yield[failed], kind="stable")]:
            element = elements[index]
            if element.role != "pile" and self._was_strut[index] and axial[index] < 0:
                mode = "buckling" if element.corotational else "crushing"
            else:
                pulled = self._forces.axial[index] / self._forces.axial_strength[index]
                mode = "tension yield" if pulled > 0.7 else "plastic hinge"
            found.append((element.part, element.role, mode))
        return found, onset

    def _soil(self, pile: PileSoil) -> tuple[list[str], float]:
        """Return how its soil has failed, and the share of the step at which it began to slide."""
        forces = -self._frame.reactions(self._frame.domain.pile_anchors[pile.name])
        along = forces @ pile.axis
        toe = pile.springs[-1]
        slip = float(self._frame.displacement(toe.node) @ pile.axis)
        peak_slip = toe.axial.displacement[np.argmax(toe.axial.resistance)]
        before, self._to_slide[pile.name] = self._to_slide.get(pile.name, 0), abs(slip) / peak_slip
        modes = []
        # Friction peaks last at the toe, so the whole shaft is sliding once the toe has.
        if slip > peak_slip:
            modes.append("pull-out")
        thrust = float(-along.sum())
        most = self._most_thrust[pile.name] = max(self._most_thrust.get(pile.name, 0.0), thrust)
        # Softening friction can shed load before the tip has taken its share.
        spent = thrust > PLASTIC * pile.push_capacity or thrust < (1 - SHED / 4) * most
        if -slip > peak_slip and spent:
            modes.append("plunging")
        # A short pile turns about a point at some 70% of its length, where soil takes no load.
        reach = min(SOIL_ZONE_DIAMETERS * pile.diameter, toe.depth / 2)
        zone = [i for i, spring in enumerate(pile.springs) if i == 0 or spring.depth <= reach]
        acting = np.linalg.norm((forces - np.outer(along, pile.axis))[zone], axis=1).sum()
        if acting > SOIL_MOBILISED * sum(pile.springs[i].lateral.resistance.max() for i in zone):
            modes.append("lateral failure")
        return modes, _onset(before, self._to_slide[pile.name])
