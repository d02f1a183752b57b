"""Write a reserve study's tables."""

from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.reserve.tables import reserve_tables
from jacketrisk.storage.store import load, replacing
from jacketrisk.storage.tables import write_tables


def main(job: Job) -> None:
    pushes = [load(path, HeadingPush) for path in job.input.pushes]
    published = load(job.input.context, Context).published
    tables = reserve_tables(load(job.input.summary, dict), published, pushes)
    with replacing(job.output[0]) as folder:
        write_tables(tables, folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
