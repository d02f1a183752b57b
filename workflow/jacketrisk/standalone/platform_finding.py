"""What `inspect` reports of a platform: its size, mass, loads and lowest frequencies."""

from pathlib import Path
from typing import Any

from jacketrisk.assets.import_check import as_tables, import_check, pile_capacities
from jacketrisk.config.base import Place
from jacketrisk.config.site import Environment, Sea
from jacketrisk.config.soil import Soil
from jacketrisk.formats.platforms import PlatformFile, read_platform
from jacketrisk.formats.project_site import project_sea
from jacketrisk.formats.yaml_file import Document
from jacketrisk.standalone.findings import Finding


def platform(path: Path, skip: list[str] | None) -> Finding:
    """Describe a platform. Imported joints and members are counted as their file has them."""
    file = read_platform(path, skip)
    model, frame = file.platform, file.frame
    warnings = [text for texts in file.document.warnings.values() for text in texts]
    stresses = [each.yield_pa for each in model.sections.values()]
    if frame and None in [*stresses, *(each.yield_pa for each in model.shapes.values())]:
        stated = "grades" in file.written.steel.model_fields_set
        warnings += ["It gives no yield stress, which a study needs."] * (not stated)
    data = import_check(file, project_sea(file), warnings) | {"pile_capacities": _piles(file)}
    data |= {"format": frame.program if frame else "YAML"}
    data |= {"unused_cards": dict(sorted(frame.unused.items())) if frame else {}}
    if dummies := data["dummy_members"]:
        warnings.append(
            f"{dummies} dummy members and {data['dummy_joints']} joints of theirs are kept for "
            "their weight and wave load, and give no strength."
        )
    heights, deck = [z for *_, z in model.joints_m.values()], model.deck
    lines = [
        f"{data['joints']} joints, from z = {min(heights):g} to {max(heights):g} m",
        f"{data['members']} members, {len(model.piles)} piles, {len(model.fixed)} clamped joints",
        f"Steel, joint to joint and without piles: {data['steel_mass_kg']:,.0f} kg",
        "No deck"
        if not deck
        else "Deck: framed"
        if deck.framed
        else f"Deck: {deck.mass_kg:,.0f} kg",
        "Frequencies, dry and clamped at the base [Hz]: "
        + (", ".join(f"{value:.3f}" for value in data["frequencies_hz"]) or "not found"),
    ]
    lines += [line for table in as_tables(data) for line in _text(table)]
    title = f"platform ({data['format']})"
    return Finding("platform", title, data, lines, lambda draw: draw.platform(model), warnings)


def _piles(file: PlatformFile) -> dict[str, dict[str, float]]:
    """Return the capacities of piles whose soil comes with the project."""
    frame, piles = file.frame, file.platform.piles.values()
    if not (frame and frame.soils and all(pile.soil in frame.soils for pile in piles)):
        return {}
    places: dict[Place, str] = {
        ("tables", name): place for name, place in frame.soil_places.items()
    }
    soil = Document(frame.path, {"tables": frame.soils}, {}, places).parse(Soil)
    # Its depths start at each pile's head, so any sea serves.
    return pile_capacities(file.platform, Environment(sea=Sea(depth_m=1), soil=soil))


def _text(table: dict[str, Any]) -> list[str]:
    rows = [
        table["columns"],
        *(
            [f"{cell:,}" if not isinstance(cell, str) else cell for cell in row]
            for row in table["rows"]
        ),
    ]
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    lines = (
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in rows
    )
    return ["", table["title"], *(f"  {line}" for line in lines)]
