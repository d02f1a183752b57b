"""Write a design-factor study's summary."""

from jacketrisk.config.lrfd import Reliability
from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.lrfd.demands import Demands
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.summary import summarise
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    pushes = [load(path, ModalPush) for path in job.input.pushes]
    settings = load(job.input.reliability, Reliability)
    demands = load(job.input.demands[0], Demands) if job.input.demands else None
    save(job.output[0], summarise(load(job.input.context, Context), settings, pushes, demands))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
