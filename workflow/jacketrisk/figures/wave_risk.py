"""Figures of fragility, hazard and rate in a wave study."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from jacketrisk.figures import style
from jacketrisk.figures.style import KIND_COLOURS, KIND_LINES, KIND_TITLES, MEGA, legend, panels
from jacketrisk.methods.wave.fragility import Fragility
from jacketrisk.methods.wave.results import Results
from jacketrisk.probability.fragility import empirical


def _fragility(axes: Axes, kind: str, sample: Fragility, unit: str, scale: float) -> None:
    values, probabilities = empirical(sample.values, sample.censored)
    grid = np.linspace(0.75 * values[0], 1.2 * values[-1], 200)
    steps = np.array([grid[0], *values]) / scale, [0, *probabilities]
    axes.step(*steps, where="post", color="black", linewidth=1, label="Empirical")
    if sample.fit and sample.goodness_of_fit:
        label = (
            f"Lognormal: median {sample.fit.median / scale:.2f} {unit}\nbeta {sample.fit.beta:.3f}"
        )
        if (p := sample.goodness_of_fit["p_value"]) is not None:
            label += f", Shapiro-Wilk p = {p:.2g}"
        axes.plot(grid / scale, sample.fit.cdf(grid), color=KIND_COLOURS[kind], label=label)
    axes.set(title=KIND_TITLES[kind], ylabel="Probability of collapse [-]", ylim=(-0.02, 1.25))
    axes.set_yticks(np.linspace(0, 1, 6))
    legend(axes, loc="upper left")


def height_fragility(results: Results) -> Figure:
    """Draw the fragility of the collapse wave height (Ebrahimian et al. 2014a, Fig. 4a, b)."""
    figure, axes = panels("Fragility by wave height", len(results.runs), sharex=True)
    for panel, (kind, fragility) in zip(axes, results.fragility.items(), strict=True):
        _fragility(panel, kind, fragility.height, "m", 1.0)
        panel.set_xlabel(style.HEIGHT)
    return figure


def capacity_fragility(results: Results) -> Figure:
    """Draw the fragility of the ultimate capacity (Ebrahimian et al. 2014b, Fig. 2)."""
    figure, axes = panels("Fragility by base shear", len(results.runs), sharex=True)
    for panel, (kind, fragility) in zip(axes, results.fragility.items(), strict=True):
        _fragility(panel, kind, fragility.capacity, "MN", MEGA)
        panel.set_xlabel(style.SHEAR)
    return figure


def hazard(results: Results) -> Figure:
    """Draw the hazard curve, its power law and the check (2014a, Fig. 4c; 2014b, Fig. 1c)."""
    figure, (axes,) = panels("Wave hazard, its power-law fit, and the factored collapse height")
    axes.plot(*results.hazard_curve(), color="black", label="Hazard")
    for kind, marker in zip(results.runs, "os", strict=False):
        cwh, colour = results.summary[kind]["cwh"], KIND_COLOURS[kind]
        if not cwh["no_fit"]:
            window = np.linspace(cwh["fit_window"][0], cwh["fit_window"][1], 30)
            label = f"Fit, {kind}: k0 = {cwh['k0']:.2e}, k = {cwh['k']:.1f}"
            axes.plot(
                window, cwh["k0"] * window ** -cwh["k"], KIND_LINES[kind], color=colour, label=label
            )
            label = f"FCWH, {kind}: {cwh['factored']:.2f} m"
            axes.plot(
                cwh["factored"], cwh["rates"]["at_factored"], marker, color=colour, label=label
            )
    block = results.summary["static"]
    label = f"Allowable rate, at {block['allowable_height_m']:.2f} m"
    axes.axhline(block["allowable_rate_per_year"], color=style.GREY, linestyle=":", label=label)
    axes.set_xlabel(style.HEIGHT)
    axes.set_ylabel(style.RATE)
    style.log_axis(axes, "y")
    legend(axes, loc="lower left")
    return figure


def demand_hazard(results: Results) -> Figure:
    """Draw how often each base shear is exceeded (Ebrahimian et al. 2014b, Eq 4)."""
    figure, (axes,) = panels("Demand hazard; it levels off at the rate of collapse")
    for kind in results.runs:
        shears, rates = results.demand_hazard(kind)
        axes.plot(
            shears / MEGA,
            rates,
            KIND_LINES[kind],
            color=KIND_COLOURS[kind],
            label=KIND_TITLES[kind],
        )
    axes.set_xlabel(style.SHEAR)
    axes.set_ylabel(style.RATE)
    style.log_axis(axes, "y")
    legend(axes)
    return figure


def cov_sensitivity(results: Results) -> Figure:
    """Draw the FCWH against the scatter of the collapse wave height (2014b, Fig. 3)."""
    figure, (axes,) = panels("Sensitivity of the factored collapse wave height")
    for kind in results.runs:
        if rows := results.summary[kind]["cov_sensitivity"]:
            own = np.sqrt(np.expm1(results.summary[kind]["cwh"]["beta"] ** 2))
            covs, heights = ([row[key] for row in rows] for key in ("cov", "factored_m"))
            label = f"{KIND_TITLES[kind]}; the sample's own COV is {own:.3f}"
            axes.plot(covs, heights, "o" + KIND_LINES[kind], color=KIND_COLOURS[kind], label=label)
    needed = results.summary["static"]["allowable_height_m"]
    axes.axhline(needed, color=style.GREY, linestyle=":", label="Needed for the allowable rate")
    axes.set(xlabel="COV of the collapse wave height [-]", ylabel="FCWH [m]")
    legend(axes)
    return figure
