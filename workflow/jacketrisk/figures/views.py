"""The model of an earthquake study: its plan and elevations, and the springs on its piles."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import Solver
from jacketrisk.engine.model import assemble
from jacketrisk.figures.platform import deck_outline
from jacketrisk.figures.style import BLUE, GREEN, GREY, MEGA, ORANGE, RED, legend, panels

VIEWS = {"Frames along x": (0, 2), "Frames along y": (1, 2), "Plan": (0, 1)}
ROLES = {"pile": (GREY, 2.5), "leg": ("black", 1.6), "brace": (BLUE, 0.9)}


def views_figure(name: str, platform: Platform, environment: Environment, solver: Solver) -> Figure:
    """Draw the model from three sides (Asgarian and Shokrgozar 2012, Fig. 2)."""
    mesh = assemble(platform, environment, solver).mesh
    figure = Figure((11, 7), layout="constrained")
    figure.suptitle(name, fontweight="bold")
    for axes, (title, pair) in zip(figure.subplots(1, 3), VIEWS.items(), strict=True):
        for role, (colour, width) in ROLES.items():
            lines = mesh.ends([e for e in mesh.elements if e.role == role])[:, :, pair]
            axes.add_collection(LineCollection(list(lines), colors=colour, linewidths=width))
        deck = [edge[:, pair] for edge in deck_outline(platform.deck)]
        axes.add_collection(LineCollection(deck, colors=GREY, linewidths=0.8))
        if pair[1] == 2:
            axes.axhline(0, color=GREEN, linewidth=0.8, label="Still water")
            axes.axhline(-environment.sea.depth_m, color=ORANGE, linewidth=0.8, label="Mudline")
        axes.autoscale()
        x, y = (f"{'xyz'[k]} [m]" for k in pair)
        axes.set(title=title, xlabel=x, ylabel=y, aspect="equal")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def spring_figure(platform: Platform, environment: Environment, solver: Solver) -> Figure:
    """Draw a pile on its springs, and their curves (Asgarian and Agheshlui, Figs. 4 and 5)."""
    pile = assemble(platform, environment, solver).piles[0]
    figure, (sketch, lateral, axial) = panels(f"The soil around {pile.name[:40]}", 3)
    _sketch(sketch)
    count = len(pile.springs)
    for index, colour in zip(
        (count // 5, count // 2, 4 * count // 5), (BLUE, GREEN, RED), strict=True
    ):
        spring = pile.springs[index]
        for axes, curve in ((lateral, spring.lateral), (axial, spring.axial)):
            x = np.linspace(0, (0.3 if axes is lateral else 0.1) * pile.diameter, 400)
            axes.plot(x, curve.at(x) / MEGA, color=colour, label=f"Node at {spring.depth:.0f} m")
    axial.plot(x, pile.tip.at(x) / MEGA, "--", color="black", label="Tip (Q-z)")
    for axes, title in ((lateral, "Across the pile (p-y)"), (axial, "Along it (t-z)")):
        axes.set(title=title, xlabel="Displacement [m]", ylabel="Force [MN]")
        legend(axes, loc="center right")
    return figure


def _sketch(axes: Axes) -> None:
    """Draw one p-y element: the near field in series with the far field and its dashpot."""

    def line(x: list[float], y: list[float], width: float = 1.0, colour: str = "black") -> None:
        axes.plot(x, y, color=colour, linewidth=width)

    def coil(start: float, end: float, height: float) -> None:
        teeth = height + 0.25 * np.array([0, 0, 1, -1, 1, -1, 1, -1, 0, 0])
        line(np.linspace(start, end, len(teeth)).tolist(), teeth.tolist())

    line([0, 0], [-2.5, 2.5], 7, GREY)
    line([10, 10], [-2.5, 2.5], 7, ORANGE)
    coil(0, 5, 0)
    coil(5, 10, 1)
    line([7.3, 5, 5], [-1, -1, 1])
    line([7.3, 7.3], [-1.25, -0.75])
    line([6.9, 8, 8, 6.9], [-0.6, -0.6, -1.4, -1.4])
    line([8, 10], [-1, -1])
    for x, y, text in (
        (0, 2.8, "Pile"),
        (10, 2.8, "Free field"),
        (2.5, 0.6, "Near field:\nyields"),
        (7.5, 1.5, "Far field: elastic"),
        (7.5, -2.4, "Dashpot, in\ntime histories"),
    ):
        axes.text(x, y, text, ha="center")
    axes.set(title="One p-y spring", xlim=(-1, 11.5), ylim=(-3, 3.5))
    axes.axis("off")
