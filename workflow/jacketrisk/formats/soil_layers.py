"""Read soil layers from a table."""

import math
import re
from typing import Any

import numpy as np

from jacketrisk.errors import InputError
from jacketrisk.formats.cells import BLANKS, Table
from jacketrisk.formats.headings import (
    DEGREES,
    FOOT,
    INCH,
    LENGTH,
    POUND_FORCE,
    SHARE,
    SPEED,
    Column,
    Layout,
    has_word,
    plain,
    units,
)
from jacketrisk.physics import GRAVITY, WATER_DENSITY

PSF, PCF = POUND_FORCE / FOOT**2, POUND_FORCE / FOOT**3
STRESS = units(
    {"pa n_m2": 1, "kpa kn_m2": 1e3, "mpa": 1e6, "psf lb_ft2": PSF, "ksf": 1e3 * PSF}
    | {"psi": POUND_FORCE / INCH**2}
)
WEIGHT = units(
    {"n_m3": 1, "kn_m3": 1e3, "pcf lb_ft3": PCF, "kcf": 1e3 * PCF}
    | {"kg_m3": GRAVITY, "t_m3 mg_m3 g_cm3": 1e3 * GRAVITY}
)
SEA_WATER = WATER_DENSITY * GRAVITY
# A soil's total unit weight is more than this, and its submerged one less [N/m3].
LIGHTEST_TOTAL = 12_500.0
# API RP 2GEO's classes of sand, each from this relative density.
GRADES = {"very_dense": 0.85, "dense": 0.65, "medium_dense": 0.35}
_TOP, _BOTTOM = "(top|from|start)", "(bottom|bot|base|to|end)"
_BELOW = "(_below_(mudline|seabed)|_b(ml|sf|sb))?"
_DEPTH = "(depth_(to_|of_|at_)?|layer_|z_?)?{}(_of_layer)?(_depth)?" + _BELOW
_UNDER = "(submerged|effective|buoyant|subm?|eff)"
_TOTAL = "(total|bulk|saturated|sat|wet|tot|t)"
_WEIGHT = "((unit_)?(weight|wt)|density)"
# Key -> its heading and its units. Each may have a column for the top and one for the bottom.
VARYING = {
    "submerged_weight_n_m3": (
        f"{_UNDER}_{_WEIGHT}(_gamma)?|{_WEIGHT}_{_UNDER}|(unit_weight_)?gamma_?({_UNDER}|prime)",
        WEIGHT,
    ),
    "total_weight": (f"{_TOTAL}_{_WEIGHT}|unit_weight(_{_TOTAL})?|gamma(_?{_TOTAL})?", WEIGHT),
    "strength": ("su|s_u|cu|c_u|c|(undrained_)?cohesion|(undrained_)?(shear_)?strength", STRESS),
    "strain_50": ("(strain_factor_)?(strain|e|eps|epsilon)_?(50|c)", SHARE),
    "friction_angle_deg": (
        "phi(_prime|_eff)?|(effective_|internal_)*friction_angle|angle_of_(internal_)?friction",
        DEGREES,
    ),
    "shear_wave_m_s": ("vs|v_s|shear_wave(_velocity|_speed)?", SPEED),
    "density_index": ("dr|d_r", SHARE),
}
CALLED = {"submerged_weight_n_m3": "submerged_weight", "strength": "su"}
CALLED |= {"friction_angle_deg": "phi", "shear_wave_m_s": "vs", "density_index": "dr"}


def _intact(heading: str) -> bool:
    return not (has_word("dry|remou?lded|residual|interface", heading) or heading.startswith("c'"))


def _varying() -> dict[str, Column]:
    columns = {}
    for key, (names, known) in VARYING.items():
        name, called = f"({names})(_({names}))?", CALLED.get(key, key)
        top, below = (f"{name}_(at_)?{end}|{end}_{name}" for end in (_TOP, _BOTTOM))
        columns[key] = Column(f"{names}|{top}", known, called, suits=_intact)
        columns[f"{key}_below"] = Column(below, known, f"{called}_bottom", suits=_intact)
    return columns


# A key that a Layer also has is copied to it.
SOIL = Layout(
    "the columns 'kind', 'bottom' (or 'thickness') and 'submerged_weight' (or 'total_weight')",
    {
        "kind": Column("kind|type|soil|soil_(type|kind)|material|lithology"),
        "description": Column("(soil_|layer_)?description", called="kind"),
        "top": Column(_DEPTH.format(_TOP), LENGTH),
        "bottom_m": Column(_DEPTH.format(_BOTTOM), LENGTH, "bottom"),
        "thickness": Column("(layer_)?thickness", LENGTH),
        **_varying(),
        "j": Column("j", {}),
        "residual_friction": Column("residual_friction", SHARE),
        "grade": Column("grade|(api|sand)_(grade|class)"),
        "relative_density": Column("(api_)?relative_density(_description)?"),
        "plasticity_index": Column("plasticity_index|pi|ip", {"percent": 1.0}),
    },
    tuple(
        {kind, depth, weight}
        for kind in ("kind", "description")
        for depth in ("bottom_m", "thickness")
        for weight in ("submerged_weight_n_m3", "total_weight")
    ),
    title="soil layers",
)
GAP_M = 0.02


def soil_layers(table: Table) -> list[tuple[int, dict[str, Any]]]:
    """Return the line and the keys of each layer, top first."""
    numeric = [key for key in table.cells if table.kinds[key].units is not None]
    columns = {key: table.values(key, gaps=True) for key in numeric}
    if "bottom_m" in table:
        bottoms = table.values("bottom_m")
    else:
        thickness = table.values("thickness")
        table.require("thickness", thickness > 0, "is not positive")
        bottoms = table.values("top") + thickness if "top" in table else np.cumsum(thickness)
    layers, above = [], 0.0
    for row in np.argsort(bottoms, kind="stable").tolist():
        cells = {key: float(v[row]) for key, v in columns.items() if not math.isnan(v[row])}
        if abs(cells.pop("top", above) - above) > GAP_M:
            raise table.error("top", row, f"leaves a gap or an overlap at {above:g} m")
        cells.pop("thickness", None)
        above = cells["bottom_m"] = float(bottoms[row])
        layers.append((table.numbers[row], _layer(table, row, cells)))
    return layers


def soil_notes(table: Table) -> list[str]:
    """Say which values are worked out from others."""
    notes = []
    if "total_weight" in table and "submerged_weight_n_m3" not in table:
        notes.append(
            f"{table.written['total_weight']!r} is taken as the total unit weight, and sea water's "
            f"{SEA_WATER / 1e3:.2f} kN/m3 is taken off it."
        )
    return notes + [
        f"Each layer takes the mean of {table.written[key]!r} and {table.written[below]!r}."
        for key in VARYING
        if key != "strength" and key in table and (below := f"{key}_below") in table
    ]


def _layer(table: Table, row: int, cells: dict[str, Any]) -> dict[str, Any]:
    key = "kind" if "kind" in table else "description"
    # A log writes the main soil in capitals: "sandy CLAY with seams of sand".
    text = table.cells[key][row]
    kinds = set(re.findall(r"\b(?:CLAY|SAND)\b", text)) or set(
        re.findall(r"(?<![a-z])(clay|sand)(?![a-z])", plain(text))
    )
    if len(kinds) != 1:
        raise table.error(key, row, "must name either clay or sand")
    kind = cells["kind"] = kinds.pop().lower()
    for needed in ("strength", "strain_50") if kind == "clay" else ("friction_angle_deg",):
        if needed not in table:
            name = CALLED.get(needed, needed)
            raise InputError(
                f"{table.where(row)}: a {kind} layer needs '{name}', but no column has it. If "
                f"it has another heading, name it: --column {name}=HEADING, or "
                f"'column_names: {{{name}: HEADING}}'"
            )
    # Tables often hold a zero where a value does not apply to the soil.
    clay = ("strength", "strain_50", "j", "plasticity_index", "residual_friction")
    for name in clay if kind == "sand" else ("friction_angle_deg",):
        for own in (name, f"{name}_below"):
            if cells.get(own) == 0:
                del cells[own]
    top, below = cells.pop("strength", None), cells.pop("strength_below", None)
    if top is not None or below is not None:
        cells["shear_strength_pa"] = [top, top if below is None else below]
    for name in VARYING:
        if (below := cells.pop(f"{name}_below", None)) is not None:
            cells[name] = (cells.get(name, below) + below) / 2
    total = cells.pop("total_weight", None)
    if total is not None and "submerged_weight_n_m3" not in cells:
        if total < (
            SEA_WATER if has_word(_TOTAL, table.headings["total_weight"]) else LIGHTEST_TOTAL
        ):
            cause = "is too light for a total unit weight; state its unit, or head it 'submerged'"
            raise table.error("total_weight", row, cause)
        cells["submerged_weight_n_m3"] = total - SEA_WATER
    if grade := _grade(table, row, cells.pop("density_index", None), kind):
        cells["grade"] = grade
    return cells


def _grade(table: Table, row: int, density: float | None, kind: str) -> str | None:
    """Return a layer's grade: as stated, or else from a sand's relative density or description."""
    words = {
        key: plain(cell)
        for key in ("grade", "relative_density", "kind", "description")
        if key in table and (cell := table.cells[key][row].strip().lower()) not in BLANKS
    }
    if "grade" in words or kind != "sand":
        return words.get("grade")
    if re.fullmatch(
        r"[0-9]{1,3}(_[0-9]+)?(_percent)?", written := words.get("relative_density", "")
    ):
        density = float(written.removesuffix("_percent").replace("_", "."))
        density /= 100 if density > 1 else 1
    if density is not None:
        if not GRADES["medium_dense"] <= density <= 1:
            raise InputError(
                f"{table.where(row)}: the API grades cover relative densities of 35% to 100%, not "
                f"{density:.0%}; give this layer's 'grade', or state the unit as (%)"
            )
        return next(grade for grade, least in GRADES.items() if density >= least)
    # "Medium dense to dense" names two grades, and so none.
    named = re.findall("(?:very_|medium_)?dense|loose", "_".join(words.values()))
    return named[0] if len(set(named)) == 1 else None
