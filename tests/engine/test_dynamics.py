import numpy as np
import pytest

from jacketrisk.config.wave import TimeHistory
from jacketrisk.engine.dynamic import History, time_history
from jacketrisk.engine.modal import modes
from jacketrisk.engine.results import Motion
from jacketrisk.engine.screening import Screen
from jacketrisk.methods.wave.incremental import static_wave, wave_history
from jacketrisk.methods.wave.realization import Realization
from tests.support import INERTIA, TUBE, E, frame, in_child, nodal, tiny_case, weightless

pytestmark = pytest.mark.usefixtures("engine")

STIFFNESS, MASS = 3 * E * INERTIA / 10**3, 2e5
OMEGA = np.sqrt(STIFFNESS / MASS)


def oscillator():
    light = TUBE | {"density_kg_m3": 1.0}
    return weightless(
        frame({"a": (0, 0, 0), "b": (0, 0, 10)}, ["ab"], ["a"], light, masses_kg={"b": MASS})
    )


def sway(realization):
    return in_child(lambda: modes(realization.model)).dominant(realization.model)[0]


def test_the_oscillator_has_its_period(verify):
    model = oscillator()
    frequency, _, share = in_child(lambda: modes(model)).dominant(model)
    source = "sqrt(3 EI / m L^3) / 2 pi"
    verify("Dynamics", "Mass on a cantilever [Hz]", source, OMEGA / (2 * np.pi), frequency, 0.001)
    assert share == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("tuning", [0.9, 1.0])
def test_amplification_near_resonance(tuning, verify):
    model, ratio, count = oscillator(), 0.05, TimeHistory().steps_per_period
    times = np.arange(25 * count) / count * 2 * np.pi / (tuning * OMEGA)
    loads = np.sin(tuning * OMEGA * times)[:, None, None] * nodal(model, b=(1e4,))
    history = History(times, loads, np.full(len(model.mass), 2 * ratio * OMEGA))
    steady = np.array(in_child(lambda: time_history(model, history)).steps)[-count:, 1].max()
    answer = 1 / np.hypot(1 - tuning**2, 2 * ratio * tuning)
    case = f"Amplification at {tuning} of resonance, 5% damping"
    verify("Dynamics", case, "harmonic oscillator", answer, steady * STIFFNESS / 1e4, 0.006)


def test_a_jacket_on_piles_decays_at_the_set_damping(verify):
    """The wave study's own damping, with drag switched off, on a sway too small to slip soil."""
    no_drag = {"drag": 0, "inertia": 1.5}
    case = tiny_case(
        site={"sea.smooth": no_drag, "sea.rough": no_drag}, solver={"tolerance_m": 1e-8}
    )
    realization = Realization(case)
    model = realization.model
    found = in_child(lambda: modes(model))
    frequency, shape = found.frequencies[0], found.shapes[0] / np.abs(found.shapes[0]).max()
    times = np.arange(8 * 40) / 40 / frequency
    pulse = np.where(times * frequency < 1, np.sin(2 * np.pi * frequency * times), 0)
    damping = wave_history(realization, 5.0, frequency).mass_damping
    history = History(times, pulse[:, None, None] * 1e-3 * model.mass * shape, damping)
    swings = np.ptp(
        np.array(in_child(lambda: time_history(model, history)).steps)[:, 1].reshape(8, 40), axis=1
    )
    ours = np.log(swings[2] / swings[7]) / (5 * 2 * np.pi)
    verify(
        "Dynamics", "Free decay of a piled jacket, damping ratio", "the set value", 0.02, ours, 0.01
    )


def test_a_slow_wave_gives_the_static_answer(verify):
    realization = Realization(tiny_case({"deck.mass_kg": 2e4}, {"sea.period.coefficient": 4.0}))
    static = static_wave(realization, 8.0)
    history = wave_history(realization, 8.0, sway(realization))
    slowed = History(10 * history.times, history.loads, history.mass_damping)
    dynamic = in_child(lambda: time_history(realization.model, slowed)).response
    for name, key in (("base shear [N]", "shear_n"), ("deck sway [m]", "displacement_m")):
        answer, ours = getattr(static, key), getattr(dynamic, key)
        verify("Dynamics", f"Slow wave, {name}", "the static analysis", answer, ours, 0.003)


@pytest.mark.parametrize("engine", ["opensees"], indirect=True)
def test_screening_corrects_a_wrong_guess_of_what_stays_linear(engine):
    realization = Realization(tiny_case())
    model, history = realization.model, wave_history(realization, 15.0, sway(realization))
    full = in_child(lambda: time_history(model, history))
    assert max(full.utilisation.values()) > 1
    screen = Screen(model, dict.fromkeys(model.mesh.parts, 0.0))
    screened = screen.run(lambda candidate: time_history(candidate, history), Motion).response
    assert 0 < len(screen.linear) < len(model.mesh.parts)
    assert screened.outcome == full.response.outcome == "stable"
    assert screened.displacement_m == pytest.approx(full.response.displacement_m, rel=0.01)
    assert screened.shear_n == pytest.approx(full.response.shear_n, rel=0.01)
