"""The platform, and its pushover to collapse."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from jacketrisk.config.platform import Deck
from jacketrisk.engine.results import JOINT_RUPTURE, JOINT_YIELD, LOCAL_BUCKLING, TEARING, Failure
from jacketrisk.figures.style import BLUE, DISPLACEMENT, GREEN, GREY, MEGA, RED, SHEAR, legend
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
TURN_DEG, TILT = 25.0, 0.22  # of the oblique view, from square on to the heading
VIEW_INCHES = 5.4


def view_3d(
    figure: Figure, place: tuple[int, int, int], lines: list[Array], heading_deg: float
) -> Any:
    """Add 3D axes at true scale around the lines, seen from the side of the heading."""
    axes: Any = figure.add_subplot(*place, projection="3d")
    points = np.concatenate(lines)
    low, high = points.min(axis=0) - 2, points.max(axis=0) + 2
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), zlim=(low[2], high[2]))
    axes.set_box_aspect(high - low, zoom=1.0)
    axes.view_init(elev=12, azim=heading_deg - 72)
    # A jacket is too slender for numbers along its foot, so the labels give its size there.
    width, depth = np.ptp(points[:, :2], axis=0)
    axes.set(xticks=[], yticks=[], zlabel="z [m]")
    axes.set_xlabel(f"x: {width:.0f} m", labelpad=-10)
    axes.set_ylabel(f"y: {depth:.0f} m", labelpad=-10)
    axes.tick_params(axis="z", pad=4)
    axes.zaxis.labelpad = 8
    return axes


def deck_outline(deck: Deck | None) -> list[Array]:
    """Return the edges of the deck's box [m]."""
    if deck is None:
        return []
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * deck.size_m / 2
    corners += deck.centre_m[:2]
    rings = [np.column_stack([corners, np.full(5, z)]) for z in (deck.underside_m, deck.top_m)]
    return [*rings, *np.stack(rings, axis=1)[:4]]


def _seen(heading_deg: float, tilt: float = 0.0) -> Array:
    """Return the matrix (3, 2) that draws points with this heading to the right, and z up."""
    right, away = direction(heading_deg), direction(heading_deg + 90)
    return np.column_stack([right, tilt * away + [0, 0, 1]])


def _views(
    title: str, points: Array, views: list[Array], beside: float = 0.0
) -> tuple[Figure, list[Axes]]:
    """Return panels at one true scale, each as wide as its view. beside: more width [inches]."""
    flat = [points @ view for view in views]
    low, high = min(each[:, 1].min() for each in flat), max(each[:, 1].max() for each in flat)
    pad = 0.05 * max(high - low, 1.0)
    height = high - low + 2 * pad
    widths = [max(np.ptp(each[:, 0]) + 2 * pad, 0.4 * height) for each in flat]
    inches = min(VIEW_INCHES / height, (9.5 - beside) / sum(widths))
    size = max(inches * sum(widths) + 1.2 + beside, 6.4), max(inches * height + 1.2, 3.6)
    figure = Figure(size, layout="constrained")
    figure.suptitle(title, fontweight="bold")
    row = list(figure.subplots(1, len(views), width_ratios=widths, squeeze=False).flat)
    for axes, each, width in zip(row, flat, widths, strict=True):
        middle = (each[:, 0].min() + each[:, 0].max()) / 2
        axes.set(xlim=(middle - width / 2, middle + width / 2), ylim=(low - pad, high + pad))
        axes.set(aspect="equal", ylabel="z [m]" * (axes is row[1]))
        axes.xaxis.set_major_locator(MaxNLocator(4))
    row[0].axis("off")  # the oblique view has no one scale
    return figure, row


def _draw(axes: Axes, view: Array, lines: list[Array], colours: Any, width: float) -> None:
    thinner = 0.4 if len(lines) > 1500 else 1.0
    drawn = [line @ view for line in lines]
    axes.add_collection(LineCollection(drawn, colors=colours, linewidths=thinner * width), False)


def platform_figure(reserve: Reserve, name: str, heading_deg: float) -> Figure:
    """Draw the model, and its two elevations (Ebrahimian et al. 2014a, Fig. 1)."""
    lines = {part: np.array(points) for part, points in reserve.lines_m.items()}
    piles, deck = [lines.pop(part) for part in reserve.piles], deck_outline(reserve.deck)
    jacket = list(lines.values())
    views = [_seen(heading_deg + TURN_DEG, TILT), _seen(0), _seen(90)]
    figure, row = _views(name, np.concatenate(jacket + piles + deck), views)
    for axes, view in zip(row, views, strict=True):
        _draw(axes, view, piles, GREY, 2)
        _draw(axes, view, jacket, BLUE, 0.8)
        _draw(axes, view, deck, "black", 0.6)
    for axes, axis in zip(row[1:], "xy", strict=True):
        axes.axhline(0, color=BLUE, linestyle=":", linewidth=1)
        axes.set_xlabel(f"{axis} [m]")
    figure.legend(row[-1].lines, ["Still water"], loc="outside lower center")
    return figure


def collapse_figure(reserve: Reserve, heading_deg: float) -> Figure:
    """Draw the displaced platform, with its parts coloured by the order in which they fail."""
    lines = {part: np.array(points) for part, points in reserve.lines_m.items()}
    moved = {part: np.array(points) for part, points in reserve.moved_m.items()}
    points = np.concatenate(list(lines.values()))
    largest = max(float(np.abs(shift).max()) for shift in moved.values())
    scale = max(round(DRAWN_SWAY * np.ptp(points[:, 2]) / max(largest, 1e-3)), 1)
    shapes = {part: lines[part] + scale * moved[part] for part in lines}
    deck = [edge + scale * np.array(reserve.deck_moved_m) for edge in deck_outline(reserve.deck)]
    modes: dict[str, str] = {}
    for failure in reserve.failures:
        if not failure.joint:
            modes.setdefault(failure.part, failure.mode)
    colours = colormaps["plasma"](np.linspace(0, 0.85, len(modes)))

    collapsed = reserve.outcome == "collapsed"
    state = "at collapse" if collapsed else f"when the push ended {reserve.outcome}"
    title = f"Best-estimate platform {state} (displacements x {scale})"
    views = [_seen(heading_deg + TURN_DEG, TILT), _seen(heading_deg)]
    extent = np.concatenate([points, *shapes.values(), *deck])
    figure, row = _views(title, extent, views, beside=3.0 * bool(reserve.failures))
    for axes, view in zip(row, views, strict=True):
        _draw(axes, view, list(lines.values()), "#DDDDDD", 0.5)
        _draw(axes, view, list(shapes.values()), GREY, 0.8)
        _draw(axes, view, deck, "black", 0.6)
        _draw(axes, view, [shapes[part] for part in modes][::-1], colours[::-1], 2.4)
    row[1].set_xlabel("Along the load [m] →")
    labels = [f"{part[:26]}: {mode}" for part, mode in list(modes.items())[:MOST_LISTED]]
    handles = [Line2D([], [], color=colour, linewidth=2.4) for colour in colours[:MOST_LISTED]]
    if (more := len(modes) - MOST_LISTED) > 0:
        labels.append(f"and {more} more, the last in yellow")
        handles.append(Line2D([], [], color=colours[-1], linewidth=2.4))
    for mode, (marker, colour) in MARKS.items():
        if marked := [
            _where(f, reserve, shapes[f.part]) for f in reserve.failures if f.mode == mode
        ]:
            style: dict[str, Any] = {"color": colour, "markeredgecolor": "white", "markersize": 7}
            for axes, view in zip(row, views, strict=True):
                (mark,) = axes.plot(*(np.array(marked) @ view).T, marker, **style)
            labels.append(mode.capitalize())
            handles.append(mark)
    if labels:
        figure.legend(
            handles,
            labels,
            loc="outside right upper",
            title="\n\nIn order of failure",
            frameon=False,
        )
    return figure


def _where(failure: Failure, reserve: Reserve, line: Array) -> Array:
    """Return the end of a brace at which its joint failed, or else where the part bent most."""
    if failure.joint:
        return np.asarray(line[-1 if reserve.last_joints.get(failure.part) == failure.joint else 0])
    chords = np.diff(line, axis=0)
    turns = np.diff(chords / np.linalg.norm(chords, axis=1, keepdims=True), axis=0)
    bends = np.linalg.norm(turns, axis=1)
    return np.asarray(line[1 + bends.argmax()] if len(bends) else line.mean(axis=0))


def curve_and_list(title: str) -> tuple[Figure, Axes, Axes]:
    """Return a figure with a panel for a curve, and a blank one beside it for a list."""
    figure = Figure((9.2, 4), layout="constrained")
    figure.suptitle(title, fontweight="bold")
    axes, text = figure.subplots(1, 2, width_ratios=(2, 1))
    text.axis("off")
    return figure, axes, text


def pushover_figure(reserve: Reserve) -> Figure:
    """Draw base shear against deck displacement, with the first failures on the curve."""
    bound = "=" if reserve.outcome == "collapsed" else "is at least"
    figure, axes, text = curve_and_list(f"Best-estimate pushover: RSR {bound} {reserve.rsr:.2f}")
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
    legend(axes, loc="best")
    text.text(0, 1, "\n".join(listed), va="top", linespacing=1.8, fontsize=8)
    return figure
