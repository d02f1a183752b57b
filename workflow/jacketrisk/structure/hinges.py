"""Where a tube can form a hinge, and the strains at which it buckles locally and tears there.

A beam's own strain at a hinge grows as its elements shrink, but the hinge's rotation does not.
So the plastic rotation and stretch of a whole zone are spread over a length that the tube sets.
"""

import math
from dataclasses import dataclass

import numpy as np

from jacketrisk.physics import Array
from jacketrisk.structure.sections import CrossSection

# A hinge is HINGE radii of gyration long at this L / r, which a pile is taken to have. That length
# was chosen against the braces of Black et al. and Zayas et al. (1980).
HINGE, USUAL_SLENDERNESS = 10.0, 50.0
# Karamanci and Lignos's strain is that of a fixed share of the length, and falls as (L / r)^-0.399.
# A fixed strain over a length that grows with the rest of that power is the same rule.
HINGE_POWER = 1 - 0.399
STOCKIEST, SLENDEREST = 30.0, 150.0  # the L / r that counts
TEARING_FIT = 1.2  # on their strain, which belongs to another beam; chosen against the same tests
YIELD_RATIO = 0.85  # fy / fu
END_ZONE = 0.24  # of a member; its quarter points belong to the middle
ONE_ZONE_DIAMETERS = 4.0  # a shorter member is one zone
PILE_ZONE_DIAMETERS, PILE_ZONE_PITCH = 5.0, 1.25


@dataclass(frozen=True)
class Hinge:
    """A zone, as indices of its part's points. Its hinge's length, how far that reaches from its
    centre, and the tube's radius are in m.

    `buckles` and `tears` are ranges of plastic strain at the tube's surface, and `elastic` is the
    range that it takes without yielding.
    """

    points: list[int]
    length: float
    reach: float
    radius: float
    buckles: float
    tears: float
    elastic: float


def buckling_strain(section: CrossSection) -> float:
    """Return the plastic part of DNV's 0.78 (t / D - 0.01) (fy / fu)^-1.5.

    A very thin wall buckles soon after it yields. Grout keeps a wall from buckling.
    """
    if len(section.tubes) > 1:
        return math.inf
    tube = section.tubes[0]
    total = 0.78 * (tube.thickness / tube.diameter - 0.01) * YIELD_RATIO**-1.5
    return max(total - tube.yield_stress / tube.modulus, 0.5 * tube.yield_stress / tube.modulus)


def tearing_strain(section: CrossSection) -> float:
    """Return the range that tears a tube in one cycle, after Karamanci and Lignos (2014)."""
    tube = section.tubes[0]
    thinness, strength = tube.diameter / tube.thickness, tube.modulus / tube.yield_stress
    return float(
        TEARING_FIT * 0.748 * USUAL_SLENDERNESS**-0.399 * thinness**-0.628 * strength**0.201
    )


def hinges(along: Array, sections: list[CrossSection], free_m: float | None) -> list[Hinge]:
    """Return a part's zones, given each point's distance along it [m] and its section.

    free_m is a member's free length. A pile has none, and zones that overlap all the way down.
    """
    size, length = sections[0].diameter, along[-1]
    if free_m is None:
        centres = np.arange(0, length, PILE_ZONE_PITCH * size)
        zones = [(abs(along - at) <= PILE_ZONE_DIAMETERS * size / 2, 1.0) for at in centres]
    elif length < ONE_ZONE_DIAMETERS * size:
        zones = [(along >= 0, 1.0)]
    else:
        first, last = along < END_ZONE * length, along > (1 - END_ZONE) * length
        # Yield spreads only one way from an end.
        zones = [(first, 0.5), (~(first | last), 1.0), (last, 0.5)]
    found = []
    for inside, share in zones:
        if points := np.flatnonzero(inside).tolist():
            section = min((sections[k] for k in points), key=lambda s: s.plastic_moment)
            gyration = math.sqrt(section.bending_stiffness / section.axial_stiffness)
            ratio = free_m / gyration if free_m else USUAL_SLENDERNESS
            ratio = min(max(ratio, STOCKIEST), SLENDEREST)
            elastic = 2 * section.tubes[0].yield_stress / section.tubes[0].modulus
            limits = buckling_strain(section), tearing_strain(section), elastic
            hinge = HINGE * (ratio / USUAL_SLENDERNESS) ** HINGE_POWER * gyration
            found.append(Hinge(points, share * hinge, hinge / 2, section.diameter / 2, *limits))
    return found
