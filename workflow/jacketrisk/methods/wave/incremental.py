"""Static and dynamic incremental wave analysis (SIWA and DIWA) of one realization."""

from collections.abc import Callable
from typing import Any

import numpy as np

from jacketrisk.config.wave import TimeHistory
from jacketrisk.engine.dynamic import History, time_history
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.modal import sway_mode
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import Motion, Response
from jacketrisk.engine.screening import Screen
from jacketrisk.engine.static import Path, push
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.records import Climb, Incremental, Kind
from jacketrisk.methods.wave.search import Search
from jacketrisk.physics import Array

HEIGHT_STRIDE = 0.15
# One wave from rest: the shares of its load that may be visited, and the longest stride.
LOAD_SHARES = np.linspace(0.2, 1, 41).tolist()
LOAD_STRIDE = 0.35
APPLIED_GRID_M = 0.5
# In periods from the peak load: short steps start, the peak is surely past, the analysis ends.
FINE_FROM, PEAK_PAST, END = -0.2, 0.1, 0.5
COARSE_STEPS = 3
# This far past the displacement at static collapse, the dynamic curve cannot recover either.
STATIC_MARGIN = 1.25

# Returns the analysis of this name and type that an earlier try finished, or else runs it. The
# last argument says if a result is worth keeping.
Recall = Callable[[str, Any, Callable[[], Any], Callable[[Any], bool]], Any]


def _afresh(_name: str, _kind: Any, compute: Callable[[], Any], _keep: object) -> Any:
    return compute()


def _ended(response: Response) -> bool:
    """A crash may be the machine's fault, so it gets another try on a restart."""
    return response.outcome != "crashed"


def static_analysis(realization: Realization, recall: Recall = _afresh) -> Incremental:
    """Find the static collapse wave height.

    The guided search carries one analysis up through the heights, since each wave's load
    contains the last one's. Heights that it leaves open are then analysed from rest.
    """
    search, sea = _search(realization), realization.environment.sea
    path_taken = Climb()
    start, guess = sea.design_height_m, None
    if realization.case.analysis.search == "guided":
        first = search.steps(min(start, realization.limit_m) / 2)
        heights = [search.height(steps) for steps in range(first, search.limit + 1)]
        path = Path(realization.static_load, heights, HEIGHT_STRIDE)
        path_taken = recall(
            "path",
            Climb,
            lambda: _climb(realization.model, path),
            lambda found: _ended(found.levels[-1][1]),
        )
        search.results = {search.steps(height): found for height, found in path_taken.levels}
        if _ended(path_taken.levels[-1][1]):
            guess = search.height(max(search.results))
    search.run(
        lambda h: recall(str(h), Response, lambda: static_wave(realization, h), _ended),
        start,
        guess,
    )
    return _record("static", realization, search, path_taken, None)


def _climb(model: Model, path: Path) -> Climb:
    result = isolated(lambda: push(model, path, log_failures=True), model.solver.timeout_s)
    if isinstance(result, Crash):
        return Climb([(path.levels[0], Response("crashed", result.reason))])
    return Climb(result.levels, result.failures, result.utilisation)


def static_wave(realization: Realization, height_m: float) -> Response:
    """Load the platform from rest with one wave at its worst crest position."""
    model, loads = realization.model, realization.static_load(height_m)
    path = Path(lambda share: share * loads, LOAD_SHARES, LOAD_STRIDE)
    result = isolated(lambda: push(model, path), model.solver.timeout_s)
    return Response("crashed", result.reason) if isinstance(result, Crash) else result.levels[-1][1]


def dynamic_analysis(
    realization: Realization, static: Incremental | None, recall: Recall = _afresh
) -> Incremental:
    """Find the dynamic collapse wave height, starting near the static one if that is given."""
    search, model = _search(realization), realization.model
    start = min(realization.environment.sea.design_height_m, realization.limit_m)
    try:
        frequency = sway_mode(model)[0]
    except AnalysisError as error:
        # Without a period there is no damping to set. The static analysis says if it stands.
        search.results[search.steps(start)] = Response("crashed", str(error))
        return _record("dynamic", realization, search, Climb(), None)
    screen = Screen(model, static.utilisation if static else {})

    def shake(height_m: float) -> tuple[Response, frozenset[str]]:
        history = wave_history(realization, height_m, frequency)
        motion = screen.run(lambda screened: time_history(screened, history), Motion)
        return motion.response, screen.linear

    def analyse(height_m: float) -> Response:
        # The screen learns from each analysis, so a restart needs that as well as the result.
        response, linear = recall(
            str(height_m),
            tuple[Response, frozenset[str]],
            lambda: shake(height_m),
            lambda found: _ended(found[0]),
        )
        screen.linear &= linear
        return response

    guess = None
    if static and static.collapse.height_m > 0 and realization.case.analysis.search == "guided":
        start = search.height(search.steps(min(start, 0.7 * static.collapse.height_m)))
        first = search.results[search.steps(start)] = analyse(start)
        guess = static.collapse.height_m
        if first.outcome == "stable" and not static.collapse.censored:
            search.flat_beyond_m = STATIC_MARGIN * static.collapse.displacement_m
            heights, shears = np.array(static.applied).T
            amplification = first.shear_n / np.interp(start, heights, shears)
            guess = float(np.interp(static.collapse.shear_n / amplification, shears, heights))
    search.run(analyse, start, guess)
    return _record("dynamic", realization, search, Climb(), 1 / frequency, static)


def wave_history(realization: Realization, height_m: float, frequency_hz: float) -> History:
    """Return a regular wave that fades in, passes its crest and ends in the trough after it.

    Damping is proportional to mass: the set ratio at the sway frequency, plus each node's drag.
    """
    settings, model = realization.case.analysis.time_history, realization.model
    wave = realization.wave(height_m)
    period = wave.wave.period
    # A grid that keeps its place on the crest makes the response smooth in the wave height.
    step = period / settings.steps_per_period
    peak = round(wave.worst_time()[0] / step) * step
    phases = _phases(settings)
    faded = np.minimum((phases - phases[0]) / settings.ramp_periods, 1)
    loads = wave.nodal(peak + phases * period) * (np.sin(np.pi / 2 * faded) ** 2)[:, None, None]
    sway_mass = np.maximum(model.mass[:, :3] @ model.heading**2, 1e-9)  # a node may have none
    structural = 2 * settings.damping_ratio * 2 * np.pi * frequency_hz
    damping = structural + wave.flow.nodal_damping() / sway_mass
    return History(
        phases * period, loads, damping, PEAK_PAST * period if settings.shortcuts else np.inf
    )


def _phases(settings: TimeHistory) -> Array:
    """Return the ends of the time steps, in periods from the peak load."""
    count = settings.steps_per_period
    steps = np.arange(-round(settings.lead_periods * count), round(END * count) + 1)
    if settings.shortcuts:
        # Only the first period is coarse: a longer lead is asked for to build up resonance.
        coarse = (steps < FINE_FROM * count) & (steps < steps[0] + count)
        steps = steps[~coarse | ((steps - steps[0]) % COARSE_STEPS == 0)]
    return steps / count


def _search(realization: Realization) -> Search:
    return Search(realization.case.analysis, realization.limit_m, realization.limit_reason)


def _record(
    kind: Kind,
    realization: Realization,
    search: Search,
    path: Climb,
    period_s: float | None,
    known: Incremental | None = None,
) -> Incremental:
    collapse, analyses = search.collapse(), search.analyses()
    grid = np.arange(APPLIED_GRID_M, collapse.height_m, APPLIED_GRID_M).round(9).tolist()
    heights = sorted({*grid, *(height for height, _ in analyses)})
    loads = dict(known.applied) if known else {}
    applied = [(h, loads.get(h) or realization.wave(h).worst_time()[1]) for h in heights]
    return Incremental(kind, collapse, analyses, applied, path.failures, path.utilisation, period_s)
