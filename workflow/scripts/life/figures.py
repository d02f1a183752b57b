"""Draw a life study's figures."""

from jacketrisk.config.life import StrengthCase
from jacketrisk.figures.life import life_figures
from jacketrisk.figures.style import save_all
from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import load, replacing
from jacketrisk.studies.life_files import load_findings


def main(job: Job) -> None:
    summary, platform = load(job.input.summary, dict), load(job.input.model, StrengthCase).platform
    with replacing(job.output[0]) as folder:
        save_all(life_figures(summary, load_findings(job.input), platform), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
