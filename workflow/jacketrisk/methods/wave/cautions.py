"""The warnings that a reader must see beside a wave study's numbers."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.methods.verdict import failure_caution, risk_cautions

DECISION_SIZE = 30
SIGNIFICANCE = 0.05


def cautions(summary: dict[str, Any]) -> list[Caution]:
    """Return the warnings, from the rest of the summary."""
    found = []
    if (count := summary["realizations"]) < DECISION_SIZE:
        found.append(
            Caution(
                "small_sample",
                f"{count} realizations are too small a sample for a decision; use at least "
                f"{DECISION_SIZE}. The largest spurious correlation between two variables is "
                f"{summary['largest_correlation']:.2f}.",
            )
        )
    if (reserve := summary["reserve"])["outcome"] != "collapsed":
        found.append(
            Caution(
                "lower_bound",
                f"The pushover ended {reserve['outcome']} ({reserve['reason']}), so the reserve "
                "strength ratio is not established; any value given is a lower bound.",
            )
        )
    for kind in ("static", "dynamic"):
        if summary[kind]:
            found += [each.after(kind.capitalize()) for each in _of_kind(summary[kind])]
    return found


def _of_kind(block: dict[str, Any]) -> Iterator[Caution]:
    cwh, allowable = block["cwh"], block["allowable_rate_per_year"]
    if failed := block["analyses"]["unconverged"] + block["analyses"]["crashed"]:
        yield failure_caution(failed, block["open_brackets"], block["rate_both_ways"])
    if block["never_stood"]:
        yield (
            Caution(
                "never_stood",
                f"realizations {block['never_stood']} were not shown to stand under any wave. The "
                "rates leave them out, so the true rate may be far higher.",
            )
        )
    yield from risk_cautions(cwh, block["checks"], allowable)
    if cwh["no_fit"]:
        return
    if (p := cwh["goodness_of_fit"]["p_value"]) is not None and p < SIGNIFICANCE:
        yield Caution(
            "not_lognormal",
            f"the collapse heights do not look lognormal (p = {p:.2g}); weigh the empirical rate.",
        )
    if not 0.5 < cwh["rates"]["closed_form"] / max(cwh["rates"]["exact_lognormal"], 1e-300) < 2:
        yield Caution(
            "closed_form_far",
            "the closed form is more than a factor of 2 from the exact rate; trust the exact one.",
        )
