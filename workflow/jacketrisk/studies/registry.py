"""The methods: those that ship, and those that other packages add by an entry point."""

from functools import cache
from importlib.metadata import entry_points
from typing import Any

from jacketrisk.studies import ida, life, lrfd, reserve, wave
from jacketrisk.studies.method import Method
from jacketrisk.studies.study import CROSS_CHECK, REPEAT, Planned, Study

ENTRY_POINTS = "jacketrisk.methods"


@cache
def methods() -> dict[str, Method[Any]]:
    """Return every method by its name."""
    shipped = [module.METHOD for module in (wave, ida, lrfd, life, reserve)]
    added = [entry.load() for entry in entry_points(group=ENTRY_POINTS)]
    return {method.name: method for method in [*shipped, *added]}


def method_of(study: Study) -> Method[Any]:
    """Return a study's method."""
    return methods()[study.settings.method]


def plan(study: Study) -> dict[str, Planned]:
    """Return a study's analysis jobs by their output."""
    jobs = list(method_of(study).jobs(study))
    if jobs and "cross_check" in study.inputs and study.settings.cross_check:
        jobs.append(Planned(CROSS_CHECK, REPEAT, study.settings.cross_check))
    return {job.output: job for job in jobs}
