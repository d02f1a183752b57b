"""Worked values of the API RP 2A formulas."""

import numpy as np
import pytest

from jacketrisk.config.soil import Soil
from jacketrisk.ground import curves
from jacketrisk.ground.profile import slices, soil_at

CLAY = {"kind": "clay", "submerged_weight_n_m3": 8000, "shear_strength_pa": 50e3, "strain_50": 0.01}
SAND = {"kind": "sand", "submerged_weight_n_m3": 10000, "friction_angle_deg": 35, "grade": "dense"}


def at(layer, depth):
    return soil_at(Soil(layers=[layer | {"bottom_m": 100}]), depth)


def test_stress_and_strength_run_through_the_layers():
    rising = CLAY | {"bottom_m": 20, "shear_strength_pa": (20e3, 60e3)}
    soil = Soil(layers=[SAND | {"bottom_m": 10}, rising])
    point = soil_at(soil, 15)
    assert (point.stress, point.strength) == pytest.approx((140e3, 40e3))
    assert sum(t for p, t in slices(soil, 7, 12) if p.layer.kind == "sand") == pytest.approx(3)
    with pytest.raises(ValueError, match="below the soil profile"):
        soil_at(soil, 21)


def test_clay_resists_as_a_wedge_then_by_flow():
    assert curves.lateral(at(CLAY, 5), 1.5, False).resistance[-1] == pytest.approx(410e3)
    assert curves.lateral(at(CLAY, 20), 1.5, False).resistance[-1] == pytest.approx(675e3)
    cyclic = curves.lateral(at(CLAY, 5), 1.5, True).resistance
    assert cyclic[-2:] == pytest.approx(0.72 * 410e3 * np.array([1, 5 / 12.16]), rel=1e-3)


def test_sand_follows_the_api_chart():
    assert curves.sand_coefficients(35) == pytest.approx((2.970, 3.419, 53.79), rel=1e-3)
    assert curves.lateral(at(SAND, 5), 1.5, False).resistance[-1] == pytest.approx(
        0.9 * 999.1e3, rel=1e-3
    )


def test_friction_and_bearing_and_their_limits():
    assert curves.shaft_friction(at(CLAY, 12.5)) == pytest.approx(0.707 * 50e3, rel=1e-3)
    assert curves.shaft_friction(at(CLAY, 50)) == 50e3
    assert curves.shaft_friction(at(CLAY, 50 / 8 / 16)) == pytest.approx(0.25 * 50e3)
    assert [curves.shaft_friction(at(SAND, x)) for x in (10, 50)] == pytest.approx([46e3, 96e3])
    assert [curves.end_bearing(at(SAND, x)) for x in (10, 50)] == pytest.approx([4e6, 10e6])


def soft_clay(depth):
    """cu = 5 kPa + 1.5 kPa/m."""
    clay = {"kind": "clay", "bottom_m": 40, "submerged_weight_n_m3": 6e3, "strain_50": 0.01}
    return soil_at(Soil(layers=[clay | {"shear_strength_pa": (5e3, 65e3)}]), depth)


def test_jeanjeans_curve_of_2009_is_his_formula(verify):
    curve, y = curves.lateral(soft_clay(10), 1.5, False, "jeanjean_2009"), np.geomspace(3e-4, 1, 60)
    verify(
        "Piles", "Jeanjean 2009 at y/D 0.01 [N/m]", "its formula", 174.8e3, curve.at(0.015), 0.01
    )
    assert curve.at(1.5 * y) == pytest.approx(11.64 * 20e3 * 1.5 * np.tanh(5.5 * y**0.5), rel=0.025)


def test_jeanjeans_curve_of_2017_has_a_wedge_above_and_flow_below():
    shallow, deep = (curves.lateral(soft_clay(z), 1.5, False, "jeanjean_2017") for z in (3, 30))
    assert shallow.resistance[-1] == pytest.approx((6.44 * 9.5e3 + 18e3) * 1.5, rel=1e-3)
    assert deep.at(1.5 * np.array([0.0145, 1])) == pytest.approx(np.array([6, 12]) * 50e3 * 1.5)


def test_jeanjeans_curves_are_not_passed_off_as_cyclic():
    with pytest.raises(ValueError, match="Jeanjean's curves are static"):
        Soil(layers=[soft_clay(1).layer], curves="cyclic", clay_curves="jeanjean_2009")
