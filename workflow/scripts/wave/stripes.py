"""Gather the stripes of one kind of analysis."""

from jacketrisk.config.risk import RiskCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.stripes import multiple_stripes
from jacketrisk.storage.store import load, save
from jacketrisk.studies.wave_files import load_runs


def main(job: Job) -> None:
    runs = load_runs(job.input.runs)[job.wildcards.kind]
    save(job.output[0], multiple_stripes(runs, load(job.input.risk, RiskCase).risk.stripe_step_m))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
