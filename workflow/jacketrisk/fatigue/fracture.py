"""Whether a crack fractures, by a failure assessment diagram. Stress is in MPa.

The diagram joins brittle fracture (Kr = 1) to yield of the wall that is left (Lr = 1), so it holds
for steel that yields well before it breaks.
"""

from dataclasses import dataclass

import numpy as np

from jacketrisk.config.life import Crack
from jacketrisk.fatigue.crack import geometry_factor
from jacketrisk.physics import Array

# Structural steel has a yield plateau, so no credit is taken for its hardening.
LARGEST_LR = 1.0
LARGEST_CHI = 4.0  # the range of the plasticity correction


def allowed_kr(lr: Array) -> Array:
    """Return the diagram's curve, that of BS 7910 at level 2A."""
    curve = (1 - 0.14 * lr**2) * (0.3 + 0.7 * np.exp(-0.65 * lr**6))
    return np.where(lr <= LARGEST_LR, curve, 0.0)


@dataclass(frozen=True)
class Fracture:
    """A crack in a wall [m] of this yield stress, under a hot-spot stress."""

    crack: Crack
    wall_m: float
    yield_mpa: float
    stress_mpa: float

    def point(self, depth_m: Array) -> tuple[Array, Array]:
        """Return Lr and Kr at these depths (JCSS Probabilistic Model Code, fatigue, Eqs 3.12-14).

        The wall's bending and the residual stress are relieved by yielding, so they add to K but
        not to Lr. The residual stress varies through the wall as the hot-spot stress does.
        """
        crack, depth = self.crack, np.minimum(depth_m, self.wall_m)
        # The share that the crack takes of a strip one wall wider than itself on each side.
        lost = depth / self.wall_m / (1 + self.wall_m * crack.aspect_ratio / depth)
        lr_per_mpa = (1 - crack.degree_of_bending) / (1 - lost) / self.yield_mpa
        lr, residual = self.stress_mpa * lr_per_mpa, crack.residual_stress * self.yield_mpa
        intensity = geometry_factor(crack, depth / self.wall_m) * np.sqrt(np.pi * depth)
        chi = np.minimum(residual * lr_per_mpa, LARGEST_CHI)
        rho = (0.1 * chi**0.714 - 0.007 * chi**2 + 3e-5 * chi**5) * np.clip(4 * (1.05 - lr), 0, 1)
        return lr, (self.stress_mpa + residual) * intensity / crack.toughness_mpa_sqrt_m + rho

    def critical_depth(self) -> float | None:
        """Return the least depth [m], from the crack's own to the wall, that is outside the curve.

        Under bending K falls again in a deep crack, which must not make it acceptable once more.
        """
        depths = np.geomspace(min(self.crack.depth_m, self.wall_m), self.wall_m, 2000)
        lr, kr = self.point(depths)
        outside = kr > allowed_kr(lr)
        return float(depths[outside.argmax()]) if outside.any() else None
