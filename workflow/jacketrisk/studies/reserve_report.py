"""What the report says of a reserve study."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from jacketrisk.engine.results import Failure
from jacketrisk.studies import account as say
from jacketrisk.studies.account import Account, Bars
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline
from jacketrisk.studies.pushed import Pushed, stored_pushes

HEADINGS = (
    ("Towards [°]", "heading_deg", "g"),
    ("Load case", "load_case", ""),
    ("Design shear [MN]", "design_shear_n", "MN"),
    ("Capacity [MN]", "capacity", ""),
    ("RSR", "ratio", ""),
    ("First joint at", "joint_rsr", ".2f"),
    ("First to fail", "first", ""),
    ("Target", "passes", "verdict"),
)


def account(study: Finished, _: Sequence[Headline]) -> Account:
    """Return the study as the report tells it."""
    summary, rows = study.summary, _weakest_first(study)
    required, lowest = summary["required_rsr"], rows[0]
    strength = "mean strength" if summary["joints"].get("modelled") else "API strength"
    if lowest["rsr"] is None:
        answer = f"The push of {_name(lowest)} crashed, so the lowest strength is not known. "
        answer += say.judged(f"An RSR of {required:g} is required", False, summary["passes"])
        governs, margin = "The weakest heading is not known.", ""
    else:
        rsr, bound = lowest["rsr"], "at least " * lowest["rsr_is_lower_bound"]
        scope = f"In the weakest of {len(rows)} pushes" if rows[1:] else "In its one push"
        answer = (
            f"{scope}, the platform carries {bound}{rsr:.2f} times its design load before it "
            "collapses, which is its reserve strength ratio (RSR). "
        )
        compared = f"That is {'above' if rsr >= required else 'below'} the required {required:g}"
        answer += say.judged(compared, rsr >= required, summary["passes"])
        governs = f"The push with {_name(lowest)}."
        for first in lowest["failure_sequence"][:1]:
            governs += f" The first part to fail is {Failure(**first).place} ({first['mode']})."
        margin = _margin(summary, lowest)
    if any(row["joint_fails_first"] for row in rows):
        governs += (
            f" In some pushes a joint reaches its {strength} before any member; the weakest "
            f"does so at {summary['joint_rsr']:.2f} times the design load."
        )
    note = (
        "“First joint at” is the multiple of the design load at which a joint reaches its "
        f"{strength}. ≥ marks a push that ended before collapse."
    )
    table = say.down("Reserve strength", map(_cells, summary["headings"]), HEADINGS, note)
    firsts = Counter(Failure(**f).kind for r in rows for f in r["failure_sequence"][:1])
    in_soil = any(f["role"] in ("soil", "pile") for f in lowest["failure_sequence"][:1])
    by_part = ["soil", "foundation", "structure"] if in_soil else ["structure", "steel"]
    return Account(
        answer,
        governs,
        ("rsr",) if len(rows) > 2 else ("collapse",),
        [table],
        margin,
        [say.failure_shares("First failures, by share of the pushes", firsts), _joints(rows)],
        [*by_part, "loading", "soil", "foundation", "weights", "steel"],
    )


def _margin(summary: dict[str, Any], lowest: dict[str, Any]) -> str:
    required, joint = summary["required_rsr"], summary["joint_rsr"]
    if lowest["rsr_is_lower_bound"] or not lowest["rsr"]:
        return ""
    if not summary["joints"].get("modelled") and joint and joint < required <= lowest["rsr"]:
        return f"For a pass, every joint must also hold {required:g} times the design load."
    change = required / lowest["rsr"] - 1
    way = "rise" if change > 0 else "fall"
    return f"The weakest capacity would have to {way} by {abs(change):.0%} to reach the target."


def _weakest_first(study: Finished) -> list[dict[str, Any]]:
    rows = study.summary["headings"]
    return sorted(rows, key=lambda row: (row["rsr"] or 0.0, row["rsr_is_lower_bound"]))


def _name(row: dict[str, Any]) -> str:
    what = f"load case {row['load_case']}" if row.get("load_case") else "waves"
    return f"{what} towards {row['heading_deg']:g}°"


def _cells(row: dict[str, Any]) -> dict[str, Any]:
    bound = "≥ " * row["rsr_is_lower_bound"]
    first = [f"{Failure(**each).place}: {each['mode']}" for each in row["failure_sequence"][:1]]
    if row["rsr"] is None:
        return row | {"ratio": "crashed"}
    return row | {
        "capacity": bound + say.shown(row["capacity_n"], "MN"),
        "ratio": f"{bound}{row['rsr']:.2f}",
        "first": "".join(first),
    }


def _joints(rows: list[dict[str, Any]]) -> Bars:
    lowest: dict[str, float] = {}
    for joint in sorted((j for r in rows for j in r["joint_failures"]), key=lambda j: j["rsr"]):
        lowest.setdefault(joint["joint"], joint["rsr"])
    return Bars(
        "The joints to strengthen first",
        [(name, rsr, f"{rsr:.2f}") for name, rsr in list(lowest.items())[: say.MOST_BARS]],
        "The multiple of the design load at which each reaches its strength.",
    )


def pushes(study: Finished) -> list[Pushed]:
    """Return the pushovers, the weakest first."""
    rows = [row for row in _weakest_first(study) if row["rsr"] is not None]
    names = {
        (row["heading_deg"], row["rsr"]): f"{name[0].upper()}{name[1:]}"
        for row in rows
        for name in [f"{_name(row)}, RSR {_cells(row)['ratio']}"]
    }
    return stored_pushes(study, "*.json", names)
