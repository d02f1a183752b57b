"""Find the rates of one kind of analysis."""

from jacketrisk.config.risk import RiskCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.fragility import Fragilities, fragilities
from jacketrisk.methods.wave.rates import Tail, platform_rates
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.methods.wave.tail import Draws, weighting
from jacketrisk.storage.store import load, load_all, save
from jacketrisk.studies.wave_stages import load_by_heading, load_stage


def main(job: Job) -> None:
    tail = None
    if job.input.draws:
        scouts, ratios, trust = weighting(load_all(job.input.draws, Draws))
        weighted = [fragilities(runs[scouts:]) for runs in load_by_heading(job.input.tail)]
        tail = Tail(weighted, scouts, ratios, trust)
    stages = load_stage(job.input.stripes, Demand), load_stage(job.input.fragility, Fragilities)
    save(job.output[0], platform_rates(load(job.input.risk, RiskCase), *stages, tail))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
