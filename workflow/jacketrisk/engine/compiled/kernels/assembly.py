"""Gather the elements' forces at the nodes, and their tangents in the matrix."""

from jacketrisk.engine.compiled.kernels.algebra import ZERO6, clear, compiled, put6
from jacketrisk.engine.compiled.kernels.element import basic_forces
from jacketrisk.engine.compiled.kernels.geometry import add_stiffness, corotate, deform, push_on
from jacketrisk.engine.compiled.kernels.link import (
    add_coupling_stiffness,
    add_link_stiffness,
    coupling_forces,
    link_forces,
)
from jacketrisk.engine.compiled.layout import COROTATIONAL, State

# On the diagonal of a held freedom. It is so large that the equation drops out exactly.
HELD = 1e100


@compiled
def resist(state: State) -> bool:
    """Set the nodes' resistance at their trial displacements, and return whether it was found."""
    nodes = state.nodes
    for index in range(len(nodes)):
        put6(nodes[index].resistance, ZERO6)
    for index in range(len(state.beams)):
        beam = state.beams[index]
        first, second = nodes[beam.nodes[0]], nodes[beam.nodes[1]]
        if beam.geometry == COROTATIONAL:
            corotate(beam, first, second)
        else:
            deform(beam, first, second)
        if not basic_forces(state, beam):
            return False
        for end in range(2):
            push_on(beam, end, nodes[beam.nodes[end]])
    for index in range(len(state.links)):
        link_forces(state, state.links[index])
    for index in range(len(state.couplings)):
        coupling_forces(state.couplings[index], nodes)
    return True


@compiled
def assemble(state: State, start: int, velocity_rate: float, acceleration_rate: float) -> None:
    """Set the matrix to K + velocity_rate C + acceleration_rate M, from a row on."""
    blocks = state.blocks
    first = state.rows[start].first if start else 0
    for index in range(first, len(blocks)):
        clear(blocks[index].value)
    for index in range(len(state.beams)):
        add_stiffness(state.beams[index], blocks, first)
    for index in range(len(state.links)):
        add_link_stiffness(state.links[index], blocks, first)
    for index in range(len(state.couplings)):
        add_coupling_stiffness(state.couplings[index], blocks, first)
    for index in range(start, len(state.rows)):
        row = state.rows[index]
        node, diagonal = state.nodes[row.node], blocks[row.first].value
        for k in range(6):
            inertia = node.mass[k] * (acceleration_rate + velocity_rate * node.damping)
            diagonal[k, k] += inertia if node.free[k] else HELD
