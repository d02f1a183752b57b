"""A regular wave as a sum of harmonics, whichever theory gave it."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from jacketrisk.physics import GRAVITY, Array

# Deeper water changes nothing but would overflow the higher harmonics' cosh.
DEEP_KD = 20.0
ORDERS = np.arange(1, 6)


@dataclass(frozen=True)
class StokesWave:
    """A wave whose crest passes x = 0 at t = 0, as amplitudes of its harmonics.

    `period` is the one that a fixed observer sees. `frequency` [rad/s] is the one seen when
    moving with the current, which sets the particles' acceleration.
    """

    height: float
    depth: float
    period: float
    frequency: float
    wavenumber: float
    elevations: Array  # m
    velocities: Array  # m/s; times cosh(j k s), with s up from the seabed

    @property
    def orders(self) -> Array:
        """1, 2, ... for each harmonic."""
        return np.arange(1.0, len(self.elevations) + 1)

    @property
    def crest(self) -> float:
        """Its height [m] above the mean surface."""
        return float(self.elevations.sum())

    def surface(self, phase: Array) -> Array:
        """Return the elevation [m] above the mean surface at phases k x - 2 pi t / period."""
        return np.asarray(np.cos(np.multiply.outer(phase, self.orders)) @ self.elevations)

    def amplitudes(self, z: Array) -> tuple[Array, Array]:
        """Return horizontal and vertical velocity amplitudes [m/s], (harmonics, points).

        z is measured up from the mean surface. u = sum of the first times cos(j phase), and
        w = sum of the second times sin(j phase).
        """
        if len(self.elevations) > len(ORDERS):
            # A long series runs wild above its crest, where a half-wet strip may have its centre.
            z = np.minimum(z, self.crest)
        ks = np.maximum(min(self.wavenumber * self.depth, DEEP_KD) + self.wavenumber * z, 0)
        # No crest reaches k z = 1, and dry points far above it would overflow.
        argument = np.multiply.outer(self.orders, np.minimum(ks, DEEP_KD + 1))
        sizes = self.velocities[:, None]
        return sizes * np.cosh(argument), sizes * np.sinh(argument)


def linear_wavenumber(frequency: float, depth: float) -> float:
    """Solve frequency^2 = g k tanh(k d) for k [1/m]."""
    deep = frequency**2 / GRAVITY
    upper = 1.01 * deep / np.tanh(deep * depth)
    return float(brentq(lambda k: k * np.tanh(k * depth) - deep, 0.99 * deep, upper, xtol=1e-14))


def airy_wave(height: float, period: float, depth: float, doppler: float = 0.0) -> StokesWave:
    """Return the linear wave of this height [m] and observed period [s] in this depth [m]."""
    frequency, first = 2 * np.pi / (period * (1 + doppler)), (ORDERS == 1) * height / 2
    k = linear_wavenumber(frequency, depth)
    speeds = first * GRAVITY * k / frequency / np.cosh(min(k * depth, DEEP_KD))
    return StokesWave(height, depth, period, frequency, k, first, speeds)
