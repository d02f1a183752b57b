"""Write a study's tables."""

from importlib import import_module

from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import replacing
from jacketrisk.storage.tables import write_tables


def main(job: Job) -> None:
    outputs = import_module(job.params.entry.partition(":")[0])
    with replacing(job.output[0]) as folder:
        folder.mkdir()
        write_tables(outputs.tables(job.input), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
