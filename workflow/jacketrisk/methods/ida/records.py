"""What the stages of an earthquake study store and hand on."""

from dataclasses import dataclass, field

from jacketrisk.engine.results import Outcome

STATES = ("io", "cp")
# Each curve gives IO by both of the paper's rules, and `risk.io_rule` picks the one that decides.
IO_RULES = {"drift": "io", "elastic": "io_elastic"}
TRACED = (*STATES, "io_elastic")


@dataclass(frozen=True)
class Run:
    """One record at one intensity.

    drifts: the peak of each storey, lowest first.
    soil_strain, soil_acceleration_g: (depth [m], peak); empty under uniform excitation.
    utilisation: each part's highest share of first yield or of the onset of buckling.
    pile_rotation, tilt: the steepest slope of a pile, and that left in a storey or a pile [rad].
    """

    sa_g: float
    scale: float
    outcome: Outcome
    reason: str
    drifts: list[float]
    soil_strain: list[tuple[float, float]] = field(default_factory=list)
    soil_acceleration_g: list[tuple[float, float]] = field(default_factory=list)
    utilisation: dict[str, float] = field(default_factory=dict)
    pile_rotation: float = 0.0
    tilt: float = 0.0

    @property
    def yield_share(self) -> float:
        """The highest utilisation. Past 1 the platform has left its elastic range."""
        return max(self.utilisation.values(), default=0.0)

    @property
    def drift(self) -> float:
        """The damage measure: the largest storey drift."""
        return max(self.drifts, default=0.0)


@dataclass(frozen=True)
class Capacity:
    """Where one record's curve reaches a limit state.

    Where failed analyses left it open, sa_g is the lowest that it can be and upper_g the
    highest; otherwise they are equal. A censored value is only known to be exceeded.
    out_of_range: it is censored because stronger shaking takes the soil beyond its curves.
    """

    sa_g: float
    upper_g: float
    censored: bool
    upper_censored: bool
    drift: float
    reason: str
    out_of_range: bool = False


@dataclass(frozen=True)
class Trace:
    """One record's curve in one direction. `runs` are by intensity; `capacities` by limit state.

    period_s is the platform's. The intensity is Sa at `sa_period_s`, or at that if it is None.
    """

    record: str
    direction: str
    period_s: float
    unscaled_sa_g: float
    runs: list[Run]
    capacities: dict[str, Capacity]
    sa_period_s: float | None = None
