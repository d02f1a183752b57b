"""The sections and segments of a SACS member, from its GRUP and SECT cards."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import groupby

from jacketrisk.config.shape_library import library_shape
from jacketrisk.formats.frame import Keys, Segment, Unsupported
from jacketrisk.formats.sacs_cards import Card, Deck, Units

# A tube's stated area and inertias are taken as rounded ones of its size while this near to them.
ROUNDING = 0.03
OVERRIDE_TOLERANCE = 0.1  # the same for a cone or a grouted tube, which cannot take stated ones
I_FIELDS = ("width_m", "flange_m", "depth_m", "web_m", "fillet_m")
OPEN_FIELDS = ("depth_m", "width_m", "web_m", "flange_m")
# Section type -> its kind, and what the fields A to E hold.
SHAPES: dict[str, tuple[str, tuple[str, ...]]] = {
    "WF": ("i", I_FIELDS),
    "WFC": ("i", I_FIELDS),
    "PLG": ("i", I_FIELDS[:4]),
    "BOX": ("box", ("depth_m", "web_m", "width_m", "flange_m")),
    "PRI": ("solid", ("depth_m", "", "width_m")),
    "CHL": ("channel", OPEN_FIELDS),
    "TEE": ("tee", OPEN_FIELDS),
    "ANG": ("angle", OPEN_FIELDS[:3]),
}
SIZE_FIELDS = ((50, 55), (56, 60), (61, 66), (67, 71), (72, 76))
STATED = {"area_m2": (19, 24, 2), "torsion_m4": (25, 32, 4)}
STATED |= {"inertia_y_m4": (33, 40, 4), "inertia_z_m4": (41, 48, 4)}
LENGTH_TOLERANCE_M = 0.02
FLOODED = {"F": True, "N": False}


@dataclass(frozen=True)
class Group:
    """A group's segments, with each one's written length (0 where it takes up the rest)."""

    segments: list[Segment]
    lengths: list[float]
    unsupported: list[Unsupported]

    def along(
        self, member: Card, joint_to_joint: float, ends: list[float], unit: float
    ) -> list[Segment]:
        """Return the segments with their shares of a member.

        Lengths run between the member's offset ends, so each end segment gains its offset [m].
        """
        if len(self.segments) < 2:
            return self.segments
        clear, blanks = joint_to_joint - sum(ends), self.lengths.count(0)
        fractions = not blanks and abs(sum(self.lengths) - 1) < 0.005
        lengths = [length * (clear if fractions else unit) for length in self.lengths]
        rest = clear - sum(lengths)
        fits = rest > 0 if blanks else abs(rest) < max(LENGTH_TOLERANCE_M, 0.005 * clear)
        if blanks > 1 or min(lengths) < 0 or not fits:
            raise member.refuse(
                f"it is {clear:.2f} m long, but its group (line {self.segments[0].line}) has "
                f"segments of {sum(lengths):.2f} m and {blanks} of open length"
            )
        lengths = [length or rest for length in lengths]
        lengths[0], lengths[-1] = lengths[0] + ends[0], lengths[-1] + ends[1]
        total = sum(lengths)
        return [replace(s, share=n / total) for s, n in zip(self.segments, lengths, strict=True)]


def by_name(cards: list[Card], first: int, last: int) -> dict[str, list[Card]]:
    """Return each run of cards that share the name in these columns."""
    runs: dict[str, list[Card]] = {}
    for name, run in groupby(cards, lambda card: card.text(first, last)):
        found = list(run)
        if runs.setdefault(name, found) is not found:
            raise found[0].refuse(f"'{name}' is already on line {runs[name][0].line}")
    return runs


def material(card: Card, units: Units, first: int, width: int) -> Keys:
    """Return E, G and the yield stress from three fields in a row. Moduli are in thousands."""
    factors = {"elastic_modulus_pa": 1e3, "shear_modulus_pa": 1e3, "yield_pa": 1.0}
    keys = {
        key: card.number(first + at * width, first + (at + 1) * width - 1, factor * units.stress)
        for at, (key, factor) in enumerate(factors.items())
    }
    return {key: value for key, value in keys.items() if value}


class Groups:
    """Reads each group when a member first uses it, so that an unused one cannot stop a deck."""

    def __init__(self, deck: Deck, units: Units, library: dict[str, Keys] | None = None) -> None:
        self.units, self.library = units, library or {}
        self.cards = by_name(deck["GRUP"], 6, 8)
        self.sections: dict[str, list[Card]] = defaultdict(list)
        for card in deck["SECT"]:
            self.sections[card.text(6, 12)].append(card)
        self.read: dict[str, Group] = {}

    def of(self, member: Card) -> Group:
        """Return a member's group."""
        name = member.text(17, 19)
        if name not in self.cards:
            raise member.refuse(f"its group '{name}' (columns 17-19) has no GRUP card")
        if name not in self.read:
            self.read[name] = self._group(name, self.cards[name])
        return self.read[name]

    def _group(self, name: str, cards: list[Card]) -> Group:
        unsupported: list[Unsupported] = []
        labels = [name] if len(cards) == 1 else [f"{name}/{n + 1}" for n in range(len(cards))]
        found = [self._segment(*pair, unsupported) for pair in zip(labels, cards, strict=True)]
        segments = [segment for segment in found if segment]
        if len(segments) < len(cards):
            return Group([], [], unsupported)
        tapers, lengths = [card.code(9) for card in cards], [card.number(77, 80) for card in cards]
        if tapers == ["B", "E"] and not any(lengths):
            end = segments[0].start | _size(segments[1].start)
            return Group([replace(segments[0], label=name, end=end)], [0.0], unsupported)
        for at, (segment, taper) in enumerate(zip(list(segments), tapers, strict=True)):
            before, after = segments[max(at - 1, 0)], segments[min(at + 1, len(cards) - 1)]
            if taper == "B":
                segments[at] = replace(segment, end=segment.end | _size(after.start))
            elif taper == "E":
                segments[at] = replace(segment, start=segment.start | _size(before.end))
            elif _turned(segment, before, after):
                segments[at] = replace(segment, start=segment.end, end=segment.start)
        return Group(segments, lengths, unsupported)

    def _segment(self, label: str, card: Card, unsupported: list[Unsupported]) -> Segment | None:
        size, name = self.units.size, card.text(10, 16)
        keys = material(card, self.units, 31, 5)
        if density := card.number(71, 76, self.units.density):
            keys["density_kg_m3"] = density
        flooded = FLOODED.get(card.code(70))
        if not name:
            tube = keys | _tube(card.number(18, 23, size), card.number(24, 29, size))
            return Segment(label, card.line, tube, tube, flooded=flooded)
        section, *again = list[Card | None](self.sections.get(name, [])) or [None]
        for other in again:
            if section and other and other.image != section.image:
                raise other.refuse(f"'{name}' is already on line {section.line}")
        kind = section.code(16, 18) if section else ""
        if shape := self.shape(name):
            return Segment(label, card.line, shape | keys, shape | keys, flooded=flooded)
        if section is None or kind not in ("TUB", "CON", "DTB"):
            what = f"of the type {kind}" if section else "which has no SECT card and no known name"
            cause = f"group {card.text(6, 8)} has the section {name}, {what}; give it in 'library'"
            unsupported.append(Unsupported("NON-TUBULAR", card.line, cause, "left out", True))
            return None
        diameter, wall, second, second_wall = (section.number(*f, size) for f in SIZE_FIELDS[:4])
        start = end = keys | _tube(diameter, wall)
        grouted = None
        if kind == "CON":
            end = keys | _tube(second, wall)
        elif kind == "DTB":
            cause = f"section {name} is dented; give the dent under 'damage'"
            unsupported.append(Unsupported("DTB", section.line, cause, "read without the dent"))
        elif second:
            inner, outer = sorted([(diameter, wall), (second, second_wall)])
            start = end = keys | _tube(*outer)
            grouted = keys | _tube(*inner)
        if kind == "TUB" and not second and _overridden(section, size, start, end, None, ROUNDING):
            stated = _stated(section, size)
            inertias = [stated.pop(f"inertia_{axis}_m4", math.inf) for axis in "yz"]
            start = end = (
                start | stated | ({"inertia_m4": min(inertias)} if min(inertias) < math.inf else {})
            )
        elif _overridden(section, size, start, end, grouted, OVERRIDE_TOLERANCE):
            cause = f"section {name} states an area or inertia that its size does not give"
            unsupported.append(Unsupported("OVERRIDES", section.line, cause, "read by their size"))
        return Segment(label, card.line, start, end, flooded=flooded, grouted=grouted)

    def shape(self, name: str) -> Keys | None:
        """Return the keys of a section that is no tube: the user's, the deck's or the library's."""
        if name in self.library or not self.sections.get(name):
            return self.library.get(name) or library_shape(name)
        section, size = self.sections[name][0], self.units.size
        if section.code(16, 18) not in SHAPES:
            return None
        kind, fields = SHAPES[section.code(16, 18)]
        sizes = zip(fields, SIZE_FIELDS, strict=False)
        keys = {"kind": kind} | {key: section.number(*at, size) for key, at in sizes if key}
        if kind == "angle":
            keys["flange_m"] = keys["web_m"]
        return keys | _stated(section, size)


def gap(card: Card) -> Unsupported:
    """Return the note of a member that carries only tension, only compression or nothing."""
    return Unsupported("GAP", card.line, "it is a gap element", "read as ordinary members")


def _stated(section: Card, size: float) -> Keys:
    found = {key: section.number(a, b, size**power) for key, (a, b, power) in STATED.items()}
    return {key: value for key, value in found.items() if value}


def _tube(diameter: float, wall: float) -> Keys:
    return {"diameter_m": diameter, "thickness_m": wall}


def _size(section: Keys) -> Keys:
    return {key: value for key, value in section.items() if key.endswith(("_m", "_m2", "_m4"))}


def _turned(cone: Segment, before: Segment, after: Segment) -> bool:
    """Return whether a cone meets the segments beside it better the other way round."""

    def steps(first: Keys, last: Keys) -> float:
        pairs = ((before, before.end, first), (after, after.start, last))
        sizes = ([keys.get("diameter_m", 0) for keys in two] for s, *two in pairs if s is not cone)
        return float(sum(abs(a - b) for a, b in sizes))

    return steps(cone.end, cone.start) < steps(cone.start, cone.end)


def _overridden(
    section: Card, size: float, start: Keys, end: Keys, inner: Keys | None, within: float
) -> bool:
    tubes = [((start["diameter_m"] + end["diameter_m"]) / 2, start["thickness_m"])]
    tubes += [(inner["diameter_m"], inner["thickness_m"])] if inner else []
    area = sum(math.pi * t * (d - t) for d, t in tubes)
    inertia = sum(math.pi / 64 * (d**4 - (d - 2 * t) ** 4) for d, t in tubes)
    pairs = [(section.number(19, 24, size**2), area)]
    pairs += [(section.number(first, first + 7, size**4), inertia) for first in (33, 41)]
    return any(given and abs(given - own) > within * own for given, own in pairs)
