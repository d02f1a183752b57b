"""Time steps that are halved where they fail."""

from collections.abc import Callable, Iterator

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.results import Response
from jacketrisk.engine.static import Statics
from jacketrisk.physics import Array

# Hilber-Hughes-Taylor damps the modes that a step cannot follow, and leaves the sway alone.
HHT_ALPHA = 0.9
MOST_HALVINGS = 10
EASY_ITERATIONS = 8


class GaveUp(Exception):
    """No step converged, however short."""


def come_to_rest(statics: Statics, mass_damping: Array) -> Response:
    """Apply gravity, then set each node's damping over its mass [1/s] for a time history."""
    standing = statics.stand()
    if standing.outcome != "stable":
        return standing
    # The static steps leave their last increment behind as a velocity; an empty one clears it.
    if not statics.frame.relax(0.0):
        return Response("unconverged", "could not be brought to rest under gravity")
    statics.frame.domain.damp(mass_damping)
    return standing


def march(
    frame: Frame, times: Array, prepare: Callable[[int, float], None] | None = None
) -> Iterator[float]:
    """Step through the times [s], and yield the time reached after every converged step.

    prepare(interval, share) is called before each try, with the point in the interval at which
    the scheme seeks equilibrium.
    """
    size = 1.0  # of an interval; powers of two, so that they add up exactly
    for index, (start, end) in enumerate(zip(times.tolist(), times[1:].tolist(), strict=False)):
        done = 0.0
        while done < 1:
            if prepare:
                prepare(index, done + HHT_ALPHA * size)
            dt = size * (end - start)
            if frame.advance(dt) or (size < 0.2 and frame.advance(dt, other_algorithm=True)):
                done += size
                yield start + done * (end - start)
                if frame.iterations <= EASY_ITERATIONS and done % (2 * size) == 0:
                    size = min(2 * size, 1.0)
            elif (size := size / 2) < 2.0**-MOST_HALVINGS:
                raise GaveUp(f"no step converged at {start + done * (end - start):.2f} s")
