"""What holds a finite-element model up, and what carries its elements that have no strength."""

import math
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence

from jacketrisk.config.parts import FREEDOMS
from jacketrisk.config.platform_checks import LEVEL_TOLERANCE_M
from jacketrisk.errors import InputError
from jacketrisk.formats.elements import Elements
from jacketrisk.formats.frame import Frame, Keys
from jacketrisk.formats.model_units import Units

SUPERNODES = "SUPERNODES"
# Supernodes in this lowest share of the model's height are where its piles join it.
FOOT_SHARE = 0.25
STEEP_COSINE = math.cos(math.radians(30))


def _parts(frame: Frame) -> Iterator[tuple[Sequence[str], Keys]]:
    yield from ((span.joints, span.keys) for span in frame.spans.values() if span.segments)
    yield from ((plate.keys["joints"], plate.keys) for plate in frame.plates.values())


def _neighbours(frame: Frame, dummies: bool) -> dict[str, list[str]]:
    found: dict[str, list[str]] = defaultdict(list)
    for joints, keys in _parts(frame):
        for joint in joints if ("carried_by" in keys) == dummies else ():
            found[joint] += joints
    return found


def _spread(sources: Sequence[str], neighbours: dict[str, list[str]]) -> dict[str, str]:
    """Return each joint that can be reached, with the source that is fewest steps from it."""
    nearest, waiting = {joint: joint for joint in sources}, deque(sources)
    while waiting:
        for other in neighbours.get(joint := waiting.popleft(), []):
            if other not in nearest:
                nearest[other] = nearest[joint]
                waiting.append(other)
    return nearest


def carry_dummies(frame: Frame) -> None:
    """Send each dummy's loads to its own joints, or to the nearest that the structure has."""
    if not (solid := list(_neighbours(frame, dummies=False))):
        raise InputError(f"{frame.path}: none of its elements has any strength")
    neighbours = _neighbours(frame, dummies=True)
    carriers = _spread(solid, neighbours)
    for joint in neighbours:
        if joint not in carriers:
            at = frame.joints[joint]
            nearest = min(solid, key=lambda other: math.dist(at, frame.joints[other]))
            carriers |= dict.fromkeys(_spread([joint], neighbours), nearest)
    for joints, keys in _parts(frame):
        if "carried_by" in keys:
            keys["carried_by"] = list(dict.fromkeys(carriers[joint] for joint in joints))


def add_supports(frame: Frame, model: Elements, units: Units, skipped: set[str]) -> None:
    """Add the file's supports. Where it has none, clamp joints that a study must be told about."""
    neighbours = _neighbours(frame, dummies=False)
    factors = [units.force / units.length] * 3 + [units.force * units.length] * 3
    for node in filter(neighbours.__contains__, model.held | model.springs):
        held, springs = model.held.get(node, [False] * 6), model.springs.get(node, [0.0] * 6)
        each = list(zip(FREEDOMS, held, springs, factors, strict=True))
        keys = {"held": [axis for axis, fixed, *_ in each if fixed]}
        sprung = {axis: k * factor for axis, fixed, k, factor in each if k and not fixed}
        if all(held):
            frame.supports.append(node)
        elif any(held) or sprung:
            frame.restraints[node] = keys | {"springs": sprung}
    _add_interface(frame, [node for node in model.interface if node in neighbours], skipped)
    if not (frame.supports or frame.restraints):
        frame.pile_heads = frame.supports = _feet(frame, neighbours)
        frame.guessed_supports = True
        frame.warnings.append(
            f"The file has no supports, so its {len(frame.supports)} lowest joints are taken as "
            "pile heads."
        )


def _add_interface(frame: Frame, nodes: list[str], skipped: set[str]) -> None:
    heights = [xyz[2] for xyz in frame.joints.values()]
    foot = min(heights) + FOOT_SHARE * (max(heights) - min(heights))
    nodes = [node for node in nodes if node not in frame.supports]
    frame.pile_heads = [node for node in nodes if frame.joints[node][2] < foot]
    upper = [node for node in nodes if frame.joints[node][2] >= foot]
    if frame.pile_heads:
        frame.warnings.append(f"{len(frame.pile_heads)} low supernodes are taken as pile heads.")
    if upper and SUPERNODES in skipped:
        frame.warnings.append(f"Skipped: {SUPERNODES} ({len(upper)}), they are free.")
        upper = []
    if upper:
        joined = f"{len(upper)} supernodes, such as {upper[0]}, join it to another superelement"
        frame.warnings.append(f"{joined}. They are clamped, which a study refuses.")
        frame.gaps.append(
            f"{frame.path}: {joined}. Export the whole platform as one, or free them with "
            f"'skip: [{SUPERNODES}]' and give the weight that rests on them"
        )
    frame.supports += [*frame.pile_heads, *upper]
    frame.restraints = {n: keys for n, keys in frame.restraints.items() if n not in frame.supports}


def _feet(frame: Frame, neighbours: dict[str, list[str]]) -> list[str]:
    """Return the lowest joints of each connected part: those under a steep member, if any are."""

    def is_under_steep(joint: str) -> bool:
        at, others = frame.joints[joint], (frame.joints[other] for other in neighbours[joint])
        return any(to[2] - at[2] > STEEP_COSINE * math.dist(at, to) for to in others)

    feet, seen = [], set[str]()
    for start in neighbours:
        if start not in seen:
            seen.update(part := _spread([start], neighbours))
            bottom = min(frame.joints[joint][2] for joint in part) + LEVEL_TOLERANCE_M
            lowest = [joint for joint in part if frame.joints[joint][2] <= bottom]
            feet += list(filter(is_under_steep, lowest)) or lowest
    return feet
