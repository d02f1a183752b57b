"""Push the platform over by one of its own load sequences."""

from jacketrisk.config.reserve import file_name
from jacketrisk.config.wave import WaveCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.reserve.push import push_sequence
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case, cans = load(job.input.model, WaveCase), load(job.input.cans, dict[str, float])
    name = {file_name(name): name for name in case.platform.sequences}[job.wildcards.sequence]
    save(job.output[0], push_sequence(case, name, cans))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
