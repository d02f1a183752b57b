"""Open a results folder as it is, and mark what no longer answers to its config."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from jacketrisk.config.study import RESERVED_NAMES, Config
from jacketrisk.errors import InputError
from jacketrisk.formats.yaml_file import read_yaml
from jacketrisk.home import ROOT
from jacketrisk.report.page import page
from jacketrisk.storage.stamp import lags
from jacketrisk.storage.store import write_text
from jacketrisk.studies.finished import Finished, read_finished
from jacketrisk.studies.freshness import Freshness
from jacketrisk.studies.project import studies_in


def study_folders(results: Path) -> list[Path]:
    """Return the folder of each study that has a summary."""
    folders = [path.parent for path in sorted(results.glob("*/summary.json"))]
    if found := [folder for folder in folders if folder.name not in RESERVED_NAMES]:
        return found
    raise InputError(f"{results}: it holds no finished study")


def check_stored(folder: Path, config: Path) -> tuple[str, str]:
    """Return which input of a stored study has changed, and what else a reader should know."""
    try:
        document = read_yaml(config)
        if folder.name not in document.parse(Config).studies:
            return "", f"It is not in {config.name}, so its inputs were not checked."
        studies = studies_in(document, [config.parent, Path(), ROOT], folder.name)
    except InputError as error:
        return f"its inputs can no longer be read ({error.args[0]})", ""
    freshness = Freshness(folder.parent, studies)
    if change := freshness.outdated(folder.name):
        return change, ""
    reason = freshness.why(folder / "summary.json")
    if reason and reason.kind == "damaged":
        return reason.text, ""
    if reason and reason.kind == "code":
        return "", f"A run would make these results again: {reason.text}."
    return "", ""


def rebuild(results: Path, config: Path | None) -> list[Finished]:
    """Write the report of every stored study, and return them. Nothing else is written."""
    folders, order = study_folders(results), []
    if config:
        with suppress(InputError):
            order = list(read_yaml(config).parse(Config).studies)
    studies = []
    for folder in sorted(folders, key=lambda f: [*order, f.name].index(f.name)):
        unchecked = "", "No config was found, so its inputs were not checked."
        outdated, note = check_stored(folder, config) if config else unchecked
        if lags(folder / "tables") or lags(folder / "figures"):
            note = f"{note} Tables and figures of an earlier run are left out.".strip()
        studies.append(replace(read_finished(folder), outdated=outdated, note=note))
    write_text(results / "report.html", page(studies))
    return studies
