"""A model that is live in an engine: load it, step it and read it."""

import math
from typing import ClassVar

import numpy as np

from jacketrisk.engine.engines import engine_named
from jacketrisk.engine.interface import Scheme
from jacketrisk.engine.model import Model
from jacketrisk.engine.wear import Wear
from jacketrisk.physics import Array

# With gamma = beta this large, Newmark's scheme has no inertia and its velocity is the step's
# displacement, so mass damping becomes a viscous drag on each step and zero damping is statics.
NO_INERTIA = 1e9


class Frame:
    """The live model. Loads are given whole, as (nodes, 6) arrays, and hold until replaced.

    `domain` is its engine. OpenSees holds one model a process, so only the `latest` frame is live.
    """

    latest: ClassVar["Frame"]

    def __init__(self, model: Model) -> None:
        self.model = model
        self.domain = engine_named(model.solver.engine)(model)
        self.wear = Wear(model, self.domain)
        self._rest = np.zeros(3)
        self._viscosity = 0.0
        self.iterations = 0
        self.applied_shear = 0.0
        self.start("Newmark", NO_INERTIA, NO_INERTIA)
        Frame.latest = self

    def start(self, *integrator: str | float, moving_supports: bool = False) -> None:
        """Begin a new analysis from the present state.

        integrator: "HHT" and alpha; or "Newmark", gamma and beta, then perhaps "-form", "V".
        """
        numbers = [value for value in integrator if not isinstance(value, str)]
        if integrator[0] == "HHT":
            alpha, *given = numbers
            gamma, beta = given or (1.5 - alpha, (2 - alpha) ** 2 / 4)
            scheme = Scheme(gamma, beta, alpha)
        elif integrator[0] == "Newmark":
            scheme = Scheme(numbers[0], numbers[1], by_velocity="V" in integrator)
        else:
            raise ValueError(f"unknown integrator {integrator[0]}; use Newmark or HHT")
        self.domain.start(scheme, moving_supports)

    def load(self, loads: Array) -> None:
        """Replace all loads."""
        self.applied_shear = float((loads[:, :3] @ self.model.heading).sum())
        self.domain.load(loads)

    def advance(self, dt: float, other_algorithm: bool = False) -> bool:
        """Try one step. A failed one leaves the state as it was."""
        converged = self.domain.step(dt, other_algorithm)
        self.iterations = self.domain.iterations
        if converged:
            self.wear.update()
        return converged

    def relax(self, viscosity: float, other_algorithm: bool = False) -> bool:
        """Try to solve resistance + viscosity [1/s2] x mass x step = load."""
        if viscosity != self._viscosity:
            self._viscosity = viscosity
            self.domain.damp(viscosity)
        return self.advance(1.0, other_algorithm)

    def mark_rest(self) -> None:
        """Measure the watched node's movement from where it is now."""
        self._rest = self.displacement(self.model.watched)

    def displacement(self, node: int) -> Array:
        """Return a node's translation [m]."""
        return np.asarray(self.domain.translations([node])[0])

    def reactions(self, anchors: list[int]) -> Array:
        """Return the forces [N] on these supports."""
        return self.domain.reactions(anchors)

    def read(self) -> tuple[float, float, float]:
        """Return base shear [N] and displacement [m] along the heading, and total movement [m].

        The shear is the sum of the reactions of all supports and soil springs.
        """
        shear = -(self.reactions(self.domain.anchors) @ self.model.heading).sum()
        moved = self.displacement(self.model.watched) - self._rest
        return float(shear), float(moved @ self.model.heading), math.hypot(*moved.tolist())
