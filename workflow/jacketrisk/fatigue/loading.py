"""What a year of stress ranges does to a crack, as a function of the threshold range."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from jacketrisk.config.life import Records
from jacketrisk.fatigue.climate import YEAR_S, Climate, pierson_moskowitz
from jacketrisk.fatigue.records import gaussian_record, rainflow
from jacketrisk.physics import Array

LEVELS = 400
SIMULATED_YEARS = 2000
# No range in a record reaches this many standard deviations of the stress.
HIGHEST_RANGE = 16.0


@dataclass(frozen=True)
class Loading:
    """Sums over the ranges above each of the evenly spaced `levels` [MPa], which start at 0.

    years: the sum of range^m in each simulated year, (years, levels).
    by_height: for each Hs [m], the cycles in a year and their sum of range^m, if every hour of
    those seas were like one record, (2, records, levels).
    """

    levels: Array
    years: Array
    by_height: dict[float, Array]


def above_levels(ranges: Array, levels: Array, exponent: float) -> Array:
    """Return the count of the ranges above each level, and their sum of range^m, (2, levels)."""
    last_passed = np.searchsorted(levels, ranges) - 1
    sums = [np.bincount(last_passed, w, len(levels)) for w in (None, ranges**exponent)]
    return np.cumsum(np.array(sums, float)[:, ::-1], axis=1)[:, ::-1]


def block_loading(ranges_mpa: list[float], cycles: list[float], exponent: float) -> Loading:
    """Return years that are all alike, with so many cycles of each range."""
    levels = np.linspace(0, 1.5 * max(ranges_mpa), LEVELS)
    blocks = zip(ranges_mpa, cycles, strict=True)
    sums = np.sum([n * above_levels(np.array([s]), levels, exponent) for s, n in blocks], axis=0)
    return Loading(levels, sums[1:], {})


def simulate_loading(
    squared: dict[float, Array],
    frequencies_hz: Array,
    climate: Climate,
    deviation_mpa: float,
    exponent: float,
    settings: Records,
    rng: np.random.Generator,
) -> Loading:
    """Count simulated records of a hot spot's stress in every sea state.

    squared: heading -> |stress per metre of wave amplitude|^2 [MPa2/m2] at the frequencies.
    deviation_mpa: that of the stress in the worst state.

    In a simulated year each state repeats one of its records, drawn at random.
    """
    levels, seconds = np.linspace(0, HIGHEST_RANGE * deviation_mpa, LEVELS), 3600 * settings.hours
    years, by_height = np.zeros((SIMULATED_YEARS, LEVELS)), dict[float, Array]()
    # The response is linear, so states that differ only in height share their records.
    for (heading, tz), states in groupby(climate.states, lambda s: (s.heading_deg, s.tz_s)):

        def spectrum(f: Array, heading: float = heading, tz: float = tz) -> Array:
            response = np.interp(f, frequencies_hz, squared[heading], left=0, right=0)
            return response * pierson_moskowitz(f, 1.0, tz)

        records = [
            rainflow(gaussian_record(spectrum, frequencies_hz[-1], seconds, rng))
            for _ in range(settings.count)
        ]
        for state in states:
            sums = np.stack([above_levels(state.hs_m * r, levels, exponent) for r in records], 1)
            sums *= state.share * YEAR_S / seconds
            by_height[state.hs_m] = by_height.get(state.hs_m, 0) + sums
            years += sums[1, rng.permutation(SIMULATED_YEARS) % settings.count]
    return Loading(levels, years, by_height)


def equivalent_ranges(
    loading: Loading, threshold_mpa: float, exponent: float
) -> dict[float, tuple[float, float, float]]:
    """Return, for each Hs that passes the threshold, the mean [MPa] and variance [MPa2] over the
    records of (sum of range^m / N)^(1 / m), and the mean N a year (Vu Dan Chinh, Table 3)."""
    found = {}
    for height, sums in sorted(loading.by_height.items(), reverse=True):
        cycles, powers = (
            np.array([np.interp(threshold_mpa, loading.levels, row) for row in rows])
            for rows in sums
        )
        if (passed := cycles > 0).any():
            ranges = (powers[passed] / cycles[passed]) ** (1 / exponent)
            found[height] = float(ranges.mean()), float(ranges.var()), float(cycles.mean())
    return found
