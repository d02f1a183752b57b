"""Releases, offsets, wishbones, plates, shapes and dummies, against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from jacketrisk.config.base import FaultAt
from jacketrisk.config.platform import Platform
from jacketrisk.config.shapes import Shape
from jacketrisk.engine.static import Path, push
from jacketrisk.loading.cases import Loader
from jacketrisk.structure.elements import Shell
from jacketrisk.structure.mechanisms import clamped, refuse_mechanism, straight_mesh
from jacketrisk.structure.plates import plate_stiffness
from jacketrisk.structure.sections import SteelFactors, cross_section
from tests.support import (
    AREA,
    FY,
    INERTIA,
    TUBE,
    E,
    in_child,
    nodal,
    push_over,
    tiny_case,
    weightless,
)

PART, EI, G = "Sections and frames", E * INERTIA, E / 2.6
BEAM = {"kind": "i", "depth_m": 0.6, "width_m": 0.3, "web_m": 0.012, "flange_m": 0.02}
WISHBONE = {"offsets_m": [(0, 0, 0.15), (0, 0, 0)], "releases": [[], ["x", "rx", "ry", "rz"]]}


def built(joints, members, fixed, **more):
    """Return a platform whose members are named by their one-letter joints."""
    members = {m: {"joints": tuple(m), "section": "tube"} | keys for m, keys in members.items()}
    keys = {"sections": {"tube": TUBE}, "shapes": {"beam": BEAM}} | more
    return Platform(joints_m=joints, members=members, fixed=fixed, **keys)


def moved(platform, joint, **loads):
    """Return a joint's displacement under small loads. The linear model must agree."""
    model = weightless(platform, watched=joint, bow=0, tolerance_m=1e-9)
    path = Path(lambda share: share * nodal(model, **loads), [1.0])
    found = np.array(in_child(lambda: push(model, path, True)).shape_m[model.mesh.joints[joint]])
    mesh, linear, _ = clamped(platform)
    forces = np.zeros((len(mesh.points), 6))
    for name, values in loads.items():
        forces[mesh.joints[name], : len(values)] = values
    same = linear.displacements(forces)[mesh.joints[joint], :3]
    assert same == pytest.approx(found, abs=0.005 * np.abs(found).max())
    return found


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("elastic", [False, True])
def test_a_release_makes_a_propped_cantilever(elastic, verify):
    members = {"ab": {"elastic": elastic}, "bc": {"releases": [[], ["ry"]], "elastic": elastic}}
    platform = built({"a": (0, 0, 0), "b": (6, 0, 0), "c": (12, 0, 0)}, members, ["a", "c"])
    case = f"Beam with one end released{', elastic' * elastic}: deflection [m]"
    ours = -moved(platform, "b", b=(0, 0, -1e3))[2]
    verify(PART, case, "7 P L³ / 768 EI", 7e3 * 12**3 / (768 * EI), ours, 0.005)


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("elastic", [False, True])
def test_offsets_are_rigid_arms(elastic, verify):
    arms = {"offsets_m": [(1, 0, 0), (-2, 0, 0)], "elastic": elastic}
    platform = built({"a": (0, 0, 0), "b": (12, 0, 0)}, {"ab": arms}, ["a"])
    answer = 1e3 / EI * (9**3 / 3 + 2 * 9**2 + 4 * 9)
    case = f"Cantilever with offsets{', elastic' * elastic}: deflection [m]"
    ours = moved(platform, "b", b=(0, 1e3, 0))[1]
    verify(PART, case, "P (L³/3 + a L² + a² L) / EI", answer, ours, 0.005)


@pytest.mark.usefixtures("engine")
def test_a_wishbone_shares_shear_and_lets_the_pile_slide(verify):
    joints = {"a": (0, 0, 0), "b": (0, 0, 12), "c": (0, 0, 0), "d": (0, 0, 12)}
    platform = built(joints, {"ab": {}, "cd": {}, "bd": WISHBONE}, ["a", "c"])
    sway, _, sink = moved(platform, "d", d=(1e3, 0, -1e3))
    case = "Two tubes tied by a wishbone"
    verify(PART, f"{case}: sway [m]", "P L³ / 6 EI", 1e3 * 12**3 / (6 * EI), sway, 0.005)
    verify(PART, f"{case}: shortening of one [m]", "P L / EA", 12e3 / (E * AREA), -sink, 0.01)


@pytest.mark.usefixtures("engine")
def test_a_plate_in_shear(verify):
    """Its top edge is held from turning, so that the strain is pure shear."""
    joints = {"a": (0, 0, 0), "b": (2, 0, 0), "c": (2, 0, 1), "d": (0, 0, 1)}
    platform = built(
        joints,
        {"ab": {}},
        [],
        plates={"web": {"joints": list("abcd"), "thickness_m": 0.01}},
        supports={j: {"held": ["y", "z", "rx", "rz", *["x"] * (j in "ab")]} for j in joints},
        sections={"tube": {"diameter_m": 0.01, "thickness_m": 0.001}},
    )
    ours = moved(platform, "c", c=(5e3, 0, 0), d=(5e3, 0, 0))[0]
    verify(PART, "Plate in shear: sway [m]", "V h / G t b", 1e4 / (G * 0.01 * 2), ours, 0.005)


@given(st.integers(0, 10**6), st.sampled_from([3, 4]))
def test_a_plate_has_six_rigid_motions_and_no_other(seed, count):
    rng = np.random.default_rng(seed)
    flat = np.array([(0, 0, 0), (2, 0, 0), (2, 1.5, 0), (0, 1.5, 0)])[:count]
    corners = (flat + rng.normal(0, [0.2, 0.2, 0.005], (count, 3))) @ np.linalg.qr(
        rng.normal(size=(3, 3))
    )[0]
    stiffness = plate_stiffness(Shell((), "", tuple(map(tuple, corners)), 0.02, E, 0.3, 0))
    turn, shift = rng.normal(size=(2, 3))
    rigid = np.hstack([shift + np.cross(turn, corners), np.tile(turn, (count, 1))]).ravel()
    assert np.abs(stiffness @ rigid).max() < 1e-9 * stiffness.max()
    assert (np.linalg.eigvalsh(stiffness) > 1e-11 * stiffness.max()).sum() == 6 * count - 6


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("axis", ["strong", "weak"])
def test_the_plastic_moment_of_an_i_section(axis, verify):
    keys = {"section": "beam"} | ({"z_axis": (0, 1, 0)} if axis == "weak" else {})
    platform = built({"a": (0, 0, 0), "b": (3, 0, 0)}, {"ab": keys}, ["a"])
    modulus = {
        "strong": 0.3 * 0.02 * 0.58 + 0.012 * 0.56**2 / 4,
        "weak": 0.02 * 0.3**2 / 2 + 0.56 * 0.012**2 / 4,
    }[axis]
    solver = {"hardening": 1e-4, "bow": 0, "collapse_drift": 0.2, "integration_points": 5}
    model = weightless(platform, watched="b", **solver)
    end = push_over(model, nodal(model, b=(0, 0, -FY * modulus / 3)), top=1.2).levels[-1]
    assert end[1].outcome == "collapsed"
    verify(
        PART, f"I-section, {axis} axis: Mp [N m]", "fy Z", FY * modulus, end[0] * FY * modulus, 0.03
    )


def test_shapes_have_their_published_properties(verify):
    def section(**keys):
        platform = built({"a": (0, 0, 0), "b": (3, 0, 0)}, {"ab": {}}, ["a"], shapes={"s": keys})
        return cross_section(platform, "s", "brace", SteelFactors()).shape

    inch, rolled = 0.0254, section(library="hn400x200")
    verify(PART, "H400x200: area [cm²]", "GB/T 11263", 83.37, 1e4 * rolled.area, 0.001)
    verify(PART, "H400x200: I [cm⁴]", "GB/T 11263", 23500, 1e8 * rolled.inertias[0], 0.005)
    for name, strong, weak in (
        ("W24X162", 468, 105),
        ("WT6X15", 4.83, 4.78),
        ("L4X4X1/2", 3.5, 3.5),
    ):
        moduli = np.divide(section(library=name).plastic_moduli, inch**3)
        verify(PART, f"{name}: plastic modulus [in³]", "AISC Manual", strong, moduli[0], 0.03)
        assert moduli[1] == pytest.approx(weak, rel=0.03)
    assert section(library="L4X4X1/2").least_inertia / inch**4 == pytest.approx(2.25, rel=0.05)
    assert section(library="C10X15").area == section(library="C10X15.3").area
    box = section(kind="box", depth_m=0.4, width_m=0.4, web_m=0.01, flange_m=0.01)
    assert (box.area, box.torsion) == pytest.approx((0.0156, 0.39**3 * 0.01))
    bar = section(kind="solid", depth_m=0.2, width_m=0.1)
    assert bar.torsion == pytest.approx(0.229 * 0.2 * 0.1**3, rel=0.005)
    with pytest.raises(ValidationError, match="nearest valid one is 'W24X162'"):
        Shape(library="W24X1622")


@pytest.mark.usefixtures("engine")
def test_a_sprung_support_and_a_very_short_member(verify):
    joints = {"a": (0, 0, 0), "b": (0, 0, 0.001), "c": (0, 0, 10)}
    support = {"held": ["y", "z", "rx", "rz"], "springs": {"x": 1e6, "ry": 1e8}}
    platform = built(joints, {"ab": {}, "bc": {}}, [], supports={"a": support})
    answer = 1e3 * (1e-6 + 100 / 1e8 + 1000 / (3 * EI))
    case = "Cantilever on springs, with a 1 mm member: sway [m]"
    verify(PART, case, "P (1/k + L²/kθ + L³/3EI)", answer, moved(platform, "c", c=(1e3,))[0], 0.01)


def test_a_tube_twists_at_the_frequency_of_a_shear_wave(verify):
    tube = {"tube": {"diameter_m": 6.0, "thickness_m": 0.06}}
    platform = built({"a": (0, 0, 0), "b": (18, 0, 24)}, {"ab": {}}, ["a"], sections=tube)
    mesh, linear, mass = clamped(platform, 16)
    ours = linear.frequencies(mass, np.array([e.section.steel_mass for e in mesh.elements]))[2]
    verify(
        "Dynamics",
        "Tube in torsion [Hz]",
        "Shear wave speed / 4L",
        math.sqrt(G / 7850) / 120,
        ours,
        0.002,
    )


def test_a_mechanism_is_refused_with_its_members():
    joints = {"a": (0, 0, 0), "b": (0, 0, 9), "c": (5, 0, 9), "d": (9, 0, 9)}
    members = {"ab": {}, "bc": {"releases": [["ry"], []]}, "cd": {}}
    with pytest.raises(FaultAt, match=r"mechanism: nothing resists a movement of bc, cd\."):
        refuse_mechanism(built(joints, members, ["a"]))
    members["bc"] = {"releases": [["rx", "ry", "rz"]] * 2}
    refuse_mechanism(built(joints, members, ["a", "d"]))


@given(st.integers(0, 10**6))
def test_loads_keep_their_resultant_through_offsets_dummies_and_bodies(seed):
    rng = np.random.default_rng(seed)
    joints = dict(zip("abcd", rng.uniform(-9, 9, (4, 3)).tolist(), strict=True))
    arms = {"offsets_m": rng.uniform(-1, 1, (2, 3)).tolist()}
    members = {"ab": arms, "bc": arms | {"elastic": True}, "cd": {"carried_by": ["a", "c"]}}
    force, moment, at, first, last = rng.normal(0, 5, (5, 3)).tolist()
    member, span = str(rng.choice(list(members))), np.sort(rng.uniform(0, 1, 2)).tolist()
    body = {"joints": ["d", "a"], "beams": [("bc", 0.3)], "at_m": at}
    line = {"member": member, "span": span, "force_n_m": first, "end_force_n_m": last}
    case = {"loads": [body | {"force_n": force, "moment_n_m": moment}], "line_loads": [line]}
    platform = built(joints, members, ["a"], load_cases={"one": case})
    mesh = straight_mesh(platform, 2)
    loads = Loader(platform, mesh, None, 1.0, 1.0).whole({"one": 1.0})
    start, end = np.array(platform.ends(member))
    s = (np.arange(2000)[:, None] + 0.5) / 2000
    points = start + (span[0] + s * np.ptp(span)) * (end - start)
    forces = (first + s * np.subtract(last, first)) * math.dist(start, end) * np.ptp(span) / 2000
    assert loads[:, :3].sum(axis=0) == pytest.approx(force + forces.sum(axis=0), abs=1e-6)
    turning = moment + np.cross(at, force) + np.cross(points, forces).sum(axis=0)
    ours = (loads[:, 3:] + np.cross(mesh.xyz, loads[:, :3])).sum(axis=0)
    assert ours == pytest.approx(turning, abs=1e-3)


def test_an_elastic_beam_feels_a_line_load_exactly():
    case = {"line_loads": [{"member": "ab", "force_n_m": (0, 0, -1e3)}]}
    platform = built({"a": (0, 0, 0), "b": (9, 0, 0)}, {"ab": {}}, ["a"], load_cases={"w": case})
    mesh, linear, _ = clamped(platform)
    loads = Loader(platform, mesh, None, 1.0, 1.0).whole({"w": 1.0})
    assert linear.displacements(loads)[1, 2] == pytest.approx(-1e3 * 9**4 / (8 * EI))


def test_the_generator_hangs_a_jacket_on_ungrouted_piles():
    case = tiny_case()
    pile = case.platform.piles["pile A1"].segments[0].section
    loose = tiny_case({"jacket.foundation.ungrouted": pile}).platform
    assert loose.piles["pile A1"].head == "A1p-0"
    assert loose.members["A1-0/A1p-0"].releases[1] == ("x", "rx", "ry", "rz")
    strips = [
        Loader(each, straight_mesh(each), case.environment.sea, 1.0, 1.0).body().strips
        for each in (case.platform, loose)
    ]
    assert strips[1].diameter @ strips[1].length == pytest.approx(
        strips[0].diameter @ strips[0].length
    )
    refuse_mechanism(loose)
