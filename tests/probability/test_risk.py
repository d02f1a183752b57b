import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from jacketrisk.probability import closed_forms, fragility, risk
from jacketrisk.probability.fragility import Lognormal, NoFit
from jacketrisk.probability.hazard import TableHazard, WeibullHazard, fit_hazard

SITE = WeibullHazard(6.295, 2.2008)
PART = "Statistics"


def power_law(k, heights=(12, 16, 22)):
    return TableHazard(heights, 0.01 * (np.array(heights) / 12) ** -k)


def test_on_a_power_law_every_form_gives_the_closed_form(verify):
    hazard, answer = power_law(12), 0.01 * (20 / 12) ** -12 * np.exp((12 * 0.08) ** 2 / 2)
    ours = risk.exact_rate(hazard.rate, Lognormal(20, 0.08))
    verify(PART, "Exact rate on a power-law hazard [1/year]", "closed form", answer, ours, 1e-6)
    assert closed_forms.closed_form_rate(hazard, 20, 0.08, 12) == pytest.approx(answer)
    assert hazard.rate(closed_forms.factored_capacity(20, 0.08, 12)) == pytest.approx(answer)
    assert fit_hazard(hazard, 10, 30) == pytest.approx((0.01 * 12**12, 12))


@given(st.floats(1, 40), st.floats(8, 30), st.floats(0.01, 0.25))
def test_the_integral_holds_for_any_slope_median_and_scatter(k, median, beta):
    answer = 0.01 * (median / 12) ** -k * np.exp((k * beta) ** 2 / 2)
    assert risk.exact_rate(power_law(k).rate, Lognormal(median, beta)) == pytest.approx(
        answer, rel=1e-4
    )


def test_the_integral_matches_counted_collapses(verify):
    """Draw a storm's highest wave and a capacity, and count how often the wave wins."""
    rng, count = np.random.default_rng(1), 10_000_000
    answer = np.mean(6.295 * rng.weibull(2.2008, count) > rng.lognormal(np.log(13), 0.15, count))
    ours = risk.exact_rate(SITE.rate, Lognormal(13, 0.15))
    verify(
        PART,
        "Exact rate on a curved hazard [1/year]",
        "Monte Carlo, 1e7 storms",
        answer,
        ours,
        0.01,
    )


@pytest.mark.parametrize(
    ("limit", "repeats"), [(np.inf, 600), (21.0, 150)], ids=["whole", "censored"]
)
def test_the_interval_covers_the_true_rate(limit, repeats, verify, monkeypatch):
    monkeypatch.setattr(risk, "RESAMPLES", 500)
    rng, truth = np.random.default_rng(7), risk.exact_rate(SITE.rate, Lognormal(20, 0.1))
    covered = 0
    for sample in rng.lognormal(np.log(20), 0.1, (repeats, 30)):
        low, high = risk.rate_interval(SITE, np.minimum(sample, limit), sample > limit, rng)
        covered += low <= truth <= high
    case = f"Coverage of the interval, {repeats} samples of 30" + (
        ", a third censored" if limit < 99 else ""
    )
    verify(PART, case, "its nominal level", 0.9, covered / repeats, 0.05)


def test_stripes_give_bakers_fit(verify):
    fit = fragility.fit_stripes(
        [0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 1.0], 40, [0, 0, 0, 4, 6, 13, 12, 16]
    )
    verify(PART, "Stripe fit, median [g]", "Baker (2015)", 1.0761, fit.median, 1e-4)
    verify(PART, "Stripe fit, beta", "Baker (2015)", 0.4292, fit.beta, 2e-4)


@pytest.mark.parametrize(
    ("collapses", "cause"),
    [([0, 0, 10], "between 2 and 3"), ([0, 0, 0], "both"), ([8, 5, 2], "more likely")],
)
def test_stripes_that_fix_no_lognormal_say_why(collapses, cause):
    with pytest.raises(NoFit, match=cause):
        fragility.fit_stripes([1, 2, 3], 10, collapses)


def test_a_censored_fit_matches_scipy(verify):
    values = np.random.default_rng(3).lognormal(3, 0.1, 40)
    censored, values = values > 21, np.minimum(values, 21)
    data = stats.CensoredData.right_censored(np.log(values), censored)
    mean, deviation = stats.norm.fit(data)
    fit = fragility.fit_capacities(values, censored)
    verify(PART, "Censored fit, median [m]", "SciPy", np.exp(mean), fit.median, 1e-3)
    verify(
        PART,
        "Censored fit, beta",
        "SciPy, times sqrt(n / (n - 1))",
        deviation * np.sqrt(40 / 39),
        fit.beta,
        1e-3,
    )
    x, probability = fragility.empirical(values, censored)
    assert probability == pytest.approx(stats.ecdf(data).cdf.evaluate(np.log(x)))


def test_goodness_of_fit_tells_a_lognormal_from_two_clusters():
    smooth = np.exp(0.1 * stats.norm.ppf((np.arange(30) + 0.5) / 30))
    clusters = np.concatenate([smooth[10:25], 3 * smooth[10:25]])
    flags = [False] * 30
    good, bad = (
        fragility.goodness_of_fit(v, flags, fragility.fit_capacities(v, flags))
        for v in (smooth, clusters)
    )
    assert bad["p_value"] < 0.001 < 0.5 < good["p_value"]
    assert good["largest_gap"] == pytest.approx(1 / 60, abs=0.003)


def test_the_site_curve_passes_through_the_published_points():
    assert SITE.rate([19.29, 19.24]) == pytest.approx([7.8321e-6, 8.3775e-6], rel=2e-3)
    assert SITE.intensity(0.01) == pytest.approx(12.6, abs=0.005)


def test_a_table_is_inverted_and_its_extrapolation_is_measured():
    hazard = TableHazard([10, 5, 1, 20], [1e-2, 1, 1, 1e-5])
    for rate in (0.5, 1e-3, 1e-8):
        assert hazard.rate(hazard.intensity(rate)) == pytest.approx(rate)
    assert risk.extrapolated_share(hazard, Lognormal(14, 0.05)) < 1e-6
    assert risk.extrapolated_share(hazard, Lognormal(30, 0.05)) > 0.99


def test_a_sample_that_never_collapsed_gives_only_a_bound():
    block = risk.risk_block([25.0] * 4, [True] * 4, SITE, (12.6, None), 1)
    assert block["rates"]["exact_empirical"] == pytest.approx(SITE.rate(25))
    assert (block["censored"], block["median"], block["rates"]["exact_lognormal"]) == (
        4,
        None,
        None,
    )
