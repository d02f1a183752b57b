"""What an earthquake study's intensity means, and what its limit states and verdicts rest on."""

from dataclasses import replace

import numpy as np
import pytest
import yaml
from scipy.stats import norm

from jacketrisk.config.hazard import SeismicHazard
from jacketrisk.config.ida import Intensity, Tracing
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.config.study import Context
from jacketrisk.engine.earthquake import shake
from jacketrisk.errors import InputError
from jacketrisk.formats.sites import read_site
from jacketrisk.ground.records import Record
from jacketrisk.methods.ida.analysis import Shaker
from jacketrisk.methods.ida.findings import findings
from jacketrisk.methods.ida.hazard import hazard_at
from jacketrisk.methods.ida.hunt import Curve
from jacketrisk.methods.ida.records import TRACED, Run, Trace
from jacketrisk.methods.ida.summary import summarise
from tests.methods.test_ida import PART, rumble, tiny
from tests.support import data, in_child, with_solver

HAZARD = {"period_s": 2.8, "power_law": {"k0": 1e-4, "k": 3}}
CONTEXT = Context(
    platform="p", site="s", assumptions=[], published={}, versions={}, input_hashes={}
)


def traced(drift, pile=0.0, tilt=0.0, stress=0.0, in_range_g=None, power=1.0):
    """Trace a platform whose every measure is the given multiple of a power of Sa."""

    def analyse(sa, _):
        x = sa**power
        return Run(
            sa, sa, "stable", "", [drift * x], [], [], {"leg": stress * x}, pile * x, tilt * x
        )

    curve = Curve(Tracing(), in_range_g=in_range_g)
    curve.trace(analyse)
    return curve


def study(trace, beta=0.2, **risk):
    """Summarise 12 records; `trace` is given each one's factor on the response."""
    curves = [trace(f) for f in np.exp(beta * norm.ppf((np.arange(12) + 0.5) / 12)).tolist()]
    traces = [
        Trace("r", d, 2.8, 1.0, curve.runs, {state: curve.capacity(state) for state in TRACED})
        for d in "xy"
        for curve in curves
    ]
    summary = summarise(CONTEXT, SeismicRiskCase(hazard=HAZARD, risk=risk), traces)
    return summary, summary["directions"]["x"], {each["code"] for each in summary["cautions"]}


@pytest.mark.parametrize(
    ("measures", "io", "cp", "words"),
    [({"pile": 0.05}, 0.3, 2.0, "pile"), ({"tilt": 0.02}, 0.25, 2.5, "tilt")],
)
def test_piles_and_tilt_reach_both_limit_states_while_the_drift_is_small(measures, io, cp, words):
    curve = traced(0.001, **measures)
    for state, sa_g in (("io", io), ("cp", cp)):
        found = curve.capacity(state)
        assert (found.sa_g, found.drift) == pytest.approx((sa_g, 0.001 * sa_g))
        assert words in found.reason


@pytest.mark.parametrize("seed", range(20))
def test_limits_are_found_and_in_order_on_any_smooth_curve(seed):
    rng = np.random.default_rng(seed)
    drift, stress, power = rng.uniform(0.005, 0.1), rng.uniform(0.5, 10), rng.uniform(0.7, 1.1)
    curve = traced(drift, stress=stress, power=power)
    io, cp, elastic = (curve.capacity(state).sa_g for state in TRACED)
    assert elastic <= io <= cp
    assert io == pytest.approx((0.01 / drift) ** (1 / power), rel=0.02)
    assert elastic == pytest.approx(min(io, stress ** (-1 / power)), rel=0.02)


def test_both_io_rules_are_reported_and_the_setting_picks_one():
    for rule, median, passes in (("drift", 1.0, True), ("elastic", 0.1, False)):
        _, x, codes = study(lambda f: traced(0.01 * f, stress=10 * f), io_rule=rule)
        assert (x["io"]["median"], x["io"]["passes"]) == (pytest.approx(median, rel=0.01), passes)
        assert [own["passes"] for own in x["io_rules"].values()] == [True, False]
        assert "io_rule" in codes
    assert "io_rule" not in study(lambda f: traced(0.01 * f, stress=f))[2]


def test_the_exact_rate_decides_and_the_papers_verdict_stands_beside_it():
    summary, x, codes = study(lambda f: traced(0.01 * f, power=0.6), beta=0.4)
    assert x["io"]["rates"]["exact_lognormal"] < x["io"]["target"] < x["io"]["sac_fema"]
    assert (x["io"]["passes"], x["io"]["verdicts"]["paper"]) == (True, False)
    assert "closed_form_disagrees" in codes
    published = {"directions.x.io.sac_fema": 0.03, "directions.y.io.sac_fema": 0.006}
    assert [f.agrees for f in findings(summary, published | {"directions.x.b": 1.5})] == [
        False,
        False,
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("drift", "in_range_g", "verdict"), [(0.01, 0.4, None), (0.005, 1.0, True), (0.3, 0.4, False)]
)
def test_no_run_and_no_verdict_goes_beyond_the_soils_range(drift, in_range_g, verdict):
    """The hazard passes the target of CP at 0.63 g."""
    assert max(run.sa_g for run in traced(drift, in_range_g=in_range_g).runs) <= in_range_g
    _, x, codes = study(lambda f: traced(drift * f, in_range_g=in_range_g))
    assert (x["cp"]["passes"], "soil_failed" in codes) == (verdict, True)


def test_a_record_that_leaves_the_soils_range_is_no_collapse_in_the_fractiles():
    _, x, _ = study(lambda f: traced(0.1, in_range_g=0.5 * f))
    curves = x["fractiles"]
    assert pytest.approx(np.tile(curves["sa_g"], (3, 1)) * 0.1) == np.array(curves["drifts"]).T


def test_the_range_ends_where_the_soil_reaches_its_strain():
    shaker = Shaker(tiny(most_soil_strain=0.01), "x", rumble(3), 0.8)
    top = shaker.highest_g(50.0)
    within, beyond = (shaker.free_field(share * top).peak_strain.max() for share in (1, 1.05))
    assert within <= 0.01 < beyond
    assert shaker.highest_g(top / 2) == top / 2


def test_a_surface_hazard_is_not_amplified_again():
    def mudline_sa_g(at):
        case = tiny().model_copy(update={"intensity": Intensity(at=at)})
        field = Shaker(case, "x", rumble(3), 0.8).free_field(0.02)
        peaks = np.abs(field.acceleration).max(axis=0)
        assert peaks[0] > 1.5 * peaks[-1]
        return Record("top", field.dt, list(field.acceleration[:, 0] / 9.81)).spectrum(0.8)[0]

    assert mudline_sa_g("surface") == pytest.approx(0.02, rel=0.005)
    assert mudline_sa_g("rock") > 0.03


@pytest.mark.parametrize(("periods", "at"), [((1.5, 1.5), 1.5), ((0.5, 2), 0.8), ((0.2, 0.5), 0.5)])
def test_records_are_scaled_at_a_period_that_the_hazard_has(periods, at):
    case = tiny(excitation="uniform", arias_kept=1)
    case = case.model_copy(update={"intensity": Intensity(periods_s=periods)})
    field = Shaker(case, "x", rumble(), 0.8).free_field(0.3)
    ground = Record("ground", field.dt, list(field.acceleration[:, 0] / 9.81))
    assert ground.spectrum(at)[0] == pytest.approx(0.3, rel=0.002)


def test_curves_at_several_periods_are_interpolated(tmp_path, verify):
    """At every rate, Sa falls as 1 / period."""
    rows = [f"{sa},{1e-4 * (4 * sa) ** -3}" for sa in (0.01, 0.1, 0.5)]
    (tmp_path / "long.csv").write_text("\n".join(["sa_g,rate_per_year", *rows]))
    others = [{"period_s": 4, "file": "long.csv"}]
    hazard = HAZARD | {"period_s": 1, "other_periods": others}
    site = tmp_path / "site.yaml"
    site.write_text(yaml.safe_dump(data("tiny_site.yaml") | {"seismic_hazard": hazard}))
    read = read_site(site)[0].seismic_hazard
    ours = hazard_at(read, 2.5)
    case = "Hazard between two periods, rate at 0.2 g [1/year]"
    verify(PART, case, "closed form", 1e-4 * 0.5**-3, float(ours.rate(0.2)), 1e-6)
    assert ours.span == pytest.approx((0.016, 0.8))
    assert [hazard_at(read, t).intensity(1e-4) for t in (0.5, 1, 4, 9)] == pytest.approx(
        [1, 1, 0.25, 0.25]
    )
    site.write_text(site.read_text().replace("long.csv", "lost.csv"))
    with pytest.raises(InputError, match=r"other_periods\.0\.file: no file"):
        read_site(site)
    with pytest.raises(ValueError, match="already a curve"):
        SeismicHazard(**HAZARD, other_periods=[HAZARD])


def test_piles_take_the_slope_of_soil_that_shears_and_keep_what_it_keeps(verify):
    shaker = Shaker(tiny(damping_ratio=0.3), "x", rumble(1), 0.8)
    depths = np.array([spring.depth for pile in shaker.model.piles for spring in pile.springs])
    time = np.arange(0, 12, 0.05)
    # Only soil well below the head shears, as the jacket holds the head upright.
    shape = np.clip(0.9 * depths.max() - depths, 0, 0.7 * depths.max())
    strain = np.interp(time, [0, 5, 9], [0, 0.002, 0.001])
    motion = shaker.ground_motion(shaker.free_field(0.001))
    motion = replace(motion, dt=0.05, reference=0 * time, supports=np.outer(strain, shape))
    found = in_child(lambda: shake(shaker.model, motion))
    source = "the soil's strain"
    verify(PART, "Piles in sheared soil, peak slope", source, 0.002, found.pile_rotation, 0.1)
    verify(PART, "Piles in sheared soil, lasting slope", source, 0.001, found.tilt, 0.1)


def test_at_the_default_tolerance_rounding_does_not_grow():
    default = type(tiny().solver)().tolerance_m
    shaker = Shaker(
        with_solver(tiny(excitation="uniform"), tolerance_m=default), "x", rumble(4), 0.8
    )
    first, second = (shaker.run(sa_g, []) for sa_g in (3.0, 3.0 + 1e-11))
    assert first.yield_share > 1
    assert first.drift == pytest.approx(second.drift, rel=1e-6)
