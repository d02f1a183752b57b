"""Links and soil springs: six uncoupled laws, with dashpots, on deformations that are linear in
the movement of two nodes. Also the constant stiffness of plates."""

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO6,
    Record,
    add6,
    add_outer,
    compiled,
    dot6,
    get6,
    increase6,
    rows6,
    times6,
)
from jacketrisk.engine.compiled.kernels.material import respond
from jacketrisk.engine.compiled.layout import NONE, State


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
        force, link.stiffness[k] = respond(
            state.laws[link.laws[k]],
            state.constants,
            state.kept,
            state.tried,
            link.history[k],
            stretch,
        )
        if link.dashpots[k]:
            speed = dot6(a, get6(first.trial_velocity)) + dot6(b, get6(second.trial_velocity))
            force += link.dashpots[k] * speed
        link.force[k] = force
        on_first, on_second = add6(on_first, force, a), add6(on_second, force, b)
    increase6(first.resistance, 1.0, on_first)
    increase6(second.resistance, 1.0, on_second)


@compiled
def add_link_stiffness(link: Record, blocks: Record, first: int, velocity_rate: float) -> None:
    """Add the link's tangent to the matrix, from its `first` block on.

    velocity_rate [1/s] is the change of velocity with displacement.
    """
    for a in range(2):
        for b in range(2):
            if link.slots[a, b] >= first:
                block = blocks[link.slots[a, b]].value
                for k in range(6):
                    if link.laws[k] != NONE:
                        tangent = link.stiffness[k] + velocity_rate * link.dashpots[k]
                        add_outer(block, tangent, get6(link.rates[a, k]), get6(link.rates[b, k]))


@compiled
def keep_links(state: State) -> None:
    """Make the present try the last step."""
    for index in range(len(state.links)):
        link = state.links[index]
        for k in range(6):
            if link.laws[k] != NONE:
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
