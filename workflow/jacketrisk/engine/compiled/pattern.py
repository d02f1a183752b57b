"""Order the nodes' equations, and find which blocks of the factorised matrix are not zero."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from jacketrisk.engine.compiled import layout

FEWEST_CONDENSED = 100
# Condensing joins all the nodes around an elastic part to each other, which adds work.
MOST_ADDED_WORK = 1.5


class Pattern:
    """The `rows`, `blocks` and `above` of a State, and each node's `row`.

    The first `condensed` rows are of elastic nodes, whose tangent is seldom renewed.
    """

    def __init__(self, moving: np.ndarray, pairs: np.ndarray, elastic: np.ndarray) -> None:
        """Take the pairs of joined nodes, and whether each node moves and is elastic."""
        nodes, count = np.flatnonzero(moving), int(moving.sum())
        joined = (np.cumsum(moving) - 1)[pairs[moving[pairs].all(axis=1)]]
        places, lower, self.condensed = _ordered(joined, elastic[nodes])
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


def _ordered(pairs: np.ndarray, elastic: np.ndarray) -> tuple[np.ndarray, sparse.csc_array, int]:
    """Take a minimum-degree order, and put the elastic nodes first if that pays."""
    places, lower = _filled(pairs, len(elastic), "MMD_AT_PLUS_A")
    if elastic.sum() < FEWEST_CONDENSED or elastic.all():
        return places, lower, 0
    moved = np.argsort(np.lexsort((places, ~elastic)))
    again, other = _filled(moved[pairs], len(elastic), "NATURAL")
    work = [(np.diff(each.indptr).astype(float) ** 2).sum() for each in (lower, other)]
    if work[1] > MOST_ADDED_WORK * work[0]:
        return places, lower, 0
    return again[moved], other, int(again[moved][~elastic].min())


def _filled(pairs: np.ndarray, count: int, order: str) -> tuple[np.ndarray, sparse.csc_array]:
    """Return each node's place in an order, and the factor's lower triangle.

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
    factor = splu(matrix, order, 0.0, options={"SymmetricMode": True})
    lower = factor.L
    lower.sort_indices()
    return factor.perm_c, lower
