"""The uncertain variables. Each is a factor on best-estimate values."""

import re
from collections.abc import Generator
from itertools import accumulate, pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from jacketrisk.config.base import Settings, optional

MOST_SCOUTS, ROUND, GROWING_FROM = 20, 16, 100


class Variable(Settings):
    """A factor with median 1 if lognormal, or mean 1 before truncation if normal."""

    distribution: Literal["lognormal", "normal"] = Field(description="Its distribution.")
    cov: float = Field(ge=0, le=2, description="Coefficient of variation; 0 holds it at 1.")
    minimum: float = Field(0.1, gt=0, lt=1, description="A normal factor is truncated here.")


def _lognormal(cov: float) -> Variable:
    return Variable(distribution="lognormal", cov=cov)


def _normal(cov: float) -> Variable:
    return Variable(distribution="normal", cov=cov)


class Variables(Settings):
    """The independent variables. The first ten default to Table 1 of Ebrahimian et al. (2014a)."""

    drag: Variable = Field(_lognormal(0.25), description="Smooth and rough Cd.")
    inertia: Variable = Field(_lognormal(0.10), description="Smooth and rough Cm.")
    growth: Variable = Field(_lognormal(0.50), description="Marine growth thickness.")
    weight: Variable = Field(_normal(0.10), description="Steel, grout, deck and point masses.")
    leg_yield: Variable = Field(_lognormal(0.07), description="Yield stress of legs and piles.")
    brace_yield: Variable = Field(_lognormal(0.07), description="Yield stress of braces.")
    modulus: Variable = Field(_lognormal(0.03), description="Elastic modulus of steel.")
    shear_strength: Variable = Field(_normal(0.30), description="Undrained strength of clay.")
    soil_weight: Variable = Field(_normal(0.10), description="Submerged unit weight of soil.")
    strain_50: Variable = Field(_normal(0.40), description="Strain of clay at half its peak.")
    joint_strength: Variable | None = Field(
        None,
        exclude_if=lambda variable: variable is None,
        description="Strength of all nonlinear joints; with those, lognormal with a COV of 0.15.",
    )

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        """Yield the variables that are in use, with their names."""
        yield from (pair for pair in super().__iter__() if pair[1] is not None)

    def with_joints(self) -> Self:
        """Return them with the joints' strength among them."""
        return self.model_copy(update={"joint_strength": self.joint_strength or _lognormal(0.15)})


class Sampling(Settings):
    """The Latin hypercube, and the realizations that follow it."""

    realizations: int = Field(30, ge=3, le=100_000, description="Number of sampled platforms.")
    seed: int = Field(1, ge=0, description="Seeds the sample and the interval.")
    variables: Variables = Field(Variables(), description="A variable left out keeps its default.")
    added: list[Annotated[int, Field(ge=3, le=100_000)]] = Field(
        [], max_length=100, description="Sizes of further independent blocks, to extend a study."
    )
    tail: int = optional(
        0, "Further realizations, drawn where the risk lies; 100 is usual.", ge=0, le=10_000
    )

    @property
    def scouts(self) -> int:
        """How many of the tail's first realizations only look for rare failure modes."""
        return min(self.tail // 4, MOST_SCOUTS) if self.tail >= ROUND else 0

    @property
    def rounds(self) -> list[range]:
        """The tail's realizations in each round. A longer tail keeps a shorter one's rounds."""
        ends = [0, self.scouts] if self.scouts else [0]
        while ends[-1] < self.tail:
            size = ROUND if ends[-1] < GROWING_FROM else ends[-1] // 2
            ends.append(min(ends[-1] + size, self.tail))
        return [range(*pair) for pair in pairwise(ends)]

    @property
    def blocks(self) -> list[range]:
        """The realizations of each hypercube."""
        ends = accumulate([0, self.realizations, *self.added])
        return [range(*pair) for pair in pairwise(ends)]


def realizations(batch: str) -> range:
    """Return the realizations of a batch that is named by its first and last, as "0-9"."""
    first, last = map(int, re.findall(r"\d+", batch)[:2])
    return range(first, last + 1)
