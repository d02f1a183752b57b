"""The tables of a design-factor study, as lists of rows."""

from dataclasses import asdict
from typing import Any

from jacketrisk.config.lrfd import Reliability
from jacketrisk.methods.lrfd.factors import (
    ELEMENTS,
    earthquake_sigma,
    load_factors,
    resistance_factors,
)
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.summary import Rows, against_baseline, beside_published
from jacketrisk.physics import HEADINGS

RESULTS = ("period_s", "ductility", "residual_ratio", "fe50", "load_factor", "rsr", "provided_rsr")
VERDICTS = ("ductility", "residual_ratio", "provided_rsr")
KEYS = [f"directions.{direction}.{result}" for direction in HEADINGS for result in RESULTS]


def lrfd_tables(
    summary: dict[str, Any],
    published: dict[str, float],
    settings: Reliability,
    pushes: list[ModalPush],
    baseline: dict[str, Any] | None,
) -> dict[str, Rows]:
    """Return table name -> rows."""
    beta, sigma_e = summary["beta"], summary["sigma_e"]

    def factors(direction: str, index: float, sigma: float) -> dict[str, float]:
        """Return ours, and what the formulas give on the published ductility and residual ratio."""
        block, key = summary["directions"][direction], f"directions.{direction}"
        inputs = {"": (block["ductility"], block["residual_ratio"])}
        if f"{key}.ductility" in published and f"{key}.residual_ratio" in published:
            inputs["recomputed_"] = (
                published[f"{key}.ductility"],
                published[f"{key}.residual_ratio"],
            )
        return {
            prefix + name: value
            for prefix, pair in inputs.items()
            for name, value in asdict(
                load_factors(*pair, index, sigma, settings.sigma_capacity)
            ).items()
        }

    by_level = {
        level: resistance_factors(index) for level, index in settings.safety_indices.items()
    }
    tables = {
        "factors": [
            {"direction": d, "quantity": name, "value": summary["directions"][d][name]}
            | {
                "is_bound": summary["directions"][d]["bound"]
                and name not in ("period_s", "provided_rsr")
            }
            | beside_published(summary, published, f"directions.{d}.{name}")
            | {"recomputed": factors(d, beta, sigma_e).get(f"recomputed_{name}")}
            for d in HEADINGS
            for name in RESULTS
        ],
        "definitions": [
            {"direction": d}
            | {key: value for key, value in row.items() if key != "verdicts"}
            | {f"{name}_passes": row["verdicts"].get(name) for name in VERDICTS}
            for d in HEADINGS
            for row in summary["directions"][d]["definitions"]
        ],
        "resistance_factors": [
            {"element": name, "bias": element.bias, "sigma": element.sigma}
            | {f"safety_level_{level}": phi[name] for level, phi in by_level.items()}
            | {"api": element.api}
            for name, element in ELEMENTS.items()
        ],
        "safety_levels": [
            {"direction": d, "safety_level": level, "beta": index} | factors(d, index, sigma_e)
            for d in HEADINGS
            for level, index in settings.safety_indices.items()
        ],
        "sigma_sensitivity": [
            {"direction": d, "sigma_e": sigma} | factors(d, beta, sigma)
            for d in HEADINGS
            for sigma in (earthquake_sigma(settings, factor) for factor in (0.75, 1, 1.25))
        ],
        "utilisations": summary["utilisations"],
        "pushover": [
            {
                "direction": push.direction,
                "deck_m": sway,
                "pile_heads_m": base,
                "base_shear_n": shear,
            }
            for push in pushes
            for (sway, shear), base in zip(push.curve, push.base_m, strict=True)
        ],
        "failure_sequence": [
            {"direction": push.direction, "order": order, **asdict(failure)}
            for push in pushes
            for order, failure in enumerate(push.failures, start=1)
        ],
    }
    return tables | against_baseline(summary, baseline, KEYS)
