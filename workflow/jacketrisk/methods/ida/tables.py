"""The tables of an earthquake study, as lists of rows."""

from dataclasses import asdict
from typing import Any

from jacketrisk.ground.records import Record
from jacketrisk.methods.ida.records import STATES, Trace
from jacketrisk.methods.summary import Rows, against_baseline, beside_published, lookup
from jacketrisk.physics import HEADINGS
from jacketrisk.probability.percentiles import PERCENTILES

RATES = {
    "sac_fema": "SAC/FEMA, graphical Sa [1/year]",
    "sac_fema_analytical": "SAC/FEMA, analytical Sa [1/year]",
    "return_period_years": "SAC/FEMA return period [years]",
    "rates.exact_lognormal": "exact, lognormal [1/year]",
    "interval_90.0": "its 90% interval, from",
    "interval_90.1": "its 90% interval, to",
    "rates.exact_empirical": "exact, empirical [1/year]",
    "target": "target [1/year]",
}
CAPACITIES = {
    **{f"drift_percentiles.{i}": f"drift, {p}%" for i, p in enumerate(PERCENTILES)},
    **{f"sa_percentiles_g.{i}": f"Sa, {p}% [g]" for i, p in enumerate(PERCENTILES)},
    **{f"betas.{name}": f"beta_{name.upper()}" for name in ("rd", "rc", "ud", "uc")},
}
DEMAND = ("period_s", "a", "b")
KEYS = [f"directions.{d}.{key}" for d in HEADINGS for key in DEMAND] + [
    f"directions.{d}.{state}.{key}"
    for d in HEADINGS
    for state in STATES
    for key in RATES | CAPACITIES
]


def ida_tables(
    summary: dict[str, Any],
    published: dict[str, float],
    records: list[Record],
    traces: list[Trace],
    baseline: dict[str, Any] | None,
) -> dict[str, Rows]:
    """Return table name -> rows."""

    def result(key: str) -> dict[str, Any]:
        return {"value": lookup(summary, key)} | beside_published(summary, published, key)

    def by_state(quantities: dict[str, str]) -> Rows:
        return [
            {"direction": d, "limit_state": state, "quantity": label}
            | result(f"directions.{d}.{state}.{key}")
            for d in HEADINGS
            for state in STATES
            for key, label in quantities.items()
        ]

    curves = {direction: block["fractiles"] for direction, block in summary["directions"].items()}
    tables = {
        "capacities": by_state(CAPACITIES),
        "rates": by_state(RATES),
        "io_rules": [
            {"direction": d, "rule": rule, "decides": rule == block["io"]["rule"]} | own
            for d, block in summary["directions"].items()
            for rule, own in block["io_rules"].items()
        ],
        "demand": [
            {"direction": d, "quantity": q} | result(f"directions.{d}.{q}")
            for d in HEADINGS
            for q in DEMAND
        ],
        "records": [
            {
                "record": r.name,
                "magnitude": r.magnitude,
                "dt_s": r.dt_s,
                "points": len(r.acceleration_g),
                "pga_g": r.pga_g,
            }
            for r in records
        ],
        "limit_states": [
            {
                "direction": t.direction,
                "record": t.record,
                "unscaled_sa_g": t.unscaled_sa_g,
                "limit_state": state,
            }
            | asdict(capacity)
            for t in traces
            for state, capacity in t.capacities.items()
        ],
        "analyses": [
            {"direction": t.direction, "record": t.record, "sa_g": run.sa_g, "scale": run.scale}
            | {
                "outcome": run.outcome,
                "reason": run.reason,
                "drift": run.drift if run.drifts else None,
            }
            | {"storey": run.drifts.index(run.drift) + 1 if run.drifts else None}
            | {"pile_rotation": run.pile_rotation, "tilt": run.tilt, "yield_share": run.yield_share}
            for t in traces
            for run in t.runs
        ],
        "failure_sequence": [row for d in HEADINGS for row in _failure_sequence(traces, d)],
        "fractiles": [
            {"direction": d, "sa_g": sa_g}
            | {f"drift_{p}": x for p, x in zip(PERCENTILES, row, strict=True)}
            for d, curve in curves.items()
            for sa_g, row in zip(curve["sa_g"], curve["drifts"], strict=True)
        ],
    }
    return tables | against_baseline(summary, baseline, KEYS)


def _failure_sequence(traces: list[Trace], direction: str) -> Rows:
    """Order the parts by the weakest shaking that takes them past first yield or buckling."""
    first: dict[str, tuple[float, float]] = {}
    for run in (run for trace in traces if trace.direction == direction for run in trace.runs):
        for part, share in run.utilisation.items() if run.outcome == "stable" else ():
            if share >= 1:
                first[part] = min(first.get(part, (run.sa_g, -share)), (run.sa_g, -share))
    return [
        {"direction": direction, "order": order, "part": part}
        | {"mode": "first yield or buckling", "sa_g": first[part][0]}
        for order, part in enumerate(sorted(first, key=first.__getitem__), start=1)
    ]
