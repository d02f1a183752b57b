"""From collapse points to verdict, on made-up realizations with shear = a h^2."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from jacketrisk.config.risk import RiskCase
from jacketrisk.config.study import Context
from jacketrisk.config.variables import Sampling
from jacketrisk.engine.results import Response
from jacketrisk.errors import AnalysisError
from jacketrisk.figures.style import save_all
from jacketrisk.figures.wave import wave_figures
from jacketrisk.methods.wave.fragility import fragilities
from jacketrisk.methods.wave.paper_forms import demand_hazard
from jacketrisk.methods.wave.rates import rates
from jacketrisk.methods.wave.records import Collapse, Incremental, Reserve
from jacketrisk.methods.wave.results import Results
from jacketrisk.methods.wave.sample import draw
from jacketrisk.methods.wave.stripes import multiple_stripes
from jacketrisk.methods.wave.summary import summarise
from jacketrisk.methods.wave.tables import wave_tables
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.storage.store import as_json

K = 12
HAZARD = {"table": [{"height_m": h, "rate_per_year": 0.01 * (h / 12) ** -K} for h in (5, 40)]}


def run(height, a=5e4, upper=None, censored=False):
    point = Collapse(height, upper or height, censored, censored, a * height**2, 1.0, 1.0, "")
    heights = [*np.arange(0.5, height, 0.25).tolist(), height] if height else []
    analyses = [(h, Response("stable", "", a * h**2, h)) for h in heights[::20] + heights[-1:]]
    if upper:
        analyses.append((upper - 0.1, Response("unconverged", "")))
    return Incremental("static", point, analyses, [(h, a * h**2) for h in heights], [], {})


def block(runs, allowable=3e-5):
    case = RiskCase(hazard=HAZARD, risk={"allowable_rate_per_year": allowable})
    return rates(case, multiple_stripes(runs, 0.5), fragilities(runs))


def test_percentiles_rank_a_collapse_above_every_shear():
    runs = [run(15, 1e4), run(18, 2e4), run(30, 3e4), run(30, 4e4), run(30, 5e4)]
    stripes = {stripe.height_m: stripe for stripe in multiple_stripes(runs, 1).stripes}
    assert stripes[10].percentiles_n == pytest.approx([1.3e6, 3e6, 4.7e6])
    assert stripes[16].percentiles_n == pytest.approx([2.3e4 * 256, 4e4 * 256, None])
    assert stripes[20].shears_n.count(None) == 2
    assert stripes[20].percentiles_n[1] == pytest.approx(5e4 * 400)
    assert stripes[31].percentiles_n == [None] * 3


def test_the_demand_hazard_follows_the_wave_hazard_then_the_collapse_rate():
    hazard = wave_hazard(RiskCase(hazard=HAZARD).hazard)
    ours = demand_hazard(multiple_stripes([run(20)], 1), hazard, 5e4 * np.array([144.0, 1e4]))
    assert ours == pytest.approx(hazard.rate([12, 20]))


def test_both_closed_forms_agree_with_the_integral_when_their_assumptions_hold(verify):
    scores = norm.ppf((np.arange(200) + 0.5) / 200)
    found = block([run(h) for h in (20 * np.exp(0.05 * scores / scores.std(ddof=1))).tolist()])
    answer = 0.01 * (20 / 12) ** -K * np.exp((K * 0.05) ** 2 / 2)
    assert found["cwh"]["rates"] == pytest.approx(
        dict.fromkeys(found["cwh"]["rates"], answer), rel=0.01
    )
    capacity = found["capacity"]
    assert (capacity["a"], capacity["b"], capacity["beta"]) == pytest.approx(
        (5e4, 2, 0.1), rel=0.01
    )
    case = "Closed form by capacity, power-law demand [1/year]"
    verify(
        "Statistics", case, "closed form by height", answer, capacity["rates"]["closed_form"], 0.01
    )
    # The integral takes the capacity as independent of the collapse that caps the demand.
    capped = (
        0.01 * (20 / 12) ** -K * np.exp((K * 0.05) ** 2 / 2) * 2 * norm.cdf(K * 0.05 / np.sqrt(2))
    )
    case = "Exact rate by capacity [1/year]"
    verify(
        "Statistics",
        case,
        "mean rate of the lower of two lognormals",
        capped,
        capacity["rates"]["exact"],
        0.01,
    )
    assert found["allowable_height_m"] == pytest.approx(12 * (3e-5 / 0.01) ** (-1 / K))
    assert found["cov_sensitivity"][-1]["factored_m"] == pytest.approx(
        20 * np.exp(-K * np.log(1.01) / 2)
    )


def test_demand_scatter_enters_the_closed_form():
    scores = norm.ppf((np.arange(200) + 0.5) / 200)
    runs = [run(30 + i * 1e-3, 5e4 * np.exp(0.2 * z)) for i, z in enumerate(scores)]
    assert block(runs)["capacity"]["demand_beta"] == pytest.approx(0.2, rel=0.02)


def test_the_verdict_follows_the_allowable_rate():
    runs = [run(h) for h in (19, 20, 21)]
    assert (block(runs, 1e-3)["passes"], block(runs, 1e-6)["passes"]) == (True, False)


def test_open_brackets_give_the_rate_both_ways_and_no_verdict_if_they_could_turn_it():
    runs = [run(15, upper=22), run(22.5), run(23)]
    found = block(runs)
    assert (
        found["rate_both_ways"]["failed_as_collapse"]
        > 3e-5
        > found["rate_both_ways"]["failed_as_standing"]
    )
    assert found["passes"] is None
    assert block(runs, 0.1)["passes"] is True


def test_a_realization_that_never_stood_is_not_lost():
    strong = [run(30), run(31), run(32)]
    assert block([*strong, run(0)])["passes"] is False
    assert block([*strong, run(0, upper=40)])["passes"] is None
    with pytest.raises(AnalysisError, match="no realization"):
        block([run(0)] * 3)


def test_a_bound_can_pass_but_cannot_fail():
    runs = [run(20, censored=True)] * 3
    assert (block(runs, 1e-3)["passes"], block(runs, 1e-6)["passes"]) == (True, None)


def test_only_capacities_that_were_reached_can_fail_a_censored_sample():
    rate = wave_hazard(RiskCase(hazard=HAZARD).hazard).rate
    standing = [run(20, censored=True)] * 28
    few = block([run(19.5), run(19.75), *standing], allowable=0.9 * float(rate(20.0)))
    assert few["checks"] == {"exact_empirical": False, "exact_lognormal": True, "factored": True}
    assert few["passes"] is True
    one = [run(12), *standing]
    assert block(one, allowable=0.9 * float(rate(12.0)) / 29)["passes"] is False


@pytest.mark.parametrize(
    ("runs", "warnings"),
    [
        ([run(20, censored=True)] * 3, ["still stood", "no lognormal"]),
        (
            [run(0), run(3, upper=9), run(4)],
            ["not shown to stand", "did not converge", "beyond the hazard table"],
        ),
    ],
    ids=["censored", "troubled"],
)
def test_an_awkward_study_still_reports_with_its_warnings(runs, warnings, tmp_path):
    sampling = Sampling(realizations=3)
    sample = draw(sampling)
    line = {"$a": [[0, 0, 0], [1, 1, 9]]}
    reserve = Reserve(
        "unconverged", "gave up", 1e6, 2e6, 2.0, [], [], line, line, [], None, [0, 0, 0], 0.0
    )
    labels = {"platform": "$x_{ ^", "site": "s", "assumptions": []}
    context = Context(**labels, published={}, versions={}, input_hashes={})
    both = {"static": runs, "dynamic": [replace(r, kind="dynamic") for r in runs]}
    summary = json.loads(
        as_json(summarise(context, 1, sample, reserve, both, dict.fromkeys(both, block(runs))))
    )
    for text in [*warnings, "too small a sample", "lower bound"]:
        assert any(text in warning for warning in summary["warnings"]), text
    results = Results(
        summary,
        {},
        RiskCase(hazard=HAZARD).hazard,
        sampling,
        sample,
        reserve,
        both,
        dict.fromkeys(both, multiple_stripes(runs, 0.5)),
        dict.fromkeys(both, fragilities(runs)),
    )
    assert len(wave_tables(results)["collapse"]) == 6
    save_all(wave_figures(results), tmp_path)
    assert (tmp_path / "hazard.png").stat().st_size > 0
