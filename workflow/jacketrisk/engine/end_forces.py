"""The forces at both ends of every member, step by step."""

import numpy as np

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.results import EndForces
from jacketrisk.physics import Array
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
        ends = mesh.ends(mesh.elements)[self._elements, [0, 1]]
        nodes = np.array([element.nodes for element in mesh.elements])[self._elements, [0, 1]]
        self._offsets, chords = ends - mesh.xyz[nodes], np.diff(ends, axis=1)
        self._axes = chords / np.linalg.norm(chords, axis=2, keepdims=True)
        self._steps: list[tuple[Array, Array]] = []
        self._level_steps: list[int] = []

    def update(self, axial: Array, frame: Frame | None = None) -> None:
        """Read the step that has just converged, given each element's axial force [N]."""
        engine = (frame or Frame.latest).domain
        both = [engine.end_forces(self._elements[:, end].tolist(), end) for end in (0, 1)]
        forces = np.stack(both, axis=1)
        moments = forces[..., 3:] - np.cross(self._offsets, forces[..., :3])
        self._steps.append((axial[self._elements], moments))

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
