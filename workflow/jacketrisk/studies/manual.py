"""Write docs/config.md, or a JSON schema, from the settings models. `make docs` runs it."""

import json
import sys
from collections.abc import Iterator
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from pydantic.json_schema import models_json_schema

from jacketrisk.config.platform import Platform
from jacketrisk.config.site_files import HazardFile, ScatterFile, SeaStateFiles, TableFile
from jacketrisk.config.study import STUDY_NAME, Site
from jacketrisk.config.variant import Variant
from jacketrisk.studies.registry import methods

INTRODUCTION = """# Settings

Every key of a study, a platform file and a site file. [Inputs](inputs.md) explains how the files
fit together. Values are plain numbers in the SI unit that ends the key's name. `make docs` writes
this page from the models in `workflow/jacketrisk/config/`.
"""


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def _row(name: str, field: FieldInfo, waiting: list[type[BaseModel]]) -> str:
    meaning = field.description or ""
    for part in _parts(field.annotation):
        if get_origin(part) is Literal:
            meaning += " One of " + ", ".join(f"`{option}`" for option in get_args(part)) + "."
        elif get_origin(part) is None and isinstance(part, type) and issubclass(part, BaseModel):
            meaning += f" See [{part.__name__}](#{part.__name__.lower()})."
            if part not in waiting:
                waiting.append(part)
    return (
        f"| `{name}` | {'required' if field.is_required() else _shown(field.default)} | {meaning} |"
    )


def _shown(value: Any) -> str:
    if isinstance(value, BaseModel):
        given = (name for name in type(value).model_fields if name in value.model_fields_set)
        return ", ".join(f"{name} {_shown(getattr(value, name))}" for name in given)
    if isinstance(value, list | tuple | dict):
        return ", ".join(_shown(item) for item in value)
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:g}" if isinstance(value, float) else str(value)


def reference() -> str:
    """Return the page."""
    lines, files = [INTRODUCTION], (TableFile, HazardFile, SeaStateFiles, ScatterFile)
    studies = [method.settings for method in methods().values()]
    models = list[type[BaseModel]]([*studies, Platform, Variant, Site, *files])
    for model in models:
        summary = (model.__doc__ or "").split("\n")[0]
        lines += [f"## {model.__name__}\n\n{summary}\n\n| Key | Default | Meaning |\n|---|---|---|"]
        lines += [*(_row(name, field, models) for name, field in model.model_fields.items()), ""]
    return "\n".join(lines)


def schema() -> str:
    """Return the JSON schema of a config file, with which an editor checks and completes it."""
    studies: list[Any] = [(method.settings, "validation") for method in methods().values()]
    links, found = models_json_schema(studies)
    # Chosen by its method, so that a fault is reported against that method's keys alone.
    study = {
        "type": "object",
        "required": ["method"],
        "properties": {"method": {"enum": list(methods())}},
        "allOf": [
            {"if": {"properties": {"method": {"const": name}}}, "then": links[model]}
            for name, model in zip(methods(), studies, strict=True)
        ],
    }
    names = {"propertyNames": {"pattern": f"^{STUDY_NAME}$"}, "minProperties": 1}
    top = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A jacketrisk config",
        "type": "object",
        "required": ["studies"],
        "additionalProperties": False,
        "properties": {"studies": {"type": "object", **names, "additionalProperties": study}},
    }
    return json.dumps(top | found, indent=1) + "\n"


if __name__ == "__main__":
    print(schema() if sys.argv[1:] == ["schema"] else reference(), end="")
