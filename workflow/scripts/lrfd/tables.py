"""Write a design-factor study's tables."""

from jacketrisk.config.lrfd import Reliability
from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.tables import lrfd_tables
from jacketrisk.storage.store import load, replacing
from jacketrisk.storage.tables import write_tables


def main(job: Job) -> None:
    pushes = [load(path, ModalPush) for path in job.input.pushes]
    settings = load(job.input.reliability, Reliability)
    baseline = load(job.input.baseline[0], dict) if job.input.baseline else None
    summary = load(job.input.summary, dict)
    published = load(job.input.context, Context).published
    with replacing(job.output[0]) as folder:
        write_tables(lrfd_tables(summary, published, settings, pushes, baseline), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
