"""The life-extension method, as the workflow, the terminal and the report see it."""

import math
from collections.abc import Iterator
from functools import partial
from pathlib import Path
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
from jacketrisk.methods.life.limits import LIMITS, limit_blocks
from jacketrisk.methods.life.sampled import variables
from jacketrisk.probability.surface import term_count
from jacketrisk.sea.stokes import highest_wave
from jacketrisk.structure.joints import Joint, tubular_joints
from jacketrisk.studies import life_report
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, row
from jacketrisk.studies.method import Files, Method
from jacketrisk.studies.study import Planned, Study, work
from jacketrisk.studies.text_table import counted

# The defaults of a platform or a site that this method never reads.
UNUSED = "^seismic_hazard|^design_spectrum|plasticity_index|^soil.rock"
TRANSFER, LIMIT = work("transfer", 1, 10.0), work("limit", 1, 1.4)
MOST_HEADINGS = 72
MOST_VARIABLES = 66  # the steel's two, and 32 legs
STORM_HEADINGS = [45.0 * step for step in range(8)]
LISTED_YEARS = 12
FLAGS = {"one_heading": "one heading only"}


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
    _check_variables(len(variables(platform, study.strength.variables)))
    for index, tide in enumerate(study.strength.other_tides_m):
        sea = site.sea.model_copy(update={"storm_tide_m": tide})
        if sea.storm_depth_m <= 0 or highest_wave(sea)[0] < sea.design_height_m:
            cause = "this tide leaves too little water for the design wave"
            raise FaultAt(("strength", "other_tides_m", index), cause)
    model = {**asset.structure, "solver": study.solver}
    linear = partial(TransferCase, **model, transfer=study.transfer)
    return {
        "transfer": linear(headings_deg=sea_states.headings),
        **({"design_wave": linear(headings_deg=STORM_HEADINGS)} if study.crack.fracture else {}),
        "climate": sea_states,
        "fatigue": study.fatigue,
        "crack": CrackCase(crack=study.crack, seed=study.seed),
        "model": StrengthCase(**model, strength=study.strength, seed=study.seed),
        "risk": ExtensionCase(hazard=site.wave_hazard, extension=study.extension, seed=study.seed),
    }


def _check_variables(count: int) -> None:
    if not count:
        raise FaultAt(("strength", "variables"), "no member is a leg, so nothing has scatter")
    if count > MOST_VARIABLES:
        raise FaultAt(
            ("strength", "variables"),
            f"with the sizes of every leg there are {count} variables, and a surface would need "
            f"{term_count(count + 1):,} analyses; set diameter and thickness to 0",
        )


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
    for year in years:
        if year["year"] % step == 0 or year["year"] in (1, last, last + 1, len(years)):
            lines.append(
                f"  {year['year']:>6}{1e3 * year['crack_mean_m']:>12.2f}"
                f"{1e3 * year['crack_bound_m']:>12.2f}"
                f"{min(year['survival'], year['direct_survival']):>12.4f}"
                f"{year['median_limit_m']:>12.2f}{year['annual_risk']:>14.2e}"
                + "  through the wall"
                * year["through_wall"]
            )
    governs = {"both": "fatigue and risk both govern", "horizon": "it was followed no further"}
    allowed = f"{summary['allowable_survival']:>42.4f}{summary['allowable_risk_per_year']:>26.2e}"
    return [
        *lines,
        f"  Allowable{allowed[9:]}",
        f"\n  Over-design waves travel towards {summary['strength']['heading_deg']:g} degrees",
        f"  First to its limit: {counted(summary['strength']['first_limits'])}",
        *_limit_lines(summary),
        *_fracture_lines(summary),
        f"  Extension: {last} years from a {1e3 * crack['depth_m']:g} mm crack; "
        f"{governs.get(summary['governs'], summary['governs'] + ' governs')}. "
        f"Required: {summary['required_years']}",
    ]


def _limit_lines(summary: dict[str, Any]) -> Iterator[str]:
    if not summary.get("limits"):
        return
    span = f"From the start to year {len(summary['years'])}"
    yield f"\n  {span:<28}{'Heading':>8}{'Safe wave [m]':>18}{'Risk a year':>24}"
    for name, block in limit_blocks(summary).items():
        first, last = block["start"], block["years"][-1]
        yield (
            f"  {LIMITS[name].capitalize():<28}{block['heading_deg']:>8g}"
            f"{first['safe_height_m']:>9.2f} to{last['safe_height_m']:>6.2f}"
            f"{first['annual_risk']:>12.2e} to{last['annual_risk']:>9.2e}"
        )
    yield ""


def _fracture_lines(summary: dict[str, Any]) -> Iterator[str]:
    if check := summary["crack"].get("fracture"):
        depth = check["critical_depth_m"]
        when = "not within the wall" if depth is None else f"from a depth of {1e3 * depth:.1f} mm"
        yield f"  Fracture, under the design wave's {check['stress_mpa']:.0f} MPa: {when}"
        yield (
            f"  Years allowed by fatigue: {summary['fatigue_years']}; by fracture: "
            f"{summary['fracture_years']}; by risk: {summary['risk_years']}"
        )


def jobs(study: Study[LifeStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    strength = study.settings.strength
    yield Planned("analyses/transfer.json", TRANSFER)
    for output in files(study)["storm"]:
        yield Planned(output, LIMIT, 2)
    limits, searched = 1 + len(set(strength.also)), 3 * (2 + len(strength.other_tides_m))
    searched += 2 * strength.headings * (strength.heading_deg == "weakest")
    yield Planned("analyses/plan.json", LIMIT, limits * searched)
    assert study.asset
    terms = term_count(1 + len(variables(study.asset.file.platform, strength.variables)))
    each = limits * (terms + strength.extra_analyses + strength.checks)
    for output in files(study)["batches"]:
        yield Planned(output, LIMIT, math.ceil(strength.surfaces * each / strength.batches))


def files(study: Study[LifeStudy]) -> Files:
    """Return the stored work that later rules read."""
    return {
        **{stage: f"stages/{stage}.json" for stage in ("lives", "growth", "risks")},
        "storm": ["analyses/storm.json"] * study.settings.crack.fracture,
        "plan": "analyses/plan.json",
        "batches": [f"analyses/batch_{n}.json" for n in range(study.settings.strength.batches)],
    }


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    summary, crack = study.summary, study.summary["crack"]
    years, (least, most) = summary["extension_years"], summary["years_with_error"]
    flags = [f"{least} to {most} years with the surface's error"] * (least < most)
    if crack["toughness_year"] and crack["toughness_year"] <= years:
        flags.append(f"toughness passed in year {crack['toughness_year']}")
    flags += [FLAGS[caution.code] for caution in study.cautions if caution.code in FLAGS]
    cause = {"both": "Fatigue and risk", "horizon": "The end of the years followed"}
    # The last year that is allowed, or else the first, which is not.
    shown = summary["years"][max(years, 1) - 1]
    yield row(
        study,
        f"Cracked, in waves: year {shown['year']}",
        flags,
        rate=shown["annual_risk"],
        target=summary["allowable_risk_per_year"],
        governs=f"{cause.get(summary['governs'], summary['governs'].capitalize())} at joint "
        f"{summary['critical_joint']}: {years} more years, of {summary['required_years']} needed",
    )


METHOD = Method(
    name="life",
    title="Remaining life with a crack",
    account=life_report.account,
    settings=LifeStudy,
    parts=parts,
    jobs=jobs,
    rules=Path("workflow/rules/life.smk"),
    files=files,
    outputs="jacketrisk.studies.life_files",
    text=text,
    headlines=headlines,
    about="Life extension. Spectral fatigue finds the critical joint, and a crack there is grown "
    "year by year. Nonlinear analyses of the cracked platform give the yearly risk that a "
    "main section becomes fully plastic under a wave.",
    captions={
        "fatigue_life": "The fatigue life of every joint.",
        "transfer": "Hot-spot stress per metre of wave at the cracked weld.",
        "crack": "The crack's depth as it grows, and how near it comes to fracture.",
        "surface": "The response surfaces against the analyses, with those that were held out of "
        "the fit.",
        "risk": "The risk of each wave height, as the crack grows.",
        "section_risk": "The same for the cracked section alone, as if the other members held.",
        "collapse_risk": "The same for the collapse of the whole platform.",
        "risk_by_depth": "The yearly risk against the crack's depth.",
    },
    unused=UNUSED,
)
