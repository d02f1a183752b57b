"""Draw one round of the tail, from the static analyses so far."""

from jacketrisk.config.risk import TailCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.tail import draw_round
from jacketrisk.storage.store import load, save
from jacketrisk.studies.wave_stages import load_by_heading, load_sample


def main(job: Job) -> None:
    points = [[each.collapse for each in runs] for runs in load_by_heading(job.input.runs)]
    case = load(job.input.case, TailCase)
    save(job.output[0], draw_round(case, load_sample(job.input.sample), points))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
