"""From analyses to the verdict, on a platform whose plastic function is known."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtr

from jacketrisk.config.life import Crack, ExtensionCase, StrengthCase
from jacketrisk.config.study import Context
from jacketrisk.fatigue.climate import Climate
from jacketrisk.formats.published import read_published
from jacketrisk.methods.life.claims import claims
from jacketrisk.methods.life.growth import FractureCheck, History, flaw
from jacketrisk.methods.life.lives import HotSpot
from jacketrisk.methods.life.plan import make_plan, surface_flaws
from jacketrisk.methods.life.published import published_rows
from jacketrisk.methods.life.risk import assess_risk
from jacketrisk.methods.life.search import HeightSearch, weakest_heading
from jacketrisk.methods.life.strength import Run
from jacketrisk.methods.life.summary import Findings, summarise
from jacketrisk.methods.life.tables import life_tables
from jacketrisk.structure.joints import End
from tests.fatigue.test_crack import WALL, steady, years_of
from tests.support import ROOT, tiny_case

SPOT = HotSpot("A1-1", "A1-1/A2-0", "chord", 0, 0.05, 0.05, 0.01, True)
CONTEXT = Context(platform="", site="", assumptions=[], published={}, versions={}, input_hashes={})
SCALE, SPREAD = 1.5, 0.5  # m: of the hazard, and of the limit height


def limit_m(dent_m):
    return 11.0 - 10 * np.sqrt(dent_m)


def known(trial, bump=0.0):
    """Gamma is a plane in the height and the yield stress, plus a term that no quadratic has."""
    gamma = (trial.height_m - limit_m(trial.dent_m) - SPREAD * trial.scores[1]) / 8
    gamma += bump * trial.scores[0] * trial.scores[1] * trial.scores[2]
    return Run("stable", "", 1 / (1 + gamma), "leg", min(gamma, 0.0), gamma)


def annual(dent_m):
    return 1 - np.exp(-np.exp(-limit_m(dent_m) / SCALE + (SPREAD / SCALE) ** 2 / 2))


@pytest.fixture(scope="module")
def study():
    growth = steady(60.0, 2500)
    start = flaw(growth.crack, End("", "", True, 0.813, WALL, 1.0, np.ones(3)), 0.001)
    place = "A1-0/A1-1", (1.0, 0.0, 0.0)
    history = History(SPOT, *place, 0.813, WALL, start, 0.0, 50.0, [], {}, years_of(growth))
    tiny = tiny_case()
    settings = {"surfaces": 3, "checks": 6, "variables": {"thickness": 0}}
    case = StrengthCase(platform=tiny.platform, environment=tiny.environment, strength=settings)
    return history, make_plan(case, history, lambda _, trial: known(trial))


def finish(study, runs=None, **targets):
    history, plan = study
    runs = runs or [known(point.trial) for point in plan.points]
    hazard = {"weibull": {"scale_m": SCALE, "shape": 1}}
    case = ExtensionCase(hazard=hazard, extension={"tolerance": 0.005} | targets)
    results = list(zip(plan.all_points, runs, strict=True))
    found = Findings([SPOT], history, plan, results, assess_risk(plan, results, history, case))
    return summarise(CONTEXT, Climate([], 1.0, None), Crack(), case, found), found


def test_monte_carlo_recovers_a_known_probability(study, verify):
    summary, _ = finish(study, heights_m=[10.0, 10.5], tolerance=0.002)
    start, part = summary["start"], "Life extension"
    answer = ndtr((10.0 - limit_m(start["dent_m"])) / SPREAD)
    wave = start["waves"][0]
    ours = 1 - wave["safe_probability"]
    verify(part, "Unsafe probability on a plane surface", "normal integral", answer, ours, 0.03)
    assert abs(ours - answer) < 2 * wave["half_width"] < 0.004
    assert wave["risk"] == pytest.approx(ours * np.exp(-10 / SCALE))
    case = "Risk a year from all waves, exponential hazard"
    verify(part, case, "closed form", annual(start["dent_m"]), start["annual_risk"], 0.005)


def test_risk_rises_with_the_wave_and_with_every_years_crack(study):
    summary, found = finish(study)
    risks = np.array([[wave["risk"] for wave in year["waves"]] for year in summary["years"]])
    assert (np.diff(risks, axis=0) >= 0).all()
    assert (np.diff(risks[-1]) > 0).all()
    assert (risks[-1] > risks[0]).all()
    for year in summary["years"]:
        assert year["annual_risk"] == pytest.approx(annual(year["dent_m"]), rel=0.01)
        assert year["peak_risk"] < year["annual_risk"]
    analysed = {point.flaw for point in found.plan.points}
    assert all(year.bound in analysed for year in found.history.years)


@given(st.floats(6, 20), st.floats(0, 30), st.floats(0.7, 1.3))
def test_the_search_finds_a_wave_however_steeply_the_deck_is_loaded(deck_m, leap, ratio):
    def load(height):
        return (height / 22) ** 2 + leap * min(max(height - deck_m, 0), 6) / 6

    found = HeightSearch(lambda height: 1 / load(height), 9.0, 23.0).height(ratio)
    if load(23.0) < ratio / 1.04:
        assert found == 23.0
    else:
        assert load(found - 0.02) / 1.04 < ratio < 1.04 * load(found + 0.02)


def test_few_years_each_get_a_surface(study):
    history = replace(study[0], years=study[0].years[-3:])
    flaws = surface_flaws(history, 6)
    assert len(flaws) == 6
    assert {history.start, *(year.bound for year in history.years)} < set(flaws)


def test_the_verdict_names_what_governs(study):
    years = study[0].years
    by_fatigue, _ = finish(study, allowable_risk_per_year=0.1, required_years=len(years) - 1)
    assert (by_fatigue["governs"], by_fatigue["passes"]) == ("fatigue", True)
    assert by_fatigue["extension_years"] == by_fatigue["crack"]["through_wall_year"] - 1
    assert "goes through the 20.6 mm wall" in by_fatigue["warnings"][0]
    between = np.mean([annual(year.bound.dent_m) for year in years[-3:-1]])
    by_risk, _ = finish(study, allowable_risk_per_year=between, required_years=len(years) - 1)
    assert (by_risk["governs"], by_risk["passes"]) == ("risk", False)
    assert by_risk["extension_years"] == len(years) - 2
    assert not any("could change" in warning for warning in by_risk["warnings"])
    short, _ = finish((replace(study[0], years=years[:2]), study[1]), allowable_risk_per_year=0.1)
    assert (short["governs"], short["extension_years"]) == ("horizon", 2)


def test_held_out_analyses_expose_an_error_that_the_fit_hides(study):
    runs = [known(point.trial, bump=0.05) for point in study[1].points]
    summary, _ = finish(study, runs, allowable_risk_per_year=1.05 * annual(0))
    assert summary["surfaces"][0]["squared_residuals"] < 1e-20
    assert summary["surfaces"][0]["largest_error"] > 0.01
    assert any("could change the verdict" in warning for warning in summary["warnings"])


def test_a_failed_analysis_withholds_the_verdict_only_where_it_could_turn_it(study):
    runs = [known(point.trial) for point in study[1].points]
    early = [*runs[:20], Run("unconverged", "gave up", 0.3, None, -0.7, -0.7), *runs[21:]]
    summary, _ = finish(study, early, allowable_risk_per_year=1.1 * annual(0))
    assert (summary["passes"], summary["analyses"]["unconverged"]) == (None, 1)
    assert any("1 analyses did not converge" in warning for warning in summary["warnings"])
    assert summary["start"]["annual_risk"] == pytest.approx(annual(0), rel=0.02)
    nearly = replace(runs[20], outcome="unconverged", factor=0.99 * runs[20].factor)
    late = [*runs[:20], nearly, *runs[21:]]
    assert finish(study, late, allowable_risk_per_year=2 * annual(0))[0]["passes"] is True
    assert (
        finish(study, early, allowable_risk_per_year=0.1, required_years=40)[0]["passes"] is False
    )


def test_the_papers_printed_inputs_give_its_printed_results(study, verify):
    printed = read_published(ROOT / "resources/published/life.csv")
    rows = published_rows(*finish(study), printed)
    assert list(rows[0]) == ["result", "kind", "published", "ours", "ratio", "note"]
    ours = {row["result"]: row for row in rows if row["kind"] == "recomputed"}
    for year, bound in ((7, 8.3), (8, 15.25)):
        value = ours[f"Year {year}: crack bound [mm]"]["ours"]
        verify(
            "Life extension", f"Crack bound in year {year} [mm]", "the paper", bound, value, 0.005
        )
    depth = ours["Year 7: mean depth [mm]"]["ours"]
    verify(
        "Life extension", "Year 7 of Table 3 from its cycles [mm]", "the paper", 7.59, depth, 0.05
    )
    risks = [row for name, row in ours.items() if name.endswith(": Pr")]
    answers = [8.33e-8, 5.71e-6, 9.42e-5, 1.25e-7, 6.67e-6, 1.286e-4]
    assert [row["ours"] for row in risks] == pytest.approx(answers, rel=1e-3)
    assert ["misprint" in row["note"] for row in risks] == [False] * 5 + [True]
    assert {27, 8} < {row["published"] for row in rows if row["kind"] == "simulated"}


def test_fracture_ends_the_life_at_the_year_whose_bound_is_critical(study):
    history, plan = study
    check = FractureCheck(500.0, 0.0, 345.0, history.years[3].bound.depth_m)
    summary, _ = finish(
        (replace(history, fracture=check), plan), allowable_risk_per_year=0.1, required_years=4
    )
    assert (summary["governs"], summary["extension_years"]) == ("fracture", 3)
    assert (summary["passes"], summary["years_with_error"]) == (False, (3, 3))
    assert "fracture" in codes(summary)
    tough = replace(history, fracture=replace(check, critical_depth_m=None))
    assert finish((tough, plan), allowable_risk_per_year=0.1)[0]["governs"] == "fatigue"


def codes(summary):
    return [caution["code"] for caution in summary["cautions"]]


@given(st.lists(st.tuples(st.floats(8, 20), st.floats(1.5, 6)), min_size=2, max_size=8))
def test_the_weakest_heading_has_the_lowest_limit_however_the_loads_cross(limits):
    def factor(heading, height):
        limit, power = limits[int(heading)]
        return (limit / height) ** power

    heading, _ = weakest_heading(factor, [float(i) for i in range(len(limits))], 9.0, 25.0)
    assert limits[int(heading)][0] < 1.045 * min(limit for limit, _ in limits)


def three_limits(trial, section_m=4.0):
    """Piles are weakest towards 90 degrees. Only the section feels the crack, towards 225."""
    shift = {
        "main": trial.heading_deg != 90,
        "collapse": 1 + (trial.heading_deg != 90),
        "section": section_m + (trial.heading_deg != 225),
    }
    dent = trial.dent_m * (trial.limit == "section")
    height = trial.height_m - shift[trial.limit]
    run = known(replace(trial, height_m=max(height, 3.5), dent_m=dent))
    return replace(run, part="pile")


def with_three_limits(history, analyse):
    tiny = tiny_case()
    settings = {"surfaces": 3, "checks": 4, "variables": {"thickness": 0}}
    settings |= {"heading_deg": "weakest", "also": ["section", "collapse"]}
    case = StrengthCase(platform=tiny.platform, environment=tiny.environment, strength=settings)
    plan = make_plan(case, history, lambda _, trial: analyse(trial))
    return finish((history, plan), [analyse(point.trial) for point in plan.all_points])


def test_each_limit_has_its_own_heading_and_risk(study):
    summary, found = with_three_limits(study[0], lambda trial: three_limits(trial, 2.0))
    section, collapse = summary["limits"]["section"], summary["limits"]["collapse"]
    headings = [each["heading_deg"] for each in (summary["strength"], section, collapse)]
    assert headings == [90, 225, 90]
    for ours, year in zip(section["years"], summary["years"], strict=True):
        answer = limit_m(year["dent_m"]) + 2 - 3.719 * SPREAD
        assert ours["safe_height_m"] == pytest.approx(answer, abs=0.2)
        assert ours["median_limit_m"] == pytest.approx(limit_m(year["dent_m"]) + 2, abs=0.02)
        assert year["annual_risk"] == pytest.approx(annual(0), rel=0.01)
    assert collapse["start"]["annual_risk"] == pytest.approx(
        annual(0) / np.exp(1 / SCALE), rel=0.01
    )
    assert {"crack_has_no_effect", "section_not_first"} <= set(codes(summary))
    assert "one_heading" not in codes(summary)
    assert "main section or for the platform's collapse" in " ".join(summary["warnings"])
    printed = read_published(ROOT / "resources/published/life.csv")
    tables = life_tables(summary, found, printed)
    assert len(tables["analyses"]) == sum(summary["analyses"].values())
    assert {"section_risk", "collapse_years"} < set(tables)
    agrees = {
        each.claim.split(" as the crack")[0]: each.agrees for each in claims(summary, printed)
    }
    assert agrees["The cracked section's risk rises"] is True
    assert agrees["The platform's risk rises"] is False


def test_a_limit_that_no_wave_reaches_is_named_and_leaves_the_verdict(study):
    summary, _ = with_three_limits(study[0], lambda trial: three_limits(trial, 100.0))
    assert (list(summary["limits"]), list(summary["limits_left_out"])) == (
        ["collapse"],
        ["section"],
    )
    assert ("limit_left_out" in codes(summary), summary["passes"]) == (True, False)
    assert {"one_heading", "all_membrane"} <= set(codes(finish(study)[0]))
    assert "crack_has_no_effect" not in codes(finish(study)[0])


def test_a_fit_to_the_overload_is_not_bent_by_a_section_that_saturates(study):
    runs = [known(point.trial) for point in study[1].points]
    runs = [replace(run, section_gamma=run.section_gamma / 2) for run in runs]
    kinked, smooth = (finish(study, runs, fit_to=fit)[0] for fit in ("gamma", "overload"))
    assert kinked["surfaces"][0]["largest_error"] > 10 * smooth["surfaces"][0]["largest_error"]
    assert smooth["start"]["annual_risk"] == pytest.approx(annual(0), rel=0.02)
