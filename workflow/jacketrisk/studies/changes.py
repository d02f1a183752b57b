"""How today's inputs of a study differ from those that are stored with its results."""

import json
import math
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from jacketrisk.config.study import Context
from jacketrisk.methods.summary import leaves
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import as_json
from jacketrisk.studies.study import Study

# A fitted hazard or a generated joint differs in its last digits from one machine to the next.
ROUNDING = 1e-11
ABSENT = object()


def differing(stored: Path, wanted: str) -> list[str] | None:
    """Return the dotted keys at which a stored part differs, or None if it cannot be read."""
    with suppress(OSError, ValueError):
        if (text := stored.read_text(encoding="utf-8")) == wanted:
            return []
        old, new = dict(leaves(json.loads(text))), dict(leaves(json.loads(wanted)))
        return [key for key in new | old if not _same(old.get(key, ABSENT), new.get(key, ABSENT))]
    return None


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=ROUNDING)
    return bool(old == new)


def as_stored(study: Study, folder: Path) -> Study:
    """Return the study with each stored part that differs from its own only by rounding."""
    inputs = dict(study.inputs)
    for part, text in study.inputs.items():
        path = folder / "inputs" / f"{part}.json"
        if part == "context" and inputs != study.inputs:
            hashes = {name: digest(own) for name, own in inputs.items() if name != "context"}
            context = Context.model_validate_json(text).model_copy(update={"input_hashes": hashes})
            inputs[part] = text = as_json(context)
        with suppress(OSError, ValueError):
            stored = path.read_text(encoding="utf-8")
            if stored != text and _layout(stored) == _layout(text) and differing(path, text) == []:
                inputs[part] = stored
    return replace(study, inputs=inputs)


def _layout(text: str) -> str:
    """Return JSON without its floats. The order of keys counts, since it numbers the model."""
    return json.dumps(json.loads(text, parse_float=lambda _: 0.0))
