"""The two engines side by side, on seeded random laws and frames."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from jacketrisk.config.platform import Platform
from jacketrisk.engine.dynamic import History, time_history
from jacketrisk.engine.frame import Frame
from jacketrisk.engine.laws import Bearing, Bilinear, Masing, Smooth
from jacketrisk.engine.modal import modes
from jacketrisk.ground.curves import Curve
from tests.engine.driving import stresses
from tests.support import (
    ENGINES,
    FY,
    IN_USE,
    E,
    in_child,
    nodal,
    push_over,
    weightless,
    with_solver,
)


def random_laws(rng):
    """Return laws, each with the strain at which it turns. The curve may stiffen and soften."""
    curve = Curve(
        np.cumsum(rng.uniform(0.1, 1, 5)), rng.uniform(0, 1e5, 5) * [rng.integers(2), 1, 1, 1, 1]
    )
    steel = E, FY, rng.uniform(0.001, 0.05)
    return [
        (Bilinear(*steel), FY / E),
        (Smooth(*steel), FY / E),
        (Masing(curve), 0.5),
        (Bearing(curve), 0.5),
    ]


@pytest.mark.parametrize("seed", range(5))
def test_laws_agree_through_random_reversals(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    for law, scale in random_laws(rng):
        strains, found = scale * np.cumsum(rng.normal(0, 0.8, 200)), []
        for engine in ENGINES:
            monkeypatch.setitem(IN_USE, "engine", engine)
            found.append(stresses(law, strains))
        for theirs, ours in zip(found[0].T, found[1].T, strict=True):
            assert ours == pytest.approx(theirs, abs=1e-8 * np.abs(theirs).max() + 1e-6), law


def random_frame(seed, **solver):
    """A crooked, braced tripod or four-legged bay, with random tubes, and a load on its top."""
    rng = np.random.default_rng(seed)
    count = rng.integers(3, 5)
    low, high = "abcd"[:count], "efgh"[:count]
    angles = 2 * np.pi * np.arange(count) / count
    plan = 5 * np.array([np.cos(angles), np.sin(angles), 0 * angles]).T
    points = np.vstack([plan, 0.8 * plan + [0, 0, 10]]) + rng.uniform(-1, 1, (2 * count, 3))
    legs = [a + b for a, b in zip(low, high, strict=True)]
    braces = [a + b for a, b in zip(low, high[1:] + high[0], strict=True)]
    braces += [a + b for a, b in combinations(high, 2)]
    sizes = {name: rng.uniform(0.5, 0.8) for name in legs}
    sizes |= {name: rng.uniform(0.25, 0.45) for name in braces}
    platform = Platform(
        sections={n: {"diameter_m": d, "thickness_m": d / 30} for n, d in sizes.items()},
        joints_m=dict(zip(low + high, points.tolist(), strict=True)),
        members={
            n: {"joints": tuple(n), "section": n, "role": "leg" if n in legs else "brace"}
            for n in sizes
        },
        fixed=list(low),
        masses_kg=dict.fromkeys(high, 5e4),
    )
    model = weightless(platform, heading=rng.uniform(0, 360), tolerance_m=1e-7, **solver)
    loads = nodal(model, **dict.fromkeys(high, 1e7 / count * model.heading))
    return replace(model, gravity=model.mass * [0, 0, -9.81, 0, 0, 0]), loads


def on_both(model, analysis):
    return [analysis(with_solver(model, engine=engine)) for engine in ENGINES]


@pytest.mark.parametrize("seed", range(6))
def test_random_frames_collapse_alike(seed):
    model, loads = random_frame(seed, corotational="all" if seed % 2 else "buckling")
    theirs, ours = on_both(model, lambda each: push_over(each, loads, top=4))
    assert ours.levels[-1][1].outcome == theirs.levels[-1][1].outcome == "collapsed"
    assert ours.levels[-2][0] == pytest.approx(theirs.levels[-2][0], rel=0.005)
    assert ours.curve[1] == pytest.approx(theirs.curve[1], rel=1e-4)
    assert ours.failures[0].part == theirs.failures[0].part
    assert "buckling" in {failure.mode for failure in ours.failures}


@pytest.mark.parametrize("seed", range(10, 14))
def test_random_frames_agree_through_cycles_of_yield_and_buckling(seed):
    model, loads = random_frame(
        seed, steel="smooth" if seed % 2 else "bilinear", collapse_drift=0.2
    )
    capacity = push_over(with_solver(model, collapse_drift=0.03), loads, top=4).levels[-2][0]
    theirs, ours = on_both(model, lambda each: in_child(lambda: modes(each, 4)).frequencies)
    assert ours == pytest.approx(theirs, rel=1e-3)
    phases = np.arange(121) / 60
    swings = capacity * np.minimum(2 * phases, 1) * np.sin(2 * np.pi * phases)
    history = History(phases / ours[0], swings[:, None, None] * loads, np.ones(len(loads)))
    theirs, ours = on_both(model, lambda each: in_child(lambda: time_history(each, history)))
    assert ours.response.outcome == theirs.response.outcome == "stable"
    assert max(ours.utilisation.values()) > 1.25
    (times, *answers), (our_times, *values) = (np.array(each.steps).T for each in (theirs, ours))
    for answer, value in zip(answers, values, strict=True):
        difference = np.interp(history.times, our_times, value) - np.interp(
            history.times, times, answer
        )
        assert np.abs(difference).max() < 0.02 * np.abs(answer).max()


@pytest.mark.usefixtures("engine")
def test_a_failed_step_leaves_no_trace():
    model, loads = random_frame(0)

    def climb(stumble):
        frame = Frame(model)
        for factor in (0.1, 0.2):
            if stumble:
                frame.load(1e3 * loads)
                assert not frame.relax(0.0)
            frame.load(factor * loads)
            assert frame.relax(0.0)
        return frame.read()

    assert in_child(lambda: climb(True)) == pytest.approx(in_child(lambda: climb(False)), rel=1e-5)
