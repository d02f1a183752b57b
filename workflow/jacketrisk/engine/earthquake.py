"""Nonlinear time histories under ground motion.

The equations are written in a frame that moves with one reference point of the ground. That
point's acceleration loads the masses, and each support is driven by its motion relative to it.
Mass damping then resists the platform's sway and not the ground's own travel.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.linalg import block_diag

from jacketrisk.engine.elements import normals
from jacketrisk.engine.forces import Forces
from jacketrisk.engine.frame import Frame
from jacketrisk.engine.interface import Ground
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import LEAP, LEAPT, Response, Shaken
from jacketrisk.engine.static import Statics
from jacketrisk.engine.stepper import GaveUp, come_to_rest, march
from jacketrisk.physics import Array

# Above one half, Newmark's scheme damps each mode by (GAMMA - 0.5) frequency dt / 2.
GAMMA = 0.55


@dataclass(frozen=True)
class GroundMotion:
    """Absolute displacements [m] along the heading, from rest, at an even step [s].

    `supports` (times, anchors) has one column for each of the model's supports and then for each
    spring of its piles; None moves them all with `reference`. `dashpots` [N s/m] has one value
    for each spring.
    """

    dt: float
    reference: Array
    supports: Array | None
    dashpots: Array | None
    frequency: float  # rad/s, of the mode that has the damping ratio
    damping_ratio: float
    runaway_drift: float


def shake(model: Model, motion: GroundMotion) -> Shaken:
    """Apply gravity, then the ground motion, following the drift of each storey."""
    if motion.dashpots is not None and not model.far_field:
        model = replace(model, far_field=True)
    statics = Statics(model)
    # The scheme's own damping serves as the stiffness part of Rayleigh's, and mass adds the rest.
    ratio = max(motion.damping_ratio - (GAMMA - 0.5) * motion.frequency * motion.dt / 2, 0.0)
    standing = come_to_rest(statics, np.full(len(model.mass), 2 * ratio * motion.frequency))
    if standing.outcome != "stable":
        return Shaken(standing)
    frame = statics.frame
    # Differencing the displacement averages the acceleration over the step. Sampling it would
    # fold the record's high frequencies down onto the platform's.
    acceleration = np.diff(motion.reference, 2, prepend=motion.reference[0]) / motion.dt**2
    shifts = None if motion.supports is None else motion.supports - motion.reference[:, None]
    frame.domain.shake(Ground(motion.dt, acceleration, shifts, motion.dashpots))
    # Solving for velocity starts each step from a pile that has moved on with its soil. From a
    # pile at rest, every spring would seem to have yielded, and steps take twice the iterations.
    frame.start(
        "Newmark",
        GAMMA,
        (GAMMA + 0.5) ** 2 / 4,
        "-form",
        "V",
        moving_supports=motion.supports is not None,
    )
    return _follow(frame, motion)


class _PileSlopes:
    """The slope that each length of pile has gained since the platform stood under gravity."""

    def __init__(self, frame: Frame) -> None:
        model, self._domain = frame.model, frame.domain
        pairs = [(a.node, b.node) for pile in model.piles for a, b in pairwise(pile.springs)]
        self._nodes = [node for pair in pairs for node in pair]
        chords = np.diff(model.mesh.xyz[self._nodes], axis=0)[::2]
        lengths = np.linalg.norm(chords, axis=1, keepdims=True)
        self._across = normals(chords, model.heading) / lengths
        self._rest: Array | float = 0.0
        self._rest = self.read()

    def read(self) -> Array:
        """Return the slopes [rad] in the plane of the shaking."""
        if not self._nodes:
            return np.zeros(1)
        moved = self._domain.translations(self._nodes)
        return np.asarray(((moved[1::2] - moved[::2]) * self._across).sum(axis=1) - self._rest)


def _follow(frame: Frame, motion: GroundMotion) -> Shaken:
    model, forces = frame.model, Forces(frame.model)
    rises = np.diff([elevation for elevation, _ in model.levels])

    groups = [*(nodes for _, nodes in model.levels), [model.watched]]
    followed = [node for nodes in groups for node in nodes]
    means = block_diag(*(np.full(len(nodes), 1 / len(nodes)) for nodes in groups))

    def sway() -> Array:
        return np.asarray(means @ frame.domain.translations(followed))

    rest, peaks, deck_peak, before = sway(), np.zeros(len(rises)), 0.0, 0.0
    ending = Response("stable", "rode out the record")
    times = motion.dt * np.arange(len(motion.reference) - 1, dtype=float)
    piles, rotation = _PileSlopes(frame), 0.0
    # The platform is still swinging at the end, so what is left is the mean of its last swing.
    swing = min(2 * np.pi / motion.frequency, times[-1])
    left, counted = np.zeros(len(rises) + len(piles.read())), times[-1] - swing
    try:
        for time in march(frame, times):
            forces.update(frame)
            moved = sway() - rest
            along = moved @ model.heading
            leans, slopes = np.diff(along[:-1]) / rises, piles.read()
            drifts, rotation = np.abs(leans), max(rotation, float(np.abs(slopes).max()))
            if time > counted:
                left += np.concatenate([leans, slopes]) * (time - counted) / swing
                counted = time
            peaks, deck_peak = np.maximum(peaks, drifts), max(deck_peak, abs(along[-1]))
            signs = {
                f"a storey drifted more than {motion.runaway_drift:.0%}": drifts.max()
                / motion.runaway_drift,
                "the platform slid or toppled": abs(along[-1])
                / (motion.runaway_drift * model.height),
                f"the deck sank more than {model.runaway_m:.2f} m": -moved[-1, 2] / model.runaway_m,
            }
            sign, share = max(signs.items(), key=lambda item: item[1])
            if share > 1:
                gradual = share < LEAP * before
                ending = (
                    Response("collapsed", f"runaway displacement: {sign}")
                    if gradual
                    else Response("unconverged", LEAPT)
                )
                break
            before = share
    except GaveUp as reason:
        ending = Response("unconverged", str(reason))
    response = Response(ending.outcome, ending.reason, displacement_m=float(deck_peak))
    tilt = float(np.abs(left).max()) if ending.outcome == "stable" else 0.0
    used = forces.utilisation()
    # A member has also left its elastic range when its joint has.
    used |= {part: max(used[part], 1.0) for part, *_ in frame.wear.labels}
    return Shaken(response, used, peaks.tolist(), rotation, tilt)
