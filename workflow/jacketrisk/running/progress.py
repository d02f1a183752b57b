"""How much work a study is, and how far it has come."""

import csv
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jacketrisk.config.study import Context
from jacketrisk.errors import AnalysisError
from jacketrisk.jobs.job_record import read_record
from jacketrisk.running.launch import command
from jacketrisk.storage.store import load
from jacketrisk.studies.registry import plan
from jacketrisk.studies.study import Study


def effort(study: Study) -> dict[str, Any]:
    """Return the estimated size of a study that is run from nothing."""
    jobs, context = plan(study).values(), Context.model_validate_json(study.inputs["context"])
    return {
        "method": study.settings.method,
        "jobs": len(jobs),
        "analyses": sum(job.analyses for job in jobs),
        "core_hours": sum(job.seconds(study) for job in jobs) / 3600,
        "assumptions": context.assumptions,
        "warnings": context.warnings,
    }


def effort_lines(name: str, size: dict[str, Any]) -> list[str]:
    """Return a study's size as lines for the terminal."""
    return [
        f"{name} ({size['method']}): about {size['analyses']} analyses in {size['jobs']} jobs, "
        f"{size['core_hours']:.2g} core-hours",
        *(f"  assumed: {line}" for line in size["assumptions"]),
        *(f"  Warning: {line}" for line in size["warnings"]),
    ]


@dataclass
class Progress:
    """A study's analysis jobs by state. `failed` also lists its other jobs, with their causes."""

    finished: bool = False
    done: int = 0
    running: int = 0
    waiting: int = 0
    failed: dict[str, str] = field(default_factory=dict)
    core_hours_used: float = 0.0
    core_hours_left: float = 0.0
    hours_left: float | None = None  # at the present number of running jobs
    analyses: dict[str, int] | None = None
    outdated: str = ""  # why its stored result no longer holds


def pending_outputs(config: Path, studies: list[str]) -> set[Path]:
    """Ask Snakemake what it would make, since it alone knows what has gone out of date."""
    words = command(config, studies, ["--summary", "--ignore-incomplete"])
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode:
        raise AnalysisError(done.stderr.strip().removeprefix("Error: "))
    rows = csv.reader(done.stdout.splitlines(), delimiter="\t")
    return {Path(row[0]) for row in rows if row[-1:] == ["update pending"]}


def progress(folder: Path, study: Study, pending: set[Path]) -> Progress:
    """Return how far a study has come. Its finished jobs correct the estimate of the rest."""
    jobs = {folder / output: job for output, job in plan(study).items()}
    own = {path for path in pending if path.is_relative_to(folder)}
    state, expected_s, left_s, spent_s = Progress(finished=not own), 0.0, 0.0, list[float]()
    for path in sorted(own | jobs.keys()):
        record = read_record(path)
        if path in own and record and record.state == "failed":
            state.failed[str(path)] = f"{record.error}; see {record.log}"
        if path not in jobs:
            continue
        if path not in own:
            state.done += 1
            if record and record.state == "done":
                state.core_hours_used += record.cpu_s / 3600
                expected_s += jobs[path].seconds(study)
        elif record and record.state == "running":
            spent_s.append(time.time() - record.started)
        else:
            state.waiting += str(path) not in state.failed
        left_s += jobs[path].seconds(study) * (path in own)
    left_s *= state.core_hours_used * 3600 / expected_s if expected_s else 1.0
    # A job that has outlasted its estimate is still not done.
    state.core_hours_left = max(left_s - sum(spent_s), left_s / 10) / 3600
    state.running = len(spent_s)
    state.hours_left = state.core_hours_left / state.running if state.running else None
    if state.finished:
        state.analyses = load(folder / "summary.json", dict)["analyses"]
    return state


def progress_lines(name: str, state: Progress) -> list[str]:
    """Return a study's progress as lines for the terminal."""
    if state.analyses is not None:
        failed = state.analyses["unconverged"] + state.analyses["crashed"]
        total = sum(state.analyses.values())
        left = f"finished; {failed} of {total} analyses unconverged or crashed"
    elif state.hours_left is not None:
        left = f"about {_duration(state.hours_left)} left"
    else:
        left = f"about {_duration(state.core_hours_left)} left on one core"
    counts = f"{state.done} done, {state.running} running, {len(state.failed)} failed"
    return [
        f"{name}: jobs {counts}, {state.waiting} waiting; {left}",
        *[f"  Its stored result is OUT OF DATE: {state.outdated}"] * bool(state.outdated),
        *(f"  {output}: {cause}" for output, cause in state.failed.items()),
    ]


def _duration(hours: float) -> str:
    return f"{hours:.1f} h" if hours > 1.5 else f"{max(round(60 * hours), 1)} min"
