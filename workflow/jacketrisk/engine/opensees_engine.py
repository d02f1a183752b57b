"""The engine that runs on OpenSeesPy."""

from collections.abc import Sequence
from itertools import chain, starmap

import numpy as np

from jacketrisk.engine.domain import Domain
from jacketrisk.engine.interface import FURTHEST, SPARE_MODES, Ground, Indices, Scheme
from jacketrisk.engine.model import Model
from jacketrisk.engine.opensees import ops
from jacketrisk.physics import Array

SYSTEMS = {"umfpack": "UmfPack", "symmetric": "SparseSYM"}
ALGORITHMS = {"newton": ("Newton",), "krylov": ("KrylovNewton", "-maxDim", 4)}
ITERATIONS = {"newton": 15, "krylov": 30}
# ARPACK's Krylov space needs about twice as many freedoms with mass as it is asked for modes.
DENSE_BELOW_NODES = 30
# An element that has not moved at all ignores a change of its material.
NUDGE = 1 + 1e-8


class OpenSeesEngine(Domain):
    """A domain that can be loaded, stepped and read. `Engine` describes each method."""

    def __init__(self, model: Model, elastic: bool = False) -> None:
        super().__init__(model, elastic)
        # The symmetric solver corrupts memory on equations that fall into separate groups, and
        # loses terms of an element that has one node twice.
        plain = model.is_one_piece() and all(len(plate.nodes) == 4 for plate in model.mesh.plates)
        self._system = SYSTEMS[model.solver.system if plain else "umfpack"]
        # A stub is so stiff that Krylov's method can meet its tolerance on displacement with large
        # forces out of balance. Newton's method does not.
        first = "newton" if model.has_stub() else model.solver.algorithm
        self._algorithms = first, next(name for name in ALGORITHMS if name != first)
        self._held = {node + 1: held for node, held in model.supports.items()}
        self._loaded = self._reacted = self._changed = False
        self._loads = 0 * model.mass
        self.iterations = 0
        ops.timeSeries("Constant", 1)

    @classmethod
    def prepare(cls, model: Model) -> None:
        """OpenSees cannot copy a domain."""

    def start(self, scheme: Scheme, moving_supports: bool) -> None:
        ops.wipeAnalysis()
        ops.setTime(0.0)
        # The plain handler would drop a support's motion with only a warning.
        ops.constraints("Transformation" if moving_supports else "Plain")
        ops.numberer("Plain")
        ops.system(self._system)
        self._by_velocity = scheme.by_velocity
        self._in_use = "", 0.0
        self._use(self._algorithms[0], 1.0)
        if scheme.alpha == 1:
            form = ("-form", "V") if scheme.by_velocity else ()
            ops.integrator("Newmark", scheme.gamma, scheme.beta, *form)
        else:
            ops.integrator("HHT", scheme.alpha, scheme.gamma, scheme.beta)
        ops.analysis("Transient")

    def _use(self, algorithm: str, dt: float) -> None:
        # A correction of velocity moves a node by about half a step's worth of it.
        scale = 2 / dt if self._by_velocity else 1.0
        if (algorithm, scale) != self._in_use:
            self._in_use, model = (algorithm, scale), self.model
            furthest = FURTHEST * model.runaway_m * len(model.mass) ** 0.5
            limits = scale * model.solver.tolerance_m, ITERATIONS[algorithm], 0, 2, scale * furthest
            ops.test("NormDispIncr", *limits)
            ops.algorithm(*ALGORITHMS[algorithm])

    def load(self, loads: Array) -> None:
        if self._loaded:
            ops.remove("loadPattern", 1)
        self._loaded, self._loads = True, loads
        ops.pattern("Plain", 1, 1)
        nodes = np.flatnonzero(loads.any(axis=1))
        # This runs for every node at every step, and `map` keeps the loop out of Python.
        list(map(ops.load, (nodes + 1).tolist(), *loads[nodes].T.tolist()))

    def damp(self, rates: float | Array) -> None:
        if not isinstance(rates, np.ndarray):
            ops.rayleigh(rates, 0.0, 0.0, 0.0)
            return
        for node, rate in enumerate(rates.tolist(), start=1):
            ops.region(node, "-nodeOnly", node, "-rayleigh", rate, 0.0, 0.0, 0.0)

    def shake(self, ground: Ground) -> None:
        def series(values: Array) -> int:
            tag = self.new_tag()
            ops.timeSeries("Path", tag, "-dt", ground.dt, "-values", *values.tolist(), "-useLast")
            return tag

        if ground.dashpots is not None:
            self.add_dashpots(ground.dashpots)
        parts = [
            (k, part) for k, part in enumerate(self.model.heading.tolist()) if abs(part) > 1e-9
        ]
        for k, part in parts:
            record = series(part * ground.acceleration)
            ops.pattern("UniformExcitation", self.new_tag(), k + 1, "-accel", record)
        if ground.shifts is None:
            return
        driven = [
            (anchor, k + 1, part * moved)
            for anchor, moved in zip(self.anchors, ground.shifts.T, strict=True)
            for k, part in parts
            if anchor not in self._held or self._held[anchor][k]
        ]
        for anchor, freedom, _ in driven:
            ops.remove("sp", anchor, freedom)
        ops.pattern("MultipleSupport", self.new_tag())
        for anchor, freedom, moved in driven:
            # Without its own velocity, a dashpot would see a support at rest.
            shifts, speeds = series(moved), series(np.gradient(moved, ground.dt))
            ops.groundMotion(shifts, "Plain", "-disp", shifts, "-vel", speeds)
            ops.imposedMotion(anchor, freedom, shifts)

    def step(self, dt: float, other_algorithm: bool) -> bool:
        if self._changed:
            self._changed = False
            self.load(NUDGE * self._loads)
        self._use(self._algorithms[other_algorithm], dt)
        converged = ops.analyze(1, dt) == 0
        self.iterations, self._reacted = ops.testIter(), False
        return bool(converged)

    def translations(self, nodes: Sequence[int]) -> Array:
        return np.array([ops.nodeDisp(int(node) + 1)[:3] for node in nodes])

    def reactions(self, anchors: Sequence[int]) -> Array:
        if not self._reacted:
            ops.reactions()
            self._reacted = True
        forces = np.array(list(map(ops.nodeReaction, anchors)))[:, :3]
        # Along a freedom that is not held, OpenSees reports inertia and drag.
        return np.asarray(forces * [self._held.get(anchor, (1, 1, 1))[:3] for anchor in anchors])

    def basic_forces(self) -> Array:
        tags = range(1, len(self.model.mesh.elements) + 1)
        return np.fromiter(chain.from_iterable(map(ops.basicForce, tags)), float).reshape(-1, 6)

    def end_forces(self, elements: Sequence[int], end: int) -> Array:
        first = 6 * end
        return np.array([ops.eleForce(int(index) + 1)[first : first + 6] for index in elements])

    def joint_springs(self) -> tuple[Array, Array]:
        tags = {tag for joint in self.joints for tag, _, _ in joint.values()}
        moved, force = (
            np.array(
                [[of[j[k][0]][j[k][1]] if k in j else 0.0 for k in range(3)] for j in self.joints]
            )
            for read in (ops.basicDeformation, ops.basicForce)
            for of in [{tag: read(tag) for tag in tags}]
        )
        return moved, force

    def set_joint_springs(
        self, joints: Indices, springs: Indices, strengths: Array, hardenings: Array
    ) -> None:
        self._changed = True
        for joint, spring, *values in zip(joints, springs, strengths, hardenings, strict=True):
            tag, _, material = self.joints[joint][spring]
            for name, value in zip(("fy", "b"), values, strict=True):
                ops.setParameter("-val", float(value), "-ele", tag, *material, name)

    def sections(self, elements: Sequence[int]) -> tuple[Array, Array]:
        places = [(index + 1, k + 1) for index in elements for k in range(self.points[index])]
        strain, force = (
            np.array(list(starmap(read, places)))[:, :3]
            for read in (ops.sectionDeformation, ops.sectionForce)
        )
        return strain, force

    def weaken(self, elements: Indices, points: Indices, shares: Array) -> None:
        self._changed = True
        for index, k, share in zip(elements.tolist(), points, shares.tolist(), strict=True):
            ops.setParameter("-val", share, "-ele", index + 1, "section", str(k + 1), "multiplier")

    def modes(self, count: int) -> tuple[Array, Array]:
        nodes = len(self.model.mesh.points)
        ops.wipeAnalysis()
        ops.constraints("Plain")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.algorithm("Linear")
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        if nodes < DENSE_BELOW_NODES:
            heavy = self.model.mass[:, :3] > 0
            for node, held in self.model.supports.items():
                heavy[node] &= np.logical_not(held[:3])
            count = min(count, int(heavy.sum()))
            values = ops.eigen("-fullGenLapack", count)
        else:
            values = ops.eigen("-genBandArpack", count + SPARE_MODES)[:count]
        shapes = [[ops.nodeEigenvector(n + 1, m + 1) for n in range(nodes)] for m in range(count)]
        return np.array(values), np.array(shapes)
