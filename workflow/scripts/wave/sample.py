"""Draw one block of realizations."""

from jacketrisk.config.variables import Sampling
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.sample import draw
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    save(job.output[0], draw(load(job.input.sampling, Sampling), int(job.wildcards.block)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
