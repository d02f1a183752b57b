"""Gather an earthquake study's results into its summary."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jacketrisk.caution import Caution
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.config.study import Context
from jacketrisk.methods.ida.rates import direction_block
from jacketrisk.methods.ida.records import STATES, Trace
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.methods.verdict import VERDICTS, failure_caution, headline, overall, risk_cautions
from jacketrisk.physics import HEADINGS

DECISION_SIZE = 10
PERIOD_MISMATCH = 0.15
LARGE_SCALE = 10.0
RULE_WORDS = {"drift": "drift, pile slope and tilt alone", "elastic": "the elastic limit"}


def summarise(context: Context, case: SeismicRiskCase, traces: list[Trace]) -> dict[str, Any]:
    """Return the content of summary.json."""
    by_direction = {d: [trace for trace in traces if trace.direction == d] for d in HEADINGS}
    directions = {
        direction: direction_block(case, own)
        | {"analyses": count_outcomes(run.outcome for trace in own for run in trace.runs)}
        for direction, own in by_direction.items()
    }
    count, warnings = len(by_direction["x"]), []
    if count < DECISION_SIZE:
        warnings.append(
            Caution(
                "small_sample",
                f"{count} records are too small a sample for a decision; use at least "
                f"{DECISION_SIZE}.",
            )
        )
    for direction, block in directions.items():
        warnings += _cautions(direction.upper(), block)
    warnings += _scaling_cautions(traces)
    body = {
        "records": count,
        "passes": overall(
            block[state]["passes"] for block in directions.values() for state in STATES
        ),
        "analyses": count_outcomes(run.outcome for trace in traces for run in trace.runs),
        "directions": directions,
    }
    return framed(context, "ida", body, warnings, case.risk.seed)


def _cautions(label: str, block: dict[str, Any]) -> Iterator[Caution]:
    if abs(block["period_s"] / block["sa_period_s"] - 1) > PERIOD_MISMATCH:
        yield Caution(
            "hazard_period",
            f"the platform sways at {block['period_s']:.2f} s, but the records are scaled at the "
            f"hazard's {block['sa_period_s']:g} s. That widens their scatter; give "
            "seismic_hazard.other_periods, or use more records.",
        ).after(label)
    for rule, other in block["io_rules"].items():
        if other["passes"] != block["io"]["passes"]:
            yield Caution(
                "io_rule",
                f"by {RULE_WORDS[rule]} the rate is {other['rate']:.2e}, which gives "
                f"{VERDICTS[other['passes']].lower()} instead; risk.io_rule picks the rule.",
            ).after(f"{label} IO", scope="io")
    failed = block["analyses"]["unconverged"] + block["analyses"]["crashed"]
    for state in STATES:
        limit = block[state]
        exact = {name: passed for name, passed in limit["checks"].items() if name != "sac_fema"}
        texts = list(risk_cautions(limit, exact, limit["target"]))
        if limit["out_of_range"]:
            texts.append(
                Caution(
                    "soil_failed",
                    f"under {limit['out_of_range']} of {len(limit['values'])} records the soil "
                    "passes shaking.most_soil_strain first. Stronger shaking is out of range, and "
                    "no verdict rests on it; compare with uniform excitation.",
                )
            )
        if {limit["passes"], limit["verdicts"]["paper"]} == {True, False}:
            paper = VERDICTS[limit["verdicts"]["paper"]].lower()
            text = f"the paper's Eq 3.10 gives a {paper}, but the exact rate decides."
            texts.append(Caution("closed_form_disagrees", text))
        if failed:
            texts.append(failure_caution(failed, limit["open_brackets"], limit["rate_both_ways"]))
        if limit["sac_fema"] and not 1 / 3 < limit["sac_fema"] / headline(limit) < 3:
            texts.append(
                Caution(
                    "closed_form_far",
                    "SAC/FEMA is more than a factor of 3 from the exact rate; trust the exact one.",
                )
            )
        yield from (text.after(f"{label} {state.upper()}", scope=state) for text in texts)


def _scaling_cautions(traces: list[Trace]) -> Iterator[Caution]:
    scales = [
        np.interp(
            t.capacities["cp"].sa_g, *np.array([(0, 0), *((r.sa_g, r.scale) for r in t.runs)]).T
        )
        for t in traces
    ]
    if max(scales) > LARGE_SCALE:
        yield (
            Caution(
                "large_scale",
                f"Records are scaled by up to {max(scales):.0f} on the way to CP, and may not "
                "resemble real shaking that strong.",
                scope="cp",
            )
        )
