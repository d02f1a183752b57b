"""The model against measured braces and a measured pile, with one set of parameters."""

import pytest

from tests import laboratory as lab

BRACES = "Braces"
# Where the ends were truly pinned, and the tube had not been stretched before.
WITHIN = {"Black_14": 0.1, "Black_15": 0.1, "Zayas_2": 0.1}
OTHERS = [
    *(f"Zayas_{n}" for n in (1, 3, 4)),
    *(f"Fell_P{size}-{n}" for size in (1, 2) for n in (1, 2, 3)),
    *(f"Takeuchi_{n}" for n in (528, 721, 728, 732, 1028, 1228)),
]


def source(name):
    return {
        "Black": "Black et al. 1980",
        "Zayas": "Zayas et al. 1980",
        "Fell": "Fell et al. 2009",
        "Takeuchi": "Takeuchi and Matsui 2011",
    }[name.split("_")[0]]


@pytest.mark.parametrize("name", [*WITHIN, *OTHERS])
def test_peak_compression(public_data, verify, name):
    tube = lab.specimen(public_data, name)
    case = f"{name.replace('_', ' ')}, KL/r {tube.reported_KL_r}: peak compression [kN]"
    found = tube.peak_compression_kN, lab.first_buckling_kn(tube)
    verify(BRACES, case, source(name), *found, WITHIN.get(name), "measurement")


@pytest.mark.usefixtures("engine")
@pytest.mark.parametrize(
    ("name", "length_m", "within", "tears"),
    [
        ("Black_14", 3.07, 0.25, False),
        ("Zayas_2", 1.404, 0.25, True),
        ("Zayas_2", 1.9, 0.25, True),
        ("Zayas_3", 1.404, None, True),
        ("Zayas_4", 1.404, None, False),
    ],
)
def test_strength_after_the_measured_cycles(public_data, verify, name, length_m, within, tears):
    test = lab.measured_cycles(public_data, name)
    pushes, pulls = lab.peaks(lab.cycled(public_data, name, length_m))
    label = f"{name.replace('_', ' ')}, {length_m:g} m long"
    sums = -test.compression_peak_kN[-4:].sum(), pushes[-4:].sum()
    case = f"{label}: last four compression peaks, summed [kN]"
    verify(BRACES, case, source(name), *sums, within, "measurement")
    measured, ours = (
        lab.half_strength_cycle(each) for each in (test.tension_peak_kN.values, pulls)
    )
    assert bool(measured) == bool(ours) == tears
    if tears:
        case = f"{label}: cycle in which half of its tension is lost"
        verify(BRACES, case, source(name), measured, ours, round(2.01 / measured, 2), "measurement")


@pytest.mark.usefixtures("engine")
def test_the_sabine_river_pile_with_matlocks_curve_agrees_with_lpile(public_data, verify):
    lpile = lab.sabine_series(public_data)[1]
    ours = lab.sabine_deflections_mm(lpile.load_kN, "matlock")
    for load, answer, found in zip(lpile.load_kN, lpile.deflection_mm, ours, strict=True):
        case = f"Sabine River pile at {load:g} kN, Matlock's curve [mm]"
        # API's first chord is softer than Matlock's cube root, which shows at the lowest loads.
        verify("Piles", case, "LPILE", answer, found, 0.1 if load > 20 else None)


@pytest.mark.parametrize("curves", lab.CLAY_CURVES)
def test_the_sabine_river_pile_beside_its_measurement(public_data, verify, curves):
    measured = lab.sabine_series(public_data)[0]
    ours = lab.sabine_deflections_mm(measured.load_kN, curves)
    for index in (1, -1):
        load, answer = measured.load_kN.iloc[index], measured.deflection_mm.iloc[index]
        case = f"Sabine River pile at {load:g} kN, {lab.CLAY_CURVES[curves]} [mm]"
        verify("Piles", case, "Matlock and Tucker 1961", answer, ours[index], None, "measurement")
    assert (ours[-1] > 2 * measured.deflection_mm.iloc[-1]) == (curves == "matlock")
