"""The weighted rate, survival and several headings, on made-up collapse heights."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from jacketrisk.config.risk import RiskCase, TailCase
from jacketrisk.config.variables import Sampling
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.wave.best_rate import from_tail
from jacketrisk.methods.wave.capacities import Capacities
from jacketrisk.methods.wave.fragility import fragilities
from jacketrisk.methods.wave.rates import platform_rates
from jacketrisk.methods.wave.records import Collapse, Sample
from jacketrisk.methods.wave.sample import joined
from jacketrisk.methods.wave.stripes import multiple_stripes
from jacketrisk.methods.wave.tail import draw_round, weighting
from jacketrisk.probability.hazard import WeibullHazard
from jacketrisk.probability.sampling import stratum_means
from tests.methods.test_rates import run

CURVE = {"scale_m": 6.295, "shape": 2.2008}
SITE = WeibullHazard(6.295, 2.2008)
UNLOADED = "under gravity alone: it sank"
SCORES = stats.norm.ppf((np.arange(30) + 0.5) / 30)


def two_modes(drag, steel, clay):
    """The braces govern, but for the one platform in a hundred whose piles plunge first."""
    strength = np.maximum(1 + 0.3 * clay, 0.1)
    return np.exp(-0.08 * drag) * np.minimum(21 * np.exp(0.03 * steel), 38 * np.sqrt(strength))


def sinking(drag, steel, clay):
    return np.where(clay < -2.2, 0.0, 21 * np.exp(-0.08 * drag + 0.03 * steel))


def brute_force(capacity):
    """Return capacities and their probabilities on a grid over the three variables that matter."""
    axes = [np.arange(-8, 8, step) + step / 2 for step in (0.2, 0.4, 0.02)]
    grid = np.meshgrid(*axes, sparse=True)
    weights = np.exp(-sum(x**2 for x in grid) / 2)
    return capacity(*grid), weights / weights.sum()


def sampled(capacity, seed, tail=100, **risk):
    """Run the rounds as the workflow does, with all ten variables."""
    sampling, case = Sampling(tail=tail), RiskCase(hazard={"weibull": CURVE}, risk=risk)
    rng = np.random.default_rng(seed)
    scores = {name: rng.permutation(stratum_means(30)).tolist() for name, _ in sampling.variables}
    blocks = [Sample(scores, scores, 0.0)]

    def points():
        own = joined(blocks).scores
        heights = capacity(*(np.array(own[n]) for n in ("drag", "brace_yield", "shear_strength")))
        return [Collapse(h, h, False, False, 1, 1, 1, "" if h else UNLOADED) for h in heights]

    for rows in sampling.rounds:
        keys = {"first": rows.start, "count": len(rows), "scouts": rows.start < sampling.scouts}
        given = TailCase(variables=sampling.variables, seed=seed, risk=case, **keys)
        blocks.append(draw_round(given, joined(blocks), [points()]))
    scouts, *weights = weighting(blocks[1:])
    found = points()
    return from_tail(
        Capacities(case, [found[:30]]), Capacities(case, [found[30 + scouts :]]), *weights
    )


def test_the_weighted_rate_finds_a_rare_mode_and_its_interval_covers(verify):
    heights, weights = brute_force(two_modes)
    truth = (weights * SITE.rate(heights)).sum()
    braces = brute_force(lambda drag, steel, clay: two_modes(drag, steel, 9 + 0 * clay))[0]
    assert weights[heights < braces].sum() < 0.015
    assert (weights * SITE.rate(braces)).sum() < 0.5 * truth
    found = [sampled(two_modes, seed).estimate for seed in range(100)]
    ratios = np.array([each.rate(SITE) for each in found]) / truth
    covered = np.mean([each.interval_90[0] < truth < each.interval_90[1] for each in found])
    print(f"within 10%: {np.mean(abs(ratios - 1) < 0.1)}; sd {ratios.std():.3f}; covered {covered}")
    case = "Weighted rate of two failure modes, mean of 100 repeats [1/year]"
    verify("Statistics", case, "quadrature on a grid", truth, truth * ratios.mean(), 0.02)
    assert np.mean(abs(ratios - 1) < 0.1) >= 0.85
    assert 0.85 <= covered <= 0.99  # a hundred repeats know it only to 3%


@pytest.mark.parametrize("survived", [None, 16.0])
def test_the_tail_measures_what_survival_rules_out(survived):
    heights, weights = brute_force(sinking)
    kept, fell = heights >= (survived or 1), weights[heights == 0].sum()
    rates = weights * SITE.rate(heights) * (heights > 0)
    found = [sampled(sinking, seed, survived_height_m=survived) for seed in range(4)]
    ours = np.mean([each.estimate.rate(SITE) for each in found])
    assert ours == pytest.approx(rates[kept].sum() / weights[kept].sum(), rel=0.15)
    for key, answer in (
        ("removed_share", weights[~kept].sum()),
        ("rate_without", fell + rates.sum()),
    ):
        assert np.mean([each.survival[key] for each in found]) == pytest.approx(answer, rel=0.35)


@pytest.mark.parametrize("tail", [1, 2, 5, 17])
def test_a_short_tail_gives_a_wide_interval(tail):
    found = sampled(two_modes, 0, tail).estimate
    assert found.interval_90[0] < found.rate(SITE) / 1.1 < found.interval_90[1] / 1.21


@pytest.mark.parametrize("tail", [1, 15, 16, 80, 100, 101, 10_000])
def test_the_rounds_hold_the_tail_exactly(tail):
    sampling = Sampling(tail=tail)
    assert [index for rows in sampling.rounds for index in rows] == list(range(tail))
    assert sampling.scouts < tail
    assert len(sampling.rounds) < 20


def block(heights, sectors=(), **risk):
    """heights: heading -> each realization's height or run. The heading None is a study of one."""
    runs = [[run(h) if np.isscalar(h) else h for h in own] for own in heights.values()]
    case = RiskCase(
        hazard={"weibull": CURVE, "sectors": sectors or []},
        risk=risk,
        headings_deg=[heading for heading in heights if heading is not None],
    )
    stripes = [multiple_stripes(own, 0.5) for own in runs]
    return platform_rates(case, stripes, [fragilities(own) for own in runs])


def sample(median, beta=0.06):
    return (median * np.exp(beta * SCORES)).tolist()


def test_a_platform_that_cannot_stand_is_ruled_out_and_reported():
    sunk = replace(run(0), collapse=replace(run(0).collapse, reason=UNLOADED))
    found, alone = block({None: [*sample(22), sunk]}), block({None: sample(22)})
    assert found["cwh"]["headline"] == alone["cwh"]["headline"]
    assert (found["passes"], found["never_stood"]) == (True, [30])
    assert found["survival"]["removed_share"] == pytest.approx(1 / 31)
    assert found["survival"]["rate_without"] == pytest.approx(1 / 31, rel=1e-3)
    assert block({None: [*sample(22), *[sunk] * 31]})["passes"] is None


def test_one_that_stands_but_falls_to_the_wind_is_not_ruled_out():
    found = block({None: [*sample(22), 0]})
    assert found["cwh"]["headline"]["rate"] == pytest.approx(1 / 31, rel=1e-3)
    assert (found["passes"], found["survival"]["removed_share"]) == (False, 0)


def test_a_survived_wave_rules_out_the_weaker_realizations():
    heights = [11.0, *sample(22)]
    found, before = block({None: heights}, survived_height_m=14), block({None: heights})
    assert found["cwh"]["headline"]["rate"] == pytest.approx(SITE.rate(heights[1:]).mean())
    assert found["survival"]["rate_without"] == before["cwh"]["headline"]["rate"]
    assert found["cwh"]["rates"] == before["cwh"]["rates"]
    assert (before["passes"], found["passes"]) == (False, True)
    with pytest.raises(AnalysisError, match="no realization stands the wave of 40 m"):
        block({None: heights}, survived_height_m=40)


def test_a_wave_from_the_strong_side_proves_nothing_of_the_weak_one():
    heights = {0: [11.0, *sample(22)], 90: [20.0, *sample(25)]}
    shares = [
        block(heights, survived_height_m=14, survived_heading_deg=heading)["survival"]
        for heading in (None, 80, 10)
    ]
    assert [each["removed_share"] for each in shares] == pytest.approx([0, 0, 1 / 31])


def test_the_same_strength_all_round_gives_the_rate_of_one_heading():
    alone, headings = block({None: sample(20)}), (0, 90, 180, 270)
    for sectors in (dict.fromkeys(headings, 0.25), {0: 0.7, 90: 0.1, 180: 0.2, 270: 0}, ()):
        found = block(dict.fromkeys(headings, sample(20)), sectors)
        assert found["cwh"]["rates"] == pytest.approx(alone["cwh"]["rates"])
        assert found["capacity"]["rates"] == pytest.approx(alone["capacity"]["rates"])
        assert found["cwh"]["headline"]["rate"] == pytest.approx(alone["cwh"]["headline"]["rate"])
        shares = list(sectors.values()) if sectors else [0.25] * 4
        assert [row["share"] for row in found["headings"]] == pytest.approx(shares)


def test_the_headings_rates_add_up():
    heights = {0: sample(19), 180: sample(21)}
    weak, strong = (block({None: own})["cwh"]["headline"]["rate"] for own in heights.values())
    found = block(heights, {0: 0.1, 180: 0.9})
    parts = [row["rate"] for row in found["headings"]]
    assert parts == pytest.approx([0.1 * weak, 0.9 * strong], rel=0.02)
    assert sum(parts) == pytest.approx(found["cwh"]["headline"]["rate"])
    assert found["rate_bounds"] is None
    assert block(heights)["rate_bounds"] == pytest.approx([strong, weak], rel=0.02)
    assert block(heights, allowable_rate_per_year=0.8 * weak)["passes"] is None
    assert block(heights, allowable_rate_per_year=1.1 * weak)["passes"] is True


def test_a_heading_that_never_collapses_cannot_fail_the_platform():
    heights, sectors = {0: sample(25), 180: [run(18, censored=True)] * 30}, {0: 0.5, 180: 0.5}
    assert block(heights, sectors, allowable_rate_per_year=1e-5)["passes"] is None
    assert block(heights, sectors, allowable_rate_per_year=1e-10)["passes"] is False
