"""Write a life study's tables."""

from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.tables import life_tables
from jacketrisk.storage.store import load, replacing
from jacketrisk.storage.tables import write_tables
from jacketrisk.studies.life_files import load_findings


def main(job: Job) -> None:
    summary, published = load(job.input.summary, dict), load(job.input.context, Context).published
    with replacing(job.output[0]) as folder:
        write_tables(life_tables(summary, load_findings(job.input), published), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
