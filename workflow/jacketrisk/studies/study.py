"""A loaded study, its analysis jobs, and what each will cost."""

import math
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from jacketrisk.assets.asset import Asset
from jacketrisk.config.study_settings import StudySettings

Own = TypeVar("Own", bound=StudySettings, covariant=True)

START_S = 2.0
# Piles and soil cost about as much under a small jacket as under this many members.
LEAST_MEMBERS = 40
START_MB, MB_A_MEMBER = 400, 1.0
# Realizations differ severalfold in cost, and a cluster's node may be slower than a laptop.
TIME_MARGIN, LEAST_MINUTES = 6, 10
COSTS: dict[str, tuple[int, float]] = {}


def work(name: str, analyses: int, seconds: float) -> str:
    """Declare a unit of work: its analyses, and its processor time [s] for every 100 members.

    The times are those of OpenSees on the shipped stand-ins (docs/cluster.md).
    """
    COSTS[name] = analyses, seconds
    return name


PUSH, LINEAR = work("push", 1, 8.5), work("linear", 1, 1.0)
CROSS_CHECK, REPEAT = "analyses/cross_check.json", work("repeat", 1, 12.0)
NUMBA_SPEED = 10.0  # times that of OpenSees


@dataclass(frozen=True)
class Study(Generic[Own]):
    """A study's settings, and its resolved inputs as JSON by part.

    A rule reads only the parts that it uses, so a change reruns only what it touches.
    """

    settings: Own
    inputs: dict[str, str]
    members: int = 0
    asset_hash: str = ""  # of the platform, its sea and its soil
    asset: Asset | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Planned:
    """One job. Its output is a path from its study's folder."""

    output: str
    work: str
    units: int = 1
    slack: float = 1.0  # how many times the usual margin of time it asks for

    @property
    def analyses(self) -> int:
        """About how many analyses it runs."""
        return COSTS[self.work][0] * self.units

    def seconds(self, study: Study) -> float:
        """Return about how much processor time it takes."""
        members = max(study.members, LEAST_MEMBERS)
        is_compiled = study.settings.solver.engine == "numba" and self.work != REPEAT
        speed = NUMBA_SPEED if is_compiled else 1.0
        return START_S + COSTS[self.work][1] * self.units * members / 100 / speed

    def minutes(self, study: Study, attempt: int) -> int:
        """Return the run time to ask for. A retry also outlasts an analysis that hangs."""
        first = max(TIME_MARGIN * self.slack * self.seconds(study) / 60, LEAST_MINUTES)
        hang = study.settings.solver.timeout_s / 60
        return math.ceil(first * 2 ** (attempt - 1) + (attempt - 1) * hang)


def memory_mb(study: Study, attempt: int) -> int:
    """Return the memory to ask a scheduler for."""
    return math.ceil(START_MB + MB_A_MEMBER * study.members) * 2 ** (attempt - 1)
