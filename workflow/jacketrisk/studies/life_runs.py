"""Run a life study's nonlinear analyses, keeping each as it ends."""

from collections.abc import Callable
from pathlib import Path

from jacketrisk.config.life import StrengthCase
from jacketrisk.jobs.job import Job
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.life.sampled import CrackPlace
from jacketrisk.methods.life.strength import Run, Trial, analyse
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import as_json


def journalled(job: Job, case: StrengthCase) -> Callable[[CrackPlace, Trial], Run]:
    """Return the analysis of a trial, with a journal of the job's own."""
    folder = journal_folder(job, Path(job.output[0]).stem)
    journal = Journal(folder, Run, case, job.params.code)

    def run(place: CrackPlace, trial: Trial) -> Run:
        # A crash may be the machine's fault, so it gets another try on a restart.
        name = digest(as_json((place, trial)))[:16]
        return journal.result(
            name, lambda: analyse(case, place, trial), lambda r: r.outcome != "crashed"
        )

    return run
