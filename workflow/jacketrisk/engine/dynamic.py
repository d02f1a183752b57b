"""Nonlinear time histories under nodal loads."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.engine.forces import Forces
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import CollapseWatch, Motion, Response
from jacketrisk.engine.static import Statics
from jacketrisk.engine.stepper import HHT_ALPHA, GaveUp, come_to_rest, march
from jacketrisk.physics import Array

SWUNG_BACK = 0.9  # of the peak displacement


@dataclass(frozen=True)
class History:
    """Loads on top of gravity, (times, nodes, 6), linear between rising times [s].

    mass_damping [1/s] is each node's damping over its mass. From `may_stop_s` on, the analysis
    ends as soon as the deck has swung back from its peak.
    """

    times: Array
    loads: Array
    mass_damping: Array
    may_stop_s: float = np.inf


def time_history(model: Model, history: History) -> Motion:
    """Apply gravity, then the history from rest."""
    statics = Statics(model)
    standing = come_to_rest(statics, history.mass_damping)
    if standing.outcome != "stable":
        return Motion(standing)
    frame, watch, forces = statics.frame, CollapseWatch(model, held_load=False), Forces(model)
    frame.start("HHT", HHT_ALPHA)

    def load(index: int, share: float) -> None:
        start, end = history.loads[index : index + 2]
        frame.load(model.gravity + start + share * (end - start))

    steps = [(float(history.times[0]), 0.0, 0.0)]
    try:
        for time in march(frame, history.times, load):
            forces.update(frame)
            shear, displacement, movement = frame.read()
            steps.append((time, displacement, shear))
            if ending := watch.verdict(shear, displacement, movement):
                return Motion(ending, forces.utilisation(), steps)
            if time >= history.may_stop_s and displacement < SWUNG_BACK * watch.peak_displacement:
                break
    except GaveUp as reason:
        return Motion(watch.response("unconverged", str(reason)), forces.utilisation(), steps)
    times, displacements, shears = np.array(steps).T
    peaks = _peak(times, shears), _peak(times, displacements)
    return Motion(Response("stable", "rode out the load", *peaks), forces.utilisation(), steps)


def _peak(times: Array, values: Array) -> float:
    """Return the largest value, read between the steps from a parabola through the top three."""
    top = int(np.argmax(values))
    if not 0 < top < len(values) - 1:
        return float(values[top])
    near = slice(top - 1, top + 2)
    a, b, c = np.polyfit(times[near] - times[top], values[near], 2)
    return float(c - b**2 / (4 * a)) if a < 0 else float(values[top])
