"""Dummy structures and appurtenances of a SACS project: they draw load, and give no strength."""

from dataclasses import replace

from jacketrisk.formats.frame import Frame, Span, Unsupported
from jacketrisk.formats.sacs_cards import Card, Deck, in_order
from jacketrisk.formats.sacs_members import joint_named, member_named


def add_dummies(frame: Frame, deck: Deck) -> None:
    """Mark the members and plates that DUMMY, DELGRP and DELMEM cards take the strength from."""
    blocks: list[list[Card]] = []
    for card in in_order(deck, ("DUMMY", "KEEP", "DELETE")):
        if card.label == "DUMMY":
            blocks.append([])
        elif not blocks:
            raise card.refuse("it must follow a DUMMY card")
        else:
            blocks[-1].append(card)
    for block in filter(None, blocks):
        _add_dummy(frame, block)
    groups = {name for card in deck["DELGRP"] for name in card.text(8, 80).split()}
    deleted = [span for span in frame.spans.values() if span.group in groups]
    for card in deck["DELMEM"]:
        deleted += [
            member_named(frame, card, at)[0] for at in range(8, 73, 9) if card.text(at, at + 7)
        ]
    _carry_at_ends(frame, deleted)
    for card in deck["DELJNT"]:
        cause = "it joins two members into one"
        frame.unsupported.append(
            Unsupported("DELJNT", card.line, cause, "kept apart", path=card.path)
        )


def _add_dummy(frame: Frame, block: list[Card]) -> None:
    named: dict[str, list[str]] = {"KEEP": [], "DELETE": []}
    for card in block:
        named[card.label] += [joint_named(frame, card, name) for name in card.names(8, 4, 5)]
    kept, deleted = list(dict.fromkeys(named["KEEP"])), set(named["DELETE"])
    if not kept or deleted.intersection(kept):
        raise block[0].refuse("a dummy structure needs KEEP joints that it does not DELETE")
    for name, span in frame.spans.items():
        if deleted.intersection(span.joints):
            frame.spans[name] = replace(span, keys=span.keys | {"carried_by": kept})
    for plate in frame.plates.values():
        if deleted.intersection(plate.keys["joints"]):
            plate.keys["carried_by"] = kept


def _carry_at_ends(frame: Frame, deleted: list[Span]) -> None:
    """Send each member's loads to its own joints, or to the nearest that the structure keeps."""
    for span in deleted:
        span.keys.setdefault("carried_by", [])
    solid = {
        j for span in frame.spans.values() if "carried_by" not in span.keys for j in span.joints
    }
    carriers = {joint: [joint] for joint in solid}
    waiting = [span for span in deleted if not span.keys["carried_by"]]
    while ready := [span for span in waiting if carriers.keys() & set(span.joints)]:
        for span in ready:
            found = (each for joint in span.joints for each in carriers.get(joint, []))
            span.keys["carried_by"] = list(dict.fromkeys(found))
        for span in ready:
            carriers |= {j: span.keys["carried_by"] for j in span.joints if j not in carriers}
        waiting = [span for span in waiting if not span.keys["carried_by"]]
    for span in waiting:
        del span.keys["carried_by"]  # nothing holds it, which the platform's own check reports
