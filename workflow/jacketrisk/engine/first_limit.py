"""Scale a load up until a function of the forces reaches zero, or the platform collapses."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from jacketrisk.engine.model import Model
from jacketrisk.engine.results import Outcome
from jacketrisk.engine.static import Statics
from jacketrisk.physics import Array

FIRST_FACTOR = 0.3
LARGEST_FACTOR = 50.0
# Steps, as shares of the factor reached.
LONGEST_STEP, SHORTEST_STEP = 1.0, 0.005
# The last step aims this far past zero, so that it seldom needs another.
OVERSHOOT = 0.004


@dataclass(frozen=True)
class Climb:
    """The factors at which the platform stood, from 0 for gravity alone, and the values there.

    It ends `stable` where a value has reached zero.
    """

    outcome: Outcome
    reason: str
    factors: list[float] = field(default_factory=list)
    values: list[Array] = field(default_factory=list)


def climb(
    model: Model, loads: Array, measure: Callable[[Array], Array], careful_from: float = np.inf
) -> Climb:
    """Apply gravity, then a growing factor on the loads. One step ends at a factor of exactly 1.

    measure: the elements' basic forces -> values that are negative while all is well.
    careful_from: the factor from which only the shortest steps are taken.
    """
    statics = Statics(model)
    response = statics.stand()
    if response.outcome != "stable":
        return Climb(response.outcome, response.reason)
    factors, values = [0.0], [measure(statics.frame.domain.basic_forces())]
    step = FIRST_FACTOR
    while values[-1].max() < 0 and (reached := factors[-1]) < LARGEST_FACTOR:
        shortest = SHORTEST_STEP * max(reached, FIRST_FACTOR)
        step = max(min(step, careful_from - reached), shortest)
        target = 1.0 if reached < 1 < reached + step else reached + step
        statics.frame.load(model.gravity + target * loads)
        solved = statics.try_newton()
        if solved is None and step > shortest:
            step /= 3
            continue
        response = solved or statics.creep()
        if response.outcome != "stable":
            if step > shortest:
                # A converged step cannot be taken back, and this one passed the limit by far.
                return climb(model, loads, measure, reached)
            return Climb(response.outcome, response.reason, factors, values)
        factors.append(target)
        values.append(measure(statics.frame.domain.basic_forces()))
        to_zero = (OVERSHOOT - values[-1]) / np.maximum(values[-1] - values[-2], 1e-9)
        growth = min(float(to_zero.min()), statics.forces.safe_growth())
        step = min(growth * (target - reached), LONGEST_STEP * target, 3 * step)
    reason = "a section is fully plastic" if values[-1].max() >= 0 else "it stood the largest load"
    return Climb("stable", reason, factors, values)
