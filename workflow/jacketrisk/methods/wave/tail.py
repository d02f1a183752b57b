"""Draw further realizations where the risk lies, one round at a time."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.config.risk import TailCase
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.wave.capacities import Capacities
from jacketrisk.methods.wave.records import Collapse, Sample
from jacketrisk.physics import Array
from jacketrisk.probability.sampling import factors
from jacketrisk.probability.tail import Known, scouts, trust, weighted_draws

STREAM = 1_000  # beyond the random streams of the hypercubes


@dataclass(frozen=True)
class Draws(Sample):
    """One round. ratios: the variables' density over that of each draw; None for the scouts."""

    ratios: list[float] | None = None


def draw_round(case: TailCase, earlier: Sample, points: list[list[Collapse]]) -> Draws:
    """Return a round, guided by the static collapse points so far, by heading and realization."""
    varying = {name: variable for name, variable in case.variables if variable.cov > 0}
    found = Capacities(case.risk, points)
    if not found.stood.any():
        raise AnalysisError(
            "no realization was shown to stand under any wave, so there is no tail to sample; "
            "check the platform's weight and supports"
        )

    def features(scores: Array) -> Array:
        """Capacity goes about as a product of powers of the factors, so take their logarithms."""
        columns = zip(varying.values(), scores.T, strict=True)
        return np.array([np.log(factors(v, x)) / np.sqrt(np.log1p(v.cov**2)) for v, x in columns]).T

    cut, tested = case.risk.risk.survived_height_m or 0.0, found.stood & np.isfinite(found.proven_m)
    if cut and tested.any():
        cut *= float(np.median(found.heights_m[tested] / found.proven_m[tested]))
    usable = ~found.unresolved
    known = Known(
        np.array([earlier.scores[name] for name in varying]).T[usable],
        np.where(found.fell, 0.0, found.heights_m)[usable],
        found.hazard,
        features,
        removed_below=cut,
        lowest=found.yearly_m,
    )
    rng = np.random.default_rng(np.random.SeedSequence(case.seed, spawn_key=(STREAM, case.first)))
    scores, ratios = (
        (scouts(known, case.count, rng), None)
        if case.scouts
        else weighted_draws(known, case.count, rng)
    )
    columns, still = dict(zip(varying, scores.T, strict=True)), np.zeros(case.count)
    return Draws(
        scores={name: column.tolist() for name, column in columns.items()},
        factors={n: factors(v, columns.get(n, still)).tolist() for n, v in case.variables},
        largest_correlation=0.0,
        first=case.first,
        ratios=None if ratios is None else ratios.tolist(),
    )


def weighting(rounds: list[Draws]) -> tuple[int, Array, Array]:
    """Return the number of scouts, then each later draw's ratio of densities and its trust."""
    weighted = [(ratio, each.first) for each in rounds for ratio in each.ratios or []]
    ratios, earlier = np.array(weighted).T
    return int(earlier[0]), ratios, trust(earlier)
