"""The figures of a design-factor study."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from jacketrisk.figures.style import BLUE, GREEN, GREY, MEGA, ORANGE, RED, SHEAR, legend, panels
from jacketrisk.methods.lrfd.definitions import curve_to
from jacketrisk.methods.lrfd.factors import ELEMENTS
from jacketrisk.methods.lrfd.pushover import ModalPush

MOST_LISTED = 15
Summary = dict[str, Any]


def lrfd_figures(
    summary: Summary,
    pushes: list[ModalPush],
    baseline: Summary | None,
    baseline_pushes: list[ModalPush],
) -> Iterator[tuple[str, Figure]]:
    """Yield each figure with its name."""
    for push in pushes:
        yield f"pushover_{push.direction}", _pushover(summary, push)
    if pushes and "definitions" in summary:
        yield "definitions", _definitions(summary)
    yield "resistance_factors", _resistance(summary)
    if summary["utilisations"]:
        yield "utilisations", _utilisations(summary)
    if baseline and pushes and baseline_pushes:
        yield "comparison", _comparison([(baseline, baseline_pushes), (summary, pushes)])


def _values(block: Summary) -> str:
    least, most = ("at least ", "bound ") if block["bound"] else ("", "")
    ductility, ratio = block["ductility"], block["residual_ratio"]
    return f"ductility {least}{ductility:.2f}, residual ratio {most}{ratio:.2f}"


def _drawn(push: ModalPush) -> Any:
    return np.array(curve_to(push, next((each for each in push.limits if each.final), None))).T


def _definitions(summary: Summary) -> Figure:
    figure, axes = panels("The factors under other definitions", 3, sharey=True)
    labels = {
        "ductility": "Ductility",
        "residual_ratio": "Residual strength ratio",
        "load_factor": "Load factor",
    }
    for panel, (key, label) in zip(axes, labels.items(), strict=True):
        for (direction, block), colour, marker in zip(
            summary["directions"].items(), (BLUE, RED), "os", strict=True
        ):
            names, values = zip(
                *((row["definition"], row[key]) for row in block["definitions"]), strict=True
            )
            panel.plot(
                values, names, marker, color=colour, fillstyle="none", label=f"Along {direction}"
            )
            panel.axvline(values[0], color=colour, linewidth=0.6)
        panel.set(xlabel=f"{label} [-]", xlim=(0, 1.1 * panel.get_xlim()[1]))
    axes[0].invert_yaxis()
    legend(axes[1], loc="upper left")
    return figure


def _pushover(summary: Summary, push: ModalPush) -> Figure:
    """Draw the curves of deck and pile heads (Asgarian and Agheshlui, Figs. 6 to 9)."""
    block = summary["directions"][push.direction]
    figure, (axes,) = panels(f"{summary['platform']}: modal pushover along {push.direction}")
    sway, shear = _drawn(push)
    axes.plot(sway, shear / MEGA, color=BLUE, label="Deck")
    axes.plot(
        push.base_m[:-1],
        shear[: len(push.base_m) - 1] / MEGA,
        "--",
        color=ORANGE,
        label="Pile heads",
    )
    (at_yield, peak), end = block["yield_point"], block["collapse"]
    axes.plot(
        [0, at_yield, end[0]],
        [0, peak / MEGA, peak / MEGA],
        ":",
        color="black",
        linewidth=1,
        label="Ideal plastic",
    )
    for failure in (f for f in push.failures if f.displacement_m <= sway.max()):
        axes.plot(
            failure.displacement_m,
            failure.shear_n / MEGA,
            "x",
            color=GREY,
            markersize=4,
            label="A part fails",
        )
    axes.plot(at_yield, peak / MEGA, "s", color=GREEN, label="Yield")
    marker, label = (">", "End of the push") if block["bound"] else ("o", "Collapse")
    axes.plot(end[0], end[1] / MEGA, marker, color=RED, label=label)
    for limit, marker in zip(push.limits, "D*", strict=False):
        point = limit.displacement_m, limit.shear_n / MEGA
        axes.plot(
            *point, marker, color="black", fillstyle="none", markersize=9, label=limit.name[:45]
        )
    title = f"T = {push.period_s:.2f} s; {_values(block)}"
    axes.set(title=title, xlabel="Displacement [m]", ylabel=SHEAR, ylim=(0, None))
    legend(axes, loc="lower right", ncols=2)
    return figure


def _resistance(summary: Summary) -> Figure:
    figure, (axes,) = panels(f"Resistance factors at safety level {summary['safety_level']}")
    names = list(ELEMENTS)[::-1]
    axes.barh(
        names, [summary["resistance_factors"][name] for name in names], color=BLUE, label="Eq 6"
    )
    axes.plot(
        [ELEMENTS[name].api for name in names], names, "D", color=ORANGE, label="API RP 2A-LRFD"
    )
    axes.set_xlabel("Resistance factor [-]")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _utilisations(summary: Summary) -> Figure:
    figure, (axes,) = panels("Highest utilisations under the design earthquake")
    rows = summary["utilisations"][:MOST_LISTED][::-1]
    labels = [f"{row['part'][:30]}: {row['check']}" for row in rows]
    axes.barh(range(len(rows)), [row["utilisation"] for row in rows], tick_label=labels, color=BLUE)
    axes.axvline(1, color=RED, linestyle="--")
    axes.set_xlabel("Factored load over factored resistance [-]; above 1 fails")
    return figure


def _comparison(studies: list[tuple[Summary, list[ModalPush]]]) -> Figure:
    figure, axes = panels("Modal pushover against the baseline", 2, sharey=True)
    for panel, direction in zip(axes, ("x", "y"), strict=True):
        for (summary, pushes), colour, line in zip(studies, (GREY, BLUE), ("--", "-"), strict=True):
            for push in (push for push in pushes if push.direction == direction):
                sway, shear = _drawn(push)
                label = f"{summary['platform']}:\n{_values(summary['directions'][direction])}"
                panel.plot(sway, shear / MEGA, line, color=colour, label=label)
        panel.set(title=f"Along {direction}", xlabel="Deck displacement [m]", ylabel=SHEAR)
        legend(panel, loc="lower right")
    return figure
