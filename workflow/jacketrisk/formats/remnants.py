"""Refuse a model that has lost a load path through what was left out of it."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from jacketrisk.config.platform import Platform
from jacketrisk.config.platform_checks import reachable
from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame, Panel, Span
from jacketrisk.formats.yaml_file import Document
from jacketrisk.structure.mechanisms import softening

# A platform that moves this many times as far, with a third of the frequency, is another platform.
MOST_SOFTENING = 10.0
NAMED = 12
Ties = dict[str, tuple[str, list[str]]]  # a member or a plate -> its group and its joints


def is_wishbone(span: Span) -> bool:
    """Return whether a member slides along its axis, and so ties its joints sideways alone."""
    return any("x" in end for end in span.keys.get("releases", ()))


def what_stays(
    frame: Frame, spans: list[Span], plates: dict[str, Panel]
) -> tuple[list[Span], dict[str, Panel]]:
    """Return the members and plates that a chain of them still ties to a support.

    What rests only on those left out goes with them, unless that is the platform itself.
    """
    supports = [*frame.supports, *frame.restraints]
    if (len(spans), len(plates)) == (len(frame.spans), len(frame.plates)) or not supports:
        return spans, plates
    ties = _ties(spans, plates)
    held = reachable((joints for _, joints in ties.values()), supports)
    loose = {joint for _, joints in ties.values() for joint in joints} - held
    top = max(frame.joints[joint][2] for joint in held)
    low = {joint for joint in loose if frame.joints[joint][2] < top - 1.0}
    falling = reachable((joints for _, joints in ties.values()), low)
    if len(falling) > len(held) / 2 and low:
        cut = {n: t for n, t in _gone(frame, ties).items() if falling & {*t[1]} and held & {*t[1]}}
        dropped = f"Joints {_listed(falling)} would be dropped with them"
        raise _refusal(frame, cut, f"are the platform's only tie to its supports. {dropped}")

    def stays(joints: Iterable[str], keys: dict[str, list[str]]) -> bool:
        return held.issuperset(keys.get("carried_by") or joints)

    kept = {
        name: plate for name, plate in plates.items() if stays(plate.keys["joints"], plate.keys)
    }
    return [span for span in spans if stays(span.joints, span.keys)], kept


def is_remnant(frame: Frame, platform: Platform) -> bool:
    """Return whether the platform lacks members or plates of its file's structure."""
    return bool(_missing(frame, platform))


def refuse_remnant(frame: Frame, platform: Platform, whole: Callable[[], Platform | None]) -> None:
    """Refuse a platform that has lost its wishbones, fallen apart, or become far softer."""
    if not (gone := _missing(frame, platform)):
        return
    solid = platform.joints_m.keys() - platform.dummy_joints().keys()
    between = {name: tie for name, tie in gone.items() if solid.issuperset(tie[1])}
    guides = {
        n: tie for n, tie in between.items() if n in frame.spans and is_wishbone(frame.spans[n])
    }
    if guides:
        cause = (
            "are wishbones: without them the legs, piles or conductors lose their lateral support"
        )
        raise _refusal(frame, guides, cause)
    ties = [member.joints for member in platform.structural.values()]
    runs = [*ties, *(plate.joints for plate in platform.plates.values())]
    runs += [platform.deck.joints] if platform.deck and not platform.deck.framed else []
    start = platform.held_joints[:1]
    apart = reachable([*runs, *(joints for _, joints in gone.values())], start) - reachable(
        runs, start
    )
    if apart := apart.intersection(platform.held_joints):
        cause = f"are all that ties the supports at {_listed(apart)} to the one at {start[0]}"
        raise _refusal(frame, between or gone, cause)
    if (full := whole()) and (ratio := softening(full, platform)) > MOST_SOFTENING:
        cause = f"carry the platform: without them it is {ratio:.0f} times as flexible"
        raise _refusal(frame, between or gone, cause)


@contextmanager
def naming_dropped_joints(frame: Frame | None, document: Document) -> Iterator[None]:
    """Say so, if an unknown joint is one of the file's that the import dropped."""
    try:
        yield
    except InputError as error:
        found = re.search(r"unknown joint '(.*?)'; .*", str(error))
        if not (frame and found and found[1] in frame.joints.keys() - document.data["joints_m"]):
            raise
        why = "no member of the file meets it"
        if groups := {span.group for span in frame.spans.values() if found[1] in span.joints}:
            why = f"its members, of group {_listed(groups)}, are left out or rest on some that are"
        cause = f"joint '{found[1]}' was dropped from {frame.path}: {why}"
        raise InputError(str(error)[: found.start()] + cause) from None


def _ties(spans: Iterable[Span], plates: dict[str, Panel]) -> Ties:
    ties = {s.name: (s.group, list(s.joints)) for s in spans if "carried_by" not in s.keys}
    solid = ((name, plate) for name, plate in plates.items() if "carried_by" not in plate.keys)
    return ties | {f"plate {name}": (plate.group, plate.keys["joints"]) for name, plate in solid}


def _gone(frame: Frame, kept: Iterable[str]) -> Ties:
    names = set(kept)
    return {n: t for n, t in _ties(frame.spans.values(), frame.plates).items() if n not in names}


def _missing(frame: Frame, platform: Platform) -> Ties:
    whole = (name.removesuffix("/1") for name in platform.members)
    return _gone(frame, [*platform.members, *whole, *(f"plate {name}" for name in platform.plates)])


def _refusal(frame: Frame, ties: Ties, cause: str) -> InputError:
    groups = defaultdict(list)
    for name, (group, _) in ties.items():
        groups[group].append(name)
    largest = Counter({group: len(names) for group, names in groups.items()}).most_common(NAMED)
    most = math.ceil(NAMED / max(len(largest), 1))
    named = "; ".join(f"group {group}: {_listed(groups[group], most)}" for group, _ in largest)
    return InputError(
        f"{frame.path}: members that 'leave_out' or 'skip' drops ({named}) {cause}. Keep them, or "
        "list under 'damage' any that are really gone"
    )


def _listed(names: Iterable[str], most: int = NAMED) -> str:
    ordered = sorted(names)
    return ", ".join(ordered[:most]) + (
        f" and {len(ordered) - most} more" if ordered[most:] else ""
    )
