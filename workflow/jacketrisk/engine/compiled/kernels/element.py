"""A beam's basic forces q and stiffness, from its basic deformations v. Twist is elastic.

By force (Spacone, Filippou and Taucer 1996): a section at the share x of the length carries
b q, with N = q0, Mz = (x - 1) q1 + x q2 and My = (x - 1) q3 + x q4, and v is the integral of
transpose(b) e. By displacement: the curvature is ((6 x - 4) v1 + (6 x - 2) v2) / L.
"""

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO6,
    Record,
    Vector,
    add3,
    add6,
    clear,
    compiled,
    dot3,
    get3,
    get6,
    increase6,
    inlined,
    invert,
    mix6,
    put3,
    put6,
    rows3,
    rows6,
    times3,
)
from jacketrisk.engine.compiled.kernels.section import stays_elastic, sum_fibres
from jacketrisk.engine.compiled.layout import BY_DISPLACEMENT, BY_FORCE, State

MOST_ITERATIONS = 60
MOST_SEARCHES = 12
# The work of the sections' unbalance, over that of first yield. The forces are then corrected once
# more, so their error is of this order too.
TOLERANCE = 1e-10
# A search along a correction ends where the slope of the energy is this share of the first.
FLAT_ENOUGH = 0.5


@inlined
def _shape(beam: Record, point: Record) -> Vector:
    """Return the weights of the axial value and of the two ends at a point."""
    if beam.kind == BY_FORCE:
        return 1.0, point.at - 1, point.at
    return 1 / beam.length, (6 * point.at - 4) / beam.length, (6 * point.at - 2) / beam.length


@inlined
def _at_point(b: Vector, q: Vector) -> Vector:
    return b[0] * q[0], b[1] * q[1] + b[2] * q[2], b[1] * q[3] + b[2] * q[4]


@inlined
def _to_ends(b: Vector, s: Vector) -> Vector:
    return b[0] * s[0], b[1] * s[1], b[2] * s[1], b[1] * s[2], b[2] * s[2], 0.0


@compiled
def _integrate_stiffness(points: Record, beam: Record) -> None:
    total, by_force = beam.stiffness, beam.kind == BY_FORCE
    clear(total)
    for index in range(beam.first, beam.last):
        point = points[index]
        b, m = _shape(beam, point), rows3(point.flexibility if by_force else point.stiffness)
        axial, about_z, about_y = _to_ends(b, m[0]), _to_ends(b, m[1]), _to_ends(b, m[2])
        increase6(total[0], point.weight * b[0], axial)
        increase6(total[1], point.weight * b[1], about_z)
        increase6(total[2], point.weight * b[2], about_z)
        increase6(total[3], point.weight * b[1], about_y)
        increase6(total[4], point.weight * b[2], about_y)
    if by_force:
        total[5, 5] = 1.0
        invert(total)
    total[5, 5] = beam.torsion


@inlined
def _update_sections(state: State, beam: Record) -> None:
    beam.yielding = 0
    for index in range(beam.first, beam.last):
        point = state.points[index]
        section = state.sections[point.section]
        if not stays_elastic(point, section):
            sum_fibres(state, point, section)
            beam.yielding = 1


@inlined
def _linearised(points: Record, beam: Record) -> float:
    """Find the basic forces, and each section's change of strain, if all stay on their tangents.

    Return the work of that change against the sections' unbalance.
    """
    v = get6(beam.deformation)
    if beam.yielding:
        for index in range(beam.first, beam.last):
            point = points[index]
            elastic = times3(rows3(point.flexibility), get3(point.force))
            unloaded = add3(get3(point.strain), -1.0, elastic)
            v = add6(v, -point.weight, _to_ends(_shape(beam, point), unloaded))
    q, work = mix6(v, rows6(beam.stiffness)), 0.0
    put6(beam.force, q)
    for index in range(beam.first, beam.last):
        point = points[index]
        unbalance = add3(_at_point(_shape(beam, point), q), -1.0, get3(point.force))
        change = times3(rows3(point.flexibility), unbalance)
        put3(point.change, change)
        work += point.weight * abs(dot3(change, unbalance))
    return work


@compiled
def _move_sections(state: State, beam: Record, share: float) -> float:
    """Add a share of their changes, and return the slope of the energy along those changes."""
    for index in range(beam.first, beam.last):
        point = state.points[index]
        put3(point.strain, add3(get3(point.strain), share, get3(point.change)))
    _update_sections(state, beam)
    q, slope = get6(beam.force), 0.0
    for index in range(beam.first, beam.last):
        point = state.points[index]
        excess = add3(get3(point.force), -1.0, _at_point(_shape(beam, point), q))
        slope += point.weight * dot3(get3(point.change), excess)
    return slope


@compiled
def _by_force(state: State, beam: Record) -> bool:
    """Newton's method on the sections' strains, from those of the last try.

    After one iteration the strains add up to v, and the rest only lower the energy. A search
    along each correction then keeps a fibre from leaping between yield in tension and compression.
    """
    was_yielding = beam.yielding
    _linearised(state.points, beam)
    _move_sections(state, beam, 1.0)
    if not (was_yielding or beam.yielding):
        return True
    enough = TOLERANCE * beam.length * state.sections[state.points[beam.first].section].energy
    for _ in range(MOST_ITERATIONS):
        _integrate_stiffness(state.points, beam)
        work = _linearised(state.points, beam)
        if not work > enough:
            return work <= enough
        low, high, share = 0.0, 1.0, 1.0
        slope = _move_sections(state, beam, 1.0)
        for _ in range(MOST_SEARCHES):
            if abs(slope) < FLAT_ENOUGH * work or (slope < 0 and share == 1):
                break
            low, high = (share, high) if slope < 0 else (low, share)
            slope = _move_sections(state, beam, (low + high) / 2 - share)
            share = (low + high) / 2
    return False


@compiled
def _by_displacement(state: State, beam: Record) -> None:
    v, was_yielding = get6(beam.deformation), beam.yielding
    for index in range(beam.first, beam.last):
        point = state.points[index]
        put3(point.strain, _at_point(_shape(beam, point), v))
    _update_sections(state, beam)
    if was_yielding or beam.yielding:
        _integrate_stiffness(state.points, beam)
    q = ZERO6
    for index in range(beam.first, beam.last):
        point = state.points[index]
        q = add6(q, point.weight, _to_ends(_shape(beam, point), get3(point.force)))
    put6(beam.force, q)
    beam.force[5] = beam.torsion * v[5]


@inlined
def basic_forces(state: State, beam: Record) -> bool:
    """Set the beam's basic forces and stiffness, and return whether they were found."""
    if beam.kind == BY_FORCE:
        return _by_force(state, beam)
    if beam.kind == BY_DISPLACEMENT:
        _by_displacement(state, beam)
    else:
        put6(beam.force, mix6(get6(beam.deformation), rows6(beam.stiffness)))
    return True


@compiled
def restore_sections(state: State, beam: Record) -> None:
    """Put a fibre beam's sections back as they were at the last step."""
    for index in range(beam.first, beam.last):
        point = state.points[index]
        put3(point.strain, get3(point.kept_strain))
        point.yielding = 1
    _update_sections(state, beam)
    _integrate_stiffness(state.points, beam)
