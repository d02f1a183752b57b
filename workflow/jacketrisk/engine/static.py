"""Static analysis that passes snap-through, and tells collapse from non-convergence.

Newton's method finds each load level while it can. Where it cannot, as when a brace buckles,
the load is held and the structure creeps against a viscous drag until it either comes to rest
or runs away.
"""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from jacketrisk.engine.end_forces import EndForceLog
from jacketrisk.engine.failures import FailureLog
from jacketrisk.engine.forces import Forces
from jacketrisk.engine.frame import Frame
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import LEAPT, CollapseWatch, Push, Response
from jacketrisk.engine.shapes import ShapeLog, drawn
from jacketrisk.physics import Array

GRAVITY_STEPS = 2
# Viscosities [1/s2], to be read against the squared frequencies of the structure.
FIRST_VISCOSITY = 10.0
LEAST_VISCOSITY = 1e-2
MOST_VISCOSITY = 1e9
MOST_CREEP_STEPS = 1500
# So many steps in a row that need this viscosity are getting nowhere.
STALLED_STEPS, STALLED_VISCOSITY = 200, 1e4
LONGEST_CREEP_STEP = 0.15  # of the displacement reached
FOLLOWING_EXCESS = 0.5  # of the step, as a share of the peak shear: what drives a falling branch
IMBALANCE = 2e-3
MOST_SETTLING = 8


@dataclass(frozen=True)
class Path:
    """Loads that grow with a level, and the rising levels at which equilibrium is sought.

    The analysis skips levels while the structure is stiff, but no more than `stride` of the
    level reached. It skips neither the first, the last, nor any beyond `every_level_from`.
    From `creep_from` on it does not try Newton's method first.

    With `follow_step`, the load falls with the resistance, so that the curve past a peak stays near
    equilibrium; a step then moves the deck by about that share of its sway. The loads must be
    proportional to the level.

    `until` sees every converged step, and returns the failure that ends the push there, if any.
    """

    loads: Callable[[float], Array]
    levels: Sequence[float]
    stride: float = 0.0
    shapes: bool = field(default=False, kw_only=True)  # keep the displaced shape on the way
    every_level_from: float = np.inf
    creep_from: float = np.inf
    follow_step: float | None = None
    until: "Callable[[Statics], str | None] | None" = None


class Statics:
    """A frame under held loads, with the record of its response."""

    def __init__(self, model: Model, log_failures: bool = False, end_forces: bool = False) -> None:
        self.frame = Frame(model)
        self.watch = CollapseWatch(model, held_load=True)
        self.curve: list[tuple[float, float]] = []
        self.base_m: list[float] = []
        self._heads = [model.mesh.parts[pile.name][0] for pile in model.piles] or list(
            model.supports
        )
        self._last_step = 0.0
        self._snaps = deque([0], maxlen=4)
        self.went_on = False  # whether the last try for a level left it, unsettled, at that load
        self.forces = Forces(model)
        self.log = FailureLog(self.frame, self.forces) if log_failures else None
        self.ends = EndForceLog(model.mesh) if end_forces else None
        self.shapes: ShapeLog | None = None
        self.until: Callable[[Statics], str | None] | None = None

    def shape(self) -> Array:
        """Return how far every node has moved [m]."""
        return self.frame.domain.translations(range(len(self.frame.model.mass)))

    def stand(self) -> Response:
        """Apply gravity, and measure all later movement from there."""
        model = self.frame.model
        for step in range(1, GRAVITY_STEPS + 1):
            self.frame.load(model.gravity * step / GRAVITY_STEPS)
            self.watch = CollapseWatch(model, held_load=True)
            response = self.try_newton() or self.creep()
            if response.outcome != "stable":
                return Response(response.outcome, f"under gravity alone: {response.reason}")
        self.frame.mark_rest()
        self.base_m = self.base_m[-1:]
        if self.ends:
            self.ends.restart()
        self.watch, self.curve = CollapseWatch(model, held_load=True), [(0.0, 0.0)]
        return Response("stable", "in equilibrium")

    def _record(self) -> Response | None:
        """Take in a converged step, and return how the analysis ends if it ends here."""
        shear, displacement, movement = self.frame.read()
        self.curve.append((displacement, shear))
        self.forces.update(self.frame)
        heads = self.frame.domain.translations(self._heads)
        self.base_m.append(float((heads @ self.frame.model.heading).sum()) / len(heads))
        if self.log:
            self.log.update(shear, displacement)
        if self.shapes:
            self.shapes.update(self.curve, self.shape(), len(self.log.failures) if self.log else 0)
        if self.ends:
            self.ends.update(self.forces.axial, self.frame)
        self._last_step = abs(movement - self.watch.movement)
        # The load that a rupture sheds is felt a step or two later.
        self._snaps.append(self.frame.wear.snaps)
        snapped = self._snaps[0] < self._snaps[-1]
        # Under gravity alone the shear is round-off, whose rise and fall mean nothing.
        pushed = abs(self.frame.applied_shear) > 0
        ending = self.watch.verdict(shear if pushed else 0.0, displacement, movement, snapped)
        if self.until and not (ending and ending.reason == LEAPT) and (failed := self.until(self)):
            return self.watch.response("collapsed", failed)
        return ending

    def _settle(self) -> bool:
        """Solve a static step, and again while joints or tubes lose strength in it.

        An engine feels a loss only once it has moved, so the step after one proves nothing.
        """
        self.went_on, was_cut = False, self.frame.wear.cut
        for _ in range(MOST_SETTLING):
            if not self.frame.relax(0.0):
                return False
            if not (was_cut or self.frame.wear.cut):
                self.went_on = False
                return True
            self.went_on, was_cut = True, self.frame.wear.cut
        return False

    def try_newton(self) -> Response | None:
        """Return the response if one plain static step reaches equilibrium."""
        if not self._settle():
            return None
        if ending := self._record():
            return ending
        displacement, shear = self.curve[-1]
        # A small last correction does not prove equilibrium, so check the reactions too.
        scale = abs(self.frame.applied_shear) + 0.01 * np.abs(self.frame.model.gravity).sum()
        if abs(shear - self.frame.applied_shear) > IMBALANCE * scale + 1.0:
            return None
        return Response("stable", "in equilibrium", shear, displacement)

    def creep(self, follow: tuple[Array, float] | None = None) -> Response:
        """Hold the load until the structure rests or collapses, or the solver gives up.

        follow: the load on top of gravity, and the step with which to follow a fall.
        """
        viscosity, full_shear = FIRST_VISCOSITY, self.frame.applied_shear
        stalled = 0
        for _ in range(MOST_CREEP_STEPS):
            stalled = stalled + 1 if viscosity > STALLED_VISCOSITY else 0
            if stalled > STALLED_STEPS:
                return self.watch.response("unconverged", self._stalled())
            if follow:
                excess = FOLLOWING_EXCESS * follow[1] * self.watch.peak_shear or full_shear
                share = min((self.curve[-1][1] + excess) / full_shear, 1.0)
                self.frame.load(self.frame.model.gravity + share * follow[0])
                viscosity = viscosity if share == 1 else max(viscosity, LEAST_VISCOSITY)
            if viscosity < LEAST_VISCOSITY:
                if response := self.try_newton():
                    return response
                viscosity = LEAST_VISCOSITY
            elif self.frame.relax(viscosity) or (
                viscosity > 1e3 and self.frame.relax(viscosity, other_algorithm=True)
            ):
                if ending := self._record():
                    return ending
                viscosity /= self._easing(follow[1] if follow else LONGEST_CREEP_STEP)
            elif (viscosity := viscosity * 6) > MOST_VISCOSITY:
                return self.watch.response("unconverged", "no step converged, however damped")
        return self.watch.response("unconverged", f"not at rest after {MOST_CREEP_STEPS} steps")

    def _stalled(self) -> str:
        """Say where to look: a part can swing far out while the deck hardly moves."""
        mesh = self.frame.model.mesh
        moved = np.linalg.norm(self.frame.domain.translations(range(len(mesh.points))), axis=1)
        part = max(mesh.parts, key=lambda name: moved[mesh.parts[name]].max())
        furthest = moved[mesh.parts[part]].max()
        return f"only the shortest steps converged; {part} had moved furthest, by {furthest:.1f} m"

    def _easing(self, step: float) -> float:
        """Return how much less drag the next step gets: more if this one was easy and short."""
        easing = 8.0 if self.frame.iterations <= 3 else 3.0 if self.frame.iterations <= 6 else 1.3
        longest = step * max(self.watch.movement, 1e-3 * self.frame.model.height)
        return min(easing, longest / max(self._last_step, 1e-12))


def push(model: Model, path: Path, log_failures: bool = False, end_forces: bool = False) -> Push:
    """Apply gravity, then climb the path until it ends or the structure no longer stands.

    end_forces: also return every member's end forces, unless it falls under gravity alone.
    """
    statics = Statics(model, log_failures, end_forces)
    standing = statics.stand()
    if path.shapes and standing.outcome == "stable":
        statics.shapes = ShapeLog(statics.shape())
    statics.until = path.until
    levels = _climb(statics, path) if standing.outcome == "stable" else [(0.0, standing)]
    if len(levels) > 1:
        # A converged step cannot be taken back, so one that went too far means starting again.
        (stood, _), (last, end) = levels[-2:]
        if end.outcome != "stable" and any(stood < level < last for level in path.levels):
            return push(model, replace(path, every_level_from=stood), log_failures, end_forces)
        if end.reason == LEAPT and last < path.creep_from:
            return push(model, replace(path, creep_from=last), log_failures, end_forces)
    result = Push(
        levels, statics.curve, base_m=[sway - statics.base_m[0] for sway in statics.base_m]
    )
    if statics.ends and standing.outcome == "stable":
        result.end_forces = statics.ends.result()
    if statics.log:
        result.failures = statics.log.failures
        result.utilisation = statics.forces.utilisation()
        result.shape_m = statics.shape().tolist()
    if statics.shapes:
        bent = {each.part for each in result.failures} | {pile.name for pile in model.piles}
        nodes = [node for part in drawn(model.mesh.parts, bent).values() for node in part]
        result.shapes = statics.shapes.result(statics.curve, [*nodes, model.watched])
    return result


def _climb(statics: Statics, path: Path) -> list[tuple[float, Response]]:
    levels, frame = np.asarray(path.levels), statics.frame
    found: list[tuple[float, Response]] = []
    index, stride = -1, path.stride
    while index < len(levels) - 1:
        reach = min(levels[index] * (1 + stride), path.every_level_from) if found else 0.0
        target = max(int(np.searchsorted(levels, reach, "right")) - 1, index + 1)
        loads = path.loads(float(levels[target]))
        frame.load(frame.model.gravity + loads)
        response = statics.try_newton() if levels[target] < path.creep_from else None
        if response is None and target > index + 1 and not statics.went_on:
            stride = (levels[target] / levels[index] - 1) / 3
            continue
        response = response or statics.creep(
            (loads, path.follow_step) if path.follow_step else None
        )
        found.append((float(levels[target]), response))
        if statics.ends:
            statics.ends.end_level()
        if response.outcome != "stable":
            break
        taken = levels[target] - (levels[index] if index >= 0 else 0.0)
        growth = min(statics.forces.safe_growth(), frame.wear.safe_growth())
        by_members = growth * taken / levels[target]
        stride = min(path.stride * _stiffness_left(found) ** 3, 2 * stride + 0.005, by_members)
        index = target
    return found


def _stiffness_left(found: list[tuple[float, Response]]) -> float:
    """Return the last step's stiffness over the first one's, between 0 and 1."""
    if len(found) < 2:
        return 1.0
    first, before, last = found[0][1], found[-2][1], found[-1][1]
    elastic = first.shear_n * (last.displacement_m - before.displacement_m)
    gained = (last.shear_n - before.shear_n) * first.displacement_m
    return min(max(gained / elastic, 0.0), 1.0) if elastic > 0 else 1.0
