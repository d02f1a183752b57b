"""The tables of a wave study, as lists of rows."""

from dataclasses import asdict

import numpy as np

from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.summary import Rows, beside_published, lookup
from jacketrisk.methods.wave.analysed import Analysed
from jacketrisk.methods.wave.fragility import first_failure
from jacketrisk.methods.wave.results import Results
from jacketrisk.methods.wave.tail import weighting
from jacketrisk.probability.percentiles import PERCENTILES

RATES = {
    "cwh.headline.rate": "best estimate, on which the verdict rests",
    "cwh.rates.exact_empirical": "exact, empirical fragility",
    "cwh.rates.exact_lognormal": "exact, lognormal fragility",
    "cwh.rates.closed_form": "closed form, by collapse wave height",
    "capacity.rates.exact": "exact, by ultimate capacity",
    "capacity.rates.closed_form": "closed form, by ultimate capacity",
}
FACTORED = {"cwh.factored": "FCWH [m]", "cwh.rates.at_factored": "rate at the FCWH [1/year]"}


def wave_tables(results: Results) -> dict[str, Rows]:
    """Return table name -> rows."""
    summary, kinds = results.summary, list(results.runs)
    heights, rates = results.hazard_curve()
    every = results.every or Analysed.of_one_heading(results.runs, results.reserve)
    values = _best_estimates(results.case) if results.case else {}
    further = {
        "headings": [
            {"kind": kind, **row, "rsr": row.get("rsr"), "first_failure": row.get("first_failure")}
            for kind in kinds
            for row in summary[kind]["headings"] or []
        ],
        "tail": _tail(results),
    }
    return {name: rows for name, rows in further.items() if rows} | {
        "variables": [
            {"variable": name, "distribution": v.distribution, "cov": v.cov}
            | {"truncated_below": v.minimum if v.distribution == "normal" else None}
            | {"mean_or_median": values.get(name)}
            | {"which": "mean" if v.distribution == "normal" else "median"}
            for name, v in results.sampling.variables
        ],
        "sample": [
            {"realization": index, **results.sample.realization(index)}
            for index in range(summary["realizations"])
        ],
        "rates": _compared(results, RATES, "rate_per_year"),
        "factored_height": _compared(results, FACTORED, "value"),
        "cov_sensitivity": [
            {"kind": k, **row} for k in kinds for row in summary[k]["cov_sensitivity"]
        ],
        "ranking": [{"kind": k, **row} for k in kinds for row in summary[k]["ranking"]],
        "collapse": [
            {**label, **asdict(run.collapse), "period_s": run.period_s}
            | {"first_failure": first_failure(run) if label["kind"] == "static" else None}
            for label, run in every.labelled()
        ],
        "analyses": [
            {**label, "height_m": height, **asdict(result)}
            for label, run in every.labelled()
            for height, result in run.analyses
        ],
        "stripes": [
            {"kind": kind, "height_m": stripe.height_m, "realizations": len(stripe.shears_n)}
            | {"collapses": stripe.shears_n.count(None)}
            | {f"shear_{p}_n": v for p, v in zip(PERCENTILES, stripe.percentiles_n, strict=True)}
            for kind in kinds
            for stripe in results.demand[kind].stripes
        ],
        "hazard": [
            {"height_m": h, "rate_per_year": r} for h, r in zip(heights, rates, strict=True)
        ],
        "demand_hazard": [
            {"kind": kind, "base_shear_n": shear, "rate_per_year": rate}
            for kind in kinds
            for shear, rate in zip(*results.demand_hazard(kind), strict=True)
        ],
        "failure_sequence": [
            {"order": order, **asdict(failure)}
            for order, failure in enumerate(results.reserve.failures, start=1)
        ],
    }


def _tail(results: Results) -> Rows:
    """Return the further realizations, numbered on from the hypercubes'. A scout has no weight."""
    if not results.draws:
        return []
    scouts, ratios, trust = weighting(results.draws)
    weights = [None] * scouts + (ratios * trust / len(ratios)).tolist()
    return [
        {"realization": results.summary["realizations"] + index, "round": number}
        | {"probability": weights[index], **draws.realization(index)}
        for number, (draws, rows) in enumerate(
            zip(results.draws, results.sampling.rounds, strict=True)
        )
        for index in rows
    ]


def _best_estimates(case: WaveCase) -> dict[str, str]:
    """Return the values that each factor scales, as Table 1 of the papers lists them."""
    sea, soil, steel = case.environment.sea, case.environment.soil, case.platform.steel

    def listed(values: list[float], unit: str = "", scale: float = 1.0) -> str:
        words = ", ".join(f"{value * scale:g}" for value in dict.fromkeys(values))
        return f"{words} {unit}".strip() if words else "none"

    def layers(key: str, unit: str = "", scale: float = 1.0) -> str:
        given = [getattr(layer, key) for layer in soil.layers] if soil else []
        values = [x * scale for each in given if each is not None for x in np.ravel(each)]
        return f"{min(values):g} to {max(values):g} {unit}".strip() if values else "none"

    yields = listed([grade.yield_pa for grade in steel.grades], "MPa", 1e-6)
    return {
        "drag": listed([sea.smooth.drag, sea.rough.drag]),
        "inertia": listed([sea.smooth.inertia, sea.rough.inertia]),
        "growth": listed([band.thickness_m for band in sea.growth], "mm", 1e3),
        "weight": "computed",
        "leg_yield": yields,
        "brace_yield": yields,
        "modulus": listed([steel.elastic_modulus_pa], "MPa", 1e-6),
        "shear_strength": layers("shear_strength_pa", "kPa", 1e-3),
        "soil_weight": layers("submerged_weight_n_m3", "kN/m3", 1e-3),
        "strain_50": layers("strain_50"),
        "joint_strength": "computed",
    }


def _compared(results: Results, quantities: dict[str, str], column: str) -> Rows:
    """Return simulated results beside the published ones, where there are any."""
    return [
        {"kind": kind, "quantity": label, column: lookup(results.summary[kind], key)}
        | beside_published(results.summary, results.published, f"{kind}.{key}")
        for kind in results.runs
        for key, label in quantities.items()
    ]
