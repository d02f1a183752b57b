"""Gather the stripes of one kind of analysis."""

from jacketrisk.config.risk import RiskCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.stripes import multiple_stripes
from jacketrisk.storage.store import load
from jacketrisk.studies.wave_stages import load_by_heading, save_stage


def main(job: Job) -> None:
    step = load(job.input.risk, RiskCase).risk.stripe_step_m
    headings = load_by_heading(job.input.runs)
    save_stage(job.output[0], [multiple_stripes(runs, step) for runs in headings])


if __name__ == "__main__":
    run(main, globals()["snakemake"])
