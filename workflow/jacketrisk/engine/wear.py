"""What changes a live model's strength between steps: failing joints and failing tubes."""

from typing import Protocol

import numpy as np

from jacketrisk.engine.interface import Engine
from jacketrisk.engine.joints import Joints
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import RUPTURES, Label
from jacketrisk.physics import Array

# A step may take a part up to a limit, or add this much to its share of one.
NEAR_STEP = 0.03


class Watcher(Protocol):
    """Follows one kind of part. `nearness` holds their shares of their limits."""

    nearness: Array

    def update(self) -> tuple[bool, list[Label]]:
        """Read a converged step. Return whether any force was cut, and the new failures."""


class Wear:
    """`labels` are the failures so far, and `cut` says if the last step is out of balance now."""

    def __init__(self, model: Model, engine: Engine) -> None:
        self._watchers: list[Watcher] = []
        if not model.linear and any(link.weld for link in model.mesh.links):
            self._watchers.append(Joints(model, engine))
        self.labels: list[Label] = []
        self.cut = False
        self.ruptures = 0
        self._before = self._nearness()

    def _nearness(self) -> Array:
        return np.concatenate([np.zeros(0), *(each.nearness.ravel() for each in self._watchers)])

    def update(self) -> None:
        """Take in the step that has just converged."""
        self.cut = False
        for watcher in self._watchers:
            cut, labels = watcher.update()
            self.cut |= cut
            self.labels += labels
            self.ruptures += sum(mode in RUPTURES for *_, mode in labels)

    def safe_growth(self) -> float:
        """Return how many times the load added since the last call the next step may add."""
        if not self._watchers:
            return np.inf
        before, now = self._before, self._nearness()
        self._before = np.maximum(before, now)
        rise = np.where(self._before < 1, now - before, 0.0)
        return float((np.maximum(1 - now, NEAR_STEP) / np.maximum(rise, 1e-9)).min())
