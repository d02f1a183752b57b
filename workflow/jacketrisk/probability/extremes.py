"""Fit a wave hazard to a series of sea states, by peaks over a threshold."""

from collections.abc import Iterator

import numpy as np

from jacketrisk.config.hazard import Sector, StormFit, WaveHazard, WaveHazardPoint
from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.physics import Array
from jacketrisk.probability.fragility import NoFit
from jacketrisk.probability.storms import (
    HOURS_A_YEAR,
    RATIOS,
    TZ_PER_ROOT_HS,
    Indices,
    Series,
    highest_wave_shares,
    storm_peaks,
)
from jacketrisk.probability.wave_heights import SCORES, height_curve

FEWEST_YEARS, FEWEST_STORMS, STORMS_FOR_A_SHAPE = 0.75, 8, 50
LONGEST_STEP_H, USUAL_STEP_H = 24.0, 3.0
SHAPES = (0.2, 8.0)
RESAMPLES = 200
# A sector's tail and its share lean on those of all storms, as if on this many storms of its own.
BORROWED_STORMS, UNSEEN_STORMS = 5.0, 0.25
LEAST_WITH_DIRECTION = 0.5
BAND_YEARS = np.geomspace(1, 1e4, 17)
SHORT_RECORD_YEARS, NOTABLE_GAPS, THIN_MONTH, ODD_PEAK = 25.0, 0.05, 0.6, 1.4


def fit_tail(ratios: Array, free_shape: bool) -> tuple[Array, Array]:
    """Return the shape k and scale s of each row of peaks, given as ratios r to the threshold.

    P(R > r) = exp(-(r^k - 1) / (k s)): a Weibull distribution cut at the threshold, which is
    the exponential one at k = 1. It has no upper end, so it never rules a wave out. By maximum
    likelihood: s follows from k, and k from bisecting the slope of the profile likelihood.
    """
    logs = np.log(ratios)
    low, high = (np.full((len(logs), 1), end if free_shape else 1.0) for end in SHAPES)
    for _ in range(20 if free_shape else 0):
        shape = (low + high) / 2
        powers = np.exp(shape * logs)
        pull = (powers * logs).sum(axis=1) / (powers - 1).sum(axis=1) - logs.mean(axis=1)
        rising = 1 / shape > pull[:, None]
        low, high = np.where(rising, shape, low), np.where(rising, high, shape)
    shape = (low + high) / 2
    return shape[:, 0], (np.expm1(shape * logs) / shape).mean(axis=1)


def tail_ratio(shape: Array | float, scale: Array | float, score: Array) -> Array:
    """Return the ratio to the threshold that a peak exceeds with the chance exp(-score)."""
    return np.asarray((1 + shape * scale * np.maximum(score, 0)) ** (1 / shape))


def hs_return(fit: StormFit, years: Array) -> Array:
    """Return the Hs [m] that storm peaks exceed once in each return period."""
    scores = np.log(fit.storms_per_year * years)
    return fit.threshold_m * tail_ratio(fit.shape, fit.scale, scores)


def exponential_return(fit: StormFit, years: Array) -> Array:
    """Return the Hs [m] that an exponential tail through the same peaks would give."""
    mean_excess = np.mean(fit.peaks_m) - fit.threshold_m
    return np.asarray(fit.threshold_m + mean_excess * np.log(fit.storms_per_year * years))


def fit_wave_hazard(series: Series, options: SeaStateOptions) -> WaveHazard:
    """Return the hazard of single waves as a table, with the fit that it came from."""
    if (step := float(np.median(series.durations))) > LONGEST_STEP_H:
        raise NoFit(f"its rows are {step:.0f} h apart; a series needs at least one a day")
    if series.years < FEWEST_YEARS:
        raise NoFit(
            f"it holds {series.years:.2f} years of data, and so not every season; return values "
            "need about a year at the very least"
        )
    peaks = storm_peaks(series, options.separation_h)
    threshold = options.threshold_m or _threshold(series, peaks, options.storms_per_year)
    chosen = peaks[series.hs[peaks] > threshold]
    if threshold <= 0 or len(chosen) < FEWEST_STORMS or np.ptp(series.hs[chosen]) == 0:
        raise NoFit(
            f"{len(chosen)} storms peak above {threshold:g} m; a fit needs "
            f"{FEWEST_STORMS} that differ"
        )
    tail = options.tail or ("weibull" if len(chosen) >= STORMS_FOR_A_SHAPE else "exponential")
    ratios, rate = series.hs[chosen] / threshold, len(chosen) / series.years
    (shape,), (scale,) = fit_tail(ratios[None], tail == "weibull")
    band = threshold * _band(shape, scale, len(chosen), rate, tail == "weibull")
    fit = StormFit(
        years=series.years,
        threshold_m=threshold,
        peaks_m=sorted(series.hs[chosen].tolist(), reverse=True),
        tail=tail,
        shape=shape,
        scale=scale,
        heights=options.heights,
        interval_90_m=np.column_stack([BAND_YEARS, *band]).tolist(),
        warnings=[],
    )
    shares = np.log(np.maximum(highest_wave_shares(series, peaks, chosen, fit.heights), 1e-300))
    heights, rates = height_curve(
        rate,
        threshold * tail_ratio(shape, scale, SCORES),
        lambda ratio: np.exp(np.interp(ratio, RATIOS, shares, right=-700)),
        highest_rate=rate / 3,  # nearer to the storms' own rate, the lesser storms would count
    )
    rows = zip(heights.tolist(), rates.tolist(), strict=True)
    return WaveHazard(
        table=[WaveHazardPoint(height_m=h, rate_per_year=r) for h, r in rows],
        fit=fit.model_copy(update={"warnings": list(_warnings(series, chosen, fit, step))}),
        sectors=_sectors(series, chosen, fit, options.sectors),
    )


def _sectors(series: Series, chosen: Indices, fit: StormFit, count: int) -> list[Sector]:
    """Give each storm to the sector of its peak. Sectors share the tail's shape, not its scale."""
    if series.headings is None:
        return []
    known = chosen[~np.isnan(series.headings[chosen])]
    if len(known) < LEAST_WITH_DIRECTION * len(chosen):
        return []
    sector = np.floor(series.headings[known] * count / 360 + 0.5).astype(int) % count
    excess = ((series.hs[known] / fit.threshold_m) ** fit.shape - 1) / fit.shape
    storms = np.bincount(sector, minlength=count)
    scales = np.bincount(sector, excess, count) + BORROWED_STORMS * fit.scale
    century = np.log(100 * fit.storms_per_year)
    factors = tail_ratio(fit.shape, scales / (storms + BORROWED_STORMS), century)
    shares = (storms + UNSEEN_STORMS) / (len(known) + count * UNSEEN_STORMS)
    return [
        Sector(heading_deg=360 * index / count, share=share, height_factor=factor)
        for index, (share, factor) in enumerate(zip(shares, factors / factors.max(), strict=True))
    ]


def _threshold(series: Series, peaks: Indices, storms_per_year: float) -> float:
    """Return a level midway between two peaks that differ, as rounded data have many ties."""
    ranked = np.sort(series.hs[peaks])[::-1]
    wanted = max(round(storms_per_year * series.years), FEWEST_STORMS)
    last = ranked[min(wanted, len(ranked)) - 1]
    return float((last + ranked[ranked < last].max(initial=0.98 * last)) / 2)


def _band(shape: float, scale: float, count: int, rate: float, free_shape: bool) -> Array:
    """Return the 5% and 95% return values at BAND_YEARS, by refitting samples of the fit."""
    scores = np.random.default_rng(0).exponential(size=(RESAMPLES, count))
    shapes, scales = fit_tail(tail_ratio(shape, scale, scores), free_shape)
    values = tail_ratio(shapes[:, None], scales[:, None], np.log(rate * BAND_YEARS))
    return np.asarray(np.quantile(values, [0.05, 0.95], axis=0))


def _warnings(series: Series, chosen: Indices, fit: StormFit, step: float) -> Iterator[str]:
    _, low, high = min(fit.interval_90_m, key=lambda row: abs(row[0] - 100))
    yield (
        f"The wave hazard is extrapolated from {fit.years:.1f} years of data. The 100-year Hs is "
        f"{hs_return(fit, np.array(100.0)):.1f} m, with a 90% interval of {low:.1f} to {high:.1f} "
        "m. That uncertainty is not part of any rate or its interval."
    )
    if (heavier := float(exponential_return(fit, np.array(100.0)))) > high:
        yield (
            f"The choice of tail matters more: an exponential one gives {heavier:.1f} m. "
            "'tail: exponential' is the cautious choice."
        )
    if series.span_years < SHORT_RECORD_YEARS:
        yield f"The record is short: under {SHORT_RECORD_YEARS:g} years may miss the rare storms."
    if (gaps := 1 - series.years / series.span_years) > NOTABLE_GAPS:
        yield f"Gaps take {gaps:.0%} of the record. If they fall in storms, the hazard is too low."
    twelfths = (series.hours % HOURS_A_YEAR * 12 // HOURS_A_YEAR).astype(int)
    cover = np.bincount(twelfths, series.durations, 12)
    if cover.min() < THIN_MONTH * cover.max():
        yield (
            f"The seasons are unevenly covered: one month has {cover.min() / cover.max():.0%} of "
            "the data of another, which biases the rate of storms."
        )
    if step > USUAL_STEP_H:
        yield f"The sea states are {step:g} h apart, so they miss the storms' true peaks."
    if np.isnan(series.tz[chosen]).mean() > 0.5:
        yield f"Most storms have no period; Tz = {TZ_PER_ROOT_HS} sqrt(Hs) counts their waves."
    top = fit.peaks_m
    if top[0] > ODD_PEAK * top[1] or top[0] == top[3]:
        yield f"The highest Hs, {top[0]:g} m, stands apart or repeats. Is it a fault or a code?"
    yield from series.notes
