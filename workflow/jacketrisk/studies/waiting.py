"""Studies that a config holds back until their site has a wave hazard."""

from collections.abc import Container, Sequence
from dataclasses import replace
from pathlib import Path

from jacketrisk.assets.missing import HAZARD
from jacketrisk.config.study import Config
from jacketrisk.errors import InputError
from jacketrisk.formats.yaml_file import Document, read_yaml


def joined(document: Document, folders: list[Path], only: str | Sequence[str] | None) -> Document:
    """Return the config with those that are ready, or asked for, among its studies."""
    config = document.parse(Config)
    asked = [only] if isinstance(only, str) else only or []
    ready = {
        name: entry
        for name, entry in config.waiting.items()
        if name not in config.studies and (name in asked or _has_hazard(entry.get("site"), folders))
    }
    lines = {
        ("studies", *place[1:]): line
        for place, line in document.lines.items()
        if place[:1] == ("waiting",) and place[1:2] and place[1] in ready
    }
    data = document.data | {"studies": config.studies | ready}
    return replace(document, data=data, lines=document.lines | lines)


def waiting_lines(path: Path, loaded: Container[str]) -> list[str]:
    """Return what each study that still waits is waiting for."""
    lines = []
    for name, entry in read_yaml(path).parse(Config).waiting.items():
        if name not in loaded:
            add = f"Add to {entry.get('site')}, with your own values:"
            lines.append(f"{name}: it waits for a wave hazard. {add}")
            lines += [f"    {line}" for line in HAZARD.split("\n")]
    return lines


def _has_hazard(site: object, folders: list[Path]) -> bool:
    """A site that cannot be read counts as ready, so that its fault is reported."""
    for folder in folders:
        try:
            data = read_yaml(folder / str(site).replace("\\", "/")).data
        except InputError:
            continue
        return not isinstance(data, dict) or data.get("wave_hazard") is not None
    return True
