"""Share a wave hazard out among the headings that a platform is analysed from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from jacketrisk.config.hazard import Sector, WaveHazard
from jacketrisk.physics import Array
from jacketrisk.probability.estimates import SMALLEST
from jacketrisk.probability.hazard import Hazard, wave_hazard

WIDEST_DEG, LONE_WIDTH_DEG = 90.0, 45.0
SLICES = 360
HEIGHTS_M = np.geomspace(0.01, 200, 4000)


def angle_between(first: ArrayLike, second: ArrayLike) -> Array:
    """Return the smaller angle [degrees] between headings."""
    return np.asarray(np.abs((np.subtract(first, second) + 180) % 360 - 180))


def sector_rates(settings: WaveHazard, heights: ArrayLike) -> Array:
    """Return each sector's rate [1/year] of exceeding the heights [m], as (sectors, ...).

    Sectors that are given as shares add up to the all-round hazard at every height.
    """
    if settings.sectors[0].share is None:
        return np.array([wave_hazard(sector).rate(heights) for sector in settings.sectors])
    whole = wave_hazard(settings)
    parts = np.array(
        [
            (sector.share or 0) * np.maximum(whole.rate(np.divide(heights, f)), SMALLEST)
            for sector, f in zip(settings.sectors, _relative(settings.sectors), strict=True)
        ]
    )
    return np.asarray(parts / parts.sum(axis=0) * whole.rate(heights))


def _relative(sectors: list[Sector]) -> Array:
    """Return the height factors over the highest: the all-round curve is of the worst storms."""
    factors = np.array([sector.height_factor for sector in sectors])
    return np.asarray(factors / max(s.height_factor for s in sectors if s.share))


def allocation(sectors: list[Sector], headings: Sequence[float]) -> Array:
    """Return the part of each sector's arc that is nearest to each heading, (sectors, headings)."""
    centres = np.array([sector.heading_deg for sector in sectors])
    gaps = angle_between(centres[:, None], centres)[np.triu_indices(len(centres), 1)]
    usual = min(gaps.min(), WIDEST_DEG) if len(gaps) else LONE_WIDTH_DEG
    across, rows = (np.arange(SLICES) + 0.5) / SLICES - 0.5, []
    for sector in sectors:
        arc = sector.heading_deg + (sector.width_deg or usual) * across
        nearest = angle_between(arc[:, None], headings).argmin(axis=1)
        rows.append(np.bincount(nearest, minlength=len(headings)) / SLICES)
    return np.array(rows)


@dataclass(frozen=True)
class HeadingHazard:
    """A weighted sum of a site's sectors or, if it has none, a share of its all-round hazard."""

    settings: WaveHazard
    parts: Array

    @property
    def span(self) -> tuple[float, float]:
        """The heights between which the all-round curve is given."""
        return wave_hazard(self.settings).span

    def rate(self, intensity: ArrayLike) -> Array:
        """Return how often each height [m] is exceeded [1/year]."""
        if not self.settings.sectors:
            return np.asarray(self.parts.sum() * wave_hazard(self.settings).rate(intensity))
        return np.asarray(np.tensordot(self.parts, sector_rates(self.settings, intensity), 1))

    def intensity(self, rate: float) -> float:
        """Return the height [m] that is exceeded this often."""
        logs = np.log(np.maximum(self.rate(HEIGHTS_M), SMALLEST))
        return float(np.interp(-np.log(rate), -logs, HEIGHTS_M))


def heading_hazards(settings: WaveHazard, headings: Sequence[float]) -> list[Hazard]:
    """Return each heading's hazard. Without sectors, all headings get equal shares."""
    if not settings.sectors:
        return [HeadingHazard(settings, np.array([1 / len(headings)])) for _ in headings]
    return [HeadingHazard(settings, parts) for parts in allocation(settings.sectors, headings).T]
