"""One look for every figure."""

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, RED, GREEN, ORANGE, GREY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#8C8C8C"
KIND_COLOURS = {"static": BLUE, "dynamic": RED}
KIND_LINES = {"static": "-", "dynamic": "--"}
KIND_TITLES = {"static": "Static (SIWA)", "dynamic": "Dynamic (DIWA)"}
HEIGHT, SHEAR = "Wave height [m]", "Base shear [MN]"
DISPLACEMENT, RATE = "Deck displacement [m]", "Rate of exceedance [1/year]"
MEGA = 1e6

TITLE_LETTERS_PER_INCH = 10.5
SETTINGS: dict[Any, Any] = {
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "font.size": 9,
    "grid.color": "#E6E6E6",
    "axes.axisbelow": True,
    "legend.fontsize": 8,
    "legend.framealpha": 0.9,
    "savefig.dpi": 150,
    "text.parse_math": False,  # a dollar sign in a user's name is text
    "axes.formatter.use_mathtext": False,
}


def panels(
    title: str, columns: int = 1, rows: int = 1, **options: Any
) -> tuple[Figure, list[Axes]]:
    """Return a titled figure and its axes, row by row."""
    figure = Figure((max(4.6 * columns, 6.4), 0.4 + 3.6 * rows), layout="constrained")
    figure.suptitle(title, fontweight="bold")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def log_axis(axes: Axes, which: Literal["x", "y"]) -> None:
    """Make an axis logarithmic, labelled without mathematical markup. Call it after plotting."""
    axes.set(**{f"{which}scale": "log"})
    axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = sorted(axis.get_view_interval())
    axis.set_major_formatter("{x:.0e}" if low < 1e-4 else "{x:g}")
    if high < 100 * low:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axis.set_minor_formatter("")


def legend(axes: Axes, **options: Any) -> None:
    """Add a legend with each label once."""
    handles, labels = axes.get_legend_handles_labels()
    if unique := dict(zip(labels, handles, strict=True)):
        axes.legend(unique.values(), unique.keys(), **options)


def say(axes: Axes, text: str) -> None:
    """Say why a panel is empty."""
    axes.text(0.5, 0.5, text, ha="center", va="center", transform=axes.transAxes, wrap=True)


def _wrap_title(figure: Figure) -> None:
    # Matplotlib's own wrapping would read the dollar signs in a user's name as mathematics.
    if title := figure.get_suptitle():
        width = int(TITLE_LETTERS_PER_INCH * figure.get_figwidth())
        lines = (textwrap.fill(line, width) for line in title.splitlines())
        figure.suptitle("\n".join(lines), fontweight="bold")


def save_all(figures: Iterator[tuple[str, Figure]], folder: Path) -> None:
    """Draw each named figure in the common style, and write it as PNG and PDF."""
    folder.mkdir(parents=True, exist_ok=True)
    with mpl.rc_context(SETTINGS):
        for name, figure in figures:
            _wrap_title(figure)
            figure.savefig(folder / f"{name}.png")
            figure.set_layout_engine("none")  # laying it out again would cost more than drawing it
            figure.savefig(folder / f"{name}.pdf", metadata={"CreationDate": None})
