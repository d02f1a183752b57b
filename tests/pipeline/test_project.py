import json
import shutil

import pytest
import yaml

from jacketrisk.config.study import Site
from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.formats.yaml_file import read_yaml
from jacketrisk.storage.provenance import LIBRARY, source_hash
from jacketrisk.storage.tables import write_csv
from jacketrisk.studies.manual import reference
from jacketrisk.studies.project import load_studies
from tests.support import DATA, ROOT

CONFIG, JACKET, SITE = "tiny_config.yaml", "tiny_jacket.yaml", "tiny_site.yaml"
EXTRA = "members:\n  extra: {joints: [A1-1, B9-1], section: brace}\ndeck:"


def load(tmp_path, name=CONFIG, old="", new=""):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    text = (tmp_path / name).read_text()
    assert old in text
    (tmp_path / name).write_text(text.replace(old, new, 1))
    return load_studies(tmp_path / CONFIG, ROOT)["tiny"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (
            CONFIG,
            "realizations",
            "realisations",
            "line 6: studies.tiny.sampling.realisations: unknown key.*'realizations'",
        ),
        (CONFIG, "method: wave", "method: wav", "line 3: studies.tiny.method: .*'wave'"),
        (CONFIG, "tiny:", "../up:", "line 2: .*is its folder"),
        (CONFIG, "tiny_site", "lost", "line 5: studies.tiny.site: no file 'lost.yaml'"),
        (JACKET, "0.025", "-0.025", "line 3: sections.leg.thickness_m: must be greater than 0"),
        (JACKET, "0.025", "25", "line 3: .*more than the radius"),
        (JACKET, "mass_kg: 400000", "mass_t: 400", "unknown key 'mass_t'.*'mass_kg'"),
        (JACKET, "400000", "400 t", "plain numbers"),
        (JACKET, "underside_m: 9.0", "underside_m: 9,5", "decimal point"),
        (JACKET, "400000", ".nan", "deck.mass_kg"),
        (JACKET, "deck:", EXTRA, "line 26: members.extra.joints: unknown joint 'B9-1'"),
        (JACKET, "leg: leg", "leg: legs", "line 14: jacket.bays.0.leg: unknown section 'legs'"),
        (
            JACKET,
            "length_m: 36.0",
            "length_m: 66.0",
            "line 23: .*longer than the soil profile.*65.6 m.*end at 50 m",
        ),
        (JACKET, "elevation_m: -30.0", "elevation_m: -45.0", "line 11: .*mudline"),
        (JACKET, "deck:", "joints_m: {lone: [0, 0, 0]}\ndeck:", "joints_m.lone: no chain"),
        (SITE, "2.0e-5", "2.0e-2", "line 18: wave_hazard.table.2: the hazard curve rises"),
        (SITE, "[40000, 90000]", "[40, 90]", "line 12: .*shear_strength_pa.*unit"),
        (SITE, "design_height_m: 9.0", "design_height_m: 29.0", "line 4: .*highest wave"),
    ],
)
def test_bad_input_gets_one_message_with_file_line_and_cause(name, old, new, message, tmp_path):
    with pytest.raises(InputError, match=message) as caught:
        load(tmp_path, name, old, new)
    assert str(caught.value).startswith(str(tmp_path / name))
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("name", "old", "new", "parts"),
    [
        (SITE, "2.0e-5", "3.0e-5", {"risk"}),
        (CONFIG, "5.0e-4", "1.0e-4", {"risk"}),
        (JACKET, "name: Tiny jacket", "name: Other\nassumed: {deck: a guess}", set()),
        (JACKET, "0.025", "0.026", {"model"}),
        (CONFIG, "realizations: 3", "realizations: 4", {"sampling", "block_0"}),
    ],
)
def test_a_change_touches_only_its_own_part(name, old, new, parts, tmp_path):
    before, after = load(tmp_path).inputs, load(tmp_path, name, old, new).inputs
    assert {part for part in before if before[part] != after[part]} == parts | {"context"}


def test_a_variant_changes_its_base_and_reports_its_own_faults(tmp_path):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    head = f"based_on: {JACKET}\nname: Thicker\nchanges:\n  "
    (tmp_path / "v.yaml").write_text(head + "sections.leg.thickness_m: 0.03")
    assert read_platform(tmp_path / "v.yaml").platform.sections["leg"].thickness_m == 0.03
    for change, cause in (
        ("jacket.bays.7.leg: leg", "has no '7'"),
        ("deck.mass_kg: -1", "greater than 0"),
    ):
        (tmp_path / "v.yaml").write_text(head + change)
        with pytest.raises(InputError, match=f"v.yaml, line 4: .*{cause}"):
            read_platform(tmp_path / "v.yaml")


def test_defaults_that_a_file_relies_on_are_listed_as_assumptions(tmp_path):
    listed = json.loads(load(tmp_path).inputs["context"])["assumptions"]
    assert "site sea.rough.drag: not given, so the default of 1.05" in listed
    assert not any("depth_m" in line for line in listed)


def leaves(tree, key=""):
    if not isinstance(tree, dict | list):
        return [key]
    items = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return [leaf for name, child in items for leaf in leaves(child, f"{key}{name}.")]


@pytest.mark.parametrize(
    "path",
    sorted(set(ROOT.glob("resources/*/*.yaml")) - set(ROOT.glob("*/starter/*"))),
    ids=lambda path: path.name,
)
def test_every_shipped_value_is_marked_published_or_assumed(path):
    tree = yaml.safe_load(path.read_text())
    marks = [f"{key}." for key in (*tree.pop("published", {}), *tree.pop("assumed"), "name")]
    tree = tree.get("changes", tree)
    assert [
        leaf for leaf in leaves(tree) if sum(leaf.startswith(mark) for mark in marks) != 1
    ] == []


def test_the_shipped_configs_load_at_their_sizes():
    small, paper = (load_studies(ROOT / "config" / f"{n}.yaml", ROOT) for n in ("config", "paper"))
    assert [each["wave"].settings.sampling.realizations for each in (small, paper)] == [30, 30]
    assert small["wave"].inputs["model"] == paper["wave"].inputs["model"]
    joints = json.loads(small["wave"].inputs["model"])["platform"]["joints_m"]
    plan = [joints["B3-0"][axis] - joints["A1-0"][axis] for axis in (0, 1)]
    assert plan == pytest.approx([37.7, 23.4], abs=0.001)
    assert read_yaml(ROOT / "resources/sites/south_pars.yaml").parse(Site).sea.depth_m == 65


@pytest.mark.parametrize(
    ("module", "edit", "reruns"),
    [
        ("engine/domain.py", "X = 1", True),
        ("sea/stokes.py", "X = 1", True),
        ("engine/compiled/kernels/stepping.py", "X = 1", True),
        ("config/aisc_shapes.csv", "W1X1", True),
        ("engine/domain.py", "# a comment", False),
        ("jobs/job_record.py", "X = 1", False),
        ("figures/style.py", "X = 1", False),
        ("probability/risk.py", "X = 1", False),
        ("config/hazard.py", "X = 1", False),
    ],
)
def test_analyses_depend_on_the_code_that_they_use(module, edit, reruns, tmp_path):
    library = shutil.copytree(LIBRARY, tmp_path / "jacketrisk")
    (library / module).write_text((library / module).read_text() + edit)
    script = ROOT / "workflow" / "scripts" / "wave" / "analyse.py"
    assert (source_hash(script, library) != source_hash(script)) == reruns


def test_the_settings_page_is_current():
    assert (ROOT / "docs" / "config.md").read_text() == reference(), "run make docs"


def test_a_name_stays_text_in_a_spreadsheet(tmp_path):
    write_csv(tmp_path / "t.csv", [{"part": "=1+1", "force": -2.5, "gap": None}])
    assert (tmp_path / "t.csv").read_text().splitlines()[1] == "'=1+1,-2.5,"
