"""Turn a config file into checked studies, each split into the parts that rules depend on."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jacketrisk.assets.asset import read_asset
from jacketrisk.config.base import FaultAt, Place, require_known
from jacketrisk.config.study import METHODS, Config, Context
from jacketrisk.formats.published import read_published
from jacketrisk.formats.yaml_file import Document, read_yaml
from jacketrisk.storage.provenance import digest, versions
from jacketrisk.storage.store import as_json
from jacketrisk.studies.assumptions import UNUSED, assumptions
from jacketrisk.studies.parts import PARTS


@dataclass(frozen=True)
class Study:
    """A study's settings, and its resolved inputs as JSON by part.

    A rule reads only the parts that it uses, so a change reruns only what it touches.
    """

    settings: Any
    inputs: dict[str, str]
    members: int = 0
    asset_hash: str = ""  # of the platform, its sea and its soil


def load_studies(
    path: Path, root: Path, only: str | Sequence[str] | None = None
) -> dict[str, Study]:
    """Read and check every study of a config, or only the named ones and those that they need.

    A file that a study names is looked for beside the config, then in the working folder, then
    under `root`, where the shipped resources are.
    """
    document = read_yaml(path)
    entries = document.parse(Config).studies
    waiting = list(entries) if only is None else [only] if isinstance(only, str) else list(only)
    studies: dict[str, Study] = {}
    with document.locating():
        while waiting:
            require_known(("studies",), "study", name := waiting.pop(0), entries)
            if name in studies:
                continue
            study = studies[name] = _load(
                document, name, entries[name]["method"], [path.parent, Path(), root]
            )
            for key, other, method in _needed(study.settings):
                like = [n for n, e in entries.items() if n != name and e["method"] == method]
                require_known(("studies", name, key), f"{method} study", other, like)
                waiting.append(other)
        for name, study in studies.items():
            other = getattr(study.settings, "heading_from", None) or name
            if study.asset_hash != studies[other].asset_hash:
                cause = f"study '{other}' is of another platform, or of another sea or soil"
                raise FaultAt(("studies", name, "heading_from"), cause)
    return studies


def _needed(settings: Any) -> Iterator[tuple[str, str, str]]:
    """Yield the key, the name and the method of each study that this one reads."""
    for key, method in (("baseline", settings.method), ("heading_from", "reserve")):
        if other := getattr(settings, key, None):
            yield key, other, method


def _load(document: Document, name: str, method: str, folders: list[Path]) -> Study:
    study: Any = document.parse(METHODS[method], ("studies", name))

    def find(place: Place, text: str) -> Path:
        written = Path(text.replace("\\", "/"))
        for folder in folders:
            if os.path.isfile(folder / written):  # noqa: PTH113 - Path.is_file raises on a bad name
                return folder / written
        cause = f"no file '{written}' beside the config or in the working folder"
        raise document.error(("studies", name, *place), cause)

    asset, assumed = None, []
    if study.platform is not None:
        asset = read_asset(find(("platform",), study.platform), find(("site",), study.site))
        assumed = assumptions("platform", asset.file.written, method)
        assumed += assumptions("site", asset.site, method)
    try:
        inputs = {part: as_json(value) for part, value in PARTS[method](study, asset, find).items()}
    except FaultAt as fault:
        raise document.error(("studies", name, *fault.place), str(fault)) from None
    context = Context(
        platform=asset.file.written.name if asset else name,
        site=asset.site.name if asset else "no site",
        assumptions=assumed,
        published=read_published(find(("compare_with",), study.compare_with))
        if study.compare_with
        else {},
        warnings=asset.warnings(UNUSED[method]) if asset else [],
        most_failed_share=study.most_failed_share,
        versions=versions(),
        input_hashes={part: digest(text) for part, text in inputs.items()},
    )
    inputs["context"] = as_json(context)
    if asset is None:
        return Study(study, inputs)
    members = len(asset.file.platform.members)
    return Study(study, inputs, members, digest(as_json(asset.structure)))
