"""Draw an earthquake study's figures."""

from jacketrisk.figures.ida import ida_figures
from jacketrisk.figures.style import save_all
from jacketrisk.ground.records import Record
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.ida.records import Trace
from jacketrisk.storage.store import load, replacing


def main(job: Job) -> None:
    traces = [load(path, Trace) for path in job.input.traces]
    baseline = load(job.input.baseline[0], dict) if job.input.baseline else None
    summary = load(job.input.summary, dict)
    records = load(job.input.records, list[Record])
    with replacing(job.output[0]) as folder:
        save_all(ida_figures(summary, records, traces, baseline), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
