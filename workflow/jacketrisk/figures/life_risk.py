"""The response surfaces, and the risk that they give."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from jacketrisk.figures.style import BLUE, GREEN, GREY, HEIGHT, RED, legend, log_axis, panels
from jacketrisk.methods.life.limits import LIMITS, limit_blocks
from jacketrisk.methods.life.summary import Findings
from jacketrisk.methods.life.surfaces import predicted

MOST_YEARS = 6
SAME_CURVE = 0.002
DEPTH = "Crack depth [mm]"
COLOURS = {"main": BLUE, "section": GREEN, "collapse": "black"}
LINES = ("-", "--", "-.", ":")


def surface_figure(found: Findings) -> Figure:
    """Draw each limit's surfaces against the analyses, those fitted and those held out."""
    limits = list(found.limits())
    figure, axes = panels("Response surfaces of the fully plastic function Γ", 2, len(limits))
    kinds = (True, "Fitted", "+", GREY), (False, "Held out", "o", RED)
    for (name, plan, results, risks), match, misses in zip(
        limits, axes[::2], axes[1::2], strict=True
    ):
        surfaces = [fit.surface for fit in risks.fits]
        for fitted, label, marker, colour in kinds:
            chosen = [(p, r) for p, r in results if (p.use == "fit") == fitted and not r.failed]
            points, actual = [p for p, _ in chosen], np.array([r.gamma for _, r in chosen])
            ours = predicted(plan, surfaces, points)
            style: dict[str, Any] = {"color": colour, "markersize": 4}
            match.plot(actual, ours, marker, label=f"{label} ({len(chosen)})", **style)
            misses.plot([p.trial.height_m for p in points], ours - actual, marker, **style)
        match.axline((0, 0), slope=1, color="black", linewidth=0.6)
        match.set(xlabel="Γ from the analysis", ylabel="Γ from the surface")
        match.set_title(LIMITS[name].capitalize())
        misses.set(xlabel=HEIGHT, ylabel="Surface less analysis")
        legend(match)
    return figure


def risk_figure(found: Findings, limit: str = "main") -> Figure:
    """Draw the safe probability and Eq 8 against the wave height, for some of the years."""
    figure, (safe, risk) = panels(f"Risk from over-design waves: {LIMITS[limit]}", 2)
    risks, history = found.risks.beside.get(limit, found.risks), found.history
    flaws = [history.start, *(year.bound for year in history.years)]
    years = np.unique(np.linspace(0, len(flaws) - 1, MOST_YEARS).round().astype(int))
    colours = colormaps["viridis"](np.linspace(0, 0.8, len(years)))
    for index, (year, colour) in enumerate(zip(years.tolist(), colours, strict=True)):
        chance = np.array(risks.of(flaws[year]).safe)
        name = f"{f'Year {year}' if year else 'Start'}, {1e3 * flaws[year].depth_m:.1f} mm"
        style: dict[str, Any] = {
            "color": colour,
            "linestyle": LINES[index % len(LINES)],
            "label": name,
        }
        safe.plot(risks.heights_m, chance, **style)
        risk.plot(
            risks.heights_m, np.where(chance < 1, (1 - chance) * risks.rates, np.nan), **style
        )
    risk.plot(risks.heights_m, risks.rates, color=GREY, linewidth=0.8, label="1 / return period")
    safe.set(xlabel=HEIGHT, ylabel="Safe probability P(Γ < 0)")
    risk.set(xlabel=HEIGHT, ylabel="Risk of Eq 8 [1/year]")
    if np.ptp([risks.of(flaw).safe for flaw in flaws], axis=0).max() < SAME_CURVE:
        safe.set_title("The crack is far from the limit, so the years coincide")
    log_axis(risk, "y")
    legend(risk, loc="lower right")
    return figure


def depth_figure(summary: dict[str, Any]) -> Figure:
    """Draw each limit's risk and safe wave against the crack's depth."""
    figure, (risk, safe) = panels("Effect of the crack", 2)
    for name, block in limit_blocks(summary).items():
        by_depth = {r["crack_bound_m"]: r for r in (*block["years"], *block["surfaces"])}
        rows = [by_depth[depth] for depth in sorted(by_depth)]
        depths = [1e3 * row["crack_bound_m"] for row in rows]
        annual = np.array([row["annual_risk"] for row in rows])
        low, high = np.transpose([row["annual_risk_with_error"] for row in rows])
        label = f"{LIMITS[name].capitalize()}, towards {block['heading_deg']:g}°"
        style: dict[str, Any] = {"color": COLOURS[name], "marker": "o", "markersize": 3}
        risk.plot(depths, annual, **style)
        risk.fill_between(depths, low, high, color=COLOURS[name], alpha=0.2, linewidth=0)
        safe.plot(depths, [row["safe_height_m"] for row in rows], label=label, **style)
    risk.axhline(summary["allowable_risk_per_year"], color=RED, linestyle="--", label="Allowable")
    risk.set(xlabel=DEPTH, ylabel="Risk from all waves [1/year]")
    risk.set_title("Bands are the surfaces' error")
    log_axis(risk, "y")
    safe.set(xlabel=DEPTH, ylabel=HEIGHT, title="The wave with P(Γ < 0) = 0.9999")
    low, high = safe.get_ylim()
    safe.set_ylim(min(low, 0.97 * high), high)
    legend(risk, loc="best")
    figure.legend(*safe.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure
