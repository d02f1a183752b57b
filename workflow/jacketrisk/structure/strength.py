"""Nominal strengths of a tubular member, after ISO 19902, with no safety factor.

A dent lowers the squash load and the plastic moment to those of the dented ring, and enters the
slenderness as in NORSOK N-004. A section that is no tube is taken to be compact.
"""

from math import pi

from jacketrisk.structure.dents import strength_shares
from jacketrisk.structure.sections import CrossSection


def local_buckling_factor(section: CrossSection) -> float:
    """Return fyc / fy: 1 up to fy / fxe = 0.170, then 1.047 - 0.274 fy / fxe; fxe = 0.6 E t / D."""
    if section.shape:
        return 1.0
    tube = section.tubes[0]
    ratio = tube.yield_stress * tube.diameter / (0.6 * tube.modulus * tube.thickness)
    return 1.0 if ratio <= 0.170 else 1.047 - 0.274 * ratio if ratio < 1.9 else 1 / ratio


def column_strength(section: CrossSection, effective_length: float) -> float:
    """Return the compression [N] that a column of this KL [m] can carry."""
    local = local_buckling_factor(section)
    axial, bending = strength_shares(section)
    slenderness = section.slenderness(effective_length) * (local * axial / bending) ** 0.5
    share = 1 - 0.278 * slenderness**2 if slenderness <= 1.34 else 0.9 / slenderness**2
    return float(share * local * axial * section.squash_load)


def tension_strength(section: CrossSection) -> float:
    """Return the tension [N] that yields the section."""
    return strength_shares(section)[0] * section.squash_load


def euler_load(section: CrossSection, effective_length: float) -> float:
    """Return pi^2 EI / (KL)^2 [N]."""
    return strength_shares(section)[1] * section.bending_stiffness * (pi / effective_length) ** 2


def bending_strength(section: CrossSection) -> float:
    """Return the plastic moment [N m], reduced for a thin wall by x = fy D / (E t)."""
    if section.shape:
        return section.plastic_moment
    tube = section.tubes[0]
    x = tube.yield_stress * tube.diameter / (tube.modulus * tube.thickness)
    share = 1.0 if x <= 0.0517 else 1.13 - 2.58 * x if x <= 0.1034 else max(0.94 - 0.76 * x, 0.01)
    return share * strength_shares(section)[1] * section.plastic_moment
