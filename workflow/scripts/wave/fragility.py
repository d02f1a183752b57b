"""Fit the fragilities of one kind of analysis."""

from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.fragility import fragilities
from jacketrisk.storage.store import save
from jacketrisk.studies.wave_files import load_runs


def main(job: Job) -> None:
    save(job.output[0], fragilities(load_runs(job.input.runs)[job.wildcards.kind]))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
