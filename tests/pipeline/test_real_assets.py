"""Public jackets, given a deck, piles, soil and a buoy's record, run to a collapse rate."""

import json

import pytest

from jacketrisk.config.risk import RiskCase
from jacketrisk.config.wave import WaveCase
from jacketrisk.figures.hazard_fit import hazard_fit_figure
from jacketrisk.methods.wave.incremental import static_analysis
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.studies.project import load_studies
from tests.support import DATA, ROOT

JACKETS = {
    "sacs/NREL_OC4.sacs": (42.5, ["601L", "602L", "603L"], 12.2, {"leave_out": {"groups": "0*"}}),
    "subdyn/oc4_mtype_1c.dat": (50, [53, 54, 55, 56], 18, {}),
}


@pytest.mark.parametrize("name", JACKETS)
def test_a_public_jacket_collapses_at_a_rate(name, public_data, tmp_path):
    depth, joints, underside, keys = JACKETS[name]
    deck = {"joints": joints, "mass_kg": 1.2e6, "centre_m": [0, 0, underside + 4]}
    files = {
        "platform": {
            "based_on": str(public_data.resolve() / name),
            "steel": {"grades": [{"yield_pa": 355e6}]},
            "sections": {"pile": {"diameter_m": 2.082, "thickness_m": 0.06}},
            "piles_at_supports": {"segments": [{"section": "pile", "length_m": 35}]},
            "deck": deck | {"size_m": [16, 16], "underside_m": underside, "top_m": underside + 8},
        }
        | keys,
        "site": {
            "sea": {"depth_m": depth, "design_height_m": 15.3, "period": {"coefficient": 3.2}},
            "soil": {"file": str(DATA / "tables/soil.csv")},
            "wave_hazard": {
                "sea_states": {"file": str(public_data.resolve() / "sea_states/A.txt")}
            },
        },
    }
    study = {"method": "wave", "platform": "platform.yaml", "site": "site.yaml"}
    files["config"] = {"studies": {"real": study | {"analysis": {"resolution_m": 1}}}}
    for file, content in files.items():
        (tmp_path / f"{file}.yaml").write_text(json.dumps(content))
    inputs = load_studies(tmp_path / "config.yaml", ROOT)["real"].inputs

    run = static_analysis(Realization(WaveCase.model_validate_json(inputs["model"])))
    outcomes = {result.outcome for _, result in run.analyses}
    assert "stable" in outcomes and outcomes <= {"stable", "collapsed"}
    assert run.failures
    hazard = RiskCase.model_validate_json(inputs["risk"]).hazard
    assert 1e-12 < wave_hazard(hazard).rate(run.collapse.height_m) < 1e-2
    assert len(hazard_fit_figure(hazard).axes) == 2
    said = " ".join(json.loads(inputs["context"])["warnings"])
    assert "Not used from the" in said and "The record is short" in said
