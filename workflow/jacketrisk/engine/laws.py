"""The laws of fibres and springs, as plain data.

Each gives a stress [Pa] from a strain, or a force [N, N m] from a displacement [m, rad].
"""

from dataclasses import dataclass

from jacketrisk.config.solver import Solver
from jacketrisk.ground.curves import Curve


@dataclass(frozen=True)
class Linear:
    """Elastic."""

    stiffness: float


@dataclass(frozen=True)
class Bilinear:
    """Steel with kinematic hardening, which is the second slope over the first."""

    modulus: float
    yield_stress: float
    hardening: float


@dataclass(frozen=True, eq=False)
class Adjustable:
    """One spring's own bilinear law, whose strength and hardening can be set between steps."""

    stiffness: float
    strength: float
    hardening: float


@dataclass(frozen=True)
class Smooth:
    """Menegotto and Pinto's steel, with the Bauschinger effect of Filippou et al. (1983).

    The exponent that rounds its corner is r0 (1 - r1 xi / (r2 + xi)), where xi is the last
    plastic excursion over the yield strain.
    """

    modulus: float
    yield_stress: float
    hardening: float
    r0: float = 20.0
    r1: float = 0.925
    r2: float = 0.15


@dataclass(frozen=True, eq=False)
class Masing:
    """Follows the curve both ways, and unloads by Masing's rule.

    It is one elastic-plastic slider for each corner, in parallel. The part of the resistance that
    softening takes away unloads along its own curve instead: by Masing's rule it would pass the
    peak after a reversal.
    """

    curve: Curve


@dataclass(frozen=True, eq=False)
class Bearing:
    """Follows the curve in compression, loading or unloading, and takes no tension."""

    curve: Curve


Steel = Bilinear | Smooth
Law = Linear | Bilinear | Adjustable | Smooth | Masing | Bearing


def steel(modulus: float, yield_stress: float, solver: Solver) -> Steel:
    """Return the law of a fibre of this steel [Pa]."""
    kind = Smooth if solver.steel == "smooth" else Bilinear
    return kind(modulus, yield_stress, solver.hardening)
