"""What the report says of an earthquake study."""

from collections.abc import Sequence

from jacketrisk.methods.verdict import headline
from jacketrisk.studies import account as say
from jacketrisk.studies.account import Account, Bars
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, governing, rate_fields

STATES = {"cp": "Collapse", "io": "Damage"}
RULES = {"drift": "Drift, pile slope and tilt", "elastic": "Elastic limit"}
RESULTS = (
    ("Rate [1/year]", "words", ""),
    ("Its 90% interval [1/year]", "interval", "interval"),
    ("Allowable rate [1/year]", "target", "rate"),
    ("Target", "passes", "verdict"),
    ("Median capacity, Sa [g]", "median", ".2f"),
    ("Its dispersion, β", "beta", ".2f"),
    ("Records that never reach the limit", "censored", "d"),
    ("Records that take the soil out of range first", "out_of_range", "d"),
    ("Closed form of SAC/FEMA [1/year]", "sac_fema", "rate"),
    ("Natural period [s]", "period_s", ".2f"),
)
BY_RULE = (
    ("Along", "direction", ""),
    ("Damage is judged by", "rule", ""),
    ("Rate [1/year]", "rate", "rate"),
    ("Target", "passes", "verdict"),
)


def account(study: Finished, rows: Sequence[Headline]) -> Account:
    """Return the study as the report tells it."""
    summary, (collapse, damage) = study.summary, rows
    directions = summary["directions"]
    columns, over = {}, {}
    for state, word in STATES.items():
        for direction, own in directions.items():
            name, fields = f"{word} along {direction}", rate_fields(own[state], False)
            words = "≤ " * fields["is_bound"] + say.rate(fields["rate"])
            columns[name] = own[state] | fields | {"words": words, "period_s": own["period_s"]}
            over[name] = headline(own[state]) / own[state]["target"]
    worst = governing(columns)
    missed = [what for what, r in (("collapse", collapse), ("damage", damage)) if r.passes is False]
    targets = f"The allowable rates are {say.rate(collapse.target)} and {say.rate(damage.target)}"
    verdict = say.so(summary["passes"])
    if summary["passes"] is not None:
        verdict = (
            f"the platform does not meet the target for {' or for '.join(missed)}"
            if missed
            else "the platform meets both"
        )
    governs = f"{worst} governs, at {say.rounded(over[worst])} times its allowable rate."
    for reason, count in list(columns[worst].get("reasons", {}).items())[:1]:
        governs += f" The commonest outcome, with {count} of the records, is “{reason}”."
    for first in study.tables.get("failure_sequence", []):
        if first.get("direction") == worst[-1]:
            part, sa = first["part"].removeprefix("'"), float(first["sa_g"])
            governs += f" The first part to yield or buckle is {part}, at an Sa of {sa:.2g} g."
            break
    by_rule = [
        own | {"direction": direction, "rule": RULES.get(rule, rule)}
        for direction, block in directions.items()
        for rule, own in block.get("io_rules", {}).items()
    ]
    note = (
        f"From {summary['records']} records. Collapse is the limit state of collapse prevention "
        "(CP), and damage that of immediate occupancy (IO)."
    )
    ranked = sorted(over.items(), key=lambda pair: -pair[1])
    return Account(
        answer=f"Earthquakes are estimated to collapse the platform at a rate of "
        f"{say.rate_words(collapse)}, and to damage it at {say.rate_words(damage)}. "
        f"{targets} a year, {'but' if summary['passes'] is None else 'and'} {verdict}.",
        governs=governs,
        figures=("fragility",),
        tables=[say.across("Collapse and damage in earthquakes", columns, RESULTS, note)],
        margin=say.margin(collapse if worst.startswith(STATES["cp"]) else damage),
        levers=[
            Bars(
                "Each rate over its allowable rate",
                [(name, ratio, say.rounded(ratio)) for name, ratio in ranked],
                "Above 1 misses the target.",
            ),
            say.down("Other definitions of damage", by_rule, BY_RULE),
        ],
        influential=["hazard", "soil", "structure", "weights", "foundation"],
    )
