"""Order the nodes' equations, and find which blocks of the factorised matrix are not zero."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from jacketrisk.engine.compiled import layout


class Pattern:
    """The `rows`, `blocks` and `above` of a State, and each node's `row`."""

    def __init__(self, moving: np.ndarray, pairs: np.ndarray) -> None:
        """moving: whether each node has equations. pairs (n, 2): the nodes that are joined."""
        nodes, count = np.flatnonzero(moving), int(moving.sum())
        joined = (np.cumsum(moving) - 1)[pairs[moving[pairs].all(axis=1)]]
        places, lower = _filled(joined, count)
        self.row = np.full(len(moving), layout.NONE)
        self.row[nodes] = places
        self.rows = np.zeros(count, layout.ROW)
        self.rows["node"][places] = nodes
        self.rows["first"], self.rows["last"] = lower.indptr[:-1], lower.indptr[1:]
        self.blocks = np.zeros(lower.nnz, layout.BLOCK)
        row, column = np.repeat(np.arange(count), np.diff(lower.indptr)), lower.indices
        self.blocks["row"], self.blocks["column"] = row, column
        self._keys = row * count + column
        off = np.flatnonzero(row != column)
        self.above = off[np.argsort(column[off], kind="stable")]
        edges = np.searchsorted(column[self.above], np.arange(count + 1))
        self.rows["first_above"], self.rows["last_above"] = edges[:-1], edges[1:]

    def slots(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return the blocks in these nodes' rows and columns, or NONE if they are not stored."""
        row, column = self.row[first], self.row[second]
        found = np.searchsorted(self._keys, row * len(self.rows) + column)
        return np.where((row != layout.NONE) & (row <= column), found, layout.NONE)


def _filled(pairs: np.ndarray, count: int) -> tuple[np.ndarray, sparse.csc_array]:
    """Return each node's place in a minimum-degree order, and the factor's lower triangle.

    SuperLU finds both on a matrix with one equation a node. All its terms off the diagonal have
    one sign, so none cancels.
    """
    if not count:
        return np.zeros(0, int), sparse.csc_array((0, 0))
    ends = np.concatenate([pairs, pairs[:, ::-1]]).T
    diagonal = np.arange(count)
    values = np.concatenate([-np.ones(ends.shape[1]), np.bincount(ends[0], minlength=count) + 1e-6])
    places = np.concatenate([ends, [diagonal, diagonal]], axis=1).astype(np.int32)
    matrix = sparse.csc_array((values, tuple(places)), (count, count))
    factor = splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    lower = factor.L
    lower.sort_indices()
    return factor.perm_c, lower
