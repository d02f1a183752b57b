"""Run one modal pushover."""

from jacketrisk.config.lrfd import LrfdCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.lrfd.pushover import modal_push
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    save(job.output[0], modal_push(load(job.input.model, LrfdCase), job.wildcards.direction))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
