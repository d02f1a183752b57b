"""Read a platform from any supported kind of file."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from jacketrisk.config.base import FaultAt, Place, require_known
from jacketrisk.config.platform import Platform
from jacketrisk.config.variant import Import, Variant
from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame
from jacketrisk.formats.imported import imported
from jacketrisk.formats.pieces import with_damage_by_piece
from jacketrisk.formats.project import completed
from jacketrisk.formats.remnants import is_remnant, naming_dropped_joints, refuse_remnant
from jacketrisk.formats.sacs import read_sacs
from jacketrisk.formats.sacs_cards import is_sacs
from jacketrisk.formats.sesam import read_sesam
from jacketrisk.formats.sesam_records import is_sesam
from jacketrisk.formats.subdyn import is_subdyn, read_subdyn
from jacketrisk.formats.text import read_text
from jacketrisk.formats.usfos import read_usfos
from jacketrisk.formats.usfos_records import is_usfos
from jacketrisk.formats.yaml_file import Document, read_yaml
from jacketrisk.structure.generator import explicit
from jacketrisk.structure.mechanisms import refuse_mechanism

LONGEST_CHAIN = 10
MAX_MODEL_BYTES = 100_000_000
STEEL_KEYS = {
    "steel.grades": "yield_pa",
    "steel.elastic_modulus_pa": "elastic_modulus_pa",
    "steel.poisson_ratio": "shear_modulus_pa",
    "steel.density_kg_m3": "density_kg_m3",
}
# A variant adds its entries to these, and replaces any other key whole.
BY_NAME = (
    *("sections", "shapes", "joints_m", "members", "plates", "piles", "supports", "masses_kg"),
    *("damage", "wind_areas", "load_cases", "published", "assumed"),
)
TRUE = ("true", "yes", "on", "y", "t", "1")
COMPANIONS = ("piles_from", "sea_from", "collapse_from")


@dataclass(frozen=True)
class PlatformFile:
    """A platform as its file has it, and with its jacket generated.

    frame: the structure of another program that it comes from, if any.
    """

    document: Document
    written: Platform
    platform: Platform
    frame: Frame | None = None


def read_platform(path: Path, skip: list[str] | None = None) -> PlatformFile:
    """Read a YAML, SACS, SubDyn, USFOS or Sesam platform, told apart by their content.

    skip: unsupported cards and features to do without.
    """
    document, frame = _read(path, skip or [], LONGEST_CHAIN)
    if frame:
        document = with_damage_by_piece(document, frame)
    with naming_dropped_joints(frame, document):
        written = document.marked().parse(Platform)
    if frame:
        refuse_remnant(frame, written, lambda: _whole(frame))
        written, document = completed(written, frame, document)
        # A default that no section falls back on is no assumption.
        sections = [*written.sections.values(), *written.shapes.values()]
        unneeded = [k for k, own in STEEL_KEYS.items() if all(getattr(s, own) for s in sections)]
        marks = dict.fromkeys(unneeded, "every section has its own")
        written = written.model_copy(update={"published": marks | written.published})
    with document.locating():
        platform = explicit(written)
        try:
            refuse_mechanism(platform, frame is not None and is_remnant(frame, written))
        except FaultAt as fault:
            if not (frame and frame.guessed_supports and document.path == frame.path):
                raise
            # Its real supports may hold it, and no study starts until they are given.
            document = document.noting("members", [f"On its lowest joints, {fault}."])
    return PlatformFile(document, written, platform, frame)


def is_model(text: str) -> bool:
    """Return whether a text is a structure in another program's format."""
    return is_sesam(text) or is_usfos(text) or is_subdyn(text) or is_sacs(text)


def _whole(frame: Frame) -> Platform | None:
    """Return the file's structure with nothing left out, if it makes a platform."""
    bare = replace(frame, loading=None, overrides=[], piles={}, unsupported=[], gaps=[])
    named = {item.name for span in frame.spans.values() for item in span.unsupported}
    bare.spans = {name: span for name, span in frame.spans.items() if span.segments}
    try:
        return imported(bare, Import(skip=list(named - {"NON-TUBULAR"}))).parse(Platform)
    except InputError:
        return None


def _frame(path: Path, options: Import | None = None, **companions: Path | None) -> Frame | None:
    text, options = read_text(path, MAX_MODEL_BYTES), options or Import()
    if is_sesam(text):
        return read_sesam(path, text, options)
    if is_usfos(text):
        return read_usfos(path, text, options)
    if is_subdyn(text):
        return read_subdyn(path, text)
    if not is_sacs(text):
        return None
    library = {name: shape.model_dump(exclude_none=True) for name, shape in options.library.items()}
    return read_sacs(path, text, loads=options.loads is not False, library=library, **companions)


def _read(
    path: Path, skip: list[str], bases_left: int, has_box: bool = False
) -> tuple[Document, Frame | None]:
    """has_box: a file that is based on this one gives a rigid deck."""
    if frame := _frame(path, Import(loads=not has_box, skip=skip)):
        return imported(frame, Import(skip=skip)), frame
    document = read_yaml(path)
    if not (isinstance(document.data, dict) and "based_on" in document.data):
        return document, None
    with document.locating():
        for key in document.data:
            require_known((key,), "key", key, [*Variant.model_fields, *Platform.model_fields])
    own = {key: value for key, value in document.data.items() if key in Variant.model_fields}
    variant = replace(document, data=own).parse(Variant)
    if not bases_left:
        cause = f"over {LONGEST_CHAIN} files are based on one another; do they form a circle?"
        raise document.error(("based_on",), cause)
    base_path = document.beside(("based_on",), variant.based_on)
    files = {key: document.beside((key,), own[key]) for key in COMPANIONS if own.get(key)}
    deck = document.data.get("deck")
    boxed = isinstance(deck, dict) and str(deck.get("framed")).lower() not in TRUE
    if variant.loads is None and (boxed or has_box) and not files.keys() & COMPANIONS[1:]:
        variant = variant.model_copy(update={"loads": False})
    variant = variant.model_copy(update={"skip": variant.skip + skip})
    if frame := _frame(base_path, variant, **files):
        for key in files if frame.program != "SACS" else ():
            raise document.error((key,), "this key is for a SACS deck")
        with document.locating():
            base = imported(frame, variant)
        if variant.piles_at_supports:
            where = document.where(("piles_at_supports",))
            base.elsewhere.update({("piles", name): where for name in base.data["piles"]})
    else:
        base, frame = _read(base_path, skip, bases_left - 1, boxed or has_box)
        base.parse(Platform)  # so that its own faults are reported at its own lines
        for key in own.keys() & Import.model_fields:
            cause = "this key is for a file based on a USFOS, Sesam, SACS or SubDyn file"
            raise document.error((key,), cause)
    return _derived(document, variant, base), frame


def _derived(document: Document, variant: Variant, base: Document) -> Document:
    """Return the platform that a file is based on, with the file's keys and changes."""
    # A copy through JSON parts values that the base shares by alias.
    data = json.loads(json.dumps(base.data)) | {"name": document.path.stem}
    elsewhere = base.elsewhere | {place: base.where(place) for place in base.lines}
    replaced: list[Place] = []
    own = {key: value for key, value in document.data.items() if key in Platform.model_fields}
    for key, value in json.loads(json.dumps(own)).items():
        merged = key in BY_NAME and isinstance(value, dict)
        data[key] = data.get(key, {}) | value if merged else value
        replaced += [(key, name) for name in value] if merged else [(key,)]
    lines = {p: n for p, n in document.lines.items() if p[:2] in replaced or p[:1] in replaced}
    for key, value in variant.changes.items():
        replaced.append(place := _change(data, key, value, document, base.path))
        lines = {p: n for p, n in lines.items() if p[: len(place)] != place}
        lines[place] = document.lines.get(("changes", key), 1)
    piles, fixed = data.get("piles"), data.get("fixed")
    piles = piles.values() if isinstance(piles, dict) else []
    heads = [pile.get("head") for pile in piles if isinstance(pile, dict)]
    if "fixed" not in own and "fixed" not in variant.changes:
        data["fixed"] = [joint for joint in fixed or [] if joint not in heads]
    # A pile or a clamp takes the place of a support that the base has there.
    if isinstance(supports := data.get("supports"), dict):
        for joint in [*heads, *(fixed if isinstance(fixed, list) else [])]:
            if isinstance(joint, str) and ("supports", joint) not in replaced:
                supports.pop(joint, None)
    gone = set(replaced)
    elsewhere = {
        place: where
        for place, where in elsewhere.items()
        if not any(place[:n] in gone for n in range(1, len(place) + 1))
    }
    return Document(document.path, data, lines, elsewhere, base.warnings)


def _change(data: Any, key: str, value: Any, document: Document, base: Path) -> Place:
    branch, place = data, list[str | int]()
    for name in key.split("."):
        if place:
            branch = branch[place[-1]]
        listed = isinstance(branch, list) and name.isdecimal() and int(name[:9]) < len(branch)
        last = len(place) == key.count(".")
        if not (listed or (isinstance(branch, dict) and (last or name in branch))):
            raise document.error(("changes", key), f"{base} has no '{name}' there")
        place.append(int(name[:9]) if listed else name)
    branch[place[-1]] = value
    return tuple(place)
