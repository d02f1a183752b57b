"""The weight groups of a SACS project, as the loads that they put on the platform under 1 g."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacketrisk.formats.frame import Frame, Keys
from jacketrisk.formats.sacs_cards import Card, Deck, Units, in_order
from jacketrisk.formats.sacs_loads import along, point_on
from jacketrisk.formats.sacs_members import joint_named, member_named
from jacketrisk.physics import Array

FORCES = ("force_n", "force_n_m", "end_force_n_m")
LEVEL_M = 0.08  # a footprint finds beams this near to its level, unless WGTFP2 gives a tolerance
EDGE_M = 0.02
DEEPEST_NESTING = 20


@dataclass
class Weight:
    """A load whose forces are the weight along each of x, y and z, and the factors on those."""

    keys: Keys
    factors: list[float]

    def under(self, pull_g: Array) -> Keys:
        """Return the load when it is pulled this hard."""
        pull = pull_g * self.factors
        return self.keys | {k: (pull * self.keys[k]).tolist() for k in FORCES if k in self.keys}


class Weights:
    """The weights of each group. `unread` maps a group to a card of it that cannot be read."""

    def __init__(self, frame: Frame, decks: list[tuple[Deck, Units]]) -> None:
        self.frame = frame
        self.groups: dict[str, list[Weight]] = defaultdict(list)
        self.combined: dict[str, list[tuple[str, float]]] = defaultdict(list)
        self.unread = {c.text(7, 10): c for d, _ in decks for c in (*d["SURFWT"], *d["WTSTR"])}
        self._excluded: dict[str, set[str]] = defaultdict(set)
        for card in (card for deck, _ in decks for card in deck["EXCGRP"]):
            self._excluded[card.text(7, 10)].update(card.names(12, 3, 4))
        for deck, units in decks:
            for card in deck["WTCMB"]:
                slots = (at for at in range(12, 73, 12) if card.text(at, at + 3))
                parts = [
                    (card.text(at, at + 3), card.number(at + 4, at + 9) or 1.0) for at in slots
                ]
                self.combined[card.text(7, 10)] += parts
            cards = in_order(deck, ("WGTJT", "WGTMEM", "WGTFP", "WGTFP2", "WGTNS", "WGTNS2"))
            runs: list[list[Card]] = []
            for card in cards:
                follows = card.label.endswith("2") or (
                    card.label == "WGTNS" and not card.text(6, 48)
                )
                if follows and not (runs and runs[-1][0].label == card.label.rstrip("2")):
                    raise card.refuse("it must follow the card that it adds to")
                runs += [] if follows else [[]]
                runs[-1].append(card)
            for first, *more in runs:
                self.groups[first.text(7, 10)].append(self._weight(first, more, units))

    def of(self, group: str, depth: int = 0) -> list[tuple[str, float]]:
        """Return the plain groups that a group stands for, with their factors."""
        parts = self.combined.get(group, []) if depth < DEEPEST_NESTING else []
        nested = [
            (g, f * factor)
            for name, factor in parts
            if name != group
            for g, f in self.of(name, depth + 1)
        ]
        return [(group, 1.0), *nested]

    def _weight(self, card: Card, more: list[Card], units: Units) -> Weight:
        if card.label == "WGTMEM":
            return Weight(self._on_member(card, units), _factors(card, 47, 4))
        frame, weight = self.frame, [card.number(11, 17, units.weight)] * 3
        if card.label == "WGTJT":
            keys = {"joints": [joint_named(frame, card, card.text(26, 29))], "force_n": weight}
            return Weight(keys, _factors(card, 55, 5))
        second = next((each for each in more if each.label.endswith("2")), None)
        factors = _factors(second, 11, 4) if second else [1.0] * 3
        if card.label == "WGTFP":
            return Weight(self._footprint(card, second, units) | {"force_n": weight}, factors)
        lines = (each for each in (card, *more) if each.label == "WGTNS")
        joints = [joint_named(frame, each, name) for each in lines for name in each.names(49, 4)]
        if not joints:
            raise card.refuse("it names no joint, in columns 49-80")
        origin = (0.0, 0.0, 0.0) if card.code(30) == "A" else frame.joints[joints[0]]
        at = np.add(card.numbers(31, 6, 3, units.length), origin).tolist()
        return Weight({"joints": joints, "at_m": at, "force_n": weight}, factors)

    def _on_member(self, card: Card, units: Units) -> Keys:
        span, turned = member_named(self.frame, card, 11)
        length, start = math.dist(*self.frame.ends(span)), card.number(19, 25, units.length)
        if card.code(63, 66) == "CONC":
            weight = [card.number(26, 32, units.force)] * 3
            return {"beams": [point_on(span, turned, length, start)], "force_n": weight}
        sizes = [card.number(at, at + 6, units.force / units.length) for at in (26, 40)]
        reach = card.number(33, 39, units.length)
        return along(span, turned, length, start, reach, np.outer(sizes, np.ones(3)))

    @cached_property
    def _beams(self) -> tuple[Array, Array]:
        """Each member's ends, and its joints' elevations."""
        spans, joints = self.frame.spans.values(), self.frame.joints
        levels = [[joints[joint][2] for joint in span.joints] for span in spans]
        return np.array([self.frame.ends(span) for span in spans]), np.array(levels)

    def _footprint(self, card: Card, second: Card | None, units: Units) -> Keys:
        """Put the weight where its skids cross the beams under it, or on the nearest joints."""
        centre = np.array(card.numbers(30, 6, 3, units.length))
        at = np.array(card.numbers(49, 6, 3, units.length))
        at += 0 if card.code(48) in ("A", "G") else centre
        half = np.abs(card.numbers(67, 5, 2, units.length)) / 2
        reach = max(second.number(23, 26, units.length) if second else 0.0, LEVEL_M)
        angle = math.radians(second.number(49, 54)) if second else 0.0
        turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        (ends, levels), spans = self._beams, list(self.frame.spans.values())
        near = (
            np.minimum(abs(ends[:, :, 2] - centre[2]), abs(levels - centre[2])).max(axis=1) <= reach
        )
        excluded = self._excluded[card.text(7, 10)] | self._excluded[""]
        under = [
            index for index in np.flatnonzero(near).tolist() if spans[index].group not in excluded
        ]
        plan = (ends[under, :, :2] - centre[:2]) @ turn
        counts = [int(count) for count in card.numbers(77, 2, 2)]
        beams = {
            (spans[under[row]].name, share)
            for way, count in enumerate(counts if any(counts) else (2, 0))
            for offset in (np.linspace(-1, 1, count) if count > 1 else [0.0] * count)
            for row, share in _crossings(plan, way, offset * half[1 - way], half[way])
        }
        if beams:
            return {"beams": sorted(beams), "at_m": at.tolist()}
        joints = {joint for index in under for joint in spans[index].joints}
        if not joints:
            raise card.refuse(f"no beam lies within {reach:g} m of its level, z = {centre[2]:g} m")
        nearest = sorted(joints, key=lambda j: (math.dist(self.frame.joints[j], centre), j))[:4]
        return {"joints": nearest, "at_m": at.tolist()}


def _crossings(plan: Array, way: int, offset: float, half: float) -> list[tuple[int, float]]:
    """Return each beam (beams, 2, 2) that a skid along this way crosses, and how far along."""
    across = plan[:, :, 1 - way] - offset
    width = across[:, 0] - across[:, 1]
    crosses = (
        (abs(width) > EDGE_M) & (across.min(axis=1) <= EDGE_M) & (across.max(axis=1) >= -EDGE_M)
    )
    share = np.clip(across[:, 0] / np.where(crosses, width, 1.0), 0, 1)
    where = plan[:, 0, way] + share * (plan[:, 1, way] - plan[:, 0, way])
    rows = np.flatnonzero(crosses & (abs(where) <= half + EDGE_M))
    return list(zip(rows.tolist(), share[rows].round(9).tolist(), strict=True))


def _factors(card: Card, first: int, width: int) -> list[float]:
    starts = range(first, first + 3 * width, width)
    return [
        card.number(at, at + width - 1) if card.text(at, at + width - 1) else 1.0 for at in starts
    ]
