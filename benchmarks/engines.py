"""The compiled engine against OpenSees with its tuned settings."""

import os
import resource
import tempfile
import time
from collections import Counter
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import Row, cpu_timed, row
from benchmarks.earthquake import LOWER_G, SA_G, setting, stable
from benchmarks.sacs_project import LARGE, write_project
from jacketrisk.assets.asset import read_asset
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.engines import engine_named
from jacketrisk.engine.isolate import required
from jacketrisk.engine.model import Model
from jacketrisk.engine.static import Path as LoadPath
from jacketrisk.engine.static import Statics, push
from jacketrisk.home import ROOT
from jacketrisk.methods.deciding import with_solver
from jacketrisk.methods.ida.analysis import Shaker
from jacketrisk.methods.wave.incremental import dynamic_analysis, static_analysis
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.records import Incremental
from jacketrisk.methods.wave.reserve import LOAD_FACTORS, STRIDE
from jacketrisk.methods.wave.sample import draw
from jacketrisk.methods.wave.summary import first_failure
from jacketrisk.physics import Array
from jacketrisk.studies.project import load_studies

ENGINES = ("opensees", "numba")
# What fails first -> a realization of the paper's sample, and the waves' heading.
PLATFORMS = {"soil": (0, 270.0), "pile": (16, 270.0), "brace": (18, 270.0)}
SECONDS_VARIABLE, OPENSEES_S = "JACKETRISK_BENCH_SECONDS", 600.0
LARGE_STEP = 0.1  # of the storm's load, as in the project's own load sequence
LONG_S = 4 * 3600.0


@cache
def _paper() -> tuple[WaveCase, Sampling]:
    inputs = load_studies(ROOT / "config" / "paper.yaml", ROOT, "wave")["wave"].inputs
    sampling = Sampling.model_validate_json(inputs["sampling"])
    return WaveCase.model_validate_json(inputs["model"]), sampling


@cache
def _analysed(engine: str, kind: str, index: int, heading_deg: float) -> tuple[Incremental, float]:
    """Return a search for collapse, and its time [s] with the building of its model and waves."""
    engine_named(engine)
    case, sampling = _paper()
    analysis = case.analysis.model_copy(update={"heading_deg": heading_deg})
    case = with_solver(case.model_copy(update={"analysis": analysis}), {"engine": engine})
    build = partial(Realization, case, draw(sampling).realization(index))
    if kind == "static":
        return cpu_timed(lambda: static_analysis(build()))
    static, _ = _analysed(engine, "static", index, heading_deg)
    return cpu_timed(lambda: dynamic_analysis(build(), static))


def collapse_heights(kind: str) -> list[Row]:
    """Find the static or the dynamic collapse wave height of three sampled platforms."""
    rows = []
    for role, place in PLATFORMS.items():
        runs, seconds = zip(*(_analysed(engine, kind, *place) for engine in ENGINES), strict=True)
        firsts = [first_failure(_analysed(engine, "static", *place)[0]) for engine in ENGINES]
        if any(run.collapse.upper_m > run.collapse.height_m for run in runs):
            raise RuntimeError(f"a {kind} collapse height is open")
        heights = [run.collapse.height_m for run in runs]
        error = abs(heights[1] / heights[0] - 1)
        more = {"heights_m": heights, "first_failures": firsts}
        rows.append(row(f"engine_{kind}_{role}", seconds[0], seconds[1], error, **more))
    baseline_s, tuned_s = (sum(each[key] for each in rows) for key in ("baseline_s", "tuned_s"))
    return [row(f"engine_{kind}", baseline_s, tuned_s, max(r["error"] for r in rows)), *rows]


def unresolved() -> list[Row]:
    """Run the paper's whole sample on the compiled engine, and count how its analyses end."""
    case, sampling = _paper()
    found = [
        _analysed("numba", kind, index, case.analysis.heading_deg)
        for index in sampling.blocks[0]
        for kind in ("static", "dynamic")
    ]
    outcomes = Counter(result.outcome for run, _ in found for _, result in run.analyses)
    share = (outcomes["unconverged"] + outcomes["crashed"]) / outcomes.total()
    seconds = sum(spent for _, spent in found)
    return [row("engine_unresolved", seconds, seconds, share, outcomes=dict(outcomes))]


def earthquake() -> list[Row]:
    """Run the first shipped record along x. OpenSees knows the hunt's last run, as in a study."""
    case, period, (record, *_) = setting()
    shakers = [Shaker(with_solver(case, {"engine": e}), "x", record, period) for e in ENGINES]
    previous = [shakers[1].run(LOWER_G, [])]
    (slow, slow_s), (fast, fast_s) = (cpu_timed(partial(s.run, SA_G, previous)) for s in shakers)
    drifts = [stable(slow).drift, stable(fast).drift]
    return [row("engine_earthquake", slow_s, fast_s, abs(drifts[1] / drifts[0] - 1), drifts=drifts)]


def large() -> list[Row]:
    """Step the generated project's storm on both engines, then push it to collapse."""
    engine_named("numba")
    with tempfile.TemporaryDirectory() as name:
        write_project(folder := Path(name), LARGE)
        asset, read_s = cpu_timed(
            lambda: read_asset(folder / "platform.yaml", folder / "site.yaml")
        )
    model, build_s = cpu_timed(lambda: Realization(WaveCase(**asset.structure)).model)
    assert model.loader
    loads = model.loader.whole({"S000": 1.0})
    fast = replace(model, solver=model.solver.model_copy(update={"engine": "numba"}))
    budget_s = float(os.environ.get(SECONDS_VARIABLE, OPENSEES_S))
    theirs, slow_s = required("OpenSees", partial(_steps, model, loads, budget_s, 100), LONG_S)
    ours, fast_s = required("numba", partial(_steps, fast, loads, LONG_S, len(theirs)), LONG_S)
    if not len(ours) == len(theirs) > 0:
        raise RuntimeError(f"OpenSees took {len(theirs)} steps, and numba {len(ours)}")
    error = float(np.abs(np.divide(ours, theirs) - 1).max())
    more = {"members": len(asset.file.platform.members), "load_factor": LARGE_STEP * len(ours)}
    more |= {"read_s": read_s, "build_s": build_s}
    collapse = required("the push", partial(_collapse, fast, loads), LONG_S)
    return [row("engine_large", slow_s, fast_s, error, steps=len(ours), **more, collapse=collapse)]


def _steps(model: Model, loads: Array, budget_s: float, most: int) -> tuple[list[float], float]:
    """Return the sway [m] at each step until time runs out or Newton's method fails, and the
    time [s] up to the last of them."""
    start, sways = time.process_time(), list[float]()
    statics = Statics(model)
    statics.stand()
    spent = time.process_time() - start
    while len(sways) < most and spent < budget_s:
        statics.frame.load(model.gravity + LARGE_STEP * (len(sways) + 1) * loads)
        response = statics.try_newton()
        if response is None or response.outcome != "stable":
            break
        sways.append(response.displacement_m)
        spent = time.process_time() - start
    return sways, spent


def _collapse(model: Model, loads: Array) -> dict[str, Any]:
    """Push as a reserve study does, with its failures and end forces."""
    path = LoadPath(lambda factor: factor * loads, LOAD_FACTORS, STRIDE)
    result, seconds = cpu_timed(lambda: push(model, path, log_failures=True, end_forces=True))
    factor, end = result.levels[-1]
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    ending = {"outcome": end.outcome, "reason": end.reason, "load_factor": factor}
    return ending | {"steps": len(result.curve), "seconds": seconds, "peak_mb": peak_mb}
