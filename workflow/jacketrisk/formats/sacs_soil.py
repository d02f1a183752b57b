"""The t-z, Q-z and p-y tables of a SACS PSI input."""

from dataclasses import dataclass, field

from jacketrisk.formats.frame import Frame, Keys, Unsupported
from jacketrisk.formats.sacs_cards import Card, Units

KINDS = {"TZAXIAL": "tz", "BEARING": "qz", "LATERAL": "py"}
ASYMMETRY = 0.02  # of a curve's peak, within which its two sides are one


@dataclass
class _Table:
    """A HEAD card, and each of its strata as the SLOC card with its lines of points."""

    head: Card
    strata: list[list[Card]] = field(default_factory=list)


def add_soils(frame: Frame, cards: list[Card], units: Units) -> None:
    """Add each soil that has both t-z and p-y tables."""
    tables: list[_Table] = []
    for card in cards:
        if card.code(14, 17) == "HEAD":
            tables.append(_Table(card))
        elif not tables:
            frame.unused["SOIL"] += 1
        elif card.code(14, 17) == "SLOC":
            tables[-1].strata.append([card])
        elif tables[-1].strata:
            tables[-1].strata[-1].append(card)
    soils: dict[str, Keys] = {}
    for table in tables:
        head, name = table.head, table.head.text(41, 44) or "soil"
        kind, keys = head.code(6, 12), soils.setdefault(name, {"from_pile_head": True})
        frame.soil_places.setdefault(name, head.place)
        if kind == "TORSION":
            keys["torsion_n_m_rad"] = head.number(31, 40, units.moment) or None
        elif kind not in KINDS or any(run[0].code(6, 8) == "API" for run in table.strata):
            keys["unread"] = head
        else:
            keys[KINDS[kind]] = _strata(frame, table, KINDS[kind], units)
            if kind == "LATERAL":
                keys["py_diameter_m"] = head.number(28, 33, units.size) or None
                keys["scale_y"] = head.code(24, 27) == "YEXP"
    for name, keys in soils.items():
        if "unread" not in keys and keys.get("tz") and keys.get("py"):
            frame.soils[name] = keys
        else:
            frame.warnings.append(
                f"{frame.soil_places[name]}: the soil '{name}' is not given whole as t-z and p-y "
                "tables, so it is not read. Its piles need 'layers' in the site file."
            )


def _strata(frame: Frame, table: _Table, kind: str, units: Units) -> list[Keys]:
    head, found = table.head, list[Keys]()
    if (stated := int(head.number(18, 20))) > len(table.strata):
        raise head.refuse(f"it has {len(table.strata)} strata of {stated}; is the file cut short?")
    across = units.size * (head.number(34, 40) or 1.0)
    for first, *lines in table.strata:
        if kind == "py":
            factor = (first.number(37, 40) or 1.0) * (first.number(70, 76) or 1.0)
            size = factor * units.force / units.size
            if first.number(41, 44):
                cause = "a p-y curve that is shifted along y is not supported"
                frame.unsupported.append(
                    Unsupported("SHIFTED", first.line, cause, "not shifted", path=first.path)
                )
        else:
            whole = head.number(28, 33) if kind == "tz" else 0.0
            size = units.stress * (first.number(39, 44) or 1.0) * (whole or 1.0)
        values = [value for line in lines for value in line.numbers(18, 6, 10)]
        pairs = [(z * across, t * size) for t, z in zip(values[::2], values[1::2], strict=True)]
        pairs = pairs[: int(first.number(22, 23)) or len(pairs)]
        keys: Keys = {"depth_m": first.number(25, 30, units.length)}
        keys["bottom_m"] = first.number(31, 36, units.length) or None
        if lines or not found:
            keys |= _sides(frame, first, pairs, kind)
        found.append(found[-1] | keys if found and not lines else keys)
    return found


def _sides(frame: Frame, card: Card, pairs: list[tuple[float, float]], kind: str) -> Keys:
    """Return a curve's points in compression, and in tension if they differ."""
    if any(z * t < 0 for z, t in pairs):
        raise card.refuse("a resistance and its displacement have opposite signs")
    pushed, pulled = (
        sorted({s * z: s * t for z, t in pairs if s * z > 0}.items()) for s in (1, -1)
    )
    peaks = [max((t for _, t in side), default=0.0) for side in (pushed, pulled)]
    if not pulled or kind == "qz" or abs(peaks[0] - peaks[1]) <= ASYMMETRY * max(peaks):
        return {"points": pushed}
    if kind == "tz":
        return {"points": pushed, "pulling": pulled}
    if (
        note := "Where a p-y curve has two sides, the weaker is taken for both."
    ) not in frame.warnings:
        frame.warnings.append(note)
    return {"points": pushed if peaks[0] < peaks[1] else pulled}
