"""Make up for what the results of version 0.1.0 do not hold: codes and settings."""

import re
from pathlib import Path
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.storage.store import load

# That version's wording, which can no longer change.
CODES = {
    "No verdict:": "too_many_failed",
    "verdict is not firm": "not_firm",
    "shields the": "soil_failed",
    "hazard is extrapolated": "extrapolated_hazard",
    "wrong intensity measure": "hazard_period",
    "not shown to stand": "never_stood",
}
# Labels that the readers now keep, and then dropped from the same files.
LATER_KEYS = re.compile(r"^platform\.members\..*\.group$")
SETTINGS_PARTS = ("sampling", "reliability", "criteria", "tracing", "fatigue")


def earlier_cautions(warnings: list[str]) -> list[Caution]:
    """Return a summary's warnings with the codes that raise a flag."""
    found = []
    for text in warnings:
        code = next((code for words, code in CODES.items() if words in text), "uncoded")
        state = re.search(r" (IO|CP)\b", text)
        found.append(
            Caution(code, text, code == "too_many_failed", state[1].lower() if state else "")
        )
    return found


def earlier_settings(folder: Path) -> dict[str, Any]:
    """Return those of a study's settings that its stored inputs show."""
    stored = {path.stem: path for path in folder.glob("inputs/*.json")}
    parts = {part: load(stored[part], dict) for part in SETTINGS_PARTS if part in stored}
    return {"platform": "inputs/model.json" if "model" in stored else None, **parts}
