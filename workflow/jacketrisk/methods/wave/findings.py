"""The conclusions of Ebrahimian et al. (2014a, b), each judged on our results.

The papers say "close" and "acceptable" without a limit. Ours are stated in each claim.
"""

from collections.abc import Callable, Iterator
from math import expm1, log, sqrt
from typing import Any

from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import lookup
from jacketrisk.methods.wave.records import Incremental
from jacketrisk.probability.fragility import SIGNIFICANCE

CLOSE = 1.5
EXACT = "static.cwh.rates.exact_lognormal"


def _close(ratio: float) -> bool:
    return 1 / CLOSE <= ratio <= CLOSE


def _judged(
    claim: str, published: float | str, ours: float | None, holds: Callable[[float], bool]
) -> Finding:
    return Finding(claim, published, ours, None if ours is None else bool(holds(ours)))


def _over(top: float | None, bottom: float | None) -> float | None:
    return top / bottom if top is not None and bottom else None


def findings(summary: dict[str, Any], static: list[Incremental]) -> Iterator[Finding]:
    """Yield the claims. Those on rates are judged on the static analysis."""

    def ratio(top: str, bottom: str) -> float | None:
        return _over(lookup(summary, top), lookup(summary, bottom))

    def change(key: str) -> float | None:
        found = ratio(f"dynamic.{key}", f"static.{key}")
        return found and abs(log(found))

    kinds = [kind for kind in ("static", "dynamic") if summary[kind]]
    tests = [lookup(summary, f"{kind}.cwh.goodness_of_fit.p_value") for kind in kinds]
    yield _judged(
        "The collapse wave height is lognormal (least Shapiro-Wilk p, at least 0.05)",
        "yes",
        None if None in tests else min(tests),
        lambda p: p >= SIGNIFICANCE,
    )
    roles = sorted({failure.role.split()[0] for run in static for failure in run.failures})
    yield Finding(
        "Braces, and piles or soil, are among the parts that fail",
        "brace, pile, soil",
        ", ".join(roles) or None,
        ("brace" in roles and bool({"pile", "soil"} & set(roles))) if roles else None,
    )
    beta = summary["static"]["capacity"]["beta"]
    yield _judged(
        "The COV of the base shear capacity is near the low end of 0.05 to 0.10 (under 0.075)",
        0.05,
        beta and sqrt(expm1(beta**2)),
        lambda cov: cov < 0.075,
    )
    yield _judged(
        "Static and dynamic analysis give close rates (dynamic over static, within 1.5 times)",
        1.078,
        ratio("dynamic.cwh.rates.exact_lognormal", EXACT),
        _close,
    )
    yield _judged(
        "Dynamics hardly move the fragility (dynamic FCWH over static, within 2%)",
        0.997,
        ratio("dynamic.cwh.factored", "static.cwh.factored"),
        lambda found: abs(found - 1) <= 0.02,
    )
    yield _judged(
        "Dynamics move the median height less than the median capacity (ratio of the changes)",
        "under 1",
        _over(change("cwh.median"), change("capacity.median_n")),
        lambda found: found < 1,
    )
    by_height = ratio("static.cwh.rates.closed_form", EXACT)
    by_capacity = ratio("static.capacity.rates.closed_form", EXACT)
    yield _judged(
        "The closed form by wave height is acceptable (over the exact rate, within 1.5 times)",
        1.135,
        by_height,
        _close,
    )
    yield _judged(
        "The closed form by capacity is an upper bound (over the exact rate)",
        1.77,
        by_capacity,
        lambda found: found >= 1,
    )
    yield _judged(
        "The closed form by wave height is the more accurate (its log error over the other's)",
        0.221,
        _over(by_height and abs(log(by_height)), by_capacity and abs(log(by_capacity))),
        lambda found: found < 1,
    )
    yield _judged(
        "The hazard at the FCWH is a close upper bound (over the exact rate, 1 to 1.5)",
        1.086,
        ratio("static.cwh.rates.at_factored", EXACT),
        lambda found: 1 <= found <= CLOSE,
    )
    rows = summary["static"]["cov_sensitivity"]
    yield _judged(
        "The FCWH is not very sensitive to the COV (at 0.10 over that at 0.05, above 0.9)",
        "yes",
        rows[-1]["factored_m"] / rows[0]["factored_m"] if rows else None,
        lambda found: found > 0.9,
    )
    yield _judged(
        "The hypercube is large enough (its lognormal rate over the weighted, within 1.5 times)",
        "yes, with 30",
        _over(lookup(summary, EXACT), summary["static"]["cwh"]["rates"].get("weighted")),
        _close,
    )
