"""Write tables for spreadsheets and for LaTeX."""

import csv
from pathlib import Path
from typing import Any

from jacketrisk.storage.store import replacing, write_text

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
# They hold names, which may look like numbers.
TEXT_COLUMNS = (
    "part",
    "record",
    "joint",
    "member",
    "brace",
    "chord",
    "reason",
    "load_case",
    "sequence",
)
LATEX = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "\n": " ", "\r": " "}
)


def write_tables(tables: dict[str, list[dict[str, Any]]], folder: Path) -> None:
    """Write each named table."""
    for name, rows in tables.items():
        write_csv(folder / f"{name}.csv", rows)
        write_text(folder / f"{name}.tex", latex(rows))


def write_csv(path: Path, rows: list[dict[str, Any]]) -> None:
    """Write rows. A missing value is an empty cell."""
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        columns = _columns(rows)
        writer.writerow(columns)
        writer.writerows([_cell(row.get(key)) for key in columns] for row in rows)


def latex(rows: list[dict[str, Any]]) -> str:
    """Return rows as a table for the longtable and booktabs packages."""
    columns = _columns(rows)

    def line(values: list[Any]) -> str:
        cells = (
            "" if v is None else f"{v:.4g}" if isinstance(v, float) else str(v) for v in values
        )
        # The braces keep a first cell that starts with [ or * from being read as an option.
        return "{}" + " & ".join(cell.translate(LATEX) for cell in cells) + r" \\"

    texts = {key for row in rows for key, value in row.items() if isinstance(value, str)}
    return "\n".join(
        [
            rf"\begin{{longtable}}{{{''.join('l' if key in texts else 'r' for key in columns)}}}",
            r"\toprule",
            line([key.replace("_", " ") for key in columns]),
            r"\midrule\endhead",
            *(line([row.get(key) for key in columns]) for row in rows),
            r"\bottomrule",
            "\\end{longtable}\n",
        ]
    )


def _columns(rows: list[dict[str, Any]]) -> list[str]:
    return list(dict.fromkeys(key for row in rows for key in row)) or ["no_rows"]


def _cell(value: Any) -> Any:
    if isinstance(value, str) and value.startswith(FORMULA_STARTS):
        return f"'{value}"  # a spreadsheet would run it as a formula
    return f"{value:.7g}" if isinstance(value, float) else value
