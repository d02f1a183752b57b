"""One progress bar with the time left, or plain lines where the output is not a terminal."""

import atexit
import logging
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

# Plain lines come at each such share of the work, or after this long without one.
LINE_SHARE, LINE_S = 0.1, 300.0
# The plan counts as this much measured work, so that one odd job does not swing the estimate.
PRIOR_S = 20.0


@dataclass
class Clock:
    """How far a run is. `planned_s` holds each job's expected time, by its number."""

    planned_s: dict[int, float]
    slots: int | None  # how many jobs can run at once, where that is known
    now: Callable[[], float] = time.monotonic
    started: dict[int, float] = field(default_factory=dict)
    took_s: dict[int, float] = field(default_factory=dict)
    most_running: int = 1

    def start(self, jobs: Iterable[int]) -> None:
        """Note that these jobs have begun, or begun again."""
        self.started |= {job: self.now() for job in jobs if job in self.planned_s}
        self.most_running = max(self.most_running, len(self.started))

    def finish(self, job: int) -> None:
        """Note that a job has ended well."""
        if job in self.planned_s:
            self.took_s[job] = self.now() - self.started.pop(job, self.now())

    @property
    def share(self) -> float:
        """The part of the planned work that is done."""
        return sum(self.planned_s[job] for job in list(self.took_s)) / sum(self.planned_s.values())

    @property
    def left_s(self) -> float:
        """The time left, at the pace of the finished jobs."""
        took, started = dict(self.took_s), dict(self.started)
        pace = (PRIOR_S + sum(took.values())) / (PRIOR_S + sum(self.planned_s[j] for j in took))
        now = self.now()
        # A job that has outlasted its estimate is still not done.
        left = [
            max(pace * planned - (now - started.get(job, now)), pace * planned / 10)
            for job, planned in self.planned_s.items()
            if job not in took
        ]
        return max([sum(left) / (self.slots or self.most_running), *left])

    def __str__(self) -> str:
        done, total = len(self.took_s), len(self.planned_s)
        if done == total:
            return f"{done} of {total} jobs done"
        return f"{done} of {total} jobs done, about {duration(self.left_s)} left"


def duration(seconds: float) -> str:
    """Return a time as roughly as it is known."""
    if seconds < 55:
        return f"{max(10 * round(seconds / 10), 10)} s"
    return f"{round(seconds / 60)} min" if seconds < 5400 else f"{seconds / 3600:.1f} h"


class Lines:
    """Progress for a log: a few plain lines."""

    def __init__(self, clock: Clock) -> None:
        self.clock, self._part, self._when = clock, -1, clock.now()

    def update(self) -> None:
        """Print a line, if enough has happened since the last."""
        part = int(self.clock.share / LINE_SHARE + 1e-9)
        if part > self._part or self.clock.now() - self._when > LINE_S:
            self._part, self._when = part, self.clock.now()
            print(f"{self.clock.share:4.0%}  {self.clock}", file=sys.stderr, flush=True)

    def close(self) -> None:
        """Nothing is left open."""


class Bar:
    """Progress for a terminal. Snakemake's own messages, through `screen`, appear above it."""

    def __init__(self, clock: Clock, screen: Any) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

        self.clock, self._screen, self._stream = clock, screen, screen.stream
        self._bar = Progress(
            TimeElapsedColumn(),
            BarColumn(bar_width=24),
            TextColumn("{task.percentage:3.0f}%  {task.fields[clock]}"),
            console=Console(stderr=True, soft_wrap=True),
            refresh_per_second=1,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task("", total=1.0, clock=clock)
        self._bar.start()
        screen.setStream(sys.stderr)  # which rich has now replaced with its own
        atexit.register(self.close)

    def update(self) -> None:
        """Move the bar."""
        self._bar.update(self._task, completed=self.clock.share)

    def close(self) -> None:
        """Give the terminal back. The bar of a run that stopped early is taken away."""
        self._bar.live.transient = len(self.clock.took_s) < len(self.clock.planned_s)
        atexit.unregister(self.close)
        self._screen.setStream(self._stream)
        self._bar.stop()


class Follower(logging.Filter):
    """Follows Snakemake's log, and shows progress in place of its lines for each job.

    screen: the handler that writes to the terminal. The log file keeps every line.
    """

    def __init__(self, screen: logging.Handler, plan: Callable[[], Clock]) -> None:
        super().__init__()
        self._screen, self._plan = screen, plan
        self._shown: Bar | Lines | None = None

    def filter(self, record: logging.LogRecord) -> bool:
        """Take in an event, and say whether its own line is still wanted."""
        event, fields = str(getattr(record, "event", "")), vars(record)
        if event == "job_started":
            self._shown = self._shown or self._open()
            self._shown.clock.start(fields.get("jobs", ()))
        elif event == "job_finished" and self._shown:
            self._shown.clock.finish(fields["job_id"])
        else:
            return event != "progress"
        self._shown.update()
        if len(self._shown.clock.took_s) == len(self._shown.clock.planned_s):
            self._shown.close()
        return False

    def _open(self) -> Bar | Lines:
        from rich.console import Console

        console = Console(stderr=True)
        if sys.stderr.isatty() and not console.is_dumb_terminal:
            return Bar(self._plan(), self._screen)
        return Lines(self._plan())
