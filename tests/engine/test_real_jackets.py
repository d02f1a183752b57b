"""OpenFAST's SubDyn jackets: base clamped, top free, dry and unloaded."""

import pytest

from jacketrisk.engine.modal import modes
from jacketrisk.engine.unloaded import unloaded_frequencies
from jacketrisk.formats.platforms import read_platform
from tests.support import in_child, weightless

pytestmark = pytest.mark.usefixtures("engine")

PART = "Real jackets"
FRAME_CALCULATION = "separate Timoshenko frame calculation"


def model_of(folder, name, elements):
    platform = read_platform(folder / "subdyn" / name).platform
    return platform, weightless(platform, elements=elements, refine_slender=False, bow=0)


def test_the_one_bay_jacket_matches_subdyns_summary(public_data, verify):
    platform, model = model_of(public_data, "onebay_v1.01.dat", 1)
    source, mass = "SubDyn's summary file", model.mass[:, 2]
    assert (len(platform.joints_m), len(platform.members)) == (12, 24)
    verify(PART, "One-bay, mass [kg]", source, 845_889, mass.sum(), 0.001)
    verify(
        PART,
        "One-bay, centre of mass [m]",
        source,
        -12.6155,
        mass @ model.mesh.xyz[:, 2] / mass.sum(),
        0.001,
    )
    ours = in_child(lambda: unloaded_frequencies(model))
    for mode, answer in ((1, 1.77828), (2, 1.77828), (3, 2.02631), (4, 2.03355), (5, 2.65998)):
        verify(
            PART,
            f"One-bay, one element a member, mode {mode} [Hz]",
            source,
            answer,
            ours[mode - 1],
            0.01,
        )
    _, model = model_of(public_data, "onebay_v1.01.dat", 8)
    ours = in_child(lambda: modes(model)).frequencies
    for mode, answer in ((1, 1.64218), (3, 1.88014)):
        case = f"One-bay, eight fibre elements a member, mode {mode} [Hz]"
        verify(PART, case, FRAME_CALCULATION, answer, ours[mode - 1], 0.015)


@pytest.mark.parametrize("name", ["oc4_v1.01.dat", "oc4_mtype_1.dat", "oc4_mtype_1c.dat"])
def test_the_oc4_jacket_in_every_layout(name, public_data, verify):
    platform, model = model_of(public_data, name, 2)
    assert (len(platform.joints_m), len(platform.members)) == (64, 112)
    verify(
        PART, f"OC4 ({name}), mass [kg]", FRAME_CALCULATION, 673_883, model.mass[:, 2].sum(), 0.001
    )
    ours = in_child(lambda: modes(model)).frequencies
    assert ours[1] == pytest.approx(ours[0], rel=1e-3)
    for mode, answer in ((1, 2.7555), (3, 5.0043), (4, 5.4133)):
        case = f"OC4 ({name}), fibre model, mode {mode} [Hz]"
        verify(PART, case, FRAME_CALCULATION, answer, ours[mode - 1], 0.015)
