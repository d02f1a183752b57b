"""Read the hazard curves that OpenQuake and the USGS export."""

import json
import re
import unicodedata
from pathlib import Path
from typing import Any

import numpy as np

from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.curves import Curve, finite_points, from_probability, investigation_years
from jacketrisk.formats.headings import Column, Layout
from jacketrisk.formats.sheets import Sheet
from jacketrisk.formats.table import holds, table_in
from jacketrisk.physics import Array

# "poe-0.1", or "SA(1.0)-0.1" as old engines wrote it.
LEVEL = r"(poe|pg[avd]|sa\([\d.]+\))[-~](\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)"
OPENQUAKE = Layout(
    "OpenQuake's 'lon', 'lat' and 'poe-' columns",
    {"lon": Column("lon"), "lat": Column("lat")},
    ({"lon", "lat", "*"},),
    LEVEL,
    "an OpenQuake export",
)
USGS = Layout(
    "the USGS's 'lon' and 'lat' columns, and one for each level",
    {"name": Column("name"), "lon": Column("lon(gitude)?"), "lat": Column("lat(itude)?")},
    ({"lon", "lat", "*"},),
    r"\d+(?:[.,]\d*)?(?:e[-+]?\d\d?)?|[.,]\d+",
    "a USGS export",
)
# "SA1P0", "SA(1.0)" or "1.00 Second Spectral Acceleration"
MEASURE = re.compile(
    r"(?<![a-z])(?:(pg[av])(?![a-z])|(peak ground acc)|sa ?\(?(\d{1,2}[p.]\d{1,3})"
    r"|(?<![\d.])(\d{1,2}\.?\d{0,3}) ?s(?:ec|econd)? (?:spectral|sa\b))",
    re.IGNORECASE,
)


def measure_in(text: str) -> str:
    """Return the measure of shaking that a text names, as "PGA" or "SA(1.0)", if it names one."""
    measures = {
        f"SA({float((m[3] or m[4]).lower().replace('p', '.'))})"
        if m[3] or m[4]
        else (m[1] or "PGA").upper()
        for m in MEASURE.finditer(text)
    }
    return measures.pop() if len(measures) == 1 else ""


def is_export(sheets: list[Sheet]) -> bool:
    """Return whether a file is an export of either program."""
    return _is_answer(sheets) or holds(sheets, OPENQUAKE) or holds(sheets, USGS)


def exported_curve(sheets: list[Sheet], path: Path, years: float | None, site: int) -> Curve:
    """Return one curve of an export, counted from 1."""
    if _is_answer(sheets):
        return _served(path, _answered(path, "\n".join(sheets[0].lines or [])), years, site)
    if holds(sheets, OPENQUAKE):
        return _openquake(table_in(sheets, OPENQUAKE, path), years, site)
    return _usgs(table_in(sheets, USGS, path), path, years, site)


def _is_answer(sheets: list[Sheet]) -> bool:
    """Return whether a file is the JSON that the USGS's hazard service answers with."""
    start = "".join((sheets[0].lines or [])[:5000]).lstrip() if sheets else ""
    return start.startswith("{") and '"response"' in start and '"imt' in start


def _answered(path: Path, text: str) -> list[tuple[str, Array, Array]]:
    """Return the measure, levels [g] and total rates [1/year] of each curve in an answer."""

    def either(block: dict[str, Any], *keys: str) -> Array:
        return np.array(block[next((key for key in keys if key in block), keys[0])], float)

    curves = []
    try:
        response = json.loads(text)["response"]
        for curve in response["hazardCurves"] if isinstance(response, dict) else response:
            about = curve.get("metadata", curve)
            (total,) = (part for part in curve["data"] if part["component"].lower() == "total")
            values = total.get("values", about | total)
            levels = either(values, "xs", "xvalues", "xvals")
            rates = either(values, "ys", "yvalues", "yvals")
            valid = levels.ndim == 1 and levels.shape == rates.shape
            if not (valid and np.isfinite(levels).all() and (rates >= 0).all()):
                raise ValueError("its levels and rates do not pair up")
            imt = about["imt"]["value"] if isinstance(about["imt"], dict) else about["imt"]
            curves.append((measure_in(imt) or str(imt), levels, rates))
    except (
        ValueError,
        KeyError,
        TypeError,
        AttributeError,
        RecursionError,
        OverflowError,
    ) as error:
        cause = f"it has no {error}" if isinstance(error, KeyError) else str(error)[:80]
        raise InputError(
            f"{path}: not a whole answer of the USGS hazard service: {cause}"
        ) from None
    return curves


def _openquake(table: Table, years: float | None, site: int) -> Curve:
    label, warnings = table.sheet.label, list[str]()
    _require_site(label, site, len(table))
    title = unicodedata.normalize("NFKC", table.title)
    time = re.search(r"investigation_time\s*=\s*(\d+(?:\.\d*)?(?:e[-+]?\d+)?)", title, re.I)
    years = investigation_years(table, float(time[1]) if time else None, years)
    columns = {key: m for key in table.cells if (m := re.fullmatch(LEVEL, key, re.IGNORECASE))}
    measures = {found[1].upper() for found in columns.values()}
    if len(measures) > 1:
        raise InputError(f"{label}: it mixes {', '.join(sorted(measures))}; keep one's columns")
    named = re.search(r"imt\s*=\s*['\"]*(\w+(?:\([\d.]+\))?)", title, re.IGNORECASE)
    measure = named[1].upper() if named else measures.pop().replace("POE", "")
    levels = np.array([float(found[2].replace(",", ".")) for found in columns.values()])
    if not np.isfinite(levels).all():
        raise InputError(f"{label}: a level in the header is not a finite number")
    rates = np.array([from_probability(table, key, years)[site - 1] for key in columns])
    points = finite_points(levels, rates, [table.where(site - 1)] * len(levels), warnings)
    sites = [f"{x}, {y}" for x, y in zip(table.text("lon"), table.text("lat"), strict=True)]
    return Curve(label, *points, _unit_of(measure), measure, sites, warnings)


def _require_site(label: str, site: int, count: int) -> None:
    if not 1 <= site <= count:
        raise InputError(f"{label}: site {site} is asked for, but it holds {count}")


def _usgs(table: Table, path: Path, years: float | None, site: int) -> Curve:
    """Read nshmp-haz's curves. The file names no measure, but the program's folders do."""
    label, keys = table.sheet.label, [key for key in table.cells if key not in USGS.columns]
    _require_site(label, site, len(table))
    levels = np.array([float(key.replace(",", ".")) for key in keys])
    if years is None:
        for key in keys:
            table.require(key, table.values(key) >= 0, "is negative")
        rates = np.array([table.values(key)[site - 1] for key in keys])
    else:
        years = investigation_years(table, None, years)
        rates = np.array([from_probability(table, key, years)[site - 1] for key in keys])
    folders = " ".join(path.parts[-3:])
    measure = measure_in(table.title) or measure_in(folders)
    warnings = [
        "The file states no units: its levels are read in g, and its values as "
        + ("rates a year." if years is None else f"probabilities in {years:g} years.")
        + (f" It is taken as {measure}, from its title or path." if measure else "")
    ]
    points = finite_points(levels, rates, [table.where(site - 1)] * len(levels), warnings)
    columns = [table.text(key) for key in ("name", "lon", "lat") if key in table]
    sites = [", ".join(filter(None, cells)) for cells in zip(*columns, strict=True)]
    return Curve(label, *points, _unit_of(measure), measure, sites, warnings)


def _served(
    path: Path, curves: list[tuple[str, Array, Array]], years: float | None, site: int
) -> Curve:
    _require_site(str(path), site, len(curves))
    if years not in (None, 1):
        raise InputError(f"{path}: it gives rates a year, so leave 'years' out")
    (measure, levels, rates), warnings = curves[site - 1], list[str]()
    points = finite_points(levels, rates, [f"{path}, {measure}"] * len(levels), warnings)
    return Curve(str(path), *points, _unit_of(measure), measure, [c[0] for c in curves], warnings)


def _unit_of(measure: str) -> str:
    return "g" if re.match("PGA|SA|AVGSA|$", measure) else measure
