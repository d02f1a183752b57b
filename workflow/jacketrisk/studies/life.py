"""A life study's inputs, and its results as lines for the terminal."""

from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.base import FaultAt, require_known
from jacketrisk.config.life import (
    Crack,
    CrackCase,
    ExtensionCase,
    LifeStudy,
    StrengthCase,
    TransferCase,
)
from jacketrisk.fatigue.climate import Climate, climate
from jacketrisk.methods.life.sampled import variables
from jacketrisk.sea.stokes import highest_wave
from jacketrisk.structure.joints import Joint, tubular_joints
from jacketrisk.studies.text_table import counted

# The defaults of a platform or a site that this method never reads.
UNUSED = "^seismic_hazard|^design_spectrum|plasticity_index|^soil.rock"
MOST_HEADINGS = 72
LISTED_YEARS = 12


def parts(study: LifeStudy, asset: Asset, _: Find) -> Parts:
    """Return the study's inputs, split by what its rules depend on.

    A fault in the study's own settings is raised with its place in them.
    """
    site, platform = asset.site, asset.file.platform
    checks.check_wave_inputs(asset.file, site, asset.site_file)
    assert site.wave_hazard is not None
    sea_states, joints = _climate(asset), tubular_joints(platform)
    if not joints:
        raise asset.file.document.error((), "no brace meets a chord, so no weld can be assessed")
    _check_crack(study.crack, joints)
    checks.check_cans(("fatigue", "can_thickness_m"), study.fatigue.can_thickness_m, joints)
    if not variables(platform, study.strength.variables):
        raise FaultAt(("strength", "variables"), "no member is a leg, so nothing has scatter")
    for index, tide in enumerate(study.strength.other_tides_m):
        sea = site.sea.model_copy(update={"storm_tide_m": tide})
        if sea.storm_depth_m <= 0 or highest_wave(sea)[0] < sea.design_height_m:
            cause = "this tide leaves too little water for the design wave"
            raise FaultAt(("strength", "other_tides_m", index), cause)
    model = {**asset.structure, "solver": study.solver}
    return {
        "transfer": TransferCase(
            **model, transfer=study.transfer, headings_deg=sea_states.headings
        ),
        "climate": sea_states,
        "fatigue": study.fatigue,
        "crack": CrackCase(crack=study.crack, seed=study.seed),
        "model": StrengthCase(**model, strength=study.strength, seed=study.seed),
        "risk": ExtensionCase(hazard=site.wave_hazard, extension=study.extension, seed=study.seed),
    }


def _climate(asset: Asset) -> Climate:
    if asset.site.fatigue_sea is None:
        raise asset.site_file.error(("fatigue_sea",), "missing, but a life study needs it")
    try:
        found = climate(asset.site.fatigue_sea)
    except FaultAt as fault:
        raise asset.site_file.error(("fatigue_sea", *fault.place), str(fault)) from None
    if len(found.headings) > MOST_HEADINGS:
        raise asset.site_file.error(
            ("fatigue_sea", "scatter"),
            f"it has {len(found.headings)} headings, and each needs an analysis; group them into "
            f"at most {MOST_HEADINGS}",
        )
    return found


def _check_crack(crack: Crack, joints: dict[str, Joint]) -> None:
    if crack.joint is None:
        return
    require_known(("crack", "joint"), "tubular joint", crack.joint, joints)
    joint = joints[crack.joint]
    braces = [brace.end.member for brace in joint.braces]
    if crack.brace is not None:
        require_known(("crack", "brace"), "brace of this joint", crack.brace, braces)
    if crack.member is not None:
        walls = [chord.member for chord in joint.chords] + (
            [crack.brace] if crack.brace else braces
        )
        require_known(("crack", "member"), "member at this weld", crack.member, walls)


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    crack, life, years = summary["crack"], summary["fatigue_life_years"], summary["years"]
    lines = [
        f"  {'Inspected' if crack['given'] else 'Critical'} joint: {crack['joint']}, at the "
        f"{crack['place']} of brace {crack['brace']}, in the wall of {crack['member']}",
        f"  Fatigue life: {'unlimited' if life is None else f'{life:.3g} years'}\n",
        f"  {'Year':>6}{'Depth [mm]':>12}{'Bound [mm]':>12}{'Survival':>12}"
        f"{'Limit [m]':>12}{'Risk a year':>14}",
    ]
    step, last = -(-len(years) // LISTED_YEARS), summary["extension_years"]
    for row in years:
        if row["year"] % step == 0 or row["year"] in (1, last, last + 1, len(years)):
            lines.append(
                f"  {row['year']:>6}{1e3 * row['crack_mean_m']:>12.2f}"
                f"{1e3 * row['crack_bound_m']:>12.2f}"
                f"{min(row['survival'], row['direct_survival']):>12.4f}"
                f"{row['median_limit_m']:>12.2f}{row['annual_risk']:>14.2e}"
                + "  through the wall"
                * row["through_wall"]
            )
    governs = {"both": "fatigue and risk both govern", "horizon": "it was followed no further"}
    allowed = f"{summary['allowable_survival']:>42.4f}{summary['allowable_risk_per_year']:>26.2e}"
    return [
        *lines,
        f"  Allowable{allowed[9:]}",
        f"\n  Over-design waves travel towards {summary['strength']['heading_deg']:g} degrees",
        f"  First to its limit: {counted(summary['strength']['first_limits'])}",
        f"  Extension: {last} years from a {1e3 * crack['depth_m']:g} mm crack; "
        f"{governs.get(summary['governs'], summary['governs'] + ' governs')}. "
        f"Required: {summary['required_years']}",
    ]
