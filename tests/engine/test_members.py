"""Struts, sections and frames, on the shipped mesh unless a test says otherwise."""

from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.engine.static import Statics
from jacketrisk.structure.elements import FIXED, Link
from tests.support import (
    FY,
    INERTIA,
    PLASTIC,
    RADIUS,
    SQUASH,
    TUBE,
    E,
    frame,
    in_child,
    nodal,
    push_over,
    weightless,
)

pytestmark = pytest.mark.usefixtures("engine")

PINNED = {"a": (1, 1, 1, 1, 0, 0), "b": (0, 1, 1, 0, 0, 0)}
CLAMPED = {"b": (0, 1, 1, 1, 1, 1)}


def strut(slenderness, ends=PINNED, section=TUBE, **solver):
    """A tube along x, whose end b is pushed towards a."""
    length = slenderness * RADIUS * (1 if ends is PINNED else 2)
    platform = frame({"a": (0, 0, 0), "b": (length, 0, 0)}, ["ab"], ["a"], section)
    model = weightless(platform, None, 180, ends, "b", **solver)
    return replace(model, height=length), length


def test_a_slender_strut_buckles_at_eulers_load(verify):
    model, length = strut(150, bow=1e-5)
    euler = np.pi**2 * E * INERTIA / length**2
    end = push_over(model, nodal(model, b=(-euler,)), stride=0.02).levels[-1][1]
    assert end.outcome == "collapsed"
    verify("Braces", "Nearly straight pinned strut, L/r 150 [N]", "Euler", euler, end.shear_n, 0.02)


@pytest.mark.parametrize("ends", [PINNED, CLAMPED], ids=["1 pinned", "2 clamped"])
@pytest.mark.parametrize("slenderness", [30, 60, 80, 100, 120, 150], ids="{:03d}".format)
def test_struts_follow_the_column_curve_and_then_shed_load(slenderness, ends, verify):
    reduced = slenderness / np.pi * np.sqrt(FY / E)
    answer = SQUASH * (1 - 0.278 * reduced**2 if reduced <= 1.34 else 0.9 / reduced**2)
    straighter, _ = strut(slenderness, ends)
    plain = push_over(straighter, nodal(straighter, b=(-answer,)))
    model, _ = strut(slenderness, ends, local_failure=True)
    result = push_over(model, nodal(model, b=(-answer,)))
    end = result.levels[-1][1]
    case = f"{'Pinned' if ends is PINNED else 'Clamped'} strut, KL/r {slenderness} [N]"
    source = "ISO 19902 column curve"
    verify("Braces", case, source, answer, end.shear_n, 0.08)
    assert end.shear_n <= answer
    verify(
        "Braces",
        case.replace(" [", ", default bow ["),
        source,
        answer,
        plain.levels[-1][1].shear_n,
        0.1,
    )
    assert end.outcome == "collapsed"
    assert result.curve[-1][1] < 0.95 * end.shear_n
    assert result.failures[0].mode == "buckling"


@pytest.mark.parametrize("cuts", [(0.5,), (0.1, 0.9), (0.3, 0.4)], ids=str)
def test_a_strut_in_pieces_buckles_as_a_whole_one(cuts, verify):
    # Pieces add elements, so both get a mesh that is already converged.
    whole, length = strut(80, elements=8)
    names = "a" + "cd"[: len(cuts)] + "b"
    joints = {
        name: (share * length, 0, 0) for name, share in zip(names, (0, *cuts, 1), strict=True)
    }
    # The last piece runs the other way.
    members = [names[i : i + 2] for i in range(len(cuts))] + [names[-2:][::-1]]
    divided = weightless(frame(joints, members, ["a"]), None, 180, PINNED, "b", elements=8)
    assert list(divided.mesh.free_m.values()) == pytest.approx([length] * len(members))
    answer, ours = (
        push_over(model, nodal(model, b=(-SQUASH,))).levels[-1][1].shear_n
        for model in (whole, replace(divided, height=length))
    )
    verify(
        "Braces",
        f"Strut divided at {' and '.join(map(str, cuts))} [N]",
        "the whole strut",
        answer,
        ours,
        0.01,
    )


def cycle(model, amplitude):
    """Return (shortening, compression) over a push, a pull and a second push."""
    spring, mesh = 3 * SQUASH / (amplitude / 4), model.mesh
    ground, nothing = mesh.add_node(mesh.points[1]), np.zeros((1, 6))
    mesh.links.append(Link((ground, 1), "jack", np.eye(3), spring * np.eye(6)[0]))
    model = replace(
        model,
        mass=np.vstack([model.mass, nothing]),
        gravity=np.vstack([model.gravity, nothing]),
        supports=model.supports | {ground: FIXED},
    )
    statics = Statics(model)
    statics.stand()
    points, weight = [(0.0, 0.0)], model.mass * [0, 0, -9.81, 0, 0, 0]
    # A stiff spring beside the strut turns load control into displacement control.
    for target in np.interp(np.linspace(0, 5, 501), [0, 1, 3, 5], [0, 1, -0.6, 1])[1:] * amplitude:
        statics.frame.load(weight + nodal(model, b=(-spring * target,)))
        if not statics.frame.relax(0.0):
            assert any(statics.frame.relax(10.0**power, True) for power in range(6))
        at_a = statics.frame.reactions(statics.frame.domain.anchors[:1])[0, 0]
        points.append((statics.frame.read()[1], at_a))
    return np.array(points).T


def test_a_cycled_brace_dissipates_energy_and_buckles_again(verify):
    model, length = strut(60)
    shortening, force = in_child(lambda: cycle(model, 5 * FY / E * length))
    verify("Braces", "Tension yield after buckling [N]", "A fy", SQUASH, -force.min(), 0.02)
    assert force[100] < 0.5 * force[:100].max()
    assert force[-1] < 0.6 * force[300:].max()
    loop = np.trapezoid(force[100:], shortening[100:])
    box = 2 * SQUASH * np.ptp(shortening)
    assert 0.15 * box < loop < box


@pytest.mark.parametrize("axial", [0.0, 0.3, 0.6, 0.8])
def test_the_section_follows_the_plastic_interaction(axial, verify):
    """A stub under tension and moment, growing together to a point on the plastic surface."""
    platform = frame({"a": (0, 0, 0), "b": (0, 0, 0.5)}, ["ab"], ["a"], role="leg")
    model = weightless(platform, bow=0, hardening=1e-4, collapse_drift=0.01, tolerance_m=1e-7)
    loads = nodal(model, b=(0, 0, axial * SQUASH, 0, PLASTIC * np.cos(np.pi / 2 * axial)))
    levels = push_over(model, loads).levels
    assert levels[-1][1].outcome == "collapsed"
    case, source = f"Load factor to yield a section at N/Np {axial}", "M/Mp = cos(pi N / 2 Np)"
    verify("Sections and frames", case, source, 1, levels[-2][0], 0.02)


def test_a_portal_sways_at_its_mechanism_load(verify):
    joints = {"a": (0, 0, 0), "b": (0, 0, 10), "c": (20, 0, 10), "d": (20, 0, 0)}
    model = weightless(
        frame(joints, ["ab", "bc", "cd"], ["a", "d"]), watched="b", collapse_drift=0.04
    )
    answer = 4 * PLASTIC / 10
    result = push_over(model, nodal(model, b=(answer / 2,), c=(answer / 2,)))
    case = "Portal frame at 4% drift [N]"
    verify(
        "Sections and frames",
        case,
        "sway mechanism, 4 Mp / h",
        answer,
        result.levels[-2][1].shear_n,
        0.01,
    )
    assert {failure.mode for failure in result.failures} == {"plastic hinge"}


def test_a_grouted_leg_has_the_strength_of_both_tubes(verify):
    platform = frame({"a": (0, 0, 0), "b": (2, 0, 0)}, ["ab"], ["a"], role="leg")
    leg = {"diameter_m": 1.0, "thickness_m": 0.01, "grouted_pile": "pile"}
    platform = type(platform)(**platform.model_dump() | {"sections": {"tube": leg, "pile": TUBE}})
    model = weightless(platform, watched="b", collapse_drift=0.006)
    answer = SQUASH + FY * np.pi * 0.01 * 0.99
    ours = push_over(model, nodal(model, b=(answer,))).levels[-1][1].shear_n
    verify(
        "Sections and frames",
        "Grouted leg and pile in tension [N]",
        "sum of A fy",
        answer,
        ours,
        0.01,
    )
