"""An earthquake study's summary, tables and figures, from its stored analyses."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from jacketrisk.config.ida import IdaCase
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.config.study import Context
from jacketrisk.ground.records import Record
from jacketrisk.methods.deciding import Deciding, unless_failed, with_solver
from jacketrisk.methods.ida.findings import findings as paper_findings
from jacketrisk.methods.ida.records import Trace
from jacketrisk.methods.ida.summary import summarise
from jacketrisk.methods.ida.tables import ida_tables
from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import Rows
from jacketrisk.storage.store import load, load_all, load_any

# Near collapse, a drift changes many times faster than the intensity that causes it.
DRIFT_LIMIT = 0.1


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, case = load(files.context, Context), load(files.risk, SeismicRiskCase)
    return summarise(context, case, load_all(files.traces, Trace))


def findings(summary: dict[str, Any], files: Any) -> Iterator[Finding]:
    """Yield the paper's conclusions beside ours."""
    return paper_findings(summary, load(files.context, Context).published)


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    published = load(files.context, Context).published
    return ida_tables(load(files.summary, dict), published, *_shown(files))


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.ida import ida_figures
    from jacketrisk.figures.views import views_figure

    yield from ida_figures(load(files.summary, dict), *_shown(files))
    case = load(files.model, IdaCase)
    name = load(files.context, Context).platform
    yield "platform", views_figure(name, case.platform, case.environment, case.solver)


def _shown(files: Any) -> tuple[list[Record], list[Trace], dict[str, Any] | None]:
    records, traces = load(files.records, list[Record]), load_all(files.traces, Trace)
    return records, traces, load_any(files.baseline, dict)


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield, in each direction, the drift of the last run that the weakest record survives."""
    from jacketrisk.methods.ida.analysis import Shaker

    case, (records, traces, _) = load(files.model, IdaCase), _shown(files)

    def repeat(record: Record, trace: Trace, sa_g: float, solver: dict[str, Any]) -> float | None:
        shaker = Shaker(with_solver(case, solver), trace.direction, record, trace.period_s)
        again = shaker.run(sa_g, [run for run in trace.runs if run.sa_g < sa_g])
        return unless_failed(again.outcome, again.drift)

    for direction in "xy":
        own = zip(records, (trace for trace in traces if trace.direction == direction), strict=True)
        record, trace = min(own, key=lambda pair: pair[1].capacities["cp"].sa_g)
        limit = trace.capacities["cp"].sa_g
        for run in [r for r in trace.runs if r.outcome == "stable" and r.sa_g <= limit][-1:]:
            name = f"drift under {record.name} along {direction} at {run.sa_g:.2f} g"
            yield Deciding(name, run.drift, partial(repeat, record, trace, run.sa_g), DRIFT_LIMIT)
