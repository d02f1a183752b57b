"""An analysis that a study's verdict rests on, in a form that can be run again."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from pydantic import BaseModel

Case = TypeVar("Case", bound=BaseModel)


@dataclass(frozen=True)
class Deciding:
    """`repeat` runs it with some solver settings replaced, and returns what stands for `value`.

    It returns None if the analysis then fails. The two should agree within `limit`, relative.
    """

    name: str
    value: float
    repeat: Callable[[dict[str, Any]], float | None]
    limit: float = 0.02


def with_solver(case: Case, changes: dict[str, Any]) -> Case:
    """Return a method's model inputs with some solver settings replaced."""
    return case.model_copy(update={"solver": dict(case)["solver"].model_copy(update=changes)})


def unless_failed(outcome: str, value: float) -> float | None:
    """Return an analysis's value, or None if the solver, not the platform, gave up."""
    return None if outcome in ("unconverged", "crashed") else value
