"""Fit the response surfaces, and run Monte Carlo on them."""

from jacketrisk.config.life import ExtensionCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.growth import History
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.risk import assess_risk
from jacketrisk.storage.store import load, save
from jacketrisk.studies.life_files import load_results


def main(job: Job) -> None:
    plan, history = load(job.input.plan, Plan), load(job.input.growth, History)
    results = load_results(plan, job.input.batches)
    save(job.output[0], assess_risk(plan, results, history, load(job.input.risk, ExtensionCase)))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
