"""Every published result beside ours."""

import re

from jacketrisk.methods.published import Compared
from jacketrisk.methods.summary import lookup
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.registry import methods

LARGE_RATIO = 1.25


def comparison(
    study: Finished, labels: dict[str, str], causes: dict[str, dict[str, str]]
) -> list[Compared]:
    """Return a study's rows. `causes`: paper -> pattern of a key -> why ours differs."""
    if "published" in study.tables:
        return [
            Compared(
                row["result"],
                _number(row["published"]),
                _number(row["ours"]),
                row["note"],
                "simulated" if row["kind"] == "simulated" else "recomputed",
            )
            for row in study.tables["published"]
        ]
    published, own = study.context.published, causes.get(study.paper or "", {})
    method = methods()[study.method]
    rows = list(method.recomputed(study))
    values = {key: (value, _ours(study, key)) for key, value in published.items()}
    for name, top, bottom in method.ratios:
        if top in values and bottom in values:
            (a, b), (c, d) = values[top], values[bottom]
            values[name] = a / c, b / d if b and d else None
    for key, (theirs, ours) in values.items():
        large = ours is None or not 1 / LARGE_RATIO < ours / theirs < LARGE_RATIO
        cause = next((text for pattern, text in own.items() if re.search(pattern, key)), "")
        rows.append(Compared(_label(key, labels), theirs, ours, cause * large, "simulated"))
    return rows


def _ours(study: Finished, key: str) -> float | None:
    """Return the summary's number at a key. A user's table may name one that is not there."""
    try:
        value = lookup(study.summary, key)
    except (LookupError, TypeError):
        return None
    return value if isinstance(value, int | float) else None


def _label(key: str, labels: dict[str, str]) -> str:
    for words, label in labels.items():
        key = key.replace(words, label)
    return key


def _number(text: str) -> float | None:
    return float(text) if text else None
