"""The soils of a SACS PSI input, as t-z, Q-z and p-y tables."""

from dataclasses import dataclass, field, replace

from jacketrisk.formats.frame import Frame, Keys, Unsupported
from jacketrisk.formats.sacs_api_soil import ApiSoil, why_unread
from jacketrisk.formats.sacs_cards import Card, Units

KINDS = {"TZAXIAL": "tz", "BEARING": "qz", "LATERAL": "py"}
ASYMMETRY = 0.02  # of a curve's peak, within which its two sides are one
Size = tuple[float, float]  # a pile's diameter at its tip, and its length [m]


@dataclass
class _Table:
    """A HEAD card, and each of its strata as the SLOC card with its lines of points."""

    head: Card
    strata: list[list[Card]] = field(default_factory=list)

    @property
    def generated(self) -> bool:
        """Whether it gives the soil's properties, for PSI to make the curves from."""
        return any(first.code(6, 8) == "API" for first, *_ in self.strata)


def add_soils(
    frame: Frame, cards: list[Card], units: Units, piles: dict[str, set[Size]]
) -> dict[tuple[str, float], str]:
    """Add each soil that has both axial and lateral curves, for the sizes of pile that name it.

    Generated curves depend on the diameter, so such a soil is added once for each. Return the
    name of each added soil, by the file's name for it and the diameter.
    """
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
    soils: dict[str, list[_Table]] = {}
    for table in tables:
        name = table.head.text(41, 44) or "soil"
        soils.setdefault(name, []).append(table)
        frame.soil_places.setdefault(name, table.head.place)
    names: dict[tuple[str, float], str] = {}
    for name, parts in soils.items():
        if cause := _why_not(parts):
            frame.warnings.append(
                f"{frame.soil_places[name]}: the soil '{name}' is not read, as {cause}. "
                "Its piles need 'layers' in the site file."
            )
            continue
        given: Keys = {"from_pile_head": True}
        for table in parts:
            given |= _given(frame, table, units)
        diameters = sorted({diameter for diameter, _ in piles.get(name, ())})
        if not (generated := [table for table in parts if table.generated]):
            frame.soils[name] = given
            names |= {(name, diameter): name for diameter in diameters}
            continue
        reach = max((length for _, length in piles.get(name, ())), default=0.0)
        for diameter in diameters:
            own = names[name, diameter] = f"{name} {diameter:.6g} m" if diameters[1:] else name
            frame.soils[own] = given | _generated(generated, ApiSoil(units, diameter, reach))
            frame.soil_places[own] = frame.soil_places[name]
        frame.warnings += [
            f"The curves of the soil '{name}' are made from its properties by API RP 2A, 20th "
            "edition. Hold the piles' capacity against PSI's own."
        ] * bool(diameters)
    return names


def _why_not(tables: list[_Table]) -> str | None:
    """Return why one soil's tables cannot be read, if they cannot."""
    kinds = set()
    for table in tables:
        head, kind = table.head, table.head.code(6, 12)
        if kind == "TORSION":
            continue
        if not table.generated and kind not in KINDS:
            return f"it has {kind} data that are neither curves nor API strata"
        if (stated := int(head.number(18, 20))) > len(table.strata):
            raise head.refuse(
                f"it has {len(table.strata)} strata of {stated}; is the file cut short?"
            )
        if table.generated:
            if cause := why_unread(cards := [first for first, *_ in table.strata]):
                return cause
            if any((card.code(10, 12) == "LAT") != (kind == "LATERAL") for card in cards):
                return f"its {kind} table has strata of another kind"
        kinds |= {KINDS.get(kind, "tz")} if table.strata else set()
    return None if kinds >= {"tz", "py"} else "it lacks either t-z or p-y curves"


def _given(frame: Frame, table: _Table, units: Units) -> Keys:
    """Return what a table states outright."""
    head, kind, keys = table.head, table.head.code(6, 12), Keys()
    if kind == "TORSION":
        return {"torsion_n_m_rad": head.number(31, 40, units.moment) or None}
    if kind == "LATERAL":
        keys["py_diameter_m"] = head.number(28, 33, units.size) or None
        keys["scale_y"] = head.code(24, 27) == "YEXP"
    if not table.generated:
        keys[KINDS[kind]] = _strata(frame, table, KINDS[kind], units)
    return keys


def _generated(tables: list[_Table], soil: ApiSoil) -> Keys:
    """Return the curves of API strata. PSI makes p-y curves for the table's own diameter."""
    keys = Keys()
    for table in tables:
        head, strata = table.head, [first for first, *_ in table.strata]
        stretch = head.number(34, 40) or 1.0
        if head.code(6, 12) == "LATERAL":
            diameter = head.number(28, 33, soil.units.size) or soil.diameter
            keys |= replace(soil, diameter=diameter).lateral(strata, stretch)
            keys["py_diameter_m"] = diameter
        else:
            keys |= soil.axial(strata, stretch)
    return keys


def _strata(frame: Frame, table: _Table, kind: str, units: Units) -> list[Keys]:
    head, found = table.head, list[Keys]()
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
