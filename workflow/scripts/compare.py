"""Compare each study with its reference results."""

from pathlib import Path

from jacketrisk.jobs.job import Job, run
from jacketrisk.running.reference import differences
from jacketrisk.storage.tables import write_csv


def main(job: Job) -> None:
    rows = []
    for summary in job.input.summaries:
        found, said = differences(Path(summary))
        rows += found
        print(said)
    write_csv(Path(job.output[0]), rows)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
