"""The members of a SACS model: their offsets, releases and orientation."""

import math
import re
from dataclasses import replace

import numpy as np

from jacketrisk.config.parts import FREEDOMS
from jacketrisk.config.platform import MAX_MEMBERS
from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame, Keys, Span
from jacketrisk.formats.sacs_cards import Card, Deck
from jacketrisk.formats.sacs_groups import FLOODED, Groups
from jacketrisk.physics import Array
from jacketrisk.structure.elements import local_axes

LEAST_LENGTH_M = 1e-6


def add_members(frame: Frame, deck: Deck, groups: Groups, options: list[Card]) -> None:
    """Add the members. `options` are the LDOPT cards, of which the last to say so sets flooding."""
    members, offsets = list[Card](), dict[int, Card]()
    for card in deck["MEMBER"]:
        if card.code(8, 14) != "OFFSETS":
            members.append(card)
        elif not members or offsets.setdefault(members[-1].line, card) is not card:
            raise card.refuse("OFFSETS must follow its member")
    if not 0 < len(members) <= MAX_MEMBERS:
        raise InputError(f"{frame.path}: {len(members)} members; the limit is 1 to {MAX_MEMBERS:,}")
    stated = [card.code(13, 14) == "FL" for card in options if card.code(13, 14) in ("FL", "NF")]
    released = not any(card.text(21, 22) for card in deck["OPTIONS"])
    for card in members:
        keys = _geometry(card, offsets.get(card.line), frame, groups.units.size)
        span = _span(card, keys | _releases(card, released), frame, groups, stated[-1:])
        if frame.spans.setdefault(span.name, span) is not span:
            raise card.refuse(f"'{span.name}' is already on line {frame.spans[span.name].line}")
    if gaps := sum(bool(c.code(22) or groups.cards[c.text(17, 19)][0].code(30)) for c in members):
        frame.warnings.append(
            f"{gaps} gap members carry both tension and compression, as in SACS's Collapse."
        )


def member_named(frame: Frame, card: Card, first: int) -> tuple[Span, bool]:
    """Return the member between two joints from this column on, and whether they are reversed."""
    a, b = card.text(first, first + 3), card.text(first + 4, first + 7)
    if span := frame.spans.get(f"{a}-{b}") or frame.spans.get(f"{b}-{a}"):
        return span, span.joints != (a, b)
    raise card.refuse(f"no member joins '{a}' and '{b}' (columns {first}-{first + 7})")


def joint_named(frame: Frame, card: Card, name: str) -> str:
    """Return the name, or refuse the card if the model has no such joint."""
    if name not in frame.joints:
        raise card.refuse(f"its joint '{name}' has no JOINT card; is the file cut short?")
    return name


def _span(card: Card, keys: Keys, frame: Frame, groups: Groups, flooded: list[bool]) -> Span:
    ends, group, units = (card.text(8, 11), card.text(12, 15)), groups.of(card), groups.units
    span = Span("-".join(ends), card.line, card.text(17, 19), ends, [], group.unsupported, keys)
    density = card.number(65, 70, units.density)
    own = {"density_kg_m3": density} if density else {}
    for segment in group.along(card, math.dist(*frame.ends(span)), [0.0, 0.0], units.length):
        floods = (FLOODED.get(card.code(46)), segment.flooded, *flooded)
        changes: Keys = {"flooded": next((each for each in floods if each is not None), None)}
        if own:
            changes["label"] = f"{segment.label} at {density:g}"
            changes |= {"start": segment.start | own, "end": segment.end | own}
            changes["grouted"] = segment.grouted and segment.grouted | own
        span.segments.append(replace(segment, **changes))
    return span


def _releases(card: Card, released: bool) -> Keys:
    flags = card.image[22:34].ljust(12)
    if not re.fullmatch("[01 ]*", flags):
        raise card.refuse("columns 23-34 must hold its end releases, as 0 or 1")
    ends = [
        [f for f, flag in zip(FREEDOMS, end, strict=True) if flag == "1"]
        for end in (flags[:6], flags[6:])
    ]
    return {"releases": ends} if released and any(ends) else {}


def _geometry(card: Card, offset: Card | None, frame: Frame, size: float) -> Keys:
    joints = np.array(
        [frame.joints[joint_named(frame, card, card.text(at, at + 3))] for at in (8, 12)]
    )
    arms = np.reshape(offset.numbers(36, 6, 6, size) if offset else np.zeros(6), (2, 3))
    if card.text(7) == "2" and arms.any():
        arms = arms @ _axes(card, frame, joints)
    keys: Keys = {"offsets_m": arms.tolist()} if arms.any() else {}
    if card.text(36, 45):
        keys["z_axis"] = _axes(card, frame, joints + arms)[2].tolist()
    return keys


def _axes(card: Card, frame: Frame, ends: Array) -> Array:
    """Return its own axes: z towards its reference joint, then turned by its chord angle."""
    along, towards = ends[1] - ends[0], None
    if math.hypot(*along) < LEAST_LENGTH_M:
        raise card.refuse("its two ends are at the same point, so it has no axes")
    if name := card.text(42, 45):
        towards = np.subtract(frame.joints[joint_named(frame, card, name)], ends[0])
        if math.hypot(*np.cross(along, towards)) <= 1e-4 * math.hypot(*along) * math.hypot(
            *towards
        ):
            raise card.refuse(f"its reference joint '{name}' lies on its axis")
    x, y, z = local_axes(along, None if towards is None else tuple(towards.tolist()))
    cos, sin = (turn(math.radians(card.number(36, 41))) for turn in (math.cos, math.sin))
    return np.array([x, cos * y + sin * z, cos * z - sin * y])
