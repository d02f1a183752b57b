"""Find the wave that overloads a platform by a given share."""

from collections.abc import Callable
from functools import partial
from math import exp, log

MOST_STEPS = 20
NEAR = 0.03  # in the logarithm of the load
NEAR_M = 0.02
LONGEST_STEP = 0.2  # in the logarithm of the height
LOWEST_WAVE_M = 0.5
WEAKER = 0.998  # mirror images differ by less


class HeightSearch:
    """Brackets heights [m], and keeps every analysis for the next question.

    The load leaps once the crest meets the deck, so no scaling law can be trusted to converge.
    """

    def __init__(self, factor: Callable[[float], float], start_m: float, highest_m: float) -> None:
        """factor: a wave's height -> the factor on its load that reaches the limit."""
        self._factor, self._highest = factor, highest_m
        self._loads: dict[float, float] = {}
        self._try(start_m)

    def _try(self, height: float) -> None:
        height = min(max(round(height, 3), LOWEST_WAVE_M), self._highest)
        self._loads[height] = -log(self._factor(height))

    def factor(self, height_m: float) -> float:
        """Return the factor at a height that `height` has returned."""
        return exp(-self._loads[height_m])

    def height(self, load_over_strength: float) -> float:
        """Return the lowest wave with this ratio, or the nearest one that can be applied."""
        for _ in range(MOST_STEPS):
            excess = {h: load - log(load_over_strength) for h, load in sorted(self._loads.items())}
            above = next((h for h, e in excess.items() if e >= 0), None)
            below = max((h for h in excess if above is None or h < above), default=None)
            best = min((h for h in (below, above) if h is not None), key=lambda h: abs(excess[h]))
            if abs(excess[best]) < NEAR or below == self._highest or above == LOWEST_WAVE_M:
                break
            if below is None or above is None:
                # Drag goes as the square of the height.
                self._try(best * exp(min(max(-excess[best] / 2, -LONGEST_STEP), LONGEST_STEP)))
            elif above - below < NEAR_M:
                break
            else:
                share = excess[below] / (excess[below] - excess[above])
                self._try(below + min(max(share, 0.15), 0.85) * (above - below))
        return best


def weakest_heading(
    factor: Callable[[float, float], float], headings: list[float], start_m: float, highest_m: float
) -> tuple[float, float]:
    """Return the heading whose limit is reached by the lowest wave, and about that wave [m].

    factor: (heading, height) -> the factor on the wave's load that reaches the limit. The order of
    the headings changes with the height, so they are compared at the limit of the weakest so far.
    """
    chosen, height, left = headings[0], start_m, list(headings)
    while True:
        left.remove(chosen)
        search = HeightSearch(partial(factor, chosen), height, highest_m)
        height = search.height(1.0)
        factors = {heading: factor(heading, height) for heading in left}
        left = [heading for heading in left if factors[heading] < WEAKER * search.factor(height)]
        if not left:
            return chosen, height
        least = min(factors[heading] for heading in left)
        chosen = next(heading for heading in left if WEAKER * factors[heading] <= least)
