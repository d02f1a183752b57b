"""One nonlinear analysis: how near a wave takes the main members to full plasticity."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from jacketrisk.config.life import Limit, StrengthCase
from jacketrisk.config.wave import WaveAnalysis, WaveCase
from jacketrisk.engine.failures import PLASTIC
from jacketrisk.engine.first_limit import LARGEST_FACTOR, Climb, climb
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.results import Outcome
from jacketrisk.methods.life.plastic import plastic_function
from jacketrisk.methods.life.sampled import CrackPlace, cracked, sampled
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.physics import Array
from jacketrisk.structure.sections import CrossSection

LEAST_FACTOR = 0.1  # keeps Gamma finite where the platform fails under gravity alone


@dataclass(frozen=True)
class Trial:
    """A wave and its tide, a dent, and the standard scores of the steel and the legs.

    Without a heading, it is the study's.
    """

    height_m: float
    tide_m: float
    dent_m: float
    scores: list[float]
    heading_deg: float | None = None
    limit: Limit = "main"


@dataclass(frozen=True)
class Run:
    """How a trial ended.

    `factor` on the wave's load makes `part` fully plastic or the platform collapse; if the analysis
    failed, it is the last one that stood. `section_gamma` and `crack_gamma` are Eqs 4 and 5 of the
    worst and of the cracked section, under the wave or else at that factor. The limits `section`
    and `collapse` have only their own factor.
    """

    outcome: Outcome
    reason: str
    factor: float = 0.0
    part: str | None = None
    section_gamma: float | None = None
    crack_gamma: float | None = None

    @property
    def failed(self) -> bool:
        """Whether the solver, not the platform, gave up."""
        return self.outcome in ("unconverged", "crashed")

    @property
    def gamma(self) -> float:
        """What the surface is fitted to; an upper bound if the analysis failed.

        No section can carry more than Gamma = 0, and a platform can collapse with all of them short
        of it. The share by which the wave overloads the platform has the same sign and no such
        ceiling, so it takes over where it is greater.
        """
        overload = 1 / max(self.factor, LEAST_FACTOR) - 1
        return overload if self.section_gamma is None else max(overload, self.section_gamma)


def realization(case: StrengthCase, place: CrackPlace, trial: Trial) -> Realization:
    """Return the trial's platform in its water."""
    platform, steel = sampled(case.platform, case.strength.variables, np.array(trial.scores))
    sea = case.environment.sea.model_copy(update={"storm_tide_m": trial.tide_m})
    heading = case.strength.heading_deg if trial.heading_deg is None else trial.heading_deg
    assert heading != "weakest"
    # Not validated again: a sampled size may leave the range that catches slips in a file.
    wave_case = WaveCase.model_construct(
        platform=cracked(platform, place, trial.dent_m),
        environment=case.environment.model_copy(update={"sea": sea}),
        solver=case.solver,
        analysis=WaveAnalysis(heading_deg=heading),
    )
    return Realization(wave_case, vars(steel))


def analyse(case: StrengthCase, place: CrackPlace, trial: Trial) -> Run:
    """Scale the wave's load, with its current and wind, until the trial's limit."""
    platform = realization(case, place, trial)
    mesh, loads = platform.model.mesh, platform.static_load(trial.height_m)
    own = [index for index, element in enumerate(mesh.elements) if element.part == place.member]
    cracked_index = own[-case.platform.members[place.member].joints.index(place.joint)]
    dent = mesh.elements[cracked_index].dent
    assert dent is not None
    groups: dict[CrossSection, list[int]] = {}
    for index, element in enumerate(mesh.elements):
        if element.role in case.strength.main_members and not element.elastic:
            groups.setdefault(element.section, []).append(index)
    edges, at_crack = np.array([[1 - s, s] for s in (dent.start, dent.end)]), list[Array]()

    def measure(basic: Array) -> Array:
        """Return Gamma of each element, then of the crack."""
        # A ring of few fibres nears its plastic surface without ever quite reaching it.
        n, z1, z2, y1, y2, _ = basic.T / PLASTIC
        actions = np.array([[n, z1, -y1], [n, -z2, y2]]).transpose(2, 0, 1)
        gamma = np.full(len(basic) + 1, -1.0)
        for section, elements in groups.items():
            gamma[elements] = plastic_function(section, actions[elements]).max(axis=1)
        at_crack.append(edges @ actions[cracked_index])
        gamma[-1] = plastic_function(dent.section, at_crack[-1]).max()
        return gamma

    def run() -> Run:
        if trial.limit == "collapse":
            fall = climb(platform.model, loads, lambda _: -np.ones(1))
            return Run(fall.outcome, fall.reason, fall.factors[-1] if fall.factors else 0.0)
        result = climb(platform.model, loads, measure)
        if trial.limit == "section" and len(result.factors) > 1:
            factor = _section_factor(result, dent.section, at_crack[0], at_crack[-1])
            return Run(result.outcome, result.reason, factor, place.member)
        return _read(result, [*(e.part for e in mesh.elements), place.member])

    result = isolated(run, case.solver.timeout_s)
    return Run("crashed", result.reason) if isinstance(result, Crash) else result


def _section_factor(result: Climb, section: CrossSection, at_rest: Array, at_end: Array) -> float:
    """Return the factor that makes the cracked section fully plastic, or the largest that is tried.

    If something else reached its limit first, the section's actions go on along the line from those
    under gravity to those at that limit, as if the rest of the platform held.
    """
    gammas = [values[-1] for values in result.values[-2:]]
    if gammas[-1] >= 0:
        return float(np.interp(0.0, gammas, result.factors[-2:]))

    def gamma(factor: float) -> float:
        actions = at_rest + factor / result.factors[-1] * (at_end - at_rest)
        return float(plastic_function(section, actions).max())

    if gamma(LARGEST_FACTOR) <= 0:
        return LARGEST_FACTOR
    return float(brentq(gamma, result.factors[-1], LARGEST_FACTOR))


def _read(result: Climb, parts: list[str]) -> Run:
    if not result.factors:
        return Run(result.outcome, result.reason)
    factors, values = np.array(result.factors), np.array(result.values)
    worst, factor = values.max(axis=1), float(factors[-1])
    if worst[-1] >= 0:
        factor = float(np.interp(0.0, worst[-2:], factors[-2:]))
    gammas = (float(np.interp(min(factor, 1.0), factors, g)) for g in (worst, values[:, -1]))
    part = parts[int(values[-1].argmax())] if worst[-1] >= 0 else None
    return Run(result.outcome, result.reason, factor, part, *gammas)
