"""A life study's figures."""

from collections.abc import Iterator
from typing import Any

from matplotlib.figure import Figure

from jacketrisk.config.life import Crack
from jacketrisk.config.platform import Platform
from jacketrisk.figures.life_fatigue import crack_figure, lives_figure, transfer_figure
from jacketrisk.figures.life_risk import depth_figure, risk_figure, surface_figure
from jacketrisk.methods.life.summary import Findings


def life_figures(
    summary: dict[str, Any], found: Findings, platform: Platform, crack: Crack | None = None
) -> Iterator[tuple[str, Figure]]:
    """Yield every figure with its name."""
    yield "fatigue_life", lives_figure(platform, found.spots, found.history.spot.joint)
    yield "transfer", transfer_figure(found.history)
    yield "crack", crack_figure(summary, found.history, crack)
    yield "surface", surface_figure(found)
    yield "risk", risk_figure(found)
    for limit in found.risks.beside:
        yield f"{limit}_risk", risk_figure(found, limit)
    yield "risk_by_depth", depth_figure(summary)
