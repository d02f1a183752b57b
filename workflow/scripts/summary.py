"""Write a study's summary."""

from dataclasses import asdict
from importlib import import_module
from pathlib import Path

from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.cross_check import CrossCheck, with_cross_check
from jacketrisk.storage.provenance import merged, versions
from jacketrisk.storage.stamp import read_stamp
from jacketrisk.storage.store import load, load_any, save


def main(job: Job) -> None:
    outputs = import_module(job.params.entry.partition(":")[0])
    summary = outputs.summary(job.input)
    if hasattr(job.input, "cross_check"):
        checks = [path for path in job.input.analyses if Path(path).name == "cross_check.json"]
        summary = with_cross_check(summary, load_any(checks, CrossCheck))
    if hasattr(outputs, "findings") and load(job.input.context, dict)["published"]:
        summary["findings"] = [asdict(each) for each in outputs.findings(summary, job.input)]
    stamps = (read_stamp(Path(path)) for path in job.input.analyses)
    summary["provenance"] |= {
        "versions": merged(stamp.versions for stamp in stamps if stamp) or versions(),
        "summary_versions": versions(),
    }
    save(job.output[0], summary)


if __name__ == "__main__":
    run(main, globals()["snakemake"])
