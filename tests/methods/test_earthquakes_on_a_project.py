"""Both earthquake methods on an imported platform, with a framed deck and soil tables."""

import numpy as np
import pytest
import yaml

from benchmarks.sacs_project import SMALL, write_project
from jacketrisk.assets.asset import read_asset
from jacketrisk.config.ida import IdaCase
from jacketrisk.config.lrfd import LrfdCase, Reliability, Spectrum
from jacketrisk.errors import InputError
from jacketrisk.methods.ida.analysis import Shaker, sway_periods
from jacketrisk.methods.lrfd.demands import design_demands
from jacketrisk.methods.lrfd.pushover import modal_push
from jacketrisk.methods.lrfd.summary import summarise
from jacketrisk.studies.project import load_studies
from tests.methods.test_ida import rumble
from tests.methods.test_ida_limits import CONTEXT, HAZARD


@pytest.fixture(scope="module")
def model_of(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    write_project(folder, SMALL)
    platform = read_asset(folder / "platform.yaml", folder / "site.yaml").file.platform
    legs = [member.joints for member in platform.members.values() if member.role == "leg"]
    levels = sorted({platform.joints_m[joint][2] for pair in legs for joint in pair})
    with (folder / "platform.yaml").open("a") as file:
        file.write(f"levels_m: {[levels[0], levels[len(levels) // 2], levels[-1]]}\n")
    site = folder / "site.yaml"
    site.write_text(yaml.safe_dump(yaml.safe_load(site.read_text()) | {"seismic_hazard": HAZARD}))

    def load(**study):
        study |= {"platform": "platform.yaml", "site": "site.yaml", "solver": {"engine": "numba"}}
        (folder / "config.yaml").write_text(yaml.safe_dump({"studies": {"s": study}}))
        return load_studies(folder / "config.yaml", folder)["s"].inputs["model"]

    return load


@pytest.mark.parametrize(
    ("shaking", "cause"),
    [({}, "site response needs"), ({"excitation": "uniform"}, "dashpots need")],
)
def test_what_needs_soil_layers_is_refused_with_the_reason(model_of, shaking, cause):
    with pytest.raises(InputError, match=cause):
        model_of(method="ida", shaking=shaking)


def test_a_weak_record_is_ridden_out_in_proportion(model_of):
    shaking = {"excitation": "uniform", "dashpots": False, "steps_per_period": 30}
    case = IdaCase.model_validate_json(model_of(method="ida", shaking=shaking))
    shaker = Shaker(case, "x", rumble(2), sway_periods(case)["x"])
    weak, twice = (shaker.run(sa_g, []) for sa_g in (0.001, 0.002))
    assert twice.outcome == "stable"
    assert 0 < twice.yield_share < 1
    assert (twice.drift, twice.pile_rotation) == pytest.approx(
        (2 * weak.drift, 2 * weak.pile_rotation), rel=0.1
    )


def test_design_factors_use_the_tables_and_say_that_the_soils_kind_is_unknown(model_of):
    case = LrfdCase.model_validate_json(model_of(method="lrfd"))
    demands, push = design_demands(case, Spectrum(ground_g=0.05)), modal_push(case, "x")
    given = {"y": {"ductility": 3, "residual_ratio": 0.9}}
    summary = summarise(CONTEXT, Reliability(given=given), [push], demands)
    assert summary["directions"]["x"]["limit"]
    assert "soil_kind_unknown" in {each["code"] for each in summary["cautions"]}
    assert {row["part"] for row in summary["utilisations"]} > set(case.platform.piles)
    assert np.isfinite([row["utilisation"] for row in summary["utilisations"]]).all()
