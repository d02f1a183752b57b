"""Equally likely versions of a wave hazard, which stand for the uncertainty of its fit."""

import numpy as np
from scipy.special import ndtri

from jacketrisk.config.hazard import StormFit, WaveHazard
from jacketrisk.physics import Array
from jacketrisk.probability.estimates import SMALLEST
from jacketrisk.probability.extremes import fit_tail, tail_ratio
from jacketrisk.probability.hazard import Hazard, ScaledHazard, TableHazard, wave_hazard
from jacketrisk.probability.storms import RATIOS
from jacketrisk.probability.wave_heights import log_none_exceeds

VERSIONS = 400
STORM_WAVES = 2000  # at a storm's peak Hs; only ratios of rates use it, so it matters little
EDGES = np.linspace(0, 45, 181)  # of minus the logarithm of a peak's chance of being exceeded


def hazard_versions(settings: WaveHazard) -> list[Hazard]:
    """Return the versions, or none if the hazard was not fitted and states no uncertainty."""
    if not (settings.fit or settings.uncertainty):
        return []
    rng, curve = np.random.default_rng(0), wave_hazard(settings)
    curves = _refitted(curve, settings.fit, rng) if settings.fit else [curve] * VERSIONS
    scores = rng.permutation(ndtri((np.arange(VERSIONS) + 0.5) / VERSIONS))
    factors = np.exp(settings.uncertainty * scores).tolist()
    return [ScaledHazard(*pair) for pair in zip(curves, factors, strict=True)]


def _refitted(curve: Hazard, fit: StormFit, rng: np.random.Generator) -> list[Hazard]:
    """Refit records drawn from the Weibull tail and from the exponential one, half from each.

    A few decades of storms cannot tell which holds at ten thousand years.
    """
    ratios, heights = np.array(fit.peaks_m) / fit.threshold_m, np.geomspace(*curve.span, 40)
    exceeds = -np.expm1(STORM_WAVES * log_none_exceeds(RATIOS, fit.heights))

    def chance(shape: float, scale: float) -> Array:
        hs = fit.threshold_m * tail_ratio(shape, scale, (EDGES[1:] + EDGES[:-1]) / 2)
        logs = np.interp(heights[:, None] / hs, RATIOS, np.log(exceeds), right=-700)
        return np.asarray(np.maximum(np.exp(logs) @ -np.diff(np.exp(-EDGES)), SMALLEST))

    base = curve.rate(heights) / chance(fit.shape, fit.scale)
    curves: list[Hazard] = []
    for free_shape in (True, False):
        (shape,), (scale,) = fit_tail(ratios[None], free_shape)
        scores = rng.exponential(size=(VERSIONS // 2, len(ratios)))
        for refit in zip(*fit_tail(tail_ratio(shape, scale, scores), free_shape), strict=True):
            storms = rng.gamma(len(ratios)) / len(ratios)
            rates = np.maximum(storms * base * chance(*refit), SMALLEST)
            curves.append(TableHazard(heights, np.minimum.accumulate(rates)))
    return curves
