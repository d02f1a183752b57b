"""Store one part of a study's resolved inputs."""

from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import write_text


def main(job: Job) -> None:
    write_text(job.output[0], job.params.text)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
