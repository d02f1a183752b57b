"""The report of a real run, its reference, and the replay of that reference."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.report.headlines import headlines
from jacketrisk.report.page import page as page_of
from jacketrisk.report.published import comparison
from jacketrisk.running.reference import differences, refresh, replay
from jacketrisk.storage.tables import latex
from jacketrisk.studies.finished import read_finished
from jacketrisk.studies.project import load_studies
from tests.report.browser import opened
from tests.support import ROOT
from tests.workflow.running import SUMMARY, edit, numbers, quick_study, snakemake

NAME = "</script><img src=x onerror=alert(1)> & {{ 7 * 7 }} $x_1$"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = quick_study(tmp_path_factory.mktemp("report"))
    edit(folder / "tiny_jacket.yaml", "Tiny jacket", json.dumps(NAME))
    run = snakemake(folder)
    assert run.returncode == 0, run.stderr
    return folder


def test_the_page_works_offline_and_shows_the_summarys_numbers(folder):
    cwh = numbers(folder)["static"]["cwh"]
    with opened(folder / "results" / "report.html") as (page, faults):
        cells = page.locator("#headlines tbody td").all_inner_texts()
        assert (cells[0], cells[4]) == (NAME, "PASS")
        assert float(cells[2].split()[0]) == pytest.approx(
            cwh["rates"]["exact_lognormal"], rel=0.05
        )
        assert "small sample" in cells[2]
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert len(widths) == len(list(folder.glob("results/tiny/figures/*.png"))) > 0
        assert min(widths) > 0
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        first = numbers(folder)["reserve"]["failure_sequence"][0]
        assert page.locator(".scene li").first.inner_text() == f"{first['part']}: {first['mode']}"
        canvas = page.locator("canvas")
        before = canvas.evaluate("canvas => canvas.toDataURL()")
        canvas.drag_to(
            canvas, source_position={"x": 100, "y": 100}, target_position={"x": 200, "y": 100}
        )
        assert canvas.evaluate("canvas => canvas.toDataURL()") != before
        assert page.pdf().startswith(b"%PDF")
    assert faults == []


def test_a_study_opens_with_its_answer_and_fits_a_phone(folder):
    with opened(folder / "results" / "report.html") as (page, faults):
        answer = page.locator(".answer").inner_text()
        assert page.locator("#headlines b").inner_text() in answer
        assert answer.endswith("so the platform meets its target.")
        assert len(re.findall(r"\.( |$)", answer)) == 2
        assert page.locator("pre").count() == 0
        assumed = page.locator("#study-tiny .assumed tr:not(.group)").all_text_contents()
        assert len(assumed) == len(numbers(folder)["assumptions"])
        assert not any("_" in line for line in assumed)
        page.set_viewport_size({"width": 360, "height": 740})
        page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert faults == []


def test_the_view_plays_the_stored_push(folder):
    stored = json.loads((folder / "results/tiny/analyses/reserve.json").read_text())
    with opened(folder / "results" / "report.html") as (page, faults):
        pictures = set()
        for step, place in list(enumerate(stored["shapes"]["steps"]))[::6]:
            page.locator(".scene input").fill(str(step))
            sway, shear = stored["curve"][place]
            said = page.locator(".state").inner_text()
            assert f"{shear / 1e6:.2f} MN" in said
            assert f"{sway:.2f} m" in said
            pictures.add(page.locator("canvas").evaluate("canvas => canvas.toDataURL()"))
        assert len(pictures) == 4
        page.get_by_role("button", name="Play").click()
        page.get_by_text("Step 19 of 19").wait_for()
        assert page.locator(".later").count() == 0
    assert faults == []


def test_the_page_needs_neither_stored_shapes_nor_the_analyses(folder, tmp_path):
    own = shutil.copytree(folder / "results/tiny", tmp_path / "tiny")
    stored = json.loads((path := own / "analyses/reserve.json").read_text())
    del stored["shapes"]
    for text, said in (
        (json.dumps(stored), "only the last shape"),
        (json.dumps(stored | {"rsr": 9.0}), "without its displacements"),  # of another config
        ("{", "without its displacements"),
    ):
        path.write_text(text)
        (tmp_path / "report.html").write_text(page_of([read_finished(own)]), encoding="utf-8")
        with opened(tmp_path / "report.html") as (page, faults):
            assert said in page.locator(".drawn").inner_text()
        assert faults == []


def test_one_platforms_wave_and_earthquake_rates_are_added(folder):
    settings = load_studies(folder / "tiny_config.yaml", ROOT)["tiny"].settings.model_dump()
    wave = read_finished(folder / "results" / "tiny", settings)
    block = wave.summary["static"]["cwh"] | {"target": 4e-4, "passes": True, "interval_90": [1, 2]}
    del block["headline"]  # as in results of version 0.1.0, which these rates then stand for
    x, y = (
        block | {"rates": {"exact_lognormal": rate, "exact_empirical": rate}}
        for rate in (1e-5, 3e-5)
    )
    directions = {"x": {"io": x, "cp": x}, "y": {"io": y, "cp": y}}
    quake = replace(
        wave,
        name="quake",
        summary=wave.summary | {"method": "ida", "records": 16, "directions": directions},
    )
    alone, *_, both = headlines([wave, quake])
    assert both.rate == alone.rate + 3e-5
    assert both.interval == [alone.interval[0] + 1, alone.interval[1] + 2]
    other = replace(quake, model=quake.model | {"platform": {}})
    assert len(headlines([wave, other])) == 3


def test_a_published_key_that_the_summary_lacks_does_not_cost_the_report(folder):
    study = read_finished(
        folder / "results" / "tiny", {"platform": None, "compare_with": "own.csv"}
    )
    published = dict.fromkeys(["static.cwh.median", "static.cwh.medain", "static.cwh"], 10.0)
    context = study.context.model_copy(update={"published": published})
    rows = comparison(replace(study, context=context), {}, {})
    assert [row.ours for row in rows] == [study.summary["static"]["cwh"]["median"], None, None]


def test_a_reference_replays_to_the_same_results_without_an_analysis(folder, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(folder, tmp_path / "copy"))
    config, reference = Path("tiny_config.yaml"), tmp_path / "reference"
    refresh(config, [], reference)
    assert replay(config, [], tmp_path / "replay", reference) == 0
    assert differences(tmp_path / "replay" / SUMMARY, reference)[0] == []
    assert not list(tmp_path.glob("replay/results/tiny/logs/jobs/analyses*"))
    for path in reference.glob("tiny/tables/*.csv"):
        assert path.read_text() == (tmp_path / "replay/results/tiny/tables" / path.name).read_text()

    edit(Path(SUMMARY), '"realizations": 3', '"realizations": 4')
    assert [row["key"] for row in differences(Path(SUMMARY), reference)[0]] == ["realizations"]
    edit(Path("tiny_jacket.yaml"), "400000", "500000")
    with pytest.raises(InputError, match="is not the one analysed"):
        replay(config, [], tmp_path / "replay", reference)
    with pytest.raises(AnalysisError, match="not a finished run"):
        refresh(config, [], reference)


def test_a_name_stays_text_in_latex():
    table = latex([{"part_name": r"\input{x} 5% & $1_#", "rate": 1.23456e-5}])
    assert r"{}\textbackslash{}input\{x\} 5\% \& \$1\_\# & 1.235e-05 \\" in table
