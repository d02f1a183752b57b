"""Write an earthquake study's summary."""

from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.config.study import Context
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.ida.records import Trace
from jacketrisk.methods.ida.summary import summarise
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    traces = [load(path, Trace) for path in job.input.traces]
    context, case = load(job.input.context, Context), load(job.input.risk, SeismicRiskCase)
    save(job.output[0], summarise(context, case, traces))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
