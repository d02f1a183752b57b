"""A finished wave study, as its figures and tables need it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.wave.analysed import Analysed
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.paper_forms import demand_hazard
from jacketrisk.methods.wave.records import Incremental, Reserve, Sample
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.methods.wave.tail import Draws
from jacketrisk.physics import Array
from jacketrisk.probability.hazard import Hazard, wave_hazard


@dataclass(frozen=True)
class Results:
    """Every stage's results. `runs`, `demand` and `fragility` are by kind of analysis.

    These and `reserve` are of the hypercubes, at the heading with the most risk.
    """

    summary: dict[str, Any]
    published: dict[str, float]
    hazard_settings: WaveHazard
    sampling: Sampling
    sample: Sample
    reserve: Reserve
    runs: dict[str, list[Incremental]]
    demand: dict[str, Demand]
    fragility: dict[str, Fragilities]
    every: Analysed | None = None
    draws: list[Draws] = field(default_factory=list)
    case: WaveCase | None = None

    @cached_property
    def hazard(self) -> Hazard:
        """The site's hazard curve."""
        return wave_hazard(self.hazard_settings)

    def hazard_curve(self) -> tuple[Array, Array]:
        """Return wave heights [m] over the range that the study uses, and their rates [1/year]."""
        heights = [h for fragility in self.fragility.values() for h in fragility.height.values]
        marks = [*heights, self.summary["static"]["allowable_height_m"]]
        grid = np.linspace(0.5 * min(heights), 1.1 * max(marks), 100)
        return grid, self.hazard.rate(grid)

    def demand_hazard(self, kind: str) -> tuple[Array, Array]:
        """Return base shears [N] and how often each is exceeded [1/year]."""
        capacities = self.fragility[kind].capacity.values
        shears = np.linspace(0.25 * min(capacities), 1.2 * max(capacities), 100)
        return shears, demand_hazard(self.demand[kind], self.hazard, shears)
