"""From risk blocks to a verdict, the same way for every hazard."""

from collections.abc import Iterable, Iterator
from typing import Any

from jacketrisk.caution import Caution

Block = dict[str, Any]

VERDICTS = {True: "PASS", False: "FAIL", None: "NO VERDICT"}
NOTABLE_EXTRAPOLATION = 0.1


def headline(block: Block) -> float:
    """Return the exact lognormal rate, or the empirical one if no lognormal fits."""
    return float(block["rates"]["exact_empirical" if block["no_fit"] else "exact_lognormal"])


def both_ways(low_ends: Block, high_ends: Block) -> dict[str, float]:
    """Return the rate with open brackets read each way."""
    return {"failed_as_collapse": headline(low_ends), "failed_as_standing": headline(high_ends)}


def exact_checks(block: Block, allowable: float) -> dict[str, bool]:
    """Return whether each exact rate is within the allowable one."""
    rates = {name: block["rates"][name] for name in ("exact_empirical", "exact_lognormal")}
    return {name: rate <= allowable for name, rate in rates.items() if rate is not None}


def decide(
    checks: dict[str, bool], upper_checks: dict[str, bool], floor_passes: bool
) -> bool | None:
    """Pass only if every check does. Give no verdict where missing results could turn it.

    upper_checks: the same, with open brackets at their high ends. floor_passes: whether the
    empirical rate of those passes if no censored capacity is ever reached.
    """
    if all(checks.values()):
        return all(upper_checks.values()) or None
    return None if all((upper_checks | {"exact_empirical": floor_passes}).values()) else False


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
        return
    if block["extrapolated_share"] > NOTABLE_EXTRAPOLATION:
        yield Caution(
            "beyond_hazard_table",
            f"{block['extrapolated_share']:.0%} of the rate comes from beyond the hazard table.",
        )
    if len(set(checks.values())) > 1:
        failing = ", ".join(name for name, passed in checks.items() if not passed)
        yield Caution(
            "checks_disagree", f"the checks disagree; failing: {failing}. A pass needs all of them."
        )
    if block["interval_90"][0] <= allowable < block["interval_90"][1]:
        yield Caution(
            "not_firm", "the 90% interval includes the allowable rate, so the verdict is not firm."
        )


def failure_caution(failed: int, open_brackets: int, rates: dict[str, float]) -> Caution:
    """Return the warning about analyses that did not converge or crashed."""
    return Caution(
        "failed_analyses",
        f"{failed} analyses did not converge or crashed, leaving {open_brackets} capacities open. "
        f"The rate is {rates['failed_as_collapse']:.2e} if they are collapses, as reported, and "
        f"{rates['failed_as_standing']:.2e} if they are not.",
    )
