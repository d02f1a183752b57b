"""Draw a design-factor study's figures."""

from jacketrisk.figures.lrfd import lrfd_figures
from jacketrisk.figures.style import save_all
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.storage.store import load, replacing


def main(job: Job) -> None:
    pushes = [load(path, ModalPush) for path in job.input.pushes]
    baseline = load(job.input.baseline[0], dict) if job.input.baseline else None
    summary = load(job.input.summary, dict)
    others = [load(path, ModalPush) for path in job.input.baseline_pushes]
    with replacing(job.output[0]) as folder:
        save_all(lrfd_figures(summary, pushes, baseline, others), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
