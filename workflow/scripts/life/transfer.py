"""Find the stress transfer functions of every heading."""

from functools import partial

from jacketrisk.config.life import TransferCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.life.transfer import LinearPlatform, Stresses
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case = load(job.input.transfer, TransferCase)
    platform = LinearPlatform(case)
    any_heading = case.model_copy(update={"headings_deg": []})
    folder = journal_folder(job, "transfer")
    journal = Journal(folder, Stresses, any_heading, job.params.code)
    found = [
        journal.result(str(heading), partial(platform.stresses, heading), lambda _: True)
        for heading in case.headings_deg
    ]
    save(job.output[0], found)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
