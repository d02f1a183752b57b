"""Write a life study's summary."""

from jacketrisk.config.life import CrackCase, ExtensionCase
from jacketrisk.config.study import Context
from jacketrisk.fatigue.climate import Climate
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.summary import summarise
from jacketrisk.storage.store import load, save
from jacketrisk.studies.life_files import load_findings


def main(job: Job) -> None:
    context, climate = load(job.input.context, Context), load(job.input.climate, Climate)
    crack, case = load(job.input.crack, CrackCase).crack, load(job.input.risk, ExtensionCase)
    save(job.output[0], summarise(context, climate, crack, case, load_findings(job.input)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
