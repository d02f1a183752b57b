import numpy as np
import pytest

from jacketrisk.engine.laws import Bearing, Masing
from tests.engine.driving import followed
from tests.support import E, frame, nodal, push_over, sea, weightless

pytestmark = pytest.mark.usefixtures("engine")

CLAY = {"kind": "clay", "submerged_weight_n_m3": 8000, "shear_strength_pa": 50e3, "strain_50": 0.01}
SAND = {"kind": "sand", "submerged_weight_n_m3": 10000, "friction_angle_deg": 35, "grade": "dense"}
D, WALL = 1.5, 0.06
EI = E * np.pi / 64 * (D**4 - (D - 2 * WALL) ** 4)
NO_ROTATION = {"a": (0, 0, 0, 1, 1, 1)}


def pile(layer, length, supports=None, heading=0.0, curves="static", plugged=True, **solver):
    """One pile with its head, joint a, at the mudline."""
    piles = {
        "p": {
            "head": "a",
            "segments": [{"section": "tube", "length_m": length}],
            "plugged": plugged,
        }
    }
    tube = {"diameter_m": D, "thickness_m": WALL, "yield_pa": 2e9}
    platform = frame({"a": (0, 0, -65), "b": (0, 0, -64)}, ["ab"], [], tube, "leg", piles=piles)
    site = {"sea": sea(), "soil": {"curves": curves, "layers": [layer | {"bottom_m": 200}]}}
    return weightless(platform, site, heading, supports, "a", **{"collapse_drift": 0.5} | solver)


def test_a_spring_that_rests_while_yielded_gains_no_strength():
    """Each stretch of `followed` starts by repeating the last displacement."""
    model = pile(CLAY, 60)
    curve = model.piles[0].springs[5].lateral
    path = np.repeat(curve.displacement[-1] * np.array([0.05, 0.2, 0.5, 2]), 2)
    assert followed(Masing(curve), path) == pytest.approx(curve.at(path))


@pytest.mark.parametrize("seed", range(3))
def test_a_softening_spring_never_passes_its_peak_after_reversals(seed):
    rng = np.random.default_rng(seed)
    shallow = pile(CLAY, 60, curves="cyclic").piles[0].springs[2]
    for curve in (shallow.axial, shallow.lateral):
        peak, residual, end = curve.resistance.max(), curve.resistance[-1], curve.displacement[-1]
        assert residual < 0.85 * peak
        forces = followed(Masing(curve), end * np.cumsum(rng.normal(0, 0.7, 100)))
        assert np.abs(forces).max() <= peak * (1 + 1e-9)
        # Far beyond the peak, it slides either way at its residual strength.
        back = followed(Masing(curve), end * np.linspace(10, 2, 40))
        assert (back.max(), back.min()) == pytest.approx((residual, -residual))


def worst(verify, case, answer, ours):
    at = np.argmax(np.abs(ours / answer - 1))
    verify("Piles", f"{case}, worst point [N]", "API RP 2A", answer[at], ours[at], 0.025)


def spring_near(model, depth):
    """Return a spring, and the middle and the length of the soil that it stands for."""
    springs = model.piles[0].springs
    i = int(np.argmin([abs(spring.depth - depth) for spring in springs]))
    above, here, below = (spring.depth for spring in springs[i - 1 : i + 2])
    return springs[i], (above + 2 * here + below) / 4, (below - above) / 2


def test_the_engine_follows_the_clay_curves(verify):
    model = pile(CLAY, 60)
    spring, _, length = spring_near(model, 40)
    y = 2.5 * 0.01 * D * np.array([0.1, 0.3, 1, 3, 8, 20])
    p = 9 * 50e3 * D * length * np.array([0.23, 0.33, 0.5, 0.72, 1, 1])
    worst(verify, "Clay p-y", p, followed(Masing(spring.lateral), y))
    z = D * np.array([0.0016, 0.0031, 0.0057, 0.008, 0.01, 0.02, 0.1])
    t = 50e3 * np.pi * D * length * np.array([0.3, 0.5, 0.75, 0.9, 1, 0.8, 0.8])
    worst(
        verify,
        "Clay t-z with its residual",
        t,
        followed(Masing(spring.axial), z),
    )
    # Gravity first pushes a pile down; a wave may then pull it up.
    reversed_ = followed(Masing(spring.axial), [-0.004 * D, *z[2:]])
    assert reversed_[1:] == pytest.approx(t[2:], rel=0.01)
    z = -D * np.array([0.002, 0.013, 0.042, 0.073, 0.1, 0.3])
    q = -9 * 50e3 * np.pi / 4 * D**2 * np.array([0.25, 0.5, 0.75, 0.9, 1, 1])
    ours = followed(Bearing(model.piles[0].tip), [*z, 0.1])
    worst(verify, "Q-z", q, ours[:-1])
    assert ours[-1] == 0


def test_the_engine_follows_the_cyclic_clay_and_the_sand_curves(verify):
    model = pile(CLAY, 60, curves="cyclic")
    spring, depth, length = spring_near(model, 6)
    ultimate = ((3 * 50e3 + 8000 * depth) * D + 0.5 * 50e3 * depth) * length
    p = ultimate * np.array([0.5, 0.72, 0.72 * depth / 12.16])
    y = 2.5 * 0.01 * D * np.array([1, 3, 15])
    worst(verify, "Cyclic clay p-y", p, followed(Masing(spring.lateral), y))
    model = pile(SAND, 60)
    spring, depth, length = spring_near(model, 10)
    ultimate = 0.9 * 1e4 * depth * (2.970 * depth + 3.419 * D)
    y = np.geomspace(1e-3, 0.3, 25)
    p = length * ultimate * np.tanh(21e6 * depth * y / ultimate)
    worst(verify, "Sand p-y", p, followed(Masing(spring.lateral), y))
    t = 0.46e4 * depth * np.pi * D * length * np.array([0.5, 1, 1])
    worst(
        verify,
        "Sand t-z",
        t,
        followed(Masing(spring.axial), [0.00127, 0.00254, 0.1]),
    )


@pytest.mark.parametrize(
    ("head", "supports", "factor"), [("free", None, 2.435), ("fixed", NO_ROTATION, 0.93)]
)
def test_a_long_pile_bends_as_a_beam_on_springs(head, supports, factor, verify):
    """Sand's first stiffness is k X, for which y = factor P T^3 / EI with T = (EI / k)^0.2."""
    model = pile(SAND, 60, supports, tolerance_m=1e-9)
    ours = push_over(model, nodal(model, a=(1e4,)), top=1.0, stride=5).levels[-1][1].displacement_m
    answer = factor * 1e4 * (EI / 21e6) ** 0.6 / EI
    verify(
        "Piles",
        f"Long {head}-head pile in sand, sway [m]",
        "Matlock and Reese (1960)",
        answer,
        ours,
        0.04,
    )


@pytest.mark.parametrize("heading", [0, 45])
def test_a_short_pile_ploughs_at_the_sum_of_the_soils_resistance(heading, verify):
    answer = 3 * 50e3 * D * 8 + (8000 * D + 0.5 * 50e3) * 8**2 / 2
    model = pile(CLAY, 8, NO_ROTATION, heading)
    result = push_over(model, nodal(model, a=answer * model.heading))
    case = f"Short guided pile in clay, pushed at {heading} degrees [N]"
    verify("Piles", case, "integral of pu", answer, result.levels[-1][1].shear_n, 0.005)
    assert [failure.mode for failure in result.failures] == ["lateral failure"]


def test_a_short_free_pile_turns_at_its_limit_load(verify):
    x = np.linspace(0, 8, 8001)
    resistance = (3 * 50e3 * D + (8000 * D + 0.5 * 50e3) * x) * 1e-3
    moment = np.cumsum(resistance * x)
    answer = resistance @ np.where(moment < moment[-1] / 2, 1, -1)
    model = pile(CLAY | {"strain_50": 0.0005}, 8)
    ours = push_over(model, nodal(model, a=(answer,))).levels[-1][1].shear_n
    verify(
        "Piles",
        "Short free pile in clay, lateral capacity [N]",
        "limit equilibrium",
        answer,
        ours,
        0.01,
    )


def axial_capacity(model, load):
    result = push_over(model, nodal(model, a=(0, 0, load)))
    assert result.levels[-1][1].outcome == "collapsed"
    return result.levels[-2][0] * abs(load), result.failures[0].mode


def test_push_and_pull_capacity_in_sand(verify):
    shaft = 0.46 * 1e4 * 15**2 / 2 * np.pi * D
    tip = 40 * 1e4 * 15 * np.pi / 4 * D**2
    model = pile(SAND, 15, NO_ROTATION)
    for case, load, mode in (("pull", shaft, "pull-out"), ("push", -shaft - tip, "plunging")):
        ours, found = axial_capacity(model, load)
        verify(
            "Piles", f"Plugged pile in sand, {case} [N]", "API beta method", abs(load), ours, 0.005
        )
        assert found == mode
    bore = D - 2 * WALL
    coring = shaft * (1 + bore / D) + tip * (1 - (bore / D) ** 2)
    ours, _ = axial_capacity(pile(SAND, 15, NO_ROTATION, plugged=False), -coring)
    verify("Piles", "Coring pile in sand, push [N]", "API beta method", coring, ours, 0.005)


def test_push_and_pull_capacity_in_clay(verify):
    """With cu = stress / 4, alpha is 1 at every depth."""
    clay = CLAY | {"shear_strength_pa": (500, 400e3), "residual_friction": 1.0}
    shaft, tip = 2000 * 40**2 / 2 * np.pi * D, 9 * 80e3 * np.pi / 4 * D**2
    for case, load in (("pull", shaft), ("push", -shaft - tip)):
        ours, _ = axial_capacity(pile(clay, 40, NO_ROTATION), load)
        verify("Piles", f"Pile in clay, {case} [N]", "API alpha method", abs(load), ours, 0.01)
