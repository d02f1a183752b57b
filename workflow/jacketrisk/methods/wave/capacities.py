"""Each realization's collapse wave heights from all headings, as one height."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from jacketrisk.config.risk import RiskCase
from jacketrisk.methods.wave.fragility import falls_unloaded
from jacketrisk.methods.wave.records import Collapse
from jacketrisk.physics import Array
from jacketrisk.probability.fragility import Flags
from jacketrisk.probability.hazard import Hazard, wave_hazard
from jacketrisk.probability.sectors import angle_between, heading_hazards

RIPPLE_M = 0.1


@dataclass(frozen=True)
class Capacities:
    """The collapse points of a sample, by heading and then by realization.

    upper: read open brackets at their high ends.
    """

    case: RiskCase
    points: list[list[Collapse]]
    upper: bool = False

    @cached_property
    def hazard(self) -> Hazard:
        """The all-round hazard."""
        return wave_hazard(self.case.hazard)

    @cached_property
    def hazards(self) -> list[Hazard]:
        """Each heading's part of it."""
        headings = self.case.headings_deg
        return heading_hazards(self.case.hazard, headings) if headings else [self.hazard]

    @cached_property
    def yearly_m(self) -> float:
        """The wave of every year. A platform that a lower one fells still collapses only once."""
        return max(self.hazard.intensity(1.0), RIPPLE_M)

    def _field(self, name: str) -> Array:
        return np.array([[getattr(point, name) for point in row] for row in self.points])

    @cached_property
    def fell(self) -> Flags:
        """Whether each realization collapses under its own weight."""
        return np.asarray(np.all([list(map(falls_unloaded, row)) for row in self.points], axis=0))

    @cached_property
    def unresolved(self) -> Flags:
        """Whether failed analyses left it unknown if a realization stands any wave."""
        return np.asarray(((self._field("height_m") == 0) & (self._field("upper_m") > 0)).any(0))

    @cached_property
    def stood(self) -> Flags:
        """Whether each realization was shown to stand some wave from every heading."""
        return np.asarray((self._field("height_m") > 0).all(axis=0))

    @cached_property
    def _tested(self) -> list[int]:
        """The headings that the survived wave may have come from."""
        known, headings = self.case.risk.survived_heading_deg, self.case.headings_deg
        if known is None or not headings:
            return list(range(len(self.points)))
        return [int(angle_between(headings, known).argmin())]

    @cached_property
    def proven_m(self) -> Array:
        """The highest wave [m] that each realization may have survived."""
        standing = np.where(self._field("upper_censored"), np.inf, self._field("upper_m"))
        return np.asarray(standing[self._tested].max(axis=0))

    @cached_property
    def kept(self) -> Flags:
        """Whether each realization could be the platform that has survived."""
        return np.asarray(~self.fell & (self.proven_m >= (self.case.risk.survived_height_m or 0)))

    @cached_property
    def by_heading_m(self) -> Array:
        """The collapse wave heights [m], as (headings, realizations)."""
        heights = self._field("upper_m" if self.upper else "height_m").astype(float)
        if len(self._tested) == 1:
            # Survival closes the low end of an open bracket.
            survived = self.kept * (self.case.risk.survived_height_m or 0)
            heights[self._tested] = np.maximum(heights[self._tested], survived)
        return np.where(heights > 0, heights, self.yearly_m)

    @cached_property
    def parts(self) -> Array:
        """The rates of collapse [1/year], as (headings, realizations)."""
        return np.array([h.rate(x) for h, x in zip(self.hazards, self.by_heading_m, strict=True)])

    @cached_property
    def censored_by_heading(self) -> Flags:
        """Whether each still stood the highest wave, as (headings, realizations)."""
        return self._field("upper_censored" if self.upper else "censored").astype(bool)

    @cached_property
    def reached(self) -> Array:
        """The share of each one's rate that comes from heights that are not censored."""
        if len(self.points) == 1:
            return np.asarray(~self.censored_by_heading[0], float)
        known = np.where(self.censored_by_heading, 0, self.parts).sum(axis=0)
        return np.asarray(known / np.maximum(self.parts.sum(axis=0), 1e-300))

    @property
    def censored(self) -> Flags:
        """Whether most of a realization's rate is only a bound."""
        return np.asarray(self.reached < 0.5)

    @cached_property
    def heights_m(self) -> Array:
        """The height [m] at which the all-round hazard equals each realization's whole rate."""
        if not self.case.headings_deg:
            return np.asarray(self.by_heading_m[0])
        rates = np.maximum(self.parts.sum(axis=0), 1e-300)
        return np.maximum([self.hazard.intensity(rate) for rate in rates], RIPPLE_M)
