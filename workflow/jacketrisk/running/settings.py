"""Find a run's config among what Snakemake was given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import yaml

from jacketrisk.config.base import Place
from jacketrisk.errors import InputError
from jacketrisk.formats.yaml_file import NULLS, Document, read_yaml
from jacketrisk.studies.project import studies_in
from jacketrisk.studies.study import Study

KEYS = ("studies", "study", "file", "analyses")


@dataclass(frozen=True)
class Given:
    """Config files, each merged over the one before, and then `values`, which came from `source`.

    The files are read again here, because Snakemake's own copy has lost their line numbers.
    """

    files: list[Path]
    folders: list[Path]
    values: Mapping[str, Any]
    source: str

    def studies(self) -> dict[str, Study]:
        """Return the checked studies."""
        documents = [read_yaml(path) for path in self.files]
        if "studies" in self.values:
            data = _as_text({"studies": self.values["studies"]})
            documents.append(Document(Path(self.source), data, {}))
        if not documents:
            raise InputError(f"{self.source}: it has no 'studies', and names no config 'file'")
        document = documents[0]
        for other in documents[1:]:
            document = _merged(document, other)
        only = _as_text(self.values.get("study"))
        return studies_in(
            document, self.folders, only.split(",") if isinstance(only, str) else only
        )


def from_command(root: Path, configfiles: Sequence[Path], options: Sequence[str]) -> Given:
    """Return what a command line gives. options: the words after --config."""
    values: dict[str, Any] = {}
    for name, _, text in (option.partition("=") for option in options):
        if name not in KEYS:
            raise InputError(
                f"--config {name}: unknown; give study=NAME[,NAME...], or change a setting as in "
                "'studies={wave: {sampling: {seed: 2}}}'"
            )
        try:
            value = yaml.load(text, yaml.BaseLoader) if name == "studies" else text
        except yaml.YAMLError:
            raise InputError(f"--config {name}: {text!r} is not valid YAML") from None
        values[name] = _over(values.get(name), value)
    files = [
        *map(Path, configfiles),
        *([Path(unquote(values["file"]))] if "file" in values else []),
    ]
    files = files or [root / "config" / "config.yaml"]
    return Given(files, [*(path.parent for path in files[::-1]), Path(), root], values, "--config")


def from_module(root: Path, configfiles: Sequence[Path], config: Mapping[str, Any]) -> Given:
    """Return what a workflow that imports this one gives. Its other keys are its own."""
    files = [Path(config["file"])] if "file" in config and "studies" not in config else []
    folders = [
        *(path.parent for path in files),
        Path(),
        *(Path(f).parent for f in configfiles),
        root,
    ]
    return Given(files, folders, config, "the config of module jacketrisk")


def _as_text(value: Any) -> Any:
    """Return data as our own reader gives it, with each scalar still text."""
    if isinstance(value, Mapping):
        return {str(name): _as_text(child) for name, child in value.items()}
    if isinstance(value, list | tuple):
        return [_as_text(child) for child in value]
    return None if value is None or value in NULLS else str(value)


def _over(base: Any, changes: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {name: _over(base.get(name), child) for name, child in changes.items()}


def _merged(base: Document, other: Document) -> Document:
    """Return one config over another. A fault is still traced to where its key was written."""
    places = dict[Place, str]()

    def note(value: Any, place: Place) -> None:
        if not isinstance(value, dict) or place not in base.lines:
            places[place] = other.where(place)
        for name, child in value.items() if isinstance(value, dict) else ():
            note(child, (*place, name))

    note(other.data, ())
    lines = {
        place: line
        for place, line in base.lines.items()
        if not any(place[:length] in places for length in range(len(place) + 1))
    }
    data = _over(base.data, other.data)
    return replace(base, data=data, lines=lines, elsewhere=base.elsewhere | places)
