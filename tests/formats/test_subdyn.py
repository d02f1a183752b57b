import re

import pytest

from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.standalone.inspection import inspect_file
from tests.support import DATA

TRIPOD = (DATA / "tripod.dat").read_text()


def read(text, tmp_path):
    (tmp_path / "tripod.txt").write_text(text)
    return read_platform(tmp_path / "tripod.txt").platform


def test_a_file_is_read_whatever_its_case_and_spacing(tmp_path):
    platform = read(TRIPOD, tmp_path)
    assert platform.joints_m["2"] == (-3, 5, -20)
    assert (platform.fixed, platform.masses_kg) == (["1", "2", "3"], {"4": 5000})
    assert platform.sections["1"].elastic_modulus_pa == 2.1e11
    assert (
        read(TRIPOD.upper().replace(" ", "\t").replace("\n", " ! note\n\n"), tmp_path) == platform
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("3 3 4 1 1 1c", "3 3 4 1 1 2", "line 23: MType 2 is a cable"),
        ("3 3 4 1 1 1c", "3 3 9 1 1 1c", "line 23: .*unknown joint '9'"),
        ("3 3 4 1 1 1c", "2 3 4 1 1 1c", "MemberID 2 is already on line 22"),
        ("3 NMembers", "2 NMembers", "NMembers is 2, but 3 rows follow"),
        ("5.0 1\n--- SUP", "5.0 3\n--- SUP", "rigid joints"),
        ("3 1 1 1 1 1 1", "3 1 1 1 0 0 0", "all six freedoms"),
        ("4 5000 0 0 0", "4 5000 9 0 0", "rotary inertia"),
        ("1  6.0  0.0", "1  6,5  0,0", "line 6: .*decimal comma"),
        ("1.0 0.02", "1.0 x", "line 28: XsecT must be a number"),
    ],
)
def test_what_would_change_the_structure_is_refused_by_name(old, new, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        read(TRIPOD.replace(old, new), tmp_path)


def test_a_taper_becomes_steps_of_the_same_mean_diameter(tmp_path):
    platform = read(TRIPOD.replace("3 3 4 1 1 1c", "3 3 4 1 2 1c"), tmp_path)
    steps = [platform.sections[platform.members[name].section] for name in ("3/1", "3/2")]
    assert [step.diameter_m for step in steps] == pytest.approx([1.05, 1.15])


def test_a_cable_may_be_skipped(tmp_path):
    (tmp_path / "a.dat").write_text(TRIPOD.replace("3 3 4 1 1 1c", "3 3 4 1 1 2"))
    assert list(read_platform(tmp_path / "a.dat", ["CABLE"]).platform.members) == ["1", "2"]


def column(heights, tubes, members):
    """Return the tripod's file with a column in its place. Tubes are (density, wall)."""
    tables = {
        "NJoints": [f"{n} 0 0 {z} 1" for n, z in enumerate(heights, 1)],
        "NReact": ["1 1 1 1 1 1 1"],
        "NMembers": [f"{n} {n} {n + 1} {a} {b} 1" for n, (a, b) in enumerate(members, 1)],
        "NPropSets": [f"{n} 2.1e11 8.1e10 {rho} 4 {t}" for n, (rho, t) in enumerate(tubes, 1)],
    }
    text = TRIPOD
    for name, rows in tables.items():
        table = rf"\d+( {name} .*\n.*\n.*\n)(?:\d.*\n)+"
        text = re.sub(table, rf"{len(rows)}\g<1>" + "\n".join([*rows, ""]), text)
    return text


@pytest.mark.parametrize(
    ("heights", "tubes", "members", "mass"),
    [
        ((-30, -15, -14.999, 10), [(7850, 0.05), (7850, 0.048)], [(1, 1), (1, 2), (2, 2)], 190_015),
        ((-30, -15, -5, 10), [(7850, 0.05), (0, 0.048)], [(1, 1), (1, 1), (2, 2)], 121_766),
    ],
    ids=["a step of 1 mm", "a link with no mass"],
)
def test_very_short_and_massless_members(heights, tubes, members, mass, tmp_path):
    (tmp_path / "column.dat").write_text(column(heights, tubes, members))
    found = inspect_file(tmp_path / "column.dat").data
    assert (found["joints"], found["members"], round(found["steel_mass_kg"])) == (4, 3, mass)
    assert 1 < found["frequencies_hz"][0] < 10
