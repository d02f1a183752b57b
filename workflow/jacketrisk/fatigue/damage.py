"""Spectral fatigue damage: S-N curves, narrow-band ranges and Miner's sum. Stress is in MPa."""

from collections.abc import Iterator
from math import gamma, log10
from typing import NamedTuple

import numpy as np
from scipy.special import gammainc, gammaincc

from jacketrisk.fatigue.climate import YEAR_S, State, pierson_moskowitz
from jacketrisk.physics import Array

FINE_STEP_HZ = 0.001
LOWER_SLOPE, LOWER_LOG_K = 5.0, 16.13
THICKNESS_EXPONENT = 0.25  # as welded


class SnCurve(NamedTuple):
    """N = 2e6 (range / reference)^-slope, and the range below which API counts no damage.

    Below the `knee` [MPa] the slope is LOWER_SLOPE. It holds for walls up to `thickness_m`.
    """

    reference: float
    slope: float
    endurance: float
    thickness_m: float = 0.016
    knee: float = 0.0

    @property
    def constant(self) -> float:
        """K of N = K range^-slope."""
        return float(2e6 * self.reference**self.slope)


# API RP 2A up to its 21st edition. X needs a controlled weld profile.
CURVES = {"api_x": SnCurve(100.0, 4.38, 35.0, 0.025), "api_x_prime": SnCurve(79.0, 3.74, 23.0)}
# log10 K at a slope of 3, of WJ in API RP 2A since 2007 and of T in DNV-RP-C203 since 2016.
TUBULAR = {
    "api_wj": {"air": 12.48, "protected": 12.48 - log10(2), "corroding": 12.48 - log10(3)},
    "dnv_t": {"air": 12.48, "protected": 12.18, "corroding": 12.03},
}


def sn_curve(name: str, exposure: str = "protected") -> SnCurve:
    """Return a curve by its name. A tubular one keeps a single slope where the steel corrodes."""
    if name in CURVES:
        return CURVES[name]
    log_k = TUBULAR[name][exposure]
    knee = 0.0 if exposure == "corroding" else 10 ** ((LOWER_LOG_K - log_k) / (LOWER_SLOPE - 3))
    return SnCurve((10**log_k / 2e6) ** (1 / 3), 3.0, 0.0, knee=knee)


def thickness_factor(curve: SnCurve, wall_m: Array) -> Array:
    """Return the factor on the stress range, (t / t_ref)^0.25 for a wall above the curve's own."""
    return np.asarray(np.maximum(wall_m / curve.thickness_m, 1.0) ** THICKNESS_EXPONENT)


def spectral_moments(
    squared: Array, frequencies_hz: Array, headings: list[float], states: list[State]
) -> Iterator[tuple[Array, Array]]:
    """Yield the stress's standard deviation [MPa] and zero-crossing rate [Hz] in each state.

    squared: |stress per metre of wave amplitude|^2, (..., headings, frequencies), taken as linear
    between frequencies and as zero outside them.
    """
    count = int(np.ptp(frequencies_hz) / FINE_STEP_HZ) + 2
    fine = np.union1d(np.linspace(frequencies_hz[0], frequencies_hz[-1], count), frequencies_hz)
    hats = np.array([np.interp(fine, frequencies_hz, row) for row in np.eye(len(frequencies_hz))])
    weights: dict[float, Array] = {}
    for state in states:
        if state.tz_s not in weights:
            waves = pierson_moskowitz(fine, 1.0, state.tz_s) * [np.ones_like(fine), fine**2]
            weights[state.tz_s] = np.trapezoid(hats[:, None] * waves, fine)
        at_heading = squared[..., headings.index(state.heading_deg), :]
        m0, m2 = np.moveaxis(at_heading @ weights[state.tz_s], -1, 0)
        yield state.hs_m * np.sqrt(m0), np.sqrt(m2 / np.maximum(m0, 1e-300))


def damage_rate(deviation: Array, crossing_hz: Array, curve: SnCurve, cut_off: bool) -> Array:
    """Return Miner's sum over a whole year of Rayleigh ranges.

    D = T nu (2 sqrt(2) sigma)^m Gamma(1 + m / 2) / K. With `cut_off`, ranges below the endurance
    limit do none. Each slope of a curve with a knee takes its part of the Gamma function.
    """
    m = curve.slope
    moment = (8**0.5 * deviation) ** m * gamma(1 + m / 2)
    if cut_off:
        moment *= gammaincc(1 + m / 2, curve.endurance**2 / np.maximum(8 * deviation**2, 1e-12))
    if curve.knee:
        at_knee, low = curve.knee**2 / np.maximum(8 * deviation**2, 1e-12), LOWER_SLOPE
        below = (8**0.5 * deviation) ** low * gamma(1 + low / 2) * gammainc(1 + low / 2, at_knee)
        moment = moment * gammaincc(1 + m / 2, at_knee) + below * curve.knee ** (m - low)
    return np.asarray(YEAR_S * crossing_hz * moment / curve.constant)


def yearly_peak(deviation: Array, crossing_hz: Array, shares: Array) -> float:
    """Return the stress amplitude [MPa] that the states' Rayleigh peaks pass once a year."""
    levels = np.linspace(0, 8 * deviation.max(), 801)
    cycles = YEAR_S * shares * crossing_hz
    passes = np.exp(-((levels[:, None] / np.maximum(deviation, 1e-9)) ** 2) / 2) @ cycles
    return float(np.interp(0.0, -np.log(np.maximum(passes, 1e-300)), levels))
