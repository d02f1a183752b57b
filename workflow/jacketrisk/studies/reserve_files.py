"""A reserve study's summary, tables and figures, from its stored pushes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from jacketrisk.config.reserve import Criteria
from jacketrisk.config.study import Context
from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.deciding import Deciding, unless_failed, with_solver
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.reserve.summary import summarise
from jacketrisk.methods.reserve.tables import reserve_tables
from jacketrisk.methods.summary import Rows
from jacketrisk.storage.store import load, load_all


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, criteria = load(files.context, Context), load(files.criteria, Criteria)
    return summarise(context, criteria, load_all(files.pushes, HeadingPush))


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    published = load(files.context, Context).published
    return reserve_tables(load(files.summary, dict), published, load_all(files.pushes, HeadingPush))


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.reserve import reserve_figures

    return reserve_figures(load(files.summary, dict), load_all(files.pushes, HeadingPush))


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the capacity [N] at the weakest heading."""
    from jacketrisk.methods.reserve.push import push_heading

    case, cans = load(files.model, WaveCase), load(files.cans, dict[str, float])
    pushes = [push.reserve for push in load_all(files.pushes, HeadingPush)]
    ended = [push for push in pushes if unless_failed(push.outcome, push.rsr) is not None]

    def repeat(heading_deg: float, solver: dict[str, Any]) -> float | None:
        again = push_heading(with_solver(case, solver), heading_deg, cans).reserve
        return unless_failed(again.outcome, again.capacity_n)

    for push in sorted(ended, key=lambda push: push.rsr)[:1]:
        name = f"capacity at {push.heading_deg:g} degrees"
        yield Deciding(name, push.capacity_n, partial(repeat, push.heading_deg))
