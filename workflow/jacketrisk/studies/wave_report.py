"""What the report says of a wave study."""

from collections.abc import Iterator, Sequence
from typing import Any

from jacketrisk.studies import account as say
from jacketrisk.studies.account import Account, Bars
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, governing, rate_fields
from jacketrisk.studies.pushed import Pushed, stored_pushes

# Each variable in words, and the group of assumptions that sets its best estimate.
VARIABLES = {
    "drag": ("Drag coefficient", "loading"),
    "inertia": ("Inertia coefficient", "loading"),
    "growth": ("Marine growth", "loading"),
    "weight": ("Weight", "weights"),
    "leg_yield": ("Yield stress of legs and piles", "structure"),
    "brace_yield": ("Yield stress of braces", "structure"),
    "joint_strength": ("Strength of joints", "structure"),
    "modulus": ("Elastic modulus", "steel"),
    "shear_strength": ("Shear strength of clay", "soil"),
    "soil_weight": ("Unit weight of soil", "soil"),
    "strain_50": ("Strain of clay at half its strength", "soil"),
}
BASES = {"lognormal": "Lognormal fit", "empirical": "Sample itself", "weighted": "Weighted sample"}
RESULTS = (
    ("Rate of collapse [1/year]", "rate", "rate"),
    ("Its 90% interval [1/year]", "interval", "interval"),
    ("With the hazard's uncertainty [1/year]", "cwh.interval_90_with_hazard", "interval"),
    ("Estimated from", "basis", ""),
    ("By the lognormal fit [1/year]", "cwh.rates.exact_lognormal", "rate"),
    ("By the sample itself [1/year]", "cwh.rates.exact_empirical", "rate"),
    ("Allowable rate [1/year]", "allowable_rate_per_year", "rate"),
    ("Target", "passes", "verdict"),
    ("Median collapse wave height [m]", "cwh.median", ".1f"),
    ("Its dispersion, β", "cwh.beta", ".2f"),
    ("Factored collapse wave height, FCWH [m]", "cwh.factored", ".1f"),
    ("Wave height at the allowable rate [m]", "allowable_height_m", ".1f"),
    ("Median base shear at collapse [MN]", "capacity.median_n", "MN"),
)
HEADINGS = (
    ("Waves towards [°]", "heading_deg", "g"),
    ("Share of the rate", "share", ".0%"),
    ("Rate [1/year]", "rate", "rate"),
    ("Share of the 100-year waves", "hazard_share", ".0%"),
    ("Median collapse height [m]", "median_m", ".1f"),
    ("RSR", "rsr", ".2f"),
    ("Most often fails first", "first_failure", ""),
)


def account(study: Finished, rows: Sequence[Headline]) -> Account:
    """Return the study as the report tells it."""
    summary, row = study.summary, rows[0]
    blocks = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    worst = blocks[governing(blocks)]
    assert row.rate is not None and not isinstance(row.target, str)
    within = row.rate <= row.target
    compared = f"That is {'within' if within else 'above'} the allowable {say.rate(row.target)}"
    compared += " a year"
    if row.interval and row.interval[0] <= row.target <= row.interval[1]:
        compared += " (though part of its 90% interval is not)"
    columns = {
        f"{kind.capitalize()} analysis": block
        | rate_fields(block["cwh"], False)
        | {"basis": BASES.get(say.found(block, "cwh.headline.basis"))}
        for kind, block in blocks.items()
    }
    note = f"From {summary['realizations']} sampled platforms"
    if tail := say.found(worst, "tail.realizations"):
        note += f", and {tail} more that were drawn where the risk lies"
    headings = summary["static"].get("headings") or []
    measured = [each["variable"] for each in worst["ranking"] if each["per_deviation"] is not None]
    groups = [VARIABLES[variable][1] for variable in measured]
    groups = [own for group in groups for own in [group, *["foundation"] * (group == "soil")]]
    return Account(
        answer=f"Waves are estimated to collapse the platform at a rate of {say.rate_words(row)}. "
        + say.judged(compared, within, row.passes),
        governs=_governs(summary, worst),
        figures=("tail", "height_fragility"),
        tables=[
            say.across("Collapse under waves", columns, RESULTS, f"{note}."),
            say.down("By heading, in static analysis", headings, HEADINGS),
        ],
        margin=say.margin(row),
        levers=list(_levers(summary, worst)),
        influential=["hazard", *groups],
    )


def _governs(summary: dict[str, Any], worst: dict[str, Any]) -> str:
    text = f"Waves that travel towards {summary['heading_deg']:g}°"
    if headings := worst.get("headings"):
        share = next(h["share"] for h in headings if h["heading_deg"] == summary["heading_deg"])
        text += f" give {share:.0%} of the rate."
    else:
        text += ", the one heading that was analysed."
    if modes := summary["static"].get("rate_by_first_failure"):
        mode, share = next(iter(modes.items()))
        text += f" {share:.0%} of the risk starts with {say.failure_words(mode)}."
    else:
        mode, count = next(iter(summary["first_failures"].items()))
        total = summary["realizations"]
        text += f" In {count} of {total} sampled platforms, the first failure is "
        text += f"{say.failure_words(mode)}."
    for first in worst["ranking"][:1]:
        if first["per_deviation"] is not None:
            name = VARIABLES[first["variable"]][0].lower()
            text += f" Of the uncertain inputs, the {name} matters most."
    return text


def _levers(summary: dict[str, Any], worst: dict[str, Any]) -> Iterator[Bars]:
    ranking = [(VARIABLES[each["variable"]][0], each) for each in worst["ranking"]]
    if ranking and ranking[0][1]["per_deviation"] is not None:
        yield Bars(
            "Uncertain inputs, by their effect",
            [
                (name, abs(m), f"{m:+.2f} ± {each['standard_error']:.2f} m")
                for name, each in ranking
                for m in [each["per_deviation"]]
            ],
            "The change in collapse wave height when the input rises by one standard deviation, "
            "with its standard error. Better data on the first would help most.",
        )
    elif ranking:
        yield Bars(
            "Uncertain inputs, by their effect",
            [(n, abs(e["rank_correlation"]), f"{e['rank_correlation']:+.2f}") for n, e in ranking],
            "Rank correlation with the collapse wave height. The sample is too small to tell the "
            "inputs apart, so this order is not reliable.",
        )
    if modes := summary["static"].get("rate_by_first_failure"):
        note = "By what fails first in static analysis. Strengthening the first would help most."
        yield say.failure_shares("Failure modes, by their share of the risk", modes, note)
    else:
        note = "These results count what fails first, and do not weigh it by its risk."
        yield say.failure_shares(
            "Failure modes, by share of the sample", summary["first_failures"], note
        )


def pushes(study: Finished) -> list[Pushed]:
    """Return the best-estimate platform's pushovers, the governing heading's first."""
    rows = [study.summary, *(study.summary["static"].get("headings") or [])]
    names = {(r["heading_deg"], r["rsr"]): f"Waves towards {r['heading_deg']:g}°" for r in rows}
    return stored_pushes(study, "reserve*.json", names)
