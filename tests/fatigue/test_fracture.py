"""The failure assessment diagram."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jacketrisk.config.life import Crack
from jacketrisk.fatigue.fracture import Fracture, allowed_kr

WALL, YIELD = 0.02, 345.0


def fracture(stress, toughness, **settings):
    plain = {"geometry": "constant", "constant_y": 1.0, "fracture": True, "residual_stress": 0}
    return Fracture(Crack(toughness_mpa_sqrt_m=toughness, **plain | settings), WALL, YIELD, stress)


def test_brittle_steel_breaks_at_irwins_depth(verify):
    ours = fracture(30.0, 3.0).critical_depth()
    case, answer = "Critical depth in brittle steel [mm]", 1e3 * (3 / 30) ** 2 / np.pi
    verify("Fatigue", case, "K = Kc", answer, 1e3 * ours, 0.005)


def test_tough_steel_fails_when_the_wall_that_is_left_yields(verify):
    """With c = 5 a, a crack of half the wall takes 0.5 / (1 + 0.4) of its strip."""
    ours = fracture(YIELD * (1 - 0.5 / 1.4), 1000).critical_depth()
    verify("Fatigue", "Critical depth in tough steel [mm]", "net section", 10, 1e3 * ours, 0.005)
    assert fracture(YIELD * (1 - 0.5 / 1.4), 1000, degree_of_bending=0.8).critical_depth() is None


def test_a_point_with_bending_and_residual_stress_by_hand():
    """Lr = 0.2 x 500 / (0.643 x 345), K = 845 sqrt(0.01 pi), and chi = 0.311 gives rho = 0.0428."""
    lr, kr = fracture(500, 200, degree_of_bending=0.8, residual_stress=1).point(np.array(0.01))
    assert (lr, kr) == pytest.approx((0.4509, 149.77 / 200 + 0.0428), abs=2e-4)
    assert allowed_kr(np.array([0, 1, 1.01])) == pytest.approx([1, 0.572, 0], abs=1e-3)


@given(st.floats(10, 1500), st.floats(15, 300), st.floats(0, 0.95))
def test_more_stress_or_less_toughness_never_allows_a_deeper_crack(stress, toughness, bending):
    def depth(stress, toughness):
        crack = Crack(toughness_mpa_sqrt_m=toughness, degree_of_bending=bending)
        return Fracture(crack, WALL, YIELD, stress).critical_depth() or 1.0

    assert max(depth(1.2 * stress, toughness), depth(stress, toughness / 1.2)) <= depth(
        stress, toughness
    )
