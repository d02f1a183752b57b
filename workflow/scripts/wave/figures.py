"""Draw a wave study's figures."""

from jacketrisk.figures.style import save_all
from jacketrisk.figures.wave import wave_figures
from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import replacing
from jacketrisk.studies.wave_files import load_results


def main(job: Job) -> None:
    with replacing(job.output[0]) as folder:
        save_all(wave_figures(load_results(job.input)), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
