"""Write a wave study's tables."""

from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.wave.tables import wave_tables
from jacketrisk.storage.store import replacing
from jacketrisk.storage.tables import write_tables
from jacketrisk.studies.wave_files import load_results


def main(job: Job) -> None:
    with replacing(job.output[0]) as folder:
        write_tables(wave_tables(load_results(job.input)), folder)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
