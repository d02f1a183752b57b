"""Stream-function waves, currents, wind, and members that are not plain tubes."""

import numpy as np
import pytest
import raschii
from hypothesis import given
from hypothesis import strategies as st

from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Sea
from jacketrisk.loading.cases import Loader
from jacketrisk.sea.stokes import highest_wave, site_wave
from jacketrisk.sea.stream import stream_wave
from jacketrisk.structure.mechanisms import straight_mesh
from tests.support import TUBE, D

BEAM = {"kind": "i", "depth_m": 0.6, "width_m": 0.3, "web_m": 0.012, "flange_m": 0.02}


def load_on_a_post(case, member=None, top=20, **more):
    """Return the force [N] of a load case on a vertical member in 30 m of water."""
    platform = Platform(
        sections={"tube": TUBE},
        shapes={"beam": BEAM},
        joints_m={"a": (0, 0, -30), "b": (0, 0, top)},
        members={"post": {"joints": ("a", "b"), "section": "tube", "group": "G"} | (member or {})},
        fixed=["a"],
        load_cases={"one": case},
        **more,
    )
    loader = Loader(platform, straight_mesh(platform), Sea(depth_m=30), 0.25, 1.0)
    return loader.whole({"one": 1.0})[:, :3].sum(axis=0)


@pytest.mark.parametrize(("height", "period", "depth"), [(7, 12, 12), (20, 11, 150)])
def test_stream_function_waves_match_raschii(height, period, depth, verify):
    ours = stream_wave(height, period, depth)
    length = 2 * np.pi / ours.wavenumber
    theirs = raschii.FentonWave(height, depth, length, N=20, g=9.81)
    case, source = f"{height} m stream function wave in {depth} m", "raschii"
    verify("Waves", f"{case}: period [s]", source, length / theirs.c, period, 1e-4)
    speed = np.ravel(theirs.velocity(0, depth + ours.crest, all_points_wet=True))[0]
    at_crest = ours.amplitudes(np.array([ours.crest]))[0].sum()
    verify("Waves", f"{case}: crest velocity [m/s]", source, speed, at_crest, 0.002)


@given(st.floats(6, 400), st.floats(2.2, 4.5), st.floats(0.05, 1))
def test_every_wave_up_to_breaking_has_a_stream_function(depth, coefficient, share):
    sea = Sea(
        depth_m=depth, design_height_m=1, period={"coefficient": coefficient}, theory="stream"
    )
    limit, reason = highest_wave(sea)
    assert reason == "higher waves break"
    if (height := min(share * limit, 60)) > 0.1:
        wave = site_wave(sea, height)
        crest, trough = wave.surface(np.array([0, np.pi]))
        assert crest - trough == pytest.approx(height, rel=1e-6)
        assert wave.amplitudes(np.array([crest]))[0].sum() < wave.frequency / wave.wavenumber


def test_a_current_drags_by_width_and_coefficient_along_each_axis():
    current = {"current": {"profile": [(0, 2.0)], "heading_deg": 30, "blockage": 0.5}}
    way, pressure = np.array([3**0.5 / 2, 0.5, 0]), 1025 / 2 * 30
    assert load_on_a_post(current) == pytest.approx(pressure * 0.65 * D * way, rel=1e-4, abs=0.1)
    # A vertical member's own z is along y, so a flow along x meets its depth.
    beam = load_on_a_post(current, {"section": "beam"})
    assert beam == pytest.approx(pressure * 2 * way * [0.6, 0.3, 0], rel=1e-4, abs=0.1)
    wide = {"groups": ["G"], "widths_m": (2, 1), "drag": (1, None)}
    shielded = {"overrides": [{"members": ["post"], "drag": (0.5, 0.5), "as_factors": True}]}
    ours = load_on_a_post(current | shielded, overrides=[wide])
    assert ours == pytest.approx(pressure * way * [1, 0.325, 0], rel=1e-4, abs=0.1)


def test_a_current_across_a_wave_pushes_sideways_and_stretching_keeps_an_even_one():
    wave = {"height_m": 8, "period_s": 10}
    loads = [
        load_on_a_post(
            {"wave": wave, "current": {"profile": [(0, 1)], "heading_deg": 90, "stretching": kind}}
        )
        for kind in ("linear", "nonlinear", "none")
    ]
    assert loads[0][1] > 1025 / 2 * 30 * 0.65 * D
    assert np.ptp(loads, axis=0) == pytest.approx(0, abs=1e-6)


def test_wind_on_a_tube_and_on_an_area(verify):
    power = {"speed_m_s": 40, "profile": {"kind": "power", "exponent": 0.125}}
    answer = 0.61 * 40**2 * 0.5 * D * 10 / 1.25 * 2**1.25
    ours = load_on_a_post({"winds": [power]})[0]
    verify(
        "Waves", "Wind on a tube, 1/8 power [N]", "Integral of the pressure", answer, ours, 0.005
    )
    area = {"areas_m2": (50, 0, 0), "centre_m": (0, 0, 30), "joints": ["b"], "kind": "flat"}
    wind = {"speed_m_s": 30, "heading_deg": 60, "profile": {"kind": "api"}, "areas": ["A"]}
    speed = 30 * (1 + 0.0573 * 5.5**0.5 * np.log(3))
    force = load_on_a_post({"winds": [wind]}, wind_areas={"A": [area]}, wind_shields_m=[(-1, 21)])
    assert force == pytest.approx([0.61 * speed**2 * 25, 0, 0])
