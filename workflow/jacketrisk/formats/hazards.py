"""Read a hazard curve from a table, or from an export of OpenQuake or the USGS."""

import re
from dataclasses import replace
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.criteria import upright
from jacketrisk.formats.curves import Curve, finite_points, from_probability, investigation_years
from jacketrisk.formats.hazard_exports import exported_curve, is_export, measure_in
from jacketrisk.formats.headings import (
    FORCE,
    IN_G,
    LENGTH,
    SHARE,
    Column,
    Layout,
    has_word,
    plain,
    units,
)
from jacketrisk.formats.sea_states import HS
from jacketrisk.formats.sheets import Sheet
from jacketrisk.formats.table import holds, table_in
from jacketrisk.formats.wave_heights import (
    HIGHEST,
    SIGNIFICANT,
    SINGLE,
    height_kind,
    is_significant,
)
from jacketrisk.physics import Array

SI_UNITS = {"m": LENGTH, "g": IN_G, "N": FORCE}
ANY_UNIT = LENGTH | IN_G | FORCE
_WHICH = r"((most_probable|max(imum)?|individual|single|extreme|design|peak|omni\w{0,12}?)_){0,3}"
WAVE_NAMES = rf"{_WHICH}((wave_?)?height|h|h_?max)(_max(imum)?)?"
SHAKING_NAMES = r"sa(_?t1?)?|psa|pga|(spectral_|peak_ground_)?acceleration|ground_motion(_level)?"
_INTENSITY = rf"intensity(_measure)?(_level)?|iml?|level|x|load|base_shear|{WAVE_NAMES}"
HEIGHT_REMARKS = rf"{SIGNIFICANT}|{SINGLE}|{HIGHEST}|(wave_?)?height"
INTENSITY = Column(f"{_INTENSITY}|{SHAKING_NAMES}", ANY_UNIT, remarks=HEIGHT_REMARKS)
_YEAR = ("year", "years", "yr", "yrs", "y", "a", "annum")
PER_YEAR = {form.format(y): 1.0 for y in _YEAR for form in ("1_{}", "per_{}", "{}_1", "{}")}
_EXCEED = r"exceed(?:[ae]nce)?"
_IN_YEARS = r"_?(?:in_)?(\d+)_?(?:years?|yrs?|y)?"
HAZARD = Layout(
    "an 'intensity' column and one of 'rate', 'annual_probability' and 'return_period'",
    {
        "intensity": replace(
            INTENSITY,
            suits=lambda text: not (is_significant(text) or has_word("crest(?!_to)", text)),
        ),
        "hs": Column(
            f"{_WHICH}({HS.names}|{SIGNIFICANT})(_{HIGHEST})?|{_INTENSITY}",
            LENGTH,
            "intensity",
            HEIGHT_REMARKS,
            is_significant,
            repeats=True,
        ),
        "rate": Column(
            rf"(mean_)?(annual_)?({_EXCEED}_)?(rate|freq(uency)?)(_of_{_EXCEED})?"
            rf"|lambda|maf[er]?|afe|afoe|annual_{_EXCEED}",
            PER_YEAR,
        ),
        "period": Column(
            r"(mean_)?(return|recurrence)_?(period|interval)|rp|tr|t_r|ari|mri",
            units({" ".join(_YEAR): 1}),
            "return_period",
        ),
        "probability": Column(
            rf"((annual_)?({_EXCEED}_)?(prob(ability)?|poe|p)(_of)?(_{_EXCEED})?|aep|apoe|ape)"
            rf"({_IN_YEARS})?",
            SHARE | PER_YEAR,
        ),
    },
    tuple({x, y} for x in ("intensity", "hs") for y in ("rate", "period", "probability")),
    title="a hazard curve",
)


def si_unit(table: Table, key: str) -> str:
    """Return "m", "g" or "N" as a column's unit or name shows it, or else ""."""
    if stated := [unit for unit, known in SI_UNITS.items() if table.units[key] in known]:
        return stated[0]
    names = {"m": f"{WAVE_NAMES}|{HS.names}|cwh|collapse_(wave_)?height", "g": SHAKING_NAMES}
    heading = plain(table.headings[key].split("(")[0])
    return next((unit for unit, name in names.items() if re.fullmatch(name, heading)), "")


def holds_curve(sheets: list[Sheet]) -> bool:
    """Return whether any sheet holds a hazard curve, in any of its layouts."""
    return is_export(sheets) or holds(sheets, HAZARD) or holds(across(sheets), HAZARD)


def across(sheets: list[Sheet]) -> list[Sheet]:
    """Return the sheets whose curve runs along a row, turned upright."""
    return [turned for sheet in sheets if (turned := upright(sheet, HAZARD))]


def curve_in(
    sheets: list[Sheet], path: Path, years: float | None = None, site: int | None = None
) -> Curve:
    """Return a file's curve, of its first site by default. `years` is that of its probabilities."""
    if is_export(sheets):
        return exported_curve(sheets, path, years, site or 1)
    table = table_in(sheets if holds(sheets, HAZARD) else across(sheets) or sheets, HAZARD, path)
    if site not in (None, 1):
        raise InputError(f"{path}: site {site} is asked for, but this table holds one curve")
    key, warnings = "intensity" if "intensity" in table else "hs", list[str]()
    levels = table.values(key)
    table.require(key, levels >= 0, "is negative")
    rates = _rates(table, years, warnings)
    places = [table.where(row) for row in range(len(table))]
    unit = si_unit(table, key)
    kind = "Hs" if key == "hs" else height_kind(table, key) if unit in ("m", "") else ""
    if kind == "Hs":
        unit, measure = "m", "Hs"
        if len(rivals := table.rivals(key)) > 1 and key not in table.named:
            both = " and ".join(repr(table.written[rival]) for rival in rivals[:2])
            raise InputError(f"{table.sheet.label}: {both} both give Hs; keep one, or name it")
    elif has_word("pga|peak_ground_acceleration", f"{table.written[key]} {table.headings[key]}"):
        measure = "PGA"
    else:
        usgs = has_word("ground_motion", table.headings[key])
        measure = measure_in(f"{table.headings[key]} {table.title}") if usgs else ""
    points = finite_points(levels, rates, places, warnings)
    converted = ANY_UNIT.get(table.units[key], 1) != 1
    return Curve(
        table.sheet.label, *points, unit, measure, [""], warnings, converted, kind == "Hmax"
    )


def _rates(table: Table, years: float | None, warnings: list[str]) -> Array:
    if "rate" in table:
        rates = table.values("rate")
        table.require("rate", rates >= 0, "is negative")
        return rates
    if "period" in table:
        periods = table.values("period")
        table.require("period", periods > 1e-9, "is not a positive return period")
        return 1 / periods
    heading = plain(table.headings["probability"])
    stated = re.search(_IN_YEARS, heading)
    annual = re.match("annual|ap|aep", heading) or table.units["probability"] in PER_YEAR
    in_file = 1.0 if annual else float(stated[1]) if stated else None
    if in_file is None and years is None:
        warnings.append(
            f"{table.headings['probability']!r} is read as the probability in one year; if it is "
            "for a longer time, give 'years'."
        )
        years = 1.0
    return from_probability(table, "probability", investigation_years(table, in_file, years))
