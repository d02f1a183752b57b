"""A hazard curve as a file has it."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from jacketrisk.config.base import FaultAt
from jacketrisk.config.hazard import require_falling
from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.physics import Array


@dataclass(frozen=True)
class Curve:
    """Rising intensities in `unit` ("" if unknown), with the rate [1/year] and place of each.

    measure: "Hs", an OpenQuake name such as "SA(1.0)", or "" if the file does not say.
    converted: whether the file has them in another unit.
    single: whether the file says that they are the heights of single waves.
    """

    source: str
    intensity: list[float]
    rate: list[float]
    places: list[str]
    unit: str
    measure: str
    sites: list[str] = field(default_factory=lambda: [""])
    warnings: list[str] = field(default_factory=list)
    converted: bool = False
    single: bool = False

    def require_usable(self) -> None:
        """Refuse a curve that is too short, rises or ends flat."""
        if len(self.rate) < 2:
            raise InputError(f"{self.source}: a hazard curve needs two levels with a finite rate")
        try:
            require_falling(list(zip(self.intensity, self.rate, strict=True)), self.unit)
        except FaultAt as fault:
            cause = " ".join(str(fault).split())
            raise InputError(f"{self.places[int(fault.place[1])]}: {cause}") from None

    def require_one_site(self, site: int | None) -> None:
        """Refuse to pick among several sites for the user."""
        if site is None and len(self.sites) > 1:
            listed = "; ".join(f"{n} at {place}" for n, place in enumerate(self.sites[:25], 1))
            raise InputError(
                f"{self.source}: it holds {len(self.sites)} sites ({listed}); choose one with "
                "'site', by its number"
            )


def investigation_years(table: Table, in_file: float | None, given: float | None) -> float:
    """Return the time that a table's probabilities are for, if the file and the user agree."""
    years = in_file if given is None else given
    if years is None or not 1e-6 < years < 1e9:
        raise InputError(f"{table.sheet.label}: no valid investigation time; give it as 'years'")
    if in_file not in (None, years):
        raise InputError(f"{table.sheet.label}: it is for {in_file:g} years, not {years:g}")
    return years


def from_probability(table: Table, key: str, years: float) -> Array:
    """Return the rates of a Poisson process: -ln(1 - p) / years."""
    chances = table.values(key)
    cause = "is not a probability from 0 to 1; if it is a percentage, put (%) in the heading"
    table.require(key, (chances >= 0) & (chances <= 1), cause)
    with np.errstate(divide="ignore"):
        return np.asarray(-np.log1p(-chances) / years)


def finite_points(
    levels: Array, rates: Array, places: list[str], warnings: list[str]
) -> tuple[list[float], list[float], list[str]]:
    """Sort the points, and drop those at either end that have no place on logarithmic axes."""
    order = np.argsort(levels, kind="stable")
    usable = ((levels > 0) & (rates > 0) & np.isfinite(rates))[order]
    for low, high in pairwise(order):
        if rates[high] > rates[low] and (rates[low] == 0 or np.isinf(rates[high])):
            raise InputError(f"{places[high]}: the hazard curve rises at {levels[high]:g}")
    if dropped := len(order) - usable.sum():
        warnings.append(
            f"{dropped} of the hazard's levels are left out, as their level or rate is 0 or their "
            "probability is 1. The curve is continued in their place."
        )
    kept = order[usable]
    return levels[kept].tolist(), rates[kept].tolist(), [places[row] for row in kept]
