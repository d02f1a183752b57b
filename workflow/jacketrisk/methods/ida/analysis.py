"""One platform, one direction and one record, at any intensity."""

from dataclasses import replace

import numpy as np

from jacketrisk.config.ida import IdaCase
from jacketrisk.engine.earthquake import GroundMotion, shake
from jacketrisk.engine.modal import sway_mode
from jacketrisk.engine.model import Model, assemble_for_earthquake
from jacketrisk.engine.results import Shaken
from jacketrisk.engine.screening import Screen
from jacketrisk.ground.column import density, shear_wave_speed, soil_column
from jacketrisk.ground.records import Record
from jacketrisk.ground.site_motion import SiteMotion
from jacketrisk.ground.site_response import FreeField, rigid_ground
from jacketrisk.methods.ida.records import Run
from jacketrisk.physics import GRAVITY, HEADINGS, Array

# A pile head follows the soil this many diameters down, where its springs do most of their work.
REFERENCE_DIAMETERS = 3.0


def ida_model(case: IdaCase, direction: str) -> Model:
    """Return the model, set up for shaking along x or y."""
    return assemble_for_earthquake(
        case.platform, case.environment, case.solver, HEADINGS[direction], case.shaking.added_mass
    )


def sway_periods(case: IdaCase) -> dict[str, float]:
    """Return T1 [s] of each direction: that of the mode which moves most mass along it."""
    return {direction: 1 / sway_mode(ida_model(case, direction))[0] for direction in HEADINGS}


class Shaker:
    """Runs a record on a platform that sways at `period_s`.

    The intensity is the Sa that the hazard is for: of the whole record, or of the mudline.
    """

    def __init__(self, case: IdaCase, direction: str, record: Record, period_s: float) -> None:
        self.case, self.record, self.period_s = case, record, period_s
        self.model = replace(ida_model(case, direction), far_field=case.shaking.dashpots)
        self.sa_period_s = case.intensity.period_s(period_s)
        self.unscaled_sa_g = float(record.spectrum(self.sa_period_s)[0])
        self._at_1_g = record.shaking(period_s, case.shaking.arias_kept) / self.unscaled_sa_g
        soil, self._site = case.environment.soil, None
        if case.shaking.excitation == "site_response":
            assert soil is not None
            column = soil_column(soil, case.shaking.soil_frequency_hz)
            surface_s = self.sa_period_s if case.intensity.at == "surface" else None
            self._site = SiteMotion(column, self._at_1_g, record.dt_s, surface_s)

    def highest_g(self, wanted_g: float) -> float:
        """Return this intensity, or the highest at which the soil is within its range."""
        most = self.case.shaking.most_soil_strain
        return self._site.highest_g(wanted_g, most) if self._site else wanted_g

    def _input_g(self, sa_g: float) -> float:
        most = self.case.shaking.most_soil_strain
        return self._site.outcrop_g(sa_g, most) if self._site else sa_g

    def free_field(self, sa_g: float) -> FreeField:
        """Return the ground's motion. Soil is nonlinear, so each intensity needs its own."""
        if self._site is None:
            return rigid_ground(sa_g * self._at_1_g, self.record.dt_s)
        return self._site.response(self._input_g(sa_g))

    def ground_motion(self, field: FreeField) -> GroundMotion:
        """Return the motion of the far end of every spring."""
        model, shaking = self.model, self.case.shaking
        dt = self.period_s / shaking.steps_per_period
        times = np.arange(0, field.dt * (len(field.displacement) - 1), dt)
        depths = [0.0] * len(model.supports) + [s.depth for p in model.piles for s in p.springs]
        reference = REFERENCE_DIAMETERS * max((pile.diameter for pile in model.piles), default=0)
        return GroundMotion(
            dt=dt,
            reference=field.at(times, np.array([reference]))[:, 0],
            supports=field.at(times, np.array(depths)) if self._site and model.piles else None,
            dashpots=self._dashpots() if shaking.dashpots and model.piles else None,
            frequency=2 * np.pi / self.period_s,
            damping_ratio=shaking.damping_ratio,
            runaway_drift=shaking.runaway_drift,
        )

    def _dashpots(self) -> Array:
        """Return 4 D density vs, times each spring's length of pile (Berger et al. 1977)."""
        return np.array(
            [
                sum(
                    4 * area * density(point) * shear_wave_speed(point)
                    for point, area in spring.slices
                )
                for pile in self.model.piles
                for spring in pile.springs
            ]
        )

    def run(self, sa_g: float, earlier: list[Run]) -> Run:
        """Analyse one intensity. Earlier runs suggest which members will stay linear."""
        field = self.free_field(sa_g)
        motion = self.ground_motion(field)
        screen = Screen(self.model, self._expected(sa_g, earlier), trust_collapse=False)
        result = screen.run(lambda model: shake(model, motion), Shaken)
        if result.response.outcome == "unconverged":
            # A loosely converged step can leave a hinge in a state that no later step gets out of.
            tight = self.model.solver.model_copy(
                update={"tolerance_m": self.model.solver.tolerance_m / 10}
            )
            result = screen.run(lambda model: shake(replace(model, solver=tight), motion), Shaken)
        strain, acceleration = [], []
        if self._site:
            middles = (field.depths[1:] + field.depths[:-1]) / 2
            strain = list(zip(middles.tolist(), field.peak_strain.tolist(), strict=True))
            peaks = np.abs(field.acceleration).max(axis=0) / GRAVITY
            acceleration = list(zip(field.depths.tolist(), peaks.tolist(), strict=True))
        elastic = {element.part for element in self.model.mesh.elements if element.elastic}
        elastic -= {element.part for element in self.model.mesh.elements if not element.elastic}
        return Run(
            sa_g,
            self._input_g(sa_g) / self.unscaled_sa_g,
            result.response.outcome,
            result.response.reason,
            result.drifts,
            strain,
            acceleration,
            {
                part: round(share, 3)
                for part, share in result.utilisation.items()
                if part not in elastic
            },
            result.pile_rotation,
            result.tilt,
        )

    def _expected(self, sa_g: float, earlier: list[Run]) -> dict[str, float]:
        """Guess each part's utilisation. A wrong guess costs a rerun, not accuracy."""
        known = sorted((run for run in earlier if run.utilisation), key=lambda run: run.sa_g)
        if not known:
            return dict.fromkeys(self.model.mesh.parts, 0.0)
        if above := [run for run in known if run.sa_g > sa_g]:
            return above[0].utilisation
        # Once soil and steel yield, forces grow far slower than the intensity.
        elastic = max(known[-1].utilisation.values()) < 1
        growth = (sa_g / known[-1].sa_g) ** (0.6 if elastic else 0.15)
        return {part: share * growth for part, share in known[-1].utilisation.items()}
