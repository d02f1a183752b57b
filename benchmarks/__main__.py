"""Run the named cases, or all, and write results/benchmark.json."""

import os
import sys
from collections.abc import Callable
from functools import partial
from typing import Any


def main(names: list[str]) -> None:
    """Run each case, keeping the rows of those that have finished."""
    # The workflow runs its jobs on one thread, which NumPy must be told before it is imported.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")
    from benchmarks import cluster, earthquake, engines, importing, scaling, sea_states, share, wave
    from jacketrisk.home import ROOT
    from jacketrisk.storage.store import save

    cases: dict[str, Callable[[], list[dict[str, Any]]]] = {}
    cases |= {"size": scaling.size, "share": share.share, "cores": scaling.cores, "wave": wave.wave}
    cases |= {"earthquake": earthquake.earthquake, "trimming": earthquake.trimming}
    cases |= {"planning": cluster.planning, "memory": cluster.memory}
    cases |= {"sea_states": sea_states.sea_states, "importing": importing.importing}
    cases |= {"cores_paper": lambda: scaling.cores("cores_paper", "paper.yaml")}
    cases |= {f"engine_{k}": partial(engines.collapse_heights, k) for k in ("static", "dynamic")}
    cases |= {"engine_earthquake": engines.earthquake, "engine_large": engines.large}
    cases |= {"engine_unresolved": engines.unresolved}
    cases |= {"engine_size": partial(scaling.size, "engine_size", "numba")}
    if unknown := set(names) - set(cases):
        sys.exit(f"unknown case {unknown.pop()}; choose from {', '.join(cases)}")
    rows = []
    for name in names or cases:
        print(f"running {name}", flush=True)
        for row in cases[name]():
            print(f"  {row}", flush=True)
            rows.append(row)
        save(ROOT / "results" / "benchmark.json", rows)


if __name__ == "__main__":
    main(sys.argv[1:])
