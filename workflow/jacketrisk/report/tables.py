"""Stored tables as the report shows them: headings in words, with units."""

from typing import Any

from jacketrisk.report.words import capital, dotted, heading, named, number, words
from jacketrisk.storage.tables import FORMULA_STARTS, TEXT_COLUMNS
from jacketrisk.studies.account import MET, Table
from jacketrisk.studies.finished import Finished

MOST_ROWS = 40
TRUTHS = {"True": True, "False": False, "": None}
KEY_COLUMNS = ("quantity", "variable", "limit_state")  # their cells may be keys themselves


def stored_table(study: Finished, name: str) -> Table:
    """Return the first rows of one of a study's CSV tables, without its empty columns."""
    rows = study.tables[name]
    keys = [key for key in rows[0] if any(row[key] for row in rows[:MOST_ROWS])]
    count = f"The first {MOST_ROWS} of {len(rows):,} rows are from" if rows[MOST_ROWS:] else "From"
    return Table(
        words()["tables"].get(name, capital(name.replace("_", " "))),
        [heading(key) for key in keys],
        [[_cell(key, row[key] or "") for key in keys] for row in rows[:MOST_ROWS]],
        f"{count} {study.name}/tables/{name}.csv.",
    )


def unguarded(cell: str) -> str:
    """Return a name without the quote that guards one such as "-A1" against spreadsheets."""
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(FORMULA_STARTS) else cell


def _cell(key: str, cell: str) -> str:
    if key in (*TEXT_COLUMNS, "sequence"):
        return unguarded(cell)
    if key.endswith("passes") and cell in TRUTHS:
        return MET[TRUTHS[cell]]
    if cell in ("True", "False"):
        return "yes" if TRUTHS[cell] else "no"
    if key in KEY_COLUMNS:
        return cell if " " in cell else heading(cell)
    if key == "result":
        return dotted(cell)
    try:
        value = float(cell) * named(key)[2]
    except ValueError:
        return unguarded(cell)
    return cell if cell == f"{value:.0f}" else number(value)


def import_check(study: Finished) -> list[Table]:
    """Return the figures of an imported model that can be held against its own program's."""
    found = []
    for each in study.context.import_check:
        columns = map(_aligned, zip(*each["rows"], strict=True))
        rows = [list(row) for row in zip(*columns, strict=True)]
        found.append(Table(each["title"], each["columns"], rows))
    return found


def _aligned(column: tuple[Any, ...]) -> list[str]:
    """These were rounded when they were stored, and every digit is there to be compared."""
    digits = max((len(f"{c}".partition(".")[2]) for c in column if isinstance(c, float)), default=0)
    return [c if isinstance(c, str) else "" if c is None else f"{c:,.{digits}f}" for c in column]


def cross_check(study: Finished) -> Table | None:
    """Return the results that both engines gave."""
    rows = [
        [
            capital(each["name"]),
            number(each["numba"]),
            "failed" if each["opensees"] is None else number(each["opensees"]),
            "" if each["difference"] is None else f"{each['difference']:.2%}",
            f"{each['limit']:.1%}",
        ]
        for each in (study.summary.get("cross_check") or {}).get("repeated", [])
    ]
    columns = ["Result, in SI units or g", "Compiled engine", "OpenSees", "Difference", "Limit"]
    return Table("Cross-check on OpenSees", columns, rows) if rows else None
