"""Find the row that names a table's columns, or say what the nearest row lacks."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from jacketrisk.config.base import nearest
from jacketrisk.errors import InputError
from jacketrisk.formats.headings import BRACKETS, Layout, plain
from jacketrisk.formats.sheets import SPACES, Row, Sheet

HEADER_ROWS = 200
MAX_COLUMNS = 1000
WORD = re.compile(r"\W*[^\W\d]")
# In a file that spaces part, these belong to the word before them.
TRAILING_WORD = re.compile(r"\d\d?:\d\d.*|[AP]M|[(\[].*[)\]]", re.IGNORECASE)
ISO_DATE = re.compile(r"\s*\d{4}-\d\d-\d\d")
NUMBER = re.compile(r"\s*[-+]?[.,]?\d")


@dataclass(frozen=True)
class Header:
    """The row that names a table's columns. `columns` holds each one's key, index and unit.

    named: the indices of the columns that the user has named. `written` has the file's own
    headings, which are empty if it has no header.
    """

    sheet: Sheet
    separator: str
    number: int
    headings: list[str]
    columns: list[tuple[str, int, str]]
    title: str
    written: list[str] = field(default_factory=list)
    named: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Miss:
    """The kind of table that a file comes nearest to, its columns there, and what it lacks.

    whole_row: whether that row is as wide as those under it, as a header is and a title is not.
    """

    layout: Layout
    keys: set[str]
    lack: str
    whole_row: bool


def column_names(given: Sequence[str] | Mapping[str, str | int] | None) -> dict[str, str]:
    """Return the user's names of columns, from a mapping or from words such as "hs=Height"."""
    if isinstance(given, Mapping):
        return {name: str(heading) for name, heading in given.items()}
    pairs = [[part.strip() for part in word.split("=", 1)] for word in given or []]
    for pair in pairs:
        if len(pair) < 2 or not all(pair):
            raise InputError(f"'{'='.join(pair)}' names no column; write NAME=HEADING, or NAME=3")
    return {pair[0]: pair[1] for pair in pairs}


def filled(rows: Iterator[Row]) -> Iterator[Row]:
    """Leave out the empty rows."""
    return (row for row in rows if "".join(row[1]).strip())


def top_rows(sheet: Sheet, separator: str) -> list[Row]:
    """Return the rows among which a header is looked for."""
    rows: list[Row] = []
    with suppress(InputError):  # a stray quote matters only to the right separator
        rows += islice(filled(sheet.rows(separator)), HEADER_ROWS)
    return rows


def joined(words: list[str]) -> list[str]:
    """Return a space-separated row's cells: a unit or a time of day joins the word before it."""
    cells: list[str] = []
    for word in words:
        if cells and TRAILING_WORD.fullmatch(word):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def find_header(sheet: Sheet, layout: Layout) -> Header | None:
    """Return the row, cut in any way, that names most columns. A title may name a few too."""
    whole = (found for found in _candidates(sheet, layout) if not layout.lacking(found[1].columns))
    return max(whole, key=lambda found: found[0], default=(None, None))[1]


def _candidates(sheet: Sheet, layout: Layout) -> Iterator[tuple[tuple[int, ...], Header]]:
    """Yield each row that names a column, with its rank."""
    for separator in sheet.separators:
        rows = top_rows(sheet, separator)
        for at, number, written in _worded(sheet, separator, rows):
            after = rows[min(at + 3, len(rows) - 1)][1]
            if (named := _renamed(sheet.named, written, layout)) is None:
                continue
            headings = [named.get(index, heading) for index, heading in enumerate(written)]
            if not headings[0] and ISO_DATE.match(after[0]):
                headings[0] = "time"  # pandas writes its index without a heading
            columns = layout.found_in(headings)
            if columns and named.keys() <= {index for _, index, _ in columns}:
                title = sheet.title + "\n".join(",".join(above) for _, above in rows[:at])
                as_wide = len(headings) == len(joined(after) if separator == SPACES else after)
                # Columns that are named by number fit any row, so the last before the data wins.
                last = at if named and not layout.found_in(written) else 0
                rank = as_wide, len({key for key, *_ in columns}), separator != SPACES, last
                own = frozenset(named)
                yield rank, Header(sheet, separator, number, headings, columns, title, written, own)


def _worded(sheet: Sheet, separator: str, rows: list[Row]) -> Iterator[tuple[int, int, list[str]]]:
    """Yield the place, line and headings of each row that could be a header."""
    if sheet.named and rows and all(NUMBER.match(c) or not c for c in rows[0][1]):
        cells = joined(rows[0][1]) if separator == SPACES else rows[0][1]
        yield 0, rows[0][0] - 1, [""] * len(cells[:MAX_COLUMNS])
        return
    for at, (number, cells) in enumerate(rows):
        cells = cells[:MAX_COLUMNS]
        if not any(WORD.match(cell[:100]) for cell in cells):
            continue
        if _by_number(sheet.named) and _is_data(cells):
            return
        if separator != SPACES or sheet.lines is None:
            yield at, number, [cell.strip() for cell in cells]
        else:
            yield at, number, joined(cells[1:] if cells[0] in "#%" else cells) or [""]
            yield at, number, re.split(r"\s{2,}", sheet.lines[number - 1][:10_000].strip("#% \t"))
        if _by_number(sheet.named) and at + 1 < len(rows) and _is_data(rows[at + 1][1]):
            return


def _by_number(named: Mapping[str, str]) -> bool:
    return bool(named) and all(heading.isdecimal() for heading in named.values())


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 1 and 2 * sum(bool(NUMBER.match(cell)) for cell in cells) > len(cells)


def _index(wanted: str, written: list[str]) -> int | None:
    """Return the column with this heading, with or without its brackets, or else this number."""
    if wanted.isdecimal() and wanted.isascii():
        return int(wanted[:9]) - 1 if 0 < int(wanted[:9]) <= len(written) else None
    for spelt in (str.strip, plain, lambda heading: plain(BRACKETS.sub(" ", heading[:200]))):
        if found := [at for at, heading in enumerate(written) if spelt(heading) == spelt(wanted)]:
            return found[0] if spelt(wanted) else None
    return None


def _renamed(named: Mapping[str, str], written: list[str], layout: Layout) -> dict[int, str] | None:
    """Return the user's name for each column, with the file's unit if the name has none."""
    renamed = {}
    for name, wanted in named.items():
        found = layout.found_in([name])
        if (index := _index(wanted, written)) is None or index in renamed or not found:
            return None
        column, heading = layout.columns.get(found[0][0]), written[index]
        if column and column.units and not found[0][2]:
            remarks = [column.bare("".join(groups)) for groups in BRACKETS.findall(heading[:200])]
            ending = [u for u in column.units if plain(heading).endswith(f"_{u}") and u != "1"]
            known = [unit for unit in remarks if unit in column.units] or sorted(ending, key=len)
            name += "".join(f" ({unit})" for unit in (known or remarks)[-1:] if unit)
        renamed[index] = name
    return renamed


def nearest_miss(sheets: list[Sheet], layouts: Sequence[Layout]) -> Miss | None:
    """Return the layout whose header some row comes nearest to, if any names a column."""
    _require_named(sheets, layouts)
    best, rank = None, (0, 0, 0)
    for layout in layouts:
        needed = set[str]().union(*layout.needs)
        for (as_wide, *_), header in (c for s in sheets for c in _candidates(s, layout)):
            keys = {key for key, *_ in header.columns if key in layout.columns}
            gaps = layout.lacking(header.columns)
            if gaps and keys & needed and (own := (as_wide, len(keys), -len(gaps[0]))) > rank:
                best, rank = Miss(layout, keys, _lack(header, layout, gaps), bool(as_wide)), own
    return best


def _lack(header: Header, layout: Layout, gaps: list[set[str]]) -> str:
    def called(key: str) -> str:
        return layout.columns[key].called or key

    options = [[called(key) for key in layout.columns if key in gap] for gap in gaps]
    options = [names for names in options if names] or [["each class"]]
    either = dict.fromkeys(" and ".join(f"'{name}'" for name in names) for names in options)
    own = [header.written[i] or header.headings[i] for _, i, _ in header.columns[:6]]
    has = ", ".join(repr(heading[:40]) for heading in own)
    place = header.sheet.where(header.number).rpartition(", ")[2]
    return (
        f"{place} has {has}, but no column for {' or '.join(list(either)[:3])}. If it is there "
        f"under another heading, name it: --column {options[0][0]}=HEADING, or "
        f"'column_names: {{{options[0][0]}: HEADING}}' beside 'file'"
    )


def _require_named(sheets: list[Sheet], layouts: Sequence[Layout]) -> None:
    """Refuse a name of the user's that is no quantity, or that points to no column."""
    for name, wanted in (sheets[0].named if sheets else {}).items():
        label = sheets[0].label
        if not any(layout.found_in([name]) for layout in layouts):
            known = [c.called or key for layout in layouts for key, c in layout.columns.items()]
            raise InputError(f"{label}: '{name}' is no column's name; {nearest(name, known)}")
        rows = [
            written
            for sheet in sheets
            for separator in sheet.separators
            for *_, written in _worded(sheet, separator, top_rows(sheet, separator))
        ]
        if all(_index(wanted, written) is None for written in rows):
            seen = [heading[:60] for written in rows for heading in written if heading][:2000]
            hint = "" if wanted.isdecimal() else f"; {nearest(wanted, seen)}"
            raise InputError(f"{label}: it has no column '{wanted}' to take as '{name}'{hint}")
