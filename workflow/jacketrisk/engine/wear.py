"""What changes a live model's strength between steps: failing joints and failing tubes."""

from typing import Protocol

import numpy as np

from jacketrisk.engine.interface import Engine
from jacketrisk.engine.joints import Joints
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import RUPTURES, Label
from jacketrisk.engine.tubes import Tubes
from jacketrisk.physics import Array

# A step may take a part up to a limit, or add this much to its share of one.
NEAR_STEP = 0.03
# Losses, as shares of a part's strength, that upset the equilibrium and that can cause a leap.
CUT, SNAP = 0.01, 0.1


class Watcher(Protocol):
    """Follows one kind of part. `nearness` holds their shares of their limits."""

    nearness: Array

    def update(self) -> tuple[float, list[Label]]:
        """Read a converged step. Return the largest loss, as a share of a full strength, and the
        new failures."""


class Wear:
    """`labels` are the failures so far, and `cut` says if the last step is out of balance now.

    `snaps` counts the steps in which much strength was lost at once, after a rupture.
    """

    def __init__(self, model: Model, engine: Engine) -> None:
        self._watchers: list[Watcher] = []
        if not model.linear and any(link.weld for link in model.mesh.links):
            self._watchers.append(Joints(model, engine))
        if not model.linear and model.solver.local_failure:
            self._watchers.append(Tubes(model, engine))
        self.labels: list[Label] = []
        self.cut = False
        self.snaps = 0
        self._ruptured = False
        self._before = self._nearness()

    def _nearness(self) -> Array:
        return np.concatenate([np.zeros(0), *(each.nearness.ravel() for each in self._watchers)])

    def update(self) -> None:
        """Take in the step that has just converged."""
        self.cut = False
        for watcher in self._watchers:
            loss, labels = watcher.update()
            self.labels += [label for label in dict.fromkeys(labels) if label not in self.labels]
            self._ruptured |= any(mode in RUPTURES for *_, mode in labels)
            self.cut |= loss > CUT
            self.snaps += self._ruptured and loss > SNAP

    def safe_growth(self) -> float:
        """Return how many times the load added since the last call the next step may add."""
        if not self._watchers:
            return np.inf
        before, now = self._before, self._nearness()
        before = np.append(before, now[len(before) :])  # tubes that are followed since
        self._before = np.maximum(before, now)
        rise = np.where(self._before < 1, now - before, 0.0)
        return float((np.maximum(1 - now, NEAR_STEP) / np.maximum(rise, 1e-9)).min(initial=np.inf))
