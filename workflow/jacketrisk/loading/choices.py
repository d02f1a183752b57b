"""Choose from a project's load cases what the platform carries, and what it is pushed with."""

import math
from itertools import combinations

import numpy as np

from jacketrisk.config.loads import Sequence
from jacketrisk.config.platform import Platform
from jacketrisk.loading.combinations import flattened, is_upright, storm_of, total_force, weights_in

# A wave this share of the highest from its heading is a storm; a lower one is an operating wave.
STORM_SHARE = 0.9
SAME_HEADING_DEG = 10.0
SAME_TOTAL = 1e-4
MOST_COMPARED = 40


class Choices:
    """`selected` are the cases that the project analyses; by default all that none includes.

    `unread` maps each case that is not read whole to whether what it lacks is a weight.
    """

    def __init__(self, platform: Platform, selected: list[str], unread: dict[str, bool]) -> None:
        self.platform, cases = platform, platform.load_cases
        included = {name for case in cases.values() for name in case.includes}
        self._selected = selected or [name for name in cases if name not in included]
        self._unusable = {name for name, is_weight in unread.items() if not is_weight}
        self._carried: dict[str, float] = {}
        self._sideways: set[str] = set()
        for name, case in cases.items():
            marked = list(zip(case.applied, weights_in(platform, case), strict=True))
            self._carried[name] = -sum(
                total_force(platform, q)[2] for q, is_weight in marked if is_weight
            )
            self._carried[name] += unread.get(name, False)  # so that it is not passed over
            pushing = [total_force(platform, q)[:2] for q, is_weight in marked if not is_weight]
            leaning = any(not is_upright(own.gravity_g) for own in case.self_weight)
            if (
                case.wave
                or case.current
                or case.winds
                or leaning
                or np.any(np.sum(pushing, axis=0))
            ):
                self._sideways.add(name)

    def carried(self, factors: dict[str, float]) -> float:
        """Return the weight [N] that a combination puts on the structure."""
        inner = flattened(self.platform.load_cases, factors)
        return float(sum(factor * self._carried[name] for name, factor in inner.items()))

    def has_own_weight(self, factors: dict[str, float]) -> bool:
        """Return whether a combination holds the structure's own weight."""
        cases = (self.platform.load_cases[n] for n in flattened(self.platform.load_cases, factors))
        return any(is_upright(own.gravity_g) for case in cases for own in case.self_weight)

    def pushes(self, name: str) -> bool:
        """Return whether a case has a horizontal load."""
        return bool(self._sideways.intersection(flattened(self.platform.load_cases, {name: 1.0})))

    def storms(self) -> list[str]:
        """Return the analysed cases that have about the highest wave from their heading."""
        found = ((name, storm_of(self.platform, name)) for name in self._selected)
        waves = {name: storm.wave for name, storm in found if storm and storm.wave}
        return [
            name
            for name, wave in waves.items()
            if all(
                wave.height_m >= STORM_SHARE * other.height_m
                for other in waves.values()
                if abs(math.remainder(other.heading_deg - wave.heading_deg, 360)) < SAME_HEADING_DEG
            )
        ]

    def sequence(self, storm: str, gravity: dict[str, float]) -> Sequence:
        """Return the push of a storm case, with its own weights held, or else `gravity`."""
        held = {}
        if not self.carried({storm: 1.0}):
            held = gravity or self.weights()
            if self.has_own_weight({storm: 1.0}):
                inner = flattened(self.platform.load_cases, held).items()
                held = {
                    n: f for n, f in inner if self._carried[n] and not self.has_own_weight({n: 1})
                }
        return Sequence(held=held, pushed=storm, weights="held")

    def weights(self) -> dict[str, float]:
        """Return the heaviest analysed combination that has no horizontal load. Without one,
        return every such basic case, but for any that repeats the sum of two or three others."""
        cases = self.platform.load_cases
        upright = [
            name
            for name in cases
            if not self.pushes(name)
            and not self._unusable.intersection(flattened(cases, {name: 1.0}))
        ]
        for names in (self._selected, upright):
            combined = [name for name in names if name in upright and cases[name].includes]
            heaviest = max(combined, key=lambda name: self.carried({name: 1}), default=None)
            if heaviest and self.carried({heaviest: 1}) > 0:
                return {heaviest: 1.0}
        basic = {
            n: self._carried[n] for n in upright if not cases[n].includes and self._carried[n] > 0
        }
        own = [
            name for name in upright if not cases[name].includes and self.has_own_weight({name: 1})
        ]
        kept = [name for name in basic if name not in own[1:] and not _repeats(name, basic)]
        return dict.fromkeys([*own[:1], *kept], 1.0)


def _repeats(name: str, totals: dict[str, float]) -> bool:
    others = [total for other, total in totals.items() if other != name][:MOST_COMPARED]
    sums = (sum(some) for count in (2, 3) for some in combinations(others, count))
    return any(math.isclose(total, totals[name], rel_tol=SAME_TOTAL) for total in sums)


def governing(platform: Platform) -> Sequence | None:
    """Return the first of the sequences with the highest wave, or None if there are none."""

    def height(sequence: Sequence) -> float:
        storm = storm_of(platform, sequence.pushed)
        return storm.wave.height_m if storm and storm.wave else 0.0

    return max(platform.sequences.values(), key=height, default=None)
