"""What the report says of a life-extension study."""

from collections.abc import Sequence

from jacketrisk.studies import account as say
from jacketrisk.studies.account import Account, Bars
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline

LISTED_YEARS = 15
LIMITS = {"fatigue": "Crack growth", "fracture": "Fracture", "risk": "The risk under extreme waves"}
YEARS = (
    ("Year", "year", "d"),
    ("Mean crack depth [mm]", "crack_mean_m", "mm"),
    ("Its upper bound [mm]", "crack_bound_m", "mm"),
    ("Chance that the wall holds", "holds", ".4f"),
    ("Median limiting wave [m]", "median_limit_m", ".1f"),
    ("Risk [1/year]", "annual_risk", "rate"),
    ("Crack", "state", ""),
)


def account(study: Finished, _: Sequence[Headline]) -> Account:
    """Return the study as the report tells it."""
    summary, crack = study.summary, study.summary["crack"]
    last, required = summary["extension_years"], summary["required_years"]
    life, years = summary["fatigue_life_years"], summary["years"]
    stay = (
        f"can stay in service for {'at least ' * (summary['governs'] == 'horizon')}{_years(last)}"
    )
    step = -(-len(years) // LISTED_YEARS)
    listed = [
        year
        | {"holds": min(year["survival"], year["direct_survival"])}
        | {"state": "through the wall" * year["through_wall"]}
        for year in years
        if year["year"] % step == 0 or year["year"] in (1, last, last + 1, len(years))
    ]
    note = (
        f"A year is allowed while the chance that the wall holds is at least "
        f"{summary['allowable_survival']:g}, and the risk is at most "
        f"{say.rate(summary['allowable_risk_per_year'])} a year."
    )
    allowed = [(words, summary.get(f"{limit}_years")) for limit, words in LIMITS.items()]
    ending = " and by ".join(words.lower() for words, count in allowed if count == last)
    governs = f"The limit is set by {ending}."
    if summary["governs"] == "horizon":
        governs = "No limit is reached within the years that were computed."
    return Account(
        answer=f"With a crack {1e3 * crack['depth_m']:g} mm deep at joint {crack['joint']}, the "
        f"platform {stay if last else 'cannot be shown safe for one more year'}. "
        + say.judged(f"It must last {_years(required)}", last >= required, summary["passes"]),
        governs=f"{governs} The crack is at the {crack['place']} of "
        f"brace {crack['brace']}, in the wall of {crack['member']}, where the fatigue life is "
        f"{'unlimited' if life is None else f'{say.rounded(life)} years'}.",
        figures=("risk_by_depth" if summary["governs"] == "risk" else "crack",),
        tables=[say.down("The crack and the risk, year by year", listed, YEARS, note)],
        levers=[
            Bars(
                "The years that each limit allows",
                [(words, count, _years(count)) for words, count in allowed if count is not None],
                f"The least of them counts. Crack growth was computed for {_years(len(years))}.",
            ),
            say.shares(
                "What reaches its limit first under extreme waves",
                summary["strength"]["first_limits"],
                "By share of the analyses.",
            ),
        ],
        influential=["fatigue", "structure", "hazard", "loading", "soil"],
    )


def _years(count: int) -> str:
    return f"{count} year{'s' * (count != 1)}"
