"""Wind on members and on areas (API RP 2A, 21st edition, 2.3.2)."""

from collections.abc import Iterable

import numpy as np

from jacketrisk.config.loads import WindArea
from jacketrisk.config.storm import WindProfile
from jacketrisk.physics import AIR_DENSITY, Array
from jacketrisk.sea.strips import Strips

TUBE_SHAPE, FLAT_SHAPE = 0.5, 1.5
# The height coefficients on pressure of the ABS rules for mobile units, for each 50 ft.
ABS_BAND_M = 15.24
ABS_FACTORS = np.array(
    [
        [1.00, 1.10, 1.20, 1.30, 1.37, 1.43, 1.48, 1.52, 1.56],
        [1.60, 1.63, 1.67, 1.70, 1.72, 1.75, 1.77, 1.79, 1.80],
    ]
).ravel()
LOWEST_M = 0.1  # the logarithm is of no use nearer the water


def wind_speed(speed: float, profile: WindProfile, height: Array) -> Array:
    """Return the speed [m/s] at heights [m] above the water.

    API: U [1 + C ln(z / 10)] [1 - 0.41 Iu ln(t / 3600)], with C = 0.0573 sqrt(1 + 0.15 U) and
    Iu = 0.06 (1 + 0.043 U) (z / 10)^-0.22.
    """
    z = np.maximum(height, LOWEST_M)
    factor = np.ones_like(z)
    if profile.kind == "power":
        factor = (z / profile.reference_m) ** profile.exponent
    elif profile.kind == "abs":
        factor = np.sqrt(ABS_FACTORS[np.minimum(z // ABS_BAND_M, len(ABS_FACTORS) - 1).astype(int)])
    elif profile.kind == "api":
        mean = np.maximum(1 + 0.0573 * np.sqrt(1 + 0.15 * speed) * np.log(z / 10), 0)
        turbulence = 0.06 * (1 + 0.043 * speed) * (z / 10) ** -0.22
        factor = mean * (1 - 0.41 * turbulence * np.log(profile.duration_s / 3600))
    return np.asarray(speed * factor)


def on_members(
    strips: Strips,
    speeds: Array,
    heading: Array,
    surface: Array,
    shields: Iterable[tuple[float, float]],
) -> Array:
    """Return rho U^2 Cs D L sin(alpha) / 2, normal to each strip [N], (strips, 3).

    Only what stands above the surface [m], and outside the shields' elevations, is loaded.
    """
    exposed = 1 - strips.wetted(surface)
    for low, high in shields:
        exposed = np.maximum(exposed - (strips.wetted(high) - strips.wetted(low)), 0)
    normal = heading - (strips.axis @ heading)[:, None] * strips.axis
    forces = strips.diameter[:, None] * normal
    shape = np.full(len(speeds), TUBE_SHAPE)
    if z := strips.across:
        forces += ((z.width - strips.diameter) * (z.axis @ heading))[:, None] * z.axis
        shape[~z.is_tube] = FLAT_SHAPE
    pressure = AIR_DENSITY / 2 * speeds**2 * shape
    return np.asarray(forces * (pressure * exposed * strips.length * strips.count)[:, None])


def on_area(area: WindArea, speed: float, heading: Array) -> Array:
    """Return the force [N] on an area under this speed [m/s]."""
    sizes, pressure = np.array(area.areas_m2), AIR_DENSITY / 2 * speed**2 * area.shape_factor
    if area.kind == "round":
        return np.asarray(pressure * np.linalg.norm(sizes * heading) * heading)
    if area.kind == "flat" and sizes.any():
        return np.asarray(pressure * (sizes @ heading) * sizes / np.linalg.norm(sizes))
    return np.asarray(pressure * np.abs(sizes) * heading)
