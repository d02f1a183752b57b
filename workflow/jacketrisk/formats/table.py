"""The one reader of tables: CSV, other delimited text and xlsx, as people save them."""

import re
from array import array
from collections.abc import Mapping
from itertools import chain, islice
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.headers import Header, filled, find_header, joined, nearest_miss
from jacketrisk.formats.headings import SHARE, Column, Layout, plain
from jacketrisk.formats.sheets import SPACES, Sheet, read_sheets

TOTALS, STATISTICS = (
    {"total", "totals", "sum", "all"},
    {"mean", "average", "median", "std", "stdev"},
)
OTHER = Column("", SHARE)
MOST_REMARKS = 200


def read_table(
    path: Path,
    layout: Layout,
    sheet: str | None = None,
    column_names: Mapping[str, str] | None = None,
) -> Table:
    """Read the table of this layout that a file holds."""
    return table_in(read_sheets(path, sheet, column_names), layout, path)


def holds(sheets: list[Sheet], layout: Layout) -> bool:
    """Return whether any sheet has the header of this layout."""
    return any(find_header(sheet, layout) for sheet in sheets)


def table_in(sheets: list[Sheet], layout: Layout, path: Path) -> Table:
    """Return the one table of this layout among a file's sheets."""
    headers = [header for sheet in sheets if (header := find_header(sheet, layout))]
    if not headers:
        miss = nearest_miss(sheets, [layout])
        ending = f". {miss.lack[0].upper()}{miss.lack[1:]}" if miss else first_row(sheets)
        raise InputError(f"{path}: no header row with {layout.described}{ending}")
    if len(headers) > 1:
        names = " and ".join(h.sheet.label.removeprefix(f"{path}, ") for h in headers[:5])
        raise InputError(f"{path}: {names} each hold such a table; choose one with 'sheet'")
    return _body(headers[0], layout)


def first_row(sheets: list[Sheet]) -> str:
    """Return the end of a message, that says how a file starts."""
    rows = (row for s in sheets for row in s.lines or map(", ".join, s.cells or []))
    first = next((row for row in rows if row.strip(" ,")), None)
    return f"; the file starts with {first[:60]!r}" if first else "; the file is empty"


def _keyed(header: Header, layout: Layout) -> dict[str, tuple[int, str]]:
    """Return the index and unit of each column by key. One that the user names comes first."""
    keyed: dict[str, tuple[int, str]] = {}
    for key, index, unit in sorted(header.columns, key=lambda c: c[1] not in header.named):
        if key not in keyed:
            keyed[key] = index, unit
        elif index not in header.named and layout.columns.get(key, OTHER).repeats:
            keyed[f"{key}#{index + 1}"] = index, unit
        elif index in header.named or keyed[key][0] not in header.named:
            first = keyed[key][0]
            both = f"{header.headings[first]!r} and {header.headings[index]!r}"
            called = layout.columns.get(key, OTHER).called or key
            raise InputError(
                f"{header.sheet.where(header.number)}: {both} name one column; keep one, or "
                f"choose, as in 'column_names: {{{called}: {first + 1}}}'"
            )
    return keyed


def _body(header: Header, layout: Layout) -> Table:
    sheet, width = header.sheet, len(header.headings)
    keyed = _keyed(header, layout)
    indices = {key: index for key, (index, _) in keyed.items()}
    kinds = {key: layout.columns.get(key.partition("#")[0], OTHER) for key in indices}
    rows = filled(sheet.rows(header.separator, header.number))
    first = list(islice(rows, 1))
    below = _units_row(first[0][1], header, indices, kinds) if first else None
    units = _units(header, keyed, kinds, below or {})

    cells: list[str] = []
    numbers, used = array("q"), list(indices.values())
    remarks = [cell for _, row in first for cell in row]
    written = header.written or header.headings
    repeats = {name.lower() for name in written[:1] if name}
    summary = re.compile(layout.summaries) if layout.summaries else None
    short: list[int] = []
    whole = 0
    for number, row in chain(first if below is None else [], rows):
        start = row[0].strip()
        if start[:1] == "#" and not start.startswith(("#N", "#DIV", "#VALUE", "#REF", "##")):
            # A comment, but not a spreadsheet's error value.
            remarks += [" ".join(row)] * (len(remarks) < MOST_REMARKS)
            continue
        if (start := start.lower()) in TOTALS or (summary and summary.fullmatch(plain(start))):
            continue
        if start in STATISTICS:
            raise InputError(f"{sheet.where(number)}: a row named '{start}' is not data; remove it")
        if start in repeats and layout.match([c.strip() for c in row]) == layout.match(written):
            continue
        if len(row) == width:
            whole = number
        elif header.separator == SPACES and max(used) < len(joined(row)) < width:
            row = joined(row)
            short += [] if _may_lack(layout, written[len(row) :]) else [number]
        else:
            row = _fitted(row, header, number)
        cells += [row[index] for index in used]
        numbers.append(number)
    if not numbers:
        raise InputError(f"{sheet.where(header.number)}: no rows under this header")
    _require_aligned(header, short, whole)
    return Table(
        sheet=sheet,
        separator=header.separator,
        title=header.title,
        numbers=numbers,
        cells={key: cells[at :: len(used)] for at, key in enumerate(indices)},
        headings={key: header.headings[index] for key, index in indices.items()},
        units=units,
        kinds=kinds,
        unused=[name for i, name in enumerate(written) if name and i not in used],
        written={key: written[index] for key, index in indices.items()},
        indices=indices,
        named=frozenset(key for key, index in indices.items() if index in header.named),
        under=below or {},
        remarks=remarks,
    )


def _may_lack(layout: Layout, headings: list[str]) -> bool:
    return all(layout.may_lack and re.fullmatch(layout.may_lack, h, re.I) for h in headings)


def _require_aligned(header: Header, short: list[int], whole: int) -> None:
    """Refuse a short row unless its cells stand under those of a whole one, so that none moved."""
    lines = header.sheet.lines or []

    def ends(number: int) -> list[int]:
        return [word.end() for word in re.finditer(r"\S+", lines[number - 1])]

    # Single spaces show no columns: equal widths would line up by chance.
    model = ends(whole) if short and whole and "  " in lines[whole - 1].strip() else []
    for number in short:
        if (own := ends(number)) != model[: len(own)]:
            where = header.sheet.where(number)
            raise InputError(f"{where}: {len(own)} cells under a header of {len(header.headings)}")


def _fitted(row: list[str], header: Header, number: int) -> list[str]:
    """Return a row at the header's width, if that shifts and loses nothing."""
    width = len(header.headings)
    if header.separator == SPACES:
        if len(words := joined(row)) == width:
            return words
    elif header.sheet.cells is not None or not "".join(row[width:]).strip():
        return row + [""] * (width - len(row))
    hint = "; decimal commas need semicolons or tabs between the cells"
    raise InputError(
        f"{header.sheet.where(number)}: {len(row)} cells under a header of {width}"
        + (hint if header.separator == "," else "")
    )


def _units_row(
    row: list[str], header: Header, indices: dict[str, int], kinds: dict[str, Column]
) -> dict[str, str] | None:
    """Return each column's cell in the row under the header, or None if that row holds data."""
    if row[0].lstrip().startswith("#") and len(row) != len(header.headings):
        return None
    if header.separator == SPACES and len(row) > len(header.headings):
        row = joined(row)
    cells = {key: "".join(row[index : index + 1]) for key, index in indices.items()}
    found = {key: kinds[key].bare(cell) for key, cell in cells.items()}
    for key, unit in found.items():
        known = unit in (kinds[key].units or {}) and unit != "1"
        if not known and re.match(r"(?!1_[a-z])(\d|.*_\d)", unit):
            return None
    named = any(unit in (kinds[key].units or {}) for key, unit in found.items())
    remarked = any(unit != plain(cells[key]) for key, unit in found.items())
    marked = all(re.fullmatch(r"-?|[(\[].*[)\]]", cell.strip()) for cell in row)
    return cells if named or remarked or marked else None


def _units(
    header: Header,
    keyed: dict[str, tuple[int, str]],
    kinds: dict[str, Column],
    below: dict[str, str],
) -> dict[str, str]:
    units = {}
    for key, (index, above) in keyed.items():
        known, where = kinds[key].units, header.sheet.where(header.number)
        stated = [unit for unit in (above, kinds[key].bare(below.get(key, ""))) if unit]
        for unit in stated if known is not None else []:
            if unit not in (known or {}):
                raise InputError(
                    f"{where}: {header.headings[index]!r}: '{unit}' is not a "
                    f"unit of this column ({', '.join(known or ['it has none'])})"
                )
        if known and len({known[unit] for unit in stated}) > 1:
            raise InputError(f"{where}: {header.headings[index]!r} has '{stated[1]}' under it")
        units[key] = stated[0] if stated else ""
    return units
