"""A life study's tables."""

from dataclasses import asdict, replace
from typing import Any

from jacketrisk.methods.life.growth import Flaw
from jacketrisk.methods.life.lives import joint_ranking
from jacketrisk.methods.life.plan import Plan
from jacketrisk.methods.life.published import published_rows
from jacketrisk.methods.life.risk import Risks
from jacketrisk.methods.life.strength import Run, Trial
from jacketrisk.methods.life.summary import Findings, spot_row
from jacketrisk.methods.life.surfaces import of_limit, predicted
from jacketrisk.methods.summary import Rows
from jacketrisk.probability.surface import term_names


def life_tables(
    summary: dict[str, Any], found: Findings, published: dict[str, float]
) -> dict[str, Rows]:
    """Return every table by name."""
    history = found.history
    tables = {
        "fatigue_lives": [
            {"rank": rank, **spot_row(spot)}
            for rank, spot in enumerate(joint_ranking(found.spots), start=1)
        ],
        "hot_spots": [spot_row(spot) for spot in found.spots],
        "crack_growth": [
            {
                "year": year.year,
                "crack_start_m": year.crack_start_m,
                **block,
                "crack_mean_m": year.crack_mean_m,
                "crack_std_m": year.crack_std_m,
            }
            for year in history.years
            for block in [asdict(each) for each in year.blocks] or [{}]
        ],
        "crack_curve": [{"time_years": time, "depth_m": depth} for time, depth in history.curve],
        "years": [_flat(year) for year in summary["years"]],
        **_of_limit(summary, found.plan, found.risks),
        "analyses": _analyses(found),
    }
    for name, risks in found.risks.beside.items():
        block = summary["limits"][name]
        own = {"years": [_flat(year) for year in block["years"]]}
        own |= _of_limit(block, found.plan.beside[name], risks)
        tables |= {f"{name}_{table}": rows for table, rows in own.items()}
    if published:
        tables["published"] = published_rows(summary, found, published)
    return tables


def _of_limit(block: dict[str, Any], plan: Plan, risks: Risks) -> dict[str, Rows]:
    terms = term_names(plan.variables)
    return {
        "risk": [
            {"year": year["year"], "crack_bound_m": year["crack_bound_m"], **wave}
            for year in [{"year": 0, **block["start"]}, *block["years"]]
            for wave in year["waves"]
        ],
        "surfaces": [_flat(surface) for surface in block["surfaces"]],
        "surface_coefficients": [
            {"crack_depth_m": fit.flaw.depth_m, "term": term, "coefficient": coefficient}
            for fit in risks.fits
            for term, coefficient in zip(terms, fit.surface.coefficients, strict=True)
        ],
    }


def _flat(block: dict[str, Any]) -> dict[str, Any]:
    low, high = block["annual_risk_with_error"]
    plain = {key: value for key, value in block.items() if not isinstance(value, list)}
    return plain | {"annual_risk_low": low, "annual_risk_high": high}


def _analyses(found: Findings) -> Rows:
    plans = {"main": found.plan, **found.plan.beside}
    fitted = {name: [fit.surface for fit in risks.fits] for name, *_, risks in found.limits()}

    def gamma(run: Run) -> float:
        return (replace(run, section_gamma=None) if found.risks.overload else run).gamma

    runs: list[tuple[str, Flaw, Trial, Run, float | None]] = []
    for name, plan in plans.items():
        results = of_limit(found.results, name)
        points = [point for point, _ in results]
        values = [None] * len(points)
        if name in fitted:
            values = predicted(plan, fitted[name], points).tolist()
        runs += [("search", *search, None) for search in plan.searches]
        runs += [
            (point.use, point.flaw, point.trial, run, value)
            for (point, run), value in zip(results, values, strict=True)
        ]
    return [
        {
            "use": use,
            "crack_depth_m": flaw.depth_m,
            "height_m": trial.height_m,
            "tide_m": trial.tide_m,
            **dict(zip(found.plan.variables[1:], trial.scores, strict=True)),
            **asdict(run),
            "gamma": None if run.failed else gamma(run),
            "surface": value,
            "limit": trial.limit,
            "heading_deg": found.plan.heading_deg
            if trial.heading_deg is None
            else trial.heading_deg,
        }
        for use, flaw, trial, run, value in runs
    ]
