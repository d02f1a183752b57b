"""A study's assumptions in words, by group."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from jacketrisk.report.words import capital, named, number, words
from jacketrisk.studies.account import found
from jacketrisk.studies.finished import Finished

LEAST_SHOWN, MOST_SHOWN = 5, 9
LINE = re.compile(r"(platform|site) (.+?): (.*)", re.DOTALL)
DEFAULT = re.compile(r"not given, so the default of (.*)")


@dataclass(frozen=True)
class Assumed:
    """One input that no source gave. `value` is empty unless it is a single number or word."""

    group: str
    what: str
    value: str
    why: str
    is_default: bool = False


def assumed(study: Finished, influential: Sequence[str]) -> tuple[list[Assumed], list[Assumed]]:
    """Return the assumptions of the most influential groups, and then the rest."""
    groups = words("inputs")["groups"]
    order = [groups[name]["title"] for name in dict.fromkeys([*influential, *groups])]
    items = [_in_words(line, study.model or {}) for line in study.summary["assumptions"]]
    items.sort(key=lambda item: (order.index(item.group), item.is_default))
    first: list[Assumed] = []
    for group in order:
        if len(first) < LEAST_SHOWN:
            first += [item for item in items if item.group == group and not item.is_default]
    first = first[:MOST_SHOWN] or items[:LEAST_SHOWN]
    return first, [item for item in items if not any(item is each for each in first)]


def _in_words(line: str, model: dict[str, Any]) -> Assumed:
    own = words("inputs")
    if not (match := LINE.fullmatch(line)):
        return Assumed(own["groups"]["other"]["title"], "", "", line)
    file, key, why = match.groups()
    group = next(each["title"] for each in own["groups"].values() if re.match(each["keys"], key))
    value = _given(model.get("platform" if file == "platform" else "environment"), key)
    if default := DEFAULT.fullmatch(why):
        value, why = default[1], "Not given, so the default is used"
        value = float(value) if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", value) else value
    _, unit, scale = named(key.rpartition(".")[2])
    shown = f"{number(value * scale)} {unit}".strip() if isinstance(value, float) else value
    return Assumed(group, _name(key), shown or "", capital(why), bool(default))


def _given(part: Any, key: str) -> float | str | None:
    try:
        value = found(part, key)
    except TypeError:  # a user's own mark may name what is not there
        return None
    return value if isinstance(value, float | str) else None


def _name(key: str) -> str:
    for pattern, name in words("inputs")["names"].items():
        if match := re.fullmatch(pattern, key):
            places = (
                int(part) + 1 if part.isdigit() and "\\d" in pattern else part
                for part in match.groups()
            )
            return str(name.format(*places))
    parts = key.removeprefix("sea.").removeprefix("jacket.").split(".")
    text = "".join(f" {int(p) + 1}" if p.isdecimal() else f", {named(p)[0]}" for p in parts)
    return capital(text.lstrip(", "))
