"""The Python interface."""

import re

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from jacketrisk import api
from jacketrisk.standalone.starter import create
from jacketrisk.storage.store import save
from jacketrisk.storage.tables import write_csv
from tests.support import DATA, ROOT
from tests.workflow.running import edit

LEVELS = np.geomspace(0.05, 10, 15)
RATES = 1e-4 * LEVELS**-3
CAPACITIES = 1.5 * np.exp(0.4 * norm.ppf((np.arange(400) + 0.5) / 400))


def test_the_pages_examples_run_and_one_push_is_the_studys(tmp_path, monkeypatch):
    create(tmp_path)
    monkeypatch.chdir(tmp_path / "tutorial")
    monkeypatch.setenv("MPLBACKEND", "agg")
    one_push = "method: reserve\n    headings_deg: [90]\n    cross_check: 0"
    edit(tmp_path / "tutorial/config.yaml", "method: reserve", one_push)
    edit(tmp_path / "tutorial/config.yaml", ", joints: nonlinear, local_failure: true", "")
    names = {}
    for example in re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S):
        exec(example, names)
    assert names["push"].rsr == pytest.approx(names["study"].summary["rsr"], rel=1e-9)
    assert names["headings"]["rsr"].tolist() == pytest.approx([names["push"].rsr])
    assert names["push"].curve["shear_n"].max() == pytest.approx(names["push"].capacity_n, 0.02)
    edit(tmp_path / "tutorial/config.yaml", "[90]", "[90]\n    required_rsr: 9")
    with pytest.warns(UserWarning, match="out of date: required_rsr"):
        assert api.open_results("results")["reserve"].outdated


@pytest.mark.parametrize(
    ("capacities", "hazard"),
    [
        (CAPACITIES, (LEVELS, RATES)),
        (list(CAPACITIES), np.column_stack([LEVELS, RATES])),
        (pd.Series(CAPACITIES), pd.Series(RATES, LEVELS)),
        (pd.DataFrame({"capacity": CAPACITIES}), pd.DataFrame({"sa": LEVELS, "rate": RATES})),
    ],
)
def test_risk_gives_the_closed_form_from_any_kind_of_data(capacities, hazard):
    """For rate = k0 im^-k the integral is k0 median^-k exp((k beta)^2 / 2)."""
    rate = api.risk(capacities, hazard)["rates"]["exact_lognormal"]
    assert rate == pytest.approx(1e-4 * 1.5**-3 * np.exp(1.2**2 / 2), rel=0.01)


@pytest.mark.parametrize("bad", [[1.0, np.nan, 2.0], [1.0, -2.0], [], "none.csv", [[1, 2], [3]]])
def test_risk_refuses_bad_capacities_by_name(bad):
    with pytest.raises(api.InputError, match=r"^(capacities|none\.csv)"):
        api.risk(bad, (LEVELS, RATES))


def test_push_refuses_a_bad_setting():
    with pytest.raises(api.InputError, match="unknown key 'fibers'"):
        api.push(DATA / "tiny_jacket.yaml", DATA / "tiny_site.yaml", solver={"fibers": 8})


def test_a_table_gives_names_back_as_they_were(tmp_path):
    rows = [{"joint": name, "force": -2.5, "gap": None} for name in ("010", "NA", "-A1", "1e3")]
    write_csv(tmp_path / "a/tables/joints.csv", rows)
    save(tmp_path / "a/summary.json", {})
    table = api.open_results(tmp_path)["a"].table("joints")
    assert table["joint"].tolist() == ["010", "NA", "-A1", "1e3"]
    assert (table["force"].sum(), table["gap"].isna().all()) == (-10, True)
