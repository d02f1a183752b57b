"""Find the range of over-design waves, and choose the analyses."""

from jacketrisk.config.life import StrengthCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.growth import History
from jacketrisk.methods.life.plan import make_plan
from jacketrisk.storage.store import load, save
from jacketrisk.studies.life_runs import journalled


def main(job: Job) -> None:
    case = load(job.input.model, StrengthCase)
    plan = make_plan(case, load(job.input.growth, History), journalled(job, case))
    save(job.output[0], plan)
    low, high = plan.heights_m
    more = len(plan.all_points) - len(plan.points)
    print(
        f"{job.wildcards.study}: {len(plan.points)} analyses in waves of {low:.1f} to {high:.1f} m"
        + f", and {more} for the other limits" * bool(more)
    )


if __name__ == "__main__":
    run(main, globals()["snakemake"])
