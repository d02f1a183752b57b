"""Find the best-estimate platform's reserve strength."""

from jacketrisk.config.wave import WaveCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.reserve import reserve_strength
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    save(job.output[0], reserve_strength(Realization(load(job.input.model, WaveCase))))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
