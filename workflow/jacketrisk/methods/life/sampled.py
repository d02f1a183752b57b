"""The platform at one point of the uncertain variables, with its crack as a dent."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from jacketrisk.config.damage import Damage, Dent
from jacketrisk.config.life import Scatter
from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array
from jacketrisk.structure.generator import INSIDE
from jacketrisk.structure.joints import welded_tubes
from jacketrisk.structure.sections import SteelFactors, cross_section


@dataclass(frozen=True)
class CrackPlace:
    """The member, the joint at its cracked end, and the direction from its axis to the crack."""

    member: str
    joint: str
    facing: tuple[float, float, float]


def legs(platform: Platform) -> list[list[str]]:
    """Return the tubes of each leg: those with that role which are joined to each other.

    A generated pile inside a leg is not part of it.
    """
    members = {
        name: member.joints
        for name, member in platform.structural.items()
        if member.role == "leg" and member.group != INSIDE
    }
    number = {joint: index for index, joint in enumerate(platform.joints_m)}
    ends = np.array([[number[j] for j in joints] for joints in members.values()], int).reshape(
        -1, 2
    )
    links = coo_array((np.ones(len(ends)), ends.T), (len(number), len(number)))
    groups = connected_components(links, directed=False)[1][ends[:, 0]]
    tubes = set(welded_tubes(platform))
    found = (
        [m for m, g in zip(members, groups, strict=True) if g == each and m in tubes]
        for each in np.unique(groups)
    )
    return [leg for leg in found if leg]


def variables(platform: Platform, scatter: Scatter) -> dict[str, float]:
    """Return the coefficient of variation of each variable that has one, by the paper's names."""
    numbers = range(1, len(legs(platform)) + 1)
    covs = {"E": scatter.modulus, "Fy": scatter.yield_stress}
    covs |= {f"D{leg}": scatter.diameter for leg in numbers}
    covs |= {f"t{leg}": scatter.thickness for leg in numbers}
    return {name: cov for name, cov in covs.items() if cov}


def sampled(platform: Platform, scatter: Scatter, scores: Array) -> tuple[Platform, SteelFactors]:
    """Return the platform and its steel at these standard scores of `variables`."""
    covs = variables(platform, scatter)
    factor = {
        name: 1 + covs[name] * score for name, score in zip(covs, scores.tolist(), strict=True)
    }
    sections, members = dict(platform.sections), dict(platform.members)
    for leg, names in enumerate(legs(platform), start=1):
        for name in names:
            member = platform.members[name]
            tube, own = platform.sections[member.section], f"{member.section}\0{leg}"
            sizes = {
                "diameter_m": tube.diameter_m * factor.get(f"D{leg}", 1.0),
                "thickness_m": tube.thickness_m * factor.get(f"t{leg}", 1.0),
                # A wall that strays over a grade's limit is still of the steel that was ordered.
                "yield_pa": cross_section(platform, member.section, "leg", SteelFactors())
                .tubes[0]
                .yield_stress,
            }
            sections[own] = tube.model_copy(update=sizes)
            members[name] = member.model_copy(update={"section": own})
    strength = factor.get("Fy", 1.0)
    steel = SteelFactors(leg_yield=strength, brace_yield=strength, modulus=factor.get("E", 1.0))
    return platform.model_copy(update={"sections": sections, "members": members}), steel


def cracked(platform: Platform, place: CrackPlace, dent_m: float) -> Platform:
    """Return the platform with a dent at the crack, besides any damage that the member has."""
    position = platform.members[place.member].joints.index(place.joint)
    dent = Dent(depth_m=max(dent_m, 1e-12), position=position, facing=place.facing)
    before = platform.damage.get(place.member, Damage())
    damage = before.model_copy(update={"dents": [*before.dents, dent]})
    return platform.model_copy(update={"damage": platform.damage | {place.member: damage}})
