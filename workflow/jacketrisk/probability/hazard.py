"""Hazard curves: the annual rate at which an intensity is exceeded."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from jacketrisk.config.hazard import SeaStateWeibull, Sector, SeismicHazard, WaveHazard
from jacketrisk.physics import Array
from jacketrisk.probability.wave_heights import SCORES, height_curve, log_none_exceeds

SEA_STATE_S, SEA_STATES_A_YEAR = 10_800.0, 2922.0


class Hazard(Protocol):
    """A falling curve of rate [1/year] against a positive intensity."""

    @property
    def span(self) -> tuple[float, float]:
        """The intensities between which the curve is given rather than extrapolated."""

    def rate(self, intensity: ArrayLike) -> Array:
        """Return how often each intensity is exceeded."""

    def intensity(self, rate: float) -> float:
        """Return the intensity that is exceeded this often."""


@dataclass(frozen=True)
class WeibullHazard:
    """rate = events exp(-((x - location) / scale)^shape), and level below the location."""

    scale: float
    shape: float
    events: float = 1.0
    location: float = 0.0
    span: tuple[float, float] = (0.0, np.inf)

    def rate(self, intensity: ArrayLike) -> Array:
        """Return how often each intensity is exceeded."""
        excess = np.maximum(np.asarray(intensity) - self.location, 0.0)
        return np.asarray(self.events * np.exp(-((excess / self.scale) ** self.shape)))

    def intensity(self, rate: float) -> float:
        """Return the intensity that is exceeded this often; the location if none is."""
        excess = self.scale * max(np.log(self.events / rate), 0.0) ** (1 / self.shape)
        return float(self.location + excess)


class TableHazard:
    """Points joined by straight lines in log-log axes, with both end lines continued.

    Real curves bend down in these axes, so the continuation overstates the rate.
    """

    def __init__(self, intensities: ArrayLike, rates: ArrayLike) -> None:
        order = np.argsort(intensities)
        self._x, self._y = np.log(intensities)[order], np.log(rates)[order]
        self.span = float(np.exp(self._x[0])), float(np.exp(self._x[-1]))

    def rate(self, intensity: ArrayLike) -> Array:
        """Return how often each intensity is exceeded."""
        return np.exp(_continued(np.log(intensity), self._x, self._y))

    def intensity(self, rate: float) -> float:
        """Return the highest intensity that is exceeded this often."""
        corners = np.append(np.diff(self._y) < 0, True)
        return float(np.exp(_continued(-np.log(rate), -self._y[corners], self._x[corners])))


@dataclass(frozen=True)
class ScaledHazard:
    """Another curve, with every intensity multiplied by a factor."""

    curve: Hazard
    factor: float

    @property
    def span(self) -> tuple[float, float]:
        """The intensities between which the curve is given rather than extrapolated."""
        return self.factor * self.curve.span[0], self.factor * self.curve.span[1]

    def rate(self, intensity: ArrayLike) -> Array:
        """Return how often each intensity is exceeded."""
        return self.curve.rate(np.divide(intensity, self.factor))

    def intensity(self, rate: float) -> float:
        """Return the intensity that is exceeded this often."""
        return self.factor * self.curve.intensity(rate)


def _continued(x: Array, xs: Array, ys: Array) -> Array:
    index = np.clip(np.searchsorted(xs, x) - 1, 0, len(xs) - 2)
    return np.asarray(ys[index] + (x - xs[index]) * (np.diff(ys) / np.diff(xs))[index])


def wave_hazard(settings: WaveHazard | Sector) -> Hazard:
    """Return the curve that a site file describes."""
    if curve := settings.weibull:
        return WeibullHazard(
            curve.scale_m, curve.shape, curve.events_per_year, curve.location_m or 0
        )
    if annual := settings.gumbel:
        # Minus the logarithm of a Gumbel distribution is an exponential rate.
        return WeibullHazard(annual.scale_m, 1.0, np.exp(annual.location_m / annual.scale_m))
    if isinstance(settings, WaveHazard) and settings.hs_weibull:
        return _of_sea_states(settings.hs_weibull)
    assert settings.table is not None
    return TableHazard(
        [row.height_m for row in settings.table], [row.rate_per_year for row in settings.table]
    )


def _of_sea_states(law: SeaStateWeibull) -> Hazard:
    """Take the sea states as independent, which overstates the rate of storms a little."""
    hs, waves = law.location_m + law.scale_m * SCORES ** (1 / law.shape), SEA_STATE_S / law.tz_s

    def exceeds(ratio: Array) -> Array:
        return -np.expm1(waves * log_none_exceeds(ratio, law.heights))

    return TableHazard(*height_curve(SEA_STATES_A_YEAR, hs, exceeds, highest_rate=10.0))


def seismic_hazard(settings: SeismicHazard) -> Hazard:
    """Return the mean curve: a median one times exp(uncertainty^2 / 2)."""
    factor = np.exp(settings.uncertainty**2 / 2)
    if law := settings.power_law:
        curve = TableHazard([1.0, np.e], factor * law.k0 * np.exp([0, -law.k]))
        curve.span = 0.0, np.inf
        return curve
    assert settings.table is not None
    return TableHazard(
        [row.sa_g for row in settings.table], [factor * row.rate_per_year for row in settings.table]
    )


def power_law(x: ArrayLike, y: ArrayLike) -> tuple[float, float]:
    """Return a and b of y = a x^b, by least squares on the logarithms."""
    exponent, intercept = np.polyfit(np.log(x), np.log(y), 1)
    return float(np.exp(intercept)), float(exponent)


def fit_hazard(hazard: Hazard, low: float, high: float) -> tuple[float, float]:
    """Return k0 and k of rate = k0 x^-k between two intensities (Ebrahimian et al. 2014b, Eq 1)."""
    x = np.geomspace(low, high, 50)
    # Below 1e-30 a year a rate means nothing, and its logarithm would own the fit.
    k0, exponent = power_law(x, np.maximum(hazard.rate(x), 1e-30))
    return k0, -exponent
