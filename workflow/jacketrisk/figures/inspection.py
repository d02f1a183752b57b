"""Draw what `inspect` read."""

from collections.abc import Callable
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.platform import Platform
from jacketrisk.config.soil import Soil
from jacketrisk.config.study import Site
from jacketrisk.figures import hazard_fit
from jacketrisk.figures.style import (
    BLUE,
    GREY,
    ORANGE,
    RATE,
    RED,
    SETTINGS,
    legend,
    log_axis,
    panels,
    say,
)
from jacketrisk.formats.curves import Curve
from jacketrisk.ground.records import Record
from jacketrisk.physics import Array, unit
from jacketrisk.probability.fragility import empirical
from jacketrisk.probability.storms import HOURS_A_YEAR, Series

MOST_POINTS = 4000
COLLAPSE = "Probability of collapse [-]"


def save(make: Callable[[], Figure], path: Path) -> None:
    """Make a figure in the common style, and write it in the format of the path's ending."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with mpl.rc_context(SETTINGS):
        make().savefig(path)


def platform(model: Platform) -> Figure:
    """Draw two elevations and the plan, with each kind of part and of support told apart."""
    figure, views = panels(model.name, 3)
    figure.set_size_inches(12, 7)
    kinds: dict[str, list[list[Array]]] = {"Braces": [], "Legs": [], "Piles": [], "Dummies": []}
    for member in model.members.values():
        ends = [np.array(model.joints_m[joint]) for joint in member.joints]
        kind = "Legs" if member.role == "leg" else "Braces"
        kinds["Dummies" if member.carried_by else kind].append(ends)
    plates = [np.array([model.joints_m[j] for j in p.joints]) for p in model.plates.values()]
    for pile in model.piles.values():
        head, length = np.array(model.joints_m[pile.head]), sum(s.length_m for s in pile.segments)
        kinds["Piles"].append([head, head + length * unit(np.array([*pile.batter, -1.0]))])
    styles = ((BLUE, 0.8), (RED, 1.8), (GREY, 2.5), (GREY, 0.6))
    for axes, plane in zip(views, ([0, 2], [1, 2], [0, 1]), strict=True):
        for (label, lines), (colour, width) in zip(kinds.items(), styles, strict=True):
            if lines:
                flat = list(np.array(lines)[..., plane])
                axes.add_collection(LineCollection(flat, colors=colour, lw=width, label=label))
        if plates:
            flat = [corners[:, plane] for corners in plates]
            axes.add_collection(PolyCollection(flat, color=BLUE, alpha=0.12, lw=0, label="Plates"))
        for joint in model.supports:
            axes.plot(*np.array(model.joints_m[joint])[plane], "k^", mfc="w", label="Partly held")
        for joint in model.fixed:
            axes.plot(*np.array(model.joints_m[joint])[plane], "k^", label="Clamped")
        if deck := model.deck:
            size = np.array([*deck.size_m, deck.top_m - deck.underside_m])
            corner = np.array([*(deck.centre_m[:2] - size[:2] / 2), deck.underside_m])
            (x, y), (wide, high) = corner[plane], size[plane]
            axes.add_patch(Rectangle((x, y), wide, high, fill=False, label="Deck"))
        if 2 in plane:
            axes.axhline(0, color=GREY, linestyle="--", linewidth=0.8, label="Still water")
        axes.set(xlabel=f"{'xyz'[plane[0]]} [m]", ylabel=f"{'xyz'[plane[1]]} [m]")
        axes.set_aspect("equal", adjustable="datalim")
        axes.autoscale_view()
    legend(views[0], loc="upper left")
    return figure


def record(motion: Record) -> Figure:
    """Draw the acceleration and its response spectrum."""
    figure, (history, spectrum) = panels(motion.name, 2)
    times = motion.dt_s * np.arange(len(motion.acceleration_g))
    history.plot(times, motion.acceleration_g, color=BLUE, linewidth=0.6)
    history.set(xlabel="Time [s]", ylabel="Acceleration [g]")
    periods = np.geomspace(0.05, 10, 80)
    spectrum.plot(periods, motion.spectrum(periods), color=BLUE)
    spectrum.set(xlabel="Period [s]", ylabel="Sa at 5% damping [g]", ylim=(0, None))
    log_axis(spectrum, "x")
    return figure


def hazard(curve: Curve, name: str) -> Figure:
    """Draw a tabulated hazard curve."""
    figure, (axes,) = panels("Hazard curve")
    axes.plot(curve.intensity, curve.rate, "o-", color=BLUE, markersize=4)
    axes.set(xlabel=name, ylabel=RATE)
    if curve.rate:
        log_axis(axes, "y")
        if curve.intensity[-1] > 10 * curve.intensity[0]:
            log_axis(axes, "x")
    return figure


def sea_states(series: Series, fitted: WaveHazard | None) -> Figure:
    """Draw the series, and the hazard that is fitted to it."""
    fit = fitted and fitted.fit
    figure, (axes, *rest) = panels("Sea states", 3 if fit else 1)
    days = series.span_years < 1
    time = (series.hours - series.hours[0]) / (24 if days else HOURS_A_YEAR)
    # The range of Hs in each of many slots keeps every peak, and leaves the gaps empty.
    slots, starts = np.unique((time / time[-1] * MOST_POINTS).astype(int), return_index=True)
    axes.vlines(
        slots * time[-1] / MOST_POINTS, 0, np.maximum.reduceat(series.hs, starts), BLUE, lw=0.5
    )
    axes.set(xlabel=f"Time from the start [{'days' if days else 'years'}]", ylim=(0, None))
    axes.set(ylabel="Significant wave height [m]", title="Record")
    if fitted and fit:
        axes.axhline(fit.threshold_m, color=RED, linestyle="--", label="Threshold")
        axes.set_ylim(0, 1.15 * series.hs.max())
        legend(axes, loc="upper right")
        hazard_fit.draw_tail(rest[0], fit)
        hazard_fit.draw_waves(rest[1], fitted)
    return figure


def soil(ground: Soil) -> Figure:
    """Draw the layers, with the strength of each."""
    figure, (axes,) = panels("Soil layers")
    _draw_soil(axes, ground)
    return figure


def _draw_soil(axes: Axes, ground: Soil) -> None:
    top = 0.0
    for layer in ground.layers:
        depths, top = (top, layer.bottom_m), layer.bottom_m
        if layer.shear_strength_pa:
            strengths = np.array(layer.shear_strength_pa) / 1e3
            axes.fill_betweenx(depths, 0, strengths, color=BLUE, alpha=0.6, label="Clay")
        else:
            axes.axhspan(*depths, facecolor=ORANGE, edgecolor="white", alpha=0.3, label="Sand")
            text = f"friction angle {layer.friction_angle_deg:g} deg"
            axes.text(
                0.02, sum(depths) / 2, text, transform=axes.get_yaxis_transform(), va="center"
            )
    axes.set(xlabel="Undrained shear strength [kPa]", ylabel="Depth below the mudline [m]")
    axes.set(xlim=(0, None), ylim=(top, 0))
    legend(axes, loc="lower right")


def scatter(shares: dict[float, float]) -> Figure:
    """Draw the share of the year at each Hs."""
    figure, (axes,) = panels("Scatter table, summed over directions and periods")
    axes.plot(list(shares), list(shares.values()), "o-", color=BLUE)
    axes.set(xlabel="Significant wave height [m]", ylabel="Share of the year [-]", ylim=(0, None))
    return figure


def capacities(values: Array, censored: list[bool], si_unit: str) -> Figure:
    """Draw the empirical fragility."""
    figure, (axes,) = panels("Capacities")
    levels, chances = empirical(values, censored)
    axes.step([levels[0], *levels], [0, *chances], where="post", color=BLUE)
    axes.set(xlabel=f"Capacity [{si_unit or 'as in the file'}]", ylabel=COLLAPSE, ylim=(0, 1.02))
    return figure


def stripes(levels: Array, shares: Array, si_unit: str) -> Figure:
    """Draw the share that collapses at each intensity."""
    figure, (axes,) = panels("Stripes")
    axes.plot(levels, shares, "o", color=BLUE, clip_on=False)
    axes.set(xlabel=f"Intensity [{si_unit or 'as in the file'}]", ylabel=COLLAPSE, ylim=(0, 1))
    return figure


def site(read: Site) -> Figure:
    """Draw the soil and the wave hazard."""
    fit = read.wave_hazard and read.wave_hazard.fit
    figure, (ground, *rest) = panels(read.name, 3 if fit else 2)
    if read.soil and read.soil.layers:
        _draw_soil(ground, read.soil)
    else:
        say(ground, "The soil is given as curves" if read.soil else "No soil")
    if fit:
        hazard_fit.draw_tail(rest[0], fit)
    if read.wave_hazard:
        hazard_fit.draw_waves(rest[-1], read.wave_hazard)
    else:
        say(rest[-1], "No wave hazard")
    return figure
