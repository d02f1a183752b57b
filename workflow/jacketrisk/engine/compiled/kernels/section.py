"""A section of fibres that stays plane.

A fibre's strain is a . e, with a = (1, -y, z) and e the section's three deformations. The
section's forces are the sum of stress A a, and its stiffness is the sum of tangent A a a.
"""

import math

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO3,
    Record,
    add3,
    compiled,
    dot3,
    get3,
    inverse3,
    put3,
    put_rows3,
    rows3,
    times3,
)
from jacketrisk.engine.compiled.kernels.material import respond
from jacketrisk.engine.compiled.layout import State


@compiled
def stays_elastic(point: Record, section: Record) -> bool:
    """If no fibre can have left its linear range, set the section's forces and return True."""
    strain = get3(point.strain)
    reach = abs(strain[0]) + section.radius * math.sqrt(strain[1] ** 2 + strain[2] ** 2)
    if point.yielded or not reach < section.elastic_strain:
        return False
    put3(point.force, times3(rows3(section.stiffness), strain))
    if point.yielding:
        point.yielding = 0
        put_rows3(point.stiffness, rows3(section.stiffness))
        put_rows3(point.flexibility, rows3(section.flexibility))
    return True


@compiled
def sum_fibres(state: State, point: Record, section: Record) -> None:
    """Set the section's forces, stiffness and flexibility from its fibres."""
    strain, at = get3(point.strain), point.history
    force = axial = about_z = about_y = ZERO3
    for index in range(section.first, section.last):
        fibre = state.fibres[index]
        law, lever = state.laws[fibre.law], (1.0, -fibre.y, fibre.z)
        stress, tangent = respond(
            law, state.constants, state.kept, state.tried, at, dot3(lever, strain)
        )
        at += law.history
        force = add3(force, stress * fibre.area, lever)
        axial = add3(axial, tangent * fibre.area, lever)
        about_z = add3(about_z, tangent * fibre.area * lever[1], lever)
        about_y = add3(about_y, tangent * fibre.area * lever[2], lever)
    point.yielding = 1
    put3(point.force, force)
    put_rows3(point.stiffness, (axial, about_z, about_y))
    put_rows3(point.flexibility, inverse3((axial, about_z, about_y)))


@compiled
def keep_sections(state: State) -> None:
    """Make the present try the last step."""
    for index in range(len(state.points)):
        point = state.points[index]
        put3(point.kept_strain, get3(point.strain))
        if point.yielding:
            point.yielded = 1
            for at in range(point.history, point.history + state.sections[point.section].history):
                state.kept[at] = state.tried[at]
