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


def _pushes(files: Any) -> list[HeadingPush]:
    return sorted(load_all(files.pushes, HeadingPush), key=lambda push: push.reserve.heading_deg)


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    context, criteria = load(files.context, Context), load(files.criteria, Criteria)
    return summarise(context, criteria, _pushes(files))


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    published = load(files.context, Context).published
    return reserve_tables(load(files.summary, dict), published, _pushes(files))


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.reserve import reserve_figures

    return reserve_figures(load(files.summary, dict), _pushes(files))


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the capacity [N] at each heading, the weakest first."""
    from jacketrisk.methods.reserve.push import push_heading, push_sequence

    case, cans = load(files.model, WaveCase), load(files.cans, dict[str, float])
    ended = [
        p for p in _pushes(files) if unless_failed(p.reserve.outcome, p.reserve.rsr) is not None
    ]

    def repeat(push: HeadingPush, solver: dict[str, Any]) -> float | None:
        other = with_solver(case, solver)
        if push.sequence:
            again = push_sequence(other, push.sequence, cans).reserve
        else:
            again = push_heading(other, push.reserve.heading_deg, cans).reserve
        return unless_failed(again.outcome, again.capacity_n)

    for push in sorted(ended, key=lambda push: push.reserve.rsr):
        name = f"capacity at {push.reserve.heading_deg:g} degrees"
        yield Deciding(name, push.reserve.capacity_n, partial(repeat, push))
