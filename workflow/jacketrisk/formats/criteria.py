"""Turn a table of metocean criteria, with return periods across and parameters down, upright."""

import re
from dataclasses import replace

from jacketrisk.formats.headers import MAX_COLUMNS, top_rows
from jacketrisk.formats.headings import LENGTH, Layout, has_word, plain
from jacketrisk.formats.sheets import SPACES, Sheet

_NUMBER = r"[\d.,][\d.,' ]{0,20}(?:e[-+]?\d+)?%?"
_YEARS = r"[-_ ]?(?:years?|yrs?|y|a)\.?"
_RETURN = r"(?:rp|return period|ari|tr?)"
# "100", "100-year", "RP 100" or "10,000 yr RP"
LEVEL = re.compile(rf"({_RETURN}[ =_]*)?({_NUMBER})({_YEARS})?( ?{_RETURN})?", re.IGNORECASE)
VALUE = re.compile(r"[-+]?[\d.,]+(?:e[-+]?\d+)?|-|n/?a", re.IGNORECASE)
DIGITS = re.compile(r"\d+[.,]?\d*")
THOUSANDS = re.compile(r"^([1-9]\d{0,2}),(000)$")
RETURN_PERIOD = "Return period (years)"


def upright(sheet: Sheet, layout: Layout) -> Sheet | None:
    """Return the sheet with rows for columns, if a row of it runs through a curve's points."""
    for separator in sheet.separators:
        rows = [[cell.strip() for cell in row] for _, row in top_rows(sheet, separator)]
        if separator == SPACES:
            rows = [_labelled(row) for row in rows]
        for at, row in enumerate(rows):
            levels = {i: m for i, c in enumerate(row[:MAX_COLUMNS]) if (m := LEVEL.fullmatch(c))}
            if len(levels) > 1 and (label := _label(row, levels, rows[at - 1 : at], layout)):
                numbers = {i: THOUSANDS.sub(r"\1\2", m[2]) for i, m in levels.items()}
                # Values under a heading that is no number are refused with it, and not dropped.
                below = (enumerate(cells[:MAX_COLUMNS]) for cells in rows[at + 1 :])
                valued = {i for cells in below for i, cell in cells if i and DIGITS.fullmatch(cell)}
                numbers |= {i: "".join(row[i : i + 1]) for i in valued - numbers.keys()}
                return _turned(sheet, rows, at, label, dict(sorted(numbers.items())))
    return None


def _labelled(words: list[str]) -> list[str]:
    """Return a space-separated row with all the words before its values as one cell."""
    count = len(words)
    while count and (VALUE.fullmatch(words[count - 1]) or LEVEL.fullmatch(words[count - 1])):
        count -= 1
    return [" ".join(words[:count]), *words[count:]]


def _label(
    row: list[str], levels: dict[int, re.Match[str]], above: list[list[str]], layout: Layout
) -> str | None:
    """Return what the numbers of a row are, if it is one that a curve is read along."""
    if not (first := min(levels)):
        return None
    if all(found[1] or found[3] or found[4] for found in levels.values()):
        return RETURN_PERIOD
    for text in (_name(row, levels), *row[:first]):
        if layout.found_in([text]):
            return text
    # A heading that spans the columns stands alone above them, or beside those of the labels.
    spanning = [cell for cells in above if not any(cells[first + 1 :]) for cell in cells]
    for text in spanning:
        if {key for key, *_ in layout.found_in([text])} & {"period", "rate", "probability"}:
            return text
    spoken = any(has_word("return_periods?", text) for text in [*row[:first], *spanning])
    return RETURN_PERIOD if spoken else None


def _name(row: list[str], levels: dict[int, str] | dict[int, re.Match[str]]) -> str:
    """Return a row's heading, with its symbol and unit in brackets if they have their own cells."""
    before = [cell for cell in row[: min(levels)] if cell and not cell.isdecimal()]
    after = [cell for cell in row[max(levels) + 1 :] if plain(cell) in LENGTH]
    first, *more = [*before, *after] or [""]
    return " ".join([first, *(f"({cell.strip('()[]')})" for cell in more)])


def _turned(
    sheet: Sheet, rows: list[list[str]], at: int, label: str, levels: dict[int, str]
) -> Sheet:
    def values(row: list[str]) -> list[str]:
        return ["".join(row[index : index + 1]) for index in levels]

    parameters = [row for row in rows[at + 1 :] if any(values(row))]
    title = [",".join(row) for row in rows[: at + 1]]
    title += [",".join(row) for row in rows[at + 1 :] if not any(values(row))]
    cells: list[list[str]] = [[] for _ in range(max(levels) + 1)]
    columns = zip(levels.values(), *map(values, parameters), strict=True)
    for index, column in zip(levels, columns, strict=True):
        cells[index] = list(column)
    cells[0] = [label, *(_name(row, levels) for row in parameters)]
    return replace(sheet, lines=None, cells=cells, turned=True, title="\n".join(title))
