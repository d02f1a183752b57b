"""The risk of capacities that another program found, with no structural model."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.errors import InputError
from jacketrisk.formats.capacities import CAPACITIES, censored_flags, intensities, stripes
from jacketrisk.formats.curves import Curve
from jacketrisk.formats.hazards import curve_in, si_unit
from jacketrisk.formats.headers import column_names
from jacketrisk.formats.sea_states import SEA_STATES, require_one_place, series_from
from jacketrisk.formats.sheets import Sheet, read_sheets
from jacketrisk.formats.table import holds, read_table, table_in
from jacketrisk.formats.wave_heights import height_kind
from jacketrisk.methods.summary import lookup
from jacketrisk.methods.verdict import NOTABLE_EXTRAPOLATION, basis_cautions
from jacketrisk.probability.closed_forms import TANGENT
from jacketrisk.probability.extremes import fit_wave_hazard
from jacketrisk.probability.fragility import NoFit
from jacketrisk.probability.hazard import Hazard, TableHazard
from jacketrisk.probability.hazard_versions import hazard_versions
from jacketrisk.probability.risk import risk_block, stripe_block
from jacketrisk.storage.store import as_json

SMALL_SAMPLE = 30
# Capacities this many times beyond the hazard table are in another unit.
FAR_OUTSIDE = 20.0
LINES = (
    ("Median capacity{unit}", "median", ".4g"),
    ("  its dispersion, beta", "beta", ".3f"),
    ("Factored capacity (FCWH){unit}", "factored", ".4g"),
    ("Hazard slope, k", "k", ".3g"),
    ("Collapses a year", "headline.rate", ".2e"),
    ("  its basis", "headline.basis", "s"),
    ("  90% interval, from", "headline.interval_90.0", ".2e"),
    ("  90% interval, to", "headline.interval_90.1", ".2e"),
    ("Other estimates: exact, lognormal", "rates.exact_lognormal", ".2e"),
    ("  exact, empirical", "rates.exact_empirical", ".2e"),
    ("  closed form", "rates.closed_form", ".2e"),
    ("  at the factored capacity", "rates.at_factored", ".2e"),
)


def risk_from_files(
    capacities: Path,
    hazard: Path,
    *,
    site: int | None = None,
    years: float | None = None,
    capacities_sheet: str | None = None,
    hazard_sheet: str | None = None,
    day_first: bool | None = None,
    seed: int = 1,
    capacities_columns: Sequence[str] | Mapping[str, str | int] | None = None,
    hazard_columns: Sequence[str] | Mapping[str, str | int] | None = None,
) -> dict[str, Any]:
    """Return the risk block as strict JSON data, with `unit` and `warnings`.

    hazard: a table, an export (`site` counts from 1) or a series of sea states.
    years: the time that the hazard's probabilities are for, if its file does not say.
    capacities_columns, hazard_columns: a name -> its column's heading or number, or "hs=3".
    """
    table = read_table(capacities, CAPACITIES, capacities_sheet, column_names(capacities_columns))
    key = "capacity" if "capacity" in table else "intensity"
    values, unit = intensities(table, key), si_unit(table, key)
    sheets = read_sheets(hazard, hazard_sheet, column_names(hazard_columns))
    curve, versions = _curve(hazard, sheets, years, site, day_first)
    kind = height_kind(table, key) if unit in ("m", "") else ""
    if (kind == "Hmax" and curve.measure == "Hs") or (kind == "Hs" and curve.single):
        raise InputError(
            f"{capacities}: it gives {kind}, but {hazard} gives {curve.measure or 'Hmax'}; single "
            "waves are nearly twice the significant wave height"
        )
    if unit and curve.unit and unit != curve.unit:
        raise InputError(f"{capacities}: it is in {unit}, but {hazard} is in {curve.unit}")
    if not curve.intensity[0] / FAR_OUTSIDE < np.median(values) < curve.intensity[-1] * FAR_OUTSIDE:
        raise InputError(
            f"{capacities}: its values, about {np.median(values):g}, are far outside the "
            f"{curve.intensity[0]:g} to {curve.intensity[-1]:g} of {hazard}; do the units differ?"
        )
    warnings = list(curve.warnings)
    if curve.measure == "Hs" and kind != "Hs":
        warnings.append(
            "The hazard is for Hs; the capacities must be too. If they are the heights of single "
            "waves, which are nearly twice the significant height, these rates are far too low."
        )
    elif curve.measure:
        warnings.append(f"The hazard is for {curve.measure}; the capacities must be too.")
    factors = table.kinds[key].units or {}
    if (curve.converted and not unit) or (factors.get(table.units[key], 1) != 1 and not curve.unit):
        raise InputError(
            f"{capacities} and {hazard}: only one of them states its unit, and that is not "
            f"{unit or curve.unit}; state it in both headings, as 'capacity (ft)'"
        )
    rates = TableHazard(curve.intensity, curve.rate)
    with np.errstate(all="ignore"):  # what overflows is null in the result
        given = rates, TANGENT, abs(seed), versions
        if key == "capacity":
            block = risk_block(values.tolist(), censored_flags(table), *given)
        else:
            block = stripe_block(stripes(table), *given)
    warnings += _cautions(block)
    return dict(json.loads(as_json(block | {"unit": unit or curve.unit, "warnings": warnings})))


def _curve(
    path: Path, sheets: list[Sheet], years: float | None, site: int | None, day_first: bool | None
) -> tuple[Curve, list[Hazard]]:
    """Return the hazard, with the versions that its fit leaves open if it was fitted here."""
    if not holds(sheets, SEA_STATES):
        curve = curve_in(sheets, path, years, site)
        curve.require_one_site(site)
        curve.require_usable()
        return curve, []
    options, table = SeaStateOptions(day_first=day_first), table_in(sheets, SEA_STATES, path)
    require_one_place(table)
    try:
        fitted = fit_wave_hazard(series_from([table], options), options)
    except NoFit as reason:
        raise InputError(f"{path}: it gives no hazard: {reason}") from None
    assert fitted.table and fitted.fit
    heights, rates = [p.height_m for p in fitted.table], [p.rate_per_year for p in fitted.table]
    curve = Curve(str(path), heights, rates, [], "m", "", warnings=fitted.fit.warnings, single=True)
    return curve, hazard_versions(fitted)


def _cautions(block: dict[str, Any]) -> Iterator[str]:
    if 0 < (count := len(block["values"])) < SMALL_SAMPLE:
        yield f"{count} capacities are a small sample; weigh the interval."
    if block["censored"]:
        yield f"{block['censored']} are censored, so the empirical rate is an upper bound."
    yield from (text[0].upper() + text[1:] for text in basis_cautions(block))
    if block["no_fit"]:
        yield f"No lognormal was fitted: {block['no_fit']}."
        return
    if block["extrapolated_share"] > NOTABLE_EXTRAPOLATION:
        yield f"{block['extrapolated_share']:.0%} of the rate comes from beyond the hazard table."
    if not 0.5 < block["rates"]["closed_form"] / max(block["rates"]["exact_lognormal"], 1e-300) < 2:
        yield "The closed form is more than a factor of 2 from the exact rate; trust the exact one."


def risk_lines(block: dict[str, Any]) -> list[str]:
    """Return a block of `risk_from_files` as lines for the terminal, with its warnings."""
    unit, count = f" [{block['unit']}]" if block["unit"] else "", len(block["values"])
    lines = [f"From {count} capacities" if count else "From stripes"]
    for label, key, style in LINES:
        value = lookup(block, key)
        lines.append(
            f"  {label.format(unit=unit):<36}{'-' if value is None else format(value, style):>12}"
        )
    return lines + [f"Warning: {text}" for text in block["warnings"]]
