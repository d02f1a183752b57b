"""Pushovers, packed for the page's 3D view to play step by step."""

import base64
from collections.abc import Iterable
from typing import Any

import numpy as np

from jacketrisk.engine.results import Failure
from jacketrisk.engine.shapes import LEVELS, STEPS, Shapes, drawn
from jacketrisk.studies.pushed import Pushed

# Of shapes in one study's view. A 9,000-member platform has room for its weakest few pushes.
MOST_BYTES = 3_000_000


def plays(pushes: Iterable[Pushed]) -> list[dict[str, Any]]:
    """Return each push's curve [m, MN], steps and failures, and its shapes while there is room."""
    found, room = [], MOST_BYTES
    for push in pushes:
        stored, curve = push.stored, push.stored["curve"]
        if len(curve) < 2:
            continue
        places = {sway: place for place, (sway, _) in enumerate(curve)}
        # One that is not on the curve came under gravity alone.
        failures = [
            [each["part"], _mode(each), places.get(each["displacement_m"], 0), _end(each, stored)]
            for each in stored["failures"]
        ]
        play = {
            "name": push.name,
            "curve": [[round(sway, 5), round(shear / 1e6, 5)] for sway, shear in curve],
            "design": stored.get("design_shear_n", 0) / 1e6,
            "heading": stored.get("heading_deg"),
            "failures": failures,
            "steps": _steps(curve, [place for _, _, place, _ in failures]),
        }
        if stored.get("lines_m") and room > 0:
            play |= _moving(stored, play["steps"])
            room -= sum(len(play["shape"][key]) for key in ("points", "counts", "segments"))
        found.append(play)
    return found


def _joint(failure: dict[str, Any]) -> str:
    return Failure(**failure).joint or ""


def _mode(failure: dict[str, Any]) -> str:
    return f"{failure['mode']} at {joint}" if (joint := _joint(failure)) else failure["mode"]


def _end(failure: dict[str, Any], stored: dict[str, Any]) -> int | None:
    """Return the end of its brace, first (0) or last (-1), at which a joint failed."""
    if not (joint := _joint(failure)):
        return None
    return -1 if stored.get("last_joints", {}).get(failure["part"]) == joint else 0


def _steps(curve: list[list[float]], failing: list[int]) -> list[int]:
    """Return steps for a push that kept none: its ends, its peak and where parts fail."""
    own = sorted(set(failing))
    peak = int(np.argmax([shear for _, shear in curve]))
    return sorted({0, peak, len(curve) - 1, *own[:: len(own) // STEPS + 1]})


def _moving(stored: dict[str, Any], steps: list[int]) -> dict[str, Any]:
    """Return the drawn points with their displacements. An older push has only its last shape."""
    failed = {each["part"] for each in stored["failures"]}
    bent = failed | set(stored["piles"])
    lines = drawn(stored["lines_m"], bent)
    points = np.array([point for line in lines.values() for point in line], np.float32)
    if stored.get("shapes"):
        shapes = Shapes(**stored["shapes"])
        steps, units, counts = shapes.steps, shapes.units_m, shapes.counts()
    else:
        moved = [point for line in drawn(stored["moved_m"], bent).values() for point in line]
        last = np.array([*moved, stored["deck_moved_m"]])
        units = [0.0] * (len(steps) - 1) + [max(float(np.abs(last).max()), 1e-12) / LEVELS]
        counts = np.zeros((len(last), len(steps), 3), np.int8)
        counts[:, -1] = np.round(last / units[-1])
    # Members that meet in a joint share one point.
    rows = np.hstack([points.view(np.int8), counts[:-1].reshape(len(points), -1)])
    keys = np.ascontiguousarray(rows).view(f"V{rows.shape[1]}").ravel()
    _, kept, places = np.unique(keys, return_index=True, return_inverse=True)
    own = np.split(places, np.cumsum([len(line) for line in lines.values()])[:-1])
    segments = np.concatenate([np.column_stack([each[:-1], each[1:]]) for each in own])
    shape = {
        "points": _packed(points[kept].astype("<f4")),
        "counts": _packed(counts[kept]),
        "segments": _packed(segments.astype("<u4")),
        "units": units,
        "deck": counts[-1].tolist(),
        "lines": [[name, p.tolist()] for name, p in zip(lines, own, strict=True) if name in failed],
    }
    return {"steps": steps, "shape": shape}


def _packed(values: np.ndarray) -> str:
    return base64.b64encode(values.tobytes()).decode()
