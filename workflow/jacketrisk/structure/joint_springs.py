"""The flexibility and the mean strength of each brace end on its chord.

Flexibilities are those of Fessler et al. (1986). Strengths have ISO 19902's form,
Pu = Qu Qf fy T^2 / sin(theta) and Mu = Pu d, with the mean Qu of the MSL project.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array, cross, unit
from jacketrisk.structure.elements import JOINT_FREEDOMS, Link
from jacketrisk.structure.joints import Brace, Joint, tubular_joints
from jacketrisk.structure.sections import CrossSection, SteelFactors, canned

# Fessler's axial flexibility vanishes for a brace as wide as its chord; he tested up to this.
WIDEST_FLEXIBLE = 0.8
# A flatter brace is given the strength and flexibility of one at this angle.
LEAST_ANGLE = math.radians(30)
# The springs keep this share of their flexibility, however much the brace's stub stands for.
LEAST_FLEXIBILITY = 0.2


@dataclass(frozen=True)
class Chord:
    """The wall under a brace: beta = d / D, its D and T [m], E and fy [Pa], and sin(theta)."""

    beta: float
    diameter: float
    thickness: float
    modulus: float
    yield_stress: float
    sine: float

    @property
    def gamma(self) -> float:
        """D / 2T."""
        return self.diameter / (2 * self.thickness)

    def flexibilities(self) -> Array:
        """Return those along the brace [m/N], in the joint's plane and out of it [rad/N m]."""
        beta, gamma, sine, size = self.beta, self.gamma, self.sine, self.diameter
        factors = (
            1.95 * gamma**2.15 * (1 - min(beta, WIDEST_FLEXIBLE)) ** 1.3 * sine**2.19,
            134 * gamma**1.73 * math.exp(-4.52 * beta) * sine**1.22,
            85.5 * gamma**2.2 * math.exp(-3.85 * beta) * sine**2.16,
        )
        return np.array(factors) / (self.modulus * np.array([size, size**3, size**3]))

    @property
    def _unit_force(self) -> float:
        return self.yield_stress * self.thickness**2 / self.sine

    @property
    def _q_beta(self) -> float:
        return 0.3 / (self.beta * (1 - 0.833 * self.beta)) if self.beta > 0.6 else 1.0

    def axial_strengths(self) -> Array:
        """Return Pu [N] without chord load: rows Y and X, columns compression and tension.

        For X tension, ISO's characteristic value is raised by the bias of X compression.
        """
        beta, q_beta = self.beta, self._q_beta
        wide = 20.7 + (beta - 0.9) * (17 * max(self.gamma, 13.0) - 220)
        y = 1.27 * (1.9 + 19 * beta) * math.sqrt(q_beta), 42.3 * beta + 17.6
        x = 1.16 * (2.8 + 14 * beta) * q_beta, 1.16 * (23 * beta if beta <= 0.9 else wide)
        return np.array([y, x]) * self._unit_force

    def k_strength(self, gap: float) -> float:
        """Return Pu [N] of a balanced K joint with this gap [m]; one under 2 T counts as 2 T."""
        q_gap = max(1.9 - 0.7 * math.sqrt(max(gap / self.thickness, 2) / self.gamma), 1)
        return 1.3 * (1.9 + 19 * self.beta) * math.sqrt(self._q_beta) * q_gap * self._unit_force

    def moment_strengths(self) -> Array:
        """Return Mu [N m] in the joint's plane and out of it."""
        beta, gamma = self.beta, self.gamma
        q_u = 5.5 * beta * math.sqrt(gamma), 4.2 * gamma ** (beta**2 / 2)
        return np.asarray(np.array(q_u) * self._unit_force * beta * self.diameter)


@dataclass(frozen=True, eq=False)
class Weld:
    """A brace end on its chord, whose link yields. Strengths are in N and N m, without chord load.

    `section` is the chord's at the joint, with any can. `axial` is as `Chord.axial_strengths`, and
    `k` maps each brace beside this one to the strength of the pair.
    """

    joint: Joint
    brace: Brace
    chord: Chord
    section: CrossSection
    axial: Array
    k: dict[str, float]
    moments: Array

    @property
    def least_strengths(self) -> Array:
        """The axial strength of its weakest class, and the two in bending."""
        return np.array([min([self.axial.min(), *self.k.values()]), *self.moments])


def welds(
    platform: Platform, sections: dict[str, CrossSection], factors: SteelFactors, bias: float
) -> dict[tuple[str, str], Weld]:
    """Return the weld of each (brace, joint). An elastic member can be a chord, but no brace."""
    found = {}
    for name, joint in tubular_joints(platform, elastic=True).items():
        for brace in joint.braces:
            member = brace.end.member
            if not platform.is_elastic(platform.members[member]):
                section = canned(platform, brace.chord.member, name, factors)
                share = bias * factors.joint_strength
                found[member, name] = _weld(joint, brace, section, sections[member].diameter, share)
    return found


def _weld(joint: Joint, brace: Brace, section: CrossSection, width: float, bias: float) -> Weld:
    outer, sine = section.tubes[0], math.sin(max(brace.angle, LEAST_ANGLE))
    # Grout makes a leg and its pile ovalise together, so their walls' bending strengths add.
    walls = math.sqrt(sum(tube.yield_stress * tube.thickness**2 for tube in section.tubes))
    wall, beta = walls / math.sqrt(outer.yield_stress), min(width / outer.diameter, 1.0)
    chord = Chord(beta, outer.diameter, wall, outer.modulus, outer.yield_stress, sine)
    axial, moments = chord.axial_strengths(), chord.moment_strengths()
    if len(section.tubes) > 1:
        # A pulled footprint can still shear out of the outer wall alone.
        bare = replace(chord, thickness=outer.thickness)
        shear = outer.yield_stress / math.sqrt(3) * outer.thickness * width / sine
        punching = shear * math.pi * (1 + sine) / (2 * sine)
        axial[:, 1] = np.maximum(np.minimum(axial[:, 1], punching), bare.axial_strengths()[:, 1])
        moments = np.maximum(np.minimum(moments, shear * width), bare.moment_strengths())
    k = {name: bias * chord.k_strength(gap) for name, gap in brace.beside.items()}
    return Weld(joint, brace, chord, section, bias * axial, k, bias * moments)


def welded(link: Link, weld: Weld, section: CrossSection, released: set[str]) -> Link:
    """Return a brace's end link with its joint's springs, but for what is released.

    Where the beam runs on inside the chord, that stub's flexibility is taken off the springs.
    """
    brace, flexibility = weld.brace, weld.chord.flexibilities()
    outside = weld.chord.diameter / 2 - float(brace.side @ brace.end.offset)
    stub = max(outside, 0.0) / weld.chord.sine
    own = stub / np.array([section.axial_stiffness, *[section.bending_stiffness] * 2])
    springs = 1 / np.maximum(flexibility - own, LEAST_FLEXIBILITY * flexibility)
    # A release across the member is in the member's axes, and then they must stay.
    turned = not released - {"x", "rx"}
    along = link.axes[0] if link.end == 0 else -link.axes[0]
    normal = unit(brace.normal - (brace.normal @ along) * along)
    axes = np.array([along, normal, cross(along, normal)]) if turned else link.axes.copy()
    if not turned and link.end:
        axes[:2] *= -1
    stiffness, yields = link.stiffness.copy(), []
    for freedom, spring, acts in zip(
        JOINT_FREEDOMS, springs, ("x" not in released, turned, turned), strict=True
    ):
        if acts:
            stiffness[freedom] = spring
            yields.append(freedom)
    return replace(link, axes=axes, stiffness=stiffness, weld=weld, yields=tuple(yields))
