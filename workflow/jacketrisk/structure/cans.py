"""Size the cans of a generated jacket."""

import math

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.structure.joint_strength import ChordLoad, SimpleJoint
from jacketrisk.structure.joints import Brace, tubular_joints
from jacketrisk.structure.sections import SteelFactors, cross_section, wall_yield_stress

PLATE_STEP_M = 0.005
THICKEST = 0.1  # of the chord's diameter: D / T = 10 is about the least that can be rolled
UNLOADED = ChordLoad(np.zeros(1), np.zeros(1), np.zeros(1))


def sized_cans(platform: Platform, share: float) -> dict[str, float]:
    """Return the wall [m] of each joint that needs a can to carry this share of every brace's
    yield load. Members are taken as they were built, without damage."""
    cans = {}
    for name, joint in tubular_joints(platform).items():
        wall = max(_wall(platform, brace, share) for brace in joint.braces)
        if wall > min(chord.thickness for chord in joint.chords):
            cans[name] = max(wall, *(chord.thickness for chord in joint.chords))
    return cans


def _wall(platform: Platform, brace: Brace, share: float) -> float:
    """Return the chord's own wall if that serves, or else the thinnest plate that does."""
    chord, role = brace.chord, platform.members[brace.end.member].role
    load = share * cross_section(platform, brace.end.section, role, SteelFactors()).squash_load
    first = math.floor(chord.thickness / PLATE_STEP_M + 1e-9) + 1
    last = math.floor(THICKEST * chord.diameter / PLATE_STEP_M + 1e-9)
    walls = [chord.thickness, *(round(k * PLATE_STEP_M, 6) for k in range(first, last + 1))]
    return next((wall for wall in walls if _strength(platform, brace, wall) >= load), walls[-1])


def _strength(platform: Platform, brace: Brace, wall: float) -> float:
    """Return API's least axial strength [N] as a Y joint, and as an X if a brace is opposite."""
    steel = wall_yield_stress(platform, platform.sections[brace.chord.section], wall)
    gamma, both = brace.chord.diameter / (2 * wall), np.array([-1.0, 1.0])
    joint = SimpleJoint(brace.beta, gamma, brace.angle, wall, steel, brace.end.diameter)
    joint = joint.within_range()
    least = joint.y_strength(both, UNLOADED).min()
    return float(min(least, joint.x_strength(both, UNLOADED).min()) if brace.opposite else least)
