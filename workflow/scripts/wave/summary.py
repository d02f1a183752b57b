"""Write a wave study's summary."""

from jacketrisk.config.study import Context
from jacketrisk.config.variables import Sampling
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.records import Reserve
from jacketrisk.methods.wave.summary import summarise
from jacketrisk.storage.store import load, save
from jacketrisk.studies.wave_files import load_runs, load_sample


def main(job: Job) -> None:
    runs = load_runs(job.input.runs)
    summary = summarise(
        load(job.input.context, Context),
        load(job.input.sampling, Sampling).seed,
        load_sample(job.input.sample),
        load(job.input.reserve, Reserve),
        runs,
        {kind: load(path, dict) for kind, path in zip(runs, job.input.rates, strict=True)},
    )
    save(job.output[0], summary)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
