"""Stream-function waves, by the Fourier method of Rienecker and Fenton (1981).

raschii has the method, and the tests check this one against it. It solves for a given length,
and takes a hundred times as long to meet a given period; a study needs thousands of waves.
"""

from functools import lru_cache

import numpy as np

from jacketrisk.errors import AnalysisError
from jacketrisk.physics import GRAVITY, Array
from jacketrisk.sea.waves import DEEP_KD, StokesWave, linear_wavenumber

FEWEST_TERMS, MOST_TERMS = 10, 30
# Of the highest wave of the linear length. The series converges poorly nearer to the limit.
STEEPEST = 0.95
ITERATIONS = 25
NUDGE = 1e-7


def limiting_height(length: float, depth: float) -> float:
    """Return the highest steady wave [m] of this length [m]: Fenton (1990), Eq. 32."""
    x = length / depth
    above = 0.141063 * x + 0.0095721 * x**2 + 0.0077829 * x**3
    return depth * above / (1 + 0.0788340 * x + 0.0317567 * x**2 + 0.0093407 * x**3)


@lru_cache(maxsize=1024)
def stream_wave(height: float, period: float, depth: float, doppler: float = 0.0) -> StokesWave:
    """Return the wave of this height [m] and observed period [s] in this depth [m].

    doppler: the apparent period over the observed one, less 1.
    """
    frequency = 2 * np.pi / (period * (1 + doppler))
    k = linear_wavenumber(frequency, depth)
    ursell = height * (2 * np.pi / k) ** 2 / depth**3
    terms = int(min(FEWEST_TERMS + ursell / 8, MOST_TERMS))
    phases, speed = np.linspace(0, np.pi, terms + 1), np.tanh(k * depth) ** 0.5
    still = np.concatenate([0 * phases, np.zeros(terms), [speed, 0, speed**2 / 2, k * depth]])
    rising = np.concatenate([np.cos(phases), np.eye(terms)[0] / speed, np.zeros(4)]) * k / 2
    # A steep or long wave is reached through lower ones, or it would grow a second crest.
    steps = int(
        1 + 8 * (height / limiting_height(2 * np.pi / k, depth)) ** 2 + min(ursell / 15, 40)
    )
    before, now = still - rising * height / steps, still
    for step in range(1, steps + 1):
        targets = height * step / steps / depth, frequency * (depth / GRAVITY) ** 0.5
        found = _solve(2 * now - before, terms, targets, 1e-11 if step == steps else 1e-5)
        if found is None or np.diff(found[: terms + 1]).max() > 0.01 * k * height:
            raise AnalysisError(
                f"no steady wave is {height:g} m high at {period:g} s in {depth:g} m of water"
            )
        before, now = now, found
    orders, k = np.arange(1, terms + 1), now[-1] / depth
    halved = np.where((phases == 0) | (phases == np.pi), 0.5, 1.0)
    elevations = np.cos(np.outer(orders, phases)) @ (now[: terms + 1] * halved) * halved[1:]
    velocities = orders * now[terms + 1 : -4] / np.cosh(orders * min(now[-1], DEEP_KD))
    return StokesWave(
        height,
        depth,
        period,
        frequency,
        k,
        elevations * 2 / (terms * k),
        velocities * (GRAVITY / k) ** 0.5,
    )


def _solve(start: Array, terms: int, targets: tuple[float, float], within: float) -> Array | None:
    unknowns, nudges = start.copy(), NUDGE * np.eye(len(start) + 1, len(start), -1)
    for _ in range(ITERATIONS):
        with np.errstate(all="ignore"):
            errors = _mismatch(unknowns + nudges, terms, *targets)
        if not np.isfinite(errors).all():
            return None
        if np.abs(errors[0]).max() < within:
            return unknowns
        unknowns -= np.linalg.solve((errors[1:] - errors[0]).T / NUDGE, errors[0])
    return None


def _mismatch(trials: Array, terms: int, height: float, frequency: float) -> Array:
    """Return the errors of trials (count, unknowns), in units of g and k.

    The unknowns are the surface from crest to trough, the coefficients B, the wave's speed, the
    flux, Bernoulli's constant and k d. `height` and `frequency` are in units of g and the depth.
    """
    eta, b = trials[:, : terms + 1], trials[:, None, terms + 1 : -4]
    speed, flux, head, kd = trials[:, -4:].T[:, :, None]
    j = np.arange(1, terms + 1)
    angle, bed = np.outer(np.linspace(0, np.pi, terms + 1), j), np.tanh(kd * j)[:, None]
    sinh, cosh = np.sinh(eta[:, :, None] * j), np.cosh(eta[:, :, None] * j)
    odd, even = b * (sinh + bed * cosh), b * (cosh + bed * sinh)
    u, w = (even * np.cos(angle)) @ j - speed, (odd * np.sin(angle)) @ j
    return np.column_stack(
        [
            (odd * np.cos(angle)).sum(axis=2) - speed * eta + flux,
            (u**2 + w**2) / 2 + eta - head,
            (eta[:, 1:] + eta[:, :-1]).sum(axis=1),
            eta[:, :1] - eta[:, -1:] - kd * height,
            speed * np.sqrt(kd) - frequency,
        ]
    )
