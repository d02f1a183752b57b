"""A table's cells, as text or as numbers in SI units."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import Column
from jacketrisk.formats.sheets import Sheet
from jacketrisk.physics import Array

BLANKS = {"", "-", "--", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none", "mm"}
NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?")
LONGEST_NUMBER = 60
SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '\u2019\u202f\u2009](?=\d{3}(?!\d))")
# By the mark that would part the thousands.
GROUPED = {m: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{m}\d{{3}})+(\{d}\d*)?") for m, d in (",.", ".,")}


@dataclass(frozen=True)
class Table:
    """The columns that a layout asked for, by key. `numbers` holds each row's line.

    headings: as the user has named them, if so; `written` has the file's own.
    indices: each column's place, from 0. Further columns of a key are "key#N", N from 1.
    under: each column's cell in the row of units.
    remarks: the comments among the rows, and the words in the first row.
    """

    sheet: Sheet
    separator: str
    title: str
    numbers: Sequence[int]
    cells: dict[str, list[str]]
    headings: dict[str, str]
    units: dict[str, str]
    kinds: dict[str, Column]
    unused: list[str]
    written: dict[str, str] = field(default_factory=dict)
    indices: dict[str, int] = field(default_factory=dict)
    named: frozenset[str] = frozenset()
    under: dict[str, str] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)

    def __contains__(self, key: str) -> bool:
        return key in self.cells

    def __len__(self) -> int:
        return len(self.numbers)

    def where(self, row: int) -> str:
        """Return the file and line of a row."""
        return self.sheet.where(self.numbers[row])

    def error(self, key: str, row: int, cause: str) -> InputError:
        """Return the error for a cell, whose text the cause follows."""
        text = self.cells[key][row].strip()[:40]
        heading = self.written.get(key) or self.headings[key]
        return InputError(f"{self.where(row)}: {heading!r}: {text!r} {cause}")

    def rivals(self, key: str) -> list[str]:
        """Return the keys of all the columns that hold one quantity, from left to right."""
        keys = [own for own in self.cells if own.partition("#")[0] == key]
        return sorted(keys, key=lambda own: self.indices.get(own, 0))

    def require(self, key: str, valid: ArrayLike, cause: str) -> None:
        """Refuse the first cell of a column that is not valid."""
        if not np.all(valid):
            raise self.error(key, int(np.argmin(valid)), cause)

    def text(self, key: str) -> list[str]:
        """Return a column's cells without the spaces around them."""
        return [cell.strip() for cell in self.cells[key]]

    def values(self, key: str, gaps: bool = False, as_written: bool = False) -> Array:
        """Return a column's numbers in SI units. With `gaps`, an empty cell is NaN."""
        cells, values = self.cells[key], None
        factor = 1.0 if as_written else (self.kinds[key].units or {}).get(self.units[key], 1.0)
        if not self._has_commas and "_" not in "".join(cells):
            with suppress(ValueError), np.errstate(over="ignore"):
                values = np.array(cells, float) * factor
        if values is None:
            known = {cell: self._value(key, cell, factor) for cell in dict.fromkeys(cells)}
            values = np.array([known[cell] for cell in cells])
        self.require(key, ~np.isinf(values), "is not a finite number")
        if not gaps:
            self.require(key, ~np.isnan(values), "is no value, but a number is needed")
        return values

    @cached_property
    def _numeric(self) -> list[list[str]]:
        return [cells for key, cells in self.cells.items() if self.kinds[key].units is not None]

    @cached_property
    def _has_commas(self) -> bool:
        return any("," in "".join(cells) for cells in self._numeric)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The mark that the table's numbers show it to use; None if 1,234 could be either."""
        if not self._has_commas:
            return "."
        cells = {cell.strip(" %") for column in self._numeric for cell in column}
        commas = [cell for cell in cells if re.search(r"\d,\d|^,\d", cell)]
        if not all(GROUPED[","].fullmatch(cell) for cell in commas):
            return ","
        points = any("." in cell for cell in cells)
        if self.separator == ";" and not points:
            return ","
        shown = any("." in cell or cell.count(",") > 1 for cell in commas)
        return "." if shown or (points and self.separator != ";") else None

    def _value(self, key: str, cell: str, factor: float) -> float:
        text = unicodedata.normalize("NFKC", cell).strip().lower().removeprefix("'")
        if text in BLANKS:
            return math.nan
        text = SPACED_THOUSANDS.sub("", text).removesuffix(self.units[key]).strip()
        if text.endswith("%") and "percent" in (self.kinds[key].units or {}):
            text, factor = text[:-1].strip(), 0.01
        mark, cause = self._decimal_mark, "is not a number"
        grouped = GROUPED["."].fullmatch(text)
        if mark == "," and grouped and "," not in text:
            cause = "may hold a thousands mark, as other cells have a decimal comma; rewrite it"
        elif mark is None and "," in text:
            cause = "may hold a decimal comma or a thousands mark; write it without the comma"
        else:
            text = text.replace(".", "") if mark == "," and grouped else text
            text = text.replace(",", "." if mark == "," else "")
            if len(text) < LONGEST_NUMBER and NUMBER.fullmatch(text := text.replace("d", "e")):
                return float(text) * factor
        raise self.error(key, self.cells[key].index(cell), cause)
