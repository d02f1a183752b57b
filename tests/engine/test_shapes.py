"""The displaced shapes that a push keeps for the report."""

import numpy as np
import pytest

from jacketrisk.engine.shapes import STEPS, ShapeLog, drawn
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from tests.support import tiny_case


def test_the_kept_shapes_lie_on_the_pushover_curve():
    realization = Realization(tiny_case())
    reserve = reserve_strength(realization)
    shapes, (sway, shear) = reserve.shapes, np.array(reserve.curve).T
    assert len(shapes.steps) == STEPS
    assert {0, shear.argmax(), len(shear) - 1} <= set(shapes.steps)
    moved = shapes.counts() * np.array(shapes.units_m)[:, None]
    deck = moved[-1] @ realization.model.heading
    assert np.all(np.abs(deck - sway[shapes.steps]) <= shapes.units_m)
    bent = {*reserve.piles, *(failure.part for failure in reserve.failures)}
    end = np.concatenate(list(drawn(reserve.moved_m, bent).values()))
    assert moved[:-1, -1] == pytest.approx(end, abs=0.02 * np.abs(end).max())


def test_a_long_push_of_a_large_platform_stays_small_and_evenly_spread():
    rng = np.random.default_rng(1)
    joints = rng.normal(size=(4000, 3))
    log, curve = ShapeLog(0 * joints), [(0.0, 0.0)]
    for sway in np.geomspace(1e-4, 1, 400):  # most of its steps are tiny
        curve.append((sway, min(sway, 0.5)))
        log.update(curve, sway * joints + 0.1 * sway * rng.normal(size=joints.shape), 0)
    shapes = log.result(curve, rng.integers(0, 4000, 2 * 9000))
    assert len(shapes.packed) < 500_000
    assert np.diff([curve[step][0] for step in shapes.steps]).max() < 0.15
