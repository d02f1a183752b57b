"""The geometry of sections that are not tubes, as rectangles.

y runs across the width and z along the depth, both from the centroid.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacketrisk.config.shapes import Shape
from jacketrisk.physics import Array

Rectangle = tuple[float, float, float, float]  # its centre's y and z, its width and its depth [m]
CELLS = 8  # across the whole section; a solid bar's plastic moment is then 0.8% high
FINE_CELLS = 120
FILLET_AREA = 1 - math.pi / 4  # of the root radius squared


@dataclass(frozen=True)
class Profile:
    """One shape in its steel, in m, Pa and kg/m3. `inertias` are about y and about z [m4]."""

    rectangles: tuple[Rectangle, ...]
    width: float
    depth: float
    area: float
    inertias: tuple[float, float]
    torsion: float
    hollow_area: float
    modulus: float
    shear_modulus: float
    yield_stress: float
    density: float

    def fibres(self, cells: int = CELLS) -> Array:
        """Return rows of y [m], z [m] and area [m2], scaled to the exact area and inertias."""
        rows = []
        for y, z, width, depth in self.rectangles:
            across = y + width * _middles(cells * width / self.width)
            along = z + depth * _middles(cells * depth / self.depth)
            cell = width * depth / (len(across) * len(along))
            rows += [(a, b, cell) for a in across for b in along]
        found = np.array(rows)
        found[:, 2] *= self.area / found[:, 2].sum()
        found[:, :2] *= np.sqrt(self.inertias[::-1] / (found[:, 2] @ found[:, :2] ** 2))
        return found

    @cached_property
    def least_inertia(self) -> float:
        """About the weakest axis [m4], which for an angle is neither y nor z."""
        y, z, area = self.fibres().T
        about_y, about_z = self.inertias
        return (about_y + about_z) / 2 - math.hypot((about_y - about_z) / 2, area @ (y * z))

    @cached_property
    def plastic_moduli(self) -> tuple[float, float]:
        """Z about y and about z [m3]: the first moment about the axis that halves the area."""
        y, z, area = self.fibres(FINE_CELLS).T

        def modulus(lever: Array) -> float:
            order = np.argsort(lever)
            halving = lever[order][np.searchsorted(np.cumsum(area[order]), self.area / 2)]
            return float(area @ np.abs(lever - halving))

        return modulus(z), modulus(y)

    @cached_property
    def elastic_moduli(self) -> tuple[float, float]:
        """I over the distance to the furthest edge, about y and about z [m3]."""
        y, z, width, depth = np.abs(self.rectangles).T
        reach = float((z + depth / 2).max()), float((y + width / 2).max())
        return self.inertias[0] / reach[0], self.inertias[1] / reach[1]


def profile(shape: Shape, *steel: float) -> Profile:
    """Return a shape's profile, given E, G, the yield stress and the density.

    J is the sum of b t^3 / 3 for open sections, Bredt's for a box, and Roark's for a bar.
    """
    y, z, width, depth = np.array(_rectangles(shape)).T
    areas = width * depth
    y, z = y - areas @ y / areas.sum(), z - areas @ z / areas.sum()
    long, short = np.maximum(width, depth), np.minimum(width, depth)
    torsion, hollow = float(long @ short**3 / 3), 0.0
    if shape.kind == "solid":
        ratio = float(short[0] / long[0])
        torsion *= 1 - 0.63 * ratio * (1 - ratio**4 / 12)
    elif shape.kind == "box":
        a, b = shape.width_m - shape.web_m, shape.depth_m - shape.flange_m
        torsion = 2 * (a * b) ** 2 / (a / shape.flange_m + b / shape.web_m)
        hollow = (a - shape.web_m) * (b - shape.flange_m)
    return Profile(
        tuple(map(tuple, np.column_stack([y, z, width, depth]).tolist())),
        shape.width_m,
        shape.depth_m,
        shape.area_m2 or float(areas.sum()),
        (
            shape.inertia_y_m4 or float(areas @ (z**2 + depth**2 / 12)),
            shape.inertia_z_m4 or float(areas @ (y**2 + width**2 / 12)),
        ),
        shape.torsion_m4 or torsion,
        hollow,
        *steel,
    )


def _rectangles(shape: Shape) -> list[Rectangle]:
    """Return the flanges and webs, from the middle of the outline."""
    depth, width, web, flange = shape.depth_m, shape.width_m, shape.web_m, shape.flange_m
    if shape.kind == "solid":
        return [(0.0, 0.0, width, depth)]
    flanges = {"tee": (1,), "angle": (-1,)}.get(shape.kind, (-1, 1))
    webs = {"box": (-1, 1), "channel": (-1,), "angle": (-1,)}.get(shape.kind, (0,))
    clear, middle = depth - len(flanges) * flange, -sum(flanges) * flange / 2
    found = [(0.0, side * (depth - flange) / 2, width, flange) for side in flanges]
    found += [(side * (width - web) / 2, middle, web, clear) for side in webs]
    if shape.kind == "i" and shape.fillet_m:
        # The two fillets under a flange, as one block of their area.
        side = shape.fillet_m * math.sqrt(FILLET_AREA)
        found += [(0.0, end * (clear - side) / 2, 2 * side, side) for end in flanges]
    return found


def _middles(wanted: float) -> Array:
    """Return the middles of one cell, or of an even number, between -1/2 and 1/2."""
    count = 1 if wanted <= 1.5 else 2 * math.ceil(wanted / 2 - 1e-9)
    return (np.arange(count) + 0.5) / count - 0.5
