"""Small vectors and matrices as tuples, which the compiler keeps in registers.

A name that ends in 3 or 6 works on vectors of that length. A matrix is a tuple of its rows.
"""

from typing import Any

from numba import njit

Vector = Any
Matrix = Any
Record = Any

# Without Numba's runtime there is no allocation and no reference counting, and the machine code
# can be loaded with no Numba at all. Division by zero gives infinity, which fails the step.
OPTIONS = {"_nrt": False, "error_model": "numpy"}
compiled = njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **OPTIONS)
inlined = njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True, **OPTIONS)

ZERO3 = (0.0, 0.0, 0.0)
ZERO6 = ZERO3 + ZERO3


@inlined
def get3(a: Record) -> Vector:
    return a[0], a[1], a[2]


@inlined
def put3(a: Record, x: Vector) -> None:
    a[0], a[1], a[2] = x


@inlined
def rows3(a: Record) -> Matrix:
    return get3(a[0]), get3(a[1]), get3(a[2])


@inlined
def put_rows3(a: Record, m: Matrix) -> None:
    put3(a[0], m[0])
    put3(a[1], m[1])
    put3(a[2], m[2])


@inlined
def scale3(s: float, x: Vector) -> Vector:
    return s * x[0], s * x[1], s * x[2]


@inlined
def add3(x: Vector, s: float, y: Vector) -> Vector:
    """Return x + s y."""
    return x[0] + s * y[0], x[1] + s * y[1], x[2] + s * y[2]


@inlined
def dot3(x: Vector, y: Vector) -> float:
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2]


@inlined
def cross(x: Vector, y: Vector) -> Vector:
    return x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0]


@inlined
def times3(m: Matrix, x: Vector) -> Vector:
    return dot3(m[0], x), dot3(m[1], x), dot3(m[2], x)


@inlined
def inverse3(m: Matrix) -> Matrix:
    """Invert a symmetric matrix."""
    a, b, c = cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])
    s = 1 / dot3(m[0], a)
    return scale3(s, a), scale3(s, b), scale3(s, c)


@inlined
def get6(a: Record) -> Vector:
    return a[0], a[1], a[2], a[3], a[4], a[5]


@inlined
def put6(a: Record, x: Vector) -> None:
    a[0], a[1], a[2], a[3], a[4], a[5] = x


@inlined
def rows6(a: Record) -> Matrix:
    return get6(a[0]), get6(a[1]), get6(a[2]), get6(a[3]), get6(a[4]), get6(a[5])


@inlined
def scale6(s: float, x: Vector) -> Vector:
    return s * x[0], s * x[1], s * x[2], s * x[3], s * x[4], s * x[5]


@inlined
def add6(x: Vector, s: float, y: Vector) -> Vector:
    """Return x + s y."""
    a, b, c, d, e, f = y
    return x[0] + s * a, x[1] + s * b, x[2] + s * c, x[3] + s * d, x[4] + s * e, x[5] + s * f


@inlined
def dot6(x: Vector, y: Vector) -> float:
    return (x[0] * y[0] + x[1] * y[1]) + (x[2] * y[2] + x[3] * y[3]) + (x[4] * y[4] + x[5] * y[5])


@inlined
def mix6(x: Vector, m: Matrix) -> Vector:
    """Return the rows of m, each times its entry of x, added up: transpose(m) x."""
    even = add6(add6(scale6(x[0], m[0]), x[2], m[2]), x[4], m[4])
    return add6(even, 1.0, add6(add6(scale6(x[1], m[1]), x[3], m[3]), x[5], m[5]))


@inlined
def times6(m: Matrix, x: Vector) -> Vector:
    return dot6(m[0], x), dot6(m[1], x), dot6(m[2], x), dot6(m[3], x), dot6(m[4], x), dot6(m[5], x)


@inlined
def increase6(a: Record, s: float, x: Vector) -> None:
    """Add s x to an array."""
    put6(a, add6(get6(a), s, x))


@inlined
def clear(a: Record) -> None:
    """Zero a 6 x 6 array."""
    for i in range(6):
        put6(a[i], ZERO6)


@compiled
def add_outer(a: Record, s: float, x: Vector, y: Vector) -> None:
    """Add s x transpose(y) to a 6 x 6 array."""
    increase6(a[0], s * x[0], y)
    increase6(a[1], s * x[1], y)
    increase6(a[2], s * x[2], y)
    increase6(a[3], s * x[3], y)
    increase6(a[4], s * x[4], y)
    increase6(a[5], s * x[5], y)


@compiled
def add_product(a: Record, s: float, left: Record, right: Matrix) -> None:
    """Add s transpose(left) right to a 6 x 6 array."""
    for i in range(6):
        increase6(a[i], s, mix6(get6(left[:, i]), right))


@compiled
def invert(a: Record) -> None:
    """Invert a symmetric 6 x 6 array in place, by Gauss and Jordan's elimination."""
    for k in range(6):
        pivot = 1 / a[k, k]
        a[k, k] = 1.0
        row = scale6(pivot, get6(a[k]))
        for i in range(6):
            share = a[i, k]
            a[i, k] = 0.0
            increase6(a[i], -share, row)
        put6(a[k], row)
