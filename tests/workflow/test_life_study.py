"""A life study of the tiny jacket, through the real workflow."""

import csv
import json
import shutil

import pytest
import yaml

from benchmarks.sacs_project import SMALL, write_project
from jacketrisk.errors import InputError
from jacketrisk.studies.project import load_studies
from tests.support import DATA, ROOT, changed, data
from tests.workflow.running import snakemake, stamps

# The jacket stands on a clamped base, with open deck legs that are its weakest members.
PLATFORM = {
    "jacket.foundation": {"kind": "fixed"},
    "jacket.base.horizontal": None,
    "sections.brace": {"diameter_m": 0.65, "thickness_m": 0.02},
    "sections.post": {"diameter_m": 0.6, "thickness_m": 0.016},
    "jacket.bays.0.top_m": -4.0,
    "jacket.bays.1": {"top_m": 8.0, "leg": "post", "vertical": True},
}
SCATTER = [
    {"hs_m": 1.0, "heading_deg": 0, "probability": 0.5},
    {"hs_m": 2.0, "heading_deg": 0, "probability": 0.05, "tz_s": 6},
]
STUDY = {
    "method": "life",
    "platform": "tiny_jacket.yaml",
    "site": "tiny_site.yaml",
    "transfer": {"frequencies": 12, "elements": 2},
    "crack": {
        "joint": "A1-1",
        "member": "A1-1/A1-2",
        "depth_m": 0.004,
        "paris_m": 3,
        "records": {"count": 5, "hours": 0.5},
        "trials": 1000,
        "years": 10,
    },
    "strength": {
        "variables": {"modulus": 0, "diameter": 0, "thickness": 0},
        "surfaces": 2,
        "checks": 4,
        "batches": 2,
    },
    "extension": {"tolerance": 0.01, "allowable_risk_per_year": 0.5},
}


def write(folder, study=None, site=None):
    sea = {"fatigue_sea": {"scatter": SCATTER, "remainder": "calm"}}
    files = {
        "tiny_jacket.yaml": changed(data("tiny_jacket.yaml"), PLATFORM),
        "tiny_site.yaml": changed(data("tiny_site.yaml") | sea, site),
        "tiny_config.yaml": {"studies": {"old": changed(STUDY, study)}},
    }
    for name, content in files.items():
        (folder / name).write_text(yaml.safe_dump(content))
    return folder / "tiny_config.yaml"


def test_an_inspected_crack_grows_through_the_wall_and_raises_the_risk(tmp_path):
    folder = shutil.copytree(DATA, tmp_path / "a study")
    write(folder)
    run, results = snakemake(folder, "--cores", "1"), folder / "results" / "old"
    assert run.returncode == 0, run.stderr
    for text in ("Inspected joint: A1-1", "through the wall", "sums to 0.55", "Verdict: PASS"):
        assert text in run.stdout
    summary = json.loads((results / "summary.json").read_text())
    years = summary["years"]
    assert (summary["critical_joint"], summary["governs"]) == ("A1-1", "fatigue")
    assert summary["extension_years"] == len(years) - 1 > 1
    for key in ("crack_mean_m", "annual_risk"):
        values = [year[key] for year in years]
        assert values == sorted(set(values))
    assert years[-1]["annual_risk"] > 1.02 * years[0]["annual_risk"]
    assert summary["strength"]["largest_error"] < 0.05
    with (results / "tables" / "analyses.csv").open() as file:
        assert len(list(csv.DictReader(file))) == sum(summary["analyses"].values())
    assert len(list(results.glob("figures/*.png"))) == 6

    analyses = stamps(results / "analyses")
    write(folder, {"extension.allowable_risk_per_year": 1e-9}, {"wave_hazard.table.0.height_m": 7})
    assert snakemake(folder, "results/old/summary.json", "--cores", "1").returncode == 0
    summary = json.loads((results / "summary.json").read_text())
    assert (summary["passes"], summary["governs"]) == (False, "risk")
    assert stamps(results / "analyses") == analyses


@pytest.mark.parametrize(
    ("study", "site", "message"),
    [
        ({}, {"fatigue_sea.remainder": None}, r"tiny_site.yaml.*scatter.*sum to 0.55, not 1"),
        ({}, {"fatigue_sea": None}, "fatigue_sea.*a life study needs it"),
        ({"crack.joint": "A1_1"}, {}, "crack.joint.*nearest valid one is 'A1-1'"),
        ({"crack.member": "B1-0/B1-1"}, {}, "crack.member.*unknown member at this weld"),
        ({"strength.heading_deg": "worst"}, {}, "strength.heading_deg.*or 'weakest'"),
        ({"crack.depth_m": 4}, {}, "crack.depth_m"),
        ({"crack.constant_y": 1.2}, {}, "go together"),
        ({"strength.other_tides_m": [-20]}, {}, "too little water"),
        ({"extension.required_years": 11}, {}, "followed for only 10 years"),
        ({"fatigue": {"can_thickness_m": {"A1-1": 40}}}, {}, "a wall of 40 m fills"),
    ],
)
def test_bad_input_is_refused_before_any_analysis(tmp_path, study, site, message):
    with pytest.raises(InputError, match=message):
        load_studies(write(tmp_path, study, site), ROOT)


def test_an_imported_project_is_assessed_with_its_section_and_fracture(tmp_path):
    """Its deck is framed, its braces have offsets, and its piles are guided inside the legs."""
    write_project(tmp_path, SMALL)
    site = {
        "project": "platform.yaml",
        "wave_hazard": {"weibull": {"scale_m": 1.45, "shape": 1.0, "events_per_year": 45}},
        "fatigue_sea": {"scatter": SCATTER, "remainder": "calm"},
    }
    crack = {"degree_of_bending": 0.8, "fracture": True, "toughness_mpa_sqrt_m": 170}
    study = changed(
        STUDY,
        {
            "platform": "platform.yaml",
            "site": "site.yaml",
            "solver": {"engine": "numba"},
            "crack": STUDY["crack"] | crack | {"joint": None, "member": None, "years": 1},
            "strength": STUDY["strength"] | {"batches": 1, "also": ["section"]},
        },
    )
    (tmp_path / "site.yaml").write_text(yaml.safe_dump(site))
    (tmp_path / "tiny_config.yaml").write_text(yaml.safe_dump({"studies": {"real": study}}))
    run = snakemake(tmp_path, "results/real/summary.json", "--cores", "1")
    assert run.returncode == 0, run.stderr
    summary = json.loads((tmp_path / "results" / "real" / "summary.json").read_text())
    assert summary["crack"]["fracture"]["stress_mpa"] > summary["crack"]["yearly_peak_mpa"] > 0
    assert "far from reached" in summary["limits_left_out"]["section"]
    assert summary["start"]["median_limit_m"] > 12.2  # the project's design wave
    assert summary["analyses"]["unconverged"] + summary["analyses"]["crashed"] == 0
