"""Say what a file holds. Its kind is told from its content."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.errors import InputError
from jacketrisk.formats import headers
from jacketrisk.formats.hazards import curve_in
from jacketrisk.formats.platforms import is_model
from jacketrisk.formats.record_text import UNITS_G
from jacketrisk.formats.records import read_component
from jacketrisk.formats.sacs_cards import companion_kind
from jacketrisk.formats.sheets import Sheet, read_sheets
from jacketrisk.formats.table import table_in
from jacketrisk.formats.text import MAX_BYTES
from jacketrisk.standalone import findings
from jacketrisk.standalone.findings import Finding
from jacketrisk.standalone.recognition import LAYOUTS, kind_of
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
    column_names: Sequence[str] | Mapping[str, str | int] | None = None,
    component: str | None = None,
) -> Inspection:
    """Read a file of any supported kind. Each option supplies what some files leave unsaid.

    skip: unsupported cards of another program's model. sheet: of a workbook. units, dt_s,
    component: of a record. site (from 1), years: of a hazard curve. day_first: of the dates of
    sea states. column_names: a name -> its column's heading or number, or words as "hs=3".
    """
    if units is not None and units not in UNITS_G:
        raise InputError(f"unknown units '{units}'; use one of {', '.join(UNITS_G)}")
    sheets = read_sheets(path, sheet, headers.column_names(column_names))
    lines = sheets[0].lines if sheets else None
    found = _model_file(path, lines, skip) if lines else None
    if found is None and (kind := kind_of(path, sheets)) != "record":
        found = _table_file(path, sheets, kind, site, years, day_first)
    if found is None:
        reading = read_component(path, units, dt_s, component)
        found = findings.record(reading.record, reading)
    data = json.loads(as_json({"kind": found.kind, **found.data, "warnings": found.warnings}))
    text = [f"{path}: {found.title}", *(f"  {line}" for line in found.lines)]
    return Inspection(data, text + [f"Warning: {line}" for line in found.warnings], found.plot)


def _model_file(path: Path, lines: list[str], skip: list[str] | None) -> Finding | None:
    text = "\n".join(lines[: MAX_BYTES // 100])

    def has(keys: str) -> bool:
        return bool(re.search(YAML_KEY.format(keys), text, re.MULTILINE))

    if has("based_on|sections|shapes|joints_m|jacket") or is_model(text):
        from jacketrisk.standalone.platform_finding import platform

        return platform(path, skip)
    if key := companion_kind(text):
        raise InputError(
            f"{path}: this is a part of a SACS project, and is read with its model. Give both to "
            f"'jacketrisk init DIR --from', or name it under '{key}' in a platform file that is "
            "'based_on' the model, and inspect that"
        )
    if has("studies"):
        raise InputError(f"{path}: this is a config; 'jacketrisk check' reads it")
    return findings.site(path) if has("sea|project") else None


def _table_file(
    path: Path,
    sheets: list[Sheet],
    kind: str,
    site: int | None,
    years: float | None,
    day_first: bool | None,
) -> Finding:
    if kind == "hazard":
        return findings.hazard(curve_in(sheets, path, years, site), site or 1)
    table = table_in(sheets, LAYOUTS[kind], path)
    if kind == "sea_states":
        return findings.sea_states(table, SeaStateOptions(day_first=day_first))
    if kind == "scatter":
        return findings.scatter(table)
    return findings.soil(table, path) if kind == "soil" else findings.capacities(table)
