"""Fatigue lives, the hot spot's transfer functions, and the crack's growth."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.mplot3d.art3d import Line3DCollection

from jacketrisk.config.life import Crack
from jacketrisk.config.platform import Platform
from jacketrisk.fatigue.fracture import LARGEST_LR, Fracture, allowed_kr
from jacketrisk.figures.platform import deck_outline, view_3d
from jacketrisk.figures.style import BLUE, GREEN, GREY, ORANGE, RED, legend, panels
from jacketrisk.methods.life.growth import FractureCheck, History
from jacketrisk.methods.life.lives import HotSpot, joint_ranking

LISTED = 12
LIFE_DECADES = 3
MOST_HEADINGS = 8


def lives_figure(platform: Platform, spots: list[HotSpot], cracked: str) -> Figure:
    """Draw each joint's fatigue life on the model, and rank the shortest."""
    ranking = joint_ranking(spots)
    lives = 1 / np.maximum([spot.damage_per_year for spot in ranking], 1e-12)
    figure = Figure((10.5, 6.5), layout="constrained")
    figure.suptitle("Fatigue life of the tubular joints", fontweight="bold")
    lines = [np.array([platform.joints_m[j] for j in m.joints]) for m in platform.members.values()]
    deck = deck_outline(platform.deck)
    axes = view_3d(figure, (1, 2, 1), lines + deck, 8)
    axes.computed_zorder = False
    axes.add_collection(Line3DCollection(lines + deck, colors=GREY, linewidths=0.7))
    scale = LogNorm(lives[0], lives[0] * 10**LIFE_DECADES)
    points = np.array([platform.joints_m[spot.joint] for spot in ranking])
    dots = axes.scatter(*points.T, c=lives, norm=scale, cmap="viridis", s=45, depthshade=False)
    ring = {"s": 220, "facecolors": "none", "edgecolors": RED, "linewidths": 1.8}
    axes.scatter(*platform.joints_m[cracked], label=f"Crack, at {cracked[:30]}", **ring)
    legend(axes, loc="lower center", bbox_to_anchor=(0.5, 1.0))
    bar = figure.colorbar(
        dots,
        ax=axes,
        location="bottom",
        shrink=0.7,
        extend="max",
        format="{x:g}",
        label="Life [years]",
    )
    bar.minorticks_off()

    bars = figure.add_subplot(1, 2, 2)
    names = [f"{s.joint[:24]}, {s.side} {s.place}" for s in ranking[:LISTED]]
    colours = colormaps["viridis"](scale(lives[:LISTED]))
    drawn = bars.barh(range(len(names)), lives[:LISTED], color=colours, tick_label=names)
    bars.bar_label(drawn, fmt="{:.3g}", padding=3)
    bars.set(xlabel="Life [years]", title="The shortest lives")
    bars.margins(x=0.1)
    bars.invert_yaxis()
    return figure


def transfer_figure(history: History) -> Figure:
    """Draw the stress at the crack per metre of wave, for the headings that stress it most."""
    figure, (axes,) = panels(f"Hot-spot stress at joint {history.spot.joint[:30]}")
    curves = sorted(history.transfer_mpa_m.items(), key=lambda item: -max(item[1]))[:MOST_HEADINGS]
    colours = ["black", BLUE, RED, GREEN]
    for index, (heading, curve) in enumerate(sorted(curves)):
        style: dict[str, Any] = {
            "color": colours[index % 4],
            "linestyle": "--" if index > 3 else "-",
        }
        axes.plot(history.frequencies_hz, curve, label=f"{heading:g}°", linewidth=1.1, **style)
    axes.set(
        xlabel="Wave frequency [Hz]", ylabel="Stress over wave amplitude [MPa/m]", ylim=(0, None)
    )
    legend(axes, title="Waves towards", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def crack_figure(summary: dict[str, Any], history: History, crack: Crack | None = None) -> Figure:
    """Draw the depth against time, and how near the crack comes to fracture.

    crack: its settings, which the assessment diagram needs.
    """
    figure, (depth, fracture) = panels(f"Crack at joint {history.spot.joint[:30]}", 2)
    _draw_growth(depth, history)
    if crack and history.fracture:
        _draw_diagram(fracture, history, history.fracture, crack)
        return figure
    years = [row.year for row in history.years]
    intensities = [row.intensity_mpa_sqrt_m for row in history.years]
    label = "At the bound, under the year's peak"
    fracture.plot(years, intensities, "o-", color=BLUE, markersize=3, label=label)
    toughness = summary["crack"]["toughness_mpa_sqrt_m"]
    fracture.axhline(toughness, color=GREY, linestyle="--", label="Toughness")
    fracture.set(xlabel="Year", ylabel="Stress intensity [MPa √m]", xlim=(0, None), ylim=(0, None))
    fracture.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    legend(fracture)
    return figure


def _draw_growth(axes: Axes, history: History) -> None:
    rows = [row for row in history.years if not row.through_wall]
    through = history.years_to_wall if history.years[-1].through_wall else None
    end = through or float(len(history.years))
    scale, unit = (365.25, "days") if end < 1 else (1.0, "years")
    yearly = [(0.0, history.start.depth_m), *((row.year, row.crack_mean_m) for row in rows)]
    times, depths = np.transpose(history.curve or yearly)
    # A crack that stops stays at its depth.
    times, depths = np.append(times, max(end, times[-1])), np.append(depths, depths[-1])
    axes.plot(scale * times, 1e3 * depths, color=BLUE, label="In mean years")
    if rows:
        at, direct = [row.year for row in rows], [1e3 * row.direct_mean_m for row in rows]
        axes.plot(at, direct, "o", color="black", markersize=3, label="Mean of simulated cracks")
        bound = [1e3 * row.bound.depth_m for row in rows]
        axes.plot(at, bound, "_", color=RED, markersize=8, label="Bound")
    if through:
        label = f"Through after {scale * through:.3g} {unit}"
        axes.plot(scale * through, 1e3 * history.wall_m, "X", color=RED, markersize=9, label=label)
    axes.axhline(1e3 * history.wall_m, color=GREY, linestyle="--", label="Wall")
    if history.fracture and (critical := history.fracture.critical_depth_m):
        axes.axhline(1e3 * critical, color=ORANGE, linestyle=":", label="Fracture")
    axes.set(xlabel=f"Time since the start [{unit}]", xlim=(0, 1.05 * scale * end))
    axes.set(ylabel="Depth [mm]", ylim=(0, 1.1e3 * history.wall_m))
    legend(axes, loc="upper left", bbox_to_anchor=(0, 0.9))


def _draw_diagram(axes: Axes, history: History, check: FractureCheck, crack: Crack) -> None:
    fracture = Fracture(crack, history.wall_m, check.yield_mpa, check.stress_mpa)
    lr = np.append(np.linspace(0, LARGEST_LR, 100), LARGEST_LR + 1e-9)
    axes.fill_between(lr, allowed_kr(lr), color=GREEN, alpha=0.15, label="Acceptable")
    start, bounds = history.start.depth_m, [row.bound.depth_m for row in history.years]
    path = fracture.point(np.geomspace(start, max(bounds), 200))
    axes.plot(*path, color=BLUE, label="The growing crack")
    axes.plot(*fracture.point(np.array([start])), "s", color=BLUE, label="Start")
    yearly = fracture.point(np.array(bounds))
    axes.plot(*yearly, "o", color="black", markersize=3, label="Each year's bound")
    axes.set(xlabel="Lr, net stress over yield", ylabel="Kr, K over toughness")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.set_title(f"In the design wave: {check.stress_mpa:.0f} MPa at the hot spot")
    legend(axes, loc="best")
