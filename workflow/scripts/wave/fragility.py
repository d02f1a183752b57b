"""Fit the fragilities of one kind of analysis."""

from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.fragility import fragilities
from jacketrisk.studies.wave_stages import load_by_heading, save_stage


def main(job: Job) -> None:
    save_stage(job.output[0], [fragilities(runs) for runs in load_by_heading(job.input.runs)])


if __name__ == "__main__":
    run(main, globals()["snakemake"])
