"""Models of measured braces and of a measured pile. Run it to draw them in docs/figures."""

import math
import os
from pathlib import Path

import numpy as np
import pandas as pd

from jacketrisk import api
from jacketrisk.engine.static import Path as LoadPath
from jacketrisk.engine.static import push
from jacketrisk.figures.style import BLUE, GREEN, GREY, RED, Figure
from tests.support import ROOT, frame, in_child, nodal, on_engine, sea, weightless
from tests.verification import DATA_VARIABLE

MODULUS = 2e11
CLAY_CURVES = {
    "matlock": "Matlock",
    "jeanjean_2009": "Jeanjean 2009",
    "jeanjean_2017": "Jeanjean 2017",
}


def specimen(folder, name):
    return pd.read_csv(folder / "tests" / "tube_braces.csv", index_col=0).loc[name]


def measured_cycles(folder, name):
    cycles = pd.read_csv(folder / "tests" / "tube_brace_cycles.csv")
    return cycles[cycles.specimen == name]


def reported_length(tube):
    """Return the length [m] of a pinned tube with the slenderness that the report gives."""
    return tube.reported_KL_r * math.hypot(tube.D_mm, tube.D_mm - 2 * tube.t_mm) / 4e3


def driven(tube, length_m, path_m):
    """Return the steps of a pinned brace, in mm and kN."""
    sizes = tube.D_mm / 1e3, tube.t_mm / 1e3, length_m
    steps = api.cycle_brace(*sizes, tube.fy_MPa * 1e6, MODULUS, path_m=path_m, **on_engine())
    return steps.assign(mm=1e3 * steps.displacement_m, kn=steps.force_n / 1e3)


def first_buckling_kn(tube):
    length = reported_length(tube)
    return -driven(tube, length, [-1.5 * length * tube.fy_MPa * 1e6 / MODULUS]).kn.min()


def cycled(folder, name, length_m=None):
    """Drive a specimen through its measured turning points, at its listed length by default."""
    tube, ends = specimen(folder, name), ["compression_end_mm", "tension_end_mm"]
    path = measured_cycles(folder, name)[ends].to_numpy().ravel() / 1e3
    return driven(tube, length_m or tube.length_mm / 1e3, path[np.isfinite(path)])


def peaks(steps):
    """Return each cycle's highest compression, and its highest tension [kN]."""
    legs = steps.groupby("leg").kn
    return -legs.min().to_numpy()[::2], legs.max().to_numpy()[1::2]


def half_strength_cycle(tensions):
    """Return the first cycle that carries under half of the highest tension before it, or 0."""
    lost = np.asarray(tensions) < 0.5 * np.fmax.accumulate(tensions)
    return int(lost.argmax()) + 1 if lost.any() else 0


def sabine_series(folder):
    """Return the measured series, and LPILE's."""
    rows = pd.read_csv(folder / "tests" / "sabine_river_pile.csv")
    return rows[rows.series == "measured"], rows[rows.series != "measured"]


def sabine_deflections_mm(loads_kn, clay_curves):
    """The Sabine River pile, with a free head that is loaded 0.304 m above the mudline."""
    tube = {"diameter_m": 0.3239, "thickness_m": 0.0127}
    piles = {"p": {"head": "a", "segments": [{"section": "tube", "length_m": 13.1 - 0.304}]}}
    joints = {"a": (0, 0, -5), "b": (0, 0, -5 + 0.304)}
    clay = {"kind": "clay", "bottom_m": 14.93, "submerged_weight_n_m3": 1e4, "strain_50": 0.02}
    clay["shear_strength_pa"] = (9580, 33520)
    soil = {"clay_curves": clay_curves, "layers": [clay]}
    site = {"sea": sea(depth_m=5.0, design_height_m=1.0), "soil": soil}
    platform = frame(joints, ["ab"], [], tube, "leg", piles=piles)
    model = weightless(platform, site, watched="b", collapse_drift=0.5, tolerance_m=1e-6)
    path = LoadPath(lambda load: nodal(model, b=(1e3 * load,)), list(loads_kn))
    return np.array([1e3 * r.displacement_m for _, r in in_child(lambda: push(model, path)).levels])


def braces_figure(folder):
    figure = Figure((10, 7.5), layout="constrained")
    names = ["Black_14", "Zayas_2", "Zayas_3", "Zayas_4"]
    for name, axes in zip(names, figure.subplots(2, 2).flat, strict=True):
        tube, steps, test = (
            specimen(folder, name),
            cycled(folder, name),
            measured_cycles(folder, name),
        )
        axes.plot(steps.mm, steps.kn, color=BLUE, linewidth=0.8, label="Model")
        peak = test.compression_peak_at_mm, test.compression_peak_kN
        axes.plot(*peak, "v", color=RED, markersize=5, label="Measured: peak compression")
        ends = [test[[f"compression_end_{unit}", f"tension_end_{unit}"]] for unit in ("mm", "kN")]
        points = (each.to_numpy().ravel() for each in ends)
        axes.plot(*points, "o", color="black", markersize=3.5, label="Measured: turning point")
        title = f"{name.replace('_', ' ')}: D/t {tube.D_mm / tube.t_mm:.0f}, {tube.fy_MPa} MPa"
        axes.set(title=title, xlabel="End displacement [mm]", ylabel="Force, tension positive [kN]")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def pile_figure(folder):
    figure = Figure((6.5, 4.2), layout="constrained")
    axes, (measured, lpile), loads = figure.subplots(), sabine_series(folder), np.arange(2, 82, 2)
    for (key, label), colour in zip(CLAY_CURVES.items(), (BLUE, RED, GREEN), strict=True):
        axes.plot(sabine_deflections_mm(loads, key), loads, color=colour, label=label)
    axes.plot(lpile.deflection_mm, lpile.load_kN, "s", color=GREY, label="LPILE, Matlock's curve")
    axes.plot(measured.deflection_mm, measured.load_kN, "o", color="black", label="Measured")
    axes.set(title="Sabine River pile", xlabel="Deflection [mm]", ylabel="Lateral load [kN]")
    axes.legend()
    return figure


if __name__ == "__main__":
    (figures := ROOT / "docs" / "figures").mkdir(exist_ok=True)
    for name, draw in (("braces", braces_figure), ("sabine_pile", pile_figure)):
        draw(Path(os.environ[DATA_VARIABLE])).savefig(figures / f"{name}.png", dpi=100)
