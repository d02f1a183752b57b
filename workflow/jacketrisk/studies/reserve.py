"""A reserve study's inputs, and its results as lines for the terminal."""

from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.reserve import Criteria, ReserveStudy
from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.structure.joints import tubular_joints

# The defaults of a platform or a site that this method never reads.
UNUSED = r"^(wave|seismic)_hazard|^design_spectrum|^fatigue_sea|plasticity_index|^soil\.rock"
HEADER = "  Heading  Design [MN]  Capacity [MN]     RSR  First joint  Verdict     First to fail"


def parts(study: ReserveStudy, asset: Asset, _: Find) -> Parts:
    """Return the study's inputs, split by what its rules depend on."""
    checks.check_design_wave(asset.file, asset.site, asset.site_file)
    if cans := study.can_thickness_m:
        checks.check_cans(("can_thickness_m",), cans, tubular_joints(asset.file.platform))
    damaged = list(asset.file.written.damage)
    return {
        "model": WaveCase(**asset.structure, solver=study.solver),
        "cans": study.can_thickness_m,
        "criteria": Criteria(required_rsr=study.required_rsr, damaged_members=damaged),
    }


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    heading = summary["weakest_heading_deg"]
    weakest = "not known" if heading is None else f"{heading:g} degrees, RSR {summary['rsr']:.2f}"
    return [
        HEADER,
        *map(_line, summary["headings"]),
        "\n  'First joint' is the multiple of the design load at which a joint would fail.",
        f"  Weakest heading: {weakest} ({summary['required_rsr']:g} is required)",
        f"  Damaged members: {len(summary['damaged_members'])}",
    ]


def _line(row: dict[str, Any]) -> str:
    def shown(key: str, scale: float = 1.0, bound: bool = False) -> str:
        return "-" if row[key] is None else f"{'>' * bound}{row[key] / scale:.2f}"

    bound, failures = row["rsr_is_lower_bound"], row["failure_sequence"]
    first = f"{failures[0]['part']} ({failures[0]['mode']})" if failures else "-"
    return (
        f"  {row['heading_deg']:>7g}{shown('design_shear_n', 1e6):>13}"
        f"{shown('capacity_n', 1e6, bound):>15}{shown('rsr', 1, bound):>8}"
        f"{shown('joint_rsr'):>13}  {VERDICTS[row['passes']]:<12}{first}"
    )
