"""What the benchmark cases share."""

import os
from collections.abc import Callable
from typing import Any, TypeVar

from jacketrisk.config.wave import WaveCase
from jacketrisk.home import ROOT
from jacketrisk.methods.deciding import with_solver
from jacketrisk.studies.project import load_studies

Result = TypeVar("Result")
Row = dict[str, Any]

# What a careful OpenSeesPy user would write. All else is as shipped.
TEXTBOOK_SOLVER = {
    "elements": 4,
    "refine_slender": False,
    "fibres": 16,
    "corotational": "all",
    "screen_members": False,
    "algorithm": "newton",
    "system": "umfpack",
    "tolerance_m": 1e-6,
}


def shipped_wave_case(engine: str = "opensees") -> WaveCase:
    """Return the model of the shipped wave study, on an engine."""
    study = load_studies(ROOT / "config" / "config.yaml", ROOT, "wave")["wave"]
    return with_solver(WaveCase.model_validate_json(study.inputs["model"]), {"engine": engine})


def cpu_timed(work: Callable[[], Result]) -> tuple[Result, float]:
    """Return the result, and the processor time [s] of this process and its children."""
    before = sum(os.times()[:4])
    result = work()
    return result, sum(os.times()[:4]) - before


def row(case: str, baseline_s: float, tuned_s: float, error: float, **more: Any) -> Row:
    """Return one entry of benchmark.json."""
    times = {"baseline_s": baseline_s, "tuned_s": tuned_s}
    return {"case": case, **times, "error": error, "ratio": baseline_s / tuned_s, **more}
