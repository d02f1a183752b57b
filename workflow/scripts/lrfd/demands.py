"""Run the response-spectrum analysis."""

from jacketrisk.config.lrfd import LrfdCase, Spectrum
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.lrfd.demands import design_demands
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case, spectrum = load(job.input.model, LrfdCase), load(job.input.spectrum, Spectrum)
    save(job.output[0], design_demands(case, spectrum))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
