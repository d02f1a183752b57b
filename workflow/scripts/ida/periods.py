"""Find the sway periods."""

from jacketrisk.config.ida import IdaCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.ida.analysis import sway_periods
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    save(job.output[0], sway_periods(load(job.input.model, IdaCase)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
