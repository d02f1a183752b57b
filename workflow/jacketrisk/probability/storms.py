"""Find the storms in a series of sea states, and the highest wave that each may hold."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, median_filter

from jacketrisk.physics import Array
from jacketrisk.probability.wave_heights import log_none_exceeds

HOURS_A_YEAR = 8766.0
STEP_WINDOW = 25  # rows over which the usual step is judged, as a buoy's changes over the years
TZ_PER_ROOT_HS = 3.5  # a storm sea's steepness of 1/19, in s and m
# A sea state below this share of its storm's peak all but never holds the highest wave.
WEAKEST_SHARE = 0.5
RATIOS = np.linspace(0.5, 4.5, 201)  # of the highest wave to the peak Hs

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Series:
    """Sea states in order of time [h]: Hs [m], and Tz [s] or NaN. `missing` rows had no Hs.

    headings: the direction of travel [degrees] or NaN, if the record gives directions.
    """

    source: str
    hours: Array
    hs: Array
    tz: Array
    missing: int = 0
    notes: list[str] = field(default_factory=list)
    headings: Array | None = None

    @cached_property
    def durations(self) -> Array:
        """The time [h] that each sea state stands for: up to the next, unless a gap follows."""
        steps = np.diff(self.hours)
        steps = np.append(steps, steps[-1])
        usual = median_filter(steps, min(STEP_WINDOW, len(steps)), mode="mirror")
        return np.asarray(np.where(steps > 1.5 * usual, usual, steps))

    @property
    def years(self) -> float:
        """The time that the data cover, without the gaps."""
        return float(self.durations.sum() / HOURS_A_YEAR)

    @property
    def span_years(self) -> float:
        """The time from the first sea state to the end of the last."""
        return float((self.hours[-1] + self.durations[-1] - self.hours[0]) / HOURS_A_YEAR)


def storm_peaks(series: Series, separation_h: float) -> Indices:
    """Return the sea states that are the highest within the separation on either side."""
    reach = round(separation_h)
    # Slots of an hour, with long gaps closed up so that a stray date costs no memory.
    slots = np.append(0, np.cumsum(np.minimum(np.diff(np.floor(series.hours)), reach + 1)))
    slots = slots.astype(int)
    highest = np.zeros(slots[-1] + 1)
    np.maximum.at(highest, slots, series.hs)
    tops = np.flatnonzero(series.hs >= maximum_filter1d(highest, 2 * reach + 1)[slots])
    return tops[np.append(True, np.diff(slots[tops]) > reach)]  # of equal tops, the first


def highest_wave_shares(series: Series, peaks: Indices, chosen: Indices, heights: str) -> Array:
    """Return the chance that a storm's highest wave exceeds each of RATIOS times its peak Hs.

    It is the mean over the chosen storms. Each sea state belongs to the nearest of all the peaks.
    """
    times = series.hours[peaks]
    edges = np.searchsorted(series.hours, [-np.inf, *(times[1:] + times[:-1]) / 2, np.inf])
    shares = np.zeros(len(RATIOS))
    for storm in np.searchsorted(peaks, chosen):
        peak, states = series.hs[peaks[storm]], np.arange(edges[storm], edges[storm + 1])
        states = states[series.hs[states] >= WEAKEST_SHARE * peak]
        hs, tz = series.hs[states], series.tz[states]
        tz = np.where(np.isnan(tz), TZ_PER_ROOT_HS * np.sqrt(hs), tz)
        waves = 3600 * series.durations[states] / tz
        shares -= np.expm1(log_none_exceeds(RATIOS[:, None] * peak / hs, heights) @ waves)
    return shares / len(chosen)
