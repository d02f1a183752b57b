"""The committed results at the papers' sizes, for make reference, make replay and rule compare.

Each study keeps its analyses, with the inputs that they came from, in one compressed file.
"""

import json
import lzma
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from PIL import Image

from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.home import REFERENCE, ROOT
from jacketrisk.jobs.job_record import read_record
from jacketrisk.methods.summary import Rows, leaves, lookup
from jacketrisk.running.launch import command
from jacketrisk.running.progress import pending_outputs
from jacketrisk.storage.stamp import Stamp, stamp_path
from jacketrisk.storage.store import load, remove, replacing, save
from jacketrisk.studies.project import load_studies
from jacketrisk.studies.registry import plan
from jacketrisk.studies.study import Study

PAPER = ROOT / "config" / "paper.yaml"
PAPER_FOLDER = Path("paper")  # where make paper runs
ARCHIVE = "analyses.json.xz"
# No structural analysis reads these parts of a study's inputs.
STATISTICS = ("context", "risk", "reliability", "criteria", "sampling")
SAME_WITHIN = 1e-6
# The residuals of an exact fit are rounding error, which differs between machines.
ZERO_BELOW = 1e-20


def refresh(config: Path, names: list[str], reference: Path = REFERENCE) -> None:
    """Replace the reference of each named study, or of all, with the finished run in results/."""
    studies = load_studies(config, ROOT, names or None)
    pending = pending_outputs(config, list(studies))
    for folder in (Path("results", name) for name in names or studies):
        if any(path.is_relative_to(folder) for path in pending):
            raise AnalysisError(f"{folder} is not a finished run of {config} on this code")
    for name in names or studies:
        folder, study = Path("results", name), studies[name]
        with replacing(reference / name) as target:
            for pattern in ("summary.json", "tables/*.csv", "figures/*.png"):
                for path in folder.glob(pattern):
                    _keep(path, target / path.relative_to(folder))
            analyses = {output: load(folder / output, Any) for output in plan(study)}
            stored = {"inputs": _analysed(study), "analyses": analyses}
            (target / ARCHIVE).write_bytes(lzma.compress(json.dumps(stored).encode()))
            records = [r for output in analyses if (r := read_record(folder / output))]
            effort = {
                "jobs": len(records),
                "core_hours": round(sum(record.cpu_s for record in records) / 3600, 3),
                "peak_mb": max((record.peak_mb for record in records), default=None),
            }
            save(target / "effort.json", effort)


def _keep(path: Path, copy: Path) -> None:
    """Copy a result. A figure gets a palette of 256 colours, and a third of its size."""
    copy.parent.mkdir(parents=True, exist_ok=True)
    if path.suffix != ".png":
        shutil.copyfile(path, copy)
        return
    with Image.open(path) as image:
        few = image.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
    few.save(copy, optimize=True)


def replay(config: Path, names: list[str], folder: Path, reference: Path = REFERENCE) -> int:
    """Redo statistics, tables, figures and report in a folder, from the stored analyses alone.

    With no names it takes every study that has a reference.
    """
    if not names:
        every = list(load_studies(config, ROOT))
        names = [name for name in every if (reference / name).is_dir()] or every
    studies = load_studies(config, ROOT, names or None)
    for name, study in studies.items():
        analyses = stored_analyses(config, study, reference / name / ARCHIVE)
        remove(folder / "results" / name)
        made_by = load(reference / name / "summary.json", dict)["provenance"]["versions"]
        for output, result in analyses.items():
            save(path := folder / "results" / name / output, result)
            save(stamp_path(path), Stamp(made_by))
    extra = ["--directory", str(folder), "--", "all", "compare"]
    return subprocess.run(
        command(config, list(studies), extra, replay=True), check=False
    ).returncode


def stored_analyses(config: Path, study: Study, archive: Path) -> dict[str, Any]:
    """Return an archive's results by output file, provided that they are this study's."""
    name = archive.parent.name
    if not archive.is_file():
        raise InputError(f"{archive}: study '{name}' has no stored analyses")
    stored = json.loads(lzma.decompress(archive.read_bytes()))
    analyses: dict[str, Any] = stored["analyses"]
    if _given(stored["inputs"]) != _given(_analysed(study)) or set(analyses) != set(plan(study)):
        raise InputError(f"{config}: study '{name}' is not the one analysed in {archive}")
    return analyses


def _analysed(study: Study) -> dict[str, Any]:
    return {part: json.loads(text) for part, text in study.inputs.items() if part not in STATISTICS}


def _given(value: Any) -> dict[str, Any]:
    """Return the inputs that have a value, so that a new key left empty changes nothing."""
    return {key: leaf for key, leaf in leaves(value) if leaf is not None}


def differences(path: Path, reference: Path = REFERENCE) -> tuple[Rows, str]:
    """Return the results in a summary that differ from its reference, and a line that says so."""
    name = path.parent.name
    if not (reference / name / "summary.json").is_file():
        return [], f"{name}: it has no reference"
    summaries = [load(file, dict) for file in (reference / name / "summary.json", path)]
    same_inputs = len({json.dumps(s.pop("provenance")["input_hashes"]) for s in summaries}) == 1
    old, new = (dict(leaves(summary)) for summary in summaries)
    added = {key for key in new if key not in old and _is_new(key, summaries[0])}
    rows: Rows = []
    for key in (key for key in old | new if key not in added):
        before, after = old.get(key), new.get(key)
        same, ratio = before == after, None
        if isinstance(before, float) and isinstance(after, float):
            same = math.isclose(before, after, rel_tol=SAME_WITHIN, abs_tol=ZERO_BELOW)
            ratio = after / before if before else None
        if not same:
            rows.append(
                {"study": name, "key": key, "reference": before, "new": after, "ratio": ratio}
            )
    said = f"{name}: {len(rows)} of {len(old | new)} values differ from the reference"
    said += "" if same_inputs else ", whose inputs were different"
    return rows, said + f"; {len(added)} are under keys that it lacks" * bool(added)


def _is_new(key: str, reference: Any) -> bool:
    """Say whether a key has a name that the reference lacks, and not just a longer list."""
    try:
        lookup(reference, key)
    except KeyError:
        return True
    except (IndexError, TypeError):
        pass
    return False


if __name__ == "__main__":
    action, *chosen = " ".join(sys.argv[1:]).replace(",", " ").split()
    try:
        if action == "refresh":
            os.chdir(PAPER_FOLDER)
            refresh(PAPER, chosen)
        else:
            sys.exit(replay(PAPER, chosen, Path("replay")))
    except (InputError, AnalysisError, FileNotFoundError) as error:
        sys.exit(f"Error: {error}")
