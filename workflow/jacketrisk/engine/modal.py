"""Natural modes."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.engine.engines import prepare
from jacketrisk.engine.isolate import required
from jacketrisk.engine.model import Model
from jacketrisk.engine.static import Statics
from jacketrisk.errors import AnalysisError
from jacketrisk.physics import Array, direction

# Modes this close respond as one. A nearly square jacket has two that sway along its diagonals,
# and only their sum sways along an axis.
SAME_FREQUENCY = 0.05


@dataclass(frozen=True)
class Modes:
    """Frequencies [Hz], lowest first, and shapes (modes, nodes, 6)."""

    frequencies: Array
    shapes: Array

    def dominant(
        self, model: Model, heading_deg: float | None = None
    ) -> tuple[float, Array, float]:
        """Return the frequency [Hz], shape and mass share of the mode that moves most mass along
        the heading. Modes of nearly equal frequency are combined into the one that does."""
        heading = model.heading if heading_deg is None else direction(heading_deg)
        sway = np.concatenate([heading, np.zeros(3)]) * model.mass
        factors = np.einsum("mnk,nk->m", self.shapes, sway)
        weights = factors / np.einsum("mnk,nk->m", self.shapes**2, model.mass)
        same = np.abs(self.frequencies[:, None] / self.frequencies - 1) < SAME_FREQUENCY
        own = factors * weights
        effective = same @ own
        group = same[np.argmax(effective)]
        best = int(np.argmax(own * group))
        shape = np.tensordot(weights * same[best], self.shapes, axes=1)
        total = (sway[:, :3] @ heading).sum()
        return float(self.frequencies[best]), shape, float(effective[best] / total)


def modes(model: Model, count: int = 6) -> Modes:
    """Return the lowest modes of the nonlinear model as it stands under gravity."""
    statics = Statics(model)
    standing = statics.stand()
    if standing.outcome != "stable":
        raise AnalysisError(f"the platform has no modes: {standing.outcome} {standing.reason}")
    return stable_modes(*statics.frame.domain.modes(count))


def sway_mode(model: Model) -> tuple[float, Array, float]:
    """Return the dominant mode along the heading, found in a process of its own."""
    prepare(model)
    found = required("the modal analysis", lambda: modes(model), model.solver.timeout_s)
    return found.dominant(model)


def stable_modes(values: Array, shapes: Array) -> Modes:
    """Return the modes of these eigenvalues [1/s2], or refuse a model that has no stiffness."""
    if min(values) <= 0:
        raise AnalysisError("the platform is unstable: it has a mode with no stiffness")
    return Modes(np.sqrt(values) / (2 * np.pi), shapes)
