"""Find the stress transfer functions of every heading."""

from functools import partial
from pathlib import Path

from jacketrisk.config.life import TransferCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.jobs.journal import Journal
from jacketrisk.methods.life.transfer import LinearPlatform, Stresses
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case = load(job.input.transfer, TransferCase)
    platform = LinearPlatform(case)
    any_heading = case.model_copy(update={"headings_deg": []})
    folder = Path("results", job.wildcards.study, "journal", "transfer")
    journal = Journal(folder, Stresses, any_heading, job.params.code)
    found = [
        journal.result(str(heading), partial(platform.stresses, heading), lambda _: True)
        for heading in case.headings_deg
    ]
    save(job.output[0], found)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
