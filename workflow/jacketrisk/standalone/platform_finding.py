"""What `inspect` reports of a platform: its size, mass and lowest frequencies."""

import math
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.config.solver import Solver
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.model import assemble
from jacketrisk.errors import AnalysisError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.standalone.findings import Finding
from jacketrisk.structure.sections import SteelFactors, cross_section

MESHES = (2, 4, 8, 16, 32)
CONVERGED = 0.005
MOST_ELEMENTS = 20_000
TIME_LIMIT_S = 120.0


def platform(path: Path, skip: list[str] | None) -> Finding:
    """Describe a platform. Imported joints and members are counted as their file has them."""
    file = read_platform(path, skip)
    model, frame = file.platform, file.frame
    joints, members = len(model.joints_m), len(model.members)
    if frame:
        # A member whose section changes is modelled as pieces, with a joint between each two.
        pieces = Counter(
            name.rpartition("/")[0] for name in model.members if name not in frame.spans
        )
        added = sum(count - 1 for name, count in pieces.items() if name in frame.spans)
        joints, members = joints - added, members - added
    per_metre = {
        name: cross_section(model, name, "leg", SteelFactors()).steel_mass
        for name in model.sections
    }
    mass = sum(
        per_metre[member.section] * math.dist(*(model.joints_m[j] for j in member.joints))
        for member in model.members.values()
    )
    warnings = [text for texts in file.document.warnings.values() for text in texts]
    if frame and any(section.yield_pa is None for section in model.sections.values()):
        stated = "grades" in file.written.steel.model_fields_set
        warnings += ["It gives no yield stress, which a study needs."] * (not stated)
    frequencies = _frequencies(model, warnings)
    data: dict[str, Any] = {"joints": joints, "members": members, "steel_mass_kg": mass}
    data |= {"frequencies_hz": frequencies, "piles": len(model.piles)}
    data |= {"format": frame.program if frame else "YAML"}
    data |= {"unused_cards": dict(sorted(frame.unused.items())) if frame else {}}
    heights = [z for *_, z in model.joints_m.values()]
    lines = [
        f"{joints} joints, from z = {min(heights):g} to {max(heights):g} m",
        f"{members} members, {len(model.piles)} piles, {len(model.fixed)} clamped joints",
        f"Steel, joint to joint and without piles: {mass:,.0f} kg",
        f"Deck: {model.deck.mass_kg:,.0f} kg" if model.deck else "No deck",
        "Frequencies, dry and clamped at the base [Hz]: "
        + (", ".join(f"{value:.3f}" for value in frequencies) or "not found"),
    ]
    title = f"platform ({data['format']})"
    return Finding("platform", title, data, lines, lambda draw: draw.platform(model), warnings)


def _frequencies(model: Platform, warnings: list[str]) -> list[float]:
    """Return the lowest six [Hz], from ever finer meshes until they no longer change."""
    heads = [pile.head for pile in model.piles.values()]
    clamped = model.model_copy(update={"piles": {}, "fixed": [*model.fixed, *heads]})
    found: list[float] = []
    reason = "the model is too large for a finer mesh"
    for elements in MESHES:
        if elements * len(model.members) > MOST_ELEMENTS:
            break
        finer = isolated(lambda count=elements: _on_mesh(clamped, count), TIME_LIMIT_S)  # type: ignore[misc]
        if isinstance(finer, Crash):
            reason = finer.reason
            break
        if len(finer) == len(found) and np.allclose(finer, found, rtol=CONVERGED, atol=0):
            return finer
        found = finer
    state = "may not have converged" if found else "were not found"
    warnings.append(f"The frequencies {state}: {reason}.")
    return found


def _on_mesh(model: Platform, elements: int) -> list[float] | Crash:
    # Imported in the child, so that nothing OpenSees prints reaches the user's output.
    from jacketrisk.engine.modal import unloaded_frequencies

    solver = Solver(elements=elements, refine_slender=False, bow=0)
    try:
        return list(unloaded_frequencies(assemble(model, None, solver)).tolist())
    except AnalysisError as error:
        return Crash(str(error))
