"""One step of M a + C v + resistance(u) = load, by Newton's method.

Newmark (1959): with the step's displacement d, a = (d - dt v0) / (beta dt^2) + (1 - 1 / 2 beta) a0
and v = v0 + dt ((1 - gamma) a0 + gamma a). Hilber, Hughes and Taylor (1977) take u and v at the
share alpha of the step.
"""

import math

from jacketrisk.engine.compiled.kernels.algebra import (
    ZERO6,
    Record,
    Vector,
    add6,
    compiled,
    dot6,
    get3,
    get6,
    increase6,
    inlined,
    put6,
    put_rows3,
    rows3,
    scale3,
    scale6,
)
from jacketrisk.engine.compiled.kernels.assembly import assemble, resist
from jacketrisk.engine.compiled.kernels.element import restore_sections
from jacketrisk.engine.compiled.kernels.geometry import turn
from jacketrisk.engine.compiled.kernels.link import keep_links
from jacketrisk.engine.compiled.kernels.section import keep_sections
from jacketrisk.engine.compiled.kernels.solver import factorise, solve
from jacketrisk.engine.compiled.layout import ELASTIC, State

MOST_TANGENTS = 15
# The tangent of the elastic part changes only by P-delta. It is renewed once in a hard step.
WHOLE_AFTER = 4
# A last correction must leave at most this share of the unbalance's work, or be this share of the
# tolerance.
SETTLED, NEGLIGIBLE = 0.25, 1e-4
SURE = 0.15  # One that is this share of the one before needs no such check.
# A stiff member that turns is stretched by a straight correction, and the next one puts that right.
# A search would only shorten such steps, so it waits until the iterations seem to go in circles.
SEARCH_FROM = 6
MOST_SEARCHES = 4
FLAT_ENOUGH = 0.6


@inlined
def _motion(control: Record, node: Record) -> tuple[Vector, Vector]:
    """Return a node's velocity and acceleration at the end of the step."""
    dt, v0, a0 = control.dt, get6(node.velocity), get6(node.acceleration)
    ahead = add6(get6(node.step), -dt, v0)
    a = add6(scale6(1 - 0.5 / control.beta, a0), 1 / (control.beta * dt * dt), ahead)
    v = add6(v0, dt * (1 - 0.5 * control.gamma / control.beta), a0)
    return add6(v, control.gamma / (control.beta * dt), ahead), a


@compiled
def evaluate(state: State, share: float, elements: bool) -> bool:
    """Move the nodes to a share of their steps, and set what is out of balance there."""
    control = state.control[0]
    for index in range(len(state.nodes)):
        node = state.nodes[index]
        v, _ = _motion(control, node)
        put6(node.trial, add6(get6(node.displacement), share, get6(node.step)))
        put6(node.trial_velocity, add6(scale6(1 - share, get6(node.velocity)), share, v))
        if node.turns and elements:
            turn(node, scale3(share, get3(node.step[3:])))
    if elements and not resist(state):
        return False
    for index in range(len(state.rows)):
        row = state.rows[index]
        node = state.nodes[row.node]
        _, a = _motion(control, node)
        a = add6(add6(a, 1.0, get6(control.ground)), node.damping, get6(node.trial_velocity))
        put6(row.unbalance, a)
        for k in range(6):
            force = node.load[k] - node.resistance[k] - node.mass[k] * row.unbalance[k]
            row.unbalance[k] = node.free[k] * force
    return True


@compiled
def _predict(state: State) -> bool:
    """Set the first guess at each node's step, and return whether anything has moved."""
    control, moved = state.control[0], False
    dt, ratio = control.dt, control.beta / control.gamma
    for index in range(len(state.nodes)):
        node = state.nodes[index]
        for k in range(6):
            if not node.free[k]:
                node.step[k] = node.shift[k] - node.displacement[k]
            elif control.by_velocity:
                node.step[k] = dt * (node.velocity[k] + dt * (0.5 - ratio) * node.acceleration[k])
            else:
                node.step[k] = 0.0
            moved |= node.step[k] != 0
    return moved


@compiled
def _correct(state: State, share: float, at: float) -> float:
    """Add a share of the solution to the steps, and return the unbalance's work along it.

    The unbalance is taken `at` a share of the steps. The work is NaN if an element has failed.
    """
    for index in range(len(state.rows)):
        row = state.rows[index]
        node = state.nodes[row.node]
        for k in range(6):
            node.step[k] += share * node.free[k] * row.solution[k]
    return _work(state.rows) if evaluate(state, at, True) else math.nan


@compiled
def _work(rows: Record) -> float:
    work = 0.0
    for index in range(len(rows)):
        work += dot6(get6(rows[index].solution), get6(rows[index].unbalance))
    return work


@compiled
def _solve(state: State, refresh: bool) -> float:
    """Find the next correction, on a new tangent if asked, and return its norm."""
    control, rows = state.control[0], state.rows
    if refresh:
        velocity_rate = control.gamma / (control.beta * control.dt)
        whole = control.factorised_dt != control.dt or control.factorisations == WHOLE_AFTER
        start = 0 if whole else control.condensed
        assemble(state, start, velocity_rate, 1 / (control.alpha * control.beta * control.dt**2))
        factorise(state, start)
        control.factorised_dt = control.dt
        control.factorisations += 1
    solve(rows, state.factors)
    square = 0.0
    for index in range(len(rows)):
        change = scale6(1 / control.alpha, get6(rows[index].solution))
        put6(rows[index].solution, change)
        square += dot6(change, change)
    return math.sqrt(square)


@compiled
def _search(state: State, first: float, work: float) -> float:
    """Go back along a correction that overshot, to where the unbalance does little work."""
    low, high, share = 0.0, 1.0, 1.0
    for _ in range(MOST_SEARCHES):
        if abs(work) < FLAT_ENOUGH * first or (work > 0 and share == 1):
            break
        low, high = (share, high) if work > 0 else (low, share)
        work = _correct(state, (low + high) / 2 - share, state.control[0].alpha)
        share = (low + high) / 2
    return work


@compiled
def _iterate(state: State) -> bool:
    """Correct the step until it converges, and leave the elements at its end.

    An old tangent serves for as long as it converges quickly.
    """
    control = state.control[0]
    if not evaluate(state, control.alpha, _predict(state)):
        return False
    refresh, last, small = control.factorised_dt != control.dt, control.furthest, 0
    while control.factorisations < MOST_TANGENTS * (1 + control.careful):
        size = _solve(state, refresh)
        if not (refresh or size < control.contraction * last):
            refresh = True
            continue
        if not size < control.furthest:
            return False
        control.corrections += 1
        if (
            control.alpha != 1
            and control.corrections > 1
            and size < min(control.tolerance, SURE * last)
        ):
            return not math.isnan(_correct(state, 1.0, 1.0))
        first = _work(state.rows)
        work = _correct(state, 1.0, control.alpha)
        # Too stiff a tangent also gives a small correction, but that leaves the unbalance.
        small = small + refresh if size < control.tolerance else 0
        settled = abs(work) <= SETTLED * abs(first) or size < NEGLIGIBLE * control.tolerance
        if size < control.tolerance and (settled or small > 1) and not math.isnan(work):
            return control.alpha == 1 or evaluate(state, 1.0, True)
        if first > 0 and (control.careful or control.factorisations >= SEARCH_FROM):
            work = _search(state, first, work)
        if math.isnan(work):
            return False
        refresh, last = size < control.tolerance, size
    return False


@compiled
def _keep(state: State) -> None:
    control = state.control[0]
    for index in range(len(state.nodes)):
        node = state.nodes[index]
        v, a = _motion(control, node)
        put6(node.velocity, v)
        put6(node.acceleration, a)
        increase6(node.displacement, 1.0, get6(node.step))
        if node.turns:
            put_rows3(node.rotation, rows3(node.trial_rotation))
        for k in range(6):
            node.reaction[k] = (1 - node.free[k]) * (node.resistance[k] - node.load[k])
    keep_sections(state)
    keep_links(state)


@compiled
def reset(state: State) -> bool:
    """Go back to the end of the last step."""
    for index in range(len(state.nodes)):
        put6(state.nodes[index].step, ZERO6)
    for index in range(len(state.beams)):
        if state.beams[index].kind != ELASTIC:
            restore_sections(state, state.beams[index])
    return evaluate(state, 0.0, True)


@compiled
def step(state: State) -> bool:
    """Try one step, and keep it if it converges."""
    control = state.control[0]
    control.corrections = control.factorisations = 0
    if _iterate(state):
        _keep(state)
        return True
    control.factorised_dt = 0.0
    reset(state)
    return False
