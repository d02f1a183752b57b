"""PSI soil that is given by its properties, against API RP 2A by hand."""

import math

import numpy as np
import pytest

from benchmarks.sacs_cards import card
from benchmarks.sacs_project import SMALL, write_project
from jacketrisk.assets.asset import read_asset
from jacketrisk.errors import InputError
from jacketrisk.ground.tables import curve_at
from jacketrisk.standalone.inspection import inspect_file

D, LENGTH, AREA, SLANT = 0.914, 45.0, 0.6561, 1.02**0.5
FOOT, INCH, KSF, PCF = 0.3048, 0.0254, 47880.26, 157.0875
# Metres in a depth, Pa in a strength, N/m3 in a unit weight and in a subgrade modulus.
UNITS = {"MN ": (1.0, 1e7, 9810.0, 1e9), "ENG": (FOOT, KSF, PCF, 4.44822 / INCH**3)}


def field(value):
    text = f"{value:.5f}"
    return (text[1:] if value < 1 else text)[:6]


def soil(units="MN ", name="CLAY"):
    """Clay of 20 kPa down to 10 m, on sand. Both weigh 8 kN/m3."""
    length, stress, weight, modulus = UNITS[units]
    ten, deep, gamma = field(10 / length), field(100 / length), field(8000 / weight)
    cu = field(20e3 / stress)
    axial, lateral = "SOIL API AXL SLOC", "SOIL API LAT SLOC"
    return [
        card("SOIL TZAPI   HEAD  2", c41=name),
        card(axial, c19="0.0", c25=ten, c32="CLAY", c36=cu, c48=gamma),
        card(axial, c19=ten, c25=deep, c32="SAND", c36="0.8", c48=gamma),
        card("SOIL LATERAL HEAD  2", c41=name),
        card(lateral, c19="CLAYS", c25="0.0", c31=ten, c45=cu, c51=gamma, c63="0.02"),
        card(lateral, c19="SANDCB", c25=ten, c31=deep, c51=gamma, c57=field(20e6 / modulus)),
    ]


@pytest.fixture
def project(tmp_path):
    def write(cards, units="MN ", edit=("", "")):
        write_project(tmp_path, SMALL)
        lines = (tmp_path / "psiinp").read_text().split("\n")
        lines = [line for line in lines if line.startswith("PILE")]
        sizes = "91.4003.200021.0008.080034.500 45.0000"
        if units == "ENG":
            sizes = "35.9841.259830.45811.71950.038147.6378"
        group = card("PLGRUP PL1", c20=sizes, c75=field(AREA / UNITS[units][0] ** 2))
        text = "\n".join([f"PSIOPT +Z{units}", "PLGRUP", group, *lines, "SOIL", *cards, "END"])
        (tmp_path / "psiinp").write_text(text.replace(*edit, 1))
        return tmp_path / "platform.yaml"

    return write


def tables(path):
    return read_asset(path, path.with_name("site.yaml")).site.soil.tables


@pytest.mark.parametrize("units", UNITS)
def test_a_pile_in_clay_on_sand_has_the_capacity_of_the_api_formulas(project, units):
    path = project(soil(units), units)
    z = (np.arange(10000) + 0.5) / 10000 * LENGTH / SLANT
    psi = 20e3 / (8000 * z)
    clay = 20e3 * np.minimum(0.5 * psi ** np.where(psi <= 1, -0.5, -0.25), 1)
    sand = np.minimum(0.8 * 8000 * z * math.tan(math.radians(30)), 2 * KSF)
    shaft = math.pi * D * LENGTH * np.where(z < 10, clay, sand).mean()
    found = inspect_file(path).data["pile_capacities"]["pile 113"]
    assert found["tension_n"] == pytest.approx(shaft, rel=0.01)
    assert found["compression_n"] == pytest.approx(shaft + 200 * KSF * AREA, rel=0.01)

    made = tables(path)["CLAY"]
    friction = curve_at(made.tz, 5).resistance
    assert friction[-1] / friction.max() == pytest.approx(0.7)
    # Matlock: half of (3 cu + stress) D + J cu z, at 2.5 strain D.
    half = ((60e3 + 16e3) * D + 0.5 * 20e3 * 2) / 2
    assert curve_at(made.py, 2).at(0.05 * D) == pytest.approx(half, rel=0.005)
    # Sand at 35 degrees has C1 = 2.97, C2 = 3.42 and C3 = 53.8, and starts at the slope k z.
    deep = curve_at(made.py, 20)
    assert deep.resistance.max() == pytest.approx(0.9 * 53.8 * D * 160e3, rel=0.01)
    assert deep.at(1e-5) == pytest.approx(20e6 * 20 * 1e-5, rel=0.025)


def test_a_stratum_without_a_bottom_blends_into_the_next(project):
    axial = "SOIL API AXL SLOC"
    rock = [
        card(axial, c19=top, c32="ROCK", c36=friction, c42="0.5", c48="1.0")
        for top, friction in (("0.0", "0.01"), ("40.0", "0.03"))
    ]
    cards = soil()
    made = tables(project([cards[0], *rock, *cards[3:]]))["CLAY"]
    peaks = [curve_at(made.tz, depth).resistance.max() for depth in (0, 10, 44)]
    assert peaks == pytest.approx([100e3, 150e3, 300e3])


def test_each_diameter_gets_curves_of_its_own(project):
    thin = card("PLGRUP PL2", c20="60.0003.200021.0008.080034.500 45.0000")
    path = project(soil(), edit=("PILE\nPILE   113 114 PL1", f"{thin}\nPILE\nPILE   113 114 PL2"))
    reached = {n: curve_at(t.qz, 5).displacement[-1] for n, t in tables(path).items()}
    assert reached == pytest.approx({"CLAY 0.6 m": 0.06, "CLAY 0.914 m": 0.0914})


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        ((".00200", "20.000"), r"psiinp, line 11: SOIL: columns 36-41 give a strength of 2e\+05"),
        ((".81549", "      "), "psiinp, line 11: SOIL: columns 48-53 give a submerged weight of 0"),
        (("0.02", "    "), "columns 63-68 need the clay's strain"),
        (("HEAD  2", "HEAD  3"), "it has 2 strata of 3"),
    ],
)
def test_properties_that_no_soil_has_are_refused(project, edit, cause):
    with pytest.raises(InputError, match=cause):
        tables(project(soil(), edit=edit))


def test_a_pile_whose_soil_is_not_read_does_not_stand_in_another(project):
    cone = [line.replace("SAND", "CPT ") for line in soil(name="CONE")]
    path = project([*soil(), *cone], edit=(" CLAY\nPILE", " CONE\nPILE"))
    assert "has the soil type 'CPT'" in " ".join(inspect_file(path).data["warnings"])
    with pytest.raises(InputError, match="CONE"):
        tables(path)
