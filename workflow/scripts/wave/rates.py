"""Find the rates of one kind of analysis."""

from jacketrisk.config.risk import RiskCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.rates import rates
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    demand, fragility = load(job.input.stripes, Demand), load(job.input.fragility, Fragilities)
    save(job.output[0], rates(load(job.input.risk, RiskCase), demand, fragility))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
