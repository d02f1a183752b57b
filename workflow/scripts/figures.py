"""Draw a study's figures."""

from importlib import import_module

from jacketrisk.figures.style import save_all
from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import replacing


def main(job: Job) -> None:
    outputs = import_module(job.params.entry.partition(":")[0])
    with replacing(job.output[0]) as folder:
        folder.mkdir()
        save_all(outputs.figures(job.input), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
