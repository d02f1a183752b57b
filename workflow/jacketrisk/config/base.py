"""What all settings models share: strictness, located faults and source marks."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, model_validator

Place = tuple[str | int, ...]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Fraction = Annotated[float, Field(gt=0, le=1)]


class FaultAt(ValueError):
    """A fault that a validator found at a key below its own model."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(cause)
        self.place = place


def optional(default: Any, description: str, **limits: Any) -> Any:
    """Return a field that is not stored while at its default, so that older results stay valid."""
    return Field(default, description=description, exclude_if=lambda v: v == default, **limits)


def nearest(name: str, valid: Iterable[str]) -> str:
    """Return the sentence that points from a wrong name to the closest right one."""
    by_lower = {option.lower(): option for option in valid}
    match = difflib.get_close_matches(name.lower(), by_lower, n=1, cutoff=0.0)
    return f"the nearest valid one is '{by_lower[match[0]]}'" if match else "none is defined"


def require_known(place: Place, kind: str, name: str, known: Iterable[str]) -> None:
    """Refuse a reference to a name that is not defined."""
    if name not in known:
        raise FaultAt(place, f"unknown {kind} '{name}'; {nearest(name, known)}")


def require_rising(key: str, field: str | None, values: Sequence[float]) -> None:
    """Refuse a list under `key` whose entries (or their `field`) do not strictly rise."""
    for index, (before, after) in enumerate(pairwise(values), start=1):
        if after <= before:
            place: Place = (key, index, field) if field else (key, index)
            raise FaultAt(place, f"{after:g} must be greater than the {before:g} before it")


class Settings(BaseModel):
    """Immutable settings that refuse unknown keys and numbers that are not finite."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        # Done ahead of the fields, so that a misspelt key is not also reported as a missing one.
        if isinstance(data, dict):
            for key in data:
                require_known((key,), "key", str(key), cls.model_fields)
        return data


class Sourced(Settings):
    """An input file that says where its values come from.

    A mark's key is a dotted path into the file, and covers everything below it.
    """

    published: dict[str, str] = Field({}, description="Dotted key -> the source that gives it.")
    assumed: dict[str, str] = Field({}, description="Dotted key -> why it has this value.")

    @model_validator(mode="after")
    def _marks_name_real_keys(self) -> Self:
        fields = set(type(self).model_fields)
        # Listing every key of a large platform takes long, and a whole field needs none of them.
        if (self.published.keys() | self.assumed.keys()) - fields:
            keys = fields | set(_dotted_keys(self.model_dump(mode="json")))
            for group in ("published", "assumed"):
                for key in getattr(self, group):
                    require_known((group, key), "key", key, keys)
        return self


def _dotted_keys(value: Any, prefix: str = "") -> Iterator[str]:
    if isinstance(value, list):
        value = dict(enumerate(value))
    if isinstance(value, dict):
        for key, child in value.items():
            yield f"{prefix}{key}"
            yield from _dotted_keys(child, f"{prefix}{key}.")
