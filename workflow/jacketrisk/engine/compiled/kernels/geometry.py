"""From the movement of a beam's nodes to its basic deformations, and back to forces.

With the rates B = dv/du, the end forces are transpose(B) q and the stiffness is transpose(B) k B
plus a geometric part. Under linear and P-delta geometry B is constant. Corotational geometry is
that of Battini and Pacoste (2002): axes follow the chord, and the mean of the two ends' y axes.
"""

import math

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO3,
    Matrix,
    Record,
    Vector,
    add3,
    add6,
    add_outer,
    add_product,
    compiled,
    cross,
    dot3,
    dot6,
    get3,
    get6,
    increase6,
    inlined,
    mix6,
    put6,
    put_rows3,
    rows3,
    rows6,
    scale3,
    scale6,
    times3,
    times6,
)
from jacketrisk.engine.compiled.layout import COROTATIONAL, P_DELTA

SPINS = 6  # the row of `rates` at which the spins of the beam's own axes start
SMALL = 1e-3  # a squared angle below which three terms of a series are exact to 1e-10


@compiled
def turn(node: Record, angle: Vector) -> None:
    """Set a node's trial rotation to its last one, turned further (Rodrigues's formula)."""
    square = dot3(angle, angle)
    if square < SMALL:
        a, b = 1 - square / 6 * (1 - square / 20), 0.5 - square / 24 * (1 - square / 30)
    else:
        size = math.sqrt(square)
        a, b = math.sin(size) / size, (1 - math.cos(size)) / square
    for column in range(3):
        old = get3(node.rotation[:, column])
        once = cross(angle, old)
        new = add3(add3(old, a, once), b, cross(angle, once))
        for row in range(3):
            node.trial_rotation[row, column] = new[row]


@inlined
def _end_rotation(axes: Matrix, y: Vector, z: Vector) -> Vector:
    """Return the rotation vector, in the beam's axes, that takes them to an end's x, y and z."""
    x = cross(y, z)
    tx, ty, tz = times3(axes, x), times3(axes, y), times3(axes, z)
    sine = (ty[2] - tz[1]) / 2, (tz[0] - tx[2]) / 2, (tx[1] - ty[0]) / 2
    square, cosine = dot3(sine, sine), (tx[0] + ty[1] + tz[2] - 1) / 2
    if square < SMALL and cosine > 0:
        return scale3(1 + square * (1 / 6 + square * 3 / 40), sine)
    return scale3(math.atan2(math.sqrt(square), cosine) / math.sqrt(square), sine)


@inlined
def _rate_matrix(angle: Vector) -> Matrix:
    """Return the rates of a rotation vector t for spins: I - S / 2 + c S S, where S w = t x w."""
    x, y, z = angle
    square = dot3(angle, angle)
    c = 1 / 12 + square / 720
    d = 1 - c * square
    return (
        add3((d, z / 2, -y / 2), c * x, angle),
        add3((-z / 2, d, x / 2), c * y, angle),
        add3((y / 2, -x / 2, d), c * z, angle),
    )


@inlined
def _mixed(weights: Vector, m: Matrix) -> Vector:
    return add6(add6(scale6(weights[0], m[0]), weights[1], m[1]), weights[2], m[2])


@compiled
def corotate(beam: Record, first: Record, second: Record) -> None:
    """Set a corotational beam's deformations and their rates."""
    x0, y0, z0 = rows3(beam.axes)
    moved = add3(get3(second.trial), -1.0, get3(first.trial))
    chord = add3(moved, beam.length, x0)
    length = beam.chord = math.sqrt(dot3(chord, chord))
    stretch = dot3(add3(chord, beam.length, x0), moved) / (length + beam.length)
    turned = rows3(first.trial_rotation), rows3(second.trial_rotation)
    ys = times3(turned[0], y0), times3(turned[1], y0)
    x, both = scale3(1 / length, chord), add3(ys[0], 1.0, ys[1])
    z = cross(x, both)
    across = 1 / math.sqrt(dot3(z, z))
    z = scale3(across, z)
    y = cross(z, x)
    a = _end_rotation((x, y, z), ys[0], times3(turned[0], z0))
    b = _end_rotation((x, y, z), ys[1], times3(turned[1], z0))
    put6(beam.deformation, (stretch, a[2], b[2], a[1], b[1], b[0] - a[0]))

    of_a, of_b = _rate_matrix(a), _rate_matrix(b)
    for end in range(2):
        sign, own_y, rates = 2.0 * end - 1, ys[1] if end else ys[0], beam.rates[end]
        roll = scale3(across, cross(own_y, z))
        spins = (
            scale3(-sign * across * dot3(both, x) / length, z) + roll,
            scale3(-sign / length, z) + ZERO3,
            scale3(sign / length, y) + ZERO3,
        )
        # An end turns against the axes by its node's spin, less theirs.
        far = scale6(-1.0, spins[0]), scale6(-1.0, spins[1]), scale6(-1.0, spins[2])
        near = (
            add6(far[0], 1.0, ZERO3 + x),
            add6(far[1], 1.0, ZERO3 + y),
            add6(far[2], 1.0, ZERO3 + z),
        )
        at_a, at_b = (far, near) if end else (near, far)
        put6(rates[0], scale3(sign, x) + ZERO3)
        put6(rates[1], _mixed(of_a[2], at_a))
        put6(rates[2], _mixed(of_b[2], at_b))
        put6(rates[3], _mixed(of_a[1], at_a))
        put6(rates[4], _mixed(of_b[1], at_b))
        put6(rates[5], add6(_mixed(of_b[0], at_b), -1.0, _mixed(of_a[0], at_a)))
        put6(rates[SPINS], spins[0])
        put6(rates[SPINS + 1], spins[1])
        put6(rates[SPINS + 2], spins[2])
    put_rows3(beam.axes_now, (x, y, z))


@compiled
def deform(beam: Record, first: Record, second: Record) -> None:
    """Set the deformations of a beam whose rates are constant."""
    a, b, u, w = beam.rates[0], beam.rates[1], get6(first.trial), get6(second.trial)
    put6(beam.deformation, add6(times6(rows6(a), u), 1.0, times6(rows6(b), w)))
    for k in range(2):
        beam.sway[k] = dot6(get6(a[SPINS + 1 + k]), u) + dot6(get6(b[SPINS + 1 + k]), w)


@compiled
def push_on(beam: Record, end: int, node: Record) -> None:
    """Add the force at one end to the node's resistance."""
    rates = beam.rates[end]
    force = mix6(get6(beam.force), rows6(rates))
    if beam.geometry == P_DELTA:
        for k in range(2):
            moment = beam.force[0] * beam.length * beam.sway[k]
            force = add6(force, moment, get6(rates[SPINS + 1 + k]))
    put6(beam.end_forces[end], force)
    increase6(node.resistance, 1.0, force)


@inlined
def _spun(axis: Vector, force: Record) -> Vector:
    return cross(axis, get3(force)) + cross(axis, get3(force[3:]))


@compiled
def add_stiffness(beam: Record, blocks: Record, first: int) -> None:
    """Add the beam's tangent to the matrix, from its `first` block on.

    The corotational part is the symmetric half of: the end forces turn with the axes, and the
    shear falls as the chord grows. That leaves out terms of a moment times an end rotation.
    """
    k = beam.stiffness
    for b in range(2):
        if max(beam.slots[0, b], beam.slots[1, b]) < first:
            continue
        right = rows6(beam.rates[b])
        forces = (
            *(mix6(get6(k[0]), right), mix6(get6(k[1]), right), mix6(get6(k[2]), right)),
            *(mix6(get6(k[3]), right), mix6(get6(k[4]), right), mix6(get6(k[5]), right)),
        )
        for a in range(2):
            if beam.slots[a, b] >= first:
                block = blocks[beam.slots[a, b]].value
                add_product(block, 1.0, beam.rates[a], forces)
                _add_geometric(beam, a, b, block)


@inlined
def _add_geometric(beam: Record, a: int, b: int, block: Record) -> None:
    left, right = beam.rates[a], beam.rates[b]
    if beam.geometry == P_DELTA:
        for row in range(SPINS + 1, SPINS + 3):
            add_outer(block, beam.force[0] * beam.length, get6(left[row]), get6(right[row]))
    elif beam.geometry == COROTATIONAL:
        for k in range(3):
            axis = get3(beam.axes_now[k])
            add_outer(block, 0.5, _spun(axis, beam.end_forces[a]), get6(right[SPINS + k]))
            add_outer(block, 0.5, get6(left[SPINS + k]), _spun(axis, beam.end_forces[b]))
        x = get3(beam.axes_now[0])
        shear = add3(get3(beam.end_forces[1]), -beam.force[0], x) + ZERO3
        share = (-0.5 if a == b else 0.5) / beam.chord
        add_outer(block, share, shear, x + ZERO3)
        add_outer(block, share, x + ZERO3, shear)
