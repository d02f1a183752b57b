"""The load of a load case's own wave, current and wind."""

from dataclasses import dataclass, replace

import numpy as np

from jacketrisk.config.loads import Load, LoadCase
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import CurrentPoint, Period, Sea
from jacketrisk.config.storm import Crests, Wave, Wind
from jacketrisk.errors import AnalysisError
from jacketrisk.loading.applied import Applier
from jacketrisk.physics import UP, Array, direction
from jacketrisk.sea.loading import chunks
from jacketrisk.sea.morison import Flow
from jacketrisk.sea.stokes import URSELL_LIMIT, site_wave
from jacketrisk.sea.strips import Strips, blockage
from jacketrisk.sea.waves import StokesWave, linear_wavenumber
from jacketrisk.sea.wind import on_area, on_members, wind_speed

EVERY_FIVE_DEGREES = Crests(first=-180, step=5, count=72)
# A current alone is loaded as one under a wave too low to matter.
CALM = Wave(height_m=1e-6, period_s=10, theory="airy", crests=Crests(first=0, step=0, count=1))


@dataclass(frozen=True)
class Passing:
    """A case's wave and current at the crest position of greatest load.

    `shear_n` is theirs there. `moment_n_m` is their greatest about the mudline, at any position.
    """

    loads: Array
    wave: StokesWave
    heading: Array
    level_m: float
    crest_m: float
    shear_n: float
    moment_n_m: float

    def surface(self, points: Array) -> Array:
        """Return the water's elevation [m] at points (..., 3)."""
        phase = self.wave.wavenumber * (points @ self.heading - self.crest_m)
        return self.level_m + self.wave.surface(phase)


def case_sea(sea: Sea, case: LoadCase, strips: Strips) -> Sea:
    """Return the site's sea with a case's depth, wave and current in place of its own."""
    wave, current = case.wave or CALM, case.current
    depth = wave.depth_m or sea.storm_depth_m
    keys = {
        "storm_tide_m": depth - sea.depth_m,
        "design_height_m": wave.height_m,
        "period": Period(coefficient=wave.period_s, exponent=0),
        "kinematics_factor": wave.kinematics_factor,
        "theory": wave.theory,
        "current": [],
    }
    length = 2 * np.pi / linear_wavenumber(2 * np.pi / wave.period_s, depth)
    if wave.theory == "stokes" and wave.height_m * length**2 / depth**3 > URSELL_LIMIT:
        keys["theory"] = "stream"  # the same wave, where the Stokes series no longer gives it
    if current:
        heights, speeds = np.array(current.profile).T
        shares = np.unique(np.minimum(heights / depth, 1))
        points = zip(
            shares.tolist(), np.interp(shares * depth, heights, speeds).tolist(), strict=True
        )
        factor = current.blockage
        if current.blockage_at_m is not None:
            factor = blockage(strips, direction(current.heading_deg), current.blockage_at_m)
        keys |= {
            "current": [
                CurrentPoint.model_construct(above_seabed=a, speed_m_s=v) for a, v in points
            ],
            "blockage": factor,
            "stretching": current.stretching,
            "apparent_period": current.apparent_period,
        }
    return sea.model_copy(update=keys)


def passing(case: LoadCase, site: Sea, strips: Strips) -> Passing:
    """Step a case's wave through the platform, and keep the position that the case asks for."""
    sea, given = case_sea(site, case, strips), case.wave or CALM
    flowing = case.current.heading_deg if case.current else given.heading_deg
    heading_deg = given.heading_deg if case.wave else flowing
    heading, veer = direction(heading_deg), float(np.radians(flowing - heading_deg))
    wave = site_wave(sea, given.height_m, np.cos(veer))
    if given.height_m > 0.85 * sea.storm_depth_m:
        raise AnalysisError(f"a {given.height_m:g} m wave breaks in {sea.storm_depth_m:g} m")
    wet = strips.only(strips.wetted(sea.storm_tide_m + wave.crest) > 0)
    flow, crests = Flow(wet, sea, wave, heading, veer), given.crests or EVERY_FIVE_DEGREES
    speed = 2 * np.pi / (wave.wavenumber * wave.period)
    seconds = {"deg": wave.period / 360, "m": 1 / speed, "s": 1.0}[crests.unit]
    times: Array = (
        crests.first + crests.step * np.arange(crests.count, dtype=np.float64)
    ) * seconds
    # For each strip's force: its shear, its moment about the mudline, and its lift.
    turning = np.cross(np.cross(UP, heading), wet.centre + sea.depth_m * UP)
    measures = np.stack(np.broadcast_arrays(heading, turning, UP), axis=-1)
    shear, moment, lift = np.concatenate(
        [np.tensordot(flow.strip_forces(chunk), measures, 2) for chunk in chunks(times)]
    ).T
    sizes = {"shear": shear, "moment": moment, "up": lift}
    sizes |= {"back_shear": -shear, "back_moment": -moment, "down": -lift}
    best = int(np.argmax(sizes[given.greatest]))
    loads = flow.nodal_loads(times[best : best + 1])[0]
    found = Passing(loads, wave, heading, sea.storm_tide_m, 0.0, shear[best], moment.max())
    return replace(found, crest_m=float(times[best] * speed))


def wind_loads(
    wind: Wind, level_m: float, surface: Array, strips: Strips, platform: Platform, applier: Applier
) -> Array:
    """Return a wind's loads (nodes, 6), given still water [m] and the surface at each strip."""
    heading, on_areas = direction(wind.heading_deg), []
    for area in (area for name in wind.areas for area in platform.wind_areas[name]):
        if (height := area.centre_m[2] - level_m) > 0:
            speed = float(wind_speed(wind.speed_m_s, wind.profile, np.array(height)))
            force = tuple(on_area(area, speed, heading).tolist())
            on_areas.append(Load(joints=area.joints, at_m=area.centre_m, force_n=force))
    loads = applier.nodal(on_areas)
    if wind.on_members:
        speeds = wind_speed(wind.speed_m_s, wind.profile, strips.centre[:, 2] - level_m)
        forces = on_members(strips, speeds, heading, surface, platform.wind_shields_m)
        loads += strips.spread.loads(forces)
    return loads
