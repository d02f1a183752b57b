"""Turn a jacket's settings into explicit joints, members and piles.

Rows A, B, ... run along x and lines 1, 2, ... along y. Joint "B2-3" is on leg B2 at level 3;
level 0 is the base. A member is named by its joints, as "A1-0/A2-1". An ungrouted pile passes
joint "B2-3" at "B2p-3".
"""

from itertools import pairwise, product
from typing import Any

import numpy as np

from jacketrisk.config.base import FaultAt
from jacketrisk.config.jacket import Face, Jacket
from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array, unit
from jacketrisk.structure.cans import sized_cans

INSIDE = "inside legs"  # the group of ungrouted piles and their wishbones
WISHBONE_M = 0.15
WISHBONE_RELEASES = ("x", "rx", "ry", "rz")


def explicit(platform: Platform) -> Platform:
    """Return the platform with its `jacket` generated, and its removed members taken out."""
    platform = _generated(platform)
    if not platform.removed:
        return platform
    removed, bare = set(platform.removed), platform.bare_joints()
    gone: dict[str, Any] = {"members": removed, "damage": removed, "joints_m": bare}
    gone["can_thickness_m"] = bare
    data = platform.model_dump(exclude=gone | {"published": True, "assumed": True})
    _forget(data, platform, removed)
    return Platform.model_validate(data)


def _forget(data: dict[str, Any], platform: Platform, removed: set[str]) -> None:
    """Take removed members out of the overrides, and refuse to lose a load with one."""
    groups = {member.get("group") for member in data["members"].values()}
    data["elastic_groups"] = [group for group in platform.elastic_groups if group in groups]
    for holder in (data, *data.get("load_cases", {}).values()):
        for override in holder.get("overrides", []):
            override["members"] = [m for m in override.get("members", []) if m not in removed]
            override["groups"] = [group for group in override.get("groups", []) if group in groups]
    for name, case in data.get("load_cases", {}).items():
        # What was fixed along the member, such as anodes, goes with it.
        case["line_loads"] = [q for q in case.get("line_loads", []) if q["member"] not in removed]
        for load in case.get("loads", []):
            lost = [(m, s) for m, s in load.get("beams", []) if m in removed]
            if lost and not all(
                set(platform.members[m].joints) <= set(data["joints_m"]) for m, _ in lost
            ):
                raise FaultAt(("damage", lost[0][0]), f"load case '{name}' rests on it alone")
            load["beams"] = [beam for beam in load.get("beams", []) if beam not in lost]
            ends = (platform.members[member].joints[share > 0.5] for member, share in lost)
            load["joints"] = [*load.get("joints", []), *ends]


def _generated(platform: Platform) -> Platform:
    if platform.jacket is None:
        return platform
    built = _Builder(platform.jacket)
    data = platform.model_dump(exclude={"jacket", "published", "assumed"})
    joints = {name: point.tolist() for name, point in built.joints.items()}
    parts: dict[str, dict[str, Any]] = {
        "joints_m": joints,
        "members": built.members,
        "piles": built.piles,
    }
    for key, generated in parts.items():
        for name in data[key]:
            if name in generated:
                raise FaultAt((key, name), "the jacket generates this name too")
        data[key] = generated | data[key]
    data["fixed"] += built.fixed
    if platform.jacket.foundation.ungrouted:
        hidden = {"groups": [INSIDE], "growth": False, "widths_m": (0.0, 0.0)}
        data["overrides"] = [hidden, *data.get("overrides", [])]
    data["levels_m"] = data["levels_m"] or built.levels
    if platform.deck and not platform.deck.joints:
        data["deck"]["joints"] = [f"{leg}-{len(platform.jacket.bays)}" for leg in built.legs]
    whole = Platform.model_validate(data)
    if share := platform.jacket.can_strength:
        cans = sized_cans(whole, share) | platform.can_thickness_m
        return whole.model_copy(update={"can_thickness_m": cans})
    return whole


class _Builder:
    def __init__(self, jacket: Jacket) -> None:
        self.jacket = jacket
        self.levels = [jacket.base.elevation_m, *(bay.top_m for bay in jacket.bays)]
        self.legs = [row + line for row, line in product(jacket.rows, jacket.lines)]
        self.joints: dict[str, Array] = {}
        self.members: dict[str, dict[str, Any]] = {}
        self.piles: dict[str, dict[str, Any]] = {}
        self.fixed: list[str] = []
        self._add_legs()
        for row in jacket.rows:
            self._add_frame(row, [row + line for line in jacket.lines])
        for line in jacket.lines:
            self._add_frame(line, [row + line for row in jacket.rows])
        self._add_plan_bracing()
        self._add_foundation()

    def _join(
        self, first: str, second: str, section: str | None, role: str = "brace", **keys: Any
    ) -> None:
        if section is not None:
            member = {"joints": (first, second), "section": section, "role": role} | keys
            self.members[f"{first}/{second}"] = member

    def _add_legs(self) -> None:
        jacket, batter = self.jacket, self.jacket.batter
        rises = np.diff(self.levels) * [not bay.vertical for bay in jacket.bays]
        half_x, half_y = np.array(jacket.top_size_m) / 2
        for level, z in enumerate(self.levels):
            drop = rises[level:].sum()
            xs = np.linspace(
                -half_x - batter.x_min * drop, half_x + batter.x_max * drop, jacket.legs[0]
            )
            ys = np.linspace(
                -half_y - batter.y_min * drop, half_y + batter.y_max * drop, jacket.legs[1]
            )
            for leg, (y, x) in zip(self.legs, product(ys, xs), strict=True):
                self.joints[f"{leg}-{level}"] = np.array([x, y, z])
                if level:
                    self._join(
                        f"{leg}-{level - 1}", f"{leg}-{level}", jacket.bays[level - 1].leg, "leg"
                    )

    def _add_frame(self, name: str, legs: list[str]) -> None:
        faces = [bay.face(name) for bay in self.jacket.bays]
        horizontals = [self.jacket.base.horizontal, *(face.horizontal for face in faces)]
        for panel, (left, right) in enumerate(pairwise(legs)):
            for bay, face in enumerate(faces):
                self._add_braces(left, right, bay, face, rising=(panel + bay) % 2 == 0)
            for level, section in enumerate(horizontals):
                apex = [f"{left}{right}-{level}"] if f"{left}{right}-{level}" in self.joints else []
                for ends in pairwise([f"{left}-{level}", *apex, f"{right}-{level}"]):
                    self._join(*ends, section)

    def _add_braces(self, left: str, right: str, bay: int, face: Face, rising: bool) -> None:
        low = (f"{left}-{bay}", f"{right}-{bay}")
        high = (f"{left}-{bay + 1}", f"{right}-{bay + 1}")
        if face.bracing == "x":
            below, above = (np.linalg.norm(self.joints[a] - self.joints[b]) for a, b in (low, high))
            start, end = self.joints[low[0]], self.joints[high[1]]
            centre = f"{left}{right}-{bay}x"
            self.joints[centre] = start + (end - start) * below / (below + above)
            for corner in low + high:
                self._join(corner, centre, face.brace)
        elif face.bracing in ("chevron", "v"):
            feet, ends, level = (
                (low, high, bay + 1) if face.bracing == "chevron" else (high, low, bay)
            )
            apex = f"{left}{right}-{level}"
            self.joints[apex] = (self.joints[ends[0]] + self.joints[ends[1]]) / 2
            for foot in feet:
                self._join(foot, apex, face.brace)
        elif face.bracing != "none":
            # Neighbouring diagonals lean opposite ways, so that one is always in tension.
            side = int(rising == (face.bracing == "diagonal_reversed"))
            self._join(low[side], high[1 - side], face.brace)

    def _add_plan_bracing(self) -> None:
        jacket = self.jacket
        sections = [jacket.base.plan, *(bay.plan for bay in jacket.bays)]
        cells = product(enumerate(pairwise(jacket.rows)), enumerate(pairwise(jacket.lines)))
        for (i, rows), (j, lines) in cells:
            side = (i + j) % 2
            for level, section in enumerate(sections):
                first, second = rows[0] + lines[side], rows[1] + lines[1 - side]
                self._join(f"{first}-{level}", f"{second}-{level}", section)

    def _add_foundation(self) -> None:
        jacket = self.jacket
        if jacket.foundation.kind == "fixed":
            self.fixed = [f"{leg}-0" for leg in self.legs]
        elif jacket.foundation.kind == "through_leg":
            for leg in self.legs:
                lean = self.joints[f"{leg}-0"] - self.joints[f"{leg}-1"]
                head = self._add_inner_pile(leg) if jacket.foundation.ungrouted else f"{leg}-0"
                self._add_pile(leg, head, (lean[:2] / -lean[2]).tolist())
        else:
            for end_y, end_x in product((0, -1), repeat=2):
                x, y = 1.0 if end_x else -1.0, 1.0 if end_y else -1.0
                pair = {"x": (x, 0.0), "y": (0.0, y)}
                single = {"s": (x * 0.5**0.5, y * 0.5**0.5)}
                ways = pair if jacket.foundation.per_corner == 2 else single
                self._add_skirt(jacket.rows[end_y] + jacket.lines[end_x], ways)

    def _add_inner_pile(self, leg: str) -> str:
        """Add a pile that slides in its leg and is welded to its top, and return its low end."""
        bays, section = self.jacket.bays, self.jacket.foundation.ungrouted
        battered = [level for level, bay in enumerate(bays, start=1) if not bay.vertical]
        top = max(battered, default=len(bays))
        names = [*(f"{leg}p-{level}" for level in range(top)), f"{leg}-{top}"]
        for level, (low, high) in enumerate(pairwise(names)):
            guide = f"{leg}-{level}"
            self.joints[low] = self.joints[guide]
            self._join(low, high, section, "leg", group=INSIDE)
            up = WISHBONE_M * unit(self.joints[f"{leg}-{level + 1}"] - self.joints[guide])
            sliding = {"offsets_m": (up.tolist(), (0, 0, 0)), "releases": ((), WISHBONE_RELEASES)}
            self._join(guide, low, section, "leg", group=INSIDE, **sliding)
        return names[0]

    def _add_skirt(self, leg: str, ways: dict[str, tuple[float, float]]) -> None:
        """Add vertical sleeves through the lowest bay, each trussed to the leg."""
        foundation = self.jacket.foundation
        for suffix, way in ways.items():
            foot, top = f"{leg}{suffix}-0", f"{leg}{suffix}-1"
            self.joints[foot] = self.joints[f"{leg}-0"] + foundation.offset_m * np.array([*way, 0])
            self.joints[top] = np.array([*self.joints[foot][:2], self.levels[1]])
            self._join(foot, top, foundation.sleeve, "leg")
            for ends in ((f"{leg}-0", foot), (f"{leg}-1", top), (f"{leg}-1", foot)):
                self._join(*ends, foundation.yoke, "leg")
            self._add_pile(leg + suffix, foot, [0.0, 0.0])
        if len(ways) == 2:
            for level in (0, 1):
                self._join(f"{leg}x-{level}", f"{leg}y-{level}", foundation.yoke, "leg")

    def _add_pile(self, name: str, head: str, batter: list[float]) -> None:
        shared = self.jacket.foundation.model_dump(include={"segments", "plugged"})
        self.piles[f"pile {name}"] = {"head": head, "batter": batter, **shared}
