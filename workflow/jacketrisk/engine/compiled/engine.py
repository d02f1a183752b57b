"""The engine that runs on the compiled kernels."""

import math
from collections.abc import Sequence
from typing import ClassVar

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from jacketrisk.engine.compiled import layout
from jacketrisk.engine.compiled.library import kernel
from jacketrisk.engine.compiled.packing import pack, with_own_section
from jacketrisk.engine.far_field import DASHPOT_FACTOR
from jacketrisk.engine.interface import FURTHEST, SPARE_MODES, Ground, Indices, Scheme
from jacketrisk.engine.model import Model
from jacketrisk.errors import AnalysisError
from jacketrisk.physics import Array
from jacketrisk.structure.elements import JOINT_FREEDOMS

DENSE_BELOW_FREEDOMS = 150
CONTRACTION = 0.25
# So many corrections on an old tangent count as one iteration, when a step is judged easy or hard.
OLD_PER_NEW = 3


class CompiledEngine:
    """A model in the kernels' arrays. `Engine` describes each method."""

    _prepared: ClassVar[tuple[Model, layout.State] | None] = None

    @classmethod
    def prepare(cls, model: Model) -> None:
        if not (cls._prepared and cls._prepared[0] is model):
            cls._prepared = model, pack(model)

    def __init__(self, model: Model) -> None:
        self.model = model
        if self._prepared and self._prepared[0] is model:
            # As bytes, since NumPy copies records field by field.
            copies = (each.view(np.uint8).copy().view(each.dtype) for each in self._prepared[1])
            state = self.state = layout.State(*copies)
        else:
            state = self.state = pack(model)
        self._find_arrays()
        self._intact: dict[int, int] = {}  # the first section of each point that is weakened
        self._kernel = kernel()
        self._control, self._nodes = state.control[0], state.nodes[: len(model.mass)]
        self._control["tolerance"] = model.solver.tolerance_m
        self._control["furthest"] = FURTHEST * model.runaway_m * len(model.mass) ** 0.5
        self._control["contraction"] = CONTRACTION
        self._moved = state.nodes["displacement"][:, :3]
        self._reactions = state.nodes["reaction"][:, :3]
        self._ground: Ground | None = None
        self._time = 0.0
        self.iterations = 0
        far_ends = iter(range(len(model.mass), len(state.nodes)))
        self.pile_anchors = {p.name: [next(far_ends) for _ in p.springs] for p in model.piles}
        self.anchors = [*model.supports, *range(len(model.mass), len(state.nodes))]
        welded = np.flatnonzero([link.weld is not None for link in model.mesh.links])
        self._joints = np.ix_(
            welded + len(state.links) - len(model.mesh.links), np.array(JOINT_FREEDOMS)
        )
        self.run(layout.RESET)

    def _find_arrays(self) -> None:
        self._addresses = np.array([array.ctypes.data for array in self.state], np.uintp)
        self._lengths = np.array([len(array) for array in self.state], np.int64)
        self._arguments = self._addresses.ctypes.data, self._lengths.ctypes.data

    def run(self, task: int) -> bool:
        """Have the kernels do one of their tasks."""
        return bool(self._kernel(task, *self._arguments))

    def start(self, scheme: Scheme, moving_supports: bool) -> None:
        for name in ("alpha", "beta", "gamma", "by_velocity"):
            self._control[name] = getattr(scheme, name)
        self._time = self._control["factorised_dt"] = 0.0

    def load(self, loads: Array) -> None:
        self._nodes["load"] = loads

    def damp(self, rates: float | Array) -> None:
        self._nodes["damping"] = rates
        self._control["factorised_dt"] = 0.0

    def shake(self, ground: Ground) -> None:
        self._ground, self._driven = ground, np.array(self.anchors)
        columns = [ground.acceleration[:, None]]
        if ground.shifts is not None:
            columns.append(ground.shifts[: len(ground.acceleration)])
        self._record = np.hstack(columns)
        if ground.dashpots is not None:
            if not self.model.far_field:
                raise ValueError("dashpots need a model with a far field")
            dashpots = DASHPOT_FACTOR * ground.dashpots[:, None]
            self.state.links["dashpots"][: len(dashpots), 1:3] = dashpots

    def _move_ground(self, ground: Ground, time: float) -> None:
        place = min(time / ground.dt, len(self._record) - 1)
        index = min(int(place), len(self._record) - 2)
        before, after = self._record[index : index + 2]
        now = (before + (place - index) * (after - before))[:, None] * self.model.heading
        self._control["ground"][:3] = now[0]
        if ground.shifts is not None:
            self.state.nodes["shift"][self._driven, :3] = now[1:]

    def step(self, dt: float, other_algorithm: bool) -> bool:
        control = self._control
        # Even steps differ by rounding, which is no reason for a new tangent.
        if math.isclose(dt, control["factorised_dt"], rel_tol=1e-10):
            dt = float(control["factorised_dt"])
        control["dt"], control["careful"] = dt, other_algorithm
        if self._ground:
            self._move_ground(self._ground, self._time + dt)
        converged = self.run(layout.STEP)
        corrections, tangents = int(control["corrections"]), int(control["factorisations"])
        self.iterations = tangents + math.ceil(max(corrections - tangents, 0) / OLD_PER_NEW)
        self._time += dt * converged
        return converged

    def translations(self, nodes: Sequence[int]) -> Array:
        return np.asarray(self._moved[nodes])

    def reactions(self, anchors: Sequence[int]) -> Array:
        return np.asarray(self._reactions[anchors])

    def basic_forces(self) -> Array:
        return np.array(self.state.beams["force"][: len(self.model.mesh.elements)])

    def end_forces(self, elements: Sequence[int], end: int) -> Array:
        return np.asarray(self.state.beams["end_forces"][elements, end])

    def joint_springs(self) -> tuple[Array, Array]:
        links = self.state.links
        return links["deformation"][self._joints], links["force"][self._joints]

    def set_joint_springs(
        self, joints: Indices, springs: Indices, strengths: Array, hardenings: Array
    ) -> None:
        state, at = self.state, (self._joints[0][joints, 0], self._joints[1][0, springs])
        first, slips = state.laws["first"][state.links["laws"][at]], state.links["history"][at]
        # This keeps the force of a spring that is not yielding.
        state.kept[slips] *= (1 - state.constants[first + 2]) / (1 - hardenings)
        state.constants[first + 1] = strengths / state.constants[first]
        state.constants[first + 2] = hardenings

    def sections(self, elements: Sequence[int]) -> tuple[Array, Array]:
        beams, points = self.state.beams, self.state.points
        first, last = beams["first"][elements], beams["last"][elements]
        at = np.repeat(last - np.cumsum(last - first), last - first)
        at += np.arange(len(at))
        return points["strain"][at], points["force"][at]

    def weaken(self, elements: Indices, points: Indices, shares: Array) -> None:
        """Each such point gets a section of its own, whose fibres have less area."""
        at = self.state.beams["first"][elements] + points
        for point, share in zip(at.tolist(), shares.tolist(), strict=True):
            if point not in self._intact:
                self._intact[point] = int(self.state.points["section"][point])
                self.state = with_own_section(self.state, point)
                self._find_arrays()
            sections, areas = self.state.sections, self.state.fibres["area"]
            own, intact = (
                sections[self.state.points["section"][point]],
                sections[self._intact[point]],
            )
            areas[own["first"] : own["last"]] = share * areas[intact["first"] : intact["last"]]
        self._control["factorised_dt"] = 0.0

    def modes(self, count: int) -> tuple[Array, Array]:
        """With r the root of the mass, r inverse(K) r has the eigenvalues 1 / frequency^2.

        Freedoms without mass drop out of it.
        """
        self.run(layout.ASSEMBLE)
        self.run(layout.FACTORISE)
        self._control["factorised_dt"] = 0.0
        rows = self.state.rows
        mass = (self._nodes["mass"] * self._nodes["free"])[rows["node"]]
        heavy = np.nonzero(mass)
        root, size = np.sqrt(mass[heavy]), len(heavy[0])
        rows["unbalance"] = 0

        def deflection(vector: Array) -> Array:
            rows["unbalance"][heavy] = root * vector.ravel()
            self.run(layout.SOLVE)
            return np.asarray(rows["solution"])

        def flexibility(vector: Array) -> Array:
            return np.asarray(root * deflection(vector)[heavy])

        # A seeded start makes the shapes of a repeated pair the same in every run.
        start = np.random.default_rng(0).normal(size=size)
        if not size or not np.isfinite(flexibility(start)).all():
            raise AnalysisError("the platform has no modes: it has no mass, or is a mechanism")
        if size < max(DENSE_BELOW_FREEDOMS, 3 * (count + SPARE_MODES)):
            values, vectors = eigh([flexibility(unit) for unit in np.eye(size)])
            count = min(count, int((heavy[1] < 3).sum()))
        else:
            operator = LinearOperator((size, size), flexibility, dtype=float)
            values, vectors = eigsh(operator, count + SPARE_MODES, v0=start, tol=1e-10)
        lowest = np.argsort(-np.abs(values))[: count + SPARE_MODES]
        lowest = lowest[np.argsort(1 / values[lowest])][:count]
        shapes = np.zeros((count, *self.model.mass.shape))
        for shape, mode in zip(shapes, lowest, strict=True):
            shape[rows["node"]] = deflection(vectors[:, mode]) / values[mode]
        return 1 / values[lowest], shapes * self._nodes["free"]
