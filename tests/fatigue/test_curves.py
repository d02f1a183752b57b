"""S-N curves, and their correction for thickness."""

import numpy as np
import pytest
from scipy.integrate import quad

from jacketrisk.config.life import Fatigue
from jacketrisk.fatigue.climate import YEAR_S
from jacketrisk.fatigue.damage import damage_rate, sn_curve, thickness_factor


@pytest.mark.parametrize(
    ("name", "exposure", "log_k", "knee_cycles"),
    [
        ("dnv_t", "air", 12.48, 1e7),
        ("dnv_t", "protected", 12.18, 1.8e6),
        ("dnv_t", "corroding", 12.03, None),
        ("api_wj", "protected", 12.179, 1.8e6),
        ("api_wj", "corroding", 12.003, None),
    ],
)
def test_a_tubular_curve_gives_miners_sum_of_rayleigh_ranges(
    name, exposure, log_k, knee_cycles, verify
):
    def damage(s):
        cycles = max(10**log_k / s**3, 10**16.13 / s**5 if knee_cycles else 0)
        return s / (4 * 20**2) * np.exp(-(s**2) / (8 * 20**2)) / cycles

    curve, answer = sn_curve(name, exposure), 0.1 * YEAR_S * quad(damage, 1e-6, 500)[0]
    ours = float(damage_rate(np.array(20.0), np.array(0.1), curve, False))
    verify("Fatigue", f"Damage a year on {name}, {exposure}", "quadrature", answer, ours, 0.002)
    if knee_cycles:
        assert curve.constant / curve.knee**3 == pytest.approx(knee_cycles, rel=0.03)


@pytest.mark.parametrize(("name", "shorter"), [("api_x", 2.136), ("api_x_prime", 2.902)])
def test_a_50_mm_wall_has_a_shorter_life_and_a_thin_one_no_longer(name, shorter, verify):
    curve = sn_curve(name)
    factors = thickness_factor(curve, np.array([0.05, curve.thickness_m, 0.008]))
    thick, own, thin = damage_rate(20 * factors, np.array(0.1), curve, False)
    case = f"Life of the reference wall over that of 50 mm, {name}"
    verify("Fatigue", case, "(t / t_ref)^(m / 4)", shorter, thick / own, 0.001)
    assert thin == own


def test_the_current_curves_start_at_16_mm():
    assert thickness_factor(sn_curve("dnv_t"), np.array(0.032)) == pytest.approx(2**0.25)


@pytest.mark.parametrize(
    "settings", [{"curve": "dnv_t", "endurance_limit": True}, {"exposure": "air"}]
)
def test_a_setting_that_its_curve_would_ignore_is_refused(settings):
    with pytest.raises(ValueError, match="curve"):
        Fatigue(**settings)
