import numpy as np
import pytest

from jacketrisk.config.platform import Deck
from jacketrisk.config.site import Sea
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.physics import direction
from jacketrisk.sea.deck import wave_in_deck, wind_on_deck
from jacketrisk.sea.morison import Flow
from jacketrisk.sea.stokes import site_wave
from jacketrisk.sea.strips import growth_and_added_mass
from tests.support import frame, sea, tiny_case, weightless

RHO, G, DEPTH, DIAMETER, HEIGHT = 1025, 9.81, 65, 1.5, 0.1
K = 2 * np.pi / 214.98  # linear theory, at 12 s


def on_a_tube(top, height=HEIGHT, drag=0.0, inertia=0.0, **more):
    site = sea(smooth={"drag": drag, "inertia": inertia}, **more)
    tube = {"diameter_m": DIAMETER, "thickness_m": 0.03}
    model = weightless(
        frame({"a": (0, 0, -DEPTH), "b": top}, ["ab"], ["a"], tube), {"sea": site}, bow=0
    )
    return Flow(model.strips, Sea(**site), site_wave(Sea(**site), height), direction(0)), model


@pytest.mark.parametrize("lean_deg", [0, 30])
def test_morison_matches_linear_theory(lean_deg, verify):
    """A tube that leans across the wave meets u at right angles, along 1 / cos more length."""
    kd, stretch = K * DEPTH, 1 / np.cos(np.radians(lean_deg))
    top = (0, 75 * np.tan(np.radians(lean_deg)), 10)
    drag = 1.05 * RHO * G * DIAMETER * HEIGHT**2 * (1 + 2 * kd / np.sinh(2 * kd)) / 16
    drag_arm = 0.5 + (1 - np.cosh(2 * kd) + 2 * kd * np.sinh(2 * kd)) / (4 * kd**2)
    drag_arm *= DEPTH / (1 + np.sinh(2 * kd) / (2 * kd))
    inertia = 1.2 * RHO * G * np.pi * DIAMETER**2 * HEIGHT * np.tanh(kd) / 8
    inertia_arm = DEPTH * (1 + (1 - np.cosh(kd)) / (kd * np.sinh(kd)))
    tube = f"tube leaning {lean_deg} degrees" if lean_deg else "vertical pile"
    for name, coefficients, time, force, arm in (
        ("drag", {"drag": 1.05}, 0.0, drag, drag_arm),
        ("inertia", {"inertia": 1.2}, -3.0, inertia, inertia_arm),
    ):
        flow, model = on_a_tube(top, **coefficients)
        forces = flow.nodal_forces(np.array([time]))[0, :, 0]
        assert flow.shear(np.array([time]))[0] == pytest.approx(forces.sum())
        moment = forces @ (model.mesh.xyz[:, 2] + DEPTH)
        source = "closed form, linear wave"
        verify(
            "Waves",
            f"Morison {name} shear, {tube} [N]",
            source,
            force * stretch,
            forces.sum(),
            0.006,
        )
        verify(
            "Waves",
            f"Morison {name} moment, {tube} [N m]",
            source,
            force * arm * stretch,
            moment,
            0.006,
        )


def test_only_the_normal_flow_loads_an_inclined_tube(verify):
    current = [{"above_seabed": 1, "speed_m_s": 2}]
    flow, _ = on_a_tube((40, 0, -25), height=1e-6, drag=1.05, current=current)
    answer = 0.5 * RHO * 1.05 * DIAMETER * (2 * np.sin(np.pi / 4)) ** 2 * 40
    x, y, z = flow.nodal_forces(np.zeros(1))[0].sum(axis=0)
    case = "Current on a tube raked 45 degrees along it [N]"
    verify("Waves", case, "closed form, normal flow", answer, x, 0.001)
    assert (y, z) == pytest.approx((0, -answer), rel=1e-3)


def test_blockage_scales_the_current_and_the_kinematics_factor_the_wave():
    current = [{"above_seabed": 1, "speed_m_s": 2}]
    for settings, factor in (
        ({"height": 1e-6, "current": current}, "blockage"),
        ({}, "kinematics_factor"),
    ):
        full, reduced = (
            on_a_tube((0, 0, 10), drag=1, **settings, **{factor: f})[0].shear(np.zeros(1))
            for f in (1, 0.8)
        )
        assert reduced == pytest.approx(0.64 * full, rel=1e-4)


def test_growth_widens_roughens_and_weighs():
    band = [{"top_m": -10, "bottom_m": -20, "thickness_m": 0.1}]
    current = [{"above_seabed": 1, "speed_m_s": 1}]
    flow, model = on_a_tube((0, 0, 10), 1e-6, drag=0.65, inertia=1.6, growth=band, current=current)
    assert flow.shear(np.zeros(1))[0] == pytest.approx(
        RHO / 2 * (0.65 * 1.5 * 55 + 1.05 * 1.7 * 10), rel=1e-3
    )
    mass, weight = growth_and_added_mass(model.strips, flow.sea)
    growth = np.pi / 4 * (1.7**2 - 1.5**2) * 10
    added = RHO * np.pi / 4 * (0.6 * 1.5**2 * 55 + 0.2 * 1.7**2 * 10)
    assert mass.sum(axis=0) == pytest.approx(1300 * growth + np.array([added, added, 0]))
    assert weight.sum() == pytest.approx(G * growth * (1300 - RHO))
    assert flow.nodal_damping().sum() == pytest.approx(2 * flow.shear(np.zeros(1))[0], rel=1e-3)


def test_deck_loads_follow_the_silhouette_formula():
    site = Sea(**sea(kinematics_factor=0.9, wind_m_s=30))
    wave = site_wave(site, 12)  # crest 6.646 m at 3.952 m/s
    deck = Deck(mass_kg=1, centre_m=(0, 0, 9), size_m=(10, 20), underside_m=5, top_m=15)
    force, level = wave_in_deck(deck, site, wave, direction(0), np.array([0.0, 6.0]))
    assert force == pytest.approx([RHO / 2 * 2.5 * (0.9 * 3.952) ** 2 * 20 * 1.646, 0], rel=1e-3)
    assert level[0] == pytest.approx(5.823, abs=1e-3)
    diagonal = wave_in_deck(deck, site, wave, direction(45), np.zeros(1))[0]
    assert diagonal / force[0] == pytest.approx(1.9 / 2.5 * 30 / np.sqrt(2) / 20)
    assert wind_on_deck(deck, site, direction(90)) == pytest.approx((0.61 * 900 * 100, 10))


def test_conductors_load_the_platform_where_they_stand():
    group = {"count": 4, "diameter_m": 0.7, "position_m": [0, 2], "shielding": 0.5}
    bare, fitted = (Realization(tiny_case({"conductors": groups})) for groups in ([], [group]))
    extra = (fitted.wave(9).nodal(np.zeros(1)) - bare.wave(9).nodal(np.zeros(1)))[0, :, 0]
    tube = {"diameter_m": 0.7, "thickness_m": 0.02}
    alone = weightless(
        frame({"a": (0, 2, -30), "b": (0, 2, 9)}, ["ab"], ["a"], tube), bare.environment, bow=0
    )
    one = Flow(alone.strips, bare.environment.sea, bare.wave(9).wave, direction(0)).shear(
        np.zeros(1)
    )[0]
    assert extra.sum() == pytest.approx(2 * one, rel=2e-3)
    assert extra @ fitted.model.mesh.xyz[:, 1] / extra.sum() == pytest.approx(2)


def test_shear_is_smooth_converged_and_taken_at_its_worst():
    realization = Realization(tiny_case())
    wave = realization.wave(14)
    shear = wave.shear(np.linspace(-0.5, 0.5, 2001) * wave.wave.period)
    assert np.abs(np.diff(shear)).max() < 0.01 * shear.max()
    assert wave.worst_time()[1] == pytest.approx(shear.max(), rel=1e-3)
    by_height = [realization.wave(h).worst_time()[1] for h in np.arange(8, 15, 0.05)]
    assert 0 < np.diff(np.log(by_height)).min() < np.diff(np.log(by_height)).max() < 0.03
    fine = Realization(tiny_case(solver={"strip_m": 0.1})).wave(14).worst_time()[1]
    assert wave.worst_time()[1] == pytest.approx(fine, rel=2e-3)
