"""SACS decks, and platform files that are based on them."""

import math
import shutil

import pytest

from jacketrisk.assets.asset import read_asset
from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.studies.assumptions import assumptions
from tests.support import DATA

DECK = (DATA / "tripod.sacs").read_text()
FOOT, INCH, KSI = 0.3048, 0.0254, 6.894757e6
BRACE = "MEMBER 101 202  BR1"
OFFSETS = "MEMBER OFFSETS                     24.000      "
PILES = "piles_from: tripod.psi\n"


@pytest.fixture
def based(tmp_path):
    """Return a function that writes a deck and a file based on it, and gives that file."""
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)

    def write(keys="", deck=DECK, base="tripod.sacs"):
        (tmp_path / "tripod.sacs").write_text(deck)
        (tmp_path / "own.yaml").write_text(f"based_on: {base}\n{keys}")
        return tmp_path / "own.yaml"

    return write


def length(platform, name):
    return math.dist(*(platform.joints_m[joint] for joint in platform.members[name].joints))


def test_an_english_deck_with_segments_a_cone_and_grouted_legs():
    file = read_platform(DATA / "tripod.sacs")
    platform = file.platform
    assert platform.joints_m["103"] == pytest.approx([-15 * FOOT, -26.25 * FOOT, -100 * FOOT])
    assert platform.fixed == ["101", "102", "103"]
    brace = platform.sections["BR1"]
    assert (brace.diameter_m, brace.thickness_m) == pytest.approx((20 * INCH, 0.5 * INCH))
    assert (brace.yield_pa, brace.elastic_modulus_pa) == pytest.approx((36 * KSI, 29e3 * KSI))
    assert brace.density_kg_m3 == pytest.approx(7849, abs=0.1)
    pile = platform.sections[platform.sections["LG1"].grouted_pile]
    assert (pile.diameter_m, pile.thickness_m) == pytest.approx((42 * INCH, 1.25 * INCH))

    names = [name for name in platform.members if name.startswith("201-301")]
    sections = [platform.sections[platform.members[name].section] for name in names]
    assert [s.diameter_m / INCH for s in sections] == pytest.approx(
        [48, 46.5, 43.5, 40.5, 37.5, 36]
    )
    feet = [length(platform, name) / FOOT for name in names]
    assert feet == pytest.approx([10, *[1.25] * 4, math.hypot(60, 6) - 15])
    assert [s.yield_pa / KSI for s in sections[:2]] == pytest.approx([50, 36])
    roles = {(m.section[:2], m.role, m.is_flooded) for m in platform.members.values()}
    assert roles == {("LG", "leg", True), ("BR", "brace", False)}
    assert pytest.approx(24 * INCH) in [
        math.hypot(*m.offsets_m[0]) for m in platform.members.values()
    ]


@pytest.mark.parametrize(
    ("units", "steel", "yield_pa"),
    [("MN", "20.007.72224.80", 248e6), ("ME", "2039.815.72532.", 248.3e6)],
)
def test_both_metric_systems(units, steel, yield_pa, based):
    deck = DECK.replace("  EN ", f"  {units} ").replace("490.00", "7849-3")
    deck = deck.replace("29.0011.6036.00", steel).replace("29.0011.6050.00", steel)
    platform = read_platform(based(deck=deck)).platform
    assert platform.joints_m["103"] == pytest.approx([-15, -26.03, -100])
    brace = platform.sections["BR1"]
    found = brace.diameter_m, brace.elastic_modulus_pa, brace.yield_pa, brace.density_kg_m3
    assert found == pytest.approx((0.2, 2e11, yield_pa, 7849), rel=1e-3)


def test_a_taper_and_segments_given_as_fractions(based):
    plain = next(line for line in DECK.splitlines() if line.startswith("GRUP BR1"))
    wide = plain.replace("20.000", "21.000")
    taper = f"{plain[:8]}B{plain[9:]}\n{wide[:8]}E{wide[9:]}"
    platform = read_platform(based(deck=DECK.replace(plain, taper))).platform
    assert platform.sections["BR1"].diameter_m == pytest.approx(20.5 * INCH)
    platform = read_platform(based(deck=DECK.replace(plain, f"{plain}0.25\n{wide}0.75"))).platform
    assert length(platform, "101-202/2") == pytest.approx(3 * length(platform, "101-202/1"))


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("JOINT\n", "PLATE\nPLATE A001 301 302 303\nJOINT\n", "PLATE"),
        ("LOAD\n", "NEWCARD 1 2\n", "NEWCARD"),
        ("LOAD\n", "SHELL A001 301 302 303\n", "SHELL"),
        ("LOAD\n", "DELJNT 201\n", "DELJNT"),
        ("LOAD\n", "REYFAC 1.0\nLOAD\n", "REYFAC"),
        ("BR1         20.000", "BR1 W99X999 20.000", "NON-TUBULAR"),
        ("LOAD\n", "JOINT 101  1000.00" + " " * 36 + "ELASTI\n", "ELASTI"),
        ("GROUTED   TUB", "GROUTED   DTB", "DTB"),
        ("TUB      ", "TUB9999.0", "OVERRIDES"),
    ],
)
def test_what_changes_the_strength_is_refused_by_name_unless_skipped(old, new, name, based):
    deck = DECK.replace(old, new, 1)
    if name == "NON-TUBULAR":  # for one brace alone, or there would be no platform left
        group = next(line for line in deck.splitlines() if "W99X999" in line).replace("BR1", "W99")
        deck = DECK.replace("MEMBER\n", f"{group}\nMEMBER\n").replace(BRACE, f"{BRACE[:-3]}W99")
    with pytest.raises(InputError, match=rf"tripod.sacs, line \d+: .*strength: {name} \(\d\)"):
        read_platform(based(deck=deck))
    platform = read_platform(based(f"skip: [{name.lower()}]", deck)).written
    assert f"Skipped: {name}" in platform.assumed["members"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("  EN ", "  MN ", "state the units"),
        ("    24.     0.", "    2 4     0.", "line 36: JOINT: columns 12-18"),
        ("JOINT 201 ", "JOINT 201\t", "a tab"),
        ("JOINT 201", " JOINT 201", "must start in column 1"),
        ("JOINT 202", "JOINT 201", "already on line 36"),
        ("JOINT 303", "* 303", "'303' has no JOINT card"),
        (BRACE, f"{BRACE}\n{BRACE}", "'101-202' is already on line 16"),
        ("490.0010.0", "490.0090.0", "line 15: .*segments of 28.96 m"),
        ("20.000 0.500", "20.00015.000", "line 11: sections.BR1.thickness_m"),
        ("OPTIONS", "LDOPT       NF+Y\nOPTIONS", "vertical axis"),
    ],
)
def test_a_fault_is_traced_to_its_card(old, new, cause, based):
    with pytest.raises(InputError, match=f"tripod.sacs.*{cause}"):
        read_platform(based(deck=DECK.replace(old, new)))


def test_piles_from_a_psi_file_or_at_every_support_continue_the_legs(based):
    own = "sections: {pile: {diameter_m: 1, thickness_m: 0.03}}\npiles_at_supports: "
    platforms = [
        read_platform(based(keys)).platform
        for keys in (PILES, own + "{segments: [{section: pile, length_m: 30}]}")
    ]
    for platform in platforms:
        assert platform.fixed == []
        assert platform.piles["pile 101"].batter == pytest.approx((0.1, 0))
        assert platform.piles["pile 103"].batter == pytest.approx((-0.05, -0.0875))
    top, tip = platforms[0].piles["pile 102"].segments
    assert (top.length_m, tip.length_m) == pytest.approx((50 * FOOT, 80 * FOOT))
    assert platforms[0].sections[top.section].thickness_m == pytest.approx(1.5 * INCH)


def test_a_file_adds_to_its_base_and_may_be_a_base_itself(based, tmp_path):
    keys = "legs: {groups: LG1}\nleave_out: {members: [20?-20?]}\nshift_z_m: 2\n"
    based(keys + "masses_kg: {301: 500}\nchanges: {sections.BR1.thickness_m: 0.02}")
    (tmp_path / "later.yaml").write_text("based_on: own.yaml\nmasses_kg: {302: 700}")
    platform = read_platform(tmp_path / "later.yaml").platform
    assert platform.masses_kg == {"301": 500, "302": 700}
    assert platform.sections["BR1"].thickness_m == 0.02
    assert platform.joints_m["101"][2] == pytest.approx(2 - 100 * FOOT)
    assert "201-202" not in platform.members
    assert sum(member.role == "leg" for member in platform.members.values()) == 3


def test_what_rests_only_on_dropped_members_goes_with_them(based):
    deck = DECK.replace(BRACE, f"{BRACE}\nMEMBER 301 302  BR1")
    platform = read_platform(based("leave_out: {members: 20?-30?}", deck)).written
    assert "301" not in platform.joints_m
    assert "7 members are left out" in platform.assumed["members"]
    with pytest.raises(InputError, match="100% of its loads rest on members that are left out"):
        read_asset(based("leave_out: {members: 20?-30?}", deck), DATA / "tiny_site.yaml")


def test_damage_to_a_divided_member_goes_to_all_its_pieces(based):
    keys = "damage: {201-301: {wall_loss_m: 0.002}, 101-202: {removed: true}}"
    platform = read_platform(based(keys)).platform
    assert list(platform.damage) == [f"201-301/{piece}" for piece in range(1, 7)]
    assert "101-202" not in platform.members


@pytest.mark.parametrize(
    ("keys", "base", "cause"),
    [
        ("dek: {}", "tripod.sacs", "line 2: dek: .*'deck'"),
        ("name: a\nmasses_kg:\n  999: 5", "tripod.sacs", "line 4: .*unknown joint"),
        ("leave_out: {groups: [BR9]}", "tripod.sacs", "line 2: .*nearest valid one is 'BR1'"),
        ("skip: PLATE", "tiny_jacket.yaml", "line 2: skip: .*SACS or SubDyn"),
        ("damage: {201-301: {dents: [{depth_m: 0.1}]}}", "tripod.sacs", "line 2: .*by piece"),
        ("", "own.yaml", "line 1: .*circle"),
        ("", "absent.sacs", "line 1: based_on: no file"),
    ],
)
def test_a_fault_of_the_users_own_file_is_reported_there(keys, base, cause, based):
    with pytest.raises(InputError, match=f"own.yaml, {cause}"):
        read_platform(based(keys, base=base))


def test_a_study_never_guesses_the_yield_stress_or_the_piles(based):
    site = DATA / "tiny_site.yaml"
    with pytest.raises(InputError, match="no yield stress"):
        read_asset(based(base="tripod.dat"), site)
    with pytest.raises(InputError, match="pile head '101' has no pile"):
        read_asset(based(), site)
    clamped = read_asset(based("fixed: [101, 102, 103]"), site)
    assert "3 supports are clamped" in clamped.warnings("^$")[-1]
    listed = " ".join(assumptions("platform", read_asset(based(PILES), site).file.written, "wave"))
    assert "Not used from the SACS file: SOIL (1)" in listed
    assert "taken as legs" in listed
    assert "yield_pa" not in listed


BOX = """deck: {joints: [301], mass_kg: 1, centre_m: [0, 0, 20], size_m: [9, 9], underside_m: 9,
  top_m: 22}"""


def test_a_rigid_deck_stands_in_for_the_files_loads(based):
    platform = read_platform(based(BOX)).written
    assert not platform.load_cases
    assert "loads and weights are not read" in platform.assumed["members"]
    assert read_platform(based(f"{BOX}\nloads: true")).platform.load_cases


def test_what_was_once_skipped_is_read(based):
    deck = DECK.replace(BRACE, f"{BRACE}   000011").replace("PILEHD", "PINNED", 1)
    deck = deck.replace("PILEHD", "111111", 1).replace(
        "LOAD\n", "JOINT 102  1000.00" + " " * 36 + "ELASTI\nDELMEM 201 202\nLOAD\n", 1
    )
    platform = read_platform(based("skip: [releases, pinned]", deck)).written
    assert platform.members["101-202"].releases == (("ry", "rz"), ())
    assert platform.supports["101"].held == ["x", "y", "z"]
    assert platform.supports["102"].springs == {"x": pytest.approx(1000 * 175.127)}
    assert platform.members["201-202"].carried_by == ("201", "202")
    assert "PINNED, RELEASES need not be skipped" in platform.assumed["members"]


def test_a_joint_that_the_import_dropped_is_named_as_such(based):
    with pytest.raises(InputError, match=r"joint '301' was dropped from .*LG2, are left out"):
        read_platform(based(f"leave_out: {{members: 20?-30?}}\n{BOX}"))


def test_what_follows_end_is_comment(based):
    platform = read_platform(based(deck=f"{DECK}\nJOINT 999  junk\n LOAD more\nEND")).written
    assert "999" not in platform.joints_m
    assert "JOINT comes after END" in platform.assumed["members"]
