"""The input of SACS's Collapse program: load sequences, elastic members and options."""

from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame
from jacketrisk.formats.sacs_cards import Card, Deck
from jacketrisk.formats.sacs_members import member_named

HARDENING = (1e-4, 0.05)  # what a fibre can be solved with, and what a study allows


def mark_elastic(frame: Frame, model: Deck, collapse: Deck | None) -> None:
    """Mark the members that Collapse keeps elastic: those named, and those marked SK or 9."""
    named = (
        {name for card in collapse["GRPELA"] for name in card.names(16, 3, 4)}
        if collapse
        else set()
    )
    skipped = set()
    if not (collapse and "NS" in _options(collapse)):
        named |= {card.text(6, 8) for card in model["GRUP"] if card.text(47) == "9"}
        skipped = {card.line for card in model["MEMBER"] if card.code(20, 21) == "SK"}
    for card in collapse["MEMELA"] if collapse else []:
        slots = (at for at in range(9, 73, 9) if card.text(at, at + 7))
        skipped |= {member_named(frame, card, at)[0].line for at in slots}
    for span in frame.spans.values():
        if span.group in named or span.line in skipped:
            span.keys["elastic"] = True


def add_collapse(frame: Frame, deck: Deck, path: str) -> None:
    """Add the load sequences, and the settings that the options ask for."""
    if not (deck["LDSEQ"] or deck["CLPOPT"]):
        raise InputError(f"{path}: it has no CLPOPT or LDSEQ card")
    options = _options(deck)
    frame.solver = {"joints": "nonlinear" if options & {"JF", "JS"} else "rigid"}
    frame.solver["local_failure"] = "LB" in options
    for card in deck["CLPOPT"]:
        if hardening := card.number(76, 80):
            frame.solver["hardening"] = min(max(hardening, HARDENING[0]), HARDENING[1])
    runs: list[list[Card]] = []
    for card in deck["LDSEQ"] if frame.loading else []:
        if not runs or card.text(7, 10) not in ("", runs[-1][0].text(7, 10)):
            runs.append([])
        runs[-1].append(card)
    for number, run in enumerate(runs, start=1):
        _add_sequence(frame, run[0].text(7, 10) or str(number), run)


def _options(deck: Deck) -> set[str]:
    return {name.upper() for card in deck["CLPOPT"] for name in card.names(26, 2, last=41)}


def _add_sequence(frame: Frame, name: str, run: list[Card]) -> None:
    """Each step's case stays at its last factor, and the last step's grows until collapse."""
    assert frame.loading is not None
    held: dict[str, float] = {}
    pushed = ""
    for card, at in ((card, at) for card in run for at in (21, 41, 61) if card.text(at, at + 3)):
        if (pushed := card.text(at, at + 3)) not in frame.loading.cases:
            raise card.refuse(
                f"its load case '{pushed}' is not among those read; is 'sea_from' given?"
            )
        held[pushed] = card.number(at + 14, at + 19) if card.text(at + 14, at + 19) else 1.0
    if not pushed:
        raise run[0].refuse("it names no load case, in columns 21-24")
    if name in frame.loading.sequences:
        raise run[0].refuse(f"there is a sequence '{name}' already")
    if held.pop(pushed) < 0:
        backward = f"{pushed} reversed"
        frame.loading.cases[backward], pushed = {"includes": {pushed: -1.0}}, backward
    frame.loading.sequences[name] = {"held": held, "pushed": pushed}
