"""Figures of where a wave study's risk lies: in the tail, and among the headings."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from jacketrisk.figures import style
from jacketrisk.figures.style import GREY, KIND_COLOURS, KIND_LINES, KIND_TITLES, legend, panels
from jacketrisk.methods.wave.results import Results
from jacketrisk.probability.fragility import Lognormal


def tail(results: Results) -> Figure:
    """Draw the low end of the fragility, and the heights from which the rate comes."""
    kinds = [kind for kind in results.runs if results.summary[kind]["tail"]["values"]]
    count = max(len(kinds), 1)
    figure, axes = panels("The tail of the fragility, and its risk", count, 2, sharex=True)
    for column, kind in enumerate(kinds):
        block, colour = results.summary[kind], KIND_COLOURS[kind]
        cwh, upper, lower = block["cwh"], axes[column], axes[column + count]
        order = np.argsort(block["tail"]["values"])
        heights, weights = (np.array(block["tail"][key])[order] for key in ("values", "weights"))
        plain = np.sort(cwh["values"])
        curves: list[tuple[Any, Any, dict[str, Any]]] = [
            (heights, weights, {"color": colour, "label": "Weighted"}),
            (plain, np.full(len(plain), 1 / len(plain)), {"color": "black", "label": "Hypercube"}),
        ]
        if not cwh["no_fit"]:
            grid = np.linspace(0.9 * min(heights[0], plain[0]), plain[-1], 400)
            chances = np.diff(Lognormal(cwh["median"], cwh["beta"]).cdf(grid), prepend=0)
            curves.append((grid, chances, {"color": GREY, "linestyle": "--", "label": "Lognormal"}))
        for x, chances, look in curves:
            upper.step(x, np.cumsum(chances), where="post", **look)
            lower.step(x, np.cumsum(chances * results.hazard.rate(x)), where="post", **look)
        upper.set(title=KIND_TITLES[kind], ylabel="Probability of a lower height [-]")
        lower.set(xlabel="Collapse wave height [m]", ylabel="Rate from lower heights [1/year]")
        rate, least = cwh["headline"]["rate"], max(weights[weights > 0][0], 1e-8)
        upper.set_ylim(min(least, 1e-2) / 2, 1.5)
        ends = list(filter(None, [rate, *cwh["rates"].values()]))
        lower.set_ylim(min(ends) / 100, 3 * max(ends))
        for panel in (upper, lower):
            style.log_axis(panel, "y")
            legend(panel, loc="best")
    if not kinds:
        style.say(axes[0], "Survival rules out every weighted realization")
    return figure


def headings(results: Results) -> Figure:
    """Draw each heading's share of the rate, and its median collapse wave height."""
    title = "By the heading that waves travel towards"
    figure, (shares, strength) = panels(title, 2, subplot_kw={"projection": "polar"})
    figure.set_size_inches(8.4, 5.6)
    for kind in results.runs:
        rows = sorted(results.summary[kind]["headings"], key=lambda row: row["heading_deg"] % 360)
        angles = np.radians([row["heading_deg"] % 360 for row in rows])
        width = 0.7 * min(np.diff(angles, append=angles[0] + 2 * np.pi).min(), np.pi / 4)
        colour, label = KIND_COLOURS[kind], KIND_TITLES[kind]
        percent = [100 * row["share"] for row in rows]
        narrower = 1.0 if kind == "static" else 0.5
        shares.bar(angles, percent, width * narrower, color=colour, label=label)
        medians = np.array([row["median_m"] for row in (*rows, rows[0])], float)
        ring = np.append(angles, angles[0])
        strength.plot(ring, medians, "o" + KIND_LINES[kind], color=colour, label=label)
    waves = [100 * row["hazard_share"] for row in rows]
    shares.plot(angles, waves, "D", color="black", markersize=4, label="Share of 100-year waves")
    shares.set_title("Share of the collapse rate [%]")
    strength.set_title("Median collapse wave height [m]")
    strength.set_ylim(0, 1.1 * strength.get_ylim()[1])
    figure.legend(*shares.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
