"""`inspect` and `risk`, against known answers."""

import json
import math

import numpy as np
import pytest

from jacketrisk.errors import InputError
from jacketrisk.probability.fragility import Lognormal
from jacketrisk.probability.hazard import TableHazard
from jacketrisk.probability.risk import exact_rate, stripe_block
from jacketrisk.standalone.external_risk import risk_from_files, risk_lines
from jacketrisk.standalone.inspection import inspect_file
from tests.support import AREA, DATA, INERTIA, TUBE, E

PART, TABLES = "Users' files", DATA / "tables"
COUNTED = "counted separately from the file"


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("tripod.sacs", "platform"),
        ("tiny_jacket.yaml", "platform"),
        ("tiny_site.yaml", "site"),
        ("tables/openquake.csv", "hazard"),
        ("tables/ndbc.txt", "sea_states"),
        ("tables/soil.csv", "soil"),
        ("tables/matrix.csv", "scatter"),
        ("tables/capacities.csv", "capacities"),
        ("tables/stripes.csv", "stripes"),
    ],
)
def test_a_file_is_known_by_its_content_and_drawn(name, kind, tmp_path, capfd):
    (tmp_path / "$x$").write_bytes((DATA / name).read_bytes())
    found = inspect_file(tmp_path / "$x$")
    assert json.loads(json.dumps(found.data, allow_nan=False))["kind"] == kind
    found.draw(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").stat().st_size > 5000
    assert capfd.readouterr().out == ""


def test_the_frequencies_are_those_of_a_converged_mesh(tmp_path, verify):
    column = {"sections": {"tube": TUBE}, "joints_m": {"a": [0, 0, 0], "b": [0, 0, 60]}}
    column |= {"members": {"ab": {"joints": ["a", "b"], "section": "tube"}}, "fixed": ["a"]}
    (tmp_path / "column.yaml").write_text(json.dumps(column))
    found = inspect_file(tmp_path / "column.yaml").data
    assert found["steel_mass_kg"] == pytest.approx(7850 * AREA * 60)
    answer = 7.85476**2 / (2 * math.pi * 60**2) * math.sqrt(E * INERTIA / (7850 * AREA))
    case = "Third bending mode of a cantilever, by inspect [Hz]"
    verify(PART, case, "Euler-Bernoulli", answer, found["frequencies_hz"][5], 0.005)


@pytest.mark.parametrize(
    ("name", "joints", "members", "mass", "first_hz"),
    [
        ("sacs/NREL_OC4.sacs", 66, 101, 893_679, None),
        ("subdyn/oc4_mtype_1c.dat", 64, 112, 673_883, 2.7552),
        ("subdyn/onebay_v1.01.dat", 12, 24, 845_889, 1.64218),
    ],
)
def test_public_platforms(name, joints, members, mass, first_hz, public_data, verify):
    found = inspect_file(public_data / name).data
    assert (found["joints"], found["members"], len(found["frequencies_hz"])) == (joints, members, 6)
    verify(PART, f"{name}, steel [kg]", COUNTED, mass, found["steel_mass_kg"], 1e-5)
    assert first_hz is None or found["frequencies_hz"][0] == pytest.approx(first_hz, rel=0.01)


def test_public_records_hazards_and_sea_states(public_data, verify, tmp_path):
    records = {p.name: inspect_file(p).data for p in public_data.glob("ground_motions/*.AT2")}
    assert {record["kind"] for record in records.values()} == {"record"}
    assert [records["NIS090.AT2"][key] for key in ("points", "dt_s", "pga_g")] == [
        4096,
        0.01,
        0.502749,
    ]
    for case, rate in ((13, 6.945202e-3), (15, 1.505414e-2)):
        found = inspect_file(public_data / f"hazard/case_{case}_hazard_curve-mean-PGA.csv").data
        assert found["sites"] == 3
        ours = found["rate"][found["intensity"].index(0.1)]
        verify(PART, f"OpenQuake case {case}, rate at 0.1 g", "-ln(1 - p) / t", rate, ours, 1e-6)
    month = inspect_file(public_data / "sea_states/46097h201908qc.txt").data
    assert (month["count"], month["largest_hs_m"], month["hs_return_m"]) == (744, 3.31, {})
    buoy = inspect_file(public_data / "sea_states/A.txt")
    assert (buoy.data["count"], buoy.data["largest_hs_m"]) == (82_805, 7.0994)
    assert 7.0994 < buoy.data["hs_return_m"]["20"] < 11.7  # the highest of the published contours
    buoy.draw(tmp_path / "buoy.png")


@pytest.fixture
def power_law(tmp_path):
    (tmp_path / "hazard.csv").write_text("Sa (g),rate\n0.01,100\n1,1e-4\n100,1e-10\n")
    return tmp_path / "hazard.csv"


def test_capacities_under_a_power_law_give_the_closed_form(power_law, tmp_path, verify):
    values = 1.5 * np.exp(0.4 * np.array([-1, 0, 1]))
    (tmp_path / "c.csv").write_text("capacity\n" + "\n".join(map(str, values)))
    block = risk_from_files(tmp_path / "c.csv", power_law)
    answer = 1e-4 * 1.5**-3 * math.exp(1.2**2 / 2)
    ours = block["rates"]["exact_lognormal"]
    verify(PART, "Rate from a file of capacities", "closed form", answer, ours, 1e-6)
    assert (block["k0"], block["k"]) == pytest.approx((1e-4, 3))
    assert block["factored"] == pytest.approx(1.5 * math.exp(-0.24))
    assert "6.09e-05" in "".join(risk_lines(block))


def test_bakers_stripes(public_data, power_law, verify):
    block = risk_from_files(public_data / "reference/baker2015_stripes.csv", power_law)
    verify(PART, "Median from a file of stripes [g]", "Baker (2015)", 1.0761, block["median"], 1e-4)
    assert (block["values"], block["rates"]["exact_empirical"]) == ([], None)


def test_the_interval_of_stripes_covers_the_true_rate():
    hazard, truth = TableHazard([1, 10], [1e-4, 1e-7]), Lognormal(1.0, 0.4)
    levels, trials = np.array([0.5, 0.8, 1.2, 1.8]), np.full(4, 20)
    rate, rng, covered = exact_rate(hazard.rate, truth), np.random.default_rng(1), []
    for seed in range(50):
        stripes = levels, trials, rng.binomial(trials, truth.cdf(levels))
        low, high = stripe_block(stripes, hazard, (0, None), seed)["interval_90"]
        covered.append(low < rate < high)
    assert 0.8 <= np.mean(covered) < 1


def test_what_cannot_be_fitted_is_said(power_law, tmp_path):
    path = tmp_path / "c.csv"
    path.write_text("im,n,collapses\n1,10,0\n2,10,10\n")
    block = risk_from_files(path, power_law)
    assert block["median"] is None
    assert "between 1 and 2" in risk_lines(block)[-1]
    path.write_text("capacity,censored\n1,no\n2,yes\n2,yes\n")
    assert risk_from_files(path, power_law)["censored"] == 2


@pytest.mark.parametrize(
    ("table", "hazard", "cause"),
    [
        ("capacity (MN)\n12\n13", "hazard.csv", "is in N, but"),
        ("capacity\n1200\n1300", "hazard.csv", "do the units differ"),
        ("capacity\n12\n-13", "hazard.csv", "line 3: .*not positive"),
        ("im,trials,collapses\n12,10,11", "hazard.csv", "line 2: .*more than the trials"),
        ("capacity\n0.5\n0.6", "openquake.csv", "choose one"),
    ],
)
def test_files_that_do_not_fit_each_other(table, hazard, cause, tmp_path):
    (tmp_path / "c.csv").write_text(table)
    with pytest.raises(InputError, match=cause):
        risk_from_files(tmp_path / "c.csv", TABLES / hazard)
