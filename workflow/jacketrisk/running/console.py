"""What a run prints when it ends."""

import textwrap
from pathlib import Path
from typing import Any

from jacketrisk.errors import AnalysisError
from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.storage.store import load
from jacketrisk.studies.freshness import Freshness
from jacketrisk.studies.registry import method_of
from jacketrisk.studies.study import Study
from jacketrisk.studies.text_table import counted


def study_text(folder: Path, study: Study) -> str:
    """Return a finished study's rates, verdict and warnings, and where its files are."""
    require_current(folder, study)
    summary = load(folder / "summary.json", dict)
    lines = [
        f"\n{folder.name}: {summary['platform']} at {summary['site']}",
        *method_of(study).text(summary),
        f"  Analyses: {counted(summary['analyses'])}",
        *_cross_check(summary.get("cross_check")),
        f"\n  Verdict: {VERDICTS[summary['passes']]}\n",
    ]
    for warning in summary["warnings"]:
        lines += textwrap.wrap(
            warning, 96, initial_indent="  Warning: ", subsequent_indent=" " * 11
        )
    places = {"Figures": "figures", "Tables": "tables", "Summary": "summary.json"}
    return "\n".join([*lines, "", *(f"  {what}: {folder / name}" for what, name in places.items())])


def _cross_check(block: dict[str, Any] | None) -> list[str]:
    if not block:
        return []
    within = f", within {block['largest_difference']:.2%}" if block["analyses"] else ""
    return [f"  Repeated on OpenSees: {block['analyses']}{within}"]


def require_current(folder: Path, study: Study) -> None:
    """Refuse a summary whose inputs have changed since it was made."""
    freshness = Freshness(folder.parent, {folder.name: study})
    if (folder / "summary.json").is_file() and (change := freshness.outdated(folder.name)):
        raise AnalysisError(f"{folder} is out of date: {change}; run it again")
