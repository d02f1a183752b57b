"""What happens as Snakemake reads the workflow, and as it ends."""

import os
import re
import shlex
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from urllib.parse import unquote

from snakemake.cli import get_argument_parser

from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.jobs.job import DRIVER_VARIABLE
from jacketrisk.running.console import require_current, study_text
from jacketrisk.running.folder import RESULTS, SNAKEMAKE, claim, clear_damaged
from jacketrisk.studies.project import Study, load_studies

THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# Snakemake's options that run no job.
READ_ONLY = re.compile(r"dryrun|lint|report|unlock|(detailed_)?summary|\w*(dag|graph)|list_\w+")


@contextmanager
def _stopping() -> Iterator[None]:
    try:
        yield
    except (InputError, AnalysisError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


class Session:
    """The checked studies of one Snakemake process, and its hold on the working folder."""

    def __init__(
        self, root: Path, configfiles: Sequence[Path], options: Sequence[str], is_main: bool
    ) -> None:
        """options: the words after --config. is_main: false in a job that a cluster runs."""
        # Jobs run side by side, and a threaded BLAS would make sums depend on the number of cores.
        os.environ.update(
            dict.fromkeys(THREAD_VARIABLES, "1"), **{DRIVER_VARIABLE: str(os.getpid())}
        )
        _hide_odd_interpreter_path()
        self._lock: IO[str] | None = None
        given = dict(option.partition("=")[::2] for option in options)
        self.replay = given.pop("analyses", None) == "stored"
        with _stopping():
            self.studies = _read(root, configfiles, given)
            if is_main and _runs_jobs():
                self._lock = claim()
                for path in clear_damaged(self.studies):
                    print(f"{path} was cut short, and is made again", file=sys.stderr)
            # Without its records Snakemake would call stale results current, and run no handler.
            if is_main and not any((SNAKEMAKE / "metadata").glob("*")):
                for name, study in self.studies.items():
                    require_current(RESULTS / name, study)

    def print_results(self) -> None:
        """Print each finished study's result."""
        with _stopping():
            for name, study in self.studies.items():
                if (RESULTS / name / "summary.json").exists():
                    print(study_text(RESULTS / name, study), flush=True)
        if (RESULTS / "report.html").exists():
            print(f"\nReport: {RESULTS / 'report.html'}", flush=True)


def _hide_odd_interpreter_path() -> None:
    """Snakemake gives the shell Python's path unquoted, so one with a space is found by PATH."""
    if shlex.quote(sys.executable) != sys.executable:
        python = Path(sys.executable)
        os.environ["PATH"] = os.pathsep.join([str(python.parent), *os.get_exec_path()])
        sys.executable = python.name


def _runs_jobs() -> bool:
    arguments = vars(get_argument_parser().parse_known_args(sys.argv[1:])[0])
    return not any(value for name, value in arguments.items() if READ_ONLY.fullmatch(name))


def _read(root: Path, configfiles: Sequence[Path], given: dict[str, str]) -> dict[str, Study]:
    """Read the config file itself: Snakemake's own copy merges files and loses line numbers."""
    files = [*map(Path, configfiles), *([Path(unquote(given["file"]))] if "file" in given else [])]
    if len(files) > 1 or given.keys() - {"file", "study"}:
        raise InputError("give one config file, and no --config other than study=NAME[,NAME...]")
    only = given["study"].split(",") if "study" in given else None
    return load_studies(files[0] if files else root / "config" / "config.yaml", root, only)
