"""Write an earthquake study's tables."""

from jacketrisk.config.study import Context
from jacketrisk.ground.records import Record
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.ida.records import Trace
from jacketrisk.methods.ida.tables import ida_tables
from jacketrisk.storage.store import load, replacing
from jacketrisk.storage.tables import write_tables


def main(job: Job) -> None:
    traces = [load(path, Trace) for path in job.input.traces]
    baseline = load(job.input.baseline[0], dict) if job.input.baseline else None
    summary = load(job.input.summary, dict)
    records = load(job.input.records, list[Record])
    published = load(job.input.context, Context).published
    with replacing(job.output[0]) as folder:
        write_tables(ida_tables(summary, published, records, traces, baseline), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
