"""The figures of an earthquake study."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacketrisk.figures.style import BLUE, GREEN, GREY, RED, legend, log_axis, panels
from jacketrisk.ground.records import Record
from jacketrisk.methods.ida.fractiles import stable_curve
from jacketrisk.methods.ida.records import IO_RULES, STATES, Trace
from jacketrisk.methods.verdict import best, is_bound
from jacketrisk.probability.fragility import Lognormal, empirical

SA, DRIFT = "Sa, 5% damped [g]", "Largest storey drift [%]"
STATE_STYLES: dict[str, dict[str, Any]] = {
    "io": {"color": GREEN, "marker": "s"},
    "cp": {"color": RED, "marker": "o"},
}
# A record that reaches neither limit has both marks at one point, so IO's goes around CP's.
NOT_REACHED: dict[str, dict[str, Any]] = {
    "io": {"marker": "s", "markersize": 9, "fillstyle": "none"},
    "cp": {"marker": "^"},
}
Summary = dict[str, Any]


def ida_figures(
    summary: Summary, records: list[Record], traces: list[Trace], baseline: Summary | None
) -> Iterator[tuple[str, Figure]]:
    """Yield each figure with its name."""
    yield "curves", _curves(summary, traces)
    yield "fractiles", _fractiles(summary)
    yield "spectra", _spectra(summary, records)
    yield "fragility", _fragility(summary)
    if any(run.soil_strain for trace in traces for run in trace.runs):
        yield "soil", _soil(traces)
    if baseline:
        yield "comparison", _comparison(summary, baseline)


def _by_direction(title: str, summary: Summary) -> tuple[Figure, list[tuple[Axes, str, Summary]]]:
    figure, axes = panels(title, 2, sharex=True, sharey=True)
    parts = [
        (panel, *item) for panel, item in zip(axes, summary["directions"].items(), strict=True)
    ]
    for panel, direction, block in parts:
        scaled_s = block.get("sa_period_s", block["period_s"])
        panel.set_title(
            f"Along {direction}: T1 = {block['period_s']:.2f} s, Sa at {scaled_s:.2f} s"
        )
    return figure, parts


def _curves(summary: Summary, traces: list[Trace]) -> Figure:
    figure, parts = _by_direction("Incremental dynamic analysis", summary)
    for panel, direction, block in parts:
        for trace in (trace for trace in traces if trace.direction == direction):
            sa_g, drift = stable_curve(trace)
            panel.plot(
                100 * drift, sa_g, ".-", color=BLUE, linewidth=0.8, markersize=3, label="A record"
            )
            for state in STATES:
                rule = block["io"].get("rule", "drift")
                point = trace.capacities[IO_RULES[rule] if state == "io" else state]
                label = f"{state.upper()} not reached" if point.censored else state.upper()
                mark = {"linestyle": "none", "markersize": 5, **STATE_STYLES[state]}
                mark |= NOT_REACHED[state] if point.censored else {}
                panel.plot(100 * point.drift, point.sa_g, label=label, **mark)
        panel.set(xlabel=DRIFT, ylabel=SA)
        legend(panel)
    return figure


def _percentile_curves(block: Summary) -> tuple[Any, Any]:
    curves = block["fractiles"]
    return np.array(curves["sa_g"]), 100 * np.array(curves["drifts"], float).T


def _fractiles(summary: Summary) -> Figure:
    figure, parts = _by_direction("Fractile curves and the fit to the median", summary)
    for panel, _, block in parts:
        sa_g, drifts = _percentile_curves(block)
        for percent, curve, line in zip((16, 50, 84), drifts, (":", "-", "--"), strict=True):
            panel.plot(curve, sa_g, line, color=BLUE, label=f"{percent}% drift")
        fitted = np.geomspace(
            block["fractiles"]["fit_window_g"][0], block["fractiles"]["fit_window_g"][1], 40
        )
        label = f"drift = {block['a']:.3g} Sa^{block['b']:.2f}"
        panel.plot(
            100 * block["a"] * fitted ** block["b"],
            fitted,
            "-.",
            color="black",
            linewidth=1,
            label=label,
        )
        panel.set(xlabel=DRIFT, ylabel=SA)
        legend(panel)
    return figure


def _spectra(summary: Summary, records: list[Record]) -> Figure:
    figure, (axes,) = panels("Response spectra of the unscaled records, 5% damping")
    periods = np.geomspace(0.05, 8, 80)
    spectra = np.array([record.spectrum(periods) for record in records])
    axes.plot(periods, spectra.T, color=GREY, linewidth=0.7, label="A record")
    axes.plot(periods, np.median(spectra, axis=0), color=BLUE, linewidth=2, label="Median")
    for (direction, block), line in zip(summary["directions"].items(), ("--", ":"), strict=True):
        axes.axvline(
            block["period_s"],
            color="black",
            linestyle=line,
            linewidth=1,
            label=f"T1 along {direction}",
        )
    axes.set(xlabel="Period [s]", ylabel="Sa [g]")
    log_axis(axes, "x")
    log_axis(axes, "y")
    legend(axes)
    return figure


def _fragility(summary: Summary) -> Figure:
    figure, parts = _by_direction(
        "Fragility; steps are empirical, and end at the highest Sa", summary
    )
    for panel, _, block in parts:
        grid = np.array(block["fractiles"]["sa_g"])
        for state, line in zip(STATES, ("-", "--"), strict=True):
            limit, colour = block[state], STATE_STYLES[state]["color"]
            values, probability = empirical(limit["values"], limit["censored_flags"])
            label = f"{state.upper()}: {limit['censored']} of {len(values)} not reached"
            if not limit["no_fit"]:
                label = f"{state.upper()}: median {limit['median']:.2f} g, beta {limit['beta']:.2f}"
                panel.plot(
                    grid,
                    Lognormal(limit["median"], limit["beta"]).cdf(grid),
                    line,
                    color=colour,
                    linewidth=2,
                )
            panel.step(
                [grid[0], *values],
                [0, *probability],
                line,
                where="post",
                color=colour,
                linewidth=1,
                label=label,
            )
        panel.set(
            xlabel=SA,
            ylabel="Probability of exceedance [-]",
            ylim=(-0.03, 1.25),
            yticks=np.linspace(0, 1, 6),
        )
        log_axis(panel, "x")
        legend(panel, loc="upper left")
    return figure


def _soil(traces: list[Trace]) -> Figure:
    figure, (left, right) = panels(
        "Free-field soil response of each record, as run along x", 2, sharey=True
    )
    for trace in (trace for trace in traces if trace.direction == "x"):
        ends = (
            (trace.runs[0], BLUE, "-", "Lowest intensity"),
            (trace.runs[-1], RED, "--", "Highest intensity"),
        )
        for run, colour, line, label in ends:
            for panel, profile, scale in (
                (left, run.soil_strain, 100),
                (right, run.soil_acceleration_g, 1),
            ):
                depth, peak = np.array(profile).T
                panel.plot(scale * peak, depth, line, color=colour, linewidth=0.8, label=label)
    left.set(xlabel="Peak shear strain [%]", ylabel="Depth below the mudline [m]")
    right.set_xlabel("Peak acceleration [g]")
    left.invert_yaxis()
    log_axis(left, "x")
    log_axis(right, "x")
    legend(right)
    return figure


def _comparison(summary: Summary, baseline: Summary) -> Figure:
    figure, axes = panels(
        "Median drift and exact rates against the baseline", 2, 2, sharey="row", sharex="row"
    )
    for column, direction in enumerate(summary["directions"]):
        upper, lower = axes[column], axes[column + 2]
        for study, colour, line, shift in ((baseline, GREY, "--", -0.1), (summary, BLUE, "-", 0.1)):
            block = study["directions"][direction]
            sa_g, drifts = _percentile_curves(block)
            upper.plot(drifts[1], sa_g, line, color=colour, label=study["platform"])
            for place, limit in enumerate(block[state] for state in STATES):
                lower.plot(
                    [place - 0.3, place + 0.3],
                    [limit["target"]] * 2,
                    ":",
                    color="black",
                    label="Target",
                )
                found = best(limit)
                if is_bound(limit):
                    marker, label = "v", f"{study['platform']}: upper bound"
                else:
                    marker, label = "o", f"{study['platform']}, 90% interval"
                    lower.plot([place + shift] * 2, found["interval_90"], line, color=colour)
                lower.plot(place + shift, found["rate"], marker, color=colour, label=label)
        upper.set(title=f"Along {direction}", xlabel=DRIFT, ylabel=SA)
        lower.set(ylabel="Rate [1/year]", xticks=[0, 1], xticklabels=["IO", "CP"])
        log_axis(lower, "y")
        legend(upper)
        legend(lower, fontsize=7)
    return figure
