"""One sampled platform at its site, and the waves that can be run on it."""

from dataclasses import fields
from functools import cached_property

import numpy as np

from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.model import assemble
from jacketrisk.loading.site_waves import SiteWaves
from jacketrisk.methods.wave.scaling import scaled_environment, scaled_platform
from jacketrisk.physics import Array
from jacketrisk.sea.loading import WaveLoad
from jacketrisk.sea.stokes import highest_wave
from jacketrisk.structure.sections import SteelFactors


class Realization:
    """A case with factors on its uncertain variables. A variable left out is at best estimate."""

    def __init__(self, case: WaveCase, factors: dict[str, float] | None = None) -> None:
        factors = factors or {}
        self.case = case
        self.environment = scaled_environment(case.environment, factors)
        steel = SteelFactors(**{f.name: factors.get(f.name, 1.0) for f in fields(SteelFactors)})
        platform = scaled_platform(case.platform, factors)
        self.model = assemble(
            platform, self.environment, case.solver, case.analysis.heading_deg, steel
        )
        self.limit_m, self.limit_reason = highest_wave(self.environment.sea)
        if case.analysis.max_height_m and case.analysis.max_height_m < self.limit_m:
            self.limit_m, self.limit_reason = case.analysis.max_height_m, "it is max_height_m"

    @cached_property
    def _waves(self) -> SiteWaves:
        assert self.model.loader
        return SiteWaves(self.model.loader, self.case.analysis.heading_deg)

    def wave(self, height_m: float) -> WaveLoad:
        """Return the load of the site's wave of this height."""
        return self._waves.of_height(height_m)

    def static_load(self, height_m: float) -> Array:
        """Return the nodal loads (nodes, 6) at the crest position of greatest base shear."""
        wave = self.wave(height_m)
        return np.asarray(wave.nodal(np.array([wave.worst_time()[0]]))[0])
