"""Read member forces, and how near each part has come to leaving its elastic range."""

import numpy as np
from numpy.typing import NDArray

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.model import Model
from jacketrisk.physics import Array
from jacketrisk.structure import dents
from jacketrisk.structure.strength import tension_strength

# A linear member misses the shortening that comes with a growing bow. That starts to count at
# this share of its pinned Euler load.
EULER_SHARE = 0.8
# An element with this share of its squash or Euler load in compression is a strut.
STRUT = 0.3
# The most that a step should add to the utilisation of a yielding strut, and of anything else.
STRUT_STEP, BEAM_STEP = 0.02, 0.1
SLENDER_STEP = 0.05  # the same, as a share of its force, for a strut past the onset of buckling
FULLY_PLASTIC = 2.0  # past this utilisation an element has long since hinged or buckled


def basic_forces(count: int) -> Array:
    """Return each element's axial force, two z moments, two y moments and torque, (count, 6).

    They are those of the latest frame.
    """
    return Frame.latest.domain.basic_forces()[:count]


class Forces:
    """The axial force [N], tension positive, and the larger end moment [N m] of each element.

    `dents` maps each dented element to its dent's shares of first yield and of full plasticity.
    `can_fail` is false for the elements that are elastic whatever their stress.
    """

    def __init__(self, model: Model) -> None:
        mesh = self._mesh = model.mesh
        sections = [element.section for element in mesh.elements]
        self.squash = np.array([section.squash_load for section in sections])
        self.plastic = np.array([section.plastic_moment for section in sections])
        self.can_fail = np.array([not element.elastic for element in mesh.elements], bool)
        self.shapes = np.flatnonzero([section.shape is not None for section in sections])
        # About z and about y, as the basic forces come.
        self.plastic_moments = np.array([section.plastic_moments[::-1] for section in sections])
        self._first_yield = np.array([section.yield_moments[::-1] for section in sections])
        self._basic = np.zeros((len(sections), 6))
        # Soil holds a pile along its length.
        self._euler = np.array(
            [
                np.inf
                if e.role == "pile"
                else e.section.bending_stiffness * (np.pi / mesh.free_m[e.part]) ** 2
                for e in mesh.elements
            ]
        )
        self._dented = {index: e.dent for index, e in enumerate(mesh.elements) if e.dent}
        self.dents = dict.fromkeys(self._dented, (0.0, 0.0))
        self.axial_strength = self.squash.copy()
        for index, dent in self._dented.items():
            self.axial_strength[index] = tension_strength(dent.section)
        # Shares of first yield, and of the onset of buckling, at the last two steps.
        self._before = self._now = np.zeros((2, len(sections)))
        self._peak = np.zeros(len(sections))
        self.axial: Array = np.zeros(len(sections))
        self.moment: Array = np.zeros(len(sections))

    def update(self, frame: Frame | None = None) -> None:
        """Read the step that has just converged, in this frame or else in the latest."""
        basic = (frame or Frame.latest).domain.basic_forces()
        self._basic, self.axial, squares = basic, basic[:, 0], basic * basic
        at_ends = squares[:, 1] + squares[:, 3], squares[:, 2] + squares[:, 4]
        self.moment = np.sqrt(np.maximum(*at_ends))
        stress = self.moment / self._first_yield[:, 0]
        if len(self.shapes):
            # A corner feels the whole of both moments.
            moments = np.abs(basic[self.shapes, 1:5]).reshape(-1, 2, 2)
            shares = moments / self._first_yield[self.shapes, :, None]
            stress[self.shapes] = shares.sum(axis=1).max(axis=1)
        stress += np.abs(self.axial) / self.squash
        for index, dent in self._dented.items():
            n, z1, z2, y1, y2, _ = basic[index]
            actions = np.array(
                [[n, (1 - s) * z1 - s * z2, s * y2 - (1 - s) * y1] for s in (dent.start, dent.end)]
            )
            of_yield = dents.yield_share(dent.section, actions).max()
            self.dents[index] = of_yield, dents.plastic_share(dent.section, actions).max()
            stress[index] = max(stress[index], of_yield)
        self._before, self._now = (
            self._now,
            np.array([stress, -self.axial / (EULER_SHARE * self._euler)]),
        )
        self._peak = np.maximum(self._peak, self._now.max(axis=0))

    @property
    def bending(self) -> Array:
        """The moments over the plastic ones, (elements, about z and y, ends)."""
        return self._basic[:, 1:5].reshape(-1, 2, 2) / self.plastic_moments[:, :, None]

    @property
    def struts(self) -> NDArray[np.bool_]:
        """Which elements carry enough compression to be liable to buckle."""
        return np.asarray(self.axial < -STRUT * np.minimum(self.axial_strength, self._euler))

    def safe_growth(self) -> float:
        """Return how many times the last step the next may be, judged by the members.

        One long step can carry a strut past its buckling load and leave it straight. That is an
        equilibrium, but an unstable one that overstates the strength, so struts are brought up
        to first yield and through it in small steps.
        """
        rise = np.where(
            self.can_fail & (self._now[0] < FULLY_PLASTIC), self._now - self._before, 0.0
        )
        least = np.array(
            [np.where(self.struts, STRUT_STEP, BEAM_STEP), SLENDER_STEP * self._now[1]]
        )
        return float((np.maximum(1 - self._now, least) / np.maximum(rise, 1e-9)).min())

    def utilisation(self) -> dict[str, float]:
        """Return each part's highest share so far of first yield, or of the onset of buckling."""
        peaks = dict.fromkeys(self._mesh.parts, 0.0)
        for element, peak in zip(self._mesh.elements, self._peak.tolist(), strict=True):
            peaks[element.part] = max(peaks[element.part], peak)
        return peaks
