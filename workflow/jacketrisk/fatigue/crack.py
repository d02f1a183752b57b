"""Growth of a surface crack by Paris's law. Depths are in m, and stress in MPa."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import cumulative_trapezoid
from scipy.special import ndtr

from jacketrisk.config.life import Crack
from jacketrisk.fatigue.loading import Loading
from jacketrisk.physics import Array

LONGEST_STEP = 0.02  # of the depth
NUDGE = 0.001  # for the Taylor expansion's derivatives
# A crack is followed this far past the wall, so that Eq 2 has a mean and a slope as it gets there.
FURTHEST = 1.5
CURVE_POINTS = 1000
LEAST_STRESS, LEAST_DEPTH_M = 1e-6, 1e-9  # keep a sampled crack's intensity above zero


def geometry_factor(crack: Crack, depth_ratio: Array) -> Array:
    """Return Y of K = Y stress sqrt(pi a), at depths a / t.

    newman_raju: the deepest point of a half-ellipse under membrane and bending stress, each with
    its factor for the toe of a long attachment (JCSS Probabilistic Model Code). tubular: Dalane's
    fit, which holds the bending of a usual joint already.
    """
    x, r = np.minimum(depth_ratio, 1.0), crack.aspect_ratio
    if crack.geometry == "newman_raju":
        deep = (0.89 / (0.2 + r) - 0.54) * x**2 + (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x**4
        toe = np.maximum(np.where(x <= 0.073, 0.615 * x**-0.31, 0.83 * x**-0.2), 1.0)
        mixed = toe + crack.degree_of_bending * (_in_bending(crack, x) - toe)
        return np.asarray(mixed * (1.13 - 0.09 * r + deep) / np.sqrt(1 + 1.464 * r**1.65))
    if crack.geometry == "tubular":
        return (1.08 - 0.7 * x) * (1 + 1.24 * np.exp(-22.1 * x) + 3.17 * np.exp(-357 * x))
    assert crack.constant_y is not None
    return np.full_like(x, crack.constant_y)


def _in_bending(crack: Crack, x: Array) -> Array:
    """Return Mk H, by which a bending stress counts as a plain plate's membrane stress."""
    r = crack.aspect_ratio
    h = 1 - (1.22 + 0.12 * r) * x + (0.55 - 1.05 * r**0.75 + 0.47 * r**1.5) * x**2
    toe = np.maximum(np.where(x <= 0.03, 0.45 * x**-0.31, 0.68 * x**-0.19), 1.0)
    # Bending would close the tip of a deep, short crack, but that crack then grows in length.
    return np.asarray(toe * np.maximum(h, 0.0) * (1 - x if crack.load_shedding else 1.0))


def crack_area(crack: Crack, depth_m: float) -> float:
    """Return pi a c / 2 [m2], the area of a half-ellipse of half-length c."""
    return np.pi / 2 * depth_m**2 / crack.aspect_ratio


def equivalent_dent(area_ratio: float) -> float:
    """Return dent depth over diameter for a crack of Ac / A (Vu Dan Chinh, Eq 3)."""
    return float(1 - np.cos(np.pi * area_ratio)) / 2


def survival(mean_m: float, deviation_m: float, wall_m: float) -> float:
    """Return the probability that a Gaussian depth is within the wall (Vu Dan Chinh, Eq 2)."""
    return float(ndtr((wall_m - mean_m) / deviation_m) if deviation_m else mean_m < wall_m)


@dataclass(frozen=True)
class Growth:
    """A crack in a wall [m] under a hot spot's stress ranges."""

    crack: Crack
    wall_m: float
    loading: Loading

    @cached_property
    def _years(self) -> Array:
        """The simulated years, then their mean as the last row."""
        return np.vstack([self.loading.years, self.loading.years.mean(axis=0)])

    def intensity(self, depth: Array) -> Array:
        """Return Y sqrt(pi a) [sqrt(m)], the stress intensity of a unit stress."""
        return geometry_factor(self.crack, depth / self.wall_m) * np.sqrt(np.pi * depth)

    def _rate(self, depth: Array, year: NDArray[np.int_], stress: Array) -> Array:
        """Return da/dt [m/year]: Eq 1 over the ranges whose intensity passes the threshold."""
        crack, levels = self.crack, self.loading.levels
        intensity = stress * self.intensity(depth)
        place = np.minimum(crack.threshold_mpa_sqrt_m / intensity / levels[1], len(levels) - 1)
        low = np.minimum(place.astype(int), len(levels) - 2)
        below, above = self._years[year, low], self._years[year, low + 1]
        driving = below + (place - low) * (above - below)
        return np.asarray(crack.paris_c * intensity**crack.paris_m * driving)

    def after(self, start: Array, year: NDArray[np.int_], stress: Array, time: Array) -> Array:
        """Return the depths after a time [years] of the numbered years, with factors on stress."""
        depth, left = start.copy(), time.copy()
        while len(on := np.flatnonzero((left > 0) & (depth < FURTHEST * self.wall_m))):
            rate = self._rate(depth[on], year[on], stress[on])
            step = np.minimum(left[on], LONGEST_STEP * depth[on] / np.maximum(rate, 1e-30))
            depth[on] += step * self._rate(depth[on] + step * rate / 2, year[on], stress[on])
            left[on] -= step
        return depth

    def curve(self) -> tuple[Array, Array]:
        """Return times [mean years] and depths, in even steps of depth to the wall or a stop."""
        depths = np.geomspace(min(self.crack.depth_m, self.wall_m), self.wall_m, CURVE_POINTS)
        if self.crack.depth_m >= self.wall_m:
            return np.zeros(1), depths[-1:]
        rates = self._rate(depths, np.full(len(depths), -1), np.ones(len(depths)))
        moving = int(np.append(rates > 0, False).argmin())
        if moving < 2:
            return np.zeros(1), depths[:1]
        return cumulative_trapezoid(1 / rates[:moving], depths[:moving], initial=0), depths[:moving]

    def years_to_wall(self) -> float | None:
        """Return how long the crack takes to go through in mean years, or None if it stops."""
        times, depths = self.curve()
        return float(times[-1]) if depths[-1] >= self.wall_m else None

    def taylor(self, start_m: float) -> Iterator[tuple[float, float]]:
        """Yield the depth's mean and standard deviation at the end of each year, to first order.

        The scatter of the records is independent from year to year. The factors on the stress and
        on C are the same in all years, so their effects add before they are squared.
        """
        crack = self.crack
        mean, variance, by_stress, by_c = start_m, (crack.depth_cov * start_m) ** 2, 0.0, 0.0
        nudged = 1 + NUDGE * np.vstack([np.zeros(3), -np.eye(3)])
        depth_factor, stress, time = nudged.T
        spread = self.loading.years.std(axis=0) / np.maximum(self._years[-1], 1e-300)
        while True:
            threshold = self.crack.threshold_mpa_sqrt_m / self.intensity(np.array(mean))
            ends = self.after(mean * depth_factor, np.full(4, -1), stress, time)
            to_depth, to_stress, to_cycles = (ends[0] - ends[1:]) / NUDGE / [mean, 1, 1]
            scatter = to_cycles * np.interp(threshold, self.loading.levels, spread)
            variance = to_depth**2 * variance + scatter**2
            by_stress = to_depth * by_stress + to_stress
            by_c = to_depth * by_c + to_cycles
            lasting = (by_stress * crack.stress_cov) ** 2 + (by_c * crack.paris_c_cov) ** 2
            mean = float(ends[0])
            yield mean, float(np.sqrt(variance + lasting))

    def direct(self, start_m: float, trials: int, rng: np.random.Generator) -> Iterator[Array]:
        """Yield the depths of many cracks at the end of each year, each under years of its own."""
        crack, scores = self.crack, rng.standard_normal(trials)
        stress = _lognormal(crack.stress_cov, scores)
        if crack.stress_distribution == "normal":
            stress = np.maximum(1 + crack.stress_cov * scores, LEAST_STRESS)
        # A factor on C does the same as that factor on the length of a year.
        pace, depth = np.ones(trials), np.full(trials, start_m)
        if crack.paris_c_cov:
            pace = _lognormal(crack.paris_c_cov, rng.standard_normal(trials))
        if cov := crack.depth_cov:
            depth = np.maximum(rng.gamma(cov**-2, start_m * cov**2, trials), LEAST_DEPTH_M)
        while True:
            year = rng.integers(len(self.loading.years), size=trials)
            depth = self.after(depth, year, stress, pace)
            yield depth


def _lognormal(cov: float, scores: Array) -> Array:
    """Return factors with a median of 1, at standard normal scores."""
    return np.asarray(np.exp(np.sqrt(np.log1p(cov**2)) * scores))
