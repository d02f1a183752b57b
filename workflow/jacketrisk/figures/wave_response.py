"""Figures of the structural response in a wave study."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from jacketrisk.figures import style
from jacketrisk.figures.style import GREY, KIND_COLOURS, KIND_TITLES, MEGA, legend, panels
from jacketrisk.methods.wave.results import Results
from jacketrisk.probability.percentiles import PERCENTILES

COLLAPSE: dict[str, Any] = {"marker": "o", "color": "black", "markersize": 4, "linestyle": "none"}
VARIABLES = {
    "drag": "Drag coefficient",
    "inertia": "Inertia coefficient",
    "growth": "Marine growth",
    "weight": "Weight",
    "leg_yield": "Yield of legs, piles",
    "brace_yield": "Yield of braces",
    "modulus": "Elastic modulus",
    "shear_strength": "Clay strength",
    "soil_weight": "Soil weight",
    "strain_50": "Clay strain",
    "joint_strength": "Joint strength",
}


def incremental_curves(results: Results) -> Figure:
    """Draw the IWA curves with their collapse points (Ebrahimian et al. 2014a, Fig. 2)."""
    count = len(results.runs)
    figure, axes = panels("Incremental wave analysis", count, 2, sharex=True, sharey="row")
    furthest = max(run.collapse.displacement_m for runs in results.runs.values() for run in runs)
    for column, (kind, runs) in enumerate(results.runs.items()):
        upper, lower = axes[column], axes[column + count]
        for run in runs:
            rows = [(0.0, 0.0, 0.0)]
            for height, result in run.analyses:
                if result.outcome in ("stable", "collapsed"):
                    rows.append((result.displacement_m, result.shear_n / MEGA, height))
                if result.outcome == "collapsed":
                    break
            displacement, shear, heights = np.array(rows).T
            point = run.collapse
            label = (
                "Still standing at the highest wave" if point.censored else "Collapse (slope rule)"
            )
            mark = COLLAPSE | {
                "label": label,
                "marker": "^" if point.censored else "o",
                "zorder": 3,
            }
            for panel, curve, value in (
                (upper, shear, point.shear_n / MEGA),
                (lower, heights, point.height_m),
            ):
                panel.plot(
                    displacement, curve, ".-", color=KIND_COLOURS[kind], linewidth=0.8, markersize=2
                )
                panel.plot(point.displacement_m, value, **mark)
        upper.set(title=KIND_TITLES[kind], ylabel=style.SHEAR, xlim=(0, 2 * furthest or None))
        lower.set(xlabel=style.DISPLACEMENT, ylabel=style.HEIGHT)
        legend(upper, loc="lower right")
    for panel in axes:
        panel.set_ylim(bottom=0)
    return figure


def stripes(results: Results) -> Figure:
    """Draw the multiple-stripe analysis (Ebrahimian et al. 2014a, Fig. 3)."""
    figure, axes = panels("Multiple-stripe analysis", len(results.runs), sharex=True, sharey=True)
    for panel, (kind, demand) in zip(axes, results.demand.items(), strict=True):
        for stripe in demand.stripes:
            shears = np.array(stripe.shears_n, float) / MEGA
            heights = np.full(len(shears), stripe.height_m)
            panel.plot(
                shears, heights, ".", color=KIND_COLOURS[kind], markersize=3, label="Standing"
            )
        for point in (run.collapse for run in results.runs[kind] if not run.collapse.censored):
            panel.plot(point.shear_n / MEGA, point.height_m, label="Collapse", **COLLAPSE)
        panel.set(title=KIND_TITLES[kind], xlabel=style.SHEAR, ylabel=style.HEIGHT)
        legend(panel, loc="lower right")
    return figure


def percentiles(results: Results) -> Figure:
    """Draw the percentiles of base shear and the fit to the median (2014b, Fig. 1a, b, d, e)."""
    count = len(results.runs)
    title = "Base shear by wave height; a percentile ends where it falls among collapses"
    figure, axes = panels(title, count, 2, sharey="row", sharex="row")
    for column, (kind, demand) in enumerate(results.demand.items()):
        upper, lower, colour = axes[column], axes[column + count], KIND_COLOURS[kind]
        heights = np.array([stripe.height_m for stripe in demand.stripes])
        shears = np.array([s.percentiles_n for s in demand.stripes], float).reshape(-1, 3).T / MEGA
        for percent, curve, line in zip(PERCENTILES, shears, (":", "-", "--"), strict=True):
            upper.plot(heights, curve, line, color=colour, label=f"{percent}th percentile")
        upper.set(title=KIND_TITLES[kind], xlabel=style.HEIGHT, ylabel=style.SHEAR)
        lower.set(xlabel=style.HEIGHT, ylabel=f"Median {style.SHEAR[0].lower()}{style.SHEAR[1:]}")
        block = results.summary[kind]
        if (a := block["capacity"]["a"]) is None:
            style.say(lower, "Too few stripes in the fit's window")
        else:
            b, used = block["capacity"]["b"], heights >= block["capacity"]["fit_from_m"]
            used &= np.isfinite(shears[1])
            lower.plot(
                heights[used], shears[1][used], "o", color=colour, markersize=3, label="Median"
            )
            fit = f"{a / MEGA:.3g} h^{b:.2f}, beta = {block['capacity']['demand_beta']:.2f}"
            lower.plot(heights[used], a * heights[used] ** b / MEGA, color=GREY, label=fit)
        legend(upper)
        legend(lower)
    return figure


def ranking(results: Results) -> Figure:
    """Draw each variable's effect on the collapse wave height."""
    figure, axes = panels("Effect of each variable on the collapse wave height", len(results.runs))
    for panel, kind in zip(axes, results.runs, strict=True):
        effects = results.summary[kind]["ranking"][::-1]
        names = [VARIABLES[effect["variable"]] for effect in effects]
        panel.set_title(KIND_TITLES[kind])
        if not effects:
            style.say(panel, "The collapse wave height does not vary")
        elif effects[0]["per_deviation"] is None:
            panel.barh(names, [effect["rank_correlation"] for effect in effects], color=GREY)
            panel.set(
                xlim=(-1, 1),
                xticks=[-1, -0.5, 0, 0.5, 1],
                xlabel="Rank correlation [-]\nToo few realizations to tell effect from chance",
            )
        else:
            sizes, errors = (
                [e[key] for e in effects] for key in ("per_deviation", "standard_error")
            )
            panel.barh(names, sizes, xerr=errors, color=KIND_COLOURS[kind])
            panel.set_xlabel("Change for one standard deviation [m],\nwith its standard error")
    return figure
