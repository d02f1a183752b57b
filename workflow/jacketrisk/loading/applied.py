"""Forces at joints and along members, as loads at the nodes."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from jacketrisk.config.loads import LineLoad, Load
from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.spread import Lines, rigid_shares

# Three points integrate a sloping load exactly against a beam's cubics.
GAUSS = 0.5 + np.array([-0.5, 0, 0.5]) * 0.6**0.5
WEIGHTS = np.array([5, 8, 5]) / 18


class Applier:
    """Puts loads on the mesh of a platform."""

    def __init__(self, platform: Platform, mesh: Mesh, lines: Lines) -> None:
        self._platform, self._mesh, self._lines = platform, mesh, lines
        self._dummies = platform.dummy_joints()
        self._along: dict[str, list[int]] = defaultdict(list)
        for index, element in enumerate(lines.elements):
            self._along[element.part].append(index)

    def nodal(self, loads: Iterable[Load], line_loads: Iterable[LineLoad] = ()) -> Array:
        """Return forces [N] and moments [N m], (nodes, 6)."""
        nodal = np.zeros((len(self._mesh.points), 6))
        places: list[tuple[int, float]] = []
        forces: list[Array] = []
        for load in loads:
            beams = [self._locate(*beam) for beam in load.beams]
            actions = self._shared(load)
            for joint, action in zip(load.joints, actions, strict=False):
                self._on_joint(nodal, joint, action)
            for (index, share), action in zip(beams, actions[len(load.joints) :], strict=True):
                places.append((index, share))
                forces.append(action[:3])
                np.add.at(
                    nodal[:, 3:], self._lines.nodes[index], np.outer([1 - share, share], action[3:])
                )
        for line in line_loads:
            first, last = np.array([line.force_n_m, line.end_force_n_m or line.force_n_m])
            for index in self._along[line.member]:
                start, end = self._lines.elements[index].span
                low, high = max(start, line.span[0]), min(end, line.span[1])
                if high > low:
                    at = low + GAUSS * (high - low)
                    sizes = first + np.outer((at - line.span[0]) / np.ptp(line.span), last - first)
                    length = self._lines.length[index] * (high - low) / (end - start)
                    places += [(index, share) for share in (at - start) / (end - start)]
                    forces += list(sizes * (length * WEIGHTS)[:, None])
        if places:
            indices, shares = (np.array(column) for column in zip(*places, strict=True))
            nodal += self._lines.spread(indices, shares).loads(np.array(forces))
        return nodal

    def points(self, load: Load) -> Array:
        """Return the points [m] that take a load, joints first."""
        points = [np.array(self._platform.joints_m[joint]) for joint in load.joints]
        for member, share in load.beams:
            start, end = np.array(self._platform.ends(member))
            points.append(start + share * (end - start))
        return np.array(points)

    def _shared(self, load: Load) -> Array:
        action = np.array([*load.force_n, *load.moment_n_m])
        if load.at_m is None and len(load.joints) + len(load.beams) == 1:
            return action[None]
        points = self.points(load)
        at = points.mean(axis=0) if load.at_m is None else np.array(load.at_m)
        return rigid_shares(points, at) @ action

    def _on_joint(self, nodal: Array, joint: str, action: Array) -> None:
        if joint not in self._dummies:
            nodal[self._mesh.joints[joint]] += action
            return
        nodes = [self._mesh.joints[carrier] for carrier in self._dummies[joint]]
        at = np.array(self._platform.joints_m[joint])
        np.add.at(nodal, nodes, rigid_shares(self._lines.xyz[nodes], at) @ action)

    def _locate(self, member: str, share: float) -> tuple[int, float]:
        """Return the element at a share of a member's length, and the share of that element."""
        elements, along = self._lines.elements, self._along[member]
        index = next((i for i in along if share <= elements[i].span[1]), along[-1])
        start, end = elements[index].span
        return index, (share - start) / (end - start)
