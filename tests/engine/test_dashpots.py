"""A p-y spring with its dashpot, driven through a history of movement."""

from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.interface import Ground
from jacketrisk.engine.model import FIXED
from jacketrisk.ground.curves import Curve
from jacketrisk.ground.springs import PileSoil, Spring
from tests.support import frame, in_child, weightless

pytestmark = pytest.mark.usefixtures("engine")
PART = "Earthquake"
ULTIMATE, Y50, DASHPOT = 4e5, 0.05, 1e6
CLAY = Curve(Y50 * np.array([0.1, 0.3, 1, 3, 8]), ULTIMATE * np.array([0.23, 0.33, 0.5, 0.72, 1]))


def forces(curve, path, dt, dashpot=DASHPOT):
    """Move the soil past a node that is held, and return the force at each point of the path."""
    column = frame({"a": (0, 0, 0), "b": (0, 0, 1)}, ["ab"], ["a"])
    model = weightless(column, elements=1, tolerance_m=1e-9, system="umfpack")
    pile = PileSoil("p", np.array([0.0, 0, 1]), 1.0, [Spring(0, 1.0, curve, curve, [])], curve, 1.0)
    model = replace(model, piles=[pile], supports={0: FIXED}, far_field=True)

    def drive():
        live = Frame(model)
        shifts = np.column_stack([0 * path, path])
        live.domain.shake(Ground(dt, 0 * path, shifts, np.array([dashpot])))
        live.start("Newmark", 0.55, 0.275625, "-form", "V", moving_supports=True)
        found = [0.0]
        for _ in path[1:]:
            assert live.advance(dt) or live.advance(dt, other_algorithm=True)
            found.append(-live.reactions(live.domain.anchors[:1])[0, 0])
        return np.array(found)

    return in_child(drive)


def py_simple(path, dt, dashpot=DASHPOT):
    """Return the force of OpenSees's PySimple1 for soft clay, with no gap."""

    def drive():
        from jacketrisk.engine.opensees import ops

        ops.wipe()
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.uniaxialMaterial("PySimple1", 1, 1, ULTIMATE, Y50, 1.0, dashpot)
        ops.testUniaxialMaterial(1)
        found = []
        for at, speed in zip(path.tolist(), np.gradient(path, dt).tolist(), strict=True):
            ops.setStrain(at, speed)
            found.append(ops.getStress())
        return np.array(found)

    return in_child(drive)


def swing(amplitude, period, cycles=3, steps=200):
    turns = np.arange(cycles * steps + 1) / steps
    return amplitude * np.minimum(turns, 1) ** 2 * np.sin(2 * np.pi * turns), period / steps


def last_loop(force, path, steps=200):
    return np.trapezoid(force[-steps - 1 :], path[-steps - 1 :])


@pytest.mark.parametrize("seed", range(3))
def test_spring_and_dashpot_never_pass_the_ultimate_resistance(seed):
    rng, time = np.random.default_rng(seed), np.arange(0, 3, 0.005)
    path = time / 3 * sum(0.4 * np.sin(rng.uniform(2, 12) * time) for _ in range(4))
    assert DASHPOT * np.abs(np.diff(path)).max() / 0.005 > 6 * ULTIMATE
    assert np.abs(forces(CLAY, path, 0.005)).max() == pytest.approx(ULTIMATE, rel=1e-6)


def test_without_a_dashpot_the_split_spring_follows_its_curve():
    path = np.linspace(0, 0.6, 200)
    assert forces(CLAY, path, 0.01, dashpot=0.0) == pytest.approx(CLAY.at(path), rel=1e-6)


def test_a_small_slow_swing_meets_the_whole_dashpot(verify):
    path, dt = swing(0.002, 3.0)
    answer = np.pi * DASHPOT * (2 * np.pi / 3.0) * 0.002**2
    ours = last_loop(forces(CLAY, path, dt), path)
    verify(PART, "p-y dashpot, energy of a small cycle [J]", "pi c w y^2", answer, ours, 0.01)


def test_against_py_simple_1(verify):
    """Both are given PySimple1's own static curve.

    PySimple1 adds the dashpot's force to the static one, without passing it through the near
    field, so it does a little more work in a fast push.
    """
    slow = Y50 * np.geomspace(0.01, 60, 400)
    curve = Curve(slow[::12], py_simple(slow, 1.0, dashpot=0.0)[::12])
    path, dt = swing(0.05 * Y50, 3.0)
    answer, ours = (last_loop(f, path) for f in (py_simple(path, dt), forces(curve, path, dt)))
    verify(PART, "p-y dashpot, energy of an elastic cycle [J]", "PySimple1", answer, ours, 0.05)
    time = np.arange(0, 1.5, 0.002)
    path = 0.5 * time**2
    answer, ours = (
        np.trapezoid(force, path) for force in (py_simple(path, 0.002), forces(curve, path, 0.002))
    )
    verify(PART, "p-y dashpot, work of a push to 1.5 m/s [J]", "PySimple1", answer, ours, 0.05)
