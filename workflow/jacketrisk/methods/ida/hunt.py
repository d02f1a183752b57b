"""Trace one record's curve by hunt and fill (Vamvatsikos and Cornell 2004), and read its limits.

The curve ends at its first collapse: standing a stronger shaking does not undo one. Below that
it may weave, so a limit counts at its first crossing, and softening only where the curve
does not stiffen again.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import floor

from jacketrisk.config.ida import Tracing
from jacketrisk.methods.ida.records import TRACED, Capacity, Run

ORIGIN = Run(0.0, 0.0, "stable", "no shaking", [0.0])
MOST_FAILED_ANALYSES = 4
# A limit is read off a straight line between two runs, so its gap may be this much wider.
INTERPOLATED = 5.0
# The search goes no lower than this share of the first intensity.
FLOOR = 0.05
DIGITS = 6
OUT_OF_RANGE = "not reached before the soil left its range"


class Curve:
    """The runs of one record, and which intensity to run next.

    in_range_g: the highest intensity that the model can be trusted with.
    """

    def __init__(
        self, tracing: Tracing, runs: list[Run] | None = None, in_range_g: float | None = None
    ) -> None:
        self.hunt, self.limits = tracing.hunt, tracing.limit_states
        self.runs = runs or []
        self._cut_short = in_range_g is not None and in_range_g < self.hunt.highest_g
        self._top = round(self.hunt.highest_g, DIGITS)
        if in_range_g is not None and self._cut_short:
            self._top = floor(in_range_g * 10**DIGITS) / 10**DIGITS

    def trace(self, analyse: Callable[[float, list[Run]], Run]) -> None:
        """Run intensities until the limit states are resolved and the gaps are filled."""
        while (sa_g := self._next()) is not None:
            self.runs.append(analyse(round(sa_g, DIGITS), self.runs))
        self.runs.sort(key=lambda run: run.sa_g)

    def _measures(self, state: str) -> Iterator[tuple[str, float, str]]:
        """Yield each measure of a run that limits a state, with its limit and the words for it."""
        level = "cp" if state == "cp" else "io"
        words = {"drift": "the drift", "pile_rotation": "a pile's slope", "tilt": "lasting tilt"}
        for name, label in words.items():
            limit = getattr(self.limits, f"{level}_{name}")
            yield name, limit, f"{label} reached {100 * limit:g}%"
        if state == "io_elastic":
            yield "yield_share", 1.0, "a member or a pile left its elastic range"
        if state != "cp":
            yield from self._measures("cp")

    def points(self) -> list[Run]:
        """Return the origin and the stable runs, up to and including the first collapse."""
        points = [ORIGIN]
        for run in sorted(self.runs, key=lambda run: run.sa_g):
            if run.outcome in ("stable", "collapsed"):
                points.append(run)
            if run.outcome == "collapsed":
                break
        return points

    def _failed(self) -> list[float]:
        return [run.sa_g for run in self.runs if run.outcome in ("unconverged", "crashed")]

    def _next(self) -> float | None:
        if len(self._failed()) >= MOST_FAILED_ANALYSES:
            return None
        points, count = self.points(), len(self.runs)
        highest = max((run.sa_g for run in self.runs), default=0.0)
        if not self.runs:
            return min(self.hunt.first_g, self._top)
        passed = points[-1].outcome == "collapsed" or any(
            getattr(points[-1], name) >= limit for name, limit, _ in self._measures("cp")
        )
        if not passed and highest < self._top:
            step = self.hunt.step_g + (count - 1) * self.hunt.growth_g
            return min(highest + step, self._top)
        for state in sorted(TRACED):
            found, low, high, interpolated = self._locate(state)
            if self._is_open(state) and high > FLOOR * self.hunt.first_g:
                if interpolated and low and not any(low < x < high for x in self._failed()):
                    return self._closing(found.sa_g, low, high)
                # A third of the way finds stable runs, which add to the curve, more often.
                return self._untried(low, high, 1 / 3)
        if count >= self.hunt.analyses:
            return None
        gaps = [(a.sa_g, b.sa_g) for a, b in pairwise(points) if b.outcome == "stable"]
        return self._untried(*max(gaps, key=lambda gap: gap[1] - gap[0]), 1 / 2) if gaps else None

    def _closing(self, expected: float, low: float, high: float) -> float:
        """Return the intensity that best narrows a gap, if the limit lies where it is expected."""
        width = 1 + 0.98 * INTERPOLATED * self.hunt.tolerance
        if expected > high / width:
            return high / width
        return low * width if expected < low * width else float(expected / width**0.5)

    def _untried(self, low: float, high: float, share: float) -> float:
        """Split a gap, or the widest part of it that failed analyses leave."""
        cuts = sorted([low, high, *(sa_g for sa_g in self._failed() if low < sa_g < high)])
        low, high = max(pairwise(cuts), key=lambda gap: gap[1] - gap[0])
        return low + share * (high - low)

    def _locate(self, state: str) -> tuple[Capacity, float, float, bool]:
        """Return a limit state, the gap that holds it, and whether it was interpolated there."""
        points, top = self.points(), self._top
        stable = [run for run in points if run.outcome == "stable"]
        end, reason = len(stable) - 1, points[-1].reason
        # Softening ends the curve for both limit states, so that IO never lies above CP.
        if end > 1 and stable[1].drift > 0:
            softest = self.limits.cp_slope_ratio * stable[1].sa_g / stable[1].drift
            while (
                softest * (stable[end].drift - stable[end - 1].drift)
                > stable[end].sa_g - stable[end - 1].sa_g
            ):
                end -= 1
                reason = (
                    f"the slope stays below {self.limits.cp_slope_ratio:.0%} of the elastic one"
                )
        for before, after in pairwise(stable[: end + 1]):
            passed = [
                (
                    (limit - getattr(before, name))
                    / (getattr(after, name) - getattr(before, name)),
                    name,
                    limit,
                    words,
                )
                for name, limit, words in self._measures(state)
                if getattr(after, name) >= limit
            ]
            if passed:
                share, name, limit, words = min(passed)
                sa_g = before.sa_g + share * (after.sa_g - before.sa_g)
                drift = before.drift + share * (after.drift - before.drift)
                found = Capacity(
                    sa_g, sa_g, False, False, limit if name == "drift" else drift, words
                )
                return found, before.sa_g, after.sa_g, True
        last, standing = stable[end], end == len(points) - 1
        censored = standing and last.sa_g >= top
        if standing:
            reason = OUT_OF_RANGE if self._cut_short else "not reached at the highest intensity"
        beyond = censored and self._cut_short
        found = Capacity(last.sa_g, last.sa_g, censored, censored, last.drift, reason, beyond)
        return found, last.sa_g, top if standing else points[end + 1].sa_g, False

    def _is_open(self, state: str) -> bool:
        _, low, high, interpolated = self._locate(state)
        return high - low > self.hunt.tolerance * (INTERPOLATED if interpolated else 1) * low

    def capacity(self, state: str) -> Capacity:
        """Return a limit state of `TRACED`, as a bracket if failed analyses left it open."""
        found, low, high, interpolated = self._locate(state)
        if not (self._is_open(state) and self._failed()):
            return found
        standing = not interpolated and high > self.points()[-1].sa_g
        reason = "left open by analyses that did not converge or crashed"
        return Capacity(low, high, False, standing, found.drift, reason)
