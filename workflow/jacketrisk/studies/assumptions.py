"""List the inputs that no source gave."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from jacketrisk.config.base import Sourced
from jacketrisk.studies.registry import methods

# Geometry that is left out is absent, not assumed.
LAYOUT = {"jacket", "members", "piles", "name"}


def assumptions(label: str, file: Sourced, method: str) -> list[str]:
    """Return a file's own `assumed` marks, then every default that it relies on unmarked."""
    unused = methods()[method].unused
    marked = [f"{key}." for key in (*file.published, *file.assumed)]
    lines = [f"{label} {key}: {why}" for key, why in file.assumed.items()]
    for key, value in _defaults(file, "", False):
        if not f"{key}.".startswith(tuple(marked)) and not re.search(unused, key):
            lines.append(f"{label} {key}: not given, so the default of {value}")
    return lines


def _defaults(value: Any, prefix: str, defaulted: bool) -> Iterator[tuple[str, Any]]:
    if isinstance(value, BaseModel):
        for name, child in value:
            # An option that is off until it is given assumes nothing.
            is_off = type(value).model_fields[name].exclude_if
            if name not in LAYOUT and not (is_off and is_off(child)):
                unset = defaulted or name not in value.model_fields_set
                yield from _defaults(child, f"{prefix}{name}.", unset)
    elif isinstance(value, list):
        for index, child in enumerate(value):
            yield from _defaults(child, f"{prefix}{index}.", defaulted)
    elif defaulted and isinstance(value, float | str):
        yield prefix[:-1], value
