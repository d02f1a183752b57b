"""What a run prints when it ends."""

import textwrap
from pathlib import Path

from jacketrisk.errors import AnalysisError
from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.storage.store import load
from jacketrisk.studies.project import Study
from jacketrisk.studies.result_text import TEXT
from jacketrisk.studies.text_table import counted


def study_text(folder: Path, study: Study) -> str:
    """Return a finished study's rates, verdict and warnings, and where its files are."""
    require_current(folder, study)
    summary = load(folder / "summary.json", dict)
    lines = [
        f"\n{folder.name}: {summary['platform']} at {summary['site']}",
        *TEXT[summary["method"]](summary),
        f"  Analyses: {counted(summary['analyses'])}",
        f"\n  Verdict: {VERDICTS[summary['passes']]}\n",
    ]
    for warning in summary["warnings"]:
        lines += textwrap.wrap(
            warning, 96, initial_indent="  Warning: ", subsequent_indent=" " * 11
        )
    places = {"Figures": "figures", "Tables": "tables", "Summary": "summary.json"}
    return "\n".join([*lines, "", *(f"  {what}: {folder / name}" for what, name in places.items())])


def require_current(folder: Path, study: Study) -> None:
    """Snakemake sees changed settings only through its records, which a copied folder lacks."""
    for part, text in study.inputs.items():
        path = folder / "inputs" / f"{part}.json"
        if path.is_file() and path.read_text(encoding="utf-8") != text:
            raise AnalysisError(f"{folder} was made from other inputs; delete {path} and run again")
