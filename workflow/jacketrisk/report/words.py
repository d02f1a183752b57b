"""The report's standing text, and numbers and keys as its reader sees them."""

from functools import cache
from typing import Any

import yaml

from jacketrisk.home import ROOT

TEMPLATES = ROOT / "workflow" / "report"


@cache
def words(name: str = "words") -> Any:
    """Return the content of one of the report's YAML files."""
    return yaml.safe_load((TEMPLATES / f"{name}.yaml").read_text(encoding="utf-8"))


def number(value: Any, digits: int = 4) -> str:
    """Return a number, or a cell that holds one with a decimal point, to so many digits."""
    if value is None:
        return ""
    try:
        if isinstance(value, str) and not {".", "e"} & set(value):
            return value
        value = float(value)
    except (TypeError, ValueError):
        return str(value)
    if value and not 1e-3 <= abs(value) < 1e5:
        mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
        return f"{mantissa}e{int(exponent)}" if exponent else mantissa
    return f"{float(f'{value:.{digits}g}'):g}"


def capital(text: str) -> str:
    """Return a text with its first letter in upper case, and the rest as it is."""
    return text[:1].upper() + text[1:]


def named(key: str) -> tuple[str, str, float]:
    """Return a key in words, the unit that it is shown in, and the factor to that unit."""
    own = words()
    stem, unit, scale = key, "", 1.0
    for ending, (name, factor) in own["units"].items():
        if f"_{key}".endswith(ending):
            stem, unit, scale = key[: -len(ending)] if ending[0] == "_" else key, name, factor
            break
    unit, scale = own["own_units"].get(key, (unit, scale))
    spelt = " ".join(own["spelling"].get(word, word) for word in (stem or key).split("_"))
    return own["keys"].get(key, spelt), unit, float(scale)


def heading(key: str) -> str:
    """Return a key as a column's heading, with its unit."""
    name, unit, _ = named(key)
    return (capital(name) if name[:1].isascii() else name) + (f" [{unit}]" if unit else "")


def dotted(key: str) -> str:
    """Return a summary's dotted key in words."""
    key = key.removeprefix("directions.") if key.startswith("directions.") else key
    key = f"{key[0].upper()}, {key[2:]}" if key[:2] in ("x.", "y.") else key
    for part, label in words()["labels"].items():
        key = key.replace(part, label)
    return key
