"""One strongly nonlinear record: the textbook settings against the shipped ones."""

from functools import partial

from benchmarks.common import TEXTBOOK_SOLVER, Row, cpu_timed, row
from jacketrisk.config.ida import IdaCase
from jacketrisk.formats.fema_p695 import far_field_records
from jacketrisk.ground.records import Record
from jacketrisk.home import ROOT
from jacketrisk.methods.ida.analysis import Shaker, sway_periods
from jacketrisk.methods.ida.records import Run
from jacketrisk.studies.project import load_studies

# Piles hinge and the open bay yields at this intensity.
SA_G = 0.7
LOWER_G = 0.3
TEXTBOOK_STEP_S = 0.01


def setting() -> tuple[IdaCase, float, list[Record]]:
    """Return the shipped model on OpenSees, with no ruptures; its x period [s]; and records."""
    study = load_studies(ROOT / "config" / "config.yaml", ROOT, "ida")["ida"]
    case = _changed(
        IdaCase.model_validate_json(study.inputs["model"]),
        {"engine": "opensees", "joints": "rigid", "local_failure": False},
    )
    return case, sway_periods(case)["x"], far_field_records(3)


def _changed(case: IdaCase, solver: dict[str, object], **shaking: float) -> IdaCase:
    data = case.model_dump()
    return IdaCase.model_validate(
        data | {"solver": data["solver"] | solver, "shaking": data["shaking"] | shaking}
    )


def stable(run: Run) -> Run:
    """Return a run that the platform rode out, and refuse any other."""
    if run.outcome != "stable":
        raise RuntimeError(f"the analysis ended {run.outcome}: {run.reason}")
    return run


def earthquake() -> list[Row]:
    """Run the first shipped record along x. Both sides analyse the same trimmed record.

    The shipped path knows the hunt's previous run, as it does in a study.
    """
    case, period, (record, *_) = setting()
    shaker = Shaker(case, "x", record, period)
    previous = shaker.run(LOWER_G, [])
    tuned, tuned_s = cpu_timed(lambda: stable(shaker.run(SA_G, [previous])))
    soil_s = cpu_timed(lambda: [shaker.free_field(SA_G) for _ in range(10)])[1] / 10
    solver = {**TEXTBOOK_SOLVER, "pile_elements": "force"}
    textbook = _changed(case, solver, steps_per_period=round(period / TEXTBOOK_STEP_S))
    slow, slow_s = cpu_timed(lambda: stable(Shaker(textbook, "x", record, period).run(SA_G, [])))
    error = abs(tuned.drift / slow.drift - 1)
    more = {"drifts": [slow.drift, tuned.drift], "site_response_share": soil_s / tuned_s}
    return [row("earthquake", slow_s, tuned_s, error, **more)]


def trimming() -> list[Row]:
    """Run the three shipped records whole and trimmed."""
    case, period, records = setting()
    rows = []
    for record in records:
        shaker, whole = (
            Shaker(c, "x", record, period) for c in (case, _changed(case, {}, arias_kept=1))
        )
        known = [shaker.run(LOWER_G, [])]
        (short, short_s), (long, long_s) = (
            cpu_timed(partial(s.run, 0.99 * LOWER_G, known)) for s in (shaker, whole)
        )
        error = abs(stable(short).drift / stable(long).drift - 1)
        rows.append(row(f"trimming {record.name}", long_s, short_s, error))
    return rows
