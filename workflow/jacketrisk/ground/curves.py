"""The API RP 2A soil reaction curves (p-y, t-z and Q-z), and Jeanjean's p-y curves of clay.

Each is a list of points that starts after the origin and stays level beyond its last point.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import cos, exp, inf, log10, pi, radians, sin, tan
from typing import NamedTuple

import numpy as np

from jacketrisk.ground.profile import SoilPoint
from jacketrisk.physics import GRAVITY, WATER_DENSITY, Array


class AxialSand(NamedTuple):
    """A row of the API RP 2GEO table for driven piles in sand."""

    beta: float
    friction_limit_pa: float
    bearing_factor: float
    bearing_limit_pa: float


SAND_GRADES = {
    "medium_dense_sand_silt": AxialSand(0.29, 67e3, 12, 3e6),
    "medium_dense": AxialSand(0.37, 81e3, 20, 5e6),
    "dense": AxialSand(0.46, 96e3, 40, 10e6),
    "very_dense": AxialSand(0.56, 115e3, 50, 12e6),
}
SAND_SLIP_M = 0.00254
# Chords between these arguments stay within 2% of tanh.
TANH_POINTS = np.array([0.25, 0.5, 0.8, 1.15, 1.6, 2.3, 4.0])
# The same for the tanh of a root, from 8% of the strength on.
ROOT_POINTS = np.array([0.08, 0.12, 0.18, 0.26, 0.37, 0.52, 0.7, 0.92, 1.2, 1.6, 2.2, 3.5])
JEANJEAN_RIGIDITY = 550.0  # Gmax / cu, where no shear-wave speed is given
# p / pu, then y / D in clay of up to 100 kPa and in stronger clay.
JEANJEAN_2017 = np.array(
    [
        [0.05, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.975, 1.0],
        [0.0003, 0.003, 0.0053, 0.009, 0.0145, 0.022, 0.032, 0.05, 0.082, 0.15, 0.25],
        [0.0004, 0.0035, 0.007, 0.0125, 0.02, 0.03, 0.045, 0.07, 0.114, 0.16, 0.25],
    ]
)


@dataclass(frozen=True)
class Curve:
    """Resistance against displacement [m]."""

    displacement: Array
    resistance: Array

    def at(self, displacement: Array) -> Array:
        """Return the resistance at displacements of zero or more."""
        return np.interp(displacement, [0, *self.displacement], [0, *self.resistance])

    def corners(self) -> list[tuple[float, float]]:
        """Return each displacement at which the slope changes, and how much slope is lost."""
        points = [
            (0.0, 0.0),
            *zip(self.displacement.tolist(), self.resistance.tolist(), strict=True),
        ]
        slopes = [(r1 - r0) / (x1 - x0) for (x0, r0), (x1, r1) in pairwise(points)]
        lost = (before - after for before, after in pairwise([*slopes, 0.0]))
        least = 1e-9 * max(slopes)
        return [(x, k) for (x, _), k in zip(points[1:], lost, strict=True) if abs(k) > least]

    def split(self) -> tuple["Curve", "Curve | None"]:
        """Return the resistance that no further movement takes away, and any that softening does.

        The two add up to this curve, and the first never falls.
        """
        x, r = np.append(0.0, self.displacement), np.append(0.0, self.resistance)
        lasting = np.minimum.accumulate(r[::-1])[::-1]
        if np.array_equal(lasting, r):
            return self, None
        rounding = 1e-9 * r.max()
        crossings = [
            np.interp(lasting[i + 1], r[i : i + 2], x[i : i + 2])
            for i in range(len(x) - 1)
            if r[i] + rounding < lasting[i + 1] < r[i + 1] - rounding
        ]
        points = np.union1d(self.displacement, crossings)
        whole = self.at(points)
        lasting = np.minimum.accumulate(whole[::-1])[::-1]
        return Curve(points, lasting), Curve(points, whole - lasting)


def lateral(point: SoilPoint, diameter: float, cyclic: bool, clay: str = "matlock") -> Curve:
    """Return the p-y curve [N/m] of a pile of this diameter [m]."""
    if point.layer.kind == "clay" and clay != "matlock":
        return (_jeanjean_2009 if clay == "jeanjean_2009" else _jeanjean_2017)(point, diameter)
    if point.layer.kind == "clay":
        return _lateral_clay(point, diameter, cyclic)
    return _lateral_sand(point, diameter, cyclic)


def _lateral_clay(point: SoilPoint, diameter: float, cyclic: bool) -> Curve:
    """Matlock (1970): pu = min((3 cu + stress) D + J cu X, 9 cu D), y50 = 2.5 strain_50 D."""
    layer, cu = point.layer, point.strength
    assert layer.strain_50 is not None
    wedge = (3 * cu + point.stress) * diameter + layer.j * cu * point.depth
    ultimate = min(wedge, 9 * cu * diameter)
    y, p = [0.1, 0.3, 1.0, 3.0, 8.0], [0.23, 0.33, 0.50, 0.72, 1.0]
    if cyclic:
        weight = point.stress / point.depth
        reduced_zone = max(6 * diameter / (weight * diameter / cu + layer.j), 2.5 * diameter)
        y[-1], p[-1] = 15.0, 0.72 * min(point.depth / reduced_zone, 1.0)
    return Curve(2.5 * layer.strain_50 * diameter * np.array(y), ultimate * np.array(p))


def _uniformity(point: SoilPoint, diameter: float) -> float:
    """Return cu0 / (k D) of the layer's own line cu = cu0 + k z, carried up to the mudline."""
    if point.gradient <= 0:
        return inf
    return max(point.strength / point.gradient - point.depth, 0.0) / diameter


def _jeanjean_2009(point: SoilPoint, diameter: float) -> Curve:
    """p = Np cu D tanh(Gmax / (100 cu) sqrt(y / D)), with Np = 12 - 4 exp(-xi z / D)."""
    xi = min(0.25 + 0.05 * _uniformity(point, diameter), 0.55)
    ultimate = (12 - 4 * exp(-xi * point.depth / diameter)) * point.strength * diameter
    rigidity = JEANJEAN_RIGIDITY
    if speed := point.layer.shear_wave_m_s:
        density = point.layer.submerged_weight_n_m3 / GRAVITY + WATER_DENSITY
        rigidity = density * speed**2 / point.strength
    return Curve(diameter * (100 / rigidity * ROOT_POINTS) ** 2, ultimate * np.tanh(ROOT_POINTS))


def _jeanjean_2017(point: SoilPoint, diameter: float) -> Curve:
    """Jeanjean et al. (2017), for a rough pile with a gap behind it.

    Np = 12 - 8.78 (1 - (z / n D)^0.6)^1.35 + stress / cu, up to 12; n = 16.8 - 2.3 log10(lambda).
    """
    reach = max(16.8 - 2.3 * log10(max(_uniformity(point, diameter), 0.1)), 14.5) * diameter
    wedge = 12 - 8.78 * (1 - min(point.depth / reach, 1) ** 0.6) ** 1.35
    ultimate = min(wedge + point.stress / point.strength, 12) * point.strength * diameter
    shares, soft, stiff = JEANJEAN_2017
    return Curve(diameter * (soft if point.strength <= 100e3 else stiff), ultimate * shares)


def _lateral_sand(point: SoilPoint, diameter: float, cyclic: bool) -> Curve:
    """O'Neill and Murchison (1983): p = A pu tanh(k X y / (A pu))."""
    angle = point.layer.friction_angle_deg
    assert angle is not None
    c1, c2, c3 = sand_coefficients(angle)
    ultimate = point.stress * min(c1 * point.depth + c2 * diameter, c3 * diameter)
    ultimate *= 0.9 if cyclic else max(3 - 0.8 * point.depth / diameter, 0.9)
    # The parabola fits the API chart for submerged sand. It turns up again below its vertex.
    fitted = max(angle, 26.0)
    subgrade = 1e6 * max(0.1978 * fitted**2 - 10.232 * fitted + 136.82, 5.4)
    return Curve(TANH_POINTS * ultimate / (subgrade * point.depth), ultimate * np.tanh(TANH_POINTS))


def sand_coefficients(friction_angle_deg: float) -> tuple[float, float, float]:
    """Return C1, C2 and C3 of the ultimate lateral resistance of sand, with K0 = 0.4."""
    phi = radians(friction_angle_deg)
    half, wedge, rest = phi / 2, pi / 4 + phi / 2, 0.4
    active = tan(pi / 4 - half) ** 2
    slope = tan(wedge) / tan(wedge - phi)
    c1 = slope * tan(wedge) * tan(half) + rest * (
        tan(phi) * sin(wedge) / (cos(half) * tan(wedge - phi))
        + tan(wedge) * (tan(phi) * sin(wedge) - tan(half))
    )
    c3 = active * (tan(wedge) ** 8 - 1) + rest * tan(phi) * tan(wedge) ** 4
    return c1, slope - active, c3


def shaft_friction(point: SoilPoint) -> float:
    """Return the peak unit friction [Pa]: alpha cu in clay, beta times the stress in sand."""
    if point.layer.grade:
        sand = SAND_GRADES[point.layer.grade]
        return min(sand.beta * point.stress, sand.friction_limit_pa)
    psi = point.strength / point.stress
    return float(min(0.5 * psi ** (-0.5 if psi <= 1 else -0.25), 1.0) * point.strength)


def end_bearing(point: SoilPoint) -> float:
    """Return the unit end bearing [Pa]: 9 cu in clay, Nq times the stress in sand."""
    if point.layer.grade:
        sand = SAND_GRADES[point.layer.grade]
        return min(sand.bearing_factor * point.stress, sand.bearing_limit_pa)
    return 9 * point.strength


def axial(point: SoilPoint, diameter: float) -> Curve:
    """Return the t-z curve, as force per length of pile [N/m]."""
    peak = shaft_friction(point) * pi * diameter
    if point.layer.kind == "sand":
        return Curve(np.array([SAND_SLIP_M]), np.array([peak]))
    z = np.array([0.0016, 0.0031, 0.0057, 0.0080, 0.010, 0.020])
    t = np.array([0.30, 0.50, 0.75, 0.90, 1.0, point.layer.residual_friction])
    return Curve(diameter * z, peak * t)


def tip(capacity: float, diameter: float) -> Curve:
    """Return the Q-z curve [N] of a tip with this capacity [N]."""
    z = np.array([0.002, 0.013, 0.042, 0.073, 0.100])
    return Curve(diameter * z, capacity * np.array([0.25, 0.50, 0.75, 0.90, 1.0]))
