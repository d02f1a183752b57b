"""The compiled engine's tangents against finite differences, and its solver against NumPy's."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from jacketrisk.engine.compiled import layout, pattern
from jacketrisk.engine.engines import prepare
from jacketrisk.engine.frame import Frame
from jacketrisk.methods.wave.realization import Realization
from tests.engine.driving import stresses
from tests.engine.test_agreement import random_frame, random_laws
from tests.engine.test_connections import table
from tests.support import D, frame, push_over, tiny_case, weightless

DENT = {"ab": {"dents": [{"depth_m": 0.1 * D, "length_m": 1.0, "position": 0.4}]}}


def resistance(engine, moved):
    """Return the nodes' resistance at displacements from the last step, flattened."""
    nodes = engine.state.nodes
    nodes["step"][: len(moved)] = moved
    assert engine.run(layout.EVALUATE)
    return nodes["resistance"].ravel().copy()


def tangent(engine):
    engine.run(layout.ASSEMBLE)
    state = engine.state
    dense, node = np.zeros((len(state.nodes), 6) * 2), state.rows["node"]
    for block in state.blocks:
        first, second = node[block["row"]], node[block["column"]]
        dense[second, :, first], dense[first, :, second] = block["value"].T, block["value"]
    return dense.reshape(6 * len(state.nodes), -1)


def beam(kind, moved, **solver):
    """Return one beam, held at a deformed shape and then set free."""
    platform = frame(
        {"a": (0, 0, 0), "b": (2, 3, 6)}, ["ab"], ["a"], damage=DENT if kind == "dent" else {}
    )
    model = weightless(platform, supports={"a": (0,) * 6}, elements=1, **solver)
    live = Frame(model)
    state = live.domain.state
    if kind == "displacement":
        state.beams["kind"] = layout.BY_DISPLACEMENT
        live.domain.run(layout.RESET)
    state.nodes["free"], state.nodes["shift"] = 0, moved(model.mesh.xyz)
    assert live.relax(0.0)
    state.nodes["free"] = 1
    return live.domain


@pytest.mark.parametrize("seed", range(3))
def test_the_tangent_of_each_law(seed):
    rng = np.random.default_rng(seed)
    for law, scale in random_laws(rng):
        path = scale * np.cumsum(rng.normal(0, 1.5, 12))
        onward = path + 1e-7 * np.diff(path, prepend=0)
        (before, after) = (
            stresses(law, np.column_stack([path, onward]).ravel())
            .reshape(-1, 2, 2)
            .transpose(1, 2, 0)
        )
        slopes = (after[0] - before[0]) / (onward - path)
        assert slopes == pytest.approx(
            before[1], rel=1e-3, abs=1e-5 * np.abs(before[1]).max() + 1e-3
        ), law


@pytest.mark.parametrize("steel", ["bilinear", "smooth"])
@pytest.mark.parametrize("kind", ["force", "displacement", "dent"])
@pytest.mark.parametrize("seed", range(3))
def test_the_tangent_of_a_yielding_beam_that_has_turned_far(seed, kind, steel):
    rng = np.random.default_rng(seed)
    turn = rng.normal(0, 0.7, 3)

    def moved(xyz):
        rigid = np.hstack(
            [Rotation.from_rotvec(turn).apply(xyz) - xyz, np.tile(turn, (len(xyz), 1))]
        )
        return rigid + rng.normal(0, 0.006, rigid.shape)

    engine = beam(kind, moved, steel=steel)
    assert engine.state.points["yielded"].any()
    # Away from the last step, so that no fibre is on the point of turning back.
    here = np.zeros(engine.model.mass.shape)
    here[:] = rng.normal(0, 3e-4, here.shape)
    units = 1e-7 * np.eye(here.size).reshape(-1, *here.shape)
    slopes = (
        np.array([resistance(engine, here + u) - resistance(engine, here - u) for u in units])
        / 2e-7
    )
    resistance(engine, here)
    ours, scale = tangent(engine), np.sqrt(np.abs(np.diag(slopes)))
    # Spins do not commute, which gives a skew part that cancels among the members of a joint.
    assert np.abs((ours - (slopes + slopes.T) / 2) / np.outer(scale, scale)).max() < 2e-3


@pytest.mark.parametrize("seed", range(3))
def test_a_rigid_turn_strains_nothing(seed):
    turn = np.random.default_rng(seed).normal(0, 1.0, 3)

    def moved(xyz):
        return np.hstack([Rotation.from_rotvec(turn).apply(xyz) - xyz, [turn, turn]])

    assert np.abs(beam("force", moved).basic_forces()).max() < 1e-3


@pytest.mark.parametrize("name", ["links and plates", "piles", "frame"])
def test_the_tangent_of_a_loaded_model_and_its_factors(name):
    model = {
        "links and plates": lambda: table(0, ["efgh"])[0],
        "piles": lambda: Realization(tiny_case()).model,
        "frame": lambda: random_frame(1)[0],
    }[name]()
    live, rng = Frame(model), np.random.default_rng(0)
    live.load(model.gravity)
    assert live.relax(0.0)
    engine, state = live.domain, live.domain.state
    here, way = (
        1e-5 * rng.normal(size=(2, *model.mass.shape)) * state.nodes["free"][: len(model.mass)]
    )
    slopes = (resistance(engine, here + 1e-3 * way) - resistance(engine, here - 1e-3 * way)) / 2e-3
    resistance(engine, here)
    free = np.flatnonzero(state.nodes["free"])
    matrix = tangent(engine)[np.ix_(free, free)]
    scale = np.sqrt(np.diag(matrix))
    error = (matrix @ way.ravel()[free] - slopes[free]) / scale
    assert np.abs(error).max() < 1e-3 * np.abs(slopes[free] / scale).max()

    loads, solved = (
        rng.normal(size=state.nodes["free"].shape) * state.nodes["free"],
        np.zeros((len(state.nodes), 6)),
    )
    state.rows["unbalance"] = loads[state.rows["node"]]
    engine.run(layout.FACTORISE)
    engine.run(layout.SOLVE)
    solved[state.rows["node"]] = state.rows["solution"]
    answer = np.linalg.solve(matrix, loads.ravel()[free])
    assert solved.ravel()[free] == pytest.approx(answer, abs=1e-7 * np.abs(answer).max())


def test_condensing_the_elastic_part_changes_nothing(monkeypatch):
    model, loads = random_frame(3, elements=8)
    top = {part for part in model.mesh.parts if part[0] in "efgh"}
    model, found = replace(model, linear_parts=frozenset(top)), []
    for fewest in (1, 10**6):
        monkeypatch.setattr(pattern, "FEWEST_CONDENSED", fewest)
        assert (Frame(model).domain.state.control["condensed"] > 0) == (fewest == 1)
        found.append(push_over(model, loads, top=4).levels[-2])
    assert found[0][0] == found[1][0]
    assert found[0][1].displacement_m == pytest.approx(found[1][1].displacement_m, rel=1e-3)


def test_a_prepared_model_starts_every_analysis_from_rest():
    model, loads = random_frame(3)

    def shaken():
        live = Frame(model)
        live.load(0.2 * loads)
        assert live.relax(0.0)
        return live.read()

    fresh = shaken()
    prepare(model)
    assert shaken() == shaken() == fresh
