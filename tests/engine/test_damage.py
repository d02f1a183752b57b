"""Removed, corroded and dented members in the fibre model."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

from jacketrisk.config.lrfd import LrfdCase, Reliability, Spectrum
from jacketrisk.config.solver import Solver
from jacketrisk.engine.model import assemble
from jacketrisk.engine.static import Path, Statics, push
from jacketrisk.engine.unloaded import unloaded_frequencies
from jacketrisk.methods.lrfd.demands import design_demands
from jacketrisk.methods.lrfd.utilisation import utilisations
from jacketrisk.methods.wave.realization import Realization
from tests.engine.test_members import PINNED
from tests.support import (
    AREA,
    FY,
    PLASTIC,
    RADIUS,
    SQUASH,
    D,
    E,
    T,
    frame,
    in_child,
    nodal,
    push_over,
    tiny_case,
    weightless,
)

pytestmark = pytest.mark.usefixtures("engine")

ALPHA = np.arccos(1 - 2 * 0.1)
BRACE = "A2-0/A1-1"


def ring_moment(n):
    return np.cos(np.pi * n / 2 + ALPHA / 2) - np.sin(ALPHA) / 2


@pytest.mark.parametrize(
    ("n", "towards_dent", "across"),
    [(n, ring_moment(n), 0) for n in (0, 0.3, -0.3)] + [(0, 0, (1 + np.cos(ALPHA)) / 2)],
    ids=["1 bending", "2 with tension", "3 with compression", "4 other axis"],
)
def test_a_dented_stub_yields_on_the_dented_rings_surface(n, towards_dent, across, verify):
    """An inclined stub, dented all along on a skew side, with moments that stretch that side."""
    axis, side = np.array([2, -3, 6]) / 7, np.array([3, 6, 2]) / 7
    dent = {"depth_m": 0.1 * D, "length_m": 0.499, "facing": tuple(side + 0.3 * axis)}
    joints = {"a": (0, 0, 0), "b": tuple(0.5 * axis)}
    platform = frame(joints, ["ab"], ["a"], damage={"ab": {"dents": [dent]}})
    model = weightless(platform, bow=0, hardening=1e-4, collapse_drift=0.004, tolerance_m=1e-7)
    moment = PLASTIC * (towards_dent * np.cross(side, axis) + across * side)
    result = push_over(model, nodal(model, b=(*(n * SQUASH * axis), *moment)))
    assert result.levels[-1][1].outcome == "collapsed"
    assert [failure.part for failure in result.failures] == ["ab"]
    about = "across the dent" if across else f"at N/Np {n}"
    case = f"Load factor to yield a ring dented by 0.1 D, bent {about}"
    verify("Damage", case, "closed form of a ring less an arc", 1, result.levels[-2][0], 0.03)


def strut_capacity(length, ends=PINNED, **damage):
    joints = {"a": (0, 0, 0), "b": (length, 0, 0)}
    platform = frame(joints, ["ab"], ["a"], damage={"ab": damage})
    model = replace(weightless(platform, None, 180, ends, "b"), height=length)
    result = push_over(model, nodal(model, b=(-0.6 * SQUASH,)))
    assert result.levels[-1][1].outcome == "collapsed"
    assert result.failures[0].mode == "buckling"
    return result.levels[-1][1].shear_n, np.array(result.shape_m)[model.mesh.parts["ab"]]


@pytest.mark.parametrize("depth", [0.02, 0.08, 0.16])
def test_a_dented_strut_is_on_the_safe_side_of_norsok(depth, verify):
    axial, bending = np.exp(-0.08 * depth / T), np.exp(-0.06 * depth / T)
    reduced = 16 / (np.pi * RADIUS) * np.sqrt(FY / E * axial / bending)
    answer = axial * SQUASH * (1 - 0.28 * reduced**2)
    ours, _ = strut_capacity(16, dents=[{"depth_m": depth}])
    case = f"Pinned strut, L/r 58, D/t 40, dented by {depth / D:g} D [N]"
    verify("Damage", case, "NORSOK N-004 formula, as recalled", answer, ours, 0.25)
    assert ours < answer


@pytest.mark.parametrize("facing", [(0, 1, 0), (0, 0, -1)])
def test_a_strut_buckles_away_from_its_dent(facing):
    _, shape = strut_capacity(16, dents=[{"depth_m": 0.08, "facing": facing}])
    middle = shape[len(shape) // 2, 1:]
    assert middle @ facing[1:] < -0.9 * np.linalg.norm(middle)


def test_a_vanishing_dent_leaves_the_strut_as_it_was():
    intact, _ = strut_capacity(16)
    assert strut_capacity(16, dents=[{"depth_m": 1e-7}])[0] == pytest.approx(intact, rel=0.02)


@pytest.mark.parametrize(("name", "position", "length"), [("ab", 0, 0.8), ("ba", 1, 0.1)])
def test_a_dent_at_the_very_end_weakens_a_cantilever(name, position, length):
    dent = {"depth_m": 0.1 * D, "position": position, "length_m": length, "facing": (-1, 0, 0)}
    joints = {"a": (0, 0, 0), "b": (0, 0, 10)}
    platform = frame(joints, [name], ["a"], damage={name: {"dents": [dent]}})
    model = weightless(platform, bow=0, hardening=1e-4, collapse_drift=0.02)
    end = push_over(model, nodal(model, b=(PLASTIC / 10,))).levels[-1][1]
    assert end.shear_n == pytest.approx(ring_moment(0) * PLASTIC / 10, rel=0.04)


def test_a_corroded_tie_yields_on_what_is_left(verify):
    joints = {"a": (0, 0, 0), "b": (2, 0, 0)}
    platform = frame(joints, ["ab"], ["a"], damage={"ab": {"wall_loss_m": 0.006}})
    model = weightless(platform, watched="b", bow=0, collapse_drift=0.006)
    left = np.pi / 4 * ((D - 0.012) ** 2 - (D - 2 * T) ** 2)
    assert model.mass[:, 0].sum() == pytest.approx(7850 * left * 2)
    ours = push_over(model, nodal(model, b=(SQUASH,))).levels[-1][1].shear_n
    verify("Damage", "Tie less 6 of its 20 mm of wall [N]", "A fy", left * FY, ours, 0.02)


def test_a_dent_keeps_mass_and_wave_load_and_a_removal_takes_them_away():
    def totals(damage):
        realization = Realization(tiny_case({"damage": damage}))
        model = realization.model
        shear = realization.static_load(9.0)[:, 0].sum()
        return np.array([model.mass[:, 0].sum(), model.gravity.sum(), shear])

    intact = totals({})
    dents = [{"depth_m": 0.1, "position": position} for position in (0, 0.4, 1)]
    assert totals({BRACE: {"dents": dents}}) == pytest.approx(intact, rel=2e-4)
    mass, _, shear = totals({BRACE: {"removed": True}}) / intact
    assert max(mass, shear) < 0.999


def test_a_platform_cut_loose_from_one_pile_is_still_analysed():
    gone = {name: {"removed": True} for name in tiny_case().platform.members if "A1-0" in name}
    model = Realization(tiny_case({"damage": gone})).model
    assert Realization(tiny_case()).model.is_one_piece()
    assert not model.is_one_piece()
    assert in_child(lambda: Statics(model).stand()).outcome == "stable"


def test_damage_reaches_the_earthquake_member_check():
    def used(damage):
        case = tiny_case({"damage": {BRACE: damage}})
        case = LrfdCase(platform=case.platform, environment=case.environment)
        demands = design_demands(case, Spectrum(ground_g=0.3, soil_factor_s=1.2))
        phi = defaultdict(lambda: 1.0)
        rows = utilisations(demands, {"x": 1, "y": 1}, phi, Reliability())
        return {row.part: row.utilisation for row in rows}

    intact = used({})[BRACE]
    assert used({"dents": [{"depth_m": 0.065}]})[BRACE] > 1.3 * intact
    assert used({"wall_loss_m": 0.002})[BRACE] > 1.1 * intact
    assert BRACE not in used({"removed": True})


def test_a_dent_stays_in_linear_and_modal_models():
    joints = {"a": (0, 0, 0), "b": (0, 0, 10)}
    dent = {"depth_m": 0.1 * D, "position": 0, "facing": (-1, 0, 0)}
    intact, dented = (
        frame(joints, ["ab"], ["a"], damage={"ab": {"dents": d}}) for d in ([], [dent])
    )
    model = weightless(dented, bow=0)
    path = Path(lambda factor: factor * nodal(model, b=(0, 0, 0.1 * SQUASH)), [1.0])
    fibre = in_child(lambda: push(model, path, True))
    linear = in_child(lambda: push(replace(model, linear_parts=frozenset({"ab"})), path, True))
    assert linear.shape_m[1] == pytest.approx(fibre.shape_m[1], rel=0.03, abs=1e-6)
    assert linear.utilisation == pytest.approx(fibre.utilisation, rel=0.03)

    # The stress at the dent's edge, from the thin ring's own centroid and inertia.
    r, left = (D - T) / 2, 1 - ALPHA / np.pi
    offset = r * np.sin(ALPHA) / (np.pi - ALPHA)
    inertia = AREA * (r**2 * (left / 2 - np.sin(2 * ALPHA) / (4 * np.pi)) - left * offset**2)
    stress = 0.1 * (1 / left + AREA * offset * (r * np.cos(ALPHA) + offset) / inertia)
    assert fibre.utilisation["ab"] == pytest.approx(stress, rel=0.06)

    first, second = (
        in_child(lambda p=p: unloaded_frequencies(assemble(p, None, Solver(elements=8)), 2))[0]
        for p in (intact, dented)
    )
    assert 0.85 < second / first < 0.95
