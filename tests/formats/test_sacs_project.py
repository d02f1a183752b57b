"""Whole SACS projects: their weights, sea, soil and sequences."""

import math
import re
import shutil

import numpy as np
import pytest

from benchmarks.sacs_cards import card, row
from benchmarks.sacs_project import LARGE, SMALL, scaled, write_project
from jacketrisk.assets.asset import read_asset
from jacketrisk.config.loads import Sequence
from jacketrisk.config.wave import WaveCase
from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.formats.project_site import project_sea
from jacketrisk.loading.cases import Loader
from jacketrisk.methods.reserve.push import push_sequence
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.standalone.inspection import inspect_file
from jacketrisk.standalone.starter import create
from jacketrisk.structure.mechanisms import straight_mesh
from jacketrisk.studies.project import load_studies
from jacketrisk.studies.registry import plan
from jacketrisk.studies.waiting import waiting_lines
from tests.support import ROOT, on_engine

PART, KIP, FOOT = "SACS projects", 4448.2216, 0.3048


@pytest.fixture
def project(tmp_path):
    """Return a function that writes the small project with edits, and gives its platform."""

    def write(keys="", **edits):
        write_project(tmp_path, SMALL)
        for name, (old, new) in edits.items():
            text = (tmp_path / name).read_text()
            assert old in text
            (tmp_path / name).write_text(text.replace(old, new, 1))
        with (tmp_path / "platform.yaml").open("a") as file:
            file.write(keys)
        return tmp_path / "platform.yaml"

    return write


def asset(path):
    return read_asset(path, path.with_name("site.yaml"))


def totals(path):
    return {name: np.array(force) for name, force in inspect_file(path).data["load_cases"].items()}


def test_a_project_gives_its_weights_piles_sequences_and_site(project):
    data = inspect_file(path := project()).data
    assert (data["joints"], data["members"], data["plates"], data["piles"]) == (43, 100, 4, 4)
    cases = totals(path)
    assert cases["TOPS"] == pytest.approx([0, 0, -2e6], rel=1e-4)
    assert cases["GRAV"] == pytest.approx(cases["DEAD"] + cases["TOPS"] + [0, 0, -7.5e5], rel=1e-4)
    masses = data["masses_kg"]
    afloat = data["modelled_mass_kg"] + masses["marine growth"] * (1 - 1.025 / 1.3)
    assert -cases["DEAD"][2] == pytest.approx(9.81 * afloat - data["buoyancy_n"], rel=0.002)
    # t = 10 + 1.5 z kPa, along a pile that leans 1 in 10 both ways.
    shaft = math.pi * 0.914 * 45 * (10e3 + 1.5e3 * 45 / 1.02**0.5 / 2)
    assert data["pile_capacities"]["pile 113"]["tension_n"] == pytest.approx(shaft, rel=0.003)

    read = asset(path)
    platform, sea = read.file.platform, read.site.sea
    assert platform.sequences["H045"].held == {"GRAV": 1.0}
    assert (platform.gravity, platform.deck.framed, platform.deck.underside_m) == (
        {"GRAV": 1},
        True,
        14,
    )
    assert (sea.depth_m, sea.storm_tide_m, sea.design_height_m, sea.wind_m_s) == (30, 1, 12.2, 35)
    # The site's design wave is the project's storm again, and the sampled soil scales the tables.
    one, weak = (Realization(WaveCase(**read.structure), {"shear_strength": f}) for f in (1, 0.5))
    assert one.static_load(12.2)[:, 0].sum() == pytest.approx(cases["S000"][0], rel=0.005)
    assert weak.model.piles[0].push_capacity == pytest.approx(one.model.piles[0].push_capacity / 2)
    assert one.wave(20).worst_time()[1] > 3 * cases["S000"][0]


def test_without_a_collapse_file_each_storm_is_pushed_under_the_weights(project):
    path = project()
    path.write_text(path.read_text().replace("collapse_from: clpinp", ""))
    platform = read_platform(path).platform
    assert list(platform.sequences) == ["S000", "S045"]
    assert platform.sequences["S000"].held == platform.gravity == {"GRAV": 1.0}
    assert all(m.elastic for m in platform.members.values() if m.group in ("GIR", "BEA"))


@pytest.mark.parametrize(
    ("cards", "force"),
    [
        ([card("LOAD", c8=" 103", **row(17, 7, 1, 2, -3), c61="GLOB JOIN")], (1, 2, -3)),
        ([card("LOAD Y", c8=" 106 103", **row(17, 7, 1, 4, 2, 0), c61="GLOB UNIF")], (0, 4, 0)),
        ([card("LOAD Y", c8=" 103 106", **row(17, 7, 1, 5), c61="MEMB CONC")], (-5, 0, 0)),
        ([card("LOAD -", c13="DEK", c17=(2, 7), c61="PRES UNIF")], (0, 0, -200)),
        (["INCWGT  EQPT", card("ACCEL", c10=(-0.1, 7), c75="N")], (100, 0, 0)),
    ],
)
def test_each_kind_of_load(cards, force, project):
    head = card("LOADCNTEST", c12=(2, 7))
    path = project(seainp=("LCOMB\n", "\n".join([head, *cards, "LCOMB\n"])))
    assert totals(path)["TEST"] == pytest.approx(2e3 * np.array(force), rel=1e-4, abs=1)


def test_a_dummy_draws_weight_and_wave_load_but_gives_no_strength(project):
    whole, before = inspect_file(path := project()).data, totals(path)
    joints = [name for name, m in read_platform(path).platform.members.items() if m.group == "CON"]
    own = sorted({joint for name in joints for joint in name.split("-")})
    dummy = f"DUMMY WELL\nKEEP    103  106  109\nDELETE {' '.join(f'{j:>4}' for j in own)}\nLOAD\n"
    data = inspect_file(project(seainp=("LOAD\n", dummy))).data
    assert (data["dummy_members"], data["members"]) == (4, whole["members"])
    after, platform = totals(path), read_platform(path).platform
    for name in ("DEAD", "W045"):
        assert after[name] == pytest.approx(before[name], rel=1e-6, abs=1)
    assert "CON" not in {platform.members[e.part].group for e in straight_mesh(platform).elements}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("leave_out: {groups: W*}", r"group W.B: 101-113.* are wishbones"),
        ("leave_out: {groups: [BRC]}", "times as flexible"),
        ("skip: NON-TUBULAR", "of its loads rest on members that are left out"),
    ],
)
def test_a_remnant_is_never_assessed(keys, cause, project):
    with pytest.raises(InputError, match=cause):
        asset(project(keys))


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        ({"seainp": ("LOADCNN000\n", "LOADCNN000\nDRAG  1.0\n")}, r"seainp, line \d+: DRAG"),
        ({"seainp": ("STRN", "WHAT")}, "seainp, line .*Airy, Stokes or stream"),
        ({"seainp": ("LIVE0.75", "LOVE0.75")}, "seainp, line .*'LOVE'"),
        ({"seainp": ("AP08DXDY", "AP08DXDZ")}, "seainp, line .*'DZ' has no AREA"),
        ({"clpinp": ("GRPELA", "GRPDEL")}, "clpinp, line 4: GRPDEL"),
        ({"clpinp": ("S045", "S046")}, "clpinp, line 3: .*'S046'"),
        ({"psiinp": ("SOIL\n", "SCOUR 2.0\nSOIL\n")}, "psiinp, line .*SCOUR"),
        ({"psiinp": ("HEAD  3", "HEAD  4")}, "psiinp, line .*3 strata of 4"),
    ],
)
def test_what_cannot_be_read_is_refused_at_its_line(edit, cause, project):
    with pytest.raises(InputError, match=cause):
        asset(project(**edit))


def test_a_case_that_cannot_be_read_stops_nothing_that_does_not_use_it(project):
    path = project(seainp=("LCOMB\n", "LOADCNTOW\nMOTION 1.0\nLCOMB\n"))
    assert "TOW is not read whole" in " ".join(asset(path).warnings("^$"))
    assert "TOW" not in totals(path)


def test_all_that_is_missing_is_listed_at_once(project):
    (path := project()).write_text("based_on: sacinp\n")
    with pytest.raises(InputError) as refusal:
        asset(path)
    for lines in ("piles_at_supports: ", "soil:\n", "design_height_m: ", "wave_hazard:\n"):
        assert lines in str(refusal.value)


def test_a_large_project_is_read_whole(tmp_path):
    write_project(tmp_path, scaled(LARGE, 0.1))
    read = asset(tmp_path / "platform.yaml")
    assert len(read.file.frame.spans) > 1200
    model = Realization(WaveCase(**read.structure)).model
    carried = -model.loader.part({"GRAV": 1.0}, "carried")[:, 2].sum()
    assert carried == pytest.approx(40e6 * 2.75 / 3, rel=1e-3)


def sea_of_the_sample():
    """Return the Seastate input of the first sample problem of SACS's manual."""
    lines = [card("LDOPT", c13="NF+Z", **row(17, 8, 64.3, 490, -261, 261), c49="GLOBEN"), "FILE B"]
    lines += [card("CDM", **row(7, 6, size, 0.6, 0, 1.2, 0, 0.6, 0, 1.2)) for size in (1, 100)]
    lines += [card("MGROV", **row(9, 8, *band)) for band in ((0, 200, 1), (200, 261, 2))]
    lines += [card("GRPOV", c16=f"LG{n}", c20="F") for n in range(1, 5)]
    hidden = {"c19": "NF"} | row(41, 6, 0.001, 0.001)
    lines += [card("GRPOV", c16=f"PL{n}", **hidden) for n in range(1, 5)]
    lines += [card("GRPOV", c16="W.B", c21=(0.001, 6), **hidden), "LOAD", "LOADCNP000"]
    steps = {"c51": "L", "c52": (-75, 7), "c59": (5, 6), "c67": "20MS"}
    lines += [card("WAVE    STRE", c13=(20, 6), c25=(13, 6), **steps)]
    lines += [card("WIND", c9=(50, 8), c41="AP13"), card("DEAD", c11="-Z", c45="M")]
    lines += [
        card("CURR", **row(9, 8, 0, 1), c57="BC NL FPS     AWP"),
        card("CURR", **row(9, 8, 261, 2)),
    ]
    return "\n".join([*lines, "END\n"])


def test_demo06_meets_the_figures_that_sacs_printed(public_data, tmp_path, verify):
    shutil.copy(public_data / "sacs" / "sacinp.demo06", tmp_path)
    (tmp_path / "seainp").write_text(sea_of_the_sample())
    (path := tmp_path / "platform.yaml").write_text("based_on: sacinp.demo06\nsea_from: seainp")
    data, cases, file = inspect_file(path).data, totals(path), read_platform(path)
    assert (data["joints"], data["members"], data["plates"]) == (83, 149, 2)
    assert file.platform.gravity == dict.fromkeys(["AREA", "EQPT", "LIVE", "MISC", "P000"], 1.0)
    loader = Loader(file.platform, straight_mesh(file.platform, 4), project_sea(file), 1.0, 1.0)
    case, body, passing = file.platform.load_cases["P000"], loader.body(), loader.passing("P000")
    wave, own = data["waves"]["P000"], case.self_weight[0]
    buoyancy = body.buoyancy(own, 0.0) + loader.under_wave(own, case, passing)
    trough = passing.wave.depth + passing.wave.surface(np.array(np.pi))
    for name, answer, ours, within in (
        ("MISC [kip]", 49.948, -cases["MISC"][2] / KIP, 1e-4),
        ("EQPT [kip]", 535.0, -cases["EQPT"][2] / KIP, 1e-4),
        ("half of AREA [kip]", 38.216, -cases["AREA"][2] / KIP / 2, 1e-4),
        ("LIVE [kip]", 473.496, -cases["LIVE"][2] / KIP, 1e-4),
        ("growth weight [kip]", 165.983, data["masses_kg"]["marine growth"] / 453.592, 0.005),
        (
            "element weight [kip]",
            1555.097,
            body.steel(np.array([0, 0, 1.0]))[:, 2].sum() / KIP,
            0.02,
        ),
        (
            "buoyancy [kip]",
            586.651,
            buoyancy[:, 2].sum() / KIP,
            0.01,
        ),
        ("apparent period [s]", 13.346, wave["apparent_period_s"], 0.005),
        ("wave length [ft]", 875.09, wave["length_m"] / FOOT, 0.01),
        ("crest above mudline [ft]", 271.43, wave["crest_above_mudline_m"] / FOOT, 0.1 / 271),
        ("trough above mudline [ft]", 251.44, trough / FOOT, 0.1 / 251),
        ("wave and current shear [kip]", 83.77, wave["shear_n"] / KIP, 0.1),
        ("mudline moment [kip ft]", 13996, wave["mudline_moment_n_m"] / KIP / FOOT, 0.1),
        (
            "wind shear [kip]",
            16.15,
            loader.wind(case.winds[0], case, passing)[:, 0].sum() / KIP,
            0.15,
        ),
    ):
        verify(PART, f"demo06: {name}", "SACS Seastate manual, sample 1", answer, ours, within)


def test_demo13_gives_the_load_sums_that_sacs_printed(public_data, verify):
    path = public_data / "sacs" / "sacinp.demo13"
    data, cases = inspect_file(path).data, totals(path)
    assert (data["joints"], data["members"], data["plates"]) == (75, 123, 11)
    printed = {"AREA": 76.43123, "DEAD": 191.6951, "EQPT": 534.9998, "LIVE": 473.4957}
    for name, kip in (printed | {"MACH": 8.2, "MISC": 50.94791}).items():
        verify(
            PART, f"demo13: {name} [kip]", "SACS manual, sample 1", kip, -cases[name][2] / KIP, 1e-4
        )
    # Its own weight is written out as loads, and must not be added again.
    assert data["gravity_load_n"] == pytest.approx(-cases["CMB1"][2])
    assert -cases["CMB1"][2] / KIP == pytest.approx(1307.1, rel=1e-4)


def started(tmp_path, *names, **edits):
    write_project(source := tmp_path / "from", SMALL)
    for name, (old, new) in edits.items():
        (source / name).write_text((source / name).read_text().replace(old, new))
    (source / "hazard.csv").write_text("height (m),return period (years)\n10,10\n12,100\n16,10000")
    create(tmp_path / "study", [source / name for name in names])
    return tmp_path / "study" / "config.yaml"


def test_init_makes_a_study_whose_wave_part_waits_for_a_hazard(tmp_path):
    config = started(tmp_path, "clpinp", "psiinp", "sacinp", "seainp")
    assert (config.parent / "sacinp").read_bytes() == (tmp_path / "from/sacinp").read_bytes()
    assert list(plan(load_studies(config, ROOT)["reserve"]))[:2] == [
        "analyses/sequence_H000.json",
        "analyses/sequence_H045.json",
    ]
    assert "wave_hazard:" in "".join(waiting_lines(config, ["reserve"]))
    with pytest.raises(InputError, match="wave_hazard: missing"):
        load_studies(config, ROOT, "wave")
    # Every line that the files offer as a comment works once it is taken in.
    chosen = read_platform(config.with_name("platform.yaml")).platform
    for name, mark in (("site.yaml", "as in:\n"), ("platform.yaml", "its lines.\n")):
        head, offered = config.with_name(name).read_text().split(mark)
        config.with_name(name).write_text(head + mark + re.sub("(?m)^# ", "", offered))
    assert list(load_studies(config, ROOT)) == ["reserve", "wave"]
    assert read_platform(config.with_name("platform.yaml")).platform.deck == chosen.deck


def test_init_takes_a_hazard_and_moves_the_datum(tmp_path):
    raised = ("-30.0000 30.0000", "-30.0000 32.0000")
    config = started(tmp_path, "sacinp", "seainp", "psiinp", "hazard.csv", seainp=raised)
    site = load_studies(config, ROOT)["wave"].asset.site
    assert (site.sea.depth_m, site.sea.storm_tide_m, site.sea.growth[0].top_m) == (32, -1, -2)


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (["seainp"], "none of the files is a structural model"),
        (["sacinp", "sacinp"], "the same kind of file"),
        (["sacinp", "absent"], "cannot be read"),
    ],
)
def test_init_writes_nothing_from_files_that_make_no_study(names, cause, tmp_path):
    with pytest.raises(InputError, match=cause):
        started(tmp_path, *names)
    assert not (tmp_path / "study").exists()


def test_a_sequence_scales_its_case_above_what_it_holds(project):
    """Half of the storm is held, so the rest of the way to collapse is half a storm less."""
    case = WaveCase(**asset(project()).structure, solver=on_engine())
    whole = push_sequence(case, "H000", {})
    halved = Sequence(held={"GRAV": 1, "S000": 0.5}, pushed="S000")
    platform = case.platform.model_copy(update={"sequences": {"H000": halved}})
    rest = push_sequence(case.model_copy(update={"platform": platform}), "H000", {})
    assert (whole.load_case, whole.reserve.outcome) == ("S000", "collapsed")
    assert rest.reserve.rsr == pytest.approx(whole.reserve.rsr - 0.5, abs=0.03)
    assert whole.gravity_load_n == pytest.approx(-totals(project())["GRAV"][2], rel=0.002)
    top = case.platform.deck.joints[0]
    moved, shear = np.array(whole.reserve.curve).T
    at_design = np.interp(whole.reserve.design_shear_n, np.maximum.accumulate(shear), moved)
    assert whole.design_moved_m[top][0] == pytest.approx(at_design, rel=0.15)
