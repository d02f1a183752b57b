"""Trace one record's curve in one direction, keeping each analysis as it ends."""

from jacketrisk.config.ida import IdaCase, Tracing
from jacketrisk.ground.records import Record
from jacketrisk.jobs.job import Job, run
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.ida.analysis import Shaker
from jacketrisk.methods.ida.hunt import Curve
from jacketrisk.methods.ida.records import TRACED, Run, Trace
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import as_json, load, save


def main(job: Job) -> None:
    case, direction = load(job.input.model, IdaCase), job.wildcards.direction
    record = load(job.input.records, list[Record])[int(job.wildcards.record)]
    shaker = Shaker(case, direction, record, load(job.input.periods, dict)[direction])
    # Named by the record's content, since added records may change its number.
    folder = journal_folder(job, direction, digest(as_json(record))[:12])
    journal = Journal(folder, Run, case, record, job.params.code)

    def analyse(sa_g: float, earlier: list[Run]) -> Run:
        # A crash may be the machine's fault, so it gets another try on a restart.
        result = journal.result(
            str(sa_g), lambda: shaker.run(sa_g, earlier), lambda r: r.outcome != "crashed"
        )
        print(
            f"{job.wildcards.study} {direction} {record.name} at {sa_g:.2f} g: "
            f"{result.outcome}, drift {result.drift:.2%}",
            flush=True,
        )
        return result

    tracing = load(job.input.tracing, Tracing)
    curve = Curve(tracing, in_range_g=shaker.highest_g(tracing.hunt.highest_g))
    curve.trace(analyse)
    limits = {state: curve.capacity(state) for state in TRACED}
    save(
        job.output[0],
        Trace(
            record.name,
            direction,
            shaker.period_s,
            shaker.unscaled_sa_g,
            curve.runs,
            limits,
            shaker.sa_period_s,
        ),
    )


if __name__ == "__main__":
    run(main, globals()["snakemake"])
