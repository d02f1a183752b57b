"""The crack at one hot spot, year by year."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import ndtr

from jacketrisk.config.life import Crack, CrackCase, Fatigue
from jacketrisk.config.platform import Platform
from jacketrisk.errors import AnalysisError
from jacketrisk.fatigue.climate import Climate
from jacketrisk.fatigue.crack import Growth, crack_area, equivalent_dent, survival
from jacketrisk.fatigue.damage import spectral_moments, yearly_peak
from jacketrisk.fatigue.fracture import Fracture
from jacketrisk.fatigue.hot_spots import SIDES, crack_facing
from jacketrisk.fatigue.loading import equivalent_ranges, simulate_loading
from jacketrisk.methods.life.lives import HotSpot, joints_as_found, weld_response
from jacketrisk.methods.life.transfer import Stresses
from jacketrisk.structure.joints import End
from jacketrisk.structure.sections import SteelFactors, member_section

MOST_AREA_LOST = 0.5
KEPT_POINTS = 120  # of the curve of growth


@dataclass(frozen=True)
class Flaw:
    """A crack's depth, its area over the tube's, and the depth of its equivalent dent."""

    depth_m: float
    area_ratio: float
    dent_m: float


def flaw(crack: Crack, tube: End, depth_m: float) -> Flaw:
    """Return the crack of this depth, or of the wall's if that is less."""
    depth_m = min(depth_m, tube.thickness)
    ratio = crack_area(crack, depth_m) / (np.pi * tube.thickness * (tube.diameter - tube.thickness))
    if ratio > MOST_AREA_LOST:
        raise AnalysisError(
            f"a crack of {1e3 * depth_m:.1f} mm with an aspect_ratio of {crack.aspect_ratio:g} "
            f"takes {ratio:.0%} of the section, which is more than a dent can stand for"
        )
    return Flaw(depth_m, ratio, tube.diameter * equivalent_dent(ratio))


@dataclass(frozen=True)
class Block:
    """One row of the paper's Table 3: the ranges above the threshold in seas of one height."""

    hs_m: float
    range_mean_mpa: float
    range_variance_mpa2: float
    cycles: float


@dataclass(frozen=True)
class CrackYear:
    """The crack at the end of a year, by Taylor's expansion and by direct Monte Carlo.

    `bound` is the crack that the structural model takes. In the year in which the crack goes
    through, the depths are the wall's thickness.
    """

    year: int
    crack_start_m: float
    crack_mean_m: float
    crack_std_m: float
    survival: float
    direct_mean_m: float
    direct_std_m: float
    direct_survival: float
    bound: Flaw
    intensity_mpa_sqrt_m: float
    through_wall: bool
    blocks: list[Block]


@dataclass(frozen=True)
class FractureCheck:
    """The hot spot's stress in the design wave from the worst heading, and the least depth at which
    the crack then fails the assessment diagram, if any does."""

    stress_mpa: float
    heading_deg: float
    yield_mpa: float
    critical_depth_m: float | None

    def fails(self, flaw: Flaw) -> bool:
        """Return whether this crack has reached that depth."""
        return self.critical_depth_m is not None and flaw.depth_m >= self.critical_depth_m


@dataclass(frozen=True)
class History:
    """Where the crack is, and how it grows. `facing` points from the member's axis to it.

    `transfer_mpa_m` is the hot spot's stress per metre of wave amplitude, by heading. `curve` is
    pairs of a time [years] and the depth [m] then, if every year is the mean one.
    """

    spot: HotSpot
    member: str
    facing: tuple[float, float, float]
    diameter_m: float
    wall_m: float
    start: Flaw
    years_to_wall: float | None
    yearly_peak_mpa: float
    frequencies_hz: list[float]
    transfer_mpa_m: dict[float, list[float]]
    years: list[CrackYear]
    curve: list[tuple[float, float]] = field(default_factory=list)
    fracture: FractureCheck | None = None


def crack_history(
    platform: Platform,
    stresses: list[Stresses],
    climate: Climate,
    fatigue: Fatigue,
    spot: HotSpot,
    case: CrackCase,
    storm: list[Stresses] | None = None,
) -> History:
    """Grow the crack until it goes through the wall, or for as many years as it is followed.

    storm: the stresses in the design wave, if fracture is to be checked.
    """
    joint = joints_as_found(platform, fatigue)[spot.joint]
    brace = next(brace for brace in joint.braces if brace.end.member == spot.brace)
    member = case.crack.member or (brace.chord.member if spot.side == "chord" else spot.brace)
    tube = next(end for end in (*joint.chords, brace.end) if end.member == member)
    at_weld = weld_response(platform, joint, brace, stresses, fatigue)
    response = at_weld[SIDES.index(spot.side), spot.point]
    frequencies, headings = np.array(stresses[0].frequencies_hz), [s.heading_deg for s in stresses]
    moments = spectral_moments(response**2, frequencies, headings, climate.states)
    deviation, crossing = np.array(list(moments)).T
    peak = yearly_peak(deviation, crossing, np.array([state.share for state in climate.states]))

    crack, rng = case.crack, np.random.default_rng(case.seed)
    squared, worst = dict(zip(headings, response**2, strict=True)), max(deviation.max(), 1e-6)
    loading = simulate_loading(
        squared, frequencies, climate, worst, crack.paris_m, crack.records, rng
    )
    growth = Growth(crack, tube.thickness, loading)
    check = None
    if storm:
        at_weld = weld_response(platform, joint, brace, storm, fatigue)
        by_heading = at_weld[SIDES.index(spot.side), spot.point, :, 0].round(1)
        stress, heading = float(by_heading.max()), storm[int(by_heading.argmax())].heading_deg
        steel = member_section(platform, member, SteelFactors()).tubes[0].yield_stress / 1e6
        critical = Fracture(crack, tube.thickness, steel, stress).critical_depth()
        check = FractureCheck(stress, heading, steel, critical)
    times, depths = growth.curve()
    kept = np.unique(np.linspace(0, len(times) - 1, KEPT_POINTS).round().astype(int))
    return History(
        spot,
        member,
        tuple(crack_facing(joint, brace, spot.side, spot.point).tolist()),
        tube.diameter,
        tube.thickness,
        flaw(crack, tube, crack.depth_m),
        growth.years_to_wall(),
        peak,
        frequencies.tolist(),
        dict(zip(headings, response.tolist(), strict=True)),
        crack_years(growth, tube, peak, rng),
        list(zip(times[kept].tolist(), depths[kept].tolist(), strict=True)),
        check,
    )


def crack_years(
    growth: Growth, tube: End, peak_mpa: float, rng: np.random.Generator
) -> list[CrackYear]:
    """Return each year's crack in this tube, whose stress peaks once a year as given."""
    crack, wall, years = growth.crack, growth.wall_m, list[CrackYear]()
    series = growth.taylor(crack.depth_m), growth.direct(crack.depth_m, crack.trials, rng)
    for year, (mean, deviation), depths in zip(range(1, crack.years + 1), *series, strict=False):
        start = years[-1].crack_mean_m if years else crack.depth_m
        through, within = mean >= wall, np.minimum(depths, wall)
        # A Gaussian has too thin a tail once the scatter is wide, so the direct bound can govern.
        direct_bound = float(np.quantile(depths, ndtr(crack.deviations)))
        bound = flaw(crack, tube, max(mean + crack.deviations * deviation, direct_bound))
        at_start, at_bound = growth.intensity(np.array([start, bound.depth_m])).tolist()
        blocks = equivalent_ranges(
            growth.loading, crack.threshold_mpa_sqrt_m / at_start, crack.paris_m
        )
        years.append(
            CrackYear(
                year=year,
                crack_start_m=start,
                crack_mean_m=min(mean, wall),
                crack_std_m=0.0 if through else deviation,
                survival=survival(mean, deviation, wall),
                direct_mean_m=float(within.mean()),
                direct_std_m=float(within.std()),
                direct_survival=float((depths < wall).mean()),
                bound=bound,
                intensity_mpa_sqrt_m=peak_mpa * at_bound,
                through_wall=through,
                blocks=[Block(height, *block) for height, block in blocks.items()],
            )
        )
        if through:
            break
    return years
