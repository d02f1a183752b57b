"""The design-factor method, as the workflow, the terminal and the report see it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.lrfd import LrfdCase, LrfdStudy
from jacketrisk.methods.lrfd.recomputed import recomputed
from jacketrisk.methods.published import Compared
from jacketrisk.studies import lrfd_report
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, row
from jacketrisk.studies.method import Files, Method
from jacketrisk.studies.study import LINEAR, PUSH, Planned, Study
from jacketrisk.studies.text_table import text_table

LINES = (
    ("Period [s]", "period_s", ".2f"),
    ("Ductility", "ductility", ".2f"),
    ("  against its target", "verdicts.ductility", "verdict"),
    ("Residual strength ratio", "residual_ratio", ".3f"),
    ("  against its target", "verdicts.residual_ratio", "verdict"),
    ("Fe50", "fe50", ".3f"),
    ("Load factor", "load_factor", ".3f"),
    ("RSR needed", "rsr", ".2f"),
    ("  against the paper's mark", "verdicts.rsr", "verdict"),
    ("RSR provided", "provided_rsr", ".2f"),
)


def parts(study: LrfdStudy, asset: Asset | None, _: Find) -> Parts:
    """Return the inputs of a design-factor study."""
    parts: Parts = {"reliability": study.reliability}
    if asset:
        checks.check_deck(asset.file, "a pushover follows the deck's sway")
        parts["model"] = LrfdCase(**asset.structure, solver=study.solver, pushover=study.pushover)
        if asset.site.design_spectrum:
            parts["spectrum"] = asset.site.design_spectrum
    return parts


def jobs(study: Study[LrfdStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    stored = files(study)
    yield from (Planned(output, PUSH) for output in stored["pushes"])
    yield from (Planned(output, LINEAR) for output in stored["demands"])


def files(study: Study[LrfdStudy]) -> Files:
    """Return the stored work that later rules read."""
    return {
        "pushes": [f"analyses/push_{direction}.json" for direction in study.settings.pushed],
        "demands": ["analyses/demands.json"] * ("spectrum" in study.inputs),
    }


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    highest = [
        f"  Utilisation {row['utilisation']:.2f}: {row['part']} ({row['check']})"
        for row in summary["utilisations"][:3]
    ]
    ends = [
        f"  Along {direction}, ductility ends at {block['ended_by']}"
        for direction, block in summary["directions"].items()
        if block.get("ended_by")
    ]
    if summary["passes"] is False and "definitions" in summary:
        ends.append("  Under every definition of ductility, at least one check fails")
    return [*text_table(summary["directions"], LINES), "", *ends, *highest]


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    directions, checks = study.summary["directions"], study.summary["utilisations"]
    worst = min(directions, key=lambda direction: directions[direction]["ductility"])
    block = directions[worst]
    failing = [
        f"{name.replace('_', ' ').replace('rsr', 'RSR')} along {direction}"
        for direction, own in directions.items()
        for name, verdict in own["verdicts"].items()
        if verdict is False and name != "rsr"
    ]
    if checks and checks[0]["utilisation"] > 1:
        failing.append(f"utilisation {checks[0]['utilisation']:.2f} of {checks[0]['part']}")
    if study.summary["passes"] is False and not failing:
        failing.append("one check or another, under every definition of ductility")
    yield row(
        study,
        "Earthquakes: design factors",
        ["ductility is a bound"] * block["bound"],
        text=f"ductility {block['ductility']:.2f}, load factor {block['load_factor']:.2f}",
        target=f"ductility {study.settings['reliability']['least_ductility']:g}",
        governs=f"Fails on {', '.join(failing)}" if failing else f"Ductility along {worst}",
    )


def _recomputed(study: Finished) -> Iterator[Compared]:
    if study.paper in ("sp1", "sp2"):
        yield from recomputed(study.context.published, with_shared=study.paper == "sp1")


METHOD = Method(
    name="lrfd",
    title="Earthquake design factors",
    account=lrfd_report.account,
    pushes=lrfd_report.pushes,
    settings=LrfdStudy,
    parts=parts,
    jobs=jobs,
    rules=Path("workflow/rules/lrfd.smk"),
    files=files,
    outputs="jacketrisk.studies.lrfd_files",
    text=text,
    headlines=headlines,
    about="Earthquake design factors. A modal pushover gives each direction's ductility and "
    "residual strength, and these give the load factor and the reserve strength that the "
    "safety level needs.",
    captions={
        "platform": "The model in plan and in its two elevations.",
        "soil_springs": "The springs that hold a pile, and their curves at three depths.",
        "definitions": "How far ductility and the load factor move under other definitions.",
        "pushover_x": "The modal pushover along x, with the points that define ductility and "
        "residual strength.",
        "pushover_y": "The modal pushover along y, with the points that define ductility and "
        "residual strength.",
        "resistance_factors": "Resistance factors at the chosen safety level, beside API's.",
        "utilisations": "The highest ratios of factored load to factored resistance. Above 1 "
        "fails.",
        "comparison": "This platform's pushovers beside its baseline's.",
    },
    unused=r"^sea\.(?!growth)|^wave_hazard|deck\.drag|plasticity_index|^soil\.rock"
    "|^seismic_hazard|^fatigue_sea",
    recomputed=_recomputed,
)
