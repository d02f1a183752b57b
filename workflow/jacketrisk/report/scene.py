"""The lines of a platform, and the order in which they fail, for the page's 3D view."""

from typing import Any

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.figures.platform import deck_outline
from jacketrisk.report.plays import plays
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.registry import methods


def scene(study: Finished) -> dict[str, Any] | None:
    """Return parts as lines [m], each load case's failures in order, and the pushes to play."""
    if study.model is None or "platform" not in study.model:
        return None
    platform = Platform.model_validate(study.model["platform"])
    joints = {name: np.array(point) for name, point in platform.joints_m.items()}
    removed = {name for name, damage in platform.damage.items() if damage.removed}
    lines = {
        n: [joints[j] for j in m.joints] for n, m in platform.members.items() if n not in removed
    }
    for name, pile in platform.piles.items():
        lines[name] = [
            joints[pile.head],
            joints[pile.head] + pile.drop_m * np.array([*pile.batter, -1]),
        ]
    cases: dict[str, dict[str, str]] = {}
    for row in study.tables.get("failure_sequence", []):
        # A table guards a name such as "-A1" against spreadsheets with a quote.
        part = row["part"] if row["part"] in lines else row["part"].removeprefix("'")
        cases.setdefault(_case(row), {}).setdefault(part, row["mode"])
    weakest = study.summary.get("weakest_heading_deg")
    return {
        "parts": [[name, np.round(line, 2).tolist()] for name, line in lines.items()],
        "deck": [np.round(edge, 2).tolist() for edge in deck_outline(platform.deck)],
        "depth": study.model["environment"]["sea"]["depth_m"],
        "cases": [[name, list(order.items())] for name, order in cases.items()],
        "first": None if weakest is None else _case({"heading_deg": str(weakest)}),
        "plays": plays(methods()[study.method].pushes(study)),
    }


def _case(row: dict[str, str]) -> str:
    if "heading_deg" in row:
        return f"Waves towards {float(row['heading_deg']):g}°"
    return f"Along {row['direction']}" if "direction" in row else "Design wave, scaled to collapse"
