"""What the overrides of a platform, and of a load case, make of each member."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from jacketrisk.config.loads import ByAxis, Override
from jacketrisk.config.platform import Platform

REPLACED = (
    "growth",
    "flooded",
    "density_kg_m3",
    "steel_area_m2",
    "displaced_area_m2",
    "widths_hold_growth",
)


@dataclass(frozen=True)
class Changes:
    """The sum of a member's overrides. Cd and Cm, given or the sea's, take the factors."""

    growth: bool = True
    flooded: bool | None = None
    density_kg_m3: float | None = None
    steel_area_m2: float | None = None
    displaced_area_m2: float | None = None
    widths_hold_growth: bool = False
    widths_m: ByAxis = (None, None)
    drag: ByAxis = (None, None)
    inertia: ByAxis = (None, None)
    drag_factor: ByAxis = (1.0, 1.0)
    inertia_factor: ByAxis = (1.0, 1.0)

    def after(self, override: Override) -> "Changes":
        """Return the changes with one more override."""
        keys = {k: value for k in REPLACED if (value := getattr(override, k)) is not None}
        keys["widths_m"] = _either(override.widths_m, self.widths_m)
        for key in ("drag", "inertia"):
            given, factors = getattr(override, key), getattr(self, f"{key}_factor")
            pairs = list(zip(given, factors, strict=True))
            if override.as_factors:
                keys[f"{key}_factor"] = tuple(f if new is None else f * new for new, f in pairs)
            else:
                keys[key] = _either(given, getattr(self, key))
                keys[f"{key}_factor"] = tuple(f if new is None else 1.0 for new, f in pairs)
        return replace(self, **keys)


NONE = Changes()


def member_changes(platform: Platform, more: Iterable[Override] = ()) -> dict[str, Changes]:
    """Return the changes to each member that has any."""
    groups = defaultdict(list)
    for name, member in platform.members.items():
        groups[member.group].append(name)
    found: dict[str, Changes] = {}
    for override in (*platform.overrides, *more):
        known: dict[Changes, Changes] = {}
        grouped = (name for group in override.groups for name in groups[group])
        for name in dict.fromkeys([*override.members, *grouped]):
            before = found.get(name, NONE)
            found[name] = known.get(before) or known.setdefault(before, before.after(override))
    return found


def _either(new: ByAxis, old: ByAxis) -> ByAxis:
    return old[0] if new[0] is None else new[0], old[1] if new[1] is None else new[1]
