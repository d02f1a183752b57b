import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from jacketrisk.config.variables import Sampling, Variable
from jacketrisk.methods.wave.sample import draw
from jacketrisk.probability.ranking import rank_effects
from jacketrisk.probability.sampling import factors, latin_hypercube


def test_thirty_realizations_have_their_marginals_and_no_correlation():
    sampling = Sampling(realizations=30)
    sample = draw(sampling)
    scores = np.array(list(sample.scores.values()))
    assert np.abs(np.corrcoef(scores) - np.eye(10)).max() == pytest.approx(
        sample.largest_correlation
    )
    assert sample.largest_correlation < 0.02
    for name, variable in sampling.variables:
        values = np.array(sample.factors[name])
        if variable.distribution == "lognormal":
            target = stats.lognorm(np.sqrt(np.log(1 + variable.cov**2)))
        else:
            target = stats.truncnorm(-0.9 / variable.cov, np.inf, 1, variable.cov)
        assert sorted(np.floor(30 * target.cdf(values))) == list(range(30)), name
        assert values.mean() == pytest.approx(target.mean(), rel=0.01)
        assert values.std() == pytest.approx(target.std(), rel=0.05)


@settings(max_examples=10)
@given(st.integers(3, 15), st.integers(1, 4), st.integers(0, 1000))
def test_annealing_keeps_one_value_in_each_stratum(count, variables, seed):
    scores = latin_hypercube(count, variables, np.random.default_rng(seed))
    for column in scores.T:
        assert sorted(np.floor(count * stats.norm.cdf(column))) == list(range(count))


def test_the_seed_alone_decides_the_sample():
    assert draw(Sampling(realizations=5)) == draw(Sampling(realizations=5))
    assert draw(Sampling(realizations=5)) != draw(Sampling(realizations=5, seed=2))


def test_a_wide_normal_stays_positive_and_a_fixed_variable_stays_one():
    values = factors(Variable(distribution="normal", cov=0.4), np.linspace(-5, 5, 99))
    assert values.min() > 0.1
    assert np.all(np.diff(values) > 0)
    sample = draw(
        Sampling(realizations=4, variables={"drag": {"distribution": "normal", "cov": 0}})
    )
    assert sample.factors["drag"] == [1.0] * 4
    assert "drag" not in sample.scores


def test_ranking_recovers_known_effects_and_admits_a_small_sample():
    scores = latin_hypercube(20, 3, np.random.default_rng(0))
    effects = rank_effects(list("abc"), scores, 20 + scores @ [0.1, -2, 0.5])
    assert [e.variable for e in effects] == list("bca")
    assert [e.per_deviation for e in effects] == pytest.approx([-2, 0.5, 0.1])
    assert rank_effects(list("abc"), scores[:5], scores[:5, 0])[0].per_deviation is None


def test_a_normal_factor_holds_its_minimum_far_out_in_the_tail():
    variable = Variable(distribution="normal", cov=0.1)
    assert factors(variable, np.array([-12.0, -7.0])) == pytest.approx([0.1, 0.3], abs=1e-3)
