"""How much of an analysis job's time is spent inside OpenSees."""

import json
import mmap
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.opensees import ops
from jacketrisk.methods.wave.incremental import dynamic_analysis, static_analysis
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.records import Incremental
from jacketrisk.storage.store import load, save

GROUPS = ("analyze", "reactions", "eigen", "other")


def share() -> list[dict[str, Any]]:
    """Time a static and a dynamic job, each from the start of a new interpreter."""
    # A real job reads its stored model, and does not import what reads a config.
    from benchmarks.common import row, shipped_wave_case
    from jacketrisk.home import ROOT

    rows = []
    stored = ROOT / "results" / ".benchmark_static.json"
    save(model := stored.with_name(".benchmark_model.json"), shipped_wave_case())
    for kind in ("static", "dynamic"):
        start = time.perf_counter()
        command = [sys.executable, "-m", "benchmarks.share", kind, str(model), str(stored)]
        inside = json.loads(
            subprocess.run(command, capture_output=True, check=True, cwd=ROOT).stdout
        )
        whole, total = time.perf_counter() - start, sum(inside.values())
        rows.append(
            row(f"opensees_share_{kind}", whole, total, 0.0, share=total / whole, inside_s=inside)
        )
    stored.unlink()
    model.unlink()
    return rows


def _job(kind: str, model: str, stored: str) -> None:
    # Analyses run in forked children, so the totals live in shared memory.
    totals = memoryview(mmap.mmap(-1, 8 * len(GROUPS))).cast("d")

    clock = time.perf_counter

    def timed(function: Callable[..., Any], slot: int) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            totals[slot] -= clock()
            result = function(*arguments)
            totals[slot] += clock()
            return result

        return call

    for name, function in list(vars(ops).items()):
        if type(function).__name__ == "builtin_function_or_method":
            setattr(ops, name, timed(function, GROUPS.index(name if name in GROUPS else "other")))
    realization = Realization(load(model, WaveCase))
    if kind == "static":
        save(stored, static_analysis(realization))
    else:
        dynamic_analysis(realization, load(stored, Incremental))
    print(json.dumps(dict(zip(GROUPS, np.array(totals).tolist(), strict=True))))


if __name__ == "__main__":
    _job(*sys.argv[1:])
