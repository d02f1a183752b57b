"""What the stages of a wave study store and hand on."""

from dataclasses import dataclass, field
from typing import Literal

from jacketrisk.config.platform import Deck
from jacketrisk.engine.results import Failure, Outcome, Response
from jacketrisk.engine.shapes import Shapes

Kind = Literal["static", "dynamic"]


@dataclass(frozen=True)
class Sample:
    """Variable -> one value a realization: its standard normal score, and its factor."""

    scores: dict[str, list[float]]
    factors: dict[str, list[float]]
    largest_correlation: float
    first: int = 0  # the number of its first realization in the study

    def realization(self, index: int) -> dict[str, float]:
        """Return the factors of one realization."""
        return {name: column[index - self.first] for name, column in self.factors.items()}


@dataclass(frozen=True)
class Climb:
    """One static analysis, carried up through the wave heights [m]."""

    levels: list[tuple[float, Response]] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    utilisation: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Collapse:
    """The collapse point of one realization.

    height_m is the collapse wave height. Where failed analyses left it open, height_m is the
    lowest that it can be and upper_m the highest; otherwise they are equal. A censored height
    is one that the platform is only known to exceed. A height of zero means that no wave was
    shown to be safe.
    """

    height_m: float
    upper_m: float
    censored: bool
    upper_censored: bool
    shear_n: float
    displacement_m: float
    elastic_slope_n_m: float
    reason: str


@dataclass(frozen=True)
class Incremental:
    """The incremental wave analysis of one realization.

    analyses: (wave height [m], its result), by height.
    applied: (wave height [m], greatest applied base shear [N]), on a fine grid.
    failures: those along the static path, in order.
    utilisation: each part's highest share of first yield or buckling along that path.
    """

    kind: Kind
    collapse: Collapse
    analyses: list[tuple[float, Response]]
    applied: list[tuple[float, float]]
    failures: list[Failure]
    utilisation: dict[str, float]
    period_s: float | None = None

    @property
    def crashed(self) -> bool:
        """Whether any of its analyses crashed."""
        return any(result.outcome == "crashed" for _, result in self.analyses)


@dataclass(frozen=True)
class Reserve:
    """The best-estimate platform, pushed to collapse by its design wave's load.

    Unless the outcome is `collapsed`, capacity and RSR are lower bounds. `lines_m` and `moved_m`
    give the points along each member and pile, and their displacement at the end. `shapes`
    holds the steps on the way, for the report to play. `first_joint` is the rigid joint that would
    have failed first before the peak, with its brace and the base shear [N]. `last_joints` names
    the nonlinear joint at the last point of each brace that has one.
    """

    outcome: Outcome
    reason: str
    design_shear_n: float
    capacity_n: float
    rsr: float
    curve: list[tuple[float, float]]
    failures: list[Failure]
    lines_m: dict[str, list[list[float]]]
    moved_m: dict[str, list[list[float]]]
    piles: list[str]
    deck: Deck | None
    deck_moved_m: list[float]
    heading_deg: float
    shapes: Shapes | None = None
    first_joint: tuple[str, str, float] | None = None
    last_joints: dict[str, str] = field(default_factory=dict)
