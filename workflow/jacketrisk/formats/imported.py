"""Turn another program's structure into a platform document."""

import math
from collections import defaultdict
from dataclasses import replace
from fnmatch import fnmatchcase

from jacketrisk.config.base import FaultAt, nearest
from jacketrisk.config.variant import Import, Selection, SupportPiles
from jacketrisk.errors import InputError
from jacketrisk.formats.frame import Frame, Keys, Span, Unsupported
from jacketrisk.formats.imported_loads import add_loads
from jacketrisk.formats.pieces import Builder
from jacketrisk.formats.remnants import is_wishbone, what_stays
from jacketrisk.formats.sacs_cards import DUMMIES
from jacketrisk.formats.yaml_file import Document

LEG_ANGLE_DEG = 15.0  # a batter of 1 in 4 is 14 degrees
BASE_TOLERANCE_M = 0.05
# Under 'skip', these leave something out, and those once stood for a simplification.
DROPPING = ("NON-TUBULAR", "PLATE")
READ = ("RELEASES", "OFFSETS", "PINNED", "ELASTI", "GAP", "OVERRIDES", *DUMMIES)


def imported(frame: Frame, options: Import) -> Document:
    """Return the frame as a platform, clamped where it has no piles.

    A fault of the options is raised as FaultAt.
    """
    frame.skipped, frame.shift_z_m = frozenset(n.upper() for n in options.skip), options.shift_z_m
    left_out = _selected(frame, options.leave_out, "leave_out")
    spans = [span for span in frame.spans.values() if span.name not in left_out]
    warnings = [*_skipped(frame, spans), *frame.warnings]
    spans = [span for span in spans if not any(u.drops_member for u in span.unsupported)]
    if "NON-TUBULAR" in frame.skipped:
        spans = [span for span in spans if all("diameter_m" in s.start for s in span.segments)]
    spans, plates = what_stays(frame, spans, {} if "PLATE" in frame.skipped else frame.plates)
    if not spans:
        raise InputError(f"{frame.path}: no member is left")
    used = {joint for span in spans for joint in span.joints} & frame.joints.keys()
    used.update(joint for plate in plates.values() for joint in plate.keys["joints"])
    solid = {j for span in spans if "carried_by" not in span.keys for j in span.joints}
    supports = [joint for joint in frame.supports if joint in solid]
    if not (frame.supports or frame.restraints) and used:
        lowest = min(frame.joints[joint][2] for joint in solid & used) + BASE_TOLERANCE_M
        supports = [j for j, xyz in frame.joints.items() if j in solid and xyz[2] <= lowest]
        warnings.append("The file has no supports, so its lowest joints are taken as such.")
    warnings += _left_out(frame, spans, used, len(plates))

    builder = Builder(frame, used, options.shift_z_m)
    legs = options.legs and _selected(frame, options.legs, "legs")
    steep = {span.name for span in spans if _is_leg(frame, span)}
    elastic = _elastic(frame, spans, options, warnings)
    for span in spans:
        own = replace(span, keys=span.keys | {"elastic": True}) if span.name in elastic else span
        builder.add(own, "leg" if span.name in (steep if legs is None else legs) else "brace")
    if legs is None:
        warnings.append(
            f"The file does not tell legs from braces: the {len(steep)} members within "
            f"{LEG_ANGLE_DEG:g} degrees of vertical are taken as legs, which are flooded unless "
            "the file says not. 'legs' names them instead."
        )
    piles = frame.piles | _support_piles(frame, spans, supports, options.piles_at_supports)
    document = builder.document(supports, piles)
    if plates:
        document.data["plates"] = {name: plate.keys for name, plate in plates.items()}
        document.lines.update({("plates", name): plate.line for name, plate in plates.items()})
    add_loads(document, builder, warnings)
    return document.noting("members", warnings)


def _left_out(frame: Frame, spans: list[Span], used: set[str], plates: int) -> list[str]:
    notes = []
    if dropped := len(frame.spans) - len(spans):
        notes.append(f"{dropped} members are left out, with their weight and wave load.")
    if dropped := len(frame.plates) - plates:
        notes.append(f"{dropped} plates are left out, with their weight.")
    if bare := [joint for joint in frame.joints if joint not in used]:
        lost = sum(frame.masses.get(joint, 0.0) for joint in bare)
        carrying = f", and the {lost:,.0f} kg on them" if lost else ""
        notes.append(f"{len(bare)} joints with no member are left out{carrying}.")
    if frame.unused:
        counts = ", ".join(f"{label} ({count})" for label, count in sorted(frame.unused.items()))
        notes.append(f"Not used from the {frame.program} file: {counts}.")
    if (
        frame.water
        and abs(level := frame.water.mudline + frame.water.depth + frame.shift_z_m) > 0.01
    ):
        notes.append(
            f"{frame.water.place} puts the water's surface at z = {level:.2f} m. A study has still "
            "water at z = 0; 'shift_z_m' moves the model."
        )
    return notes


def _elastic(frame: Frame, spans: list[Span], options: Import, warnings: list[str]) -> set[str]:
    """Return the members to keep elastic, beside those that the files mark."""
    if options.elastic is not None:
        return _selected(frame, options.elastic, "elastic")
    if frame.solver:  # a Collapse file has had its say
        return set()
    topside = {
        span.name
        for span in spans
        if "diameter_m" not in span.segments[0].start
        and min(frame.joints[joint][2] for joint in span.joints) + frame.shift_z_m > 0
    }
    if topside:
        warnings.append(
            f"The {len(topside)} members above the water that are not tubes are taken not to "
            "fail. 'elastic' names such members instead."
        )
    return topside


def _is_leg(frame: Frame, span: Span) -> bool:
    return "carried_by" not in span.keys and _lean_deg(frame, span) <= LEG_ANGLE_DEG


def _selected(frame: Frame, selection: Selection, key: str) -> set[str]:
    chosen: set[str] = set()
    for kind in ("groups", "members"):
        names = {n: span.group if kind == "groups" else n for n, span in frame.spans.items()}
        for index, pattern in enumerate(getattr(selection, kind)):
            found = {
                n for n, name in names.items() if name == pattern or fnmatchcase(name, pattern)
            }
            sets = frame.sets if kind == "groups" else {}
            found.update(*(sets[n] for n in sets if n == pattern or fnmatchcase(n, pattern)))
            if not found:
                known = [*names.values(), *sets]
                cause = f"{frame.path} has no '{pattern}'; {nearest(pattern, known)}"
                raise FaultAt((key, kind, index), cause)
            chosen |= found
    return chosen


def _skipped(frame: Frame, spans: list[Span]) -> list[str]:
    """Refuse all that is unsupported and not skipped, and return a warning for each of the rest."""
    kinds: dict[str, list[Unsupported]] = defaultdict(list)
    for item in [*frame.unsupported, *(item for span in spans for item in span.unsupported)]:
        kinds[item.name].append(item)
    refuse_unless_skipped(frame, kinds)
    notes = [
        f"Skipped: {name} ({len(items)}), {items[0].instead}." for name, items in kinds.items()
    ]
    notes += [
        f"Skipped: {name}, left out." for name in DROPPING if name in frame.skipped - kinds.keys()
    ]
    if needless := sorted(frame.skipped.intersection(READ) - kinds.keys()):
        notes.append(
            f"{', '.join(needless)} need not be skipped, and are read as the file has them."
        )
    return notes


def refuse_unless_skipped(frame: Frame, kinds: dict[str, list[Unsupported]]) -> None:
    """Refuse the unsupported things, by the name that would skip each, unless all are skipped."""
    if refused := [items for name, items in kinds.items() if name not in frame.skipped]:
        first = refused[0][0]
        counts = ", ".join(f"{items[0].name} ({len(items)})" for items in refused[:20])
        raise InputError(
            f"{first.path or frame.path}, line {first.line}: {first.cause}. Not supported, and "
            f"liable to change the strength: {counts}. To go on without, give each name to 'skip'"
        )


def _rise(frame: Frame, span: Span) -> list[float]:
    """Return the vector from a member's lower end to its upper one."""
    low, high = sorted((frame.joints[joint] for joint in span.joints), key=lambda xyz: xyz[2])
    return [b - a for a, b in zip(low, high, strict=True)]


def _lean_deg(frame: Frame, span: Span) -> float:
    x, y, z = _rise(frame, span)
    # A wishbone has next to no length between its joints.
    return math.degrees(math.atan2(math.hypot(x, y), z)) if z and not is_wishbone(span) else 90.0


def _support_piles(
    frame: Frame, spans: list[Span], supports: list[str], pile: SupportPiles | None
) -> dict[str, Keys]:
    if pile is None:
        return {}
    if frame.piles:
        raise FaultAt(("piles_at_supports",), "the SACS input already has piles")
    piles = {}
    # Where the file marks pile heads, its other supports are clamped conductors.
    heads = [joint for joint in supports if joint in frame.pile_heads] or supports
    ends = {joint for span in spans for joint in span.joints}
    # A base that the file pins, or puts on springs, stands for its piles.
    for joint in heads or [joint for joint in frame.restraints if joint in ends]:
        above = min((s for s in spans if joint in s.joints), key=lambda s: _lean_deg(frame, s))
        if pile.battered and _lean_deg(frame, above) > 2 * LEG_ANGLE_DEG:
            cause = f"no steep member meets joint '{joint}'; give 'battered: false'"
            raise FaultAt(("piles_at_supports",), cause)
        x, y, z = _rise(frame, above) if pile.battered else (0.0, 0.0, 1.0)
        keys = pile.model_dump(exclude={"battered"})
        piles[f"pile {joint}"] = keys | {"head": joint, "batter": [-x / z, -y / z]}
    return piles
