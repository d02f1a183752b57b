"""Read a site file, and put the data of each file that it names in the place of the name."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from jacketrisk.config.base import Place
from jacketrisk.config.site_files import HazardFile, ScatterFile, SeaStateFiles, TableFile
from jacketrisk.config.study import Site
from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.curves import Curve
from jacketrisk.formats.hazards import curve_in
from jacketrisk.formats.headings import Layout
from jacketrisk.formats.platforms import PlatformFile
from jacketrisk.formats.project_site import with_project
from jacketrisk.formats.scatter import SCATTER, scatter_cells
from jacketrisk.formats.sea_states import SEA_STATES, require_one_place, series_from
from jacketrisk.formats.sheets import read_sheets
from jacketrisk.formats.soil_layers import SOIL, soil_layers, soil_notes
from jacketrisk.formats.table import read_table
from jacketrisk.formats.yaml_file import Document, Model, read_yaml
from jacketrisk.probability.extremes import fit_wave_hazard
from jacketrisk.probability.fragility import NoFit

HIGHEST_WAVE_M = 100.0  # at a table's lowest level, more means that the unit is wrong


@dataclass(frozen=True)
class _Inline:
    """What stands in for a file: the rows of a list with their places, and other keys."""

    key: str
    rows: list[tuple[str, dict[str, Any]]]
    more: dict[str, Any] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def read_site(path: Path, known: PlatformFile | None = None) -> tuple[Site, Document]:
    """Return the site with all its data inline, and the document that locates its faults.

    The document's `warnings` are repeated among the site's `assumed` marks. `known` spares a
    second reading of the platform file that `project` may name.
    """
    document = with_project(read_yaml(path), known)
    for key, trigger, options, read in READERS:
        block = document.data.get(key) if isinstance(document.data, dict) else None
        if isinstance(block, dict) and trigger in block:
            names = [name for name in block if name in options or name == trigger]
            own = replace(document, data={key: {name: block[name] for name in names}})
            document = _inlined(document, key, names, read(own, block))
    document = _with_other_periods(document)
    return document.marked().parse(Site), document


def _with_other_periods(document: Document) -> Document:
    """Read the files that the further curves of a seismic hazard name."""
    hazard = document.data.get("seismic_hazard") if isinstance(document.data, dict) else None
    curves = hazard.get("other_periods") if isinstance(hazard, dict) else None
    for index, block in enumerate(curves if isinstance(curves, list) else []):
        if not (isinstance(block, dict) and "file" in block):
            continue
        place = ("seismic_hazard", "other_periods", index)
        if "table" in block:
            raise document.error((*place, "table"), "give either this or 'file', not both")
        options = {name: block.pop(name) for name in HazardFile.model_fields if name in block}
        own = replace(document, data={"seismic_hazard": {"other_periods": {index: options}}})
        inline = _seismic_table(own, block, place)
        block |= {"table": [row for _, row in inline.rows]} | inline.more
        rows: dict[Place, str] = {(*place, "table", i): r[0] for i, r in enumerate(inline.rows)}
        document = replace(document, elsewhere=document.elsewhere | rows)
        document = document.noting(".".join(map(str, place)), inline.warnings)
    return document


def _inlined(document: Document, key: str, names: list[str], inline: _Inline) -> Document:
    block = {name: value for name, value in document.data[key].items() if name not in names}
    if inline.key in block:
        raise document.error((key, inline.key), f"give either this or '{names[0]}', not both")
    block |= {inline.key: [row for _, row in inline.rows]} | inline.more
    data = document.data | {key: block}
    # A mark on a key that named the file now covers what was read from it.
    moved = {f"{key}.{name}": f"{key}.{inline.key}" for name in names}
    for group in ("published", "assumed"):
        if isinstance(marks := data.get(group) or {}, dict):
            data[group] = {moved.get(".".join(k.split(".")[:2]), k): v for k, v in marks.items()}
    places: dict[Place, str] = {(key, inline.key, i): row[0] for i, row in enumerate(inline.rows)}
    document = replace(document, data=data, elsewhere=document.elsewhere | places)
    return document.noting(f"{key}.{inline.key}", inline.warnings)


def _table(own: Document, key: str, model: type[Model], layout: Layout) -> tuple[Table, Model]:
    options: Any = own.parse(model, (key,))
    path = own.beside((key, "file"), options.file)
    return read_table(path, layout, options.sheet, options.column_names), options


def _soil(own: Document, _: dict[str, Any]) -> _Inline:
    table = _table(own, "soil", TableFile, SOIL)[0]
    rows = [(table.sheet.where(line), layer) for line, layer in soil_layers(table)]
    return _Inline("layers", rows, warnings=soil_notes(table))


def _scatter(own: Document, _: dict[str, Any]) -> _Inline:
    table, options = _table(own, "fatigue_sea", ScatterFile, SCATTER)
    cells = scatter_cells(table, options)
    return _Inline("scatter", [(table.sheet.where(line), cell) for line, cell in cells])


def _curve(own: Document, at: Place, unit: str, column: str) -> tuple[Curve, _Inline]:
    options = own.parse(HazardFile, at)
    path = own.beside((*at, "file"), options.file)
    sheets = read_sheets(path, options.sheet, options.column_names)
    curve = curve_in(sheets, path, options.years, options.site)
    if curve.unit not in ("", unit):
        raise own.error((*at, "file"), f"{path} is in {curve.unit}, but this curve is in {unit}")
    curve.require_one_site(options.site)
    curve.require_usable()
    points = zip(curve.places, curve.intensity, curve.rate, strict=True)
    rows = [(place, {column: x, "rate_per_year": rate}) for place, x, rate in points]
    return curve, _Inline("table", rows, warnings=list(curve.warnings))


def _wave_table(own: Document, _: dict[str, Any]) -> _Inline:
    curve, inline = _curve(own, ("wave_hazard",), "m", "height_m")
    if curve.measure == "Hs":
        raise InputError(
            f"{curve.source}: it gives the significant wave height, but a wave hazard is of single "
            "waves, which are nearly twice as high; add a column 'hmax'. If it does hold single "
            "waves, head them 'hmax'"
        )
    if curve.intensity[0] > HIGHEST_WAVE_M:
        raise InputError(f"{curve.places[0]}: too high for a wave in metres; state the unit")
    return inline


def _seismic_table(
    own: Document, block: dict[str, Any], at: Place = ("seismic_hazard",)
) -> _Inline:
    curve, inline = _curve(own, at, "g", "sa_g")
    place, given = (*at, "period_s"), block.get("period_s")
    if stated := re.fullmatch(r"SA\((\d+\.?\d*)\)", curve.measure):
        if given is not None and not _equal(given, float(stated[1])):
            raise own.error(place, f"{curve.source} is for {stated[1]} s; leave this key out")
        inline.more["period_s"] = float(stated[1])
    elif curve.measure and given is None:
        cause = f"{curve.source} is for {curve.measure}, but a study needs Sa at the sway period"
        raise own.error(place, f"{cause}; export that curve, or give the period to take this for")
    elif curve.measure:
        inline.warnings.append(
            f"A {curve.measure} curve stands in for Sa at {given} s, so the rates may be far out."
        )
    return inline


def _equal(text: Any, value: float) -> bool:
    try:
        return abs(float(text) - value) < 1e-6
    except (TypeError, ValueError):
        return False


def _sea_states(own: Document, block: dict[str, Any]) -> _Inline:
    place = ("wave_hazard", "sea_states")
    options = own.parse(SeaStateFiles, place)
    paths = [own.beside((*place, "file"), name) for name in options.file]
    tables = [read_table(path, SEA_STATES, options.sheet, options.column_names) for path in paths]
    for table in tables:
        require_one_place(table)
    series = series_from(tables, options)
    try:
        hazard = fit_wave_hazard(series, options).model_dump()
    except NoFit as reason:
        raise own.error(place, f"{series.source} gives no hazard: {reason}") from None
    rows = [(series.source, row) for row in hazard["table"]]
    more = {key: value for key, value in hazard.items() if key in ("fit", "sectors")}
    if "sectors" in block:  # those that the site states win over the record's
        more.pop("sectors", None)
    return _Inline("table", rows, more, hazard["fit"]["warnings"])


# The site's key, the key under it that names a file, the keys that go with that, and the reader.
READERS: tuple[tuple[str, str, dict[str, Any], Callable[..., _Inline]], ...] = (
    ("soil", "file", TableFile.model_fields, _soil),
    ("fatigue_sea", "file", ScatterFile.model_fields, _scatter),
    ("wave_hazard", "file", HazardFile.model_fields, _wave_table),
    ("wave_hazard", "sea_states", {}, _sea_states),
    ("seismic_hazard", "file", HazardFile.model_fields, _seismic_table),
)
