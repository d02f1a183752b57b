"""The forces at both ends of every member, step by step."""

import numpy as np

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.results import EndForces
from jacketrisk.physics import Array, unit
from jacketrisk.structure.mesh import Mesh


class EndForceLog:
    """Collects the end forces of a live model."""

    def __init__(self, mesh: Mesh) -> None:
        along: dict[str, list[int]] = {}
        for index, element in enumerate(mesh.elements):
            if element.role != "pile":
                along.setdefault(element.part, []).append(index)
        self._members = list(along)
        self._elements = np.array([(each[0], each[-1]) for each in along.values()])
        ends = (mesh.parts[name] for name in along)
        self._axes = np.array([[unit(mesh.points[n[-1]] - mesh.points[n[0]])] for n in ends])
        self._steps: list[tuple[Array, Array]] = []
        self._level_steps: list[int] = []

    def update(self, axial: Array, frame: Frame | None = None) -> None:
        """Read the step that has just converged, given each element's axial force [N]."""
        engine = (frame or Frame.latest).domain
        moments = [engine.end_moments(self._elements[:, end].tolist(), end) for end in (0, 1)]
        self._steps.append((axial[self._elements], np.stack(moments, axis=1)))

    def restart(self) -> None:
        """Make the last step the first."""
        del self._steps[:-1]

    def end_level(self) -> None:
        """Note that a load level ended at the last step."""
        self._level_steps.append(len(self._steps) - 1)

    def result(self) -> EndForces:
        """Return all steps so far."""
        count = len(self._members)
        axial = np.array([step[0] for step in self._steps]).reshape(-1, count, 2)
        moments = np.array([step[1] for step in self._steps]).reshape(-1, count, 2, 3)
        torques = (moments * self._axes).sum(axis=-1, keepdims=True) * self._axes
        return EndForces(self._members, axial, moments - torques, self._level_steps)
