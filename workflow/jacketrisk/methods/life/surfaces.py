"""Fit a surface at each crack depth, and measure its error on analyses that it has not seen."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from jacketrisk.methods.life.growth import Flaw
from jacketrisk.methods.life.plan import Plan, Point
from jacketrisk.methods.life.strength import Run
from jacketrisk.physics import Array
from jacketrisk.probability.surface import Surface, fit_surface

Results = list[tuple[Point, Run]]


@dataclass(frozen=True)
class Fit:
    """One depth's surface of Gamma. The errors are of held-out analyses, and None without any."""

    flaw: Flaw
    surface: Surface
    analyses: int
    squared_residuals: float
    checks: int
    rms_error: float | None
    largest_error: float | None
    crack_gamma: float | None


def of_limit(results: Results, limit: str, overload: bool = False) -> Results:
    """Return the analyses of one limit. With `overload`, Gamma is only load / limit load - 1."""
    return [
        (point, replace(run, section_gamma=None) if overload and not run.failed else run)
        for point, run in results
        if point.trial.limit == limit
    ]


def weights(plan: Plan, flaw: Flaw) -> Array:
    """Return each surface's share in a crack between them, by linear interpolation in area."""
    areas = [each.area_ratio for each in plan.flaws]
    return np.array([np.interp(flaw.area_ratio, areas, row) for row in np.eye(len(areas))])


def predicted(plan: Plan, surfaces: list[Surface], points: list[Point]) -> Array:
    """Return Gamma at the points."""
    scores = plan.scores([point.trial for point in points])
    shares = np.array([weights(plan, point.flaw) for point in points]).reshape(-1, len(surfaces))
    return np.asarray((shares * np.transpose([s.at(scores) for s in surfaces])).sum(axis=1))


def fit_surfaces(
    plan: Plan, results: Results, if_failed: Callable[[Run], float] | None = None
) -> list[Surface]:
    """Fit each depth's surface. Failed analyses are left out, or given a value by `if_failed`;
    those of checks then join the fit, as they may show what it has missed."""
    surfaces = []
    for index, flaw in enumerate(plan.flaws):
        trials, values = [], []
        for point, run in results:
            if run.failed and if_failed and weights(plan, point.flaw).argmax() == index:
                trials.append(point.trial)
                values.append(if_failed(run))
            elif not run.failed and point.use == "fit" and point.flaw == flaw:
                trials.append(point.trial)
                values.append(run.gamma)
        surfaces.append(fit_surface(plan.scores(trials), np.array(values)))
    return surfaces


def assess(plan: Plan, results: Results, surfaces: list[Surface]) -> list[Fit]:
    """Return each surface with its errors. A year's own analysis checks the nearest one."""
    done = [(point, run) for point, run in results if not run.failed]
    errors = predicted(plan, surfaces, [point for point, _ in done]) - [r.gamma for _, r in done]
    nearest = np.array([weights(plan, point.flaw).argmax() for point, _ in done])
    fitted = np.array([point.use == "fit" for point, _ in done], bool)
    fits = []
    for index, (flaw, surface) in enumerate(zip(plan.flaws, surfaces, strict=True)):
        own, held_out = errors[(nearest == index) & fitted], errors[(nearest == index) & ~fitted]
        centre = next(run for point, run in results if point.flaw == flaw)
        fits.append(
            Fit(
                flaw,
                surface,
                analyses=len(own),
                squared_residuals=float(own @ own),
                checks=len(held_out),
                rms_error=float(np.sqrt(np.mean(held_out**2))) if len(held_out) else None,
                largest_error=float(np.abs(held_out).max()) if len(held_out) else None,
                crack_gamma=None if centre.failed else centre.crack_gamma,
            )
        )
    return fits
