"""A sparse symmetric solver in 6 x 6 blocks: A = transpose(M) D M, with M unit upper triangular.

Row by row, U[j, i] = A[j, i] - the sum over k < j of transpose(U[k, j]) M[k, i]. Then D[j] is
U[j, j], and M[j, i] = inverse(D[j]) U[j, i]. A block's `value` goes from A to U. Its `factor` is M,
or the inverse of D on the diagonal. The matrix need not be positive definite.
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


@compiled
def factorise(rows: Record, blocks: Record, above: Record) -> None:
    """Factorise the matrix in place."""
    for j in range(len(rows)):
        row = rows[j]
        for slot in range(row.first, row.last):
            rows[blocks[slot].column].place = slot
        for entry in range(row.first_above, row.last_above):
            source = blocks[above[entry]]
            for slot in range(above[entry], rows[source.row].last):
                target = blocks[rows[blocks[slot].column].place]
                add_product(target.value, -1.0, source.value, rows6(blocks[slot].factor))
        pivot = blocks[row.first]
        for k in range(6):
            put6(pivot.factor[k], get6(pivot.value[k]))
        invert(pivot.factor)
        for slot in range(row.first + 1, row.last):
            clear(blocks[slot].factor)
            add_product(blocks[slot].factor, 1.0, pivot.factor, rows6(blocks[slot].value))


@compiled
def solve(rows: Record, blocks: Record) -> None:
    """Set each row's `solution` from the rows' `unbalance`."""
    for j in range(len(rows)):
        put6(rows[j].solution, get6(rows[j].unbalance))
    for j in range(len(rows)):
        row = rows[j]
        known = get6(row.solution)
        for slot in range(row.first + 1, row.last):
            block = blocks[slot]
            increase6(rows[block.column].solution, -1.0, mix6(known, rows6(block.factor)))
    for j in range(len(rows) - 1, -1, -1):
        row = rows[j]
        found = mix6(get6(row.solution), rows6(blocks[row.first].factor))
        for slot in range(row.first + 1, row.last):
            block = blocks[slot]
            found = add6(
                found, -1.0, times6(rows6(block.factor), get6(rows[block.column].solution))
            )
        put6(row.solution, found)
