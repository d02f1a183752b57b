"""What an analysis returns, and the evidence that counts as collapse."""

from dataclasses import dataclass, field
from typing import Literal, get_args

from jacketrisk.engine.model import Model
from jacketrisk.engine.shapes import Shapes
from jacketrisk.physics import Array

Outcome = Literal["stable", "collapsed", "unconverged", "crashed"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)

# A dip in resistance is lost capacity only once the deck is this much past where it peaked.
PAST_PEAK = 1.5
LEAP = 3.0
LEAPT = "the solver leapt to a distant state in one step"

JOINT_YIELD = "joint yield"
# The failures after which a part loses its strength for good.
LOCAL_BUCKLING, TEARING, JOINT_RUPTURE = RUPTURES = ("local buckling", "tearing", "joint rupture")
Label = tuple[str, str, str]  # a failure's part, role and mode


@dataclass(frozen=True)
class Response:
    """How one load level ended, with the peak base shear [N] and deck displacement [m].

    Both are along the heading, and displacement is measured from the state under gravity. They
    are the last values reached unless the outcome is stable.
    """

    outcome: Outcome
    reason: str
    shear_n: float = 0.0
    displacement_m: float = 0.0


@dataclass(frozen=True)
class Failure:
    """The first time that a member, a joint, a pile or the soil around it fails in one way.

    A joint's `part` is the brace, and its `role` is "joint" and the joint's name.
    """

    part: str
    role: str
    mode: str
    shear_n: float
    displacement_m: float

    @property
    def joint(self) -> str | None:
        """The name of the joint, if it is one that failed."""
        return self.role.removeprefix("joint ") if self.role.startswith("joint ") else None

    @property
    def kind(self) -> str:
        """What failed and how, as "brace buckling" or "joint yield"."""
        return self.mode if self.joint else f"{self.role} {self.mode}"

    @property
    def place(self) -> str:
        """The part, with its joint if that is what failed; long names are cut short."""
        return self.part[:30] + (f" at {self.joint[:15]}" if self.joint else "")


@dataclass(frozen=True)
class EndForces:
    """Member end forces at each point of a push's curve. Step 0 is gravity alone.

    End 0 is at a member's first joint, and piles are left out.
    axial_n (steps, members, 2): tension is positive.
    moment_n_m (steps, members, 2, 3): the bending moment that the joint puts on the member, about
    its intact axis, as a global vector without the torque. With e the unit vector along the member
    out through that end, the bending stress at an offset r from the axis is M . (r x e) / I.
    level_steps: the step at which each of the push's `levels` ended.
    """

    members: list[str]
    axial_n: Array
    moment_n_m: Array
    level_steps: list[int]


@dataclass
class Push:
    """A static analysis. `curve` holds (displacement [m], base shear [N]) at every step."""

    levels: list[tuple[float, Response]] = field(default_factory=list)
    curve: list[tuple[float, float]] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    base_m: list[float] = field(default_factory=list)  # mean sway of the pile heads, by step
    shape_m: list[list[float]] = field(default_factory=list)  # node displacements at the end
    utilisation: dict[str, float] = field(default_factory=dict)
    end_forces: EndForces | None = None
    shapes: Shapes | None = None


@dataclass(frozen=True)
class Transient:
    """A time history's ending, and each part's highest share of first yield or buckling."""

    response: Response
    utilisation: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Motion(Transient):
    """A time history under loads. `steps` holds (time [s], displacement [m], base shear [N])."""

    steps: list[tuple[float, float, float]] = field(default_factory=list)


@dataclass(frozen=True)
class Shaken(Transient):
    """A time history under ground motion. `drifts` holds each storey's peak, lowest first.

    pile_rotation: the steepest slope that any length of pile took [rad].
    tilt: the steepest that is left in a storey or a pile, over the last sway period [rad].
    """

    drifts: list[float] = field(default_factory=list)
    pile_rotation: float = 0.0
    tilt: float = 0.0


class CollapseWatch:
    """Follows an analysis, and says when there is physical evidence of collapse.

    Falling resistance is evidence only under a held load: in a time history the base shear also
    falls when the load passes, while the deck may still be swinging out.
    """

    def __init__(self, model: Model, held_load: bool) -> None:
        self._limit = model.runaway_m
        self._residual = model.solver.collapse_residual if held_load else 0.0
        self._at_peak = 0.0
        self.movement = 0.0
        self.peak_shear = 0.0
        self.peak_displacement = 0.0

    def verdict(
        self, shear: float, displacement: float, movement: float, snapped: bool = False
    ) -> Response | None:
        """Take in a converged step, and return how the analysis ends if it ends here.

        `movement` [m] is the deck's travel in any direction. snapped: a part has just ruptured,
        which is a physical cause for a leap.
        """
        evidence = self._evidence(shear, displacement, movement)
        before, self.movement = self.movement, movement
        if evidence is None:
            return None
        # A diverging iteration can settle on some far-off state. Collapse must be seen to grow.
        if not snapped and before > 0 and movement > LEAP * before + 0.02 * self._limit:
            return self.response("unconverged", LEAPT)
        return self.response("collapsed", evidence)

    def _evidence(self, shear: float, displacement: float, movement: float) -> str | None:
        advancing = displacement > self.peak_displacement
        self.peak_displacement = max(self.peak_displacement, displacement)
        if movement > self._limit:
            return f"runaway displacement: the deck moved more than {self._limit:.2f} m"
        if shear > self.peak_shear:
            self.peak_shear, self._at_peak = shear, displacement
        beyond = self._at_peak > 0 and displacement > PAST_PEAK * self._at_peak
        if self._residual and advancing and beyond and shear < self._residual * self.peak_shear:
            return f"lost load capacity: resistance fell below {self._residual:.0%} of its peak"
        return None

    def response(self, outcome: Outcome, reason: str) -> Response:
        """Return the peaks seen so far as a response."""
        return Response(outcome, reason, self.peak_shear, self.peak_displacement)
