"""One brace in a test rig."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from jacketrisk.config.base import FaultAt, Positive, Settings
from jacketrisk.config.sections import Modulus, YieldStress
from jacketrisk.config.solver import CyclicSolver

FURTHEST = 0.2  # of its length


class Brace(Settings):
    """A round tube, and the displacements that its end is taken to."""

    diameter_m: float = Field(gt=0, le=20, description="Outer diameter.")
    thickness_m: Positive = Field(description="Wall thickness.")
    length_m: float = Field(gt=0, le=500, description="Between its pins or clamps.")
    yield_pa: YieldStress = Field(description="Yield stress.")
    modulus_pa: Modulus = Field(description="Young's modulus.")
    ends: Literal["pinned", "pinned-fixed", "fixed"] = Field(description="How they are held.")
    path_m: list[Annotated[float, Field(allow_inf_nan=False)]] = Field(
        min_length=1, max_length=100_000, description="Turning points; tension is positive."
    )
    solver: CyclicSolver = Field(description="Mesh and solution.")

    @model_validator(mode="after")
    def _is_a_brace(self) -> Self:
        if 2 * self.thickness_m >= self.diameter_m:
            raise FaultAt(("thickness_m",), "the wall fills the tube; both are in m")
        if self.length_m < self.diameter_m:
            raise FaultAt(("length_m",), "the brace is shorter than its diameter")
        for index, end in enumerate(self.path_m):
            if abs(end) > FURTHEST * self.length_m:
                raise FaultAt(("path_m", index), f"{end:g} m is over {FURTHEST:.0%} of the length")
        return self
