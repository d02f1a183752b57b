"""Paris's law, and the scatter of the depth."""

from itertools import islice

import numpy as np
import pytest
from scipy.special import gamma, gammaincc

from jacketrisk.config.life import Crack, Records
from jacketrisk.fatigue.climate import YEAR_S, Climate, State
from jacketrisk.fatigue.crack import Growth, equivalent_dent, geometry_factor, survival
from jacketrisk.fatigue.damage import spectral_moments
from jacketrisk.fatigue.loading import (
    Loading,
    above_levels,
    block_loading,
    equivalent_ranges,
    simulate_loading,
)
from jacketrisk.methods.life.growth import crack_years
from jacketrisk.structure.joints import End

WALL, C, M = 0.0206, 1.46e-11, 5.03
FREQUENCIES = np.linspace(0.05, 0.4, 71)
SQUARED = 700 * np.exp(-(((FREQUENCIES - 0.15) / 0.015) ** 2))
SEA = Climate([State(0.0, 6.0, 3.0, 0.004)], 1.0, None)
((DEVIATION, CROSSING),) = spectral_moments(SQUARED[None], FREQUENCIES, [0.0], SEA.states)


def steady(range_mpa, cycles, **settings):
    levels = np.linspace(0, 200, 400)
    sums = cycles * above_levels(np.array([range_mpa]), levels, M)
    crack = Crack(geometry="constant", constant_y=1.3, trials=1000, **settings)
    return Growth(crack, WALL, Loading(levels, sums[1:], {1.0: sums[:, None]}))


def years_of(growth):
    return crack_years(
        growth,
        End("leg", "leg", True, 0.813, WALL, 15.0, np.eye(3)[2]),
        50.0,
        np.random.default_rng(1),
    )


@pytest.fixture(scope="module")
def loading():
    rng = np.random.default_rng(1)
    return simulate_loading({0.0: SQUARED}, FREQUENCIES, SEA, DEVIATION, M, Records(), rng)


def test_steady_growth_follows_the_closed_form_and_ends_at_the_wall(verify):
    years, power = years_of(steady(60.0, 2500)), 1 - M / 2
    yearly = -power * C * (1.3 * np.sqrt(np.pi) * 60) ** M * 2500
    last = years[-2]
    answer = 1e3 * (0.001**power - last.year * yearly) ** (1 / power)
    case = f"Crack from 1 mm after {last.year} years of 60 MPa ranges [mm]"
    verify("Fatigue", case, "integral of Paris's law", answer, 1e3 * last.crack_mean_m, 0.01)
    assert answer > 5
    to_wall = steady(60.0, 2500).years_to_wall()
    assert to_wall == pytest.approx((0.001**power - WALL**power) / yearly, rel=1e-3)
    assert years[-1].year == np.ceil((0.001**power - WALL**power) / yearly)
    assert [year.through_wall for year in years] == [False] * last.year + [True]
    assert (years[-1].survival, years[-1].direct_survival, last.survival) == (0, 0, 1)


def test_nothing_grows_below_the_threshold(verify):
    threshold = 3.15 / (1.3 * np.sqrt(np.pi * 0.001))
    years = years_of(steady(0.98 * threshold, 1e7))
    case = "Crack of 1 mm after 5e8 cycles at 98% of the threshold [mm]"
    verify("Fatigue", case, "no growth", 1, 1e3 * years[-1].crack_mean_m, 0)
    assert (len(years), years[-1].blocks) == (50, [])
    assert years_of(steady(1.02 * threshold, 1e7))[0].through_wall


def test_a_crack_found_through_the_wall_ends_the_series_at_once():
    (year,) = years_of(steady(1.0, 1, depth_m=0.03))
    assert (year.through_wall, year.survival) == (True, 0)


def test_equivalent_ranges_match_rayleigh_ranges_above_the_threshold(loading):
    cut, scale = 40**2 / (8 * DEVIATION**2), np.sqrt(8) * DEVIATION
    mean, variance, cycles = equivalent_ranges(loading, 40.0, M)[3.0]
    assert cycles == pytest.approx(0.004 * YEAR_S * CROSSING * np.exp(-cut), rel=0.05)
    moment = gamma(1 + M / 2) * gammaincc(1 + M / 2, cut) / np.exp(-cut)
    assert mean == pytest.approx(scale * moment ** (1 / M), rel=0.02)
    assert 0 < variance < (0.05 * mean) ** 2


@pytest.mark.parametrize(
    ("what", "cov"), [("stress", 0), ("stress", 0.01), ("paris_c", 0.05), ("depth", 0.02)]
)
def test_taylors_expansion_matches_direct_monte_carlo(loading, what, cov, verify):
    growth = Growth(Crack(**{f"{what}_cov": cov}), WALL, loading)
    series = zip(
        growth.taylor(0.001), growth.direct(0.001, 5000, np.random.default_rng(2)), strict=True
    )
    (mean, deviation), depths = next(year for year in islice(series, 200) if year[0][0] > 0.002)
    case = f"depth past 2 mm by Taylor's expansion, {what} COV {cov:g} [mm]"
    verify("Fatigue", f"Mean {case}", "direct Monte Carlo", 1e3 * depths.mean(), 1e3 * mean, 0.02)
    verify(
        "Fatigue",
        f"Deviation of {case}",
        "direct Monte Carlo",
        1e3 * depths.std(),
        1e3 * deviation,
        0.1,
    )


def test_the_papers_formulas_at_worked_points():
    assert geometry_factor(Crack(), np.array(0.25)) == pytest.approx(1.267, abs=1e-3)
    assert geometry_factor(Crack(geometry="tubular"), np.array(0.25)) == pytest.approx(
        0.91, abs=1e-3
    )
    assert equivalent_dent(0.2) == pytest.approx(0.0955, abs=1e-4)
    assert survival(0.0206 - 3.19e-3, 1e-3, WALL) == pytest.approx(0.9993, abs=2e-5)


def test_uncertain_growth_stress_and_first_depth_give_the_benchmarks_failures(verify):
    """ln C is normal (-35.2, 0.5) in N and mm, S is normal (70, 10), and a0 has a mean of 1 mm."""
    crack = Crack(
        geometry="constant",
        constant_y=1.0,
        paris_m=3.5,
        paris_c=np.exp(-35.2) * 1e3 ** (3.5 / 2 - 1),
        threshold_mpa_sqrt_m=0,
        paris_c_cov=np.sqrt(np.expm1(0.5**2)),
        stress_cov=10 / 70,
        stress_distribution="normal",
        depth_cov=1,
    )
    growth = Growth(crack, 0.02, block_loading([70.0], [1e6], 3.5))
    series = islice(growth.direct(0.001, 600_000, np.random.default_rng(1)), 30)
    failed = [float((depths >= 0.02).mean()) for depths in series]
    for year, answer in ((10, 0.0039), (20, 0.0265), (30, 0.0631)):
        case = f"Share of uncertain cracks that reach 20 mm by year {year}"
        verify("Fatigue", case, "4 million exact integrals", answer, failed[year - 1], 0.05)


def test_the_curve_of_growth_is_the_closed_form_however_fast_it_is():
    times, depths = steady(60.0, 2.5e6).curve()
    power = 1 - M / 2
    yearly = -power * C * (1.3 * np.sqrt(np.pi) * 60) ** M * 2.5e6
    assert times == pytest.approx((0.001**power - depths**power) / yearly, rel=1e-3)
    assert (times[-1] < 0.1, depths[-1]) == (True, WALL)
    assert [each.tolist() for each in steady(1.0, 1).curve()] == [[0], [0.001]]


def test_bending_lowers_y_towards_the_fit_to_tubular_joints(verify):
    """At a / t = 0.25 and a / c = 0.2, H is 0.7064 and the toe adds nothing to bending."""
    x = np.array([0.25, 0.5, 0.8])
    bent = geometry_factor(Crack(degree_of_bending=0.8), x)
    shed = geometry_factor(Crack(degree_of_bending=0.8, load_shedding=True), x)
    fit, answer = geometry_factor(Crack(geometry="tubular"), x), 1.157 * (0.219 + 0.8 * 0.7064)
    verify("Fatigue", "Y at a quarter of the wall, 80% bending", "by hand", answer, bent[0], 0.002)
    assert shed[0] == pytest.approx(1.157 * (0.219 + 0.8 * 0.7064 * 0.75), rel=0.002)
    assert bent == pytest.approx(fit, rel=0.25)
    assert (shed < fit).all()
    round_crack = Crack(degree_of_bending=0.95, aspect_ratio=1)
    assert (geometry_factor(round_crack, np.linspace(0.01, 1.5, 50)) > 0).all()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"load_shedding": True}, "degree_of_bending"),
        ({"geometry": "tubular", "degree_of_bending": 0.8}, "does not depend"),
        ({"stress_distribution": "normal", "stress_cov": 0.5}, "negative"),
    ],
)
def test_a_crack_setting_that_cannot_act_is_refused(settings, message):
    with pytest.raises(ValueError, match=message):
        Crack(**settings)
