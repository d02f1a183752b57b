"""Say what a file holds. Its kind is told from its content."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.errors import InputError
from jacketrisk.formats.capacities import CAPACITIES
from jacketrisk.formats.hazards import HAZARD, OPENQUAKE, curve_in
from jacketrisk.formats.records import UNITS_G, is_at2, read_record
from jacketrisk.formats.sacs_cards import is_sacs
from jacketrisk.formats.scatter import SCATTER
from jacketrisk.formats.sea_states import SEA_STATES
from jacketrisk.formats.sheets import Sheet, read_sheets
from jacketrisk.formats.soil_layers import SOIL
from jacketrisk.formats.subdyn import is_subdyn
from jacketrisk.formats.table import first_row, holds, table_in
from jacketrisk.formats.text import MAX_BYTES
from jacketrisk.standalone import findings
from jacketrisk.standalone.findings import Finding
from jacketrisk.storage.store import as_json

YAML_KEY = r"""^[ {{]*["']?({})["']? *:"""
PICTURES = (".png", ".pdf", ".svg")


@dataclass(frozen=True)
class Inspection:
    """What a file holds, as strict JSON data and as lines for the terminal, warnings included."""

    data: dict[str, Any]
    lines: list[str]
    _plot: Callable[[Any], Any]

    def draw(self, path: Path) -> None:
        """Draw what was read, as PNG, PDF or SVG by the path's ending."""
        if path.suffix.lower() not in PICTURES:
            raise InputError(f"{path}: a picture's name must end in {', '.join(PICTURES)}")
        from jacketrisk.figures import inspection

        try:
            inspection.save(lambda: self._plot(inspection), path)
        except OSError as error:
            raise InputError(f"{path}: cannot be written: {error.strerror}") from None


def inspect_file(
    path: Path,
    *,
    skip: list[str] | None = None,
    sheet: str | None = None,
    units: str | None = None,
    dt_s: float | None = None,
    site: int | None = None,
    years: float | None = None,
    day_first: bool | None = None,
) -> Inspection:
    """Read a file of any supported kind. Each option supplies what some files leave unsaid.

    skip: unsupported cards of a SACS or SubDyn file. sheet: of a workbook. units, dt_s: of a
    record. site (from 1), years: of a hazard curve. day_first: of the dates of sea states.
    """
    if units is not None and units not in UNITS_G:
        raise InputError(f"unknown units '{units}'; use one of {', '.join(UNITS_G)}")
    sheets = read_sheets(path, sheet)
    lines = sheets[0].lines if sheets else None
    found = _model_file(path, lines, skip) if lines else None
    if found is None and not (lines and is_at2(lines)):
        found = _table_file(path, sheets, site, years, day_first)
    if found is None:
        if not lines or not (is_at2(lines) or _ends_in_numbers(lines)):
            raise InputError(
                f"{path}: not recognised. It is no platform (YAML, SACS, SubDyn), site or record, "
                "and has no header that names the columns of a hazard curve, sea states, soil "
                f"layers, a scatter table or capacities{first_row(sheets)}"
            )
        found = findings.record(read_record(path, units, dt_s))
    data = json.loads(as_json({"kind": found.kind, **found.data, "warnings": found.warnings}))
    text = [f"{path}: {found.title}", *(f"  {line}" for line in found.lines)]
    return Inspection(data, text + [f"Warning: {line}" for line in found.warnings], found.plot)


def _model_file(path: Path, lines: list[str], skip: list[str] | None) -> Finding | None:
    text = "\n".join(lines[: MAX_BYTES // 100])

    def has(keys: str) -> bool:
        return bool(re.search(YAML_KEY.format(keys), text, re.MULTILINE))

    if has("based_on|sections|joints_m|jacket") or is_subdyn(text) or is_sacs(text):
        from jacketrisk.standalone.platform_finding import platform

        return platform(path, skip)
    if has("studies"):
        raise InputError(f"{path}: this is a config; 'jacketrisk check' reads it")
    return findings.site(path) if has("sea") else None


def _table_file(
    path: Path, sheets: list[Sheet], site: int | None, years: float | None, day_first: bool | None
) -> Finding | None:
    layouts = (SEA_STATES, OPENQUAKE, SOIL, CAPACITIES, SCATTER, HAZARD)
    kinds = {
        s.label: found
        for s in sheets
        if (found := next((k for k in layouts if holds([s], k)), None))
    }
    if len(kinds) > 1:
        names = " and ".join(label.removeprefix(f"{path}, ") for label in list(kinds)[:5])
        raise InputError(f"{path}: {names} each hold a table; choose one with 'sheet'")
    layout = next(iter(kinds.values()), None)
    if layout is None:
        return None
    if layout in (OPENQUAKE, HAZARD):
        return findings.hazard(curve_in(sheets, path, years, site), site or 1)
    table = table_in(sheets, layout, path)
    if layout is SEA_STATES:
        return findings.sea_states(table, SeaStateOptions(day_first=day_first))
    if layout is SCATTER:
        return findings.scatter(table)
    return findings.soil(table, path) if layout is SOIL else findings.capacities(table)


def _ends_in_numbers(lines: list[str]) -> bool:
    last = [line for line in lines[-200:] if line.strip(" \t,;")][-20:]
    return len(last) == 20 and bool(re.fullmatch(r"""[-+\d.,;|"\seEdD]+""", "".join(last[:10])))
