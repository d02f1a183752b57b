"""A design-factor study's summary, tables and figures, from its stored analyses."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from jacketrisk.config.lrfd import LrfdCase, Reliability
from jacketrisk.config.study import Context
from jacketrisk.methods.deciding import Deciding, with_solver
from jacketrisk.methods.lrfd.demands import Demands
from jacketrisk.methods.lrfd.findings import findings as paper_findings
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.summary import summarise
from jacketrisk.methods.lrfd.tables import lrfd_tables
from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import Rows
from jacketrisk.storage.store import load, load_all, load_any


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, settings = load(files.context, Context), load(files.reliability, Reliability)
    pushes, demands = load_all(files.pushes, ModalPush), load_any(files.demands, Demands)
    return summarise(context, settings, pushes, demands)


def findings(summary: dict[str, Any], files: Any) -> Iterator[Finding]:
    """Yield the paper's conclusions beside ours."""
    published = load(files.context, Context).published
    return paper_findings(summary, published, load(files.reliability, Reliability))


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    published, settings = (
        load(files.context, Context).published,
        load(files.reliability, Reliability),
    )
    pushes, baseline = load_all(files.pushes, ModalPush), load_any(files.baseline, dict)
    return lrfd_tables(load(files.summary, dict), published, settings, pushes, baseline)


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.lrfd import lrfd_figures
    from jacketrisk.figures.views import spring_figure, views_figure

    pushes, others = load_all(files.pushes, ModalPush), load_all(files.baseline_pushes, ModalPush)
    baseline = load_any(files.baseline, dict)
    yield from lrfd_figures(load(files.summary, dict), pushes, baseline, others)
    if hasattr(files, "model"):
        case = load(files.model, LrfdCase)
        name = load(files.context, Context).platform
        yield "platform", views_figure(name, case.platform, case.environment, case.solver)
        if case.platform.piles:
            yield "soil_springs", spring_figure(case.platform, case.environment, case.solver)


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the peak base shear [N] of each pushover."""
    from jacketrisk.methods.lrfd.pushover import lrfd_model, modal_push

    def peak(push: ModalPush) -> float:
        return max((shear for _, shear in push.curve), default=0.0)

    def repeat(push: ModalPush, solver: dict[str, Any]) -> float | None:
        case = with_solver(load(files.model, LrfdCase), solver)
        # Only the peak is compared, and the long way down from it costs OpenSees the most.
        at_peak = max(push.curve, key=lambda point: point[1])[0]
        drift = min(1.5 * at_peak / lrfd_model(case, push.direction).height, case.pushover.drift)
        short = case.pushover.model_copy(update={"drift": drift})
        return peak(modal_push(case.model_copy(update={"pushover": short}), push.direction)) or None

    for push in filter(peak, load_all(files.pushes, ModalPush)):
        name = f"peak shear along {push.direction}"
        yield Deciding(name, peak(push), partial(repeat, push))
