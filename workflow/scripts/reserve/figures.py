"""Draw a reserve study's figures."""

from jacketrisk.figures.reserve import reserve_figures
from jacketrisk.figures.style import save_all
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.storage.store import load, replacing


def main(job: Job) -> None:
    pushes = [load(path, HeadingPush) for path in job.input.pushes]
    with replacing(job.output[0]) as folder:
        save_all(reserve_figures(load(job.input.summary, dict), pushes), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
