import numpy as np
import pytest
import raschii
from hypothesis import given
from hypothesis import strategies as st

from jacketrisk.config.site import Sea
from jacketrisk.physics import direction
from jacketrisk.sea import stokes
from jacketrisk.sea.morison import Flow
from tests.support import frame, sea, weightless

# Fenton (1985), Table 2, at kd = 0.753982.
FENTON = {
    **{"A11": 1.208490, "A22": 0.799840, "A31": -9.105340, "A33": 0.368275, "A42": -12.196150},
    **{"A44": 0.058723, "A51": 108.467921, "A53": -6.941756, "A55": -0.074979, "B22": 2.502414},
    **{"B31": -5.731666, "B42": -32.407508, "B44": 14.033758, "B53": -103.445042},
    **{"B55": 37.200027, "C0": 0.798448, "C2": 1.940215, "C4": -12.970403},
}


def test_wave_is_built_from_fentons_published_coefficients(verify):
    """A wave with k = 1 and kH/2 = 0.05, put together from the printed numbers alone."""
    f, kd, e, g = FENTON, 0.753982, 0.05, 9.81
    speed = np.sqrt(g) * (f["C0"] + e**2 * f["C2"] + e**4 * f["C4"])
    wave = stokes.stokes_wave(2 * e, 2 * np.pi / speed, kd)
    crest = e + e**2 * f["B22"] + e**4 * (f["B42"] + f["B44"])
    terms = [(int(n[1]), int(n[2]), a) for n, a in f.items() if n[0] == "A"]
    flow = f["C0"] * np.sqrt(g) * sum(e**i * a * j * np.cosh(j * kd) for i, j, a in terms)
    source = "Fenton (1985), Table 2"
    verify("Waves", "Stokes wavenumber [1/m]", source, 1, wave.wavenumber, 1e-5)
    verify("Waves", "Stokes crest [m]", source, crest, wave.surface(np.zeros(1))[0], 1e-5)
    ours = wave.amplitudes(np.zeros(1))[0].sum()
    verify("Waves", "Stokes velocity under the crest [m/s]", source, flow, ours, 1e-5)
    for name, value in FENTON.items():
        assert stokes.stokes_coefficients(kd, 5)[name] == pytest.approx(value, rel=2e-5)


def flow_along_a_raker(height):
    site = sea()
    model = weightless(
        frame({"a": (0, 0, -65), "b": (60, 0, 20)}, ["ab"], ["a"]), {"sea": site}, bow=0
    )
    wave = stokes.site_wave(Sea(**site), height)
    return Flow(model.strips, Sea(**site), wave, direction(0)), model.strips.centre


@pytest.mark.parametrize(
    ("theory", "source"),
    [
        (lambda: raschii.StokesWave(18, 65, period=12, N=5), "raschii, Stokes"),
        (lambda: raschii.FentonWave(18, 65, period=12, N=15), "raschii, stream function"),
    ],
    ids=["stokes", "stream"],
)
def test_kinematics_match_raschii(theory, source, verify):
    flow, points = flow_along_a_raker(18)
    other, time = theory(), 1.3
    surface, u, w = flow.kinematics(np.array([time]))[:3, 0]
    wet = points[:, 2] < surface
    theirs = np.reshape(
        other.velocity(points[:, 0], points[:, 2] + 65, time, all_points_wet=True), (-1, 2)
    )
    elevation = np.ravel(other.surface_elevation(points[:, 0], time)) - 65
    for name, ours, answer in (
        ("elevation [m]", surface, elevation),
        ("horizontal velocity [m/s]", u[wet], theirs[wet, 0]),
        ("vertical velocity [m/s]", w[wet], theirs[wet, 1]),
    ):
        assert ours == pytest.approx(answer, abs=0.01 * np.abs(answer).max())
        at = np.argmax(np.abs(answer))
        verify(
            "Waves", f"18 m wave, largest {name} along a raker", source, answer[at], ours[at], 0.005
        )


def test_accelerations_match_finite_differences(verify):
    flow, _ = flow_along_a_raker(18)
    fields = flow.kinematics(np.array([1.299, 1.3, 1.301]))
    for name, velocity, acceleration in (("horizontal", 1, 3), ("vertical", 2, 4)):
        answer = (fields[velocity, 2] - fields[velocity, 0]) / 0.002
        assert fields[acceleration, 1] == pytest.approx(answer, abs=1e-4)
        ours = fields[acceleration, 1, 30]
        verify(
            "Waves",
            f"18 m wave, {name} acceleration [m/s2]",
            "finite difference",
            answer[30],
            ours,
            0.001,
        )


def test_a_following_current_lengthens_the_apparent_period():
    """L / T = L / Tapp + V, solved by hand for T = 12 s, d = 65 m and V = 1 m/s."""
    site = Sea(**sea(current=[{"above_seabed": 1, "speed_m_s": 1}]))
    assert 12 * (1 + stokes.doppler_shift(site, 12)) == pytest.approx(12.646, abs=1e-3)
    assert stokes.doppler_shift(Sea(**sea()), 12) == pytest.approx(0, abs=1e-9)


def test_the_highest_wave_is_the_breaking_one():
    height, reason = stokes.highest_wave(Sea(**sea()))
    assert height == pytest.approx(0.142 * 214.98 * np.tanh(2 * np.pi * 65 / 214.98), abs=0.02)
    assert "break" in reason


@given(st.floats(15, 400), st.floats(2.3, 4.5), st.floats(0.02, 1), st.floats(0, 2))
def test_every_wave_up_to_the_limit_has_its_height(depth, coefficient, share, current):
    site = Sea(
        depth_m=depth,
        design_height_m=2,
        period={"coefficient": coefficient},
        current=[{"above_seabed": 1, "speed_m_s": current}],
    )
    height = share * stokes.highest_wave(site)[0]
    wave = stokes.site_wave(site, height)
    surface = wave.surface(np.linspace(0, 2 * np.pi, 64, endpoint=False))
    assert surface[0] - surface[32] == pytest.approx(height)
    assert surface[0] == surface.max()
    assert surface.mean() == pytest.approx(0, abs=1e-9)
