"""The reserve-strength method, as the workflow, the terminal and the report see it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.base import require_known
from jacketrisk.config.reserve import Criteria, ReserveStudy, file_name
from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.results import Failure
from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.structure.joints import tubular_joints
from jacketrisk.studies import reserve_report
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, row
from jacketrisk.studies.method import Files, Method
from jacketrisk.studies.study import PUSH, Planned, Study

# The defaults of a platform or a site that this method never reads.
UNUSED = r"^(wave|seismic)_hazard|^design_spectrum|^fatigue_sea|plasticity_index|^soil\.rock"
HEADER = "  Heading  Design [MN]  Capacity [MN]     RSR  First joint  Verdict     First to fail"


def parts(study: ReserveStudy, asset: Asset, _: Find) -> Parts:
    """Return the study's inputs, split by what its rules depend on."""
    for index, name in enumerate(study.sequences):
        require_known(("sequences", index), "sequence", name, asset.file.platform.sequences)
    if not _sequences(study, asset):
        checks.check_design_wave(asset.file, asset.site, asset.site_file)
    if cans := study.can_thickness_m:
        checks.check_cans(("can_thickness_m",), cans, tubular_joints(asset.file.platform))
    damaged = list(asset.file.written.damage)
    return {
        "model": WaveCase(**asset.structure, solver=study.solver),
        "cans": study.can_thickness_m,
        "criteria": Criteria(required_rsr=study.required_rsr, damaged_members=damaged),
    }


def _sequences(study: ReserveStudy, asset: Asset | None) -> list[str]:
    if asset is None or "headings_deg" in study.model_fields_set:
        return []
    return list(dict.fromkeys(study.sequences or asset.file.platform.sequences))


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    heading = summary["weakest_heading_deg"]
    weakest = "not known" if heading is None else f"{heading:g} degrees, RSR {summary['rsr']:.2f}"
    return [
        HEADER,
        *map(_line, summary["headings"]),
        "\n  'First joint' is the multiple of the design load that a joint's strength allows.",
        f"  Weakest heading: {weakest} ({summary['required_rsr']:g} is required)",
        f"  Damaged members: {len(summary['damaged_members'])}",
    ]


def _line(row: dict[str, Any]) -> str:
    def shown(key: str, scale: float = 1.0, bound: bool = False) -> str:
        return "-" if row[key] is None else f"{'>' * bound}{row[key] / scale:.2f}"

    bound, failures = row["rsr_is_lower_bound"], row["failure_sequence"]
    first = f"{failures[0]['part']} ({failures[0]['mode']})" if failures else "-"
    first += f"; case {row['load_case']}" if row.get("load_case") else ""
    return (
        f"  {row['heading_deg']:>7g}{shown('design_shear_n', 1e6):>13}"
        f"{shown('capacity_n', 1e6, bound):>15}{shown('rsr', 1, bound):>8}"
        f"{shown('joint_rsr'):>13}  {VERDICTS[row['passes']]:<12}{first}"
    )


def jobs(study: Study[ReserveStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    sequences = [f"sequence_{file_name(n)}" for n in _sequences(study.settings, study.asset)]
    for name in sequences or [f"heading_{name}" for name in study.settings.heading_names]:
        yield Planned(f"analyses/{name}.json", PUSH)


def files(study: Study[ReserveStudy]) -> Files:
    """Return the stored work that later rules read."""
    return {"pushes": [job.output for job in jobs(study)]}


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    summary, text, governs = study.summary, "RSR not known", "The weakest heading is not known"
    if (heading := summary["weakest_heading_deg"]) is not None:
        text, governs = f"RSR {summary['rsr']:.2f}", f"Waves towards {heading:g}°"
        weakest = next(each for each in summary["headings"] if each["heading_deg"] == heading)
        for first in weakest["failure_sequence"][:1]:
            governs += f"; first failure: {Failure(**first).kind}"
    flags = []
    if any(each["joint_fails_first"] for each in summary["headings"]):
        flags.append(f"a joint fails first, at {summary['joint_rsr']:.2f}")
    target = f"RSR {summary['required_rsr']:g}"
    yield row(study, "Waves: reserve strength", flags, text=text, target=target, governs=governs)


METHOD = Method(
    name="reserve",
    title="Reserve strength",
    account=reserve_report.account,
    pushes=reserve_report.pushes,
    settings=ReserveStudy,
    parts=parts,
    jobs=jobs,
    rules=Path("workflow/rules/reserve.smk"),
    files=files,
    outputs="jacketrisk.studies.reserve_files",
    text=text,
    headlines=headlines,
    about="Reserve strength. From each heading the load of the design wave is scaled up until "
    "the platform collapses, and each joint's strength is checked on the way. The reserve "
    "strength ratio (RSR) is that scale.",
    captions={
        "rsr": "The reserve strength ratio by the direction that the waves travel.",
        "joints": "The joints that come nearest to their strength.",
        "platform": "The model of the platform and its foundation.",
        "collapse": "The platform at the end of its weakest pushover.",
        "pushover_*": "The pushover from one heading, with the first parts to fail.",
    },
    unused=UNUSED,
    checks_joints=True,
)
