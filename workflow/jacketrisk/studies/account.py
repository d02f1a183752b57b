"""What a method tells the report's reader of a finished study, and the means to say it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from jacketrisk.methods.summary import lookup
from jacketrisk.studies.headline import Headline

Line = tuple[str, str, str]  # a label with its unit, a dotted key, and a style of `shown`
MET = {True: "Met", False: "Not met", None: "No verdict"}
SCALES = {"MN": (1e-6, ".2f"), "mm": (1e3, ".2f")}
NUMBER = re.compile(r"[<>≥≤]? ?[-+]?[\d.,]+(e[-+]?\d+)?%?( to \S+)?")
MOST_BARS = 10
FAILURES = {
    "soil plunging": "a pile plunging into the soil",
    "soil pull-out": "a pile pulling out",
    "soil lateral failure": "the soil giving way beside a pile",
    "none": "not recorded",
}


@dataclass(frozen=True)
class Table:
    """A table whose cells are ready to print."""

    title: str
    columns: list[str]
    rows: list[list[str]]
    note: str = ""

    @property
    def numeric(self) -> list[bool]:
        """For each column, whether it mostly holds numbers."""
        filled = ([cell for cell in column if cell] for column in zip(*self.rows, strict=True))
        return [2 * sum(map(bool, map(NUMBER.fullmatch, cells))) > len(cells) for cells in filled]


@dataclass(frozen=True)
class Bars:
    """A ranking, as (label, size, the size in words)."""

    title: str
    rows: list[tuple[str, float, str]]
    note: str = ""


@dataclass(frozen=True)
class Account:
    """A study in the report.

    answer: two sentences, the result and its verdict. governs: what decides them.
    figures: the first of these that exists shows why.
    levers: what would change the verdict, under the sentence `margin`.
    influential: groups of assumptions (workflow/report/inputs.yaml), the weightiest first.
    """

    answer: str
    governs: str
    figures: Sequence[str] = ()
    tables: Sequence[Table] = ()
    margin: str = ""
    levers: Sequence[Bars | Table] = ()
    influential: Sequence[str] = ()


def plain_account(rows: Sequence[Headline]) -> Account:
    """Return the account of a method that gives only its headlines."""
    results = "; ".join(
        f"{row.event}: {row.text if row.rate is None else rate_words(row)}" for row in rows
    )
    verdict = so(rows[0].passes if len({row.passes for row in rows}) == 1 else None)
    answer = f"{results}. {verdict[0].upper()}{verdict[1:]}." if len(rows) == 1 else f"{results}."
    return Account(answer, " ".join(f"{row.governs}." for row in rows))


def rate(value: float | str) -> str:
    """Return a rate to two digits with an exponent, so that a column compares at a glance."""
    if isinstance(value, str):
        return value
    mantissa, _, exponent = f"{value:.1e}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent and value else f"{value:g}"


def rounded(value: float) -> str:
    """Return a number to two digits, written out."""
    value = float(f"{value:.2g}")
    return f"{value:,.0f}" if value >= 10 else f"{value:g}"


def rate_words(row: Headline) -> str:
    """Return a headline's rate, with its return period where that helps."""
    assert row.rate is not None
    words = f"{'at most ' * row.is_bound}{rate(row.rate)} a year"
    if not 1e-9 < row.rate < 0.5:
        return words
    return f"{words}, or {'at most ' * row.is_bound}once in {rounded(1 / row.rate)} years"


def so(passes: bool | None) -> str:
    """Return a verdict as the end of a sentence."""
    return {
        True: "the platform meets its target",
        False: "the platform does not meet its target",
        None: "the study gives no verdict, for the reasons under “Cautions”",
    }[passes]


def judged(comparison: str, within: bool, passes: bool | None) -> str:
    """Return a comparison with the target and the verdict, which other checks may have turned."""
    if passes is None or passes == within:
        return f"{comparison}, {'but' if passes is None else 'so'} {so(passes)}."
    return f"{comparison}, but on its other checks {so(passes)}."


def margin(row: Headline) -> str:
    """Return how far a headline's rate is from turning its verdict."""
    if not row.rate or isinstance(row.target, str):
        return ""
    ratio = row.rate / row.target
    way = "fall" if ratio > 1 else "rise"
    text = f"The rate would have to {way} by a factor of {rounded(max(ratio, 1 / ratio))}"
    text += " to reach the target."
    if row.interval and row.interval[0] <= row.target <= row.interval[1]:
        text += " That is within its 90% interval, so a larger sample could turn the verdict."
    return text


def failure_words(label: str) -> str:
    """Return a failure's role and mode, such as "brace buckling", in an engineer's words."""
    role, _, mode = label.partition(" ")
    if label in FAILURES or not mode:
        return FAILURES.get(label, label)
    return f"a plastic hinge in a {role}" if mode == "plastic hinge" else f"{mode} of a {role}"


def found(block: Any, key: str) -> Any:
    """Return the value at a dotted key, or None if these results are too old to have it."""
    try:
        return lookup(block, key)
    except LookupError:
        return None


def shown(value: Any, style: str) -> str:
    """Return a cell. style: a format, or one of verdict, rate, interval, MN and mm."""
    if style == "verdict":
        return MET[value]
    if value is None or isinstance(value, str):
        return value or ""
    if style == "interval":
        return " to ".join(map(rate, value))
    if style in SCALES:
        return format(value * SCALES[style][0], SCALES[style][1])
    return rate(value) if style == "rate" else format(value, style)


def down(title: str, blocks: Iterable[Any], lines: Sequence[Line], note: str = "") -> Table:
    """Return a table with a row for each block, and without its empty columns."""
    blocks = list(blocks)
    columns = {label: [shown(found(b, key), style) for b in blocks] for label, key, style in lines}
    columns = {label: cells for label, cells in columns.items() if any(cells)}
    return Table(title, list(columns), [list(r) for r in zip(*columns.values(), strict=True)], note)


def across(title: str, blocks: Mapping[str, Any], lines: Sequence[Line], note: str = "") -> Table:
    """Return a table with a column for each named block, and without its empty rows."""
    turned = down(title, blocks.values(), lines)
    rows = [list(row) for row in zip(turned.columns, *turned.rows, strict=True)]
    return Table(title, ["", *blocks], rows, note)


def failure_shares(title: str, parts: Mapping[str, float], note: str = "") -> Bars:
    """Return the shares of failures that are labelled by role and mode."""
    said = {failure_words(label): size for label, size in parts.items()}
    return shares(title, {name[:1].upper() + name[1:]: size for name, size in said.items()}, note)


def shares(title: str, parts: Mapping[str, float], note: str = "") -> Bars:
    """Return parts of a whole, the largest first."""
    total = sum(parts.values()) or 1.0
    ranked = sorted(((name, size / total) for name, size in parts.items()), key=lambda p: -p[1])
    if len(ranked) > MOST_BARS:
        rest = ranked[MOST_BARS - 1 :]
        ranked[MOST_BARS - 1 :] = [(f"{len(rest)} others", sum(share for _, share in rest))]
    rows = [(name, s, "under 1%" if 0 < s < 0.005 else f"{s:.0%}") for name, s in ranked]
    return Bars(title, rows, note)
