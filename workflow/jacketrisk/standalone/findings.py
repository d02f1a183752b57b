"""What `inspect` reports of each kind of table, of records and of sites."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from jacketrisk.config.fatigue_sea import SeaState
from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.config.soil import Layer, Soil
from jacketrisk.formats.capacities import censored_flags, intensities, stripes
from jacketrisk.formats.cells import Table
from jacketrisk.formats.curves import Curve
from jacketrisk.formats.hazards import si_unit
from jacketrisk.formats.records import RecordReading
from jacketrisk.formats.scatter import scatter_cells, unstated_total
from jacketrisk.formats.sea_states import series_from
from jacketrisk.formats.sites import read_site
from jacketrisk.formats.soil_layers import soil_layers, soil_notes
from jacketrisk.formats.yaml_file import Document
from jacketrisk.ground.records import Record
from jacketrisk.probability.extremes import fit_wave_hazard, hs_return
from jacketrisk.probability.fragility import NoFit
from jacketrisk.probability.hazard import wave_hazard

RETURN_YEARS = (1, 5, 10, 20, 25, 50, 100, 1000, 10000)
MOST_LINES = 30


@dataclass(frozen=True)
class Finding:
    """A file's content. `plot` makes its figure, given the module that draws them."""

    kind: str
    title: str
    data: dict[str, Any]
    lines: list[str]
    plot: Callable[[Any], Any]
    warnings: list[str] = field(default_factory=list)


def record(motion: Record, reading: RecordReading | None = None) -> Finding:
    """Describe a ground motion, and what its file says of it."""
    points = len(motion.acceleration_g)
    data: dict[str, Any] = {"points": points, "dt_s": motion.dt_s, "pga_g": motion.pga_g}
    lines = [f"{points} points, {motion.dt_s:g} s apart", f"Peak: {motion.pga_g:.4g} g"]
    title, warnings = "earthquake record", []
    if reading:
        trace, warnings = reading.trace, reading.warnings
        data |= {"format": trace.format, "component": trace.component}
        data |= {"components": reading.components}
        title += f" ({trace.format})"
        lines += [f"Component: {trace.component}"] * bool(trace.component)
    return Finding("record", title, data, lines, lambda draw: draw.record(motion), warnings)


def hazard(curve: Curve, site: int) -> Finding:
    """Describe one site's hazard curve."""
    if len(curve.sites) == 1:
        curve.require_usable()
    data = {"sites": len(curve.sites), "intensity": curve.intensity, "rate": curve.rate}
    data |= {"unit": curve.unit, "measure": curve.measure}
    name = (curve.measure or "Intensity") + (f" [{curve.unit}]" if curve.unit else "")
    lines = [f"Site {site} of {len(curve.sites)}, at {curve.sites[site - 1]}"] * bool(
        curve.sites[0]
    )
    lines.append(f"{name:>14}  {'Rate [1/year]':>14}")
    points = list(zip(curve.intensity, curve.rate, strict=True))
    lines += _some([f"{x:14.4g}  {rate:14.3e}" for x, rate in points])
    warnings = list(curve.warnings)
    if curve.measure == "Hs":
        warnings.append("These are significant wave heights; a study needs single waves, 'hmax'.")
    return Finding("hazard", "hazard curve", data, lines, lambda d: d.hazard(curve, name), warnings)


def _some(lines: list[str]) -> list[str]:
    more = len(lines) - MOST_LINES
    return lines[:MOST_LINES] + [f"and {more} more"] * (more > 0)


def sea_states(table: Table, options: SeaStateOptions) -> Finding:
    """Describe a series, and the hazard that is fitted to it."""
    series, fitted = series_from([table], options), None
    try:
        fitted = fit_wave_hazard(series, options)
    except NoFit as reason:
        warnings = [f"No hazard is fitted: {reason}.", *series.notes]
    data: dict[str, Any] = {"count": len(series.hs), "years": series.years}
    data |= {"span_years": series.span_years, "missing": series.missing}
    data |= {"mean_hs_m": series.hs.mean(), "largest_hs_m": series.hs.max()}
    data |= {"hs_return_m": {}, "hmax_return_m": {}}
    lines = [
        f"{len(series.hs):,} sea states; {series.missing:,} more rows have no wave height",
        f"They cover {series.years:.2f} of {series.span_years:.2f} years",
        f"Hs: mean {series.hs.mean():.2f} m, largest {series.hs.max():.2f} m",
    ]
    if fitted and fitted.fit:
        returns, more = _return_values(fitted)
        data, lines, warnings = data | returns, lines + more, fitted.fit.warnings
    return Finding(
        "sea_states", "sea states", data, lines, lambda d: d.sea_states(series, fitted), warnings
    )


def _return_values(settings: WaveHazard) -> tuple[dict[str, Any], list[str]]:
    curve, fit = wave_hazard(settings), settings.fit
    hmax = {str(years): curve.intensity(1 / years) for years in RETURN_YEARS}
    if fit is None:
        return {"hmax_return_m": hmax}, [f"100-year wave: {hmax['100']:.2f} m"]
    hs = dict(zip(hmax, hs_return(fit, np.array(RETURN_YEARS, float)).tolist(), strict=True))
    lines = [
        f"{len(fit.peaks_m)} storms above {fit.threshold_m:.2f} m; {fit.tail.capitalize()} tail "
        f"of shape {fit.shape:.2f}; {fit.heights.capitalize()} wave heights",
        f"{'Return period [years]':>22}{'Hs [m]':>9}{'Highest wave [m]':>19}",
        *(f"{years:>22}{hs[years]:9.2f}{hmax[years]:19.2f}" for years in hmax),
    ]
    data = {"hs_return_m": hs, "hmax_return_m": hmax, "storms": len(fit.peaks_m)}
    return data | {"threshold_m": fit.threshold_m, "tail": fit.tail}, lines


def soil(table: Table, path: Path) -> Finding:
    """Describe soil layers."""
    rows = soil_layers(table)
    document = Document(path, {"layers": [layer for _, layer in rows]}, {})
    document.elsewhere.update({("layers", i): table.sheet.where(r[0]) for i, r in enumerate(rows)})
    ground = document.parse(Soil)
    data = {"layers": [layer.model_dump(exclude_unset=True) for layer in ground.layers]}
    lines = _some([_layer_line(layer) for layer in ground.layers])
    notes = soil_notes(table) + [f"The column {name!r} is not used." for name in table.unused]
    return Finding("soil", "soil layers", data, lines, lambda draw: draw.soil(ground), notes)


def _layer_line(layer: Layer) -> str:
    start = f"{layer.kind} to {layer.bottom_m:g} m: {layer.submerged_weight_n_m3 / 1e3:.3g} kN/m3"
    if layer.shear_strength_pa is None:
        return f"{start} submerged, {layer.friction_angle_deg:g} degrees, {layer.grade}"
    ends = dict.fromkeys(f"{strength / 1e3:.4g}" for strength in layer.shear_strength_pa)
    return f"{start} submerged, su {' to '.join(ends)} kPa"


def scatter(table: Table) -> Finding:
    """Describe a scatter table by its wave heights, which need no option to be understood."""
    states = [
        Document(Path(table.sheet.where(line)), cell, {}).parse(SeaState)
        for line, cell in scatter_cells(table, None)
    ]
    shares: dict[float, float] = {}
    for state in states:
        shares[state.hs_m] = shares.get(state.hs_m, 0.0) + state.probability
    data = {"cells": len(states), "hs_m": list(shares), "probability": list(shares.values())}
    lines = [f"{len(states)} sea states, which add up to {sum(shares.values()):.4g}"]
    lines += _some([f"Hs {hs:g} m: {share:.4g}" for hs, share in shares.items()])
    notes = []
    if total := unstated_total(table):
        notes.append(
            f"Its cells add up to {total:g}, and are shown as shares of that. A site must give "
            "'total', the sum that stands for a whole year."
        )
    return Finding("scatter", "scatter table", data, lines, lambda d: d.scatter(shares), notes)


def capacities(table: Table) -> Finding:
    """Describe capacities or stripes."""
    key = "capacity" if "capacity" in table else "intensity"
    unit = si_unit(table, key)
    if key == "capacity":
        values, flags = intensities(table, key), censored_flags(table)
        data = {"values": values.tolist(), "censored": sum(flags), "unit": unit}
        lines = [f"{len(values)} values, {values.min():g} to {values.max():g} {unit}".strip()]
        return Finding(
            "capacities", "capacities", data, lines, lambda d: d.capacities(values, flags, unit)
        )
    levels, trials, collapses = columns = stripes(table)
    data = dict(
        zip(("intensity", "trials", "collapses"), (c.tolist() for c in columns), strict=True)
    )
    lines = _some([f"{x:g}: {k:g} of {n:g} collapse" for x, n, k in zip(*columns, strict=True)])
    return Finding(
        "stripes", "stripes", data, lines, lambda d: d.stripes(levels, collapses / trials, unit)
    )


def site(path: Path) -> Finding:
    """Describe a site, with what it takes from other files."""
    read, document = read_site(path)
    data: dict[str, Any] = {"depth_m": read.sea.depth_m}
    lines = [f"Water depth: {read.sea.depth_m:g} m"]
    if read.soil and read.soil.tables:
        data["soil_tables"] = list(read.soil.tables)
        lines.append(f"Soil curves: {', '.join(read.soil.tables)}")
    if read.soil and read.soil.layers:
        data["soil_layers"] = len(read.soil.layers)
        lines.append(f"{len(read.soil.layers)} soil layers, to {read.soil.layers[-1].bottom_m:g} m")
    if read.wave_hazard:
        returns, more = _return_values(read.wave_hazard)
        data, lines = data | returns, lines + more
    warnings = [text for texts in document.warnings.values() for text in texts]
    return Finding("site", "site", data, lines, lambda draw: draw.site(read), warnings)
