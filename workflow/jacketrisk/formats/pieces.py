"""Divide imported members into pieces of one section each."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from jacketrisk.config.base import Place
from jacketrisk.config.platform import MAX_MEMBERS
from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame, Keys, Span
from jacketrisk.formats.yaml_file import Document

# A taper becomes steps, each of which spans at most this change in diameter or wall.
TAPER_STEP, MOST_STEPS = 0.1, 8


class Piece(NamedTuple):
    """A member of the platform: its segment, and its ends as shares of the file's member."""

    name: str
    segment: int
    start: float
    end: float


class Builder:
    """Gathers the joints, sections and members of a platform document."""

    def __init__(self, frame: Frame, used: set[str], shift_z_m: float) -> None:
        self.frame = frame
        self.joints = {
            j: [x, y, z + shift_z_m] for j, (x, y, z) in frame.joints.items() if j in used
        }
        self.lines: dict[Place, int] = {("joints_m", j): frame.joint_lines[j] for j in self.joints}
        self.sections: dict[str, Keys] = {}
        self.shapes: dict[str, Keys] = {}
        self.members: dict[str, Keys] = {}
        self.pieces: dict[str, list[Piece]] = {}

    def add(self, span: Span, role: str) -> None:
        """Add a member, as several with joints between them if its section changes."""
        pieces = list(self._pieces(span))
        arms = np.array(span.keys.get("offsets_m", np.zeros((2, 3))))
        start, end = np.array([self.joints[joint] for joint in span.joints]) + arms
        before, along, made = span.joints[0], 0.0, self.pieces.setdefault(span.name, [])
        group = {"group": span.group} if self.frame.program == "SACS" else {}
        for number, (segment, share, keys) in enumerate(pieces, start=1):
            name = span.name if len(pieces) == 1 else f"{span.name}/{number}"
            made.append(Piece(name, segment, along, along + share))
            after, along = span.joints[1] if number == len(pieces) else name, along + share
            if number < len(pieces):
                self.joints[after] = (start + along * (end - start)).tolist()
            own = _at_ends(span.keys, number == 1, number == len(pieces))
            self.members[name] = {"joints": [before, after], "role": role} | keys | group | own
            self.lines["members", name], before = span.line, after
        if len(self.members) > MAX_MEMBERS:
            raise InputError(f"{self.frame.path}: over the limit of {MAX_MEMBERS:,} members")

    def _pieces(self, span: Span) -> Iterator[tuple[int, float, Keys]]:
        for index, segment in enumerate(span.segments):
            start, end = segment.start, segment.start | segment.end
            sizes = [(start[key], end[key]) for key in start if key.endswith("_m")] or [(1, 1)]
            change = max(abs(a - b) / max(min(a, b), 1e-6) for a, b in sizes)
            steps = max(math.ceil(min(change / TAPER_STEP, MOST_STEPS) - 1e-9), 1)
            for step in range(steps):
                label = segment.label if steps == 1 else f"{segment.label} step {step + 1}"
                at = (step + 0.5) / steps
                section = {k: a if a == end[k] else a + at * (end[k] - a) for k, a in start.items()}
                if segment.grouted:
                    section["grouted_pile"] = self._section(
                        f"{label} pile", segment.grouted, segment.line
                    )
                name = self._section(label, section, segment.line)
                yield index, segment.share / steps, {"section": name, "flooded": segment.flooded}

    def _section(self, name: str, keys: Keys, line: int) -> str:
        kind = "shapes" if keys.keys() & {"kind", "library"} else "sections"
        getattr(self, kind)[name], self.lines[kind, name] = keys, line
        return name

    def document(self, supports: list[str], piles: dict[str, Keys]) -> Document:
        """Return all that was added, on its supports."""
        frame, heads = self.frame, {pile["head"] for pile in piles.values()}
        data: dict[str, Any] = {
            "name": frame.path.stem,
            "sections": self.sections | frame.pile_sections,
            "joints_m": self.joints,
            "members": self.members,
            "piles": piles,
            "fixed": [joint for joint in supports if joint not in heads],
            "masses_kg": {j: kg for j, kg in frame.masses.items() if j in self.joints},
        }
        restraints = {
            j: k for j, k in frame.restraints.items() if j in self.joints and j not in heads
        }
        data |= {
            key: value
            for key, value in (("shapes", self.shapes), ("supports", restraints))
            if value
        }
        if frame.grout_density and any("grouted_pile" in s for s in self.sections.values()):
            data["grout_density_kg_m3"] = frame.grout_density
        places: dict[Place, str] = {
            ("piles" if name in piles else "sections", name): place
            for name, place in frame.pile_places.items()
        }
        return Document(frame.path, data, self.lines, places)


def _at_ends(keys: Keys, is_first: bool, is_last: bool) -> Keys:
    """Return a member's keys for one piece. Only an outer end has offsets and releases."""
    found = dict(keys)
    for key, none in (("offsets_m", [0.0, 0.0, 0.0]), ("releases", [])):
        if key in keys:
            found[key] = [keys[key][0] if is_first else none, keys[key][1] if is_last else none]
    return found


def with_damage_by_piece(document: Document, frame: Frame) -> Document:
    """Return the document with the damage of each divided member given to all its pieces."""
    damage, members = document.data.get("damage"), document.data["members"]
    if not (isinstance(damage, dict) and isinstance(members, dict)):
        return document
    damage, places = dict(damage), dict(document.elsewhere)
    for name in [name for name in damage if name in frame.spans and f"{name}/1" in members]:
        whole, pieces = damage.pop(name), [m for m in members if m.rpartition("/")[0] == name]
        if (isinstance(whole, dict) and whole.get("dents")) or damage.keys() & pieces:
            cause = f"its section changes, so give this by piece: '{pieces[0]}' to '{pieces[-1]}'"
            raise document.error(("damage", name), cause)
        for piece in pieces:
            damage[piece], places["damage", piece] = whole, document.where(("damage", name))
    return replace(document, data=document.data | {"damage": damage}, elsewhere=places)
