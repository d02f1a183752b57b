"""Cut a text file or an xlsx workbook into rows of cells."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from itertools import chain, islice
from pathlib import Path
from typing import Any

from jacketrisk.config.base import nearest
from jacketrisk.errors import InputError
from jacketrisk.formats.text import decode, read_bytes

MAX_TABLE_BYTES = 250_000_000  # also of a workbook once it is unpacked
MAX_WORKBOOK_CELLS = 20_000_000
WORKBOOK_MARK, OLD_WORKBOOK_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SPACES = " "
SEPARATORS = ("\t", ";", "|", ",", SPACES)
END = "\0"  # a line that no text file holds; a quote that is never closed swallows it

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Sheet:
    """The lines of a text file, or the cells of one worksheet. `label` names it in messages.

    named: the user's name for a column -> its heading, or its number from 1.
    turned: whether its rows are the file's columns. `title` then has the text around them.
    """

    label: str
    lines: list[str] | None = None
    cells: list[list[str]] | None = None
    named: Mapping[str, str] = field(default_factory=dict)
    turned: bool = False
    title: str = ""

    @property
    def separators(self) -> tuple[str, ...]:
        """The ways in which its rows might be cut."""
        return SEPARATORS if self.cells is None else ("",)

    def where(self, number: int) -> str:
        """Return the place of a row, for a message."""
        if self.turned:
            return f"{self.label}, column {number}"
        return f"{self.label}, {'line' if self.cells is None else 'row'} {number}"

    def rows(self, separator: str, after: int = 0) -> Iterator[Row]:
        """Yield each row below line `after`, with the number of its last line."""
        if self.lines is None:
            yield from enumerate(islice(self.cells or [], after, None), after + 1)
            return
        lines = islice(self.lines, after, None)
        if separator == SPACES:
            for number, line in enumerate(lines, after + 1):
                yield number, _words(line) if '"' in line else line.split()
            return
        ended = chain((line + "\n" for line in lines), [END])
        reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
        number = after
        try:
            for cells in reader:
                if cells and cells[-1].endswith(END):
                    if cells == [END]:
                        return
                    break
                number = after + reader.line_num
                yield number, cells
        except csv.Error:
            pass
        raise InputError(f"{self.where(number + 1)}: a quote is not closed, or a cell is too long")


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)]


def read_sheets(
    path: Path, sheet: str | None = None, column_names: Mapping[str, str] | None = None
) -> list[Sheet]:
    """Return a text file as one sheet, or a workbook's visible sheets, or the one named."""
    return [replace(one, named=column_names or {}) for one in _sheets(path, sheet)]


def _sheets(path: Path, sheet: str | None) -> list[Sheet]:
    raw = read_bytes(path, MAX_TABLE_BYTES)
    if raw.startswith(OLD_WORKBOOK_MARK):
        raise InputError(f"{path}: an old or locked Excel file; save it as plain xlsx or CSV")
    if not raw.startswith(WORKBOOK_MARK):
        if sheet is not None:
            raise InputError(f"{path}: the sheet '{sheet}' is asked for, but this is no workbook")
        return [Sheet(str(path), lines=decode(path, raw).split("\n"))]
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return _workbook(path, raw, sheet)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        cause = " ".join(str(error).split())[:80]
        raise InputError(f"{path}: not a readable xlsx workbook ({cause})") from None


def _workbook(path: Path, raw: bytes, wanted: str | None) -> list[Sheet]:
    from openpyxl import load_workbook

    parts = zipfile.ZipFile(io.BytesIO(raw)).filelist
    if sum(part.file_size for part in parts) > MAX_TABLE_BYTES:
        raise InputError(f"{path}: unpacks to over the limit of {MAX_TABLE_BYTES / 1e6:g} MB")
    if not any(part.filename.startswith("xl/") for part in parts):
        raise InputError(f"{path}: a zip archive, but no xlsx workbook; unpack it, or save as xlsx")
    book = load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
    if wanted is not None and wanted not in book.sheetnames:
        raise InputError(f"{path}: no sheet '{wanted}'; {nearest(wanted, book.sheetnames)}")
    sheets, count = [], 0
    for page in book.worksheets:
        if page.title == wanted or (wanted is None and page.sheet_state == "visible"):
            page.reset_dimensions()  # some programs write wrong ones
            rows = []
            for row in page.iter_rows():
                if (count := count + len(row) + 1) > MAX_WORKBOOK_CELLS:
                    raise InputError(f"{path}: over the limit of {MAX_WORKBOOK_CELLS:,} cells")
                rows.append([_text(cell) for cell in row])
            sheets.append(Sheet(f"{path}, sheet '{page.title}'", cells=rows))
    return sheets


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime):
        # A time is stored as a fraction of a day, so a whole hour may come back just short.
        return (value + timedelta(seconds=0.5)).isoformat(timespec="seconds")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, int | float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return f"{100 * value:.15g}%"
    return "" if value is None else str(value).replace("\u00a0", " ").replace("\u2212", "-")
