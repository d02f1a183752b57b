"""Find the fatigue life of every hot spot."""

from jacketrisk.config.life import Fatigue, TransferCase
from jacketrisk.fatigue.climate import Climate
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.lives import hot_spots
from jacketrisk.methods.life.transfer import Stresses
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    platform = load(job.input.transfer, TransferCase).platform
    stresses, climate = load(job.input.stresses, list[Stresses]), load(job.input.climate, Climate)
    save(job.output[0], hot_spots(platform, stresses, climate, load(job.input.fatigue, Fatigue)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
