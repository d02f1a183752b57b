"""Turn a config into checked studies, each split into the parts that rules depend on."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jacketrisk.assets.asset import Asset, read_asset
from jacketrisk.assets.weak_joints import weak_joints
from jacketrisk.config.base import Place, require_known
from jacketrisk.config.study import Config, Context
from jacketrisk.errors import gathering
from jacketrisk.formats.published import read_published
from jacketrisk.formats.yaml_file import Document, read_yaml
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import as_json
from jacketrisk.studies.assumptions import assumptions
from jacketrisk.studies.method import Needed
from jacketrisk.studies.registry import method_of, methods
from jacketrisk.studies.study import Study
from jacketrisk.studies.waiting import joined

Only = str | Sequence[str] | None


def load_studies(path: Path, root: Path, only: Only = None) -> dict[str, Study]:
    """Read and check every study of a config file, or only the named ones and those they need.

    A file that a study names is looked for beside the config, then in the working folder, then
    under `root`, where the shipped resources are.
    """
    return studies_in(read_yaml(path), [path.parent, Path(), root], only)


def studies_in(document: Document, folders: list[Path], only: Only = None) -> dict[str, Study]:
    """Do the same for a config that has been read. One error names the faults of every study."""
    document = joined(document, folders, only)
    entries = document.parse(Config).studies
    waiting = list(entries) if only is None else [only] if isinstance(only, str) else list(only)
    with document.locating():
        for name in waiting:
            require_known(("studies",), "study", name, entries)
    studies: dict[str, Study] = {}
    seen, read = set(), cache(read_asset)
    with gathering() as attempt:
        for name in waiting:
            if name in seen:
                continue
            seen.add(name)
            with attempt, document.locating(("studies", name)):
                studies[name] = _load(document, name, folders, read)
                for key, other, method, _ in needed(studies[name]):
                    like = [
                        n for n, e in entries.items() if n != name and e.get("method") == method
                    ]
                    require_known((key,), f"{method} study", other, like)
                    waiting.append(other)
    for name, study in studies.items():
        for key, other, _, same_asset in needed(study):
            if same_asset and study.asset_hash != studies[other].asset_hash:
                cause = f"study '{other}' is of another platform, or of another sea or soil"
                raise document.error(("studies", name, key), cause)
    return studies


def needed(study: Study) -> Iterator[Needed]:
    """Yield each study that this one reads."""
    if baseline := getattr(study.settings, "baseline", None):
        yield Needed("baseline", baseline, study.settings.method)
    yield from method_of(study).needs(study.settings)


def _load(
    document: Document, name: str, folders: list[Path], read: Callable[[Path, Path], Asset]
) -> Study:
    entry = document.data["studies"][name]
    require_known(("method",), "method", str(entry.get("method")), methods())
    method = methods()[entry["method"]]

    def find(place: Place, text: str) -> Path:
        written = Path(text.replace("\\", "/"))
        for folder in folders:
            if os.path.isfile(folder / written):  # noqa: PTH113 - Path.is_file raises on a bad name
                return folder / written
        cause = f"no file '{written}' beside the config or in the working folder"
        raise document.error(("studies", name, *place), cause)

    asset, paths, published = None, [], {}
    with gathering() as attempt:
        with attempt:
            settings: Any = document.parse(method.settings, ("studies", name))
        for key in ("platform", "site"):
            with attempt:
                paths += [find((key,), entry[key])] if isinstance(entry.get(key), str) else []
        with attempt:
            asset = read(*paths) if len(paths) == 2 else None
        with attempt:
            if isinstance(table := entry.get("compare_with"), str) and table:
                published = read_published(find(("compare_with",), table))
    inputs = {part: as_json(value) for part, value in method.parts(settings, asset, find).items()}
    if settings.solver.engine == "numba" and "model" in inputs:
        inputs["cross_check"] = as_json(settings.cross_check)
    sources = {"platform": asset.file.written, "site": asset.site} if asset else {}
    cautions = asset.warnings(method.unused) if asset else []
    if asset and "model" in inputs and not method.checks_joints:
        cautions += weak_joints(asset.file.platform, settings.solver)
    context = Context(
        platform=asset.file.written.name if asset else name,
        site=asset.site.name if asset else "no site",
        assumptions=[
            a for key, file in sources.items() for a in assumptions(key, file, method.name)
        ],
        published=published,
        warnings=[caution.text for caution in cautions],
        cautions=[caution.as_dict() for caution in cautions],
        import_check=asset.import_check if asset else [],
        most_failed_share=settings.most_failed_share,
        versions={},  # each analysis records its own
        input_hashes={part: digest(text) for part, text in inputs.items()},
        settings=settings.model_dump(mode="json"),
    )
    inputs["context"] = as_json(context)
    if asset is None:
        return Study(settings, inputs)
    members = len(asset.file.platform.members)
    return Study(settings, inputs, members, digest(as_json(asset.structure)), asset)
