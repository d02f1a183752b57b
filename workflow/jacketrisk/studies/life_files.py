"""The stored analyses and stages of a life study."""

from typing import Any

from jacketrisk.methods.life.growth import History
from jacketrisk.methods.life.lives import HotSpot
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.risk import Risks
from jacketrisk.methods.life.strength import Run
from jacketrisk.methods.life.summary import Findings
from jacketrisk.methods.life.surfaces import Results
from jacketrisk.storage.store import load


def load_results(plan: Plan, batches: list[str]) -> Results:
    """Return each point of the plan with its analysis. The batches took the points in turn."""
    runs = [load(path, list[Run]) for path in batches]
    return [(p, runs[i % len(runs)][i // len(runs)]) for i, p in enumerate(plan.points)]


def load_findings(files: Any) -> Findings:
    """Read a rule's inputs `lives`, `growth`, `plan`, `batches` and `risks`."""
    plan = load(files.plan, Plan)
    spots, history = load(files.lives, list[HotSpot]), load(files.growth, History)
    return Findings(
        spots, history, plan, load_results(plan, files.batches), load(files.risks, Risks)
    )
