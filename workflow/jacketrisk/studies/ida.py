"""The earthquake method, as the workflow, the terminal and the report see it."""

import json
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.ida import IdaCase, Intensity, Tracing
from jacketrisk.config.ida_study import IdaStudy
from jacketrisk.config.risk import SeismicRiskCase
from jacketrisk.formats.records import read_record
from jacketrisk.methods.ida.recomputed import recomputed
from jacketrisk.methods.ida.summary import DECISION_SIZE
from jacketrisk.methods.verdict import VERDICTS, overall
from jacketrisk.studies import ida_report
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, governing, hidden_failure, rate_fields, row
from jacketrisk.studies.method import Files, Method
from jacketrisk.studies.study import LINEAR, Planned, Study, work
from jacketrisk.studies.text_table import text_table

SHAKE = work("shake", 1, 12.0)
HUNT_ANALYSES = 9  # about as many as it takes to bracket both limit states
# Reading the shipped records takes seconds, so each asks a cluster for the time of the longest.
USUAL_RECORD_S, LONGEST_SHIPPED_S = 40.0, 100.0
LINES = (
    ("Median capacity, Sa [g]", "median", ".3f"),
    ("  records that never reach it", "censored", "d"),
    ("Times a year", "headline.rate", ".2e"),
    ("  its basis", "headline.basis", "s"),
    ("  90% interval, from", "headline.interval_90.0", ".2e"),
    ("  90% interval, to", "headline.interval_90.1", ".2e"),
    ("  allowable", "target", ".2e"),
    ("Other estimates: exact, lognormal", "rates.exact_lognormal", ".2e"),
    ("  exact, empirical", "rates.exact_empirical", ".2e"),
    ("  SAC/FEMA", "sac_fema", ".2e"),
    ("Against the allowable rate", "passes", "verdict"),
)
PAPERS_VERDICT = ("  by SAC/FEMA, as in the paper", "verdicts.paper", "verdict")


def parts(study: IdaStudy, asset: Asset, find: Find) -> Parts:
    """Return the inputs of an earthquake study."""
    checks.check_ida_inputs(asset.file, asset.site, asset.site_file, study.shaking)
    hazard = asset.site.seismic_hazard
    assert hazard is not None
    intensity = Intensity(
        # Uniform excitation has no column, so both hazards are of the same motion.
        at=hazard.at if study.shaking.excitation == "site_response" else "rock",
        periods_s=(hazard.curves[0].period_s, hazard.curves[-1].period_s),
    )
    own = [
        read_record(
            find(("records", "files", index, "path"), file.path),
            file.units,
            file.dt_s,
            file.component,
        )
        for index, file in enumerate(study.records.files)
    ]
    return {
        "model": IdaCase(
            **asset.structure, solver=study.solver, shaking=study.shaking, intensity=intensity
        ),
        "records": (study.records.fema_p695, own),
        "tracing": Tracing(hunt=study.hunt, limit_states=study.limit_states),
        "risk": SeismicRiskCase(hazard=hazard, risk=study.risk),
    }


def jobs(study: Study[IdaStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    yield Planned("analyses/periods.json", LINEAR)
    shipped, own = json.loads(study.inputs["records"])
    lengths = [LONGEST_SHIPPED_S] * shipped + [r["dt_s"] * len(r["acceleration_g"]) for r in own]
    units = max(study.settings.hunt.analyses + 2, HUNT_ANALYSES)
    for output, length in zip(_traces(study.settings), cycle(lengths), strict=False):
        yield Planned(output, SHAKE, units, slack=max(length / USUAL_RECORD_S, 1.0))


def _traces(settings: IdaStudy) -> list[str]:
    return [f"analyses/{d}/{record}.json" for d in "xy" for record in range(settings.records.count)]


def files(study: Study[IdaStudy]) -> Files:
    """Return the stored work that later rules read."""
    return {"records": "stages/records.json", "traces": _traces(study.settings)}


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    directions = summary["directions"].items()
    columns = {
        f"{d} {state.upper()}": block[state] for d, block in directions for state in ("io", "cp")
    }
    periods = ", ".join(f"{block['period_s']:.2f} s along {d}" for d, block in directions)
    lines = [*LINES, *[PAPERS_VERDICT] * all("verdicts" in own for own in columns.values())]
    others = [
        f"  IO along {d} by the {rule} rule: {own['rate']:.2e} a year, {VERDICTS[own['passes']]}"
        for d, block in directions
        for rule, own in block.get("io_rules", {}).items()
        if rule != block["io"]["rule"]
    ]
    return [*text_table(columns, lines), f"\n  Periods: {periods}", *others]


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    directions = study.summary["directions"]
    for state, event in (("cp", "collapse (CP)"), ("io", "damage (IO)")):
        blocks = {direction: block[state] for direction, block in directions.items()}
        worst = governing(blocks)
        rate = rate_fields(blocks[worst], study.summary["records"] < DECISION_SIZE)
        target = blocks[worst]["target"]
        yield row(
            study,
            f"Earthquakes: {event}",
            scope=state,
            passes=overall(block["passes"] for block in blocks.values()),
            governs=f"Shaking along {worst}"
            + hidden_failure(list(blocks.values()), rate["rate"], target),
            target=target,
            **rate,
        )


METHOD = Method(
    name="ida",
    title="Earthquake risk",
    account=ida_report.account,
    settings=IdaStudy,
    parts=parts,
    jobs=jobs,
    rules=Path("workflow/rules/ida.smk"),
    files=files,
    outputs="jacketrisk.studies.ida_files",
    text=text,
    headlines=headlines,
    about="Incremental dynamic analysis. Each record is scaled up until the platform passes "
    "immediate occupancy (IO) and collapse prevention (CP). Those intensities are combined "
    "with the site's seismic hazard.",
    captions={
        "platform": "The model in plan and in its two elevations.",
        "spectra": "The records' response spectra at 5% damping.",
        "curves": "Each record's largest storey drift as it is scaled up, with its limit states.",
        "fractiles": "The 16, 50 and 84% curves, with the power law fitted to the median.",
        "fragility": "The chance of passing each limit state, counted and fitted.",
        "soil": "Peak shear strain and acceleration of the soil, by depth.",
        "comparison": "This platform beside its baseline.",
    },
    unused=r"^sea\.(?!growth)|^wave_hazard|deck\.drag|^design_spectrum|^fatigue_sea",
    hazard="Earthquakes",
    recomputed=lambda study: recomputed(study.context.published) if study.paper == "ida" else (),
)
