"""Links, offsets, shapes, plates and partial supports, on both engines."""

from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.config.platform import Platform
from jacketrisk.engine.modal import modes
from jacketrisk.engine.static import Path, Statics, push
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from jacketrisk.structure.linear import Linear
from tests.support import (
    FY,
    INERTIA,
    PLASTIC,
    TUBE,
    E,
    in_child,
    nodal,
    push_over,
    tiny_case,
    weightless,
)

pytestmark = pytest.mark.usefixtures("engine")

PART = "Sections and frames"
GIRDER = {"kind": "i", "depth_m": 0.8, "width_m": 0.3, "web_m": 0.015, "flange_m": 0.03}


def platform(joints, members, **more):
    members = {m: {"joints": tuple(m), "section": "tube"} | keys for m, keys in members.items()}
    return Platform(
        sections={"tube": TUBE},
        shapes={"girder": GIRDER | {"yield_pa": FY}},
        joints_m=joints,
        members=members,
        **more,
    )


def table(seed, plates):
    """Four legs under a framed top, with a bit of everything."""
    rng = np.random.default_rng(seed)
    plan = np.array([(0, 0), (8, 0), (8, 6), (0, 6)])
    joints = {
        name: (*(plan[k % 4] + rng.uniform(-0.3, 0.3, 2) * (k < 4)), 7.0 * (k > 3))
        for k, name in enumerate("abcdefgh")
    }

    def arms():
        return {"offsets_m": rng.uniform(-0.5, 0.5, (2, 3)).tolist()}

    girder = {"section": "girder", "z_axis": (0.2, 0.1, 1)}
    members = {
        "ae": arms(),
        "bf": {"elastic": True} | arms(),
        "cg": {"releases": [[], ["ry", "rz"]]} | arms(),
        "dh": {},
        "ef": girder,
        "fg": girder | {"elastic": True} | arms(),
        "gh": girder | {"elastic": True, "releases": [["ry"], ["x"]]},
        "he": {},
        "af": {"releases": [["ry", "rz"], []]},
    }
    supports = {
        "c": {"held": ["x", "y", "z", "rz"]},
        "d": {"held": ["z"], "springs": {"x": 1e7, "y": 3e7, "rx": 1e8}},
    }
    plates = {name: {"joints": list(name), "thickness_m": 0.05} for name in plates}
    found = platform(joints, members, fixed=["a", "b"], supports=supports, plates=plates)
    model = weightless(found, bow=0, tolerance_m=1e-12)
    return model, nodal(model, **{joint: rng.normal(size=6) for joint in "cdefgh"})


@pytest.mark.parametrize(
    "plates", [[], ["efgh"], ["efg", "egh"]], ids=["bare", "quad", "triangles"]
)
@pytest.mark.parametrize("seed", range(3))
def test_small_loads_give_the_linear_answer_and_reactions_balance_them(seed, plates, engine):
    model, loads = table(seed, plates)

    def solve():
        statics = Statics(model)
        statics.frame.load(loads)
        assert statics.try_newton()
        engine = statics.frame.domain
        return engine.translations(range(len(loads))), engine.reactions(engine.anchors).sum(axis=0)

    moved, reaction = in_child(solve)
    answer = Linear(model.mesh).displacements(loads)[:, :3]
    # OpenSees's shell takes its transverse shear a little otherwise where it is not a rectangle.
    within = 5e-3 if engine == "opensees" and len(plates) == 2 else 1e-4
    assert moved == pytest.approx(answer, abs=within * np.abs(answer).max())
    assert reaction == pytest.approx(-loads[:, :3].sum(axis=0), abs=1e-3)


def test_nodes_without_mass_leave_the_modes_of_those_with_it():
    model, _ = table(0, ["efgh"])
    mass = np.zeros_like(model.mass)
    mass[model.mesh.joints["g"], :3] = 1e5
    linear, node = Linear(model.mesh), model.mesh.joints["g"]
    flexibility = [linear.displacements(nodal(model, g=unit))[node, :3] for unit in np.eye(3)]
    answer = np.sort(np.linalg.eigvalsh(1e5 * np.array(flexibility)) ** -0.5) / (2 * np.pi)
    found = in_child(lambda: modes(replace(model, mass=mass)))
    assert found.frequencies == pytest.approx(answer, rel=1e-3)


@pytest.mark.parametrize("elastic", [False, True], ids=["fibres", "elastic"])
def test_an_offset_cantilever_bends_over_its_clear_length(elastic, verify):
    member = {"offsets_m": [(0, 0, 1), (0, 0, -2)], "elastic": elastic}
    column = platform({"a": (0, 0, 0), "b": (0, 0, 10)}, {"ab": member}, fixed=["a"])
    model = weightless(column, watched="b", bow=0, tolerance_m=1e-10)
    path = Path(lambda f: f * nodal(model, b=(1e3,)), [1.0])
    result = in_child(lambda: push(model, path, end_forces=True))
    case = f"{'Elastic' if elastic else 'Fibre'} cantilever with rigid ends, sway [m]"
    answer = 1e3 * (9**3 - 2**3) / (3 * E * INERTIA)
    verify(PART, case, "virtual work", answer, result.curve[-1][0], 0.003)
    assert result.end_forces.moment_n_m[-1, 0, :, 1] == pytest.approx([-9e3, 2e3], rel=1e-3)


def test_an_elastic_column_sways_more_under_weight_and_never_fails(verify):
    column = platform({"a": (0, 0, 0), "b": (0, 0, 10)}, {"ab": {"elastic": True}}, fixed=["a"])
    model = weightless(column, elements=16, collapse_drift=0.2)
    weight, side = 0.5 * np.pi**2 * E * INERTIA / 400, PLASTIC / 10
    result = push_over(
        replace(model, gravity=nodal(model, b=(0, 0, -weight))), nodal(model, b=(side,))
    )
    k = np.sqrt(weight / (E * INERTIA))
    answer = 2 * side / weight * (np.tan(10 * k) / k - 10)
    case = "Elastic cantilever at half its Euler load, sway [m]"
    verify(PART, case, "beam-column theory", answer, result.curve[-1][0], 0.01)
    assert result.failures == []
    assert result.utilisation["ab"] > 2


@pytest.mark.parametrize(
    ("axis", "z_axis", "modulus"),
    [
        ("strong", (1, 0, 0), 0.3 * 0.03 * 0.77 + 0.015 * 0.74**2 / 4),
        ("weak", (0, 1, 0), 0.03 * 0.3**2 / 2 + 0.74 * 0.015**2 / 4),
    ],
)
def test_a_girder_hinges_at_its_plastic_moment(axis, z_axis, modulus, verify):
    member = {"section": "girder", "z_axis": z_axis}
    stub = platform({"a": (0, 0, 0), "b": (0, 0, 1)}, {"ab": member}, fixed=["a"])
    model = weightless(stub, bow=0, hardening=1e-4, collapse_drift=0.05, tolerance_m=1e-7)
    result = push_over(model, nodal(model, b=(FY * modulus,)))
    case = f"Wide flange, plastic moment about its {axis} axis [N m]"
    verify(PART, case, "fy Z", FY * modulus, result.levels[-2][1].shear_n, 0.04)
    (hinge,) = result.failures
    assert hinge.mode == "plastic hinge"
    assert hinge.shear_n > 0.95 * FY * modulus


def test_a_jacket_on_ungrouted_piles_is_pushed_to_collapse():
    case = tiny_case({"jacket.foundation.ungrouted": "pile", "sections.leg.grouted_pile": None})
    realization = Realization(case)
    assert realization.model.mesh.links
    assert realization.model.is_one_piece()
    reserve = reserve_strength(realization)
    assert reserve.outcome == "collapsed"
    assert reserve.failures[0].mode == "buckling"
