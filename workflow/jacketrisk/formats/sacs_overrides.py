"""The GRPOV, MEMOV and PGROV cards of a SACS project. A zero changes nothing."""

from collections import defaultdict

from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame, Keys
from jacketrisk.formats.sacs_cards import Card, Deck, Units
from jacketrisk.formats.sacs_groups import FLOODED
from jacketrisk.formats.sacs_members import member_named

MOST_SEGMENTS = 100


def add_overrides(frame: Frame, deck: Deck, units: Units) -> None:
    """Add the overrides that stand ahead of the first load case, and so hold for all."""
    first = min((card.line for card in deck["LOADCN"]), default=float("inf"))
    cards = [card for card in (*deck["GRPOV"], *deck["MEMOV"]) if card.line < first]
    frame.overrides += overrides(frame, cards, units, local=False)
    for card in (card for card in deck["PGROV"] if card.line < first):
        thickness, density = card.number(12, 19, units.size), card.number(20, 27, units.density)
        for plate in frame.plates.values():
            if plate.group == card.text(7, 10):
                keys = plate.keys
                # It changes the weight alone, so a new thickness is put into the density.
                share = thickness / keys["thickness_m"] or 1.0
                keys["density_kg_m3"] = (density or keys.get("density_kg_m3", 7850.0)) * share


def overrides(frame: Frame, cards: list[Card], units: Units, local: bool) -> list[Keys]:
    """Return the overrides of these cards, those of members last so that they win.

    Without AL, each line of a run is for the next segment, and the last for all that are left.
    """
    runs: dict[tuple[bool, str], list[Card]] = defaultdict(list)
    for card in cards:
        own = card.label == "MEMOV"
        try:
            name = member_named(frame, card, 8)[0].name if own else card.text(16, 18)
        except InputError as error:
            frame.warnings.append(f"{error}, so it overrides nothing.")
        else:
            runs[own, name].append(card)
    counts = {span.group: len(span.segments) for span in frame.spans.values()} if runs else {}
    found = []
    for (own, name), run in sorted(runs.items(), key=lambda item: item[0][0]):
        segments = len(frame.spans[name].segments) if own else counts.get(name, 0)
        for index, card in enumerate(run if segments else []):
            keys: Keys = {"members" if own else "groups": [name]} | _changes(card, units, local)
            if card.code(6, 7) != "AL" and 1 < len(run) <= segments:
                last = MOST_SEGMENTS if card is run[-1] else index + 1
                keys["segments"] = range(index, last)
            found.append(keys)
    return found


def _changes(card: Card, units: Units, local: bool) -> Keys:
    widths, drag, inertia = (
        [value or None for value in values]
        for values in (
            card.numbers(41, 6, 2, units.size),
            card.numbers(53, 4, 2),
            card.numbers(61, 4, 2),
        )
    )
    keys: Keys = {
        "growth": False if card.code(19) in ("N", "B") else None,
        "flooded": FLOODED.get(card.code(20)),
        "density_kg_m3": card.number(21, 26, units.density) or None,
        "steel_area_m2": card.number(27, 33, units.size**2) or None,
        "displaced_area_m2": card.number(34, 40, units.size**2) or None,
        "widths_hold_growth": (local and any(widths)) or None,
    }
    keys |= {
        "widths_m": widths,
        "drag": drag,
        "inertia": inertia,
        "as_factors": card.code(77) == "F",
    }
    return {key: value for key, value in keys.items() if value is not None}
