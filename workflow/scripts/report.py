"""Write the report."""

import json
from pathlib import Path

from jacketrisk.jobs.job import Job, run
from jacketrisk.report.finished import read_finished
from jacketrisk.report.page import page
from jacketrisk.storage.store import write_text


def main(job: Job) -> None:
    settings = job.params.settings.items()
    studies = [read_finished(Path("results", name), json.loads(text)) for name, text in settings]
    write_text(job.output[0], page(studies))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
