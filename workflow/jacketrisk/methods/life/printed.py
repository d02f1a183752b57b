"""The paper's printed values, and its crack growth from them alone."""

import numpy as np

from jacketrisk.config.life import Crack
from jacketrisk.fatigue.crack import Growth
from jacketrisk.fatigue.loading import block_loading

Printed = dict[str, float]

PAPER = Crack()  # its defaults are the paper's
PAPER_WALL_M = 0.0206


def numbered(printed: Printed, prefix: str) -> dict[int, Printed]:
    """Return the values under keys such as year.7.depth_m, by their number."""
    groups: dict[int, Printed] = {}
    for key, value in printed.items():
        first, number, rest = (*key.split(".", 2), "", "")[:3]
        if first == prefix and number.isdecimal() and rest:
            groups.setdefault(int(number), {})[rest] = value
    return groups


def depth_after(year: Printed) -> float | None:
    """Return the depth [m], at most the wall's, after one year of Table 3's ranges and cycles.

    The paper gives no Y, so it is Newman and Raju's under membrane stress.
    It is None if a value that it needs is not given.
    """
    blocks = [b for b in numbered(year, "block").values() if {"range_mean_mpa", "cycles"} <= set(b)]
    if not blocks or not {"crack_start_m", "crack_mean_m"} <= year.keys():
        return None
    ranges, cycles = ([block[key] for block in blocks] for key in ("range_mean_mpa", "cycles"))
    growth = Growth(PAPER, PAPER_WALL_M, block_loading(ranges, cycles, PAPER.paris_m))
    depth, _ = next(growth.taylor(year["crack_start_m"]))
    return float(np.minimum(depth, PAPER_WALL_M))
