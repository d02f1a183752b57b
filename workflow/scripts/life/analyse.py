"""Run one batch of the plan's analyses."""

from jacketrisk.config.life import StrengthCase
from jacketrisk.jobs.job import Job, run
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.summary import count_outcomes
from jacketrisk.storage.store import load, save
from jacketrisk.studies.life_runs import journalled
from jacketrisk.studies.text_table import counted


def main(job: Job) -> None:
    case, plan = load(job.input.model, StrengthCase), load(job.input.plan, Plan)
    analyse, batch = journalled(job, case), int(job.wildcards.batch)
    runs = [analyse(plan.place, p.trial) for p in plan.all_points[batch :: case.strength.batches]]
    save(job.output[0], runs)
    outcomes = counted(count_outcomes(each.outcome for each in runs))
    print(f"{job.wildcards.study} batch {batch}: {outcomes}")


if __name__ == "__main__":
    run(main, globals()["snakemake"])
