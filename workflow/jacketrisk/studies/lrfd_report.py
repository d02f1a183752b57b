"""What the report says of a design-factor study."""

from collections.abc import Sequence

from jacketrisk.physics import HEADINGS
from jacketrisk.studies import account as say
from jacketrisk.studies.account import Account, Bars
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline
from jacketrisk.studies.pushed import Pushed, stored_analyses

CHECKS = {
    "ductility": "ductility",
    "residual_ratio": "residual strength",
    "provided_rsr": "reserve strength",
}
RESULTS = (
    ("Natural period [s]", "period_s", ".2f"),
    ("Ductility", "least", ""),
    ("Target for ductility", "verdicts.ductility", "verdict"),
    ("Ductility ends at", "ended_by", ""),
    ("Residual strength ratio", "residual_ratio", ".2f"),
    ("Target for residual strength", "verdicts.residual_ratio", "verdict"),
    ("Force reduction, Fe50", "fe50", ".3f"),
    ("Earthquake load factor", "load_factor", ".2f"),
    ("Reserve strength ratio needed", "rsr", ".2f"),
    ("Reserve strength ratio provided", "provided_rsr", ".2f"),
)
DEFINITIONS = (
    ("Definition", "definition", ""),
    ("Ductility along x", "x.ductility", ".2f"),
    ("Ductility along y", "y.ductility", ".2f"),
    ("Residual ratio along x", "x.residual_ratio", ".2f"),
    ("Residual ratio along y", "y.residual_ratio", ".2f"),
    ("All targets", "passes", "verdict"),
)


def account(study: Finished, _: Sequence[Headline]) -> Account:
    """Return the study as the report tells it."""
    summary = study.summary
    directions, checks = summary["directions"], summary["utilisations"]
    worst = min(directions, key=lambda direction: directions[direction]["ductility"])
    block, least = directions[worst], study.settings["reliability"]["least_ductility"]
    factor = max(own["load_factor"] for own in directions.values())
    failing = [
        f"{CHECKS[name]} along {direction}"
        for direction, own in directions.items()
        for name, verdict in own["verdicts"].items()
        if verdict is False and name in CHECKS
    ]
    governs = f"It falls short in {', '.join(failing)}." if failing else ""
    governs += f" Sway along {worst} has the least ductility"
    governs += f", which ends at {block['ended_by']}." if block.get("ended_by") else "."
    for check in checks[:1]:
        governs += (
            f" Under the factored design earthquake, {check['part']} is the most heavily loaded "
            f"part, at {check['utilisation']:.0%} of its factored resistance."
        )
    columns = {
        f"Along {direction}": own | {"least": f"{'≥ ' * own['bound']}{own['ductility']:.2f}"}
        for direction, own in directions.items()
    }
    definitions = [
        each
        | {
            direction: row
            for direction, own in directions.items()
            for row in own["definitions"]
            if row["definition"] == each["definition"]
        }
        for each in summary.get("definitions", [])
    ]
    note = (
        f"At safety level {summary['safety_level']}, whose reliability index is "
        f"{summary['beta']:g}. ≥ marks a push that was stopped before any physical limit."
    )
    required = f"A ductility of {least:g} is required"
    requirement = say.judged(required, block["ductility"] >= least, summary["passes"])
    if summary["passes"] is False and not failing and "definitions" in summary:
        requirement = f"Whichever way ductility is defined, some check fails, so {say.so(False)}."
    if definitions and summary["passes"] is not None:
        note += (
            " A single target has no verdict where another definition of ductility would turn "
            "it. The study's verdict is the same under all of them."
        )
    return Account(
        answer=f"The platform has a ductility of {'at least ' * block['bound']}"
        f"{block['ductility']:.2f} in its weaker direction, and needs an earthquake load factor "
        f"of {factor:.2f}. " + requirement,
        governs=governs.strip(),
        figures=(f"pushover_{worst}", "resistance_factors"),
        tables=[say.across("Earthquake design factors", columns, RESULTS, note)],
        levers=[
            say.down("Other definitions of ductility", definitions, DEFINITIONS),
            Bars(
                "The most heavily loaded parts",
                [
                    (f"{c['part']}: {c['check']}", c["utilisation"], f"{c['utilisation']:.2f}")
                    for c in checks[: say.MOST_BARS]
                ],
                "Factored load over factored resistance. Above 1 fails.",
            ),
        ],
        influential=["structure", "soil", "foundation", "hazard", "weights"],
    )


def pushes(study: Finished) -> list[Pushed]:
    """Return the modal pushovers, the least ductile first."""
    blocks = {d: own for d, own in study.summary["directions"].items() if not own["given"]}
    stored = [push for push in stored_analyses(study, "push_*.json") if push["direction"] in blocks]
    stored.sort(key=lambda push: blocks[push["direction"]]["ductility"])
    return [
        Pushed(f"Along {push['direction']}", push | {"heading_deg": HEADINGS[push["direction"]]})
        for push in stored
    ]
