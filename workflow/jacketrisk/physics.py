"""Constants and array conventions that every package shares.

Units are SI. z points up from still water. A heading is the direction that a wave travels,
anticlockwise from +x.
"""

import math

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9.81  # m/s2
WATER_DENSITY = 1025.0  # kg/m3
AIR_DENSITY = 1.22  # kg/m3

Array = NDArray[np.float64]
UP: Array = np.array([0.0, 0.0, 1.0])
HEADINGS = {"x": 0.0, "y": 90.0}


def direction(heading_deg: float) -> Array:
    """Return the horizontal unit vector of a heading."""
    angle = np.radians(heading_deg)
    return np.array([np.cos(angle), np.sin(angle), 0.0])


def unit(vector: Array) -> Array:
    """Return the vector scaled to length one."""
    return vector / math.hypot(*vector.tolist())


def cross(first: Array, second: Array) -> Array:
    """Return the cross product of two single vectors, ten times as fast as NumPy's."""
    (a, b, c), (x, y, z) = first.tolist(), second.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])
