"""Find the outline of a topside from the members that frame it and the weights on them."""

import math
from collections import defaultdict

import numpy as np

from jacketrisk.config.loads import Load
from jacketrisk.config.platform import Deck, Platform
from jacketrisk.loading.combinations import flattened, total_force
from jacketrisk.physics import GRAVITY
from jacketrisk.structure.sections import SteelFactors, member_sections

LEVEL_M = 0.5  # joints this near in height are on one level
# A level with less than this share of the heaviest one's weight is a walkway, and no deck.
LEAST_DECK = 0.1
NARROWEST_M = 2.0
EQUIPMENT_M = 3.0  # what stands on the top deck, for want of its real height
LEG_SHARE = 0.5  # of the stiffest column, for one to count as a deck leg


def outline(platform: Platform) -> Deck | None:
    """Return the box round the decks, or None if no level above the water is one.

    A level weighs what its beams that are not tubes weigh, with its plates and its loads.
    """
    weights, at = _joint_weights(platform), platform.joints_m
    dummies = platform.dummy_joints()
    above = sorted((j for j in at if at[j][2] > 0 and j not in dummies), key=lambda j: at[j][2])
    levels: list[list[str]] = []
    for joint in above:
        levels += [[]] * (not levels or at[joint][2] > at[levels[-1][0]][2] + LEVEL_M)
        levels[-1].append(joint)
    wide = [js for js in levels if np.ptp([at[j][:2] for j in js], axis=0).min() >= NARROWEST_M]
    totals = [sum(weights[joint] for joint in joints) for joints in wide]
    decks = [js for js, total in zip(wide, totals, strict=True) if total > LEAST_DECK * max(totals)]
    if not decks:
        return None
    points = np.array([at[joint] for joints in decks for joint in joints])
    low, high = points.min(axis=0), points.max(axis=0)
    lowest, sections = set(decks[0]), member_sections(platform, SteelFactors())
    undersides, columns = [float(low[2])], defaultdict[str, float](float)
    for name, member in platform.structural.items():
        (*_, first), (*_, last) = ends = platform.ends(name)
        if lowest.issuperset(member.joints):
            undersides.append(min(first, last) - sections[name].widths[0] / 2)
        elif (
            abs(last - first) > 0.7 * math.dist(*ends)
            and (top := member.joints[last > first]) in lowest
        ):
            columns[top] = max(columns[top], sections[name].bending_stiffness)
    legs = [joint for joint, size in columns.items() if size >= LEG_SHARE * max(columns.values())]
    underside, top_m = round(min(undersides), 2), round(high[2] + EQUIPMENT_M, 2)
    return Deck(
        joints=legs or decks[0],
        centre_m=(*((low + high)[:2] / 2).round(2).tolist(), round((underside + top_m) / 2, 2)),
        size_m=tuple((high - low)[:2].round(2).tolist()),
        underside_m=underside,
        top_m=top_m,
        framed=True,
    )


def _joint_weights(platform: Platform) -> dict[str, float]:
    """Return roughly what each joint bears [N], but for the tubes."""
    weights = defaultdict[str, float](
        float, {j: GRAVITY * kg for j, kg in platform.masses_kg.items()}
    )

    def share(joints: list[str] | tuple[str, ...], weight: float) -> None:
        for joint in joints:
            weights[joint] += weight / len(joints)

    for name, section in member_sections(platform, SteelFactors()).items():
        if section.shape:
            length = math.dist(*platform.ends(name))
            share(platform.members[name].joints, GRAVITY * section.steel_mass * length)
    for plate in platform.plates.values():
        a, b, c, d = np.array([platform.joints_m[plate.joints[k]] for k in (0, 1, 2, -1)])
        volume = plate.thickness_m * math.hypot(*np.cross(c - a, d - b)) / 2
        share(plate.joints, GRAVITY * platform.steel.density_kg_m3 * volume)
    for name, factor in flattened(platform.load_cases, platform.gravity).items():
        for load in platform.load_cases[name].applied:
            members = [m for m, _ in load.beams] if isinstance(load, Load) else [load.member]
            joints = [joint for member in members for joint in platform.members[member].joints]
            if not load.own_weight:
                own = load.joints if isinstance(load, Load) else []
                share([*own, *joints], -factor * total_force(platform, load)[2])
    return weights
