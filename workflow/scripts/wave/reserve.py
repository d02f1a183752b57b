"""Find the best-estimate platform's reserve strength."""

from jacketrisk.config.wave import WaveCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.batch import turned
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case = turned(load(job.input.model, WaveCase), job.wildcards.push)
    save(job.output[0], reserve_strength(Realization(case)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
