"""Links and soil springs: six uncoupled laws, with dashpots, on deformations that are linear in
the movement of two nodes. Also the constant stiffness of plates."""

import math

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO6,
    Record,
    add6,
    add_outer,
    compiled,
    dot6,
    get6,
    increase6,
    inlined,
    rows6,
    times6,
)
from jacketrisk.engine.compiled.kernels.material import respond
from jacketrisk.engine.compiled.layout import NONE, State

MOST_TRIES = 100
EXACT_M = 1e-13


@inlined
def _series(state: State, link: Record, k: int, stretch: float) -> float:
    """Return the force of one law and of its far field, if it has one, and set their tangent.

    Over one of Newmark's steps the far field is linear: force = slope x stretch + start. The law's
    own stretch is sought from where it was, since it is stiffest there.
    """
    control, law = state.control[0], state.laws[link.laws[k]]
    was, v0, a0 = link.kept_far[k, 0], link.kept_far[k, 1], link.kept_far[k, 2]
    slope, start, rate, speed = link.far[k], 0.0, 0.0, 0.0
    if link.dashpots[k]:
        rate = control.gamma / (control.beta * control.dt)
        speed = v0 + control.dt * ((1 - 0.5 * control.gamma / control.beta) * a0 - rate * v0)
        slope += link.dashpots[k] * rate
        start = link.dashpots[k] * (speed - rate * was)
    own = link.kept_far[k, 3] if slope else stretch
    low, high, force, tangent = -math.inf, math.inf, 0.0, 0.0
    for _ in range(MOST_TRIES):
        force, tangent = respond(
            law, state.constants, state.kept, state.tried, link.history[k], own
        )
        if not slope:
            link.stiffness[k] = tangent
            return force
        change = (slope * (stretch - own) + start - force) / (slope + tangent)
        if not abs(change) > EXACT_M:
            break
        low, high = (own, high) if change > 0 else (low, own)
        own = own + change if low < own + change < high else (low + high) / 2
    link.stiffness[k] = slope * tangent / (slope + tangent)
    link.tried_far[k, 0], link.tried_far[k, 3] = stretch - own, own
    if link.dashpots[k]:
        speed += rate * (stretch - own - was)
        link.tried_far[k, 1] = speed
        link.tried_far[k, 2] = a0 + ((speed - v0) / control.dt - a0) / control.gamma
    return force


@compiled
def link_forces(state: State, link: Record) -> None:
    """Set the link's forces and tangents, and add them to its nodes' resistance."""
    first, second = state.nodes[link.nodes[0]], state.nodes[link.nodes[1]]
    on_first = on_second = ZERO6
    for k in range(6):
        if link.laws[k] == NONE:
            continue
        a, b = get6(link.rates[0, k]), get6(link.rates[1, k])
        stretch = link.deformation[k] = dot6(a, get6(first.trial)) + dot6(b, get6(second.trial))
        force = _series(state, link, k, stretch)
        link.force[k] = force
        on_first, on_second = add6(on_first, force, a), add6(on_second, force, b)
    increase6(first.resistance, 1.0, on_first)
    increase6(second.resistance, 1.0, on_second)


@compiled
def add_link_stiffness(link: Record, blocks: Record, first: int) -> None:
    """Add the link's tangent to the matrix, from its `first` block on."""
    for a in range(2):
        for b in range(2):
            if link.slots[a, b] >= first:
                block = blocks[link.slots[a, b]].value
                for k in range(6):
                    if link.laws[k] != NONE:
                        rates = get6(link.rates[a, k]), get6(link.rates[b, k])
                        add_outer(block, link.stiffness[k], rates[0], rates[1])


@compiled
def keep_links(state: State) -> None:
    """Make the present try the last step."""
    for index in range(len(state.links)):
        link = state.links[index]
        for k in range(6):
            if link.laws[k] != NONE:
                for at in range(4):
                    link.kept_far[k, at] = link.tried_far[k, at]
                start = link.history[k]
                for at in range(start, start + state.laws[link.laws[k]].history):
                    state.kept[at] = state.tried[at]


@compiled
def coupling_forces(coupling: Record, nodes: Record) -> None:
    """Add a constant block's force to its first node's resistance."""
    force = times6(rows6(coupling.stiffness), get6(nodes[coupling.nodes[1]].trial))
    increase6(nodes[coupling.nodes[0]].resistance, 1.0, force)


@compiled
def add_coupling_stiffness(coupling: Record, blocks: Record, first: int) -> None:
    """Add a constant block to the matrix, unless it is before the `first`."""
    if coupling.slot >= first:
        for k in range(6):
            increase6(blocks[coupling.slot].value[k], 1.0, get6(coupling.stiffness[k]))
