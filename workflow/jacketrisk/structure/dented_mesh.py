"""Place a member's dents among its elements.

A dent is a stretch inside an element, and not a short element of its own. That would be so stiff
that an error within the solver's tolerance on displacement would be a large false force.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array, unit
from jacketrisk.structure.sections import CrossSection

SHORTEST_ELEMENT = 0.25  # of an undented member's


@dataclass(frozen=True)
class DentedLength:
    """A dented section between two shares of a length, and the unit vector towards its dent."""

    start: float
    end: float
    section: CrossSection
    facing: tuple[float, ...]


def dented_lengths(
    platform: Platform, name: str, section: CrossSection, bowed: Array
) -> list[DentedLength]:
    """Return a member's dents in order, given the unit vector along which it is bowed."""
    member, found = platform.members[name], []
    for dent in platform.damage[name].dents if name in platform.damage else []:
        start, end = platform.ends(name)
        chord = np.subtract(end, start)
        diameter, axis = platform.sections[member.section].diameter_m, unit(chord)
        # A strut with held ends is compressed inside its bow over the middle half, else outside.
        weakest = -bowed if 0.25 <= dent.position <= 0.75 else bowed
        side = weakest if dent.facing is None else np.array(dent.facing)
        found.append(
            DentedLength(
                *dent.span(float(np.linalg.norm(chord)), diameter),
                replace(section, dent_ratio=dent.depth_m / diameter),
                tuple(unit(side - (side @ axis) * axis).tolist()),
            )
        )
    return sorted(found, key=lambda dent: dent.start)


def stations(count: int, dents: list[DentedLength]) -> list[float]:
    """Return a member's nodes as shares of its length.

    One parts each two dents. Where there is room, one is at each dent's centre, so that it feels
    the member's whole deflection, and the rest cut the member into `count` even elements.
    """
    found = [0.0, 1.0, *((before.end + after.start) / 2 for before, after in pairwise(dents))]
    centres = ((dent.start + dent.end) / 2 for dent in dents)
    for station in [*centres, *(index / count for index in range(1, count))]:
        if all(abs(station - other) >= SHORTEST_ELEMENT / count for other in found):
            found.append(station)
    return sorted(found)


def within(dents: list[DentedLength], low: float, high: float) -> DentedLength | None:
    """Return the dented part of the element between two stations, in shares of that element.

    Only dents that overlap can share an element, and then the deepest counts.
    """
    for dent in sorted(dents, key=lambda dent: -dent.section.dent_ratio):
        start, end = (min(max((s - low) / (high - low), 0.0), 1.0) for s in (dent.start, dent.end))
        if end - start > 1e-6:
            return replace(dent, start=start, end=end)
    return None
