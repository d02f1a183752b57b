"""Turn a wave study's waves to the weakest heading of a reserve study."""

from jacketrisk.config.wave import WaveCase
from jacketrisk.errors import AnalysisError
from jacketrisk.jobs.job import Job, run
from jacketrisk.storage.store import load, save


def main(job: Job) -> None:
    case = load(job.input.model, WaveCase)
    heading = load(job.input.reserve, dict)["weakest_heading_deg"]
    if heading is None:
        raise AnalysisError(f"{job.input.reserve} names no weakest heading; its warnings say why")
    analysis = case.analysis.model_copy(update={"heading_deg": float(heading)})
    save(job.output[0], case.model_copy(update={"analysis": analysis}))


if __name__ == "__main__":
    run(main, globals()["snakemake"])
