"""Choose the analyses: the crack depths, the range of wave heights and the points of each fit."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Literal

import numpy as np
from pydantic import ValidationError
from scipy.special import ndtr

from jacketrisk.config.life import Limit, StrengthCase
from jacketrisk.config.platform import Platform
from jacketrisk.errors import AnalysisError
from jacketrisk.fatigue.crack import equivalent_dent
from jacketrisk.methods.life.growth import Flaw, History
from jacketrisk.methods.life.sampled import CrackPlace, cracked, variables
from jacketrisk.methods.life.search import HeightSearch, weakest_heading
from jacketrisk.methods.life.strength import Run, Trial
from jacketrisk.physics import Array
from jacketrisk.probability.sampling import latin_hypercube
from jacketrisk.probability.surface import REACH, saturated_design
from jacketrisk.sea.stokes import highest_wave

# The heights span this many standard deviations of the strength each way.
DEVIATIONS, LEAST_SPREAD, MOST_SPREAD = 4.0, 0.15, 0.5
SAME_DEPTH = 0.01  # of the wall


@dataclass(frozen=True)
class Point:
    """An analysis to run: for the fit, held out of it, or of one year's own crack."""

    use: Literal["fit", "check", "year"]
    flaw: Flaw
    trial: Trial


@dataclass(frozen=True)
class Plan:
    """`variables` starts with the wave height, which `heights_m` spans. `flaws` get a surface each.

    `highest_m` is the highest wave that can be applied, and `searches` found the range. `beside`
    has the plans of the other limits, and `left_out` says why one of those has none.
    """

    place: CrackPlace
    variables: list[str]
    heading_deg: float
    tide_m: float
    heights_m: tuple[float, float]
    highest_m: float
    flaws: list[Flaw]
    searches: list[tuple[Flaw, Trial, Run]]
    points: list[Point]
    beside: dict[str, "Plan"] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)

    @property
    def all_points(self) -> list[Point]:
        """The points of every limit."""
        return [point for plan in (self, *self.beside.values()) for point in plan.points]

    def height(self, score: Array) -> Array:
        """Return the wave heights [m] at standardised ones."""
        low, high = self.heights_m
        return (low + high) / 2 + score * (high - low) / (2 * REACH)

    def scores(self, trials: list[Trial]) -> Array:
        """Return the trials in the standardised variables."""
        low, high = self.heights_m
        return np.array(
            [[REACH * (2 * t.height_m - low - high) / (high - low), *t.scores] for t in trials]
        ).reshape(-1, len(self.variables))


def surface_flaws(history: History, most: int) -> list[Flaw]:
    """Return each year's crack if there are few enough, and depths between them to make up the
    number. Otherwise return cracks that are evenly spread in area, as their effect is."""
    start = history.start

    def at(depth: float) -> Flaw:
        ratio = start.area_ratio * (depth / start.depth_m) ** 2
        return Flaw(depth, ratio, history.diameter_m * equivalent_dent(ratio))

    known = {f.depth_m: f for f in (start, *(year.bound for year in history.years))}
    depths = sorted(known)
    if depths[-1] - depths[0] < SAME_DEPTH * history.wall_m:
        return [known[depths[-1]]]
    if len(depths) > most:
        inner = np.sqrt(np.linspace(depths[0] ** 2, depths[-1] ** 2, most)[1:-1]).tolist()
        depths = [depths[0], *inner, depths[-1]]
    while len(depths) < most and (gaps := np.diff(depths)).max() > SAME_DEPTH * history.wall_m:
        widest = int(gaps.argmax())
        depths.insert(widest + 1, depths[widest] + float(gaps[widest]) / 2)
    return [known.get(depth) or at(depth) for depth in depths]


def make_plan(
    case: StrengthCase, history: History, run: Callable[[CrackPlace, Trial], Run]
) -> Plan:
    """Return the plan of the verdict's limit, with those of the limits that are reported too."""
    plan, beside, left_out = _plan(case, history, run, "main"), {}, {}
    for limit in dict.fromkeys(case.strength.also):
        try:
            beside[str(limit)] = _plan(case, history, run, limit)
        except AnalysisError as error:
            left_out[str(limit)] = str(error)
    return replace(plan, beside=beside, left_out=left_out)


def _plan(
    case: StrengthCase, history: History, run: Callable[[CrackPlace, Trial], Run], limit: Limit
) -> Plan:
    """Find the wave that takes the best estimate to a limit, and lay the fits round it."""
    settings, place = case.strength, CrackPlace(history.member, history.spot.joint, history.facing)
    covs = variables(case.platform, settings.variables)
    flaws = surface_flaws(history, settings.surfaces)
    _check_room(case, place, flaws[-1])
    sea, searches = case.environment.sea, list[tuple[Flaw, Trial, Run]]()

    def highest(tide: float) -> float:
        return highest_wave(sea.model_copy(update={"storm_tide_m": tide}))[0]

    def factor(flaw: Flaw, tide: float, heading: float, height: float) -> float:
        trial = Trial(height, tide, flaw.dent_m, [0.0] * len(covs), heading, limit)
        searches.append((flaw, trial, result := run(place, trial)))
        if not result.factor:
            raise AnalysisError(f"no wave was carried: {result.outcome}, {result.reason}")
        return result.factor

    if settings.heading_deg == "weakest":
        tried = (np.arange(settings.headings) * 360 / settings.headings).tolist()
        in_storm = partial(factor, flaws[-1], sea.storm_tide_m)
        heights = sea.design_height_m, highest(sea.storm_tide_m)
        heading, first_m = weakest_heading(in_storm, tried, *heights)
    else:
        heading, first_m = settings.heading_deg, sea.design_height_m

    def search(flaw: Flaw, tide: float, start_m: float) -> HeightSearch:
        return HeightSearch(partial(factor, flaw, tide, heading), start_m, highest(tide))

    tides = dict.fromkeys([sea.storm_tide_m, *settings.other_tides_m])
    by_tide = {tide: search(flaws[0], tide, first_m) for tide in tides}
    limits = {tide: each.height(1.0) for tide, each in by_tide.items()}
    # A tide whose waves break before the limit is no worse for having lower ones.
    tide = min(limits, key=lambda tide: (limits[tide] == highest(tide), limits[tide]))
    scatter = settings.variables
    cov = np.linalg.norm([scatter.yield_stress, scatter.thickness, 2 * scatter.diameter])
    spread = float(np.clip(DEVIATIONS * cov, LEAST_SPREAD, MOST_SPREAD))
    high = by_tide[tide].height(1 + spread)
    low = by_tide[tide].height(1 - spread)
    if len(flaws) > 1:
        low = search(flaws[-1], tide, low).height(1 - spread)
    if limit != "main" and low == highest(tide):
        raise AnalysisError(f"it is far from reached by the highest wave, of {low:.1f} m")
    if high == highest(tide):
        low = min(low, (1 - LEAST_SPREAD / 2) * high)
    if high <= low:
        raise AnalysisError("weight, current and wind alone take the platform past its limit")
    water = heading, tide, (low, high), highest(tide)
    plan = Plan(place, ["H", *covs], *water, flaws, searches, [])
    return replace(plan, points=_points(case, plan, history, limit))


def _check_room(case: StrengthCase, place: CrackPlace, flaw: Flaw) -> None:
    try:
        Platform.model_validate(cracked(case.platform, place, flaw.dent_m).model_dump())
    except ValidationError as error:
        cause = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise AnalysisError(f"the crack's dent does not fit '{place.member}': {cause}") from None


def _points(case: StrengthCase, plan: Plan, history: History, limit: Limit) -> list[Point]:
    settings, count, rng = case.strength, len(plan.variables), np.random.default_rng(case.seed)

    def scattered(size: int) -> Array:
        if size < 2:
            return rng.uniform(-REACH, REACH, (size, count))
        scores = latin_hypercube(size, count, rng)
        scores[:, 0] = REACH * (2 * ndtr(scores[:, 0]) - 1)
        return scores

    def point(use: Literal["fit", "check", "year"], flaw: Flaw, scores: Array) -> Point:
        wave = float(plan.height(scores[0])), plan.tide_m
        trial = Trial(*wave, flaw.dent_m, scores[1:].tolist(), plan.heading_deg, limit)
        return Point(use, flaw, trial)

    # The corners lie towards weaker steel and lower waves, which is along the limit. Every depth
    # gets the same points, so that surfaces differ by the crack alone.
    checks = scattered(settings.checks)
    fit = np.vstack([saturated_design(-np.ones(count)), scattered(settings.extra_analyses)])
    points = [point("fit", flaw, scores) for flaw in plan.flaws for scores in fit]
    points += [point("check", flaw, scores) for flaw in plan.flaws for scores in checks]
    others = dict.fromkeys(y.bound for y in history.years if y.bound not in plan.flaws)
    return points + [point("year", flaw, np.zeros(count)) for flaw in others]
