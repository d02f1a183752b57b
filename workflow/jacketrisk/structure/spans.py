"""The free length that each member is part of.

A brace with a thick end, or with a joint along it that nothing else meets, is several members but
buckles as one.
"""

import math
from collections import defaultdict

from jacketrisk.config.platform import Platform, Point

# Two members that meet at less than about 2 degrees are one straight line.
STRAIGHT_COSINE = 0.9995

MemberEnd = tuple[str, int]


def spans(platform: Platform) -> dict[str, tuple[str, str]]:
    """Return member -> the two joints that end its free length, in the member's own direction."""
    members = platform.members
    return {
        name: (members[a].joints[i], members[b].joints[j])
        for name, ((a, i), (b, j)) in _last_ends(platform).items()
    }


def free_ends(platform: Platform) -> dict[str, tuple[Point, Point]]:
    """Return member -> the two points [m] that end its free length, beyond any offsets."""
    return {
        name: (platform.ends(a)[i], platform.ends(b)[j])
        for name, ((a, i), (b, j)) in _last_ends(platform).items()
    }


def _last_ends(platform: Platform) -> dict[str, tuple[MemberEnd, MemberEnd]]:
    members = platform.structural
    meeting: dict[str, list[MemberEnd]] = defaultdict(list)
    held = {*platform.held_joints, *(platform.deck.joints if platform.deck else [])}
    held.update(joint for plate in platform.plates.values() for joint in plate.joints)
    for name, member in members.items():
        for end, joint in enumerate(member.joints):
            meeting[joint].append((name, end))
            if member.releases[end] or any(member.offsets_m[end]) or platform.is_elastic(member):
                held.add(joint)

    def towards(name: str, end: int) -> list[float]:
        ends = platform.ends(name)
        return [(b - a) / math.dist(*ends) for a, b in zip(ends[1 - end], ends[end], strict=True)]

    def last(name: str, end: int) -> MemberEnd:
        axis = None
        while len(meeting[joint := members[name].joints[end]]) == 2 and joint not in held:
            axis = axis or towards(name, end)
            other, near = next(each for each in meeting[joint] if each[0] != name)
            onward = towards(other, 1 - near)
            if sum(a * b for a, b in zip(axis, onward, strict=True)) < STRAIGHT_COSINE:
                break
            name, end = other, 1 - near
        return name, end

    return {name: (last(name, 0), last(name, 1)) for name in members}
