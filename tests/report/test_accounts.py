"""What the report says of every method, from the stored results of the papers."""

import re
from dataclasses import replace

import pytest

from jacketrisk.caution import Caution
from jacketrisk.home import REFERENCE
from jacketrisk.methods.summary import cautioned
from jacketrisk.report.assumed import assumed
from jacketrisk.report.chapter import Chapter
from jacketrisk.report.page import page
from jacketrisk.report.papers import papers
from jacketrisk.report.tables import stored_table
from jacketrisk.report.words import words
from jacketrisk.studies.finished import read_finished
from jacketrisk.studies.project import load_studies
from tests.report.browser import opened
from tests.support import ROOT


@pytest.fixture(scope="module")
def studies(tmp_path_factory):
    found = {}
    for name, study in load_studies(ROOT / "config/paper.yaml", ROOT).items():
        if not (REFERENCE / name).is_dir():
            continue
        folder = tmp_path_factory.mktemp("results") / name
        (folder / "inputs").mkdir(parents=True)
        for part, text in study.inputs.items():
            (folder / "inputs" / f"{part}.json").write_text(text, encoding="utf-8")
        for path in (REFERENCE / name).iterdir():
            (folder / path.name).symlink_to(path)
        found[name] = read_finished(folder)
    return found


def test_every_study_opens_with_two_sentences_that_end_in_its_verdict(studies):
    endings = {True: "the platform meets", False: "does not meet", None: "gives no verdict"}
    for study in studies.values():
        withheld = cautioned({"cautions": []} | study.summary, [Caution("x", "Doubt.", True)])
        for each in (study, replace(study, summary=withheld)):
            chapter = Chapter(1, each)
            _, second = re.split(r"(?<=\.) ", chapter.account.answer)
            assert endings[each.summary["passes"]] in second
            assert chapter.opening.path.stem in chapter.account.figures
            assert chapter.account.tables[0].rows


def test_every_paper_has_its_findings_once_and_its_items_in_order(studies):
    found = papers([Chapter(n, study) for n, study in enumerate(studies.values(), start=1)])
    assert len(found) == 5
    claims = sum(
        len(study.summary.get("findings", [])) for study in studies.values() if study.paper
    )
    assert sum(len(paper.findings) for paper in found) == claims
    for paper, entry in zip(found, words("papers"), strict=True):
        listed = iter(item["label"] for item in entry["items"])
        assert len(paper.items) > 3
        assert all(label in listed for label, _ in paper.items)


def test_the_whole_report_has_every_figure_and_fits_a_phone(studies, tmp_path):
    (path := tmp_path / "report.html").write_text(page(list(studies.values())), encoding="utf-8")
    stored = {p.read_bytes() for study in studies.values() for p in study.figures.values()}
    with opened(path) as (shown, faults):
        assert shown.evaluate("new Set([...document.images].map(i => i.src)).size") == len(stored)
        links = "[...document.links].filter(a => !document.getElementById(a.hash.slice(1))).length"
        assert shown.evaluate(links) == 0
        shown.set_viewport_size({"width": 360, "height": 740})
        assert shown.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert faults == []


def test_a_stored_table_gets_words_and_units_and_keeps_names(studies):
    row = {"part": "'-010", "shear_n": "1.82e+07", "crack_mean_m": "0.0127", "passes": "False"}
    table = stored_table(replace(studies["wave"], tables={"t": [row | {"empty": ""}]}), "t")
    assert table.columns == ["Part", "Shear [MN]", "Crack mean [mm]", "Target"]
    assert table.rows == [["-010", "18.2", "12.7", "Not met"]]


def test_assumptions_come_in_words_with_the_most_influential_first(studies):
    lines = [
        "platform steel.elastic_modulus_pa: not given, so the default of 210000000000.0",
        "platform deck.mass_kg: a guess: <b>",
        "site sea.growth.7.top_m: not there",
        "site soil: no borehole",
        "of no known form",
    ]
    study = replace(studies["wave"], summary={"assumptions": lines})
    first, rest = assumed(study, ["soil", "weights"])
    tonnes = f"{study.model['platform']['deck']['mass_kg'] / 1000:g} t"
    assert [(each.what, each.value, each.why) for each in first] == [
        ("Soil profile", "", "No borehole"),
        ("Deck mass", tonnes, "A guess: <b>"),
        ("Marine growth, top of band 8", "", "Not there"),
        ("", "", "of no known form"),
    ]
    assert [(each.what, each.value) for each in rest] == [("Elastic modulus of steel", "210 GPa")]
