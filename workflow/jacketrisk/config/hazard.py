"""A hazard curve: how often each intensity is exceeded."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from jacketrisk.config.base import FaultAt, NonNegative, Place, Positive, Settings, optional

SHARE_TOLERANCE = 0.02  # a printed table's rounding


class WeibullCurve(Settings):
    """rate = events_per_year exp(-((h - location_m) / scale_m)^shape)."""

    scale_m: Positive = Field(description="Scale.")
    shape: float = Field(ge=0.2, le=20, description="Shape.")
    events_per_year: Positive = Field(1.0, description="Rate at the location.")
    location_m: NonNegative | None = Field(None, description="Location; zero if left out.")


class GumbelCurve(Settings):
    """The highest wave of a year: P(H <= h) = exp(-exp(-(h - location_m) / scale_m))."""

    location_m: float = Field(gt=0, le=60, description="The height exceeded once a year.")
    scale_m: float = Field(ge=0.1, le=20, description="Scale.")


class SeaStateWeibull(Settings):
    """All sea states of 3 hours: P(Hs > x) = exp(-((x - location_m) / scale_m)^shape)."""

    scale_m: float = Field(ge=0.05, le=20, description="Scale.")
    shape: float = Field(ge=0.5, le=5, description="Shape.")
    location_m: float = Field(0.0, ge=0, le=20, description="Location.")
    tz_s: float = Field(ge=2, le=30, description="Zero-crossing period in storms.")
    heights: Literal["forristall", "rayleigh"] = Field(
        "forristall", description="Distribution of single waves in a sea state."
    )


class HazardPoint(Settings):
    """A row of a hazard table. `return_period_years` or `annual_probability` may give its rate."""

    @model_validator(mode="wrap")
    @classmethod
    def _as_rate(cls, data: Any, validate: Any) -> Any:
        for key, limit in (("return_period_years", math.inf), ("annual_probability", 1.0)):
            if isinstance(data, dict) and key in data:
                if "rate_per_year" in data:
                    raise FaultAt((key,), "this row already has its rate")
                data = dict(data)
                try:
                    value = float(data.pop(key))
                except (TypeError, ValueError):
                    value = math.nan
                if not 0 < value < limit:
                    raise FaultAt((key,), f"must be a number between 0 and {limit:g}")
                data["rate_per_year"] = -math.log1p(-value) if limit == 1 else 1 / value
        return validate(data)


class WaveHazardPoint(HazardPoint):
    """One row of a tabulated wave hazard."""

    height_m: Positive = Field(description="Individual wave height.")
    rate_per_year: Positive = Field(description="How often it is exceeded.")


class StormFit(Settings):
    """The fit behind a table that was made from sea states. Users do not write it."""

    years: Positive = Field(description="Time that the data cover.")
    threshold_m: Positive = Field(description="On the storms' peak Hs.")
    peaks_m: list[Positive] = Field(min_length=2, description="The peaks above it, highest first.")
    tail: str = Field(description="The distribution of the peaks.")
    shape: Positive = Field(description="k of P(Hs > r threshold) = exp(-(r^k - 1) / (k s)).")
    scale: Positive = Field(description="s of the same.")
    heights: str = Field(description="The distribution of single waves.")
    interval_90_m: list[tuple[float, float, float]] = Field(
        min_length=1, description="Return period in years, then a low and a high Hs."
    )
    warnings: list[str] = Field(description="What a reader of the rates must know.")

    @property
    def storms_per_year(self) -> float:
        """The rate of peaks above the threshold."""
        return len(self.peaks_m) / self.years


class Sector(Settings):
    """The storms that travel towards one range of headings. Each storm is in one sector."""

    heading_deg: float = Field(ge=-360, le=360, description="Its middle: a direction of travel.")
    width_deg: float | None = Field(
        None, gt=0, le=360, description="By default the least gap between sectors, at most 90."
    )
    share: float | None = Field(None, ge=0, le=1, description="Of all storms; they add up to 1.")
    height_factor: float = Field(
        1.0, ge=0.05, le=5, description="With 'share': its waves' height beside other sectors'."
    )
    weibull: WeibullCurve | None = Field(None, description="Or its own hazard, as a formula.")
    gumbel: GumbelCurve | None = Field(None, description="Or as a formula for annual maxima.")
    table: list[WaveHazardPoint] | None = Field(None, min_length=2, description="Or as a table.")

    @model_validator(mode="after")
    def _has_one_hazard(self) -> Self:
        if (
            sum(each is not None for each in (self.share, self.weibull, self.gumbel, self.table))
            != 1
        ):
            raise FaultAt((), "give exactly one of 'share', 'weibull', 'gumbel' and 'table'")
        if self.share is None and self.height_factor != 1:
            raise FaultAt(("height_factor",), "it goes with 'share', not with a sector's own curve")
        if self.table:
            require_falling([(row.height_m, row.rate_per_year) for row in self.table], "m")
        return self


def _as_sectors(value: Any) -> Any:
    """Let {heading: share} stand for the list."""
    if not isinstance(value, dict):
        return value
    rows = ((key, own if isinstance(own, dict) else {"share": own}) for key, own in value.items())
    return [{"heading_deg": key, **own} for key, own in rows]


class WaveHazard(Settings):
    """The rate at which the highest wave of a storm exceeds each height."""

    weibull: WeibullCurve | None = Field(None, description="A formula.")
    gumbel: GumbelCurve | None = Field(None, description="Or a formula for annual maxima.")
    hs_weibull: SeaStateWeibull | None = Field(None, description="Or a formula for all sea states.")
    table: list[WaveHazardPoint] | None = Field(None, min_length=2, description="Or a table.")
    fit: StormFit | None = Field(None, description="Filled in from `sea_states`.")
    sectors: Annotated[list[Sector], BeforeValidator(_as_sectors)] = optional(
        [], "Shares it out for analysis.headings_deg. A map of heading -> share will do."
    )
    uncertainty: float = optional(
        0.0, "Log standard deviation of its heights, for the wider interval.", ge=0, le=0.5
    )

    @model_validator(mode="after")
    def _falls(self) -> Self:
        if sum(map(bool, (self.weibull, self.gumbel, self.hs_weibull, self.table))) != 1:
            ways = "'weibull', 'gumbel', 'hs_weibull', 'table', 'file' and 'sea_states'"
            raise FaultAt((), f"give exactly one of {ways}")
        if self.table:
            require_falling([(row.height_m, row.rate_per_year) for row in self.table], "m")
        return self

    @model_validator(mode="after")
    def _sectors_fit(self) -> Self:
        require_distinct(("sectors",), [sector.heading_deg for sector in self.sectors])
        shares = [sector.share for sector in self.sectors if sector.share is not None]
        if shares and len(shares) < len(self.sectors):
            raise FaultAt(("sectors",), "give every sector a share, or every sector its own curve")
        if shares and abs(sum(shares) - 1) > SHARE_TOLERANCE:
            raise FaultAt(("sectors",), f"the shares add up to {sum(shares):g}, and must make 1")
        return self


def require_distinct(place: Place, headings: list[float]) -> None:
    """Refuse a list that has one heading twice, as 0 and 360."""
    seen: dict[float, float] = {}
    for index, heading in enumerate(headings):
        if (turned := round(heading % 360, 3) % 360) in seen:
            raise FaultAt((*place, index), f"{heading:g} is the same heading as {seen[turned]:g}")
        seen[turned] = heading


class PowerLaw(Settings):
    """rate = k0 Sa^-k, with Sa in g."""

    k0: Positive = Field(description="Rate a year at 1 g.")
    k: float = Field(gt=0, le=20, description="Slope in log-log axes.")


class SeismicHazardPoint(HazardPoint):
    """One row of a tabulated seismic hazard."""

    sa_g: float = Field(gt=0, le=50, description="Spectral acceleration.")
    rate_per_year: Positive = Field(description="How often it is exceeded.")


class SeismicCurve(Settings):
    """The rate at which the 5%-damped spectral acceleration at one period is exceeded."""

    period_s: Positive = Field(description="The period that the curve is for.")
    power_law: PowerLaw | None = Field(None, description="A formula.")
    table: list[SeismicHazardPoint] | None = Field(None, min_length=2, description="Or a table.")

    @model_validator(mode="after")
    def _falls(self) -> Self:
        if (self.power_law is None) == (self.table is None):
            raise FaultAt((), "give exactly one of 'power_law', 'table' and 'file'")
        if self.table:
            require_falling([(row.sa_g, row.rate_per_year) for row in self.table], "g")
        return self


class SeismicHazard(SeismicCurve):
    """A site's hazard curve, and perhaps more of them at other periods."""

    uncertainty: float = Field(
        0.0, ge=0, le=3, description="beta_UH, if the curve is a median; 0 for a mean curve."
    )
    at: Literal["rock", "surface"] = optional(
        "rock", "Whose motion it describes: a rock outcrop's, or the mudline's."
    )
    other_periods: list[SeismicCurve] = optional(
        [], "More curves, to interpolate at the platform's own period.", max_length=200
    )

    @property
    def curves(self) -> list[SeismicCurve]:
        """All curves, by period."""
        return sorted([self, *self.other_periods], key=lambda curve: curve.period_s)

    @model_validator(mode="after")
    def _periods_differ(self) -> Self:
        seen = {self.period_s}
        for index, curve in enumerate(self.other_periods):
            if curve.period_s in seen:
                place = ("other_periods", index, "period_s")
                raise FaultAt(place, f"there is already a curve for {curve.period_s:g} s")
            seen.add(curve.period_s)
        return self


def require_falling(table: list[tuple[float, float]], unit: str) -> None:
    """Refuse (intensity, rate) rows, in any order, that are not a hazard curve."""
    rows = sorted(enumerate(table), key=lambda row: row[1][0])
    for (_, (low, often)), (index, (high, rate)) in pairwise(rows):
        if high == low:
            raise FaultAt(("table", index), f"{high:g} {unit} is listed twice")
        if rate > often:
            raise FaultAt(
                ("table", index),
                f"the hazard curve rises from {often:g} at {low:g} {unit} to {rate:g} at "
                f"{high:g} {unit}; a higher intensity cannot be exceeded more often",
            )
    if rows[-1][1][1] == rows[-2][1][1]:
        raise FaultAt(("table", rows[-1][0]), "the curve ends flat, so it has no tail")
