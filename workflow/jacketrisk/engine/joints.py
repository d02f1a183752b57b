"""Set the strength of every joint's springs between steps.

An engine knows only three uncoupled elastic-plastic springs at each brace end. What couples them
lives here: the class by load path, the chord's load, the interaction, and the loss of strength.
"""

import numpy as np
from scipy.sparse import csr_array

from jacketrisk.engine.elements import JOINT_HARDENING
from jacketrisk.engine.interface import Engine
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import JOINT_RUPTURE, JOINT_YIELD, Label
from jacketrisk.physics import Array, cross
from jacketrisk.structure.elements import JOINT_FREEDOMS
from jacketrisk.structure.joint_springs import Weld

# ISO 19902: Qf = 1 - lambda [C1 (Pc / Np)^2 + C2 (Mc / Mp)^2]. These are lambda C1 and lambda C2,
# for axial force as Y, X and K, and for the moments in the plane and out of it.
CHORD_LOAD = np.array([[25, 20, 14, 25, 25], [11, 22, 43, 30, 30]]) * [
    *[0.030] * 3,
    0.045,
    0.021,
]
# The formula passes zero before the chord is fully plastic, far beyond the tests behind it.
LEAST_QF = 0.3
# Strength falls in a straight line between these: the dent over D, and the rotation [rad].
CRUSHING, TURNING = (0.03, 0.30), (0.20, 0.30)
TORN = 1.25  # and from the opening at which a joint tears to this many times as much
LEAST_LEFT = 0.01
RUPTURED = 0.75  # of its strength left
# Each moment may pass the interaction by this share of its strength, so that their ratio can move.
SLACK = 0.01
YIELDED = 0.99
# While all joints are under this share of their strength, it is found anew only every few steps.
QUIET, MOST_SKIPPED = 0.6, 4
# A spring is given its new strength once it carries this share of it, and it is this far off.
NEAR, CHANGED = 0.5, 0.002


class Joints:
    """The brace ends of a live model. `nearness` has their shares of yield and of rupture."""

    def __init__(self, model: Model, engine: Engine) -> None:
        self._engine, links = engine, [link for link in model.mesh.links if link.weld]
        self._welds = welds = [link.weld for link in links if link.weld]
        self._stiffness = np.array([link.stiffness[list(JOINT_FREEDOMS)] for link in links])
        self._yields = np.array([[k in link.yields for k in JOINT_FREEDOMS] for link in links])
        self._axial = np.array([weld.axial for weld in welds])
        self._given = np.array([weld.least_strengths for weld in welds])
        self._full, self._sine = self._given.copy(), np.sin([w.brace.angle for w in welds])
        size, beta = np.array([(w.chord.diameter, w.chord.beta) for w in welds]).T
        self._size, self._opening = size, (0.13 - 0.11 * beta) * size
        self._beside, self._opposite, self._k = _neighbours(welds)
        self._chords, self._chord_load = _chord_reader(model, welds)
        self._last, self._skipped = self._full, MOST_SKIPPED
        self._left = np.ones(len(welds))
        self._labelled = np.zeros((2, len(welds)), bool)
        self.nearness: Array = np.zeros((2, len(welds)))

    def update(self) -> tuple[float, list[Label]]:
        """Read a converged step. Return the largest loss of force, and the new failures."""
        moved, force = (each * self._yields for each in self._engine.joint_springs())
        if self._skipped < MOST_SKIPPED and self._is_quiet(force):
            self._skipped += 1
            return 0.0, []
        full = self._last = self._strengths(force[:, 0])
        self._skipped = 0
        self._left = np.minimum(self._left, self._strength_left(moved))
        shares = np.abs(force) / (full * self._left[:, None])
        used = shares[:, 0] + shares[:, 1] ** 2 + shares[:, 2]
        strengths = full * self._left[:, None] * _allowed(shares)
        # An idle joint may be loaded either way in the next step.
        idle = np.abs(force[:, 0]) < NEAR * self._full[:, 0] * self._left
        strengths[idle, 0] = np.minimum(strengths[:, 0], self._full[:, 0] * self._left)[idle]
        self._give(strengths, moved, force)
        self.nearness = np.array([used / YIELDED, np.maximum(self.nearness[1], self._spent(moved))])
        new = (self.nearness >= 1) & ~self._labelled
        self._labelled |= new
        labels = [
            (weld.brace.end.member, f"joint {weld.joint.name}", (JOINT_YIELD, JOINT_RUPTURE)[kind])
            for kind, index in sorted(np.argwhere(new), key=lambda at: (at[0], -used[at[1]]))
            for weld in [self._welds[index]]
        ]
        return float(((np.abs(force) - strengths) / full).max()), labels

    def _is_quiet(self, force: Array) -> bool:
        """Say if every joint is far from the strength that it was last found to have."""
        shares = np.abs(force) / np.minimum(self._last, self._given)
        used = shares[:, 0] + shares[:, 1] ** 2 + shares[:, 2]
        if quiet := bool(used.max() < QUIET and self._left.min() == 1):
            self.nearness[0] = used / YIELDED
        return quiet

    def _strengths(self, force: Array) -> Array:
        """Return Pu and both Mu, for the load path and the chord's load as they are."""
        pull, push = np.maximum(force, 0) * self._sine, np.maximum(-force, 0) * self._sine
        own, pulled = np.column_stack([push, pull]), (force > 0).astype(int)
        rows = np.arange(len(force))
        beside, opposite = self._beside @ own, self._opposite @ (pull - push)
        # What braces on the same side balance is K, what passes through is X, and the rest is Y.
        alike, opposed = pull + push + beside[rows, pulled], beside[rows, 1 - pulled]
        whole = np.maximum(np.maximum(alike, opposed), 1e-9)
        x = np.clip(opposite * (2 * pulled - 1), 0, np.maximum(alike - opposed, 0)) / whole
        ends = [self._engine.end_forces(self._chords[end], end) for end in (0, 1)]
        load = (self._chord_load @ np.concatenate([e.ravel() for e in ends])).reshape(3, -1) ** 2
        q_f = np.maximum(1 - np.column_stack([load[0], load[1] + load[2]]) @ CHORD_LOAD, LEAST_QF)
        plain = self._axial[rows, :, pulled] * q_f[:, :2]
        as_k = (self._k @ own)[rows, 1 - pulled] / whole * q_f[:, 2]
        axial = (1 - opposed / whole - x) * plain[:, 0] + x * plain[:, 1] + as_k
        return np.column_stack([axial, self._full[:, 1:] * q_f[:, 3:]])

    def _lost(self, moved: Array) -> Array:
        """Return the share of strength that each way of moving has cost, negative before any."""
        torn = (moved[:, 0] / self._opening - 1) / (TORN - 1)
        crushed = (-moved[:, 0] / self._size - CRUSHING[0]) / (CRUSHING[1] - CRUSHING[0])
        turned = (np.hypot(moved[:, 1], moved[:, 2]) - TURNING[0]) / (TURNING[1] - TURNING[0])
        return np.array([torn, crushed, turned])

    def _strength_left(self, moved: Array) -> Array:
        return np.asarray(np.clip(1 - self._lost(moved).max(axis=0), LEAST_LEFT, 1))

    def _spent(self, moved: Array) -> Array:
        """Return the share of the movement at which each joint counts as ruptured."""
        rest = self._lost(0 * moved)
        return np.asarray(((self._lost(moved) - rest) / (1 - RUPTURED - rest)).max(axis=0))

    def _give(self, strengths: Array, moved: Array, force: Array) -> None:
        """Hardening steadies the iterations, and what it has added is taken off again here."""
        elastic = self._stiffness * np.abs(moved) + 1e-9
        slopes = np.minimum(JOINT_HARDENING, 0.5 * strengths / elastic)
        given = (strengths - slopes * self._stiffness * moved * np.sign(force)) / (1 - slopes)
        near = np.abs(force) > NEAR * np.minimum(strengths, self._given)
        near |= self._given < NEAR * strengths
        stale = np.abs(given / self._given - 1) > CHANGED
        joints, springs = at = np.nonzero(near & stale & self._yields)
        if len(joints):
            self._given[at] = given[at]
            self._engine.set_joint_springs(joints, springs, given[at], slopes[at])


def _allowed(shares: Array) -> Array:
    """Return the share of each strength that |P| / Pu + (Mi / Miu)^2 + |Mo| / Mou = 1 allows.

    The axial force comes first, as a yielding joint sheds the moments that the frame forces on it.
    """
    room, in_plane, out = np.maximum(1 - shares[:, 0], 0), shares[:, 1], shares[:, 2]
    scale = np.minimum(2 * room / (out + np.sqrt(out**2 + 4 * in_plane**2 * room) + 1e-12), 1)
    left = np.maximum(room - scale * out, 0), np.maximum(room - (scale * in_plane) ** 2, 0)
    moments = np.minimum(np.column_stack([np.sqrt(left[0]), left[1]]) + SLACK, 1)
    return np.column_stack([np.ones(len(shares)), moments])


def _matrix(entries: list[tuple[int, int, float]], shape: tuple[int, int]) -> csr_array:
    rows, columns, values = np.array(entries).reshape(-1, 3).T
    return csr_array((values, (rows.astype(int), columns.astype(int))), shape)


def _neighbours(welds: list[Weld]) -> list[csr_array]:
    """Return the matrices that sum over the braces beside, over those opposite, and over those
    beside with the K strength of each pair as the weight."""
    index = {(weld.joint.name, weld.brace.end.member): k for k, weld in enumerate(welds)}
    return [
        _matrix(
            [
                (row, index[weld.joint.name, name], value)
                for row, weld in enumerate(welds)
                for name, value in weights(weld).items()
                if (weld.joint.name, name) in index
            ],
            (len(welds), len(welds)),
        )
        for weights in (
            lambda weld: dict.fromkeys(weld.k, 1.0),
            lambda weld: dict.fromkeys(weld.brace.opposite, 1.0),
            lambda weld: weld.k,
        )
    ]


def _chord_reader(model: Model, welds: list[Weld]) -> tuple[list[list[int]], csr_array]:
    """Return the chords' elements by their end at a joint, and the matrix from those ends' forces
    to Pc / Np and both Mc / Mp at each weld: the means of the two sides of the joint."""
    mesh, along = model.mesh, {}
    for index, element in enumerate(mesh.elements):
        along[element.part, 1] = index
        along.setdefault((element.part, 0), index)
    sides = {(c.member, c.end): None for weld in welds for c in weld.joint.chords}
    order = {side: place for place, side in enumerate(sorted(sides, key=lambda side: side[1]))}
    entries = []
    for row, weld in enumerate(welds):
        brace, section, count = weld.brace, weld.section, len(weld.joint.chords)
        for chord in weld.joint.chords:
            first, onward = 6 * order[chord.member, chord.end], chord.away @ brace.chord.away
            reads = (
                (0, -chord.away / section.squash_load),
                (3, cross(brace.side, chord.away) / section.plastic_moment),
                (3, np.sign(onward) * brace.side / section.plastic_moment),
            )
            entries += [
                (kind * len(welds) + row, first + start + k, weights[k] / count)
                for kind, (start, weights) in enumerate(reads)
                for k in range(3)
            ]
    elements = [[along[side] for side in order if side[1] == end] for end in (0, 1)]
    return elements, _matrix(entries, (3 * len(welds), 6 * len(order)))
