"""Share forces that act along members, or on a rigid body, among the nodes."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from jacketrisk.physics import Array
from jacketrisk.structure.elements import Element, Mesh, skew

# Springs against rotation [m2 times those against translation] let one or two points take a moment.
TURNING = 0.01
Indices = NDArray[np.intp]


def rigid_shares(points: Array, at: Array) -> Array:
    """Return (points, 6, 6): the force and moment on each point, from those on a body at `at` [m].

    The body is rigid, and stands on equal springs at the points.
    """
    centre = points.mean(axis=0)
    arms = skew(points - centre)
    turning = TURNING * len(points) * np.eye(3) - (arms @ arms).sum(axis=0)
    turn = np.linalg.solve(turning, np.hstack([skew(at - centre), np.eye(3)]))
    shares = np.concatenate([-arms @ turn, np.tile(TURNING * turn, (len(points), 1, 1))], axis=1)
    shares[:, :3, :3] += np.eye(3) / len(points)
    return np.asarray(shares)


@dataclass(frozen=True)
class Spread:
    """Takes forces at some points to the nodes.

    shares (nodes, points) divide each force. `extra` (6 nodes, 3 points) adds what makes up its
    moment: on an offset, a dummy, or the held ends of an elastic beam.
    """

    shares: sparse.csr_array
    extra: sparse.csr_array | None = None

    def loads(self, forces: Array) -> Array:
        """Return nodal loads (..., nodes, 6) for forces (..., points, 3) [N]."""
        nodes, points = self.shares.shape
        batch = forces.reshape(int(np.prod(forces.shape[:-2])), points, 3)
        loads = np.zeros((len(batch), nodes, 6))
        for k in range(3):
            loads[:, :, k] = (self.shares @ batch[:, :, k].T).T
        if self.extra is not None:
            loads += (self.extra @ batch.reshape(len(batch), -1).T).T.reshape(loads.shape)
        return loads.reshape(*forces.shape[:-2], nodes, 6)


class Lines:
    """The elements that draw loads, as arrays."""

    def __init__(self, mesh: Mesh) -> None:
        self.elements: list[Element] = mesh.loaded
        self.xyz = mesh.xyz
        self.ends = mesh.ends(self.elements)
        self.chord = self.ends[:, 1] - self.ends[:, 0]
        self.length = np.linalg.norm(self.chord, axis=1)
        self.z_axes: Array | None = None  # found when first needed
        self.nodes = np.array([element.nodes for element in self.elements])
        self._elastic = np.array([element.elastic for element in self.elements])
        self._offset = np.array([element.offsets is not None for element in self.elements])
        bodies: dict[tuple[int, ...], int] = defaultdict(lambda: len(bodies))
        self._body = np.array([bodies[e.carriers] if e.carriers else -1 for e in self.elements])
        self._carriers = [np.array(carriers) for carriers in bodies]

    def points(self, index: Indices, along: Array) -> Array:
        """Return the points [m] at shares of these elements' lengths."""
        return np.asarray(self.ends[index, 0] + along[:, None] * self.chord[index])

    def spread(self, index: Indices, along: Array) -> Spread:
        """Return the spread of forces that act at shares of these elements' lengths."""
        body, column = self._body[index], np.arange(len(index))
        own = column[body < 0]
        sides = np.column_stack([1 - along[own], along[own]])
        shares = [(sides, self.nodes[index[own]], own[:, None])]
        bent = own[(self._elastic | self._offset)[index[own]]]
        blocks = [(self._on_beams(index[bent], along[bent]), self.nodes[index[bent]], bent)]
        for number in np.unique(body[body >= 0]).tolist():
            nodes, on = self._carriers[number], column[body == number]
            centre = self.xyz[nodes].mean(axis=0)
            turning = rigid_shares(self.xyz[nodes], centre)[:, :, 3:]
            arms = skew(self.points(index[on], along[on]) - centre)
            shares.append((np.full((len(on), len(nodes)), 1 / len(nodes)), nodes, on[:, None]))
            blocks.append((turning @ arms[:, None], nodes[None], on))
        size = len(self.xyz), len(index)
        extra = [
            (
                values,
                6 * nodes[:, :, None, None] + np.arange(6)[:, None],
                3 * on[:, None, None, None] + np.arange(3),
            )
            for values, nodes, on in blocks
            if len(on)
        ]
        return Spread(
            sparse_sum(shares, size),
            sparse_sum(extra, (6 * size[0], 3 * size[1])) if extra else None,
        )

    def _on_beams(self, index: Indices, s: Array) -> Array:
        """Return (points, 2, 6, 3): what each node gets beyond its plain share of the force.

        On an elastic beam these are the reactions of held ends, from Hermite's cubics.
        """
        axis = self.chord[index] / self.length[index, None]
        across = np.eye(3) - axis[:, :, None] * axis[:, None, :]
        bulge = (s * (1 - s) * self._elastic[index])[:, None]
        plain = np.column_stack([1 - s, s])
        forces = (bulge * (1 - 2 * s)[:, None] * [1, -1])[:, :, None, None] * across[:, None]
        levers = bulge * self.length[index, None] * plain * [1, -1]
        arms = skew(self.ends[index] - self.xyz[self.nodes[index]])
        moments = levers[:, :, None, None] * skew(axis)[:, None]
        moments += arms @ (forces + plain[:, :, None, None] * np.eye(3))
        return np.concatenate([forces, moments], axis=2)


def sparse_sum(
    entries: list[tuple[Array, Indices, Indices]], shape: tuple[int, int]
) -> sparse.csr_array:
    """Return the sum of (values, rows, columns), each three of which broadcast together."""
    flat = [[part.ravel() for part in np.broadcast_arrays(*entry)] for entry in entries]
    values, rows, columns = (np.concatenate(parts) for parts in zip(*flat, strict=True))
    used = values != 0
    return sparse.csr_array((values[used], (rows[used], columns[used])), shape)
