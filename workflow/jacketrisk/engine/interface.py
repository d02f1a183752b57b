"""What an engine offers. Loading, stepping rules and collapse evidence are all above it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from jacketrisk.engine.model import Model
from jacketrisk.physics import Array

Indices = NDArray[np.intp]

# An iteration that moves the typical node by this share of the runaway limit is diverging.
FURTHEST = 0.1
# ARPACK can miss one of a repeated pair, which a square jacket has, unless asked for more.
SPARE_MODES = 6


@dataclass(frozen=True)
class Scheme:
    """Newmark's scheme. With `alpha` below 1 it is Hilber, Hughes and Taylor's.

    by_velocity: start each step from the last velocity, and not from the last displacement.
    """

    gamma: float
    beta: float
    alpha: float = 1.0
    by_velocity: bool = False


@dataclass(frozen=True)
class Ground:
    """Shaking along the heading, at an even step [s] and linear in between.

    acceleration (times,) [m/s2] is that of the frame of reference, and loads every mass.
    shifts (times, anchors) [m] moves each anchor in that frame; None leaves them at rest.
    dashpots [N s/m] has one value for each pair of p-y springs, in the piles' order. They
    need a model with a far field.
    """

    dt: float
    acceleration: Array
    shifts: Array | None
    dashpots: Array | None


class Engine(Protocol):
    """One model, live in a solver.

    `anchors` are the engine's own numbers for the supports, and then for the far ends of the
    soil springs. `iterations` counts those of the last step.
    """

    anchors: list[int]
    pile_anchors: dict[str, list[int]]
    iterations: int

    def __init__(self, model: Model) -> None:
        """Make the model live, unloaded and at rest."""

    @classmethod
    def prepare(cls, model: Model) -> None:
        """Do once what many analyses of this very model would each repeat."""

    def start(self, scheme: Scheme, moving_supports: bool) -> None:
        """Begin a new analysis from the present state, at time zero."""

    def load(self, loads: Array) -> None:
        """Replace all loads [N, N m], (nodes, 6)."""

    def damp(self, rates: float | Array) -> None:
        """Set the damping over the mass [1/s], of all nodes or of each."""

    def shake(self, ground: Ground) -> None:
        """Move the ground during the next analysis."""

    def step(self, dt: float, other_algorithm: bool) -> bool:
        """Try one step [s]. A failed one leaves the state as it was."""

    def translations(self, nodes: Sequence[int]) -> Array:
        """Return how far these nodes have moved [m], (nodes, 3)."""

    def reactions(self, anchors: Sequence[int]) -> Array:
        """Return the forces [N] with which these anchors hold the structure, (anchors, 3)."""

    def basic_forces(self) -> Array:
        """Return each element's axial force, two z moments, two y moments and torque."""

    def end_forces(self, elements: Sequence[int], end: int) -> Array:
        """Return what one node puts on each of these elements, in global axes, (elements, 6)."""

    def joint_springs(self) -> tuple[Array, Array]:
        """Return the deformations and forces of the links that have a weld, each (joints, 3)."""

    def set_joint_springs(
        self, joints: Indices, springs: Indices, strengths: Array, hardenings: Array
    ) -> None:
        """Change the laws of these springs (0 to 2) of these joints, from the next step on."""

    def sections(self, elements: Sequence[int]) -> tuple[Array, Array]:
        """Return the deformations and forces at each point of these fibre beams, (points, 3)."""

    def weaken(self, elements: Indices, points: Indices, shares: Array) -> None:
        """From the next step on, give these sections such shares of their fibres' stress."""

    def modes(self, count: int) -> tuple[Array, Array]:
        """Return the lowest squared frequencies [rad2/s2], and their shapes (modes, nodes, 6)."""
