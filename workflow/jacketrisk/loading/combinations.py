"""What a combination of load cases holds, without working out any load."""

import math
from collections import Counter
from collections.abc import Mapping
from graphlib import TopologicalSorter

import numpy as np

from jacketrisk.config.loads import LineLoad, Load, LoadCase
from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array


def flattened(cases: Mapping[str, LoadCase], factors: Mapping[str, float]) -> dict[str, float]:
    """Return every case that these include, at any depth, with its whole factor."""
    total, reached = Counter[str](), dict.fromkeys(factors)
    frontier = list(reached)
    while frontier:
        found = [name for name in cases[frontier.pop()].includes if name not in reached]
        reached |= dict.fromkeys(found)
        frontier += found
    total.update(factors)
    order = TopologicalSorter({name: cases[name].includes for name in reached}).static_order()
    for name in reversed(list(order)):
        total.update({inner: total[name] * f for inner, f in cases[name].includes.items()})
    return {name: total[name] for name in reached if total[name]}


def total_force(platform: Platform, load: Load | LineLoad) -> Array:
    """Return a load's force [N]."""
    if isinstance(load, Load):
        return np.array(load.force_n)
    length = math.dist(*platform.ends(load.member)) * (load.span[1] - load.span[0])
    return np.add(load.force_n_m, load.end_force_n_m or load.force_n_m) * length / 2


def is_upright(vector: Array | tuple[float, float, float]) -> bool:
    """Return whether a force is more vertical than horizontal, or is none."""
    return bool(abs(vector[2]) >= math.hypot(vector[0], vector[1]))


def weights_in(platform: Platform, case: LoadCase) -> list[bool]:
    """Return for each of a case's applied loads whether it is a weight.

    One is if it is mostly vertical, unless the case as a whole pushes sideways: then the vertical
    loads are the couple that goes with the push.
    """
    forces = [total_force(platform, load) for load in case.applied]
    is_weight = bool(forces) and is_upright(np.sum(forces, axis=0))
    return [is_weight and is_upright(force) for force in forces]


def storm_of(platform: Platform, name: str) -> LoadCase | None:
    """Return the case with the highest wave among those that a case includes."""
    cases = (platform.load_cases[inner] for inner in flattened(platform.load_cases, {name: 1.0}))
    waves = [(case.wave.height_m, case) for case in cases if case.wave]
    return max(waves, key=lambda pair: pair[0])[1] if waves else None
