"""The analysis jobs of a study, and what each will cost."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from jacketrisk.config.variables import realizations
from jacketrisk.studies.project import Study

# Measured on the shipped stand-ins (docs/cluster.md): analyses in one unit of work, and its
# processor time [s] for every 100 members.
COSTS = {
    "static": (18, 5.0),  # a realization
    "dynamic": (10, 9.0),  # a realization
    "push": (1, 8.5),
    "shake": (1, 12.0),
    "limit": (1, 1.4),
    "transfer": (1, 10.0),
    "linear": (1, 1.0),
}
START_S = 2.0
# Piles and soil cost about as much under a small jacket as under this many members.
LEAST_MEMBERS = 40
START_MB, MB_A_MEMBER = 400, 1.0
# Realizations differ severalfold in cost, and a cluster's node may be slower than a laptop.
TIME_MARGIN, LEAST_MINUTES = 6, 10


@dataclass(frozen=True)
class Planned:
    """One job. Its output is a path from its study's folder."""

    output: str
    work: str
    units: int = 1

    @property
    def analyses(self) -> int:
        """About how many analyses it runs."""
        return COSTS[self.work][0] * self.units

    def seconds(self, study: Study) -> float:
        """Return about how much processor time it takes."""
        members = max(study.members, LEAST_MEMBERS)
        return START_S + COSTS[self.work][1] * self.units * members / 100

    def minutes(self, study: Study, attempt: int) -> int:
        """Return the run time to ask for. A retry also outlasts an analysis that hangs."""
        first = max(TIME_MARGIN * self.seconds(study) / 60, LEAST_MINUTES)
        hang = study.settings.solver.timeout_s / 60
        return math.ceil(first * 2 ** (attempt - 1) + (attempt - 1) * hang)


def memory_mb(study: Study, attempt: int) -> int:
    """Return the memory to ask a scheduler for."""
    return math.ceil(START_MB + MB_A_MEMBER * study.members) * 2 ** (attempt - 1)


def plan(study: Study) -> dict[str, Planned]:
    """Return a study's analysis jobs by their output."""
    return {job.output: job for job in JOBS[study.settings.method](study.settings, study)}


def _wave(settings: Any, _: Study) -> Iterator[Planned]:
    yield Planned("analyses/reserve.json", "push")
    for kind in settings.kinds:
        for batch in settings.batches:
            yield Planned(f"analyses/{kind}/{batch}.json", kind, len(realizations(batch)))


def _ida(settings: Any, _: Study) -> Iterator[Planned]:
    yield Planned("analyses/periods.json", "linear")
    for direction in "xy":
        for record in range(settings.records.count):
            output = f"analyses/{direction}/{record}.json"
            yield Planned(output, "shake", max(settings.hunt.analyses + 2, 4))


def _lrfd(settings: Any, study: Study) -> Iterator[Planned]:
    for direction in settings.pushed:
        yield Planned(f"analyses/push_{direction}.json", "push")
    if "spectrum" in study.inputs:
        yield Planned("analyses/demands.json", "linear")


def _life(settings: Any, _: Study) -> Iterator[Planned]:
    strength = settings.strength
    yield Planned("analyses/transfer.json", "transfer")
    yield Planned("analyses/plan.json", "limit", 3 * (2 + len(strength.other_tides_m)))
    # A full quadratic in wave height, modulus, yield stress, and two sizes of each of four legs.
    each = math.comb(11 + 2, 2) + strength.extra_analyses + strength.checks
    for batch in range(strength.batches):
        count = math.ceil(strength.surfaces * each / strength.batches)
        yield Planned(f"analyses/batch_{batch}.json", "limit", count)


def _reserve(settings: Any, _: Study) -> Iterator[Planned]:
    return (Planned(f"analyses/heading_{name}.json", "push") for name in settings.heading_names)


JOBS: dict[str, Callable[[Any, Study], Iterator[Planned]]] = {
    "wave": _wave,
    "ida": _ida,
    "lrfd": _lrfd,
    "life": _life,
    "reserve": _reserve,
}
