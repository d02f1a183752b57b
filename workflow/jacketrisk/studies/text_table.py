"""Lay results out for the terminal."""

from collections.abc import Sequence
from typing import Any

from jacketrisk.methods.summary import lookup
from jacketrisk.methods.verdict import VERDICTS


def text_table(columns: dict[str, Any], lines: Sequence[tuple[str, str, str]]) -> list[str]:
    """Return lines for the terminal: (label, dotted key, format) down, and named blocks across."""
    text = [" " * 38 + "".join(f"{name:>12}" for name in columns)]
    for label, key, style in lines:
        values = [lookup(block, key) for block in columns.values()]
        if style == "verdict":
            cells = [VERDICTS[value] for value in values]
        else:
            cells = ["-" if value is None else format(value, style) for value in values]
        text.append(f"  {label:<36}" + "".join(f"{cell:>12}" for cell in cells))
    return text


def counted(counts: dict[str, int]) -> str:
    """Return counts as "3 stable, 1 collapsed"."""
    return ", ".join(f"{count} {name}" for name, count in counts.items())
