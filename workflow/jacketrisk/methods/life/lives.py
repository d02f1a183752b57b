"""The fatigue life of every hot spot of every tubular joint."""

from dataclasses import dataclass, replace

import numpy as np

from jacketrisk.config.damage import THINNEST_WALL
from jacketrisk.config.life import Crack, Fatigue
from jacketrisk.config.platform import Platform
from jacketrisk.fatigue.climate import Climate
from jacketrisk.fatigue.damage import damage_rate, sn_curve, spectral_moments, thickness_factor
from jacketrisk.fatigue.hot_spots import POINTS, SIDES, hot_spot_stresses, shape_of
from jacketrisk.methods.life.transfer import Stresses, nominal
from jacketrisk.physics import Array
from jacketrisk.structure.joints import Brace, End, Joint, tubular_joints


@dataclass(frozen=True)
class HotSpot:
    """The worst of the points round one weld, on the chord's or the brace's side of it.

    `fitted` says whether the joint's ratios are within the range of the SCF equations.
    """

    joint: str
    brace: str
    side: str
    point: int
    damage_per_year: float
    crown_damage: float
    saddle_damage: float
    fitted: bool

    @property
    def place(self) -> str:
        """Crown, saddle or between."""
        return POINTS[self.point]


def life_years(damage_per_year: float) -> float | None:
    """Return when Miner's sum reaches one, or None if it never does."""
    return 1 / damage_per_year if damage_per_year > 1e-300 else None


def joints_as_found(platform: Platform, settings: Fatigue) -> dict[str, Joint]:
    """Return the tubular joints with their cans, and less the wall that has corroded."""

    def sized(end: End, wall: float | None = None) -> End:
        loss = platform.damage[end.member].wall_loss_m if end.member in platform.damage else 0.0
        wall = max((wall or end.thickness) - loss, THINNEST_WALL * end.thickness)
        return replace(end, diameter=end.diameter - 2 * loss, thickness=wall)

    found = {}
    for name, joint in tubular_joints(platform).items():
        can = settings.can_thickness_m.get(name)
        braces = (replace(b, end=sized(b.end), chord=sized(b.chord, can)) for b in joint.braces)
        found[name] = Joint(name, tuple(sized(chord, can) for chord in joint.chords), tuple(braces))
    return found


def weld_response(
    platform: Platform, joint: Joint, brace: Brace, stresses: list[Stresses], settings: Fatigue
) -> Array:
    """Return MPa per metre of wave round a weld, (sides, points, headings, frequencies)."""
    grouted = settings.grout_credit and bool(platform.sections[brace.chord.section].grouted_pile)
    at_joint = nominal(stresses, joint.name)
    return np.abs(hot_spot_stresses(joint, brace, at_joint, settings.least_scf, grouted))


def hot_spots(
    platform: Platform, stresses: list[Stresses], climate: Climate, settings: Fatigue
) -> list[HotSpot]:
    """Return both sides of every brace's weld, shortest life first."""
    frequencies = np.array(stresses[0].frequencies_hz)
    welds = [(j, brace) for j in joints_as_found(platform, settings).values() for brace in j.braces]
    squared = np.array([weld_response(platform, *w, stresses, settings) for w in welds]) ** 2
    curve, headings = sn_curve(settings.curve, settings.exposure), [s.heading_deg for s in stresses]
    if settings.thickness_correction:
        walls = np.array([(brace.chord.thickness, brace.end.thickness) for _, brace in welds])
        squared *= thickness_factor(curve, walls)[:, :, None, None, None] ** 2
    moments = spectral_moments(squared, frequencies, headings, climate.states)
    damage = sum(
        state.share * damage_rate(*each, curve, settings.endurance_limit)
        for state, each in zip(climate.states, moments, strict=True)
    )
    found = []
    for (joint, brace), sides in zip(welds, np.asarray(damage), strict=True):
        shape = shape_of(joint, brace)
        fitted = bool(np.allclose(shape, shape.within_range()))
        for side, points in zip(SIDES, sides, strict=True):
            worst = (float(p.max()) for p in (points, points[0::4], points[2::4]))
            where = joint.name, brace.end.member, side, int(points.argmax())
            found.append(HotSpot(*where, next(worst), next(worst), next(worst), fitted))
    # Mirror images differ only by round-off, which must not pick between them.
    return sorted(found, key=lambda spot: -float(f"{spot.damage_per_year:.4g}"))


def joint_ranking(spots: list[HotSpot]) -> list[HotSpot]:
    """Return each joint's worst hot spot, shortest life first."""
    worst: dict[str, HotSpot] = {}
    for spot in spots:
        worst.setdefault(spot.joint, spot)
    return list(worst.values())


def cracked_spot(platform: Platform, spots: list[HotSpot], crack: Crack) -> HotSpot:
    """Return the worst hot spot that fits all that is known of the crack's place."""
    chords = [c.member for c in tubular_joints(platform)[crack.joint].chords] if crack.joint else []
    return next(
        spot
        for spot in spots
        if crack.joint in (None, spot.joint)
        and crack.brace in (None, spot.brace)
        and crack.member in (None, *(chords if spot.side == "chord" else [spot.brace]))
    )
