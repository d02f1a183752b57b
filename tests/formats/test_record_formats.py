"""The networks' formats, and what a record's own header says."""

import pytest

from jacketrisk.errors import InputError
from jacketrisk.formats.records import read_record
from jacketrisk.standalone.inspection import inspect_file
from tests.formats.record_files import (
    AFAD,
    COSMOS,
    CSMIP_2,
    ESM,
    GAL,
    HEADED,
    KNET,
    RECORDS,
    SMC,
    TITLED,
)

IN_G = [value / 981 for value in GAL]
SAVED = {
    "as it is": lambda text: text.encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "code page": lambda text: text.encode("cp1254"),
    "upper case": lambda text: text.upper().encode(),
    "lower case": lambda text: text.lower().encode(),
    "trimmed": lambda text: "\n".join(line.strip() for line in text.split("\n")).encode(),
    "blank lines": lambda text: f"\n{text}\n\n".encode("utf-8-sig"),
}


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "r").write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "r"

    return save


@pytest.mark.parametrize("name", RECORDS)
def test_each_format_gives_the_same_motion_however_it_is_saved(name, saved):
    for save in SAVED.values():
        path = saved(save(RECORDS[name]))
        record, data = read_record(path), inspect_file(path).data
        assert record.acceleration_g == pytest.approx(IN_G, abs=1e-6)
        assert (data["points"], data["dt_s"], data["pga_g"]) == pytest.approx((200, 0.01, 0.1))


@pytest.mark.parametrize("name", RECORDS)
def test_given_units_and_step_must_agree_with_the_header(name, saved):
    path = saved(RECORDS[name])
    assert read_record(path, dt_s=0.01).dt_s == pytest.approx(0.01)
    with pytest.raises(InputError, match=r"the file says 0\.01 s, against the given dt_s: 0\.005"):
        read_record(path, dt_s=0.005)
    with pytest.raises(InputError, match=r"the file says .* against the given units"):
        read_record(path, "g" if name == "titled" else "m/s2", 0.01)


@pytest.mark.parametrize("name", [name for name in RECORDS if name not in ("headed", "indexed")])
def test_a_cut_record_is_refused_whatever_is_given(name, saved):
    lines = RECORDS[name].splitlines(keepends=True)
    cut = lines[:-60] if name == "csmip_2" else lines[:-5]
    with pytest.raises(InputError, match="cut short"):
        read_record(saved("".join(cut)), dt_s=0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ESM.replace("ACCELERATION", "VELOCITY"), "velocity record"),
        (ESM.replace("UNITS: cm/s^2", "UNITS: cm/s"), "velocity record"),
        (ESM.replace("ACCELERATION", "DISPLACEMENT"), "displacement record"),
        (ESM.replace("ACCELERATION", "ACCELERATION RESPONSE SPECTRUM"), "a spectrum"),
        (ESM.replace("UNITS: cm/s^2", "UNITS: counts"), "'counts'"),
        (ESM.replace("2: 98.1", "2: 9.81"), "peak of 9.81"),
        (ESM.replace("HNE", "HNZ"), "vertical"),
        (KNET.replace("N-S", "6"), "vertical"),
        (SMC.replace("2 CORRECTED ACCELEROGRAM", "3 VELOCITY"), "velocity record"),
        (SMC.replace("1.0000000E+02", "1.7000000E+38"), "unevenly sampled SMC"),
        (COSMOS.replace("Corrected acceleration", "Velocity"), "velocity record"),
        (COSMOS.replace("cm/sec2(04)", "counts (50)"), "counts"),
        (COSMOS.replace("    10.000000", "    50.000000"), "does not suit"),
        (TITLED.replace("m/s2", "cm/s"), "velocity record"),
        (TITLED.replace("Units: m/s2", "Ground displacement"), "displacement record"),
        (HEADED.replace("Acceleration (cm/s²)", "Displacement (cm)"), "velocity record"),
        ("dt = 0.02\n" + HEADED, "different time steps"),
        (HEADED.replace("Time (s),", "Time (s),Displacement,"), "3 values under 4 headings"),
    ],
    ids=range(18),
)
def test_a_header_counts_even_when_units_and_step_are_given(text, cause, saved):
    with pytest.raises(InputError, match=cause):
        read_record(saved(text), "cm/s2", 0.01)


def test_the_first_horizontal_component_is_read_unless_another_is_named(saved):
    path = saved(CSMIP_2)
    found = inspect_file(path)
    assert (found.data["components"], found.data["component"]) == (["Up", "90", "360"], "90")
    assert "3 components" in found.data["warnings"][0]
    peaks = [read_record(path, component=name).pga_g for name in ("up", "360", "3")]
    assert peaks == pytest.approx([0.01, 0.5, 0.5])
    record = read_record(saved(AFAD), component="EW")
    assert (record.name, record.pga_g) == ("r [E-W]", pytest.approx(0.05))
    with pytest.raises(InputError, match="it holds N-S, E-W, U-D"):
        read_record(saved(AFAD), component="X")


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ("Corrected accelerogram 2016 GNS Science\n" + "1.0 2.0 3.0\n" * 30, "GeoNet"),
        ("#Earthquake Information\n" + "0.1 2.0 3.0 4.0\n" * 30, "Taiwan"),
        ("RESPONSE AND FOURIER AMPLITUDE SPECTRA\n" + "1.0 2.0\n" * 30, "volume 3"),
        (b"000001D STA  00HNEXX\x07\xe0\0\x01" + bytes(480), "miniSEED"),
        (b"\x89HDF\r\n\x1a\n" + bytes(80), "HDF5"),
        ('<?xml version="1.0"?>\n<DNV_structure_concept_protocol>\n', "GeniE"),
    ],
    ids=range(6),
)
def test_a_known_format_that_is_not_read_is_named(content, name, saved):
    for read in (read_record, inspect_file):
        with pytest.raises(InputError, match=f"{name}.*not read"):
            read(saved(content))


@pytest.mark.parametrize(
    ("name", "points", "dt", "peak_gal"),
    [
        ("HI.ARS1..HNE.D.20190728.160908.C.ACC.ASC", 19128, 0.005, 0.300022),
        ("AOM0011801241951.EW", 10200, 0.01, 4.078),
    ],
)
def test_real_files_give_the_peaks_of_their_headers(name, points, dt, peak_gal, public_data):
    record = read_record(public_data / "ground_motions" / name)
    found = len(record.acceleration_g), record.dt_s, 981 * record.pga_g
    assert found == pytest.approx((points, dt, peak_gal), rel=2e-4)
