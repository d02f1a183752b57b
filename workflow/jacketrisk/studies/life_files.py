"""A life study's summary, tables and figures, from its stored stages."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from jacketrisk.config.life import CrackCase, ExtensionCase, StrengthCase
from jacketrisk.config.study import Context
from jacketrisk.fatigue.climate import Climate
from jacketrisk.methods.deciding import Deciding, unless_failed, with_solver
from jacketrisk.methods.life.claims import claims
from jacketrisk.methods.life.growth import History
from jacketrisk.methods.life.lives import HotSpot
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.risk import Risks
from jacketrisk.methods.life.strength import Run, Trial
from jacketrisk.methods.life.summary import Findings, summarise
from jacketrisk.methods.life.surfaces import Results, of_limit
from jacketrisk.methods.life.tables import life_tables
from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import Rows
from jacketrisk.storage.store import load


def load_results(plan: Plan, batches: list[str]) -> Results:
    """Return each point of the plan with its analysis. The batches took the points in turn."""
    runs = [load(path, list[Run]) for path in batches]
    return [(p, runs[i % len(runs)][i // len(runs)]) for i, p in enumerate(plan.all_points)]


def load_findings(files: Any) -> Findings:
    """Read a rule's inputs `lives`, `growth`, `plan`, `batches` and `risks`."""
    plan = load(files.plan, Plan)
    spots, history = load(files.lives, list[HotSpot]), load(files.growth, History)
    return Findings(
        spots, history, plan, load_results(plan, files.batches), load(files.risks, Risks)
    )


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, climate = load(files.context, Context), load(files.climate, Climate)
    crack, case = load(files.crack, CrackCase).crack, load(files.risk, ExtensionCase)
    return summarise(context, climate, crack, case, load_findings(files))


def findings(summary: dict[str, Any], files: Any) -> list[Finding]:
    """Return the paper's conclusions beside ours."""
    return list(claims(summary, load(files.context, Context).published))


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    published = load(files.context, Context).published
    return life_tables(load(files.summary, dict), load_findings(files), published)


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.life import life_figures

    platform = load(files.model, StrengthCase).platform
    crack = load(files.crack, CrackCase).crack
    return life_figures(load(files.summary, dict), load_findings(files), platform, crack)


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the factor on the wave's load [-] in each analysis, the nearest to the limit first."""
    from jacketrisk.methods.life.strength import analyse

    case, plan = load(files.model, StrengthCase), load(files.plan, Plan)
    results = of_limit(load_results(plan, files.batches), "main")
    ended = [(point, run) for point, run in results if not run.failed]

    def repeat(trial: Trial, solver: dict[str, Any]) -> float | None:
        again = analyse(with_solver(case, solver), plan.place, trial)
        return unless_failed(again.outcome, again.factor)

    for point, run in sorted(ended, key=lambda pair: abs(pair[1].gamma)):
        name = f"load factor in a wave of {point.trial.height_m:.1f} m"
        yield Deciding(name, run.factor, partial(repeat, point.trial))
