"""A whole method in one module: is the deck's weight on each level's joints within a limit?"""

from pathlib import Path
from typing import Literal

from jacketrisk.caution import Caution
from jacketrisk.config.study import Context
from jacketrisk.config.study_settings import StudySettings
from jacketrisk.jobs.job import run
from jacketrisk.jobs.journal import Journal, journal_folder
from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.storage.store import load, load_all, save


class ToyStudy(StudySettings):
    method: Literal["toy"]
    platform: str
    site: str
    limit_kg: float = 1e6
    doubtful: bool = False


def parts(study, asset, _):
    return {"model": asset.structure, "limit": (study.limit_kg, study.doubtful)}


def weigh(job):
    platform, level = load(job.input.model, dict)["platform"], int(job.wildcards.level)

    def compute():
        with Path("computed.txt").open("a") as file:
            file.write(f"{job.wildcards.study}\n")
        return platform["deck"]["mass_kg"] / (level + 1)

    journal = Journal(journal_folder(job, str(level)), float, platform, job.params.code)
    save(job.output[0], journal.result("mass", compute, lambda _: True))


def summary(files):
    masses, (limit, doubtful) = load_all(files.levels, float), load(files.limit, list)
    body = {
        "mass_kg": max(masses),
        "passes": max(masses) <= limit,
        "analyses": count_outcomes(["stable"] * len(masses)),
    }
    cautions = [Caution("doubt", "The scales are off.", withholds=True)] * doubtful
    return framed(load(files.context, Context), "toy", body, cautions, None)


def findings(summary, files):
    published = load(files.context, Context).published["deck.mass_kg"]
    yield Finding("The deck is heavy", published, summary["mass_kg"], True)


def tables(files):
    return {"levels": [{"part": "010", "mass_kg": mass} for mass in load_all(files.levels, float)]}


def figures(files):
    return iter(())


if __name__ == "__main__":
    run(weigh, globals()["snakemake"])
else:
    from jacketrisk.studies.headline import row
    from jacketrisk.studies.method import Method
    from jacketrisk.studies.study import LINEAR, Planned

    def jobs(study):
        levels = study.asset.file.platform.levels_m[:2]
        return [Planned(f"analyses/level_{n}.json", LINEAR) for n in range(len(levels))]

    METHOD = Method(
        name="toy",
        settings=ToyStudy,
        parts=parts,
        jobs=jobs,
        rules=Path(__file__).with_suffix(".smk"),
        files=lambda study: {"levels": [job.output for job in jobs(study)]},
        outputs="toy",
        text=lambda summary: [f"  Heaviest level: {summary['mass_kg']:g} kg"],
        headlines=lambda study: [
            row(study, "Gravity", [], text=f"{study.summary['mass_kg']:g} kg", governs="The deck")
        ],
        about="It weighs the deck.",
    )
