"""The unloaded platform as a linear model: its matrices, its frequencies and its flexibility.

Beams are Euler-Bernoulli's, with consistent mass (Przemieniecki 1968). This needs no engine, so a
file can be checked in seconds.
"""

from collections.abc import Iterable

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from jacketrisk.physics import Array
from jacketrisk.structure.elements import Link, Mesh, local_axes, skew
from jacketrisk.structure.plates import plate_stiffness
from jacketrisk.structure.spread import Indices, sparse_sum

BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
SWAYING = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]])
# The freedoms of bending in the planes of y and z, and the sign of their rotations.
PLANES = (([1, 5, 7, 11], 1), ([2, 4, 8, 10], -1))
DECK_RATIO = 1000.0
# This share of the diagonal lets a mechanism be solved, and found by how far it moves.
SLACK = 1e-15
DENSE_BELOW = 200
SPARE_MODES = 6  # Lanczos's method can miss one of a repeated pair unless asked for more


class Linear:
    """The stiffness of a mesh on its supports. `deck_supports` are tied to the rigid deck."""

    def __init__(self, mesh: Mesh, deck_supports: Iterable[int] = ()) -> None:
        self.mesh, self._xyz = mesh, mesh.xyz
        ends = mesh.ends(mesh.elements)
        self._nodes = np.array([element.nodes for element in mesh.elements], int).reshape(-1, 2)
        self._length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        pairs = zip(ends, mesh.elements, strict=True)
        axes = np.array([local_axes(b - a, e.z_axis) for (a, b), e in pairs]).reshape(-1, 3, 3)
        self._to_local = np.zeros((len(ends), 12, 12))
        for end, at in enumerate((np.s_[:6], np.s_[6:])):
            self._to_local[:, at, at] = _arm(axes, ends[:, end] - self._xyz[self._nodes[:, end]])
        self._rigidity = np.array([e.section.rigidities for e in mesh.elements]).reshape(-1, 4)
        held = np.zeros((len(self._xyz), 6), bool)
        for node, freedoms in mesh.supports.items():
            held[node] = freedoms
        self._free = np.flatnonzero(~held)
        ea, gj, about_y, about_z = self._rigidity.T / self._length
        bar = np.array([[1, -1], [-1, 1]])
        bending = about_z / self._length**2, about_y / self._length**2
        blocks = [self._beams(bar, (ea, gj), BENDING, bending)]
        blocks.append(self._links([*mesh.links, *self._deck_arms(deck_supports)]))
        blocks += [(plate_stiffness(p)[None], np.array([p.nodes])) for p in mesh.plates]
        self.stiffness = self._assembled(blocks)
        diagonal = self.stiffness.diagonal()
        slack = SLACK * np.where(diagonal > 0, diagonal, diagonal.max(initial=1.0))
        self._factors = splu(
            (self.stiffness + sparse.diags_array(slack)).tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )

    def displacements(self, loads: Array) -> Array:
        """Return the displacements [m, rad] under nodal loads [N, N m], both (nodes, 6)."""
        moved = np.zeros(loads.size)
        moved[self._free] = self._factors.solve(loads.ravel()[self._free])
        return moved.reshape(loads.shape)

    def frequencies(self, mass: Array, beam_kg_m: Array, count: int = 6) -> Array:
        """Return the lowest frequencies [Hz].

        mass: all of it, lumped at the nodes (nodes, 6). That of the beams [kg/m] is taken out of
        it, and spread along them.
        """
        kg, (ea, _, about_y, about_z) = beam_kg_m * self._length, self._rigidity.T
        gyration = np.array([e.section.bending_stiffness for e in self.mesh.elements]) / ea
        bar, polar = np.array([[2, 1], [1, 2]]) / 6, kg * (about_y + about_z) / ea
        beams = self._beams(bar, (kg, polar), SWAYING / 420, (kg, kg))
        # The lumped rotary mass stays for bending. About the axis, the beam now has its own.
        twist = self._beams(np.eye(2), (0 * kg, -kg * gyration / 2), 0 * SWAYING, (kg, kg))
        lumped = mass.copy()
        np.add.at(lumped[:, :3], self._nodes, -kg[:, None, None] / 2)
        diagonal = sparse.diags_array(np.maximum(lumped, 0).ravel()[self._free])
        matrix = self._assembled([beams, twist]) + diagonal
        if (size := len(self._free)) < DENSE_BELOW:
            inverse = eigh(matrix.toarray(), self.stiffness.toarray(), eigvals_only=True)[::-1]
            squares = 1 / inverse[inverse > 1e-14 * inverse.max(initial=0)]
        else:
            solve = LinearOperator((size, size), self._factors.solve, dtype=float)
            start = np.random.default_rng(0).standard_normal(size)
            wanted = count + SPARE_MODES
            squares = eigsh(self.stiffness, wanted, matrix, 0, OPinv=solve, v0=start, tol=1e-9)[0]
        return np.asarray(np.sqrt(np.maximum(np.sort(squares)[:count], 0)) / (2 * np.pi))

    def _beams(
        self, bar: Array, axial: tuple[Array, Array], beam: Array, across: tuple[Array, Array]
    ) -> tuple[Array, Indices]:
        """Return the beams' matrices: a pattern with sizes for stretch and twist, and another
        with sizes for each plane of bending."""
        local = np.zeros((len(self._length), 12, 12))
        for first, size in zip((0, 3), axial, strict=True):
            local[:, first::6, first::6] = size[:, None, None] * bar
        for (freedoms, sign), size in zip(PLANES, across, strict=True):
            scale = np.where([False, True, False, True], sign * self._length[:, None], 1.0)
            block = size[:, None, None] * beam * scale[:, :, None] * scale[:, None, :]
            local[:, np.array(freedoms)[:, None], freedoms] = block
        return self._to_local.transpose(0, 2, 1) @ local @ self._to_local, self._nodes

    def _links(self, links: list[Link]) -> tuple[Array, Indices]:
        nodes = np.array([link.nodes for link in links], int).reshape(-1, 2)
        axes = np.array([link.axes for link in links]).reshape(-1, 3, 3)
        arm = self._xyz[nodes[:, 1]] - self._xyz[nodes[:, 0]]
        stretch = np.concatenate([-_arm(axes, arm), _arm(axes, 0 * arm)], axis=2)
        springs = np.array([link.stiffness for link in links]).reshape(-1, 6, 1)
        return stretch.transpose(0, 2, 1) @ (springs * stretch), nodes

    def _deck_arms(self, supports: Iterable[int]) -> list[Link]:
        if self.mesh.deck is None:
            return []
        stiffest = (self._rigidity / np.maximum(self._length, 1.0)[:, None]).max(axis=0)
        springs = DECK_RATIO * np.repeat([stiffest[0], stiffest[1:].max()], 3)
        return [Link((self.mesh.deck, node), "deck", np.eye(3), springs) for node in supports]

    def _assembled(self, blocks: list[tuple[Array, Indices]]) -> sparse.csr_array:
        entries = []
        for matrices, nodes in blocks:
            freedoms = (6 * nodes[:, :, None] + np.arange(6)).reshape(matrices.shape[:2])
            entries.append((matrices, freedoms[:, :, None], freedoms[:, None, :]))
        size = 6 * len(self._xyz)
        return sparse_sum(entries, (size, size))[self._free][:, self._free]


def _arm(axes: Array, arms: Array) -> Array:
    """Return (count, 6, 6): the motion of each rigid arm's far end, in these axes."""
    found = np.zeros((len(arms), 6, 6))
    found[:, :3, :3] = found[:, 3:, 3:] = axes
    found[:, :3, 3:] = -axes @ skew(arms)
    return found
