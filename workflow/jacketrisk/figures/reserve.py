"""A reserve study's figures."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from jacketrisk.config.reserve import file_name
from jacketrisk.figures.platform import collapse_figure, curve_and_list, platform_figure
from jacketrisk.figures.style import BLUE, DISPLACEMENT, GREEN, GREY, RED, legend, say
from jacketrisk.methods.reserve.cautions import WIDEST_GAP_DEG
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.wave.records import Reserve

LOAD = "Base shear / design shear"
MOST_LISTED = 8
MOST_JOINTS = 15


def reserve_figures(
    summary: dict[str, Any], pushes: list[HeadingPush]
) -> Iterator[tuple[str, Figure]]:
    """Yield each figure with its name."""
    yield "rsr", _polar(summary)
    yield "joints", _joints(summary, pushes)
    for row, push in zip(summary["headings"], pushes, strict=True):
        name = f"{row['heading_deg']:07.3f}".rstrip("0").rstrip(".").replace(".", "_")
        name += f"_{file_name(push.sequence)}" if push.sequence else ""
        yield f"pushover_{name}", _pushover(row, push.reserve, summary["required_rsr"])
    lowest = min((push.reserve for push in pushes), key=lambda r: (r.outcome == "crashed", r.rsr))
    yield "platform", platform_figure(lowest, summary["platform"], lowest.heading_deg)
    collapse = collapse_figure(lowest, lowest.heading_deg)
    collapse.suptitle(
        f"{collapse.get_suptitle()}; heading {lowest.heading_deg:g}°", fontweight="bold"
    )
    yield "collapse", collapse


def _rigid(summary: dict[str, Any]) -> str:
    return "" if summary["joints"].get("modelled") else ", with rigid joints"


def _strength(summary: dict[str, Any]) -> str:
    return "mean strength" if summary["joints"].get("modelled") else "API strength"


def _polar(summary: dict[str, Any]) -> Figure:
    figure = Figure((6.4, 6), layout="constrained")
    weakest, rows = summary["weakest_heading_deg"], summary["headings"]
    found = "not known" if weakest is None else f"{summary['rsr']:.2f} at {weakest:g}°"
    figure.suptitle(f"{summary['platform']}: lowest RSR {found}", fontweight="bold")
    axes: Any = figure.add_subplot(projection="polar")
    axes.set_title(
        "Multiples of the design load, by the direction that the wave travels (0° is +x)", pad=14
    )
    degrees = np.array([row["heading_deg"] for row in rows])
    angles, gaps = np.radians(degrees), np.diff([*degrees, degrees[0] + 360])

    def ring(values: list[float | None], label: str, style: str, colour: str) -> None:
        radii = np.array(values, float)
        if np.isnan(radii).all():
            return
        # No line crosses a wide gap, where nothing is known.
        for start in np.flatnonzero(gaps <= WIDEST_GAP_DEG + 1e-6):
            pair = [start, (start + 1) % len(rows)]
            axes.plot(angles[pair], radii[pair], style[1:], color=colour, linewidth=1.2)
        axes.plot(angles, radii, style[0], color=colour, label=label, markersize=5)

    bounded = [row["rsr_is_lower_bound"] for row in rows]
    by_kind = [
        [row["rsr"] if bound == kind else None for row, bound in zip(rows, bounded, strict=True)]
        for kind in (False, True)
    ]
    ring([row["first_failure_rsr"] for row in rows], "First member, pile or soil", "s:", GREEN)
    ring(by_kind[0], f"Collapse (RSR){_rigid(summary)}", "o-", BLUE)
    ring(by_kind[1], "Did not reach collapse: a lower bound", "^ ", "black")
    ring([row["joint_rsr"] for row in rows], f"First joint at its {_strength(summary)}", "D-.", RED)
    required = summary["required_rsr"]
    circle = np.linspace(0, 2 * np.pi, 181)
    axes.plot(circle, 0 * circle + required, "--", color=GREY, label=f"Required: {required:g}")
    for angle, row in zip(angles, rows, strict=True):
        if row["rsr"] is None:
            axes.text(angle, required, "crashed", ha="center")
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5], prune="both"))
    axes.set_rlabel_position(11)
    axes.set_ylim(0, 1.15 * max(required, *(row["rsr"] or 0 for row in rows)))
    figure.legend(loc="outside lower center", ncols=2)
    figure.set_layout_engine("constrained", h_pad=0.15)
    return figure


def _pushover(row: dict[str, Any], reserve: Reserve, required: float) -> Figure:
    bound = "is at least" if row["rsr_is_lower_bound"] else "="
    found = "not known" if row["rsr"] is None else f"{bound} {row['rsr']:.2f}"
    case = f", case {row['load_case']}" if row.get("load_case") else ""
    figure, axes, text = curve_and_list(f"Heading {row['heading_deg']:g}°{case}: RSR {found}")
    design = reserve.design_shear_n
    displacement, shear = np.array(reserve.curve).reshape(-1, 2).T
    axes.plot(displacement, shear / design, color=BLUE)
    axes.axhline(required, color=GREY, linestyle="--", label="Required")
    if row["joint_rsr"] is not None:
        axes.axhline(
            row["joint_rsr"], color=RED, linestyle="-.", label="First joint at its strength"
        )
    for failure in reserve.failures:
        point = failure.displacement_m, failure.shear_n / design
        axes.plot(*point, "s", color=GREEN, markersize=4, label="A part fails")
    axes.set(xlabel=DISPLACEMENT, ylabel=f"{LOAD} of {design / 1e6:.1f} MN", ylim=(0, None))
    legend(axes, loc="best")
    members = [f"{f.place}: {f.mode} ({f.shear_n / design:.2f})" for f in reserve.failures]
    joints = [f"{_named(joint)} ({joint['rsr']:.2f})" for joint in row["joint_failures"]]
    lines = [
        *_listing("Order of failure (load / design load)", members, MOST_LISTED),
        "",
        *_listing("Joints that reach their strength up to the peak", joints, MOST_LISTED // 2),
    ]
    text.text(0, 1, "\n".join(lines), va="top", linespacing=1.4, fontsize=8)
    return figure


def _named(joint: dict[str, Any]) -> str:
    return f"{joint['brace'][:30]} at {joint['joint'][:15]}: {joint['action']}, {joint['mode']}"


def _listing(title: str, items: list[str], most: int) -> list[str]:
    lines = [f"{number}. {item}" for number, item in enumerate(items[:most], start=1)]
    more = [f"and {len(items) - most} more, in the tables"] * (len(items) > most)
    return [title, *(lines or ["none"]), *more]


def _bars(title: str, labels: list[str], sizes: list[float]) -> tuple[Figure, Axes]:
    figure = Figure((9, 1.6 + 0.23 * len(labels)), layout="constrained")
    figure.suptitle(title, fontweight="bold")
    axes = figure.add_subplot()
    if labels:
        bars = axes.barh(range(len(labels)), sizes, color=RED, tick_label=labels)
        axes.bar_label(bars, fmt="%.2f", padding=3, zorder=5, bbox={"color": "white", "pad": 0.5})
        axes.set_ylim(len(labels) - 0.3, -0.7)
    return figure, axes


def _nearest_joints(pushes: list[HeadingPush], strength: str) -> Figure:
    highest: dict[str, float] = {}
    for check in sorted((c for push in pushes for c in push.joints), key=lambda c: -c.utilisation):
        highest.setdefault(f"{check.brace[:30]} at {check.joint[:15]}", check.utilisation)
    labels = list(highest)[:MOST_JOINTS]
    title = f"None of the {len(highest)} brace ends checked reaches its {strength}"
    figure, axes = _bars(title, labels, [highest[label] for label in labels])
    axes.set(xlabel="Highest utilisation up to a push's peak, against API's strength")
    if not labels:
        axes.axis("off")
        say(axes, "No joint was checked.")
    return figure


def _joints(summary: dict[str, Any], pushes: list[HeadingPush]) -> Figure:
    failures = [
        joint | {"heading_deg": row["heading_deg"]}
        for row in summary["headings"]
        for joint in row["joint_failures"]
    ]
    first: dict[tuple[str, str], dict[str, Any]] = {}
    for joint in sorted(failures, key=lambda joint: joint["rsr"]):
        first.setdefault((joint["joint"], joint["brace"]), joint)
    shown = list(first.values())[:MOST_JOINTS]
    if not shown:
        return _nearest_joints(pushes, _strength(summary))
    labels = [f"{_named(joint)}, {joint['heading_deg']:g}°" for joint in shown]
    title = f"The first joints to reach their {_strength(summary)}"
    figure, axes = _bars(title, labels, [joint["rsr"] for joint in shown])
    axes.axvline(summary["required_rsr"], color="black", linestyle="--", label="Required RSR")
    if summary["rsr"] is not None:
        axes.axvline(summary["rsr"], color=BLUE, label=f"Lowest RSR{_rigid(summary)}")
    axes.set(xlabel=f"{LOAD}, at the worst heading")
    axes.set_title(f"{len(shown)} of the {len(first)} brace ends that fail up to a push's peak")
    figure.legend(loc="outside lower center", ncols=2)
    return figure
