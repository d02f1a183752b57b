import re

import numpy as np
import pytest

from jacketrisk.config.soil import Soil
from jacketrisk.formats.records import read_record
from jacketrisk.ground.column import Column, backbone, small_strain_modulus, soil_column
from jacketrisk.ground.profile import soil_at
from jacketrisk.ground.records import Record
from jacketrisk.ground.site_response import IwanSoil, site_response

PART = "Ground motion"
CLAY = {"kind": "clay", "submerged_weight_n_m3": 8000, "shear_strength_pa": 1e5, "strain_50": 0.01}
SAND = {"kind": "sand", "submerged_weight_n_m3": 10000, "friction_angle_deg": 35, "grade": "dense"}


def one_layer(depth, speed, density, rock_speed, rock_density):
    weight = (density - 1025) * 9.81
    layer = CLAY | {"bottom_m": depth, "shear_wave_m_s": speed, "submerged_weight_n_m3": weight}
    return soil_column(
        Soil(layers=[layer], rock={"shear_wave_m_s": rock_speed, "density_kg_m3": rock_density}), 25
    )


def test_spectra_match_the_published_ones(public_data, verify):
    folder = public_data / "ground_motions"
    table = np.loadtxt(folder / "RSN8883_spectra.csv", delimiter=",", skiprows=1)
    table = table[table[:, 0] >= 0.05]
    for column, component in ((1, "360"), (2, "090")):
        ours = read_record(folder / f"RSN8883_14383980_13849{component}.AT2").spectrum(table[:, 0])
        at = np.argmax(np.abs(ours / table[:, column] - 1))
        case = f"Sa of RSN8883 {component}, worst of {len(table)} periods [g]"
        verify(PART, case, "PEER NGA-West2", table[at, column], ours[at], 0.002)


def test_an_oscillator_at_resonance_is_amplified_tenfold(verify):
    record = Record("sine", 0.01, np.sin(2 * np.pi * np.arange(4000) * 0.01).tolist())
    verify(
        PART,
        "Sa of a resonant sine of 1 g [g]",
        "1 / (2 x damping)",
        10,
        record.spectrum(1.0)[0],
        0.002,
    )


def test_trimming_keeps_a_late_long_wave():
    time = np.arange(6000) * 0.01
    motion = np.where((time > 5) & (time < 15), np.sin(40 * time), 0) + 0.05 * (
        (time > 30) & (time < 36)
    ) * np.sin(np.pi * time)
    record = Record("late", 0.01, motion.tolist())
    kept = record.shaking(2.0, 0.97) / 9.81
    assert len(kept) < 3600
    assert Record("kept", 0.01, kept.tolist()).spectrum(2.0) == pytest.approx(
        record.spectrum(2.0), rel=0.01
    )
    assert len(record.shaking(2.0, 1.0)) == 6200


@pytest.mark.parametrize("hertz", [1.0, 1.667, 3.333, 5.0])
def test_a_small_sine_follows_the_layers_transfer_function(hertz, verify):
    time = np.arange(10000) * 0.002
    outcrop = 1e-5 * np.sin(2 * np.pi * hertz * time) * np.minimum(time / 5, 1)
    field = site_response(one_layer(30, 200, 1800, 800, 2200), outcrop, 0.002)
    phase, contrast = 2 * np.pi * hertz * 30 / 200, 1800 * 200 / (2200 * 800)
    answer = 1 / np.hypot(np.cos(phase), contrast * np.sin(phase))
    ours = np.abs(field.acceleration[-1000:, 0]).max() / 1e-5
    verify(
        PART, f"Surface over outcrop at {hertz} Hz", "layer on elastic rock", answer, ours, 0.005
    )


def test_a_linear_layer_matches_deepsoil(public_data, verify):
    """The record is scaled down to keep the soil linear, and the response scaled back."""
    record = read_record(public_data / "site_response" / "ChiChi.txt", "g")
    column = one_layer(20, 500, 20000 / 9.81, 760, 25000 / 9.81)
    field = site_response(column, 1e-3 * 9.81 * np.array(record.acceleration_g), record.dt_s)
    surface = Record("surface", field.dt, (field.acceleration[:, 0] / 9.81e-3).tolist())
    strain = np.interp(10, (field.depths[1:] + field.depths[:-1]) / 2, field.peak_strain) * 1e5
    verify(PART, "Linear layer, surface PGA [g]", "DEEPSOIL", 0.198389, surface.pga_g, 0.01)
    verify(PART, "Linear layer, strain at 10 m [%]", "DEEPSOIL", 0.00767141, strain, 0.01)
    verify(
        PART, "Linear layer, peak Sa [g]", "DEEPSOIL", 0.568617, surface.spectrum(0.533754)[0], 0.01
    )


def test_a_nonlinear_column_beside_shake(public_data, verify):
    """Only a comparison: SHAKE has damping at small strain, and this theory has none."""
    folder = public_data / "site_response" / "shake2000"
    lines = (folder / "example.inp").read_text().splitlines()
    numbers = [
        [float(n) for n in re.findall(r"[\d.]+", " ".join(lines[i : i + 2]))] for i in (6, 8, 18)
    ]
    strains, curves = np.array(numbers[0]) / 100, {1: np.array(numbers[1]), 2: np.array(numbers[2])}
    layers = np.repeat(np.array([line.split() for line in lines[35:51]], float), 2, axis=0)
    density, speed = layers[:, 4] * 16018.5, layers[:, 5] * 0.3048
    stresses = (density * speed**2)[:, None] * strains * [curves[kind] for kind in layers[:, 1]]
    column = Column(
        layers[:, 2] * 0.3048 / 2, density, strains, stresses, 0.14 * 16018.5 * 4000 * 0.3048
    )
    motion = np.array(" ".join((folder / "DIAM.ACC").read_text().splitlines()[3:]).split(), float)[
        :2000
    ]
    field = site_response(column, 0.981 * motion / np.abs(motion).max(), 0.02)
    surface = Record("surface", field.dt, (field.acceleration[:, 0] / 9.81).tolist())
    source = "SHAKE2000, equivalent-linear; a comparison only"
    verify(PART, "150 ft column, surface PGA [g]", source, 0.19043, surface.pga_g, 0.05)
    verify(
        PART,
        "150 ft column, largest strain [%]",
        source,
        0.03129,
        100 * field.peak_strain.max(),
        0.2,
    )
    verify(
        PART, "150 ft column, Sa at 0.416 s [g]", source, 0.84249, surface.spectrum(0.416)[0], 0.2
    )


def test_the_soil_element_follows_its_curve_and_masings_rules(verify):
    point = soil_at(Soil(layers=[CLAY | {"bottom_m": 1}]), 0.5)
    column, gmax = soil_column(Soil(layers=[CLAY | {"bottom_m": 1}]), 1), 380 * 1e5
    soil = IwanSoil(column)

    def move(step):
        return soil.shear(np.array([step]))[0]

    assert move(1e-4) == pytest.approx(0.90 * gmax * 1e-4)
    peak = move(9e-4)
    verify(
        PART,
        "G/Gmax of clay at 0.1% strain",
        "Vucetic and Dobry, PI 30",
        0.53,
        peak / (gmax * 1e-3),
        0.01,
    )
    unloaded = peak - move(-2e-4)
    verify(
        PART,
        "Unloading by 0.02% strain [Pa]",
        "Masing: the backbone, doubled",
        2 * 0.9 * gmax * 1e-4,
        unloaded,
        0.01,
    )
    assert move(2e-4) == pytest.approx(peak)
    verify(
        PART,
        "Reloading past the old peak to 1% [Pa]",
        "Masing: back on the backbone",
        0.17 * gmax * 1e-2,
        move(9e-3),
        0.01,
    )
    assert move(1.0) == pytest.approx(backbone(point)[-1]) == pytest.approx(1e5)


def test_gmax_of_sand_follows_the_papers_equation():
    point = soil_at(Soil(layers=[SAND | {"bottom_m": 50}]), 10 * 3 / 2.2)  # mean stress 100 kPa
    assert small_strain_modulus(point) == pytest.approx(142.6e6, rel=1e-3)
