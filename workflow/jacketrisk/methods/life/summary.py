"""A life study's summary."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from jacketrisk.config.life import Crack, ExtensionCase
from jacketrisk.config.study import Context
from jacketrisk.fatigue.climate import Climate
from jacketrisk.methods.life.cautions import cautions
from jacketrisk.methods.life.growth import CrackYear, Flaw, History
from jacketrisk.methods.life.lives import HotSpot, joint_ranking, life_years
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.risk import Risks, risk
from jacketrisk.methods.life.surfaces import Results, of_limit
from jacketrisk.methods.life.verdict import decide
from jacketrisk.methods.summary import Rows, count_outcomes, framed
from jacketrisk.probability.surface import half_width

LISTED_JOINTS = 10
SAFE_PROBABILITY = 0.9999  # of the wave that the paper says is resisted


@dataclass(frozen=True)
class Findings:
    """What the stages of a study found. `results` are those of every limit."""

    spots: list[HotSpot]
    history: History
    plan: Plan
    results: Results
    risks: Risks

    def limits(self) -> Iterator[tuple[str, Plan, Results, Risks]]:
        """Yield each limit that has surfaces, the verdict's first."""
        yield "main", self.plan, of_limit(self.results, "main", self.risks.overload), self.risks
        for name, risks in self.risks.beside.items():
            yield name, self.plan.beside[name], of_limit(self.results, name), risks


def summarise(
    context: Context, climate: Climate, crack: Crack, case: ExtensionCase, found: Findings
) -> dict[str, Any]:
    """Return summary.json."""
    history, plan, risks, targets = found.history, found.plan, found.risks, case.extension
    runs = [(point.trial, run) for point, run in found.results]
    runs += [(t, run) for each in (plan, *plan.beside.values()) for _, t, run in each.searches]
    ranking = joint_ranking(found.spots)
    at_joint = next(spot for spot in ranking if spot.joint == history.spot.joint)
    tough = (y.year for y in history.years if y.intensity_mpa_sqrt_m > crack.toughness_mpa_sqrt_m)
    limits = Counter(
        run.part or "collapse"
        for trial, run in runs
        if trial.limit == "main"
        and trial.heading_deg in (None, plan.heading_deg)
        and not run.failed
    )
    body = {
        "critical_joint": history.spot.joint,
        "fatigue_life_years": life_years(at_joint.damage_per_year),
        **asdict(decide(history, risks, targets)),
        "required_years": targets.required_years,
        "allowable_survival": targets.allowable_survival,
        "allowable_risk_per_year": targets.allowable_risk_per_year,
        "scatter_sum": climate.table_sum,
        "joints": [spot_row(spot) for spot in ranking[:LISTED_JOINTS]],
        "crack": {
            **spot_row(history.spot),
            "given": crack.joint is not None,
            "member": history.member,
            "wall_m": history.wall_m,
            "depth_m": crack.depth_m,
            "stress_cov": crack.stress_cov,
            "paris_c_cov": crack.paris_c_cov,
            "geometry": crack.geometry,
            "degree_of_bending": crack.degree_of_bending,
            "years_to_wall": history.years_to_wall,
            "through_wall_year": next((y.year for y in history.years if y.through_wall), None),
            "yearly_peak_mpa": history.yearly_peak_mpa,
            "toughness_mpa_sqrt_m": crack.toughness_mpa_sqrt_m,
            "toughness_year": next(tough, None),
            "fracture": asdict(history.fracture) if history.fracture else None,
        },
        "strength": {
            "variables": plan.variables,
            **_waves(plan, risks),
            "first_limits": dict(limits.most_common()),
            "trials": risks.trials,
        },
        "start": _with_crack(plan, risks, history.start),
        "years": [_year(plan, risks, year) for year in history.years],
        "surfaces": _surfaces(plan, risks),
        "limits": {
            name: _limit(plan.beside[name], own, history) for name, own in risks.beside.items()
        },
        "limits_left_out": risks.left_out,
        "analyses": count_outcomes(run.outcome for _, run in runs),
    }
    return framed(context, "life", body, cautions(body, climate, found.spots), case.seed)


def spot_row(spot: HotSpot) -> dict[str, Any]:
    """Return a hot spot and its lives."""
    return {
        "joint": spot.joint,
        "brace": spot.brace,
        "side": spot.side,
        "place": spot.place,
        "life_years": life_years(spot.damage_per_year),
        "crown_life_years": life_years(spot.crown_damage),
        "saddle_life_years": life_years(spot.saddle_damage),
        "within_scf_range": spot.fitted,
    }


def _waves(plan: Plan, risks: Risks) -> dict[str, Any]:
    tried = {trial.heading_deg for _, trial, _ in plan.searches} - {None} | {plan.heading_deg}
    return {
        "heading_deg": plan.heading_deg,
        "headings_tried": len(tried),
        "tide_m": plan.tide_m,
        "heights_m": plan.heights_m,
        "highest_wave_m": plan.highest_m,
        "largest_error": max((fit.largest_error or 0.0) for fit in risks.fits),
    }


def _surfaces(plan: Plan, risks: Risks) -> Rows:
    return [
        {key: value for key, value in asdict(fit).items() if key not in ("flaw", "surface")}
        | _with_crack(plan, risks, fit.flaw)
        for fit in risks.fits
    ]


def _limit(plan: Plan, risks: Risks, history: History) -> dict[str, Any]:
    return {
        **_waves(plan, risks),
        "start": _with_crack(plan, risks, history.start),
        "years": [{"year": y.year, **_with_crack(plan, risks, y.bound)} for y in history.years],
        "surfaces": _surfaces(plan, risks),
    }


def _year(plan: Plan, risks: Risks, year: CrackYear) -> dict[str, Any]:
    own = {key: value for key, value in asdict(year).items() if key not in ("bound", "blocks")}
    return own | _with_crack(plan, risks, year.bound)


def _with_crack(plan: Plan, risks: Risks, flaw: Flaw) -> dict[str, Any]:
    crack = risks.of(flaw)
    unsafe = 1 - np.array(crack.safe)
    waves: Rows = []
    for height, rate, safe in zip(risks.heights_m, risks.rates, crack.safe, strict=True):
        if height in risks.reported_m:
            period = 1 / max(rate, 1e-300)
            waves.append(
                {
                    "height_m": height,
                    "return_period_years": period,
                    "safe_probability": safe,
                    "risk": risk(safe, period),
                    "half_width": half_width(safe, risks.trials),
                    "extrapolated": not plan.heights_m[0] <= height <= plan.heights_m[1],
                }
            )
    return {
        "crack_bound_m": flaw.depth_m,
        "dent_m": flaw.dent_m,
        "area_ratio": flaw.area_ratio,
        "safe_height_m": float(np.interp(1 - SAFE_PROBABILITY, unsafe, risks.heights_m)),
        "median_limit_m": float(np.interp(0.5, unsafe, risks.heights_m)),
        "peak_risk": float((unsafe * risks.rates).max()),
        "annual_risk": crack.annual,
        "annual_risk_with_error": crack.with_error,
        "annual_risk_with_failed": crack.with_failed,
        "waves": waves,
    }
