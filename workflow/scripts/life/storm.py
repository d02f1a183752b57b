"""Find the stresses in the design wave from every heading, for the check of fracture."""

from jacketrisk.config.life import TransferCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.transfer import LinearPlatform
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case = load(job.input.case, TransferCase)
    platform = LinearPlatform(case, storm=True)
    save(job.output[0], [platform.in_design_wave(heading) for heading in case.headings_deg])


if __name__ == "__main__":
    run(main, globals()["snakemake"])
