"""Read the piles of a SACS PSI input: its PLGRUP and PILE cards, with its soil."""

from collections import defaultdict
from math import pi

from jacketrisk.formats.frame import Frame, Keys
from jacketrisk.formats.sacs_cards import UNITS, Card, Deck, Units
from jacketrisk.formats.sacs_groups import by_name, material
from jacketrisk.formats.sacs_soil import Size, add_soils

PSI_UNITS = {"ENG": "EN", "MET": "ME", "MN": "MN"}


def add_piles(frame: Frame, deck: Deck, units: Units) -> None:
    """Add a deck's piles to the frame. `units` hold unless its PSIOPT card names others."""
    for card in deck["PSIOPT"]:
        if (code := card.code(10, 12)) and code not in PSI_UNITS:
            raise card.refuse(f"columns 10-12 hold the units {code!r}, not ENG, MET or MN")
        units = UNITS[PSI_UNITS[code]] if code else units
    density = next((card.number(73, 80, units.density) for card in deck["PSIOPT"]), 0.0)
    groups = by_name(deck["PLGRUP"], 8, 10)
    sizes: dict[str, set[Size]] = defaultdict(set)
    for card in deck["PILE"]:
        if (group := card.text(16, 18)) not in groups:
            raise card.refuse(f"its group '{group}' (columns 16-18) has no PLGRUP card")
        sizes[card.text(69, 72) or "soil"].add(_size(groups[group], units))
    soils = add_soils(frame, deck["SOIL"], units, sizes)
    for card in deck["PILE"]:
        head, group = card.text(7, 10), card.text(16, 18)
        if (name := f"pile {head}") in frame.piles:
            raise card.refuse(f"joint '{head}' already has a pile")
        segments = []
        for number, segment in enumerate(groups[group], start=1):
            label = f"pile {group}/{number}"
            frame.pile_sections[label] = _section(segment, units)
            frame.pile_sections[label] |= {"density_kg_m3": density} if density else {}
            frame.pile_places[label] = f"{segment.path}, line {segment.line}"
            keys = {"section": label, "length_m": segment.number(50, 57, units.length)}
            segments.append(keys | {"friction_factor": _friction_factor(segment)})
        frame.piles[name] = {"head": head, "segments": segments, "batter": _batter(card, frame)}
        frame.pile_places[name] = card.place
        soil, tip = card.text(69, 72) or "soil", groups[group][-1]
        if own := soils.get((soil, _size(groups[group], units)[0])):
            area = tip.number(75, 80, units.length**2)
            if tip.code(19) == "U":
                diameter, wall = tip.numbers(20, 6, 2, units.size)
                area = min(area, pi * (diameter - wall) * wall)
                frame.warnings.append(
                    f"{name} is unplugged: it bears on its wall, with no friction inside."
                )
            frame.piles[name] |= {"soil": own, "bearing_area_m2": area}
            if not area and frame.soils[own].get("qz"):
                frame.warnings.append(f"{name} has no end bearing: PLGRUP gives it no area.")
        elif soils and soil in frame.soil_places:
            # Without a name it would stand in another pile's soil.
            frame.piles[name]["soil"] = soil
        elif card.text(69, 72) and frame.soil_places and soil not in frame.soil_places:
            raise card.refuse(f"its soil '{soil}' (columns 69-72) has no SOIL cards")
        if card.text(74, 77) not in ("", soil):
            frame.warnings.append(f"{name} has the soil '{soil}' in both of its planes.")
    if deck["PILE"] and not density:
        frame.warnings.append("PSIOPT gives the piles no weight, but they have their steel's here.")


def _size(segments: list[Card], units: Units) -> Size:
    length = sum(segment.number(50, 57, units.length) for segment in segments)
    return _section(segments[-1], units)["diameter_m"], length


def _friction_factor(card: Card) -> float:
    """Return a segment's factor on t, with the diameter that it states for the soil."""
    stated = card.number(58, 63)
    return (card.number(70, 74) or 1.0) * (stated / card.number(20, 25) if stated else 1.0)


def _section(card: Card, units: Units) -> Keys:
    if name := card.text(12, 18):
        raise card.refuse(f"the PLSECT '{name}' is not supported; give the diameter and wall here")
    if card.number(20, 25) <= 0:
        raise card.refuse("columns 20-25 give no diameter")
    size = {"diameter_m": card.number(20, 25), "thickness_m": card.number(26, 31)}
    return {key: value * units.size for key, value in size.items()} | material(card, units, 32, 6)


def _batter(card: Card, frame: Frame) -> list[float]:
    """Return x and y gained per metre down, from a joint or a point above the head."""
    head, above = card.text(7, 10), card.text(11, 14)
    for joint in filter(None, (head or " ", above)):
        if joint not in frame.joints:
            raise card.refuse(f"joint '{joint}' is not in {frame.path}")
    up = [card.number(first, first + 9) for first in (21, 31, 41)]
    if above:
        up = [b - a for a, b in zip(frame.joints[head], frame.joints[above], strict=True)]
    if not any(up):
        return [0.0, 0.0]
    if up[2] < 1e-6:
        raise card.refuse("the point that sets its batter must be above its head")
    return [-up[0] / up[2], -up[1] / up[2]]
