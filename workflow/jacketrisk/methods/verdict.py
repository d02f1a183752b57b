"""From risk blocks to a verdict, the same way for every hazard."""

from collections.abc import Iterable, Iterator
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.probability.fragility import SIGNIFICANCE

Block = dict[str, Any]

VERDICTS = {True: "PASS", False: "FAIL", None: "NO VERDICT"}
NOTABLE_EXTRAPOLATION = 0.1


def best(block: Block) -> dict[str, Any]:
    """Return a risk block's `headline`. Results of version 0.1.0 have none, and get their own."""
    if "headline" in block:
        return dict(block["headline"])
    basis = "empirical" if block["no_fit"] else "lognormal"
    rate = block["rates"][f"exact_{basis}"]
    return {"rate": rate, "interval_90": block["interval_90"], "basis": basis}


def headline(block: Block) -> float:
    """Return the best estimate of the rate [1/year]."""
    return float(best(block)["rate"])


def is_bound(block: Block) -> bool:
    """Say whether the headline counts censored values as collapses, and so is an upper bound."""
    return bool(best(block)["basis"] == "empirical" and block["censored"])


def both_ways(low_ends: Block, high_ends: Block) -> dict[str, float]:
    """Return the rate with open brackets read each way."""
    return {"failed_as_collapse": headline(low_ends), "failed_as_standing": headline(high_ends)}


def exact_checks(block: Block, allowable: float) -> dict[str, bool]:
    """Return whether each exact rate is within the allowable one."""
    rates = {name: block["rates"][name] for name in ("exact_empirical", "exact_lognormal")}
    return {name: rate <= allowable for name, rate in rates.items() if rate is not None}


def judge(low_ends: Block, high_ends: Block, allowable: float) -> bool | None:
    """Return the verdict on the best estimate. Give none where missing results could turn it.

    The two blocks read open brackets at their low and their high ends. A failure must hold even
    if no censored capacity is ever reached.
    """
    if max(headline(low_ends), headline(high_ends)) <= allowable:
        return True
    return False if min(headline(low_ends), high_ends["least_rate"]) > allowable else None


def overall(verdicts: Iterable[bool | None]) -> bool | None:
    """Fail if any part fails, and pass only if all pass."""
    found = set(verdicts)
    return False if False in found else None if None in found else True


def risk_cautions(block: Block, checks: dict[str, bool], allowable: float) -> Iterator[Caution]:
    """Yield the warnings that belong beside a risk block."""
    if block["censored"]:
        yield (
            Caution(
                "censored",
                f"{block['censored']} of {len(block['values'])} still stood at the highest "
                "intensity. They are censored, and the empirical rate is an upper bound.",
            )
        )
    if block["no_fit"]:
        yield Caution("no_fit", f"no lognormal was fitted: {block['no_fit']}.")
    elif block["extrapolated_share"] > NOTABLE_EXTRAPOLATION:
        yield Caution(
            "beyond_hazard_table",
            f"{block['extrapolated_share']:.0%} of the rate comes from beyond the hazard table.",
        )
    yield from basis_cautions(block)
    within = headline(block) <= allowable
    if others := [name for name, passed in checks.items() if passed != within]:
        yield Caution(
            "checks_disagree",
            f"the checks disagree: {', '.join(others)} would {'fail' if within else 'pass'}. The "
            f"verdict rests on the {best(block)['basis']} rate alone.",
        )
    for key, interval in (
        ("", best(block)["interval_90"]),
        (" with the hazard's uncertainty", block.get("interval_90_with_hazard")),
    ):
        if interval and interval[0] <= allowable < interval[1]:
            text = f"the 90% interval{key} includes the allowable rate, so the verdict is not firm."
            yield Caution("not_firm", text)
            break


def basis_cautions(block: Block) -> Iterator[Caution]:
    """Yield what a reader must know of the headline's basis and of its second interval."""
    if best(block)["basis"] == "empirical" and not block["no_fit"]:
        p = block["goodness_of_fit"]["p_value"]
        why = f"p = {p:.2g}" if p is not None and p < SIGNIFICANCE else "too many are weak"
        why = f"the capacities do not look lognormal ({why})"
        if 2 * block["censored"] > len(block["values"]) and (
            block["least_rate"] <= block["interval_90"][1]
        ):
            why = "too few collapsed for the lognormal and its median to be trusted"
        yield Caution(
            "not_lognormal",
            f"{why}, so the rate is that of the sample itself. It leaves out whatever is weaker "
            "than the weakest of them.",
        )
    if wide := block.get("interval_90_with_hazard"):
        yield Caution(
            "hazard_uncertainty",
            f"a second 90% interval takes in the hazard's own uncertainty: {wide[0]:.1e} to "
            f"{wide[1]:.1e} a year.",
        )


def failure_caution(failed: int, open_brackets: int, rates: dict[str, float]) -> Caution:
    """Return the warning about analyses that did not converge or crashed."""
    return Caution(
        "failed_analyses",
        f"{failed} analyses did not converge or crashed, leaving {open_brackets} capacities open. "
        f"The rate is {rates['failed_as_collapse']:.2e} if they are collapses, as reported, and "
        f"{rates['failed_as_standing']:.2e} if they are not.",
    )
