"""Read a scatter table, as a list of cells or as a matrix. A study never rescales it."""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from jacketrisk.config.site_files import ScatterOptions
from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.headings import DEGREES, LENGTH, SHARE, Column, Layout, plain
from jacketrisk.formats.sea_states import HS, HS_NAMES, TP, TZ, TZ_OVER_TP
from jacketrisk.physics import Array

COMPASS = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw".split()  # noqa: SIM905
_VALUE = r"\d{1,9}(?:[.,]\d+)?(?:e[-+]?\d\d?)?"
# "2", "2-3", "(2, 3]" or "<1". Its own total may follow, as in "2-3 | 14.5%".
CLASS = (
    rf"[(\[]?(<=? ?|-)?({_VALUE})(?: ?(?:-|\u2013|to|, ) ?({_VALUE}))?[)\]]? ?(?:s|m|deg|°)?"
    rf"(?: ?\| ?{_VALUE} ?%?)?"
)
SUMMARIES = (
    r"((row|column|grand|sub)_?)?(totals?|sums?|all|omni\w*|marginal|cum\w*|\u03c3)(_\w+)?"
    r"|mean|average|min(imum)?|max(imum)?"
)
ACROSS = {"heading": "heading(?:_deg)?", "direction": "dir(?:ection)?", "tz": "tz", "tp": "tp"}
SCATTER = Layout(
    "the columns 'hs' and 'probability', or 'hs' and then a row of headings or periods",
    {
        "hs": replace(HS, repeats=False),
        "corner": Column(rf"({HS_NAMES})_(\w+_)?({'|'.join(ACROSS.values())})(_\w+)?", called="hs"),
        "heading": Column("heading", DEGREES),
        "direction": Column("(wave_|mean_)?dir(ection)?(_from)?|from|mwd|sector"),
        "tz": replace(TZ, repeats=False),
        "tp": replace(TP, repeats=False),
        "probability": Column(
            "prob(ability)?(_of_occurrence)?|p|share|occurrences?|count|percent(age)?|fraction",
            SHARE,
        ),
    },
    ({"hs", "probability"}, {"hs", "*"}, {"corner", "*"}),
    f"{CLASS}|{'|'.join(COMPASS)}",
    "a scatter table",
    SUMMARIES,
)
# A table that adds up to more than this holds percentages or counts.
LARGEST_SUM = 1.5


def scatter_cells(table: Table, options: ScatterOptions | None) -> list[tuple[int, dict[str, Any]]]:
    """Return the line and the keys of each sea state that occurs.

    Without options, only the wave heights and probabilities have meaning, and percentages or
    counts are divided by their sum.
    """
    key = "hs" if "hs" in table else "corner"
    table = _without_totals(table, key)
    directed = options is not None
    options = options or ScatterOptions(columns="heading", total=unstated_total(table))
    if _in_percent(table, key) and options.total is None:
        options = options.model_copy(update={"total": 100.0})
    hs = _classes(table, key) * _length_unit(table, key)
    if "probability" in table:
        across = {name: _classes(table, name) for name in ACROSS if name in table}
        columns = [(_shares(table, "probability", options), across)]
    else:
        name = _across(table, key, options)
        columns = [
            (_shares(table, heading, options), {name: np.full(len(table), _middle(heading, name))})
            for heading in table.cells
            if heading not in SCATTER.columns
        ]
    cells = []
    for shares, across in columns:
        headings = _headings(table, across, options) if directed else np.zeros(len(table))
        periods = across.get("tz", TZ_OVER_TP * across["tp"] if "tp" in across else None)
        for row in np.flatnonzero(shares > 0).tolist():
            cell = {"hs_m": hs[row], "heading_deg": headings[row], "probability": shares[row]}
            cell |= {} if periods is None else {"tz_s": periods[row]}
            cells.append((table.numbers[row], {name: float(v) for name, v in cell.items()}))
    if not 0 < (total := sum(cell["probability"] for _, cell in cells)) <= LARGEST_SUM:
        raise InputError(
            f"{table.sheet.label}: its probabilities add up to {total:g}; for percentages or "
            "counts give 'total', the sum that stands for a whole year"
        )
    return sorted(cells, key=lambda cell: list(cell[1].values()))


def unstated_total(table: Table) -> float | None:
    """Return the sum of a table's cells, if they are percentages or counts that do not say so."""
    key = "hs" if "hs" in table else "corner"
    table = _without_totals(table, key)
    with np.errstate(over="ignore"):
        total = sum(_shares(table, own, ScatterOptions()).sum() for own in _share_keys(table))
    stated = any(table.units[own] or "%" in "".join(table.cells[own]) for own in _share_keys(table))
    unsaid = not (stated or _in_percent(table, key))
    return float(total) if unsaid and LARGEST_SUM < total < np.inf else None


def _share_keys(table: Table) -> list[str]:
    classes = [heading for heading in table.cells if heading not in SCATTER.columns]
    return ["probability"] if "probability" in table else classes


def _in_percent(table: Table, key: str) -> bool:
    """Return whether a matrix's cells are bare numbers that add up to its totals in percent."""
    keys = _share_keys(table)
    totals = [re.search(rf"\| ?({_VALUE}) ?%", label) for label in table.cells[key]]
    if "probability" in table or any("%" in "".join(table.cells[own]) for own in keys):
        return False
    stated = sum(float(found[1].replace(",", ".")) for found in totals if found)
    cells = sum(np.nansum(table.values(own, gaps=True)) for own in keys)
    return "%" in table.headings[key] or bool(stated and abs(cells - stated) < 0.05 * stated)


def _without_totals(table: Table, key: str) -> Table:
    """Leave out a last row that has no label and holds the sums of the others."""
    if len(table) < 2 or table.cells[key][-1].strip():
        return table
    values = np.nan_to_num([table.values(own, gaps=True) for own in _share_keys(table)])
    if not np.allclose(values[:, :-1].sum(axis=1), values[:, -1], atol=0.01 * abs(values).max()):
        return table
    cells = {own: column[:-1] for own, column in table.cells.items()}
    return replace(table, numbers=table.numbers[:-1], cells=cells)


def _length_unit(table: Table, key: str) -> float:
    words = [table.units[key]] if key == "hs" else plain(table.headings[key]).split("_")
    return next((LENGTH[word] for word in words if word in LENGTH), 1.0)


def _middle(text: str, name: str) -> float:
    """Return the middle of a class such as "2-3", a bearing such as "NE", or NaN."""
    text = text.strip().lower()
    if name == "direction" and text in COMPASS:
        return 22.5 * COMPASS.index(text)
    if not (found := re.fullmatch(CLASS, text)):
        return np.nan
    low, high = (float(part.replace(",", ".")) for part in (found[2], found[3] or found[2]))
    if found[1] == "-":
        low, high = -low, high if found[3] else -low
    elif found[1]:
        low = 0.0
    if high < low:  # only a sector can pass through north
        return (low + high + 360) / 2 % 360 if name in ("heading", "direction") else np.nan
    return (low + high) / 2


def _classes(table: Table, key: str) -> Array:
    values = np.array([_middle(cell, key) for cell in table.cells[key]])
    table.require(key, ~np.isnan(values), "is neither a number nor a class such as 2-3")
    return values


def _shares(table: Table, key: str, options: ScatterOptions) -> Array:
    shares = np.nan_to_num(table.values(key, gaps=key != "probability"))
    table.require(key, shares >= 0, "is negative")
    if options.total and (table.units[key] or "%" in "".join(table.cells[key])):
        raise InputError(f"{table.sheet.label}: the table states its unit, so leave 'total' out")
    percent = plain(table.headings[key]).startswith("percent") and not table.units[key]
    percent &= "%" not in "".join(table.cells[key])
    return shares / (options.total or (100 if percent else 1))


def _across(table: Table, key: str, options: ScatterOptions) -> str:
    """Return what the columns of a matrix stand for."""
    corner = plain(table.headings[key])
    named = [name for name, word in ACROSS.items() if re.search(f"_{word}(_|$)", corner)]
    classes = [heading for heading in table.cells if heading not in SCATTER.columns]
    if any(heading.lower() in COMPASS for heading in classes):
        named = ["direction"]
    if not (name := named[0] if named else options.columns):
        raise InputError(
            f"{table.sheet.label}: do its columns hold headings or periods? Give 'columns', or "
            "write the corner as Hs/heading, Hs/Tz or Hs/Tp"
        )
    stray = [h for h in table.unused if not re.fullmatch(f"{SUMMARIES}|percent", plain(h))]
    if stray := stray + [heading for heading in classes if np.isnan(_middle(heading, name))]:
        raise InputError(f"{table.sheet.label}: the column {stray[0]!r} is not a class of {name}")
    return name


def _headings(table: Table, across: dict[str, Array], options: ScatterOptions) -> Array:
    label, given = table.sheet.label, across.get("heading", across.get("direction"))
    if (given is None) == (options.heading_deg is None):
        raise InputError(
            f"{label}: give 'heading_deg' if, and only if, the table has no directions"
        )
    if given is None:
        return np.full(len(table), options.heading_deg)
    if options.north_deg is not None:
        return np.asarray((options.north_deg - given - 180) % 360)
    if "heading" not in across:
        raise InputError(
            f"{label}: if its directions are bearings that waves come from, give 'north_deg'; if "
            "they are headings of travel, anticlockwise from +x, call them 'heading'"
        )
    return given
