"""Tell which kind of table or record a file holds, from its content."""

import re
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.capacities import CAPACITIES
from jacketrisk.formats.hazard_exports import is_export
from jacketrisk.formats.hazards import HAZARD, across, holds_curve
from jacketrisk.formats.headers import Miss, find_header, nearest_miss
from jacketrisk.formats.headings import Layout
from jacketrisk.formats.record_columns import read_at2
from jacketrisk.formats.record_networks import READERS
from jacketrisk.formats.scatter import SCATTER
from jacketrisk.formats.sea_states import SEA_STATES
from jacketrisk.formats.sheets import Sheet
from jacketrisk.formats.soil_layers import SOIL
from jacketrisk.formats.table import first_row, holds
from jacketrisk.formats.unread import refuse_known_text

LAYOUTS = {
    "sea_states": SEA_STATES,
    "soil": SOIL,
    "capacities": CAPACITIES,
    "scatter": SCATTER,
    "hazard": HAZARD,
}
# A record's own headings also fit these.
RECORD_KEYS = {"time", "t", "intensity"}
RECORD_HEADER = re.compile(r"\W*time\b.*\bacc(el|\b)", re.IGNORECASE)


def kind_of(path: Path, sheets: list[Sheet]) -> str:
    """Return "record" or a key of LAYOUTS. Refuse any other file, and say what it is nearest to."""
    lines = (sheets[0].lines if sheets else None) or []
    if any(read(path, lines) for read in (read_at2, *READERS)):
        return "record"
    kinds = {sheet.label: kind for sheet in sheets if (kind := _table_kind(sheet))}
    if len(kinds) > 1:
        names = " and ".join(label.removeprefix(f"{path}, ") for label in list(kinds)[:5])
        raise InputError(f"{path}: {names} each hold a table; choose one with 'sheet'")
    if kinds:
        return kinds.popitem()[1]
    refuse_known_text(path, lines)
    miss = _nearest(sheets)
    headed = any(RECORD_HEADER.match(line[:200]) for line in lines[:50])
    if (headed or _ends_in_numbers(lines)) and not sheets[0].named and not _is_table(miss):
        return "record"
    if miss:
        raise InputError(
            f"{path}: not recognised. It comes nearest to {miss.layout.title}: {miss.lack}"
        )
    raise InputError(
        f"{path}: not recognised. It is no platform, site or record, and has no header that names "
        "a column of a hazard curve, sea states, soil layers, a scatter table or capacities"
        f"{first_row(sheets)}. A table's columns can be named, as --column hmax=2"
    )


def _table_kind(sheet: Sheet) -> str | None:
    def fits(layout: Layout) -> bool:
        # A row of a hazard table that holds "Hs" and numbers looks like a matrix's header.
        if layout is SCATTER and (matrix := find_header(sheet, SCATTER)):
            curve = find_header(sheet, HAZARD)
            return not (holds(across([sheet]), HAZARD) or (curve and curve.number < matrix.number))
        return holds_curve([sheet]) if layout is HAZARD else holds([sheet], layout)

    if not holds([sheet], SEA_STATES) and is_export([sheet]):
        return "hazard"
    return next((kind for kind, layout in LAYOUTS.items() if fits(layout)), None)


def _nearest(sheets: list[Sheet]) -> Miss | None:
    turned = across(sheets)
    if turned and not sheets[0].named and (miss := nearest_miss(turned, [HAZARD])):
        return miss
    # Of kinds that come equally near, the first is named.
    return nearest_miss(sheets, [HAZARD, SEA_STATES, SOIL, SCATTER, CAPACITIES])


def _is_table(miss: Miss | None) -> bool:
    """Return whether a header names a column that no record has."""
    return miss is not None and miss.whole_row and bool(miss.keys - RECORD_KEYS)


def _ends_in_numbers(lines: list[str]) -> bool:
    last = [line for line in lines[-200:] if line.strip(" \t,;")][-20:]
    numeric = re.compile(r"""(?:[-+.,;|"\s]*\d(?:[eEdD][-+]?\d)?)+[.,;|"\s]*""")
    dated = re.compile(r"\d[-+]\d+-\d")
    return len(last) == 20 and all(
        numeric.fullmatch(r[:300]) and not dated.search(r) for r in last[:10]
    )
