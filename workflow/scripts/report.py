"""Write the report."""

from pathlib import Path

from jacketrisk.jobs.job import Job, run
from jacketrisk.report.page import page
from jacketrisk.storage.store import write_text
from jacketrisk.studies.finished import read_finished


def main(job: Job) -> None:
    folders = [Path(summary).parent for summary in job.input.summaries]
    write_text(job.output[0], page([read_finished(folder) for folder in folders]))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
