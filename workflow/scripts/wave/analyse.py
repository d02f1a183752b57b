"""Run the incremental wave analyses of a batch of realizations, keeping each as it ends."""

import re

from jacketrisk.config.variables import realizations
from jacketrisk.config.wave import WaveCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.wave.batch import analyse, turned
from jacketrisk.methods.wave.records import Incremental, Sample
from jacketrisk.storage.store import load, load_any, save


def main(job: Job) -> None:
    study, kind, batch = job.wildcards.study, job.wildcards.kind, job.wildcards.batch
    case, sample = turned(load(job.input.model, WaveCase), batch), load(job.input.sample, Sample)
    statics = load_any(job.input.static, list[Incremental])
    results = []
    for row, index in enumerate(realizations(batch)):
        name = re.sub(r"\d+-\d+", str(index), batch)
        factors, static = sample.realization(index), statics[row] if statics else None
        folder = journal_folder(job, kind, name)
        journal = Journal(folder, Incremental, case, factors, static, job.params.code)
        results.append(result := analyse(case, factors, static, journal.step))
        collapse = result.collapse
        print(f"{study} {kind} {name}: {collapse.height_m:.2f} m ({collapse.reason})", flush=True)
    save(job.output[0], results)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
