"""What the summaries of all methods share."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from jacketrisk.caution import Caution, coded
from jacketrisk.config.study import Context
from jacketrisk.engine.results import OUTCOMES, Outcome

FORMAT = 1
Rows = list[dict[str, Any]]


def count_outcomes(outcomes: Iterable[Outcome]) -> dict[str, int]:
    """Return a count for each of the four outcomes."""
    found = list(outcomes)
    return {outcome: found.count(outcome) for outcome in OUTCOMES}


def framed(
    context: Context, method: str, body: dict[str, Any], warnings: Sequence[str], seed: int | None
) -> dict[str, Any]:
    """Return a method's results with the keys that every summary has.

    If any caution of the method or of the inputs withholds the verdict, every verdict is null.
    """
    counts = body["analyses"]
    cautions = [*(coded(text, method) for text in warnings), *context.coded_warnings]
    failed, total = counts["unconverged"] + counts["crashed"], sum(counts.values())
    if failed > context.most_failed_share * total:
        text = (
            f"No verdict: {failed} of {total} analyses ({failed / total:.1%}) did not converge or "
            f"crashed, and most_failed_share allows {context.most_failed_share:.1%}."
        )
        cautions.insert(0, Caution("too_many_failed", text, withholds=True))
    if count := len(context.assumptions):
        text = f"{count} inputs are assumed, not given by a source; summary.json lists them."
        cautions.append(Caution("assumed_inputs", text))
    provenance = {"versions": context.versions, "seed": seed, "input_hashes": context.input_hashes}
    summary = {
        "format": FORMAT,
        "method": method,
        "platform": context.platform,
        "site": context.site,
        **body,
        "warnings": [],
        "cautions": [],
        "assumptions": context.assumptions,
        "provenance": provenance,
    }
    return cautioned(summary, cautions)


def cautioned(summary: dict[str, Any], more: Iterable[Caution]) -> dict[str, Any]:
    """Return a summary with further cautions. Those that withhold the verdict come first."""
    cautions = [*(Caution(**each) for each in summary["cautions"]), *more]
    cautions = [
        c.after("No verdict") if c.withholds and "no verdict" not in c.lower() else c
        for c in sorted(cautions, key=lambda caution: not caution.withholds)
    ]
    if any(caution.withholds for caution in cautions):
        summary = _without_verdicts(summary)
    return summary | {
        "warnings": [caution.text for caution in cautions],
        "cautions": [caution.as_dict() for caution in cautions],
    }


def _without_verdicts(value: Any, is_verdict: bool = False) -> Any:
    if isinstance(value, dict):
        return {
            key: _without_verdicts(child, is_verdict or key in ("passes", "verdicts"))
            for key, child in value.items()
        }
    if isinstance(value, list):
        return [_without_verdicts(child) for child in value]
    return None if is_verdict else value


def lookup(value: Any, key: str) -> Any:
    """Return the value at a dotted key, or None where the path meets one."""
    for name in key.split("."):
        value = None if value is None else value[int(name) if name.isdigit() else name]
    return value


def leaves(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Yield each plain value below this one, with its dotted key."""
    if not isinstance(value, dict | list):
        yield key[:-1], value
        return
    for name, child in value.items() if isinstance(value, dict) else enumerate(value):
        yield from leaves(child, f"{key}{name}.")


def beside_published(
    summary: dict[str, Any], published: dict[str, float], key: str
) -> dict[str, Any]:
    """Return the columns that set a simulated result beside the published one, if any are given."""
    if not published:
        return {}
    ours, theirs = lookup(summary, key), published.get(key)
    ratio = ours / theirs if ours is not None and theirs else None
    return {"published": theirs, "simulated_over_published": ratio}


def against_baseline(
    summary: dict[str, Any], baseline: dict[str, Any] | None, keys: list[str]
) -> dict[str, Rows]:
    """Return the table that sets a study beside its baseline, if it has one."""
    if baseline is None:
        return {}
    pairs = ((key, lookup(baseline, key), lookup(summary, key)) for key in keys)
    rows = [
        {
            "result": key,
            "baseline": old,
            "this_study": new,
            "ratio": new / old if old and new else None,
        }
        for key, old, new in pairs
    ]
    return {"comparison": rows}
