"""Read a SACS project: its model, and the Seastate, PSI and Collapse files that go with it."""

import re
import statistics
from pathlib import Path

from jacketrisk.config.parts import FREEDOMS
from jacketrisk.errors import InputError
from jacketrisk.formats import sacs_cards as cards
from jacketrisk.formats.frame import Frame, Keys, Unsupported
from jacketrisk.formats.sacs_cards import UNITS, Card, Deck, Units, read_cards
from jacketrisk.formats.sacs_cases import read_loading
from jacketrisk.formats.sacs_collapse import add_collapse, mark_elastic
from jacketrisk.formats.sacs_dummies import add_dummies
from jacketrisk.formats.sacs_groups import Groups
from jacketrisk.formats.sacs_members import add_members
from jacketrisk.formats.sacs_overrides import add_overrides
from jacketrisk.formats.sacs_piles import add_piles
from jacketrisk.formats.sacs_plates import add_plates
from jacketrisk.formats.sacs_sea import read_water
from jacketrisk.formats.text import read_text

GROUT_DENSITY = 2402.8  # SACS's 150 lb/ft3
STEEL_MODULI_PA = (1.7e11, 2.4e11)
WEIGHTS = ("LOAD", "WGTFP", "WGTJT", "WGTMEM", "WGTNS", "SURFWT")
SEA = ("LDOPT", *cards.DUMMIES, *cards.OVERRIDES)


def read_sacs(
    path: Path,
    text: str,
    piles_from: Path | None = None,
    sea_from: Path | None = None,
    collapse_from: Path | None = None,
    loads: bool = True,
    library: dict[str, Keys] | None = None,
) -> Frame:
    """Return a project's structure and, with `loads`, its weights, load cases and sequences.

    library: the keys of sections that the model names but does not define.
    """
    model, frame = read_cards(path, text), Frame(path, "SACS", grout_density=GROUT_DENSITY)
    sea, psi, collapse = (
        read_cards(other, read_text(other)) if other else None
        for other in (sea_from, piles_from, collapse_from)
    )
    code = _unit_code(model, "EN")
    units = UNITS[code]
    decks = [(model, units), *([(sea, UNITS[_unit_code(sea, code)])] if sea else [])]
    _add_joints(frame, model["JOINT"], units)
    groups = Groups(model, units, library)
    add_members(frame, model, groups, [card for deck, _ in decks for card in deck["LDOPT"]])
    _check_units(frame, code)
    add_plates(frame, model, groups)
    for deck, own in decks:
        add_dummies(frame, deck)
        add_overrides(frame, deck, own)
    frame.water = read_water(frame, decks)
    add_piles(frame, model, units)
    if psi is not None:
        if not psi["PILE"]:
            raise InputError(f"{piles_from}: it has no PILE card")
        add_piles(frame, psi, units)
        _count_the_rest(
            frame, psi, (*cards.PILES, "SOIL"), ("LCSEL", "LOAD") if loads else tuple(psi)
        )
    if loads:
        frame.loading = read_loading(frame, decks)
        mark_elastic(frame, model, collapse)
    if collapse is not None:
        add_collapse(frame, collapse, str(collapse_from))
        _count_the_rest(frame, collapse, cards.COLLAPSE[:-1], ("JSOPT",))
    about_loads = (*cards.LOADS, *cards.OTHER_LOADS)
    read, unread = (about_loads, ()) if loads else ((), about_loads)
    _count_the_rest(frame, model, (*cards.STRUCTURE, *cards.PILES, "SOIL", *SEA, *read), unread)
    if sea is not None:
        _count_the_rest(frame, sea, (*SEA, *read), unread)
    if any(label in frame.unused for label in WEIGHTS):
        frame.warnings.append(
            "The deck file's loads and weights are not read: 'deck' and 'masses_kg' must hold them."
        )
    return frame


def _unit_code(deck: Deck, otherwise: str) -> str:
    fields = [(card, 14) for card in deck["OPTIONS"]] + [(card, 53) for card in deck["LDOPT"]]
    stated = [(card, first) for card, first in fields if card.code(first, first + 1)]
    for card, first in stated[:1]:
        if (code := card.code(first, first + 1)) not in UNITS:
            raise card.refuse(
                f"columns {first}-{first + 1} hold the units {code!r}, not EN, MN or ME"
            )
        return code
    return otherwise


def _check_units(frame: Frame, code: str) -> None:
    sections = [segment.start for span in frame.spans.values() for segment in span.segments]
    moduli = [s["elastic_modulus_pa"] for s in sections if "elastic_modulus_pa" in s]
    if moduli and not STEEL_MODULI_PA[0] < statistics.median(moduli) < STEEL_MODULI_PA[1]:
        raise InputError(
            f"{frame.path}: in {code} units its steel would have a modulus of "
            f"{statistics.median(moduli) / 1e9:.3g} GPa; state the units in OPTIONS, columns 14-15"
        )
    if any(not {"elastic_modulus_pa", "density_kg_m3"} <= s.keys() for s in sections):
        frame.warnings.append("Groups with a blank modulus or density take those of 'steel'.")


def _add_joints(frame: Frame, joints: list[Card], units: Units) -> None:
    sprung = []
    for card in joints:
        name, held = card.text(7, 10), card.image[54:60].upper().ljust(6)
        if held in ("PERSET", "ELASTI"):
            sprung += [card] * (held == "ELASTI")
            frame.unused.update(["JOINT PERSET"] * (held == "PERSET"))
            continue
        if not name or card.text(6) or card.text(11):
            raise card.refuse("the joint's name must be in columns 7-10")
        if name in frame.joints:
            raise card.refuse(f"joint '{name}' is already on line {frame.joint_lines[name]}")
        frame.joint_lines[name] = card.line
        parts = card.numbers(12, 7, 3, units.length), card.numbers(33, 7, 3, units.size)
        frame.joints[name] = [a + b for a, b in zip(*parts, strict=True)]
        if held == "PILEHD":
            frame.pile_heads.append(name)
        elif not re.fullmatch("[012 ]{6}|FIXED | FIXED|PINNED", held):
            raise card.refuse(f"columns 55-60 hold {held!r}, which is no kind of support")
        flags = {"PINNED": "111000", "FIXED": "111111", "PILEHD": "111111"}.get(held.strip(), held)
        if flags == "111111":
            frame.supports.append(name)
        elif "1" in flags:
            freedoms = zip(FREEDOMS, flags, strict=True)
            frame.restraints[name] = {"held": [freedom for freedom, f in freedoms if f == "1"]}
    for card in sprung:
        _add_springs(frame, card, units)


def _add_springs(frame: Frame, card: Card, units: Units) -> None:
    name = card.text(7, 10)
    if name not in frame.joints:
        raise card.refuse(f"joint '{name}' has springs, but no JOINT card of its own")
    if card.text(73, 80) or name in frame.pile_heads:
        cause = f"joint {name} has springs along axes of their own, or on a pile"
        frame.unsupported.append(Unsupported("ELASTI", card.line, cause, "read as rigid"))
        return
    rates = card.numbers(12, 7, 3, units.springs[0]) + card.numbers(33, 7, 3, units.springs[1])
    springs = {freedom: rate for freedom, rate in zip(FREEDOMS, rates, strict=True) if rate}
    held = FREEDOMS if name in frame.supports else frame.restraints.get(name, {}).get("held", [])
    if springs:
        frame.supports = [joint for joint in frame.supports if joint != name]
        frame.restraints[name] = {"held": [f for f in held if f not in springs], "springs": springs}


def _count_the_rest(frame: Frame, deck: Deck, read: tuple[str, ...], idle: tuple[str, ...]) -> None:
    """Count the cards that change nothing, and note every other that was not read."""
    for card in deck.pop("after END", [])[:1]:
        frame.warnings.append(f"{card.place}: {card.label} comes after END, and so is not read.")
    for label, found in deck.items():
        for card in found if label not in (*read, "END") else []:
            # MEMB2 holds buckling lengths for code checks, unless it gives a cable's tension.
            if label in (*cards.HARMLESS, *idle) or (label == "MEMB2" and not card.number(8, 14)):
                frame.unused[label] += 1
            else:
                cause = f"{label} cards are not supported" + " in this file" * (
                    label in cards.KNOWN
                )
                frame.unsupported.append(
                    Unsupported(label, card.line, cause, "left out", path=card.path)
                )
    if not deck["END"] and (some := next((c for each in deck.values() for c in each), None)):
        name = "The deck" if some.path == frame.path else some.path.name
        frame.warnings.append(f"{name} has no END card; is it cut short?")
