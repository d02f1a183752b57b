"""Write a reserve study's summary."""

from jacketrisk.config.reserve import Criteria
from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.reserve.summary import summarise
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    pushes = [load(path, HeadingPush) for path in job.input.pushes]
    criteria = load(job.input.criteria, Criteria)
    save(job.output[0], summarise(load(job.input.context, Context), criteria, pushes))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
