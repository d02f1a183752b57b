"""Fill the page's template. Everything that the page needs is inside it."""

import base64
import fnmatch
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from jacketrisk.home import ROOT
from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.report.headlines import headlines
from jacketrisk.report.published import comparison
from jacketrisk.report.scene import scene
from jacketrisk.storage.tables import TEXT_COLUMNS
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.registry import methods

TEMPLATES = ROOT / "workflow" / "report"
MOST_ROWS = 40


def page(studies: list[Finished]) -> str:
    """Return the report as HTML."""
    words = yaml.safe_load((TEMPLATES / "words.yaml").read_text(encoding="utf-8"))
    known = methods()
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": number, "rate": rate, "embedded": _embedded}
    return environment.get_template("report.html.j2").render(
        studies=studies,
        headlines=headlines(studies),
        compared={s.name: comparison(s, words["labels"], words["causes"]) for s in studies},
        results={s.name: _results(s) for s in studies},
        settings={s.name: dict(_flat(s.settings)) for s in studies},
        scenes={s.name: scene(s) for s in studies},
        figures={s.name: _in_order(s.figures, known[s.method].captions) for s in studies},
        methods=known,
        text_columns=TEXT_COLUMNS,
        words=words,
        verdicts=VERDICTS,
        most_rows=MOST_ROWS,
    )


def _results(study: Finished) -> str:
    text = "\n".join(methods()[study.method].text(study.summary))
    return re.sub(r"\b(PASS|FAIL)\b", "void", text) if study.outdated else text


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


def rate(value: float | str) -> str:
    """Return a rate to two digits with an exponent, so that a column compares at a glance."""
    if isinstance(value, str):
        return value
    mantissa, _, exponent = f"{value:.1e}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()


def _in_order(figures: dict[str, Path], captions: dict[str, str]) -> list[tuple[Path, str]]:
    """Return the figures in the order of their captions, whose keys are patterns of names."""
    found: dict[Path, str] = {}
    for pattern, caption in [*captions.items(), ("*", "")]:
        for name in sorted(fnmatch.filter(figures, pattern)):
            found.setdefault(figures[name], caption or name.replace("_", " ").capitalize())
    return list(found.items())


def _flat(value: Any, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Yield each group of settings on one line."""
    groups = {key: child for key, child in value.items() if isinstance(child, dict)}
    plain = [
        f"{key} {child}"
        for key, child in value.items()
        if key not in groups and child not in (None, [])
    ]
    if plain:
        yield prefix.rstrip(".") or "study", ", ".join(plain)
    for key, child in groups.items():
        yield from _flat(child, f"{prefix}{key}.")
