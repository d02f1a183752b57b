"""List the inputs that no source gave."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from jacketrisk.config.base import Sourced
from jacketrisk.studies import life, reserve

# Geometry that is left out is absent, not assumed.
LAYOUT = {"jacket", "members", "piles", "name"}
_WAVES = r"^sea\.(?!growth)|^wave_hazard|deck\.drag"
_SITE_RESPONSE = r"plasticity_index|^soil\.rock|^seismic_hazard"
# The defaults that each method never reads.
UNUSED = {
    "wave": f"{_SITE_RESPONSE}|^design_spectrum|^fatigue_sea",
    "ida": f"{_WAVES}|^design_spectrum|^fatigue_sea",
    "lrfd": f"{_WAVES}|{_SITE_RESPONSE}|^fatigue_sea",
    "life": life.UNUSED,
    "reserve": reserve.UNUSED,
}


def assumptions(label: str, file: Sourced, method: str) -> list[str]:
    """Return a file's own `assumed` marks, then every default that it relies on unmarked."""
    marked = [f"{key}." for key in (*file.published, *file.assumed)]
    lines = [f"{label} {key}: {why}" for key, why in file.assumed.items()]
    for key, value in _defaults(file, "", False):
        if not f"{key}.".startswith(tuple(marked)) and not re.search(UNUSED[method], key):
            lines.append(f"{label} {key}: not given, so the default of {value}")
    return lines


def _defaults(value: Any, prefix: str, defaulted: bool) -> Iterator[tuple[str, Any]]:
    if isinstance(value, BaseModel):
        for name, child in value:
            if name not in LAYOUT:
                unset = defaulted or name not in value.model_fields_set
                yield from _defaults(child, f"{prefix}{name}.", unset)
    elif isinstance(value, list):
        for index, child in enumerate(value):
            yield from _defaults(child, f"{prefix}{index}.", defaulted)
    elif defaulted and isinstance(value, float | str):
        yield prefix[:-1], value
