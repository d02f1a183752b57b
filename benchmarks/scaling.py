"""How time and memory grow with the platform, and speed with the number of cores."""

import json
import resource
import subprocess
import tempfile
import time
from functools import partial
from pathlib import Path

from benchmarks.common import Row, row, shipped_wave_case
from jacketrisk.config.platform import Platform
from jacketrisk.engine.engines import engine_named
from jacketrisk.engine.isolate import required
from jacketrisk.engine.static import Statics
from jacketrisk.formats.platforms import read_platform
from jacketrisk.home import ROOT
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.running.launch import command
from jacketrisk.structure.generator import explicit

LARGE_LEGS = (9, 5)
STEPS = 10


def cores(name: str = "cores", config: str = "config.yaml") -> list[Row]:
    """Run a shipped config's wave study from nothing on one core, then on two."""
    seconds, rates = [], []
    for count in ("1", "2"):
        with tempfile.TemporaryDirectory() as folder:
            extra = ["--cores", count, "--directory", folder]
            words = command(ROOT / "config" / config, ["wave"], extra)
            start = time.perf_counter()
            subprocess.run(words, capture_output=True, check=True)
            seconds.append(time.perf_counter() - start)
            summary = json.loads(Path(folder, "results/wave/summary.json").read_text())
            rates.append(summary["dynamic"]["cwh"]["rates"]["exact_lognormal"])
    return [row(name, seconds[0], seconds[1], abs(rates[1] / rates[0] - 1))]


def size(name: str = "size", engine: str = "opensees") -> list[Row]:
    """Step the stand-in, and the same frames on a grid of legs with ten times the members.

    Growing in plan is the hard case for a sparse solver.
    """
    written = read_platform(ROOT / "resources" / "platforms" / "spd2.yaml").written
    data = written.model_dump()
    scale = [
        (large - 1) / (small - 1)
        for large, small in zip(LARGE_LEGS, data["jacket"]["legs"], strict=True)
    ]
    data["jacket"]["legs"] = LARGE_LEGS
    data["jacket"]["top_size_m"] = [
        s * f for s, f in zip(data["jacket"]["top_size_m"], scale, strict=True)
    ]
    platforms = [explicit(Platform.model_validate(data)), explicit(written)]
    engine_named(engine)
    found = [required("a step", partial(_step_cost, each, engine), 3600) for each in platforms]
    (large_s, large_mb), (small_s, small_mb) = found
    members = [len(platform.members) for platform in platforms]
    return [row(name, large_s, small_s, 0.0, members=members, added_memory_mb=[large_mb, small_mb])]


def _step_cost(platform: Platform, engine: str) -> tuple[float, float]:
    """Return the time of one iteration [s], and the memory that model and analysis add [MB]."""
    case = shipped_wave_case(engine).model_copy(update={"platform": platform})
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    realization = Realization(case)
    loads = realization.static_load(case.environment.sea.design_height_m)
    statics = Statics(realization.model)
    statics.stand()
    start, iterations = time.process_time(), 0
    for step in range(1, STEPS + 1):
        statics.frame.load(realization.model.gravity + loads * step / STEPS)
        if statics.try_newton() is None:
            raise RuntimeError("a load step did not converge")
        iterations += statics.frame.iterations
    added = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before
    return (time.process_time() - start) / iterations, added / 1024
