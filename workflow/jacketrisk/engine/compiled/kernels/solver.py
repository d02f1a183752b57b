"""A sparse symmetric solver in 6 x 6 blocks: A = transpose(M) D M, with M unit upper triangular.

Row by row, U[j, i] = A[j, i] - the sum over k < j of transpose(U[k, j]) M[k, i]. Then D[j] is
U[j, j], and M[j, i] = inverse(D[j]) U[j, i]. `blocks` go from A to U. `factors` are M, or the
inverse of D on the diagonal. The matrix need not be positive definite.

A row depends only on those above it. So with the elastic nodes first, factorising again from the
first of the others is static condensation.
"""

from jacketrisk.engine.compiled.kernels.algebra import (
    Record,
    add6,
    add_product,
    clear,
    compiled,
    get6,
    increase6,
    invert,
    mix6,
    put6,
    rows6,
    times6,
)
from jacketrisk.engine.compiled.layout import State


@compiled
def factorise(state: State, start: int) -> None:
    """Factorise the matrix from a row on."""
    rows, blocks, factors = state.rows, state.blocks, state.factors
    for j in range(start, len(rows)):
        row = rows[j]
        for slot in range(row.first, row.last):
            rows[blocks[slot].column].place = slot
        for entry in range(row.first_above, row.last_above):
            source = blocks[state.above[entry]]
            for slot in range(state.above[entry], rows[source.row].last):
                target = blocks[rows[factors[slot].column].place]
                add_product(target.value, -1.0, source.value, rows6(factors[slot].value))
        pivot = factors[row.first].value
        for k in range(6):
            put6(pivot[k], get6(blocks[row.first].value[k]))
        invert(pivot)
        for slot in range(row.first + 1, row.last):
            clear(factors[slot].value)
            add_product(factors[slot].value, 1.0, pivot, rows6(blocks[slot].value))


@compiled
def solve(rows: Record, factors: Record) -> None:
    """Set each row's `solution` from the rows' `unbalance`."""
    for j in range(len(rows)):
        put6(rows[j].solution, get6(rows[j].unbalance))
    for j in range(len(rows)):
        row = rows[j]
        known = get6(row.solution)
        for slot in range(row.first + 1, row.last):
            block = factors[slot]
            increase6(rows[block.column].solution, -1.0, mix6(known, rows6(block.value)))
    for j in range(len(rows) - 1, -1, -1):
        row = rows[j]
        found = mix6(get6(row.solution), rows6(factors[row.first].value))
        for slot in range(row.first + 1, row.last):
            block = factors[slot]
            found = add6(found, -1.0, times6(rows6(block.value), get6(rows[block.column].solution)))
        put6(row.solution, found)
