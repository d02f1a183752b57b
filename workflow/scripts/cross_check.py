"""Repeat a few of a study's deciding analyses on OpenSees."""

from functools import partial
from importlib import import_module
from itertools import islice
from pathlib import Path

from jacketrisk.jobs.job import Job, run
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.cross_check import CrossCheck, Repeated, repeat
from jacketrisk.methods.light_check import MOST_MEMBERS, Structure, light_loads
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    outputs = import_module(job.params.entry.partition(":")[0])
    case = load(job.input.model, Structure)
    is_light = len(case.platform.members) > MOST_MEMBERS or not hasattr(outputs, "deciding")
    candidates = light_loads(case) if is_light else outputs.deciding(job.input)
    # A change of the statistics alone, or of the count, repeats nothing that is already known.
    made_from = [digest(Path(path).read_text()) for path in (job.input.model, *job.input.analyses)]
    journal = Journal(journal_folder(job, "cross_check"), Repeated, made_from, job.params.code)
    repeated = [
        journal.result(
            digest(f"{rank} {each.name} {each.value}")[:12],  # two may have one name
            partial(repeat, each),
            lambda found: found.opensees is not None,
        )
        for rank, each in enumerate(islice(candidates, load(job.input.cross_check, int)))
    ]
    save(job.output[0], CrossCheck(repeated, is_light))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
