"""Gather an earthquake study's results into its summary."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.config.study import Context
from jacketrisk.methods.ida.rates import direction_block
from jacketrisk.methods.ida.records import STATES, Trace
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.methods.verdict import failure_caution, headline, overall, risk_cautions
from jacketrisk.physics import HEADINGS

DECISION_SIZE = 10
PERIOD_MISMATCH = 0.15
LARGE_SCALE = 10.0
LARGE_SOIL_STRAIN = 0.1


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
        warnings += _cautions(case, direction.upper(), block)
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


def _cautions(case: SeismicRiskCase, label: str, block: dict[str, Any]) -> Iterator[Caution]:
    if abs(block["period_s"] / case.hazard.period_s - 1) > PERIOD_MISMATCH:
        yield (
            Caution(
                "hazard_period",
                f"the platform sways at {block['period_s']:.2f} s, but the hazard curve is for "
                f"{case.hazard.period_s:g} s, so the rates use the wrong intensity measure.",
            ).after(label)
        )
    failed = block["analyses"]["unconverged"] + block["analyses"]["crashed"]
    for state in STATES:
        limit = block[state]
        texts = list(risk_cautions(limit, limit["checks"], limit["target"]))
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
    scales = [trace.capacities["cp"].sa_g / trace.unscaled_sa_g for trace in traces]
    if max(scales) > LARGE_SCALE:
        yield (
            Caution(
                "large_scale",
                f"Records are scaled by up to {max(scales):.0f} on the way to CP, and may not "
                "resemble real shaking that strong.",
                scope="cp",
            )
        )
    runs = (
        run for trace in traces for run in trace.runs if run.sa_g <= trace.capacities["cp"].sa_g
    )
    strain = max((peak for run in runs for _, peak in run.soil_strain), default=0.0)
    if strain > LARGE_SOIL_STRAIN:
        yield (
            Caution(
                "soil_failed",
                f"The soil shears by up to {strain:.0%} before CP. Soil that has failed shields "
                "the platform, so CP rests on the assumed strength; compare with uniform "
                "excitation.",
                scope="cp",
            )
        )
