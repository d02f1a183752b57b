"""All figures of a wave study."""

from collections.abc import Callable, Iterator

from matplotlib.figure import Figure

from jacketrisk.figures import platform, wave_response, wave_risk, wave_tail
from jacketrisk.figures.hazard_fit import hazard_fit_figure
from jacketrisk.methods.wave.results import Results

FIGURES: dict[str, Callable[[Results], Figure]] = {
    "platform": lambda r: platform.platform_figure(
        r.reserve, r.summary["platform"], r.summary["heading_deg"]
    ),
    "collapse": lambda r: platform.collapse_figure(r.reserve, r.summary["heading_deg"]),
    "pushover": lambda r: platform.pushover_figure(r.reserve),
    "incremental_curves": wave_response.incremental_curves,
    "stripes": wave_response.stripes,
    "percentiles": wave_response.percentiles,
    "ranking": wave_response.ranking,
    "height_fragility": wave_risk.height_fragility,
    "capacity_fragility": wave_risk.capacity_fragility,
    "hazard": wave_risk.hazard,
    "demand_hazard": wave_risk.demand_hazard,
    "cov_sensitivity": wave_risk.cov_sensitivity,
}
OF_ALL_HEADINGS = ("platform", "collapse", "hazard", "cov_sensitivity")


def wave_figures(results: Results) -> Iterator[tuple[str, Figure]]:
    """Yield each figure with its name."""
    static = results.summary["static"]
    if static["headings"]:
        yield "headings", wave_tail.headings(results)
    for name, draw in FIGURES.items():
        figure = draw(results)
        if static["headings"] and name not in OF_ALL_HEADINGS:
            heading = results.summary["heading_deg"]
            figure.suptitle(f"{figure.get_suptitle()} ({heading:g}° alone)", fontweight="bold")
        yield name, figure
    if static["tail"]:
        yield "tail", wave_tail.tail(results)
    if results.hazard_settings.fit:
        yield "hazard_fit", hazard_fit_figure(results.hazard_settings)
