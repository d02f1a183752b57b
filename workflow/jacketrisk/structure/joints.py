"""The geometry of tubular joints, in the terms of API RP 2A's simple joints.

A platform gives only centre lines and offsets, so three things are assumed. The chord is the leg,
else the tube that runs through, else the widest. Its can is a member, or is in the
platform's `can_thickness_m`. Braces whose footprints would overlap are set apart to API's least
gap, with no eccentricity.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from jacketrisk.config.parts import ORIGIN
from jacketrisk.config.platform import Platform, Point
from jacketrisk.physics import Array, cross, unit
from jacketrisk.structure.connections import is_link

LEAST_GAP_M = 0.05
# Two members within this angle of a straight line are one tube that runs through the joint.
THROUGH_DEG = 20.0
# API RP 2A takes braces within this angle of one plane as lying in it.
SAME_PLANE_DEG = 15.0
# A tube that runs through is not the chord if it is this much narrower than one that ends there.
NARROWEST_CHORD = 0.7
# A member nearer than this to the chord's axis has no footprint on it.
LEAST_ANGLE_DEG = 5.0


@dataclass(frozen=True, eq=False)
class End:
    """One end of a member: its outer tube [m], the unit vector away from the joint, and the
    rigid arm [m] from the joint to the end. `end` is 0 at the member's first joint."""

    member: str
    section: str
    is_leg: bool
    diameter: float
    thickness: float
    length: float
    away: Array
    offset: Point = ORIGIN
    end: int = 0


@dataclass(frozen=True, eq=False)
class Brace:
    """A brace on its chord. beta = d / D, gamma = D / 2T and tau = t / T.

    `chord` is the chord member that it lands on, and `angle` [rad] the acute angle to that.
    `side` is the unit normal from the chord's axis towards the brace. `normal` is the unit normal
    of the plane of the two, about which in-plane moments act. `beside` maps each brace in that
    plane on the same side of the chord to the gap [m]; `opposite` names those on the other side.
    """

    end: End
    chord: End
    angle: float
    side: Array
    normal: Array
    beside: dict[str, float]
    opposite: tuple[str, ...]

    @property
    def beta(self) -> float:
        """Brace over chord diameter."""
        return self.end.diameter / self.chord.diameter

    @property
    def gamma(self) -> float:
        """Chord radius over its wall."""
        return self.chord.diameter / (2 * self.chord.thickness)

    @property
    def tau(self) -> float:
        """Brace over chord wall."""
        return self.end.thickness / self.chord.thickness

    @property
    def kind(self) -> Literal["K", "X", "Y"]:
        """The class by geometry alone. How it acts depends on how its neighbours are loaded."""
        return "K" if self.beside else "X" if self.opposite else "Y"


@dataclass(frozen=True, eq=False)
class Joint:
    """A chord of one or two members, and its braces."""

    name: str
    chords: tuple[End, ...]
    braces: tuple[Brace, ...]

    @property
    def chord_length(self) -> float:
        """Length [m] of the chord between the joints on either side."""
        return sum(chord.length for chord in self.chords)


def welded_tubes(platform: Platform, elastic: bool = False) -> list[str]:
    """Return the tubes that can be a chord or a brace: no dummy or link, and elastic if asked."""
    return [
        name
        for name, member in platform.structural.items()
        if (tube := platform.sections.get(member.section))
        and (elastic or not platform.is_elastic(member))
        and not is_link(member, math.dist(*platform.ends(name)), tube.diameter_m)
    ]


def tubular_joints(platform: Platform, elastic: bool = False) -> dict[str, Joint]:
    """Return every joint of an explicit platform at which a brace meets a chord."""
    ends: dict[str, list[End]] = {name: [] for name in platform.joints_m}
    for name in welded_tubes(platform, elastic):
        member, (start, end) = platform.members[name], platform.ends(name)
        tube, along = platform.sections[member.section], unit(np.subtract(end, start))
        sizes = tube.diameter_m, tube.thickness_m, math.dist(start, end)
        for side, (joint, away) in enumerate(zip(member.joints, (along, -along), strict=True)):
            place = away, member.offsets_m[side], side
            ends[joint].append(End(name, member.section, member.role == "leg", *sizes, *place))
    cans = platform.can_thickness_m
    joints = (_joint(name, met, cans.get(name)) for name, met in ends.items() if len(met) > 1)
    return {joint.name: joint for joint in joints if joint.braces}


def _joint(name: str, ends: list[End], can: float | None) -> Joint:
    chords = _chords(ends)
    ends = [end for end in ends if end not in chords]
    chords = tuple(replace(chord, thickness=can or chord.thickness) for chord in chords)
    axis = chords[0].away
    landed = {}
    for end in ends:
        # A square brace lands on both chord members, and the thinner one governs.
        chord = max(chords, key=lambda c: (bool(c.away @ end.away > 0.25), -c.thickness))
        across = end.away - (end.away @ chord.away) * chord.away
        if math.hypot(*across) > math.sin(math.radians(LEAST_ANGLE_DEG)):
            landed[end] = chord, across
    in_plane = math.cos(math.radians(SAME_PLANE_DEG))
    braces = []
    for end, (chord, across) in landed.items():
        side = unit(across)
        facing = {o: float(unit(a) @ side) for o, (_, a) in landed.items() if o is not end}
        braces.append(
            Brace(
                end,
                chord,
                angle=math.asin(min(math.hypot(*across), 1.0)),
                side=side,
                normal=cross(chord.away, side),
                beside={
                    o.member: _gap(end, o, axis, chord.diameter)
                    for o, cosine in facing.items()
                    if cosine > in_plane
                },
                opposite=tuple(o.member for o, cosine in facing.items() if cosine < -in_plane),
            )
        )
    return Joint(name, chords, tuple(braces))


def _chords(ends: list[End]) -> tuple[End, ...]:
    """Return the chord's members. Between equals, the first in the platform's order wins."""
    widest = max(end.diameter for end in ends)
    straight = -math.cos(math.radians(THROUGH_DEG))

    def onward(end: End) -> End | None:
        facing = [other for other in ends if other.away @ end.away < straight]
        return max(facing, key=lambda o: (o.is_leg, -float(o.away @ end.away)), default=None)

    def rank(end: End) -> tuple[bool, bool, float, float]:
        through = onward(end) is not None and end.diameter >= NARROWEST_CHORD * widest
        return end.is_leg, through and not end.is_leg, end.diameter, end.thickness

    first = max(ends, key=rank)
    second = onward(first)
    return (first, second) if second else (first,)


def _gap(first: End, second: End, axis: Array, chord_diameter: float) -> float:
    """Return the clear distance [m] along the chord's crown between two footprints."""
    centres, halves = [], []
    for end in (first, second):
        cosine = float(end.away @ axis)
        sine = math.sqrt(max(1 - cosine**2, 1e-12))
        along = float(axis @ end.offset)
        out = float((end.away - cosine * axis) @ end.offset) / sine
        centres.append(along + (chord_diameter / 2 - out) * cosine / sine)
        halves.append(end.diameter / (2 * sine))
    return max(abs(centres[0] - centres[1]) - sum(halves), LEAST_GAP_M)
