"""Gather the records of a study."""

from jacketrisk.formats.fema_p695 import far_field_records
from jacketrisk.ground.records import Record
from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    count, own = load(job.input.records, tuple[int, list[Record]])
    save(job.output[0], (far_field_records(count) if count else []) + own)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
