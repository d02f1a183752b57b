"""Summarise the records' curves: drift percentiles by intensity, and the fit to the median."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.methods.ida.records import Trace
from jacketrisk.physics import Array
from jacketrisk.probability.hazard import power_law
from jacketrisk.probability.percentiles import counted_percentiles

GRID_POINTS = 80


@dataclass(frozen=True)
class Fractiles:
    """The 16, 50 and 84% drifts at each Sa [g], None among collapses, and drift = a Sa^b."""

    sa_g: list[float]
    drifts: list[list[float | None]]
    a: float
    b: float
    fit_window_g: tuple[float, float]

    def dispersion(self, sa_g: float) -> float:
        """Return half the 16 to 84% spread of ln(drift), at or just below this intensity.

        Where the 84th percentile has collapsed, it is the spread below the median.
        """
        rows = [
            row
            for level, row in zip(self.sa_g, self.drifts, strict=True)
            if level <= sa_g and row[1]
        ]
        low, median, high = np.array(rows[-1] if rows else self.drifts[0], float)
        return float(np.log(high / low) / 2 if np.isfinite(high) else np.log(median / low))


def stable_curve(trace: Trace) -> Array:
    """Return Sa [g] and drift, (2, points), from the origin up to the first collapse."""
    points = [(0.0, 0.0)]
    for run in trace.runs:
        if run.outcome == "collapsed":
            break
        if run.outcome == "stable":
            points.append((run.sa_g, run.drift))
    return np.array(points).T


def fractiles(traces: list[Trace]) -> Fractiles:
    """Return the percentile curves. Past its last stable run a record counts as collapsed.

    One that still stood there is left out instead, and the curves end when most are.
    """
    curves = [stable_curve(trace) for trace in traces]
    # The fit spans the two limit states, from half the median IO up to the median CP.
    io, cp = (np.median([t.capacities[state].sa_g for t in traces]) for state in ("io", "cp"))
    lowest = min(min(curve[0, 1] for curve in curves), io / 2)
    grid = np.geomspace(lowest, max(2 * lowest, *(curve[0, -1] for curve in curves)), GRID_POINTS)
    drifts = np.array(
        [np.interp(grid, sa_g * (1 + 1e-9), drift, right=np.inf) for sa_g, drift in curves]
    )
    stood = np.array([[trace.capacities["cp"].censored] for trace in traces])
    known = np.isfinite(drifts) | ~stood
    kept = known.mean(axis=0) >= 0.5
    rows = [counted_percentiles(d[k]) for d, k in zip(drifts.T[kept], known.T[kept], strict=True)]
    grid = grid[kept]
    median = np.array([row[1] for row in rows], float)
    used = np.isfinite(median) & (grid >= io / 2) & (grid <= cp)
    return Fractiles(
        grid.tolist(),
        rows,
        *power_law(grid[used], median[used]),
        (float(grid[used][0]), float(grid[used][-1])),
    )
