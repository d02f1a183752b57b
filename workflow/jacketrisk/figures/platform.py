"""The platform, and its pushover to collapse."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.mplot3d.art3d import Line3DCollection

from jacketrisk.config.platform import Deck
from jacketrisk.engine.results import JOINT_RUPTURE, JOINT_YIELD, LOCAL_BUCKLING, TEARING, Failure
from jacketrisk.figures.style import (
    BLUE,
    DISPLACEMENT,
    GREEN,
    GREY,
    MEGA,
    RED,
    SHEAR,
    legend,
    panels,
)
from jacketrisk.methods.wave.records import Reserve
from jacketrisk.physics import Array, direction

MOST_LISTED = 10
MARKS = {
    JOINT_YIELD: ("o", GREEN),
    JOINT_RUPTURE: ("X", RED),
    LOCAL_BUCKLING: ("s", BLUE),
    TEARING: ("D", "black"),
}
DRAWN_SWAY = 0.08  # of the height


def view_3d(
    figure: Figure, place: tuple[int, int, int], lines: list[Array], heading_deg: float
) -> Any:
    """Add 3D axes at true scale around the lines, seen from the side of the heading."""
    axes: Any = figure.add_subplot(*place, projection="3d")
    points = np.concatenate(lines)
    low, high = points.min(axis=0) - 2, points.max(axis=0) + 2
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2]))
    axes.set(xlabel="x [m]", ylabel="y [m]", zlabel="z [m]")
    axes.set_box_aspect(high - low, zoom=1.0)
    axes.view_init(elev=12, azim=heading_deg - 72)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(3, prune="both"))
    axes.tick_params(axis="z", pad=6)
    axes.zaxis.labelpad = 12
    return axes


def deck_outline(deck: Deck | None) -> list[Array]:
    """Return the edges of the deck's box [m]."""
    if deck is None:
        return []
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * deck.size_m / 2
    corners += deck.centre_m[:2]
    rings = [np.column_stack([corners, np.full(5, z)]) for z in (deck.underside_m, deck.top_m)]
    return [*rings, *np.stack(rings, axis=1)[:4]]


def platform_figure(reserve: Reserve, name: str, heading_deg: float) -> Figure:
    """Draw the model without and with its piles (Ebrahimian et al. 2014a, Fig. 1)."""
    figure = Figure((9, 6), layout="constrained")
    figure.suptitle(name, fontweight="bold")
    lines = {part: np.array(points) for part, points in reserve.lines_m.items()}
    jacket = [line for part, line in lines.items() if part not in reserve.piles]
    deck = deck_outline(reserve.deck)
    piles = [lines[part] for part in reserve.piles]
    for column, shown in enumerate([[], piles] if piles else [[]], start=1):
        axes = view_3d(figure, (1, 1 + bool(piles), column), jacket + deck + shown, heading_deg)
        axes.add_collection(Line3DCollection(deck, colors="black", linewidths=0.6))
        axes.add_collection(Line3DCollection(jacket, colors=BLUE, linewidths=0.9))
        if shown:
            axes.add_collection(Line3DCollection(shown, colors=GREY, linewidths=2))
        axes.set_title("With its piles" if shown else "Jacket and deck")
    return figure


def collapse_figure(reserve: Reserve, heading_deg: float) -> Figure:
    """Draw the displaced platform, with its parts coloured by the order in which they fail."""
    lines = {part: np.array(points) for part, points in reserve.lines_m.items()}
    moved = {part: np.array(points) for part, points in reserve.moved_m.items()}
    points = np.concatenate(list(lines.values()))
    largest = max(float(np.abs(shift).max()) for shift in moved.values())
    scale = max(round(DRAWN_SWAY * np.ptp(points[:, 2]) / max(largest, 1e-3)), 1)
    shapes = {part: lines[part] + scale * moved[part] for part in lines}
    order: dict[str, int] = {}
    for number, failure in enumerate(reserve.failures, start=1):
        if not failure.joint:
            order.setdefault(failure.part, number)

    figure = Figure((7.5, 8), layout="constrained")
    state = (
        "at collapse"
        if reserve.outcome == "collapsed"
        else f"when the push ended {reserve.outcome}"
    )
    figure.suptitle(f"Best-estimate platform {state} (displacements x {scale})", fontweight="bold")
    deck = [edge + scale * np.array(reserve.deck_moved_m) for edge in deck_outline(reserve.deck)]
    axes = view_3d(figure, (1, 1, 1), [*lines.values(), *shapes.values(), *deck], heading_deg)
    axes.add_collection(Line3DCollection(deck, colors="black", linewidths=0.6))
    axes.add_collection(Line3DCollection(list(lines.values()), colors="#DDDDDD", linewidths=0.5))
    axes.add_collection(Line3DCollection(list(shapes.values()), colors=GREY, linewidths=0.9))
    top = np.array([*points[:, :2].mean(axis=0), points[:, 2].max()])
    arrow = 0.12 * np.ptp(points[:, 2]) * direction(heading_deg)
    axes.quiver(*(top - 2.2 * arrow), *arrow, color=BLUE)
    axes.text(*(top - 1.9 * arrow + [0, 0, 0.04 * np.ptp(points[:, 2])]), "wave", color=BLUE)
    if order:
        colours = ScalarMappable(Normalize(1, max(*order.values(), 2)), colormaps["plasma"])
        failed = Line3DCollection([shapes[part] for part in order], linewidths=2.6)
        failed.set_color(colours.to_rgba(np.array(list(order.values()))))
        axes.add_collection(failed)
        ticks = MaxNLocator(integer=True)
        figure.colorbar(colours, ax=axes, shrink=0.5, ticks=ticks, label="Order of first failure")
    for mode, (marker, colour) in MARKS.items():
        marked = [_where(f, reserve, shapes[f.part]) for f in reserve.failures if f.mode == mode]
        if marked:
            style = {"color": colour, "markeredgecolor": "white", "markersize": 8, "zorder": 10}
            axes.plot(*np.array(marked).T, marker, label=mode.capitalize(), **style)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=len(MARKS))
    return figure


def _where(failure: Failure, reserve: Reserve, line: Array) -> Array:
    """Return the end of a brace at which its joint failed, or else where the part bent most."""
    if failure.joint:
        return np.asarray(line[-1 if reserve.last_joints.get(failure.part) == failure.joint else 0])
    chords = np.diff(line, axis=0)
    turns = np.diff(chords / np.linalg.norm(chords, axis=1, keepdims=True), axis=0)
    bends = np.linalg.norm(turns, axis=1)
    return np.asarray(line[1 + bends.argmax()] if len(bends) else line.mean(axis=0))


def pushover_figure(reserve: Reserve) -> Figure:
    """Draw base shear against deck displacement, with the first failures on the curve."""
    bound = "=" if reserve.outcome == "collapsed" else "is at least"
    figure, (axes, text) = panels(f"Best-estimate pushover: RSR {bound} {reserve.rsr:.2f}", 2)
    displacement, shear = np.array(reserve.curve).reshape(-1, 2).T
    axes.plot(displacement, shear / MEGA, color=BLUE)
    axes.axhline(reserve.design_shear_n / MEGA, color=GREY, linestyle="--", label="Design wave")
    listed = ["Order of failure (base shear, deck displacement)"]
    for number, failure in enumerate(reserve.failures, start=1):
        point = failure.displacement_m, failure.shear_n / MEGA
        axes.plot(*point, "o", color=RED, markersize=4, label="A part fails")
        if number <= MOST_LISTED:
            listed.append(
                f"{number}. {failure.place}: {failure.mode} ({point[1]:.1f} MN, {point[0]:.2f} m)"
            )
    if (more := len(reserve.failures) - MOST_LISTED) > 0:
        listed.append(f"and {more} more, in tables/failure_sequence.csv")
    axes.set(xlabel=DISPLACEMENT, ylabel=SHEAR, ylim=(0, None))
    legend(axes, loc="lower right")
    text.axis("off")
    text.text(0, 1, "\n".join(listed), va="top", linespacing=1.8)
    return figure
