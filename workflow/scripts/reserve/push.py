"""Push the platform over along one heading."""

from jacketrisk.config.wave import WaveCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.reserve.push import push_heading
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case, cans = load(job.input.model, WaveCase), load(job.input.cans, dict[str, float])
    save(job.output[0], push_heading(case, float(job.wildcards.heading), cans))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
