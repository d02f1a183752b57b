"""What happens as Snakemake reads the workflow, and as it ends."""

import os
import shlex
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.jobs.job import DRIVER_VARIABLE
from jacketrisk.running.console import study_text
from jacketrisk.running.settings import from_command, from_module
from jacketrisk.storage.provenance import LIBRARY
from jacketrisk.storage.stamp import RESULTS
from jacketrisk.studies.freshness import Freshness
from jacketrisk.studies.registry import method_of, plan
from jacketrisk.studies.study import CROSS_CHECK

THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
LIBRARY_VARIABLE = "JACKETRISK_LIBRARY"  # read in a conda environment that Snakemake has made


@contextmanager
def stopping() -> Iterator[None]:
    """End the process with one message, where Snakemake would print a traceback."""
    try:
        yield
    except (InputError, AnalysisError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


class Session:
    """The checked studies of one Snakemake process, and the files that their rules read."""

    def __init__(
        self,
        root: Path,
        configfiles: Sequence[Path],
        options: Sequence[str],
        is_main: bool,
        module_config: Mapping[str, Any] | None = None,
    ) -> None:
        """options: the words after --config. is_main: false in a job that a cluster runs.
        module_config: the config that another workflow hands over, if it imports this one."""
        # Jobs run side by side, and a threaded BLAS would make sums depend on the number of cores.
        os.environ.update(dict.fromkeys(THREAD_VARIABLES, "1"))
        os.environ.update(
            {DRIVER_VARIABLE: str(os.getpid()), LIBRARY_VARIABLE: str(LIBRARY.parent)}
        )
        _hide_odd_interpreter_path()
        self.root, self.is_main, self.is_module = root, is_main, module_config is not None
        with stopping():
            if module_config is None:
                given = from_command(root, configfiles, options)
            else:
                given = from_module(root, configfiles, module_config)
            self.studies = given.studies()
        self.replay = given.values.get("analyses") == "stored"
        self.plans = {name: plan(study) for name, study in self.studies.items()}
        self.files = {name: self._files(name) for name in self.studies}

    def _files(self, name: str) -> dict[str, Any]:
        """Return a study's inputs, stages and analyses, each under its name."""
        study, folder = self.studies[name], RESULTS / name
        own = {
            **{part: f"inputs/{part}.json" for part in study.inputs},
            "analyses": list(self.plans[name]),
            **method_of(study).files(study),
        }
        return {
            key: str(folder / paths) if isinstance(paths, str) else [str(folder / p) for p in paths]
            for key, paths in own.items()
        }

    def everything(self, name: str) -> dict[str, Any]:
        """Return what a study's summary, tables and figures read.

        `baseline` lists the summary of the study that it is shown against, and each list of that
        study's files is there as baseline_<name>. Without a baseline these lists are empty.
        """
        own, other = self.files[name], getattr(self.studies[name].settings, "baseline", None)
        lists = [key for key, paths in own.items() if isinstance(paths, list)]
        shown = {f"baseline_{key}": self.files.get(other or "", {}).get(key, []) for key in lists}
        return own | shown | {"baseline": [f"{RESULTS / other}/summary.json"] if other else []}

    def to_check(self, name: str) -> dict[str, Any]:
        """Return what a study's cross-check reads: all of its own but the check itself."""
        own, itself = self.files[name], str(RESULTS / name / CROSS_CHECK)
        analyses = [path for path in own["analyses"] if path != itself]
        return {key: [] for key in self.everything(name)} | own | {"analyses": analyses}

    def print_results(self) -> None:
        """Print the result of each study that is finished and current."""
        freshness = Freshness(RESULTS, self.studies)
        with stopping():
            for name, study in self.studies.items():
                if (RESULTS / name / "summary.json").exists() and not freshness.outdated(name):
                    print(study_text(RESULTS / name, study), flush=True)
        if self.replay or not freshness.why(RESULTS / "report.html"):
            print(f"\nReport: {RESULTS / 'report.html'}", flush=True)


def _hide_odd_interpreter_path() -> None:
    """Snakemake gives the shell Python's path unquoted, so one with a space is found by PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        python = Path(sys.executable)
        os.environ["PATH"] = os.pathsep.join([str(python.parent), *os.get_exec_path()])
        sys.executable = python.name
