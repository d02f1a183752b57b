"""Tubes that buckle locally and tear."""

from dataclasses import replace

import numpy as np
import pytest

from jacketrisk import api
from jacketrisk.structure.hinges import buckling_strain, tearing_strain
from jacketrisk.structure.sections import CrossSection, Tube
from tests.support import FY, E, frame, nodal, on_engine, push_over, sea, weightless

THIN = {"diameter_m": 0.6, "thickness_m": 0.0125, "length_m": 12.0, "yield_pa": FY}
AT_YIELD = 12.0 * FY / E
THIN_SQUASH = FY * np.pi * 0.0125 * 0.5875


def ends_of_legs(path, **more):
    steps = api.cycle_brace(**THIN, path_m=AT_YIELD * np.array(path), **on_engine(**more))
    return steps.groupby("leg").force_n.last().to_numpy() / THIN_SQUASH


def test_the_limiting_strains_are_the_published_ones():
    section = CrossSection((Tube(1.0, 0.025, E, E / 2.6, FY, 7850),))
    assert buckling_strain(section) + FY / E == pytest.approx(0.01493, rel=1e-3)
    at_80 = tearing_strain(section) * (80 / 50) ** -0.399
    assert at_80 == pytest.approx(1.2 * 0.0466, rel=2e-3)


@pytest.mark.parametrize("ends", ["pinned", "fixed"])
def test_the_loss_after_local_buckling_does_not_hang_on_the_mesh(ends):
    coarse, fine, finest = (ends_of_legs([-8], ends=ends, elements=n)[0] for n in (2, 8, 16))
    whole = ends_of_legs([-8], ends=ends, elements=8, local_failure=False)[0]
    assert fine / whole < 0.7
    assert [coarse, finest] == pytest.approx([fine, fine], rel=0.15)


@pytest.mark.parametrize("elements", [2, 8])
def test_repeated_buckling_tears_a_thin_brace_in_the_same_cycle_on_any_mesh(elements):
    pulls = ends_of_legs([-3, 3] * 7, elements=elements)[1::2]
    assert pulls[0] > 0.9
    assert np.argmax(pulls < 0.5) + 1 in (4, 5)
    assert pulls[-1] < 0.2


@pytest.mark.usefixtures("engine")
def test_one_long_pull_tears_a_tube_at_its_tearing_strain():
    limit = tearing_strain(CrossSection((Tube(0.6, 0.0125, E, E / 2.6, FY, 7850),))) * E / FY
    before, after = ends_of_legs([limit, 1.4 * limit], steel="bilinear")
    assert before > 1
    assert after < 0.1


def test_cycles_below_yield_do_no_harm():
    assert ends_of_legs([-0.5, 0.5] * 10)[-2:] == pytest.approx([-0.5, 0.5], rel=0.02)


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize("kind", ["force", "displacement"])
def test_a_thin_pile_buckles_locally_and_sheds_load(kind):
    def push(local_failure):
        tube = {"diameter_m": 1.0, "thickness_m": 0.016}
        piles = {"p": {"head": "a", "segments": [{"section": "tube", "length_m": 16}]}}
        joints = {"a": (0, 0, -20), "b": (0, 0, -19)}
        platform = frame(joints, ["ab"], [], tube, "leg", piles=piles)
        clay = {"bottom_m": 30, "kind": "clay", "submerged_weight_n_m3": 8e3}
        clay |= {"shear_strength_pa": 2e5, "strain_50": 0.005}
        site = {"sea": sea(depth_m=20.0, design_height_m=5.0), "soil": {"layers": [clay]}}
        solver = {"local_failure": local_failure, "pile_elements": kind, "collapse_drift": 0.5}
        model = replace(weightless(platform, site, watched="b", **solver), height=2.0)
        return push_over(model, nodal(model, b=(3e6,)))

    failing, lasting = push(True), push(False)
    assert ("p", "pile", "local buckling") in [(f.part, f.role, f.mode) for f in failing.failures]
    assert failing.levels[-1][1].outcome == "collapsed"
    assert failing.curve[-1][1] < 0.85 * lasting.curve[-1][1]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"thickness_m": 12.5}, "the wall fills the tube"),
        ({"yield_pa": 345}, "yield_pa"),
        ({"ends": "clamped"}, "ends"),
        ({"path_m": [-5, 5]}, "over 20% of the length"),
        ({"path_m": [np.nan]}, "path_m"),
        ({"path_m": []}, "path_m"),
    ],
)
def test_a_brace_in_the_wrong_units_is_refused(change, words):
    with pytest.raises(api.InputError, match=words):
        api.cycle_brace(**THIN | {"path_m": [0.01]} | change)
