"""Fifth-order Stokes waves (Fenton 1985), and a site's waves on its current (API RP 2A)."""

import numpy as np
from raschii.wave_stokes import stokes_coefficients
from scipy.optimize import brentq

from jacketrisk.config.site import Sea
from jacketrisk.errors import AnalysisError
from jacketrisk.physics import GRAVITY, Array
from jacketrisk.sea.stream import STEEPEST, limiting_height, stream_wave
from jacketrisk.sea.waves import DEEP_KD, ORDERS, StokesWave, airy_wave, linear_wavenumber

# Past H L^2 / d^3 = 40 the series grows false crests and cnoidal theory takes over (Hedges 1995).
URSELL_LIMIT = 40.0


def stokes_wave(height: float, period: float, depth: float, doppler: float = 0.0) -> StokesWave:
    """Return the wave of this height [m] and observed period [s] in this depth [m].

    doppler: the apparent period over the observed one, less 1.
    """
    frequency = 2 * np.pi / (period * (1 + doppler))

    def mismatch(k: float) -> float:
        c, eps = stokes_coefficients(min(k * depth, DEEP_KD), 5), k * height / 2
        speed = c["C0"] + eps**2 * c["C2"] + eps**4 * c["C4"]
        return float(speed * np.sqrt(GRAVITY * k) - frequency)

    linear = linear_wavenumber(frequency, depth)
    k = brentq(mismatch, 0.7 * linear, 1.02 * linear, xtol=1e-14)
    c, eps = stokes_coefficients(min(k * depth, DEEP_KD), 5), k * height / 2
    elevations = np.array(
        [
            eps + eps**3 * c["B31"] - eps**5 * (c["B53"] + c["B55"]),
            eps**2 * c["B22"] + eps**4 * c["B42"],
            -(eps**3) * c["B31"] + eps**5 * c["B53"],
            eps**4 * c["B44"],
            eps**5 * c["B55"],
        ]
    )
    series = np.array([sum(eps**i * c.get(f"A{i}{j}", 0.0) for i in ORDERS) for j in ORDERS])
    velocities = ORDERS * c["C0"] * np.sqrt(GRAVITY / k) * series
    return StokesWave(height, depth, period, frequency, k, elevations / k, velocities)


def current_at(sea: Sea, above_seabed: Array) -> Array:
    """Return the unblocked current [m/s] at fractions of the water column."""
    if not sea.current:
        return np.zeros_like(above_seabed)
    fractions, speeds = zip(*((p.above_seabed, p.speed_m_s) for p in sea.current), strict=True)
    return np.asarray(np.interp(above_seabed, fractions, speeds))


def doppler_shift(sea: Sea, period: float, in_line: float = 1.0) -> float:
    """Return the apparent period over the observed one, less 1 (API RP 2A, B.5.3.1.2.2).

    The wave rides on the current averaged with the weight cosh(2 k s). `in_line` is the cosine of
    the angle between them.
    """
    if not sea.apparent_period:
        return 0.0
    depth, observed = sea.storm_depth_m, 2 * np.pi / period
    fractions = (np.arange(200) + 0.5) / 200
    speeds = in_line * current_at(sea, fractions)

    def intrinsic(k: float) -> float:
        return float(np.sqrt(GRAVITY * k * np.tanh(k * depth)))

    def mismatch(k: float) -> float:
        kd = 2 * k * depth
        weights = np.exp(kd * (fractions - fractions[-1])) + np.exp(
            -kd * (fractions + fractions[-1])
        )
        return float(intrinsic(k) + k * (speeds @ weights) / weights.sum() - observed)

    still = linear_wavenumber(observed, depth)
    # An opposing current shortens the wave, by up to four times before it stops it.
    shortest = next((k for k in still * np.array([1.01, 1.5, 2, 4]) if mismatch(k) > 0), None)
    if shortest is None:
        raise AnalysisError(f"a wave of {period:g} s cannot travel against this current")
    return observed / intrinsic(brentq(mismatch, 1e-3 * still, shortest, xtol=1e-14)) - 1


def site_wave(sea: Sea, height: float, in_line: float = 1.0) -> StokesWave:
    """Return the site's wave of this height [m], by the site's theory."""
    period = sea.period.of(height)
    given = height, period, sea.storm_depth_m, doppler_shift(sea, period, in_line)
    if sea.theory == "stream":
        return stream_wave(*given)
    return stokes_wave(*given) if sea.theory == "stokes" else airy_wave(*given)


def highest_wave(sea: Sea) -> tuple[float, str]:
    """Return the highest wave [m] that can be applied at a site, and what limits it.

    Waves break at min(0.142 L tanh kd, 0.14 L, 0.78 d), with the linear length L. A stream
    function wave must also be one that can stay steady.
    """
    depth = sea.storm_depth_m

    def margins(height: float) -> dict[str, float]:
        period = sea.period.of(height)
        k = linear_wavenumber(2 * np.pi / (period * (1 + doppler_shift(sea, period))), depth)
        length = 2 * np.pi / k
        breaking = min(min(0.142 * np.tanh(k * depth), 0.14) * length, 0.78 * depth)
        if sea.theory == "stream":
            breaking = min(breaking, STEEPEST * limiting_height(length, depth))
            return {"higher waves break": breaking - height}
        failing = f"{sea.theory.title()} theory fails for higher waves; 'theory: stream' does not"
        return {
            "higher waves break": breaking - height,
            failing: URSELL_LIMIT * depth**3 / length**2 - height,
        }

    low, high = sea.design_height_m, 0.8 * depth
    if min(margins(low).values()) < 0:
        low, high = 0.0, low
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (middle, high) if min(margins(middle).values()) >= 0 else (low, middle)
    beyond = margins(high)
    return low, min(beyond, key=beyond.__getitem__)
