"""Grow the crack, year by year."""

from jacketrisk.config.life import CrackCase, Fatigue, TransferCase
from jacketrisk.fatigue.climate import Climate
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.growth import crack_history
from jacketrisk.methods.life.lives import HotSpot, cracked_spot
from jacketrisk.methods.life.transfer import Stresses
from jacketrisk.storage.store import load, load_any, save


def main(job: Job) -> None:
    platform, case = (
        load(job.input.transfer, TransferCase).platform,
        load(job.input.crack, CrackCase),
    )
    spot = cracked_spot(platform, load(job.input.lives, list[HotSpot]), case.crack)
    sea = load(job.input.stresses, list[Stresses]), load(job.input.climate, Climate)
    fatigue, storm = load(job.input.fatigue, Fatigue), load_any(job.input.storm, list[Stresses])
    save(job.output[0], crack_history(platform, *sea, fatigue, spot, case, storm))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
