"""The closed form where the risk lies, the choice of headline, and its intervals."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.methods.verdict import basis_cautions, judge
from jacketrisk.probability.closed_forms import TANGENT, power_law_form, risk_peak
from jacketrisk.probability.estimates import empirical_estimate
from jacketrisk.probability.extremes import fit_wave_hazard
from jacketrisk.probability.fragility import Lognormal
from jacketrisk.probability.hazard import TableHazard, WeibullHazard, fit_hazard, wave_hazard
from jacketrisk.probability.hazard_versions import hazard_versions
from jacketrisk.probability.risk import best_estimate, exact_rate, risk_block
from jacketrisk.probability.storms import Series

SITE = WeibullHazard(6.295, 2.2008)
PART = "Statistics"


def lognormal(median, beta, count=30):
    scores = stats.norm.ppf((np.arange(count) + 0.5) / count)
    return (median * np.exp(beta * scores / scores.std(ddof=1))).tolist()


def block(values, censored=None, hazard=SITE, window=TANGENT, others=()):
    return risk_block(values, censored or [False] * len(values), hazard, window, 1, others)


@pytest.mark.parametrize(
    ("median", "beta", "ratio"),
    [
        (19.6, 0.035, 1.03),
        (19.92, 0.05, 1.06),
        (20.78, 0.08, 1.15),
        (21.5, 0.12, 1.26),
        (18.5, 0.16, 1.30),
        (22, 0.25, 1.52),
    ],
)
def test_the_tangent_keeps_the_closed_form_near_the_integral(median, beta, ratio):
    rates = block(lognormal(median, beta))["rates"]
    assert rates["closed_form"] / rates["exact_lognormal"] == pytest.approx(ratio, rel=0.01)


@given(st.floats(8, 35), st.floats(0.005, 0.5))
def test_the_tangent_touches_at_the_peak_of_the_risk_and_bounds_it(median, beta):
    fit = Lognormal(median, beta)
    peak, form = risk_peak(SITE, fit), power_law_form(SITE, fit)
    assert form.k == pytest.approx(2.2008 * (peak / 6.295) ** 2.2008, rel=1e-4)
    assert peak == pytest.approx(median * np.exp(-form.k * beta**2), rel=1e-6)
    assert 1 <= form.rate / exact_rate(SITE.rate, fit) < 2.2


def test_a_peak_on_the_corner_of_a_table_takes_a_slope_between_the_two():
    hazard = TableHazard([10, 15, 20], [1e-2, 1e-2 * 1.5**-5, 1e-2 * 1.5**-5 * (4 / 3) ** -30])
    form = power_law_form(hazard, Lognormal(18, 0.1))
    assert form.k == pytest.approx(np.log(18 / 15) / 0.1**2, rel=1e-3)


def test_a_given_window_keeps_the_least_squares_line_and_the_second_form():
    found, k = block(lognormal(20, 0.1), window=(12.6, 25.0)), fit_hazard(SITE, 12.6, 25)[1]
    assert (found["k"], found["fit_window"]) == (k, [12.6, 25])
    assert found["rates"]["closed_form"] == pytest.approx(SITE.rate(20) * np.exp((k / 10) ** 2 / 2))


@pytest.mark.parametrize("window", [TANGENT, (12.6, 41.0)])
def test_no_closed_form_fails_a_sound_platform(window):
    found = block(lognormal(30, 0.16), window=window)
    assert found["headline"]["basis"] == "lognormal"
    assert found["headline"]["rate"] == pytest.approx(1.8e-7, rel=0.03)
    assert judge(found, found, 3e-5) is True


@pytest.mark.parametrize("censored", [0, 4])
def test_a_sample_that_rejects_the_lognormal_gives_its_own_rate(censored):
    values = [11.0, *lognormal(21, 0.04, 29)]
    found = block(values, [False] * (30 - censored) + [True] * censored)
    headline = found["headline"]
    assert (headline["basis"], headline["rate"]) == (
        "empirical",
        pytest.approx(SITE.rate(values).mean()),
    )
    assert headline["rate"] > 5 * found["rates"]["exact_lognormal"]
    # One event in 30 has Clopper and Pearson's limits of 0.0017 and 0.149.
    assert headline["interval_90"] == pytest.approx(
        SITE.rate(11) * np.array([0.0017, 0.149]), rel=0.3
    )


def test_two_close_collapses_among_survivors_do_not_fix_a_lognormal():
    hazard = TableHazard([0.1, 1.0], [0.13, 2.4e-4])
    values = [0.37, 0.42, 0.3, 0.42, 0.42, 0.44, 0.44, 0.55, 0.63, 0.64, 0.66, 0.72, 0.76, 0.88, 1]
    found = block(values, [False] * 2 + [True] * 13, hazard)
    rates = hazard.rate(values)
    assert found["interval_90"][1] > 1  # the lognormal's, which no sample like this allows
    assert found["headline"]["rate"] == pytest.approx(rates.mean())
    assert found["least_rate"] == pytest.approx(rates[:2].sum() / 15)
    assert found["headline"]["interval_90"][1] <= rates.max()
    assert "too few collapsed" in next(basis_cautions(found)).text


@settings(max_examples=10)
@given(st.integers(0, 10_000), st.floats(0.1, 0.4))
def test_a_mostly_censored_sample_is_never_riskier_than_its_weakest(seed, share):
    hazard = TableHazard([0.1, 1.0], [0.13, 2.4e-4])
    capacities = np.exp(0.4 * np.random.default_rng(seed).standard_normal(16))
    highest = np.quantile(capacities, share)
    found = best_estimate(hazard, np.minimum(capacities, highest), capacities > highest, 1)
    assert found.interval_90[1] <= hazard.rate(capacities.min()) * (1 + 1e-9)


def test_the_empirical_interval_covers_a_skewed_mean():
    rng, truth = np.random.default_rng(1), exact_rate(SITE.rate, Lognormal(20, 0.05))
    samples = 20 * np.exp(0.05 * rng.standard_normal((1000, 30)))
    ends = np.array([empirical_estimate(SITE, row, False).interval_90 for row in samples])
    assert 0.85 < np.mean((ends[:, 0] < truth) & (truth < ends[:, 1])) < 0.97


def test_survival_cuts_the_lognormal(verify):
    law = stats.lognorm(0.12, scale=20)
    answer = integrate.quad(lambda h: SITE.rate(h) * law.pdf(h), 17, 60)[0] / law.sf(17)
    found = best_estimate(SITE, lognormal(20, 0.12), [False] * 30, 1, survived=17)
    case = "Rate given that a 17 m wave was survived [1/year]"
    verify(PART, case, "SciPy's quadrature", answer, found.rate(SITE), 1e-3)
    assert found.interval_90[0] < answer < found.interval_90[1] < SITE.rate(17)


class NormalLoad:
    """Efthymiou's exceedance A exp(-E / E0), of a load over its 100-year value."""

    def __init__(self, a, e0):
        self.curve = WeibullHazard(e0, 1.0, a)

    def reserve_for(self, rate):
        scatter = np.hypot(0.07, 0.05) * stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000)

        def excess(ratio):
            found = empirical_estimate(self.curve, ratio * (1 + scatter), False)
            return np.log(found.rate(self.curve) / rate)

        return optimize.brentq(excess, 1, 3)


@pytest.mark.parametrize(
    ("region", "a", "e0", "ratios"),
    [
        ("north-west Australia", 1.342, 0.2041, (2.27, 1.66)),
        ("Gulf of Mexico", 2.13, 0.187, (2.17, 1.60)),
        ("northern North Sea", 11.9, 0.1411, (1.90, 1.47)),
        ("West Africa", 19.235, 0.1322, (1.86, 1.46)),
        ("central North Sea", 180, 0.102, (1.69, 1.37)),
    ],
)
def test_published_reserve_ratios_come_back(region, a, e0, ratios, verify):
    for rate, ratio in zip((3e-5, 5e-4), ratios, strict=True):
        case, ours = (
            f"Reserve ratio for {rate:g} a year, {region}",
            NormalLoad(a, e0).reserve_for(rate),
        )
        verify(PART, case, "Efthymiou and van de Graaf (1997)", ratio, ours, 0.02 / ratio)


def test_a_stated_uncertainty_widens_the_interval_as_the_slope_says():
    table = [{"height_m": h, "rate_per_year": 0.01 * (h / 12) ** -10} for h in (5, 40)]
    settings = WaveHazard(table=table, uncertainty=0.1)
    found = block(
        lognormal(20, 0.001), None, wave_hazard(settings), others=hazard_versions(settings)
    )
    expected = found["headline"]["rate"] * np.exp(10 * 0.1 * 1.645 * np.array([-1, 1]))
    assert found["interval_90_with_hazard"] == pytest.approx(expected, rel=0.03)
    assert block(lognormal(20, 0.1))["interval_90_with_hazard"] is None


def test_the_second_interval_spans_the_choice_of_tail():
    hours = np.arange(0, 10 * 8766, 3.0)
    levels = 3 * np.random.default_rng(2).weibull(2.0, len(hours) // 8 + 1)
    series = Series("made up", hours, np.repeat(levels, 8)[: len(hours)], np.full(len(hours), 8.0))
    fits = [fit_wave_hazard(series, SeaStateOptions(tail=t)) for t in ("weibull", "exponential")]
    light, heavy = (
        block(lognormal(28, 0.05), None, wave_hazard(fit), others=hazard_versions(fit))
        for fit in fits
    )
    assert heavy["headline"]["rate"] > 10 * light["headline"]["interval_90"][1]
    for found in (light, heavy):
        low, high = found["interval_90_with_hazard"]
        assert low < light["headline"]["rate"] < heavy["headline"]["rate"] < high
