"""One record on one soil column: its motion at any intensity, and how far that can be trusted."""

from functools import cache
from itertools import count, pairwise

from scipy.optimize import brentq

from jacketrisk.errors import AnalysisError
from jacketrisk.ground.column import Column
from jacketrisk.ground.records import Record
from jacketrisk.ground.site_response import FreeField, site_response
from jacketrisk.physics import GRAVITY, Array

# The search doubles the outcrop's Sa [g] from here, and then halves its last step so many times.
WEAKEST_G, HALVINGS = 0.01, 5
MOST_DOUBLINGS = 20
MATCHED = 1e-3


class SiteMotion:
    """The record always enters at the rock. Its intensity is Sa of the outcrop or of the mudline.

    acceleration [m/s2] is the outcrop's at an Sa of 1 g. With `surface_period_s`, the intensity is
    the mudline's Sa at that period: the soil shapes the motion with depth, but adds no strength.
    """

    def __init__(
        self, column: Column, acceleration: Array, dt: float, surface_period_s: float | None = None
    ) -> None:
        self._column, self._acceleration, self._dt = column, acceleration, dt
        self._period_s = surface_period_s
        self._probe = cache(self._measure)

    def response(self, outcrop_g: float) -> FreeField:
        """Return the column's motion when the outcrop has this Sa [g]."""
        return site_response(self._column, outcrop_g * self._acceleration, self._dt)

    def _measure(self, outcrop_g: float) -> tuple[float, float]:
        """Return the intensity [g] and the largest shear strain."""
        if not outcrop_g:
            return 0.0, 0.0
        field, sa_g = self.response(outcrop_g), outcrop_g
        if self._period_s:
            mudline = Record("mudline", field.dt, (field.acceleration[:, 0] / GRAVITY).tolist())
            sa_g = float(mudline.spectrum(self._period_s)[0])
        return sa_g, float(field.peak_strain.max())

    def _ladder(self, sa_g: float, most_strain: float) -> list[float]:
        """Return rising outcrop intensities within the strain, until one gives this intensity."""
        rungs = [0.0]
        for doubling in count():
            outcrop_g = WEAKEST_G * 2**doubling
            if self._probe(rungs[-1])[0] >= sa_g or doubling == MOST_DOUBLINGS:
                return rungs
            if self._probe(outcrop_g)[1] > most_strain:
                break
            rungs.append(outcrop_g)
        for halving in count():
            if halving >= HALVINGS and rungs[-1]:
                break
            middle = (rungs[-1] + outcrop_g) / 2
            if self._probe(middle)[1] > most_strain:
                outcrop_g = middle
            else:
                rungs.append(middle)
        return rungs

    def highest_g(self, wanted_g: float, most_strain: float) -> float:
        """Return the wanted intensity, or the highest at which the soil stays within a strain."""
        return min(max(self._probe(x)[0] for x in self._ladder(wanted_g, most_strain)), wanted_g)

    def outcrop_g(self, sa_g: float, most_strain: float) -> float:
        """Return the outcrop's Sa [g] that gives this intensity."""
        if not self._period_s:
            return sa_g
        rungs = self._ladder(sa_g, most_strain)
        for low, high in pairwise(rungs):
            if self._probe(high)[0] >= sa_g:
                return float(brentq(lambda x: self._probe(x)[0] - sa_g, low, high, rtol=MATCHED))
        raise AnalysisError(
            f"the soil cannot carry Sa = {sa_g:g} g to the mudline within {most_strain:.0%} strain"
        )
