"""A design-factor study's summary, tables and figures, from its stored analyses."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from jacketrisk.config.lrfd import LrfdCase, Reliability
from jacketrisk.config.study import Context
from jacketrisk.methods.deciding import Deciding, with_solver
from jacketrisk.methods.lrfd.demands import Demands
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.summary import summarise
from jacketrisk.methods.lrfd.tables import lrfd_tables
from jacketrisk.methods.summary import Rows
from jacketrisk.storage.store import load, load_all, load_any


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, settings = load(files.context, Context), load(files.reliability, Reliability)
    pushes, demands = load_all(files.pushes, ModalPush), load_any(files.demands, Demands)
    return summarise(context, settings, pushes, demands)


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

    pushes, others = load_all(files.pushes, ModalPush), load_all(files.baseline_pushes, ModalPush)
    return lrfd_figures(load(files.summary, dict), pushes, load_any(files.baseline, dict), others)


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the peak base shear [N] of each pushover."""
    from jacketrisk.methods.lrfd.pushover import modal_push

    def peak(push: ModalPush) -> float:
        return max((shear for _, shear in push.curve), default=0.0)

    def repeat(direction: str, solver: dict[str, Any]) -> float | None:
        return peak(modal_push(with_solver(load(files.model, LrfdCase), solver), direction)) or None

    for push in filter(peak, load_all(files.pushes, ModalPush)):
        name = f"peak shear along {push.direction}"
        yield Deciding(name, peak(push), partial(repeat, push.direction))
