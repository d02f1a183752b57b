"""jacketrisk from Python. docs/python.md has an example of each function.

Bad input raises InputError, and a run that gives no result AnalysisError.
"""

import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from jacketrisk.assets.asset import read_asset
from jacketrisk.caution import Caution
from jacketrisk.config.base import nearest
from jacketrisk.config.brace import Brace
from jacketrisk.config.reserve import ReserveStudy
from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.formats.yaml_file import Document
from jacketrisk.home import ROOT
from jacketrisk.report.stored import check_stored, study_folders
from jacketrisk.running.launch import USUAL_CONFIGS, command
from jacketrisk.standalone.external_risk import risk_from_files
from jacketrisk.storage.stamp import RESULTS
from jacketrisk.storage.store import load
from jacketrisk.storage.tables import FORMULA_STARTS, TEXT_COLUMNS
from jacketrisk.studies import reserve
from jacketrisk.studies.finished import current
from jacketrisk.studies.project import load_studies

__all__ = [
    "AnalysisError",
    "InputError",
    "Push",
    "Result",
    "cycle_brace",
    "open_results",
    "push",
    "risk",
    "run",
]


@dataclass(frozen=True, repr=False)
class Result:
    """One finished study. `outdated` says which of its inputs has changed since, if one has."""

    folder: Path
    summary: dict[str, Any]
    outdated: str = ""

    def __repr__(self) -> str:
        state = "out of date" if self.outdated else f"passes={self.summary['passes']}"
        return f"<{self.summary['method']} study in {self.folder}: {state}>"

    @property
    def tables(self) -> list[str]:
        """The names of its tables."""
        return list(current(self.folder / "tables", "csv"))

    @property
    def figures(self) -> dict[str, Path]:
        """Its PNG files by name."""
        return current(self.folder / "figures", "png")

    def table(self, name: str) -> pd.DataFrame:
        """Return a table. Names stay text, even "010" and "NA", and an empty cell is NaN."""
        if not self.tables:
            raise AnalysisError(f"{self.folder}: no tables go with its summary; finish its run")
        if name not in self.tables:
            raise InputError(f"{self.folder}: no table '{name}'; {nearest(name, self.tables)}")
        table = pd.read_csv(
            self.folder / "tables" / f"{name}.csv",
            dtype=dict.fromkeys(TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=["", "nan"],
        )
        return table.drop(columns="no_rows", errors="ignore").map(_unguarded)


def _unguarded(cell: Any) -> Any:
    """Take off the quote that keeps a spreadsheet from running a name such as "-A1"."""
    guarded = isinstance(cell, str) and cell[:1] == "'" and cell[1:].startswith(FORMULA_STARTS)
    return cell[1:] if guarded else cell


def open_results(
    folder: str | Path = RESULTS, config: str | Path | None = None
) -> dict[str, Result]:
    """Return each finished study of a results folder. Nothing is run, and nothing is written.

    Each is checked against `config`, by default the one beside the folder. One whose inputs have
    changed since is still returned, with a warning.
    """
    beside = (Path(folder).resolve().parent / path for path in USUAL_CONFIGS)
    against = Path(config) if config else next(filter(Path.is_file, beside), None)
    found = {}
    for study in study_folders(Path(folder)):
        if outdated := check_stored(study, against)[0] if against else "":
            warnings.warn(f"{study} is out of date: {outdated}", stacklevel=2)
        found[study.name] = Result(study, load(study / "summary.json", dict), outdated)
    return found


def run(
    config: str | Path = "config.yaml",
    studies: str | Sequence[str] | None = None,
    *,
    folder: str | Path = ".",
    cores: int | None = None,
    options: Sequence[str] = (),
) -> dict[str, Result]:
    """Run studies into folder/results, and return them with those that they need.

    cores: all by default. options: further words for Snakemake, such as ["--profile", "slurm"].
    """
    names = list(load_studies(Path(config), ROOT, studies or None))
    extra = ["--directory", str(folder), *["--cores", str(cores)] * bool(cores), *options]
    done = subprocess.run(command(Path(config), names, extra), stderr=subprocess.PIPE, text=True)
    if done.returncode:
        kind = InputError if done.returncode == 2 else AnalysisError
        raise kind(done.stderr.strip().removeprefix("Error: "))
    folders = {name: Path(folder).resolve() / RESULTS / name for name in names}
    return {name: Result(path, load(path / "summary.json", dict)) for name, path in folders.items()}


def risk(capacities: Any, hazard: Any, **options: Any) -> dict[str, Any]:
    """Return the risk block of collapse capacities under a hazard, as `jacketrisk risk` does.

    Each is a path, or a DataFrame or dict with the columns that its file would have. `capacities`
    may also be a plain array, and `hazard` a tuple (intensities, rates a year) or an array of such
    rows. options: those of the command, such as `years` and `seed`.
    """
    with tempfile.TemporaryDirectory() as scratch:
        files = (
            _as_file(capacities, Path(scratch, "capacities"), ["capacity"]),
            _as_file(hazard, Path(scratch, "hazard"), ["intensity", "rate"]),
        )
        try:
            return risk_from_files(*files, **options)
        except InputError as error:
            raise InputError(str(error).replace(f"{scratch}/", "")) from None


def _as_file(data: Any, path: Path, columns: list[str]) -> Path:
    """Data goes through the readers of files, so that it meets the same checks."""
    if isinstance(data, str | Path):
        return Path(data)
    try:
        if isinstance(data, pd.Series) and len(columns) > 1:
            data = data.index, data.to_numpy()
        if not isinstance(data, pd.DataFrame | Mapping):
            values = np.asarray(data, dtype=float)
            by_column = isinstance(data, tuple) or values.shape[-1:] != (len(columns),)
            data = pd.DataFrame(values.T if by_column else values, columns=columns)
        table = pd.DataFrame(data)
    except (TypeError, ValueError):
        raise InputError(
            f"{path.name}: give a table, or numbers for {' and '.join(columns)}"
        ) from None
    named = table.index.name is not None or isinstance(table.index, pd.DatetimeIndex)
    table.to_csv(path, index=named, index_label=table.index.name or "time", na_rep="NaN")
    return path


@dataclass(frozen=True)
class Push:
    """One pushover. Unless `outcome` is "collapsed", capacity and RSR are lower bounds."""

    heading_deg: float
    outcome: str
    reason: str
    rsr: float
    capacity_n: float
    design_shear_n: float
    curve: pd.DataFrame
    failures: pd.DataFrame
    joints: pd.DataFrame
    cautions: list[Caution]


def push(platform: str | Path, site: str | Path, heading_deg: float = 0.0, **settings: Any) -> Push:
    """Push a platform over with its design wave. settings: `solver` and `can_thickness_m`."""
    from jacketrisk.methods.reserve.push import push_heading  # it loads the solver

    given = {"platform": str(platform), "site": str(site), "headings_deg": [heading_deg]}
    document = Document(Path("push"), {"method": "reserve", **given, **settings}, {})
    study, asset = document.parse(ReserveStudy), read_asset(Path(platform), Path(site))
    with document.locating():
        parts = reserve.parts(study, asset, lambda _, text: Path(text))
    # A notebook's own streams would show the solver's chatter, which belongs in its log.
    with redirect_stdout(sys.__stdout__), redirect_stderr(sys.__stderr__):
        found = push_heading(parts["model"], study.headings_deg[0], parts["cans"])
    result = found.reserve
    if result.outcome == "crashed":
        raise AnalysisError(f"the push crashed: {result.reason}")
    return Push(
        *(result.heading_deg, result.outcome, result.reason),
        *(result.rsr, result.capacity_n, result.design_shear_n),
        curve=pd.DataFrame(result.curve, columns=["displacement_m", "shear_n"]),
        failures=pd.DataFrame(map(asdict, result.failures)),
        joints=pd.DataFrame(map(asdict, found.joints)),
        cautions=asset.warnings(reserve.UNUSED),
    )


def cycle_brace(
    diameter_m: float,
    thickness_m: float,
    length_m: float,
    yield_pa: float,
    modulus_pa: float = 2.1e11,
    ends: str = "pinned",
    *,
    path_m: Iterable[float],
    **solver: Any,
) -> pd.DataFrame:
    """Drive one brace through end displacements, modelled as in a platform under an earthquake.

    ends: "pinned", "pinned-fixed" or "fixed". solver: settings, such as `engine` or `elements`.
    The columns are `leg` (the index into path_m), `displacement_m` and `force_n`, tension positive.
    """
    from jacketrisk.engine.brace_cycles import cycle  # it loads the solver
    from jacketrisk.engine.isolate import Crash, isolated

    tube = {"diameter_m": diameter_m, "thickness_m": thickness_m, "length_m": length_m}
    steel = {"yield_pa": yield_pa, "modulus_pa": modulus_pa}
    path = list(path_m) if isinstance(path_m, Iterable) else path_m
    rig = {"ends": ends, "path_m": path, "solver": {"local_failure": True} | solver}
    brace = Document(Path("cycle_brace"), tube | steel | rig, {}).parse(Brace)
    with redirect_stdout(sys.__stdout__), redirect_stderr(sys.__stderr__):
        steps = isolated(lambda: cycle(brace), brace.solver.timeout_s)
    if isinstance(steps, Crash):
        raise AnalysisError(steps.reason)
    return pd.DataFrame(steps, columns=["leg", "displacement_m", "force_n"])
