"""USFOS and Sesam files as platforms."""

import math
import re

import pytest
import yaml

from jacketrisk.assets.missing import imported_gaps
from jacketrisk.config.study import Site
from jacketrisk.config.wave import WaveCase
from jacketrisk.errors import InputError
from jacketrisk.formats import usfos_records
from jacketrisk.formats.platforms import read_platform
from jacketrisk.methods.reserve.push import push_heading
from jacketrisk.standalone.inspection import inspect_file
from tests.formats.model_files import (
    BASE,
    DECK,
    FULL,
    NODES,
    STEEL_KG,
    as_sacs,
    as_sesam,
    as_usfos,
    as_yaml,
    record,
)
from tests.support import data, in_child

PILES = {
    "sections": {"pile": {"diameter_m": 1.1, "thickness_m": 0.03, "yield_pa": 345e6}},
    "piles_at_supports": {"segments": [{"section": "pile", "length_m": 40}]},
}


@pytest.fixture
def saved(tmp_path):
    """Return a function that saves a model, under a platform file with these keys if any."""

    def save(content, **keys):
        (tmp_path / "model").write_bytes(
            content if isinstance(content, bytes) else content.encode()
        )
        (tmp_path / "own.yaml").write_text(yaml.safe_dump({"based_on": "model"} | keys))
        return tmp_path / ("own.yaml" if keys else "model")

    return save


def test_one_jacket_in_four_formats_has_the_same_mass_periods_and_strength(saved):
    environment = Site.model_validate(data("tiny_site.yaml")).environment
    results = []
    for text in (as_yaml(), as_sacs(), as_usfos(), as_sesam()):
        path = saved(text, deck=DECK)
        found = inspect_file(path).data
        case = WaveCase(platform=read_platform(path).platform, environment=environment)
        reserve = in_child(lambda case=case: push_heading(case, 30, {})).reserve
        results.append([found["steel_mass_kg"], *found["frequencies_hz"], reserve.rsr])
    assert results[0][0] == pytest.approx(STEEL_KG)
    assert 1 < results[0][-1] < 20
    assert results[1:] == [pytest.approx(results[0], rel=0.005)] * 3


@pytest.mark.parametrize("write", [as_usfos, as_sesam])
@pytest.mark.parametrize(
    ("length", "force", "named"),
    [
        (1, 1, "N and m"),
        (1, 1e3, "kN and m"),
        (1, 1e6, "MN and m"),
        (1e-3, 1, "N and mm"),
        (1e-2, 1e3, "kN and cm"),
        (0.0254, 4448.2216, "kip and in"),
        (0.3048, 4.4482216, "lbf and ft"),
    ],
)
def test_units_are_inferred_and_said(write, length, force, named, saved):
    file = read_platform(saved(write(length, force)))
    assert f"taken as {named}," in file.frame.warnings[0]
    assert file.platform.joints_m["301"] == pytest.approx(NODES[301], rel=1e-5)
    leg = file.platform.sections[file.platform.members["11"].section]
    found = leg.diameter_m, leg.elastic_modulus_pa, leg.density_kg_m3, leg.yield_pa
    assert found == pytest.approx((1.2, 2.1e11, 7850, 355e6), rel=1e-5)


def test_unclear_units_are_refused_until_they_are_given(saved):
    mixed = as_usfos().replace("7.850000E-09", "7850")
    aluminium = as_usfos().replace("2.100000E+05", "7E4").replace("7.850000E-09", "2.7E-9")
    wrong_lengths = re.sub(r"MISOIEP[^!]*", "MISOIEP 7 2.1e11 0.3 355e6 7850", as_usfos())
    for text in (mixed, aluminium, wrong_lengths):
        with pytest.raises(InputError, match=r"units are unclear.*file_units"):
            read_platform(saved(text))
    sections = read_platform(saved(aluminium, file_units="N mm")).platform.sections
    assert [s.density_kg_m3 for s in sections.values()] == pytest.approx([2700] * 3)
    with pytest.raises(InputError, match=r"stated as kN and m, but .* in MN and m"):
        read_platform(saved(as_sesam(more=record("UNITS", 5, 1, 1, 1000, 1))))
    stated = read_platform(saved(as_sesam(more=record("UNITS", 5, 1, 1, 1e6, 1))))
    assert not any("units" in warning for warning in stated.frame.warnings)


@pytest.mark.parametrize("name", FULL)
def test_shapes_offsets_hinges_plates_masses_and_loads(name, saved):
    path = saved(FULL[name])
    found, model = inspect_file(path).data, read_platform(path).platform
    areas = 2 * 0.3 * 0.03 + 0.74 * 0.02, 0.5 * 0.4 - 0.45 * 0.36, 0.02
    assert found["steel_mass_kg"] == pytest.approx(STEEL_KG + 7850 * 7.5 * sum(areas))
    plate = 7850 * 0.01 * 12 * 4.5 / 2
    assert found["modelled_mass_kg"] == pytest.approx(found["steel_mass_kg"] + plate)
    totals = [-2e5, -2000 * 7.5, -9.81 * found["modelled_mass_kg"]]
    assert [force[2] for force in found["load_cases"].values()] == pytest.approx(totals)
    assert model.members["41"].offsets_m == ((0, 0, -0.4),) * 2
    assert model.members["42"].releases == (("ry", "rz"), ())
    assert model.masses_kg == {"401": 5000}
    bar = model.shapes[model.members["43"].section]
    assert (bar.inertia_y_m4, bar.inertia_z_m4, bar.torsion_m4) == (4e-4, 1e-4, 1e-5)
    bare = read_platform(saved(FULL[name], leave_out={"groups": "Top*"}, skip="PLATE")).platform
    assert len(bare.members) == 24


@pytest.mark.parametrize("name", FULL)
def test_a_model_reads_the_same_however_it_is_saved(name, saved):
    text = FULL[name]
    expected = read_platform(saved(text)).platform
    ways = [
        text.encode("utf-8-sig"),
        text.replace("\n", "\r\n").encode("utf-16"),
        text.replace("A test jacket", "Åsgard").encode("cp1252"),
        re.sub(r"(?m)^( ?[A-Z]\w+)", lambda found: found[1].lower(), text).replace("E+", "e+0"),
        re.sub(r"(?<=\S) +(?=[-\d])", "\t", text),
        re.sub(r"(?<=\d) +(?=[-\d])", ",", text),
        text.replace("\n", "  \n\n"),
    ]
    for content in ways:
        assert read_platform(saved(content)).platform == expected


def test_a_deck_as_exported_is_inspected_and_check_says_what_it_lacks(saved):
    text = re.sub(r" MISOIEP[^!]*", "", as_usfos(supports=False))
    text += """ MATERIAL 7 Elastic 2.1E+05 0.3 0 1.0E-20 1.2E-05
 MATERIAL 8 Elastic 2.1E-07 0.3 0 1.0E-20 1.2E-05
 NODTRANS 1 1 0 0
            0 1 0
            0 0 1
 NODE 501 0 0 -35000
 NODE 502 0 0 -11000
 BEAM 61 501 502 8 2
 BEAM 62 502 201 8 2
 BEAM 63 101 201 8 2
"""
    found = inspect_file(saved(text)).data
    assert (found["joints"], found["members"], found["dummy_members"]) == (14, 27, 3)
    assert "N and mm" in found["warnings"][0]
    file = read_platform(saved(text))
    assert (file.platform.members["61"].carried_by, len(file.platform.fixed)) == (("201",), 4)
    gaps = "\n".join(imported_gaps(file))
    assert "yield_pa" in gaps
    assert "piles_at_supports" in gaps
    assert "PSI" not in gaps
    steel = {"grades": [{"yield_pa": 345e6}]}
    assert not imported_gaps(read_platform(saved(text, steel=steel, fixed=BASE)))
    assert len(read_platform(saved(text, steel=steel, **PILES)).platform.piles) == 4


def test_marks_on_usfos_elements(saved):
    more = """ GroupDef 1 Geom 3
 NonStru Group 1
 FLOODED 12
 PIPE 9 1.2 0.025 0 0 1.0
 IHPROFIL 10 1.0 0.02 0.4 0.03 0.2 0.03
 MISOIEP 2 5e12 0.3 3.55e11 0
 BEAM 71 301 303 2 9
 BEAM 72 302 304 7 10
"""
    model = read_platform(saved(as_usfos(1, 1) + more)).platform
    members = model.members
    assert sum(bool(member.carried_by) for member in members.values()) == 8
    assert (members["12"].is_flooded, members["11"].is_flooded) == (True, False)
    cone = [model.sections[members[f"71/{step}"].section].diameter_m for step in (1, 2)]
    assert (cone, members["71/1"].elastic) == (pytest.approx([1.15, 1.05]), True)
    # By parallel axes: the centroid lies 0.579076 m above the underside.
    girder = model.shapes[members["72"].section]
    assert (girder.area_m2, girder.inertia_y_m4) == pytest.approx((0.0368, 5.389596e-3), rel=1e-4)


def test_sesam_supports_springs_and_supernodes(saved):
    spring = [0.0] * 21
    spring[0], spring[20] = 2, 3
    more = record("GELMNT1", 90, 90, 18, 0, 1) + record("GELREF1", 90, 5, *[0] * 10)
    more += record("MGSPRNG", 5, 6, *spring) + record("BNBCD", 2, 6, 0, 1, 0, 0, 0, 0)
    supports = read_platform(saved(as_sesam(more=more))).platform.supports
    assert (supports["304"].springs, supports["303"].held) == ({"x": 2e6, "rz": 3e6}, ["y"])
    piled = as_sesam(base_code=4)
    assert "pile head" in imported_gaps(read_platform(saved(piled)))[0]
    assert len(read_platform(saved(piled, **PILES)).platform.piles) == 4
    joined = as_sesam(more=record("BNBCD", 1, 6, *[4] * 6))
    assert "another superelement" in imported_gaps(read_platform(saved(joined)))[0]
    freed = read_platform(saved(joined, skip="SUPERNODES"))
    assert (imported_gaps(freed), len(freed.platform.fixed)) == ([], 4)


def test_a_mechanism_on_guessed_supports_can_be_inspected_but_not_assessed(saved):
    text = as_usfos(1, 1, supports=False)
    text += " NODE 9 0 0 12\n BEAM 90 301 9 7 2\n BEAMHING 1 1 1 0 0 0 1 1 1 1 1 1 90\n"
    assert any("mechanism" in warning for warning in inspect_file(saved(text)).data["warnings"])
    with pytest.raises(InputError, match="mechanism"):
        read_platform(saved(text, fixed=BASE))


def test_pinned_feet_can_be_put_on_piles(saved):
    pinned = as_usfos().replace(" 1 1 1 1 1 1", " 1 1 1 0 0 0")
    model = read_platform(saved(pinned, **PILES)).platform
    assert (len(model.piles), model.supports, model.fixed) == (4, {}, [])
    pile = {"head": 101, "segments": PILES["piles_at_supports"]["segments"]}
    own = saved(pinned, sections=PILES["sections"], piles={"A": pile}, fixed=[102])
    assert list(read_platform(own).platform.supports) == ["103", "104"]


CHANGING = (
    "BLINDP2 GIMPER GELIMP CINIDEF GROUTED LIN_ELEM DAMAGE USERFRAC CHJOINT JNT_FORM JNTCLASS "
    "OVERLAP PILE PILEGEO PILE_D-T SOILCHAR API_SOIL SPRNG2GR SPRIDIAG MREF ELPLCURV HYPELAST "
    "BUOYANCY HYD_CDCM NONHYDRO WAVE_KRF CURRBLOC X_ELMASS CHG_MAT CHG_GEO CHG_BOUN UNHEARD"
)


def test_what_changes_the_answer_is_refused_by_name_until_it_is_skipped(saved):
    cases = [(name, f"{as_usfos()} {name.title()} 99 1 1\n") for name in CHANGING.split()]
    cases += [
        ("BEAMHING", as_usfos() + " BEAMHING 0 0 0 0 1 1 0 0 0 0 1 1 12\n"),
        ("BLDEP", as_sesam(more=record("BLDEP", 1, 2, 1, 1, 1, 1, 1, 0))),
        ("ELEMENT-40", as_sesam(more=record("GELMNT1", 90, 90, 40, 0, 1, 2))),
        ("ROTARY-INERTIA", as_sesam(more=record("BNMASS", 1, 6, 1, 1, 1, 1, 0, 0))),
    ]
    for name, text in cases:
        with pytest.raises(InputError, match=rf"line \d+: .*{name} \(1\)"):
            read_platform(saved(text))
        warnings = read_platform(saved(text), [name]).document.warnings["members"]
        assert warnings[0].startswith(f"Skipped: {name} (1)")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (as_sesam()[:-100], "cut short"),
        (as_usfos().split(" MISOIEP")[0], "line 17: BEAM: the file has no material 7"),
        (as_usfos() + " NODE 101 0 0 0", "number 101 is already used on line 5"),
        (as_usfos() + " NODE 9 0 1.5x 0", "'1.5x' is not a number"),
        (as_usfos() + " NODE 9 0 1,5 0", "decimal comma"),
        (as_usfos() + " BEAM 9 101 999 7 1", "no NODE 999"),
    ],
    ids=range(6),
)
def test_a_fault_names_its_line(text, cause, saved):
    with pytest.raises(InputError, match=cause):
        read_platform(saved(text))


def test_too_many_beams_are_refused(saved, monkeypatch):
    monkeypatch.setitem(usfos_records.LIMITS, "BEAM", 20)
    with pytest.raises(InputError, match="line 37: BEAM: over the limit of 20"):
        read_platform(saved(as_usfos()))


@pytest.mark.parametrize(
    ("name", "counts", "tubes", "length", "mass"),
    [
        ("columns_T1.FEM", (12, 4, 0), {(0.6, 0.02)}, 6.0, 1716.4),
        ("frame_with_plates_T1.FEM", (336, 200, 412), {(0.6, 0.02), (0.4, 0.015)}, 111.296, 21022),
    ],
)
def test_files_that_genie_wrote(name, counts, tubes, length, mass, public_data):
    path = public_data / "sesam" / name
    found, file = inspect_file(path).data, read_platform(path)
    model = file.platform
    assert (found["joints"], found["members"], found["plates"]) == counts
    sizes = {(round(s.diameter_m, 6), round(s.thickness_m, 6)) for s in model.sections.values()}
    lengths = [
        (math.dist(*(model.joints_m[joint] for joint in member.joints)), section)
        for member in model.members.values()
        if (section := model.sections.get(member.section))
    ]
    weighed = sum(
        math.pi * (s.diameter_m - s.thickness_m) * s.thickness_m * s.density_kg_m3 * own
        for own, s in lengths
    )
    assert sizes == tubes
    assert (sum(own for own, _ in lengths), weighed) == pytest.approx((length, mass), rel=5e-5)
    assert "MN and m" in found["warnings"][0]
    assert "has no yield stress" in "".join(imported_gaps(file))
