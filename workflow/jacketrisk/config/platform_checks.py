"""Check that the parts of a platform name each other rightly, and hang together."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING

from jacketrisk.config.base import FaultAt, Place, require_known
from jacketrisk.config.parts import Member, Plate

if TYPE_CHECKING:
    from jacketrisk.config.platform import Platform

SHORTEST_MEMBER_M = 1e-6
LEVEL_TOLERANCE_M = 0.05
LEAST_AXIS_SINE = 1e-3


def check_sections(platform: "Platform") -> None:
    """Refuse a section that has no grade, or a pile that does not fit inside its leg."""
    thickest = platform.steel.grades[-1].up_to_thickness_m
    for name, shape in platform.shapes.items():
        if name in platform.sections:
            raise FaultAt(("shapes", name), "a section has the same name")
        if shape.yield_pa is None and max(shape.web_m, shape.flange_m) > thickest:
            raise FaultAt(("shapes", name), "no steel grade is this thick")
    for name, section in platform.sections.items():
        if section.yield_pa is None and section.thickness_m > thickest:
            raise FaultAt(("sections", name, "thickness_m"), "no steel grade is this thick")
        if section.grouted_pile is None:
            continue
        place = ("sections", name, "grouted_pile")
        require_known(place, "section", section.grouted_pile, platform.sections)
        pile = platform.sections[section.grouted_pile]
        bore = section.diameter_m - 2 * section.thickness_m
        if pile.diameter_m > bore:
            raise FaultAt(place, f"a {pile.diameter_m:g} m pile cannot enter a {bore:g} m bore")
        if pile.grouted_pile:
            raise FaultAt(place, "a grouted pile cannot hold another pile")


def check_structure(platform: "Platform") -> None:
    """Refuse an explicit platform whose parts or loads do not fit together."""
    _check_members(platform)
    _check_attachments(platform)
    _check_loads(platform)
    _check_connected(platform)
    _check_damage(platform)


def loaded_joints(platform: "Platform") -> Iterator[tuple[Place, str]]:
    """Yield each joint that a load, a wind area or a dummy rests on, with its place."""
    for name, case in platform.load_cases.items():
        for index, load in enumerate(case.loads):
            yield from ((("load_cases", name, "loads", index), j) for j in load.joints)
    for name, areas in platform.wind_areas.items():
        for index, area in enumerate(areas):
            yield from ((("wind_areas", name, index, "joints"), j) for j in area.joints)
    for place, part in _parts(platform):
        yield from (((*place, "carried_by"), joint) for joint in part.carried_by)


def _parts(platform: "Platform") -> Iterator[tuple[Place, Member | Plate]]:
    yield from ((("members", name), member) for name, member in platform.members.items())
    yield from ((("plates", name), plate) for name, plate in platform.plates.items())


def _check_members(platform: "Platform") -> None:
    if not platform.members:
        raise FaultAt((), "a platform needs 'members' or a 'jacket'")
    for place, part in _parts(platform):
        for joint in part.joints:
            require_known((*place, "joints"), "joint", joint, platform.joints_m)
    sections = platform.sections.keys() | platform.shapes.keys()
    spans: dict[frozenset[object], str] = {}
    for name, member in platform.members.items():
        require_known(("members", name, "section"), "section", member.section, sections)
        place, ends = ("members", name, "joints"), platform.ends(name)
        if (length := math.dist(*ends)) < SHORTEST_MEMBER_M or len(set(member.joints)) < 2:
            raise FaultAt(place, "its two ends are at the same point")
        twin = spans.setdefault(frozenset(zip(member.joints, ends, strict=True)), name)
        if twin != name:
            raise FaultAt(place, f"member '{twin}' already joins these joints")
        if z := member.z_axis:
            along = sum((b - a) * k for a, b, k in zip(*ends, z, strict=True)) / length
            if along**2 >= (1 - LEAST_AXIS_SINE**2) * math.hypot(*z) ** 2:
                raise FaultAt(("members", name, "z_axis"), "it must point across the member")
    dummies = platform.dummy_joints()
    for at, part in _parts(platform):
        for joint in filter(dummies.__contains__, part.carried_by):
            raise FaultAt((*at, "carried_by"), f"only dummies meet joint '{joint}'")
    groups = {member.group for member in platform.members.values() if member.group}
    for index, group in enumerate(platform.elastic_groups):
        require_known(("elastic_groups", index), "group", group, groups)


def _check_attachments(platform: "Platform") -> None:
    joints, deck = platform.joints_m, platform.deck
    for name, pile in platform.piles.items():
        if name in platform.members:
            raise FaultAt(("piles", name), "a member has the same name")
        require_known(("piles", name, "head"), "joint", pile.head, joints)
        if pile.head in platform.fixed:
            raise FaultAt(("piles", name, "head"), "a fixed joint cannot load a pile")
        for index, segment in enumerate(pile.segments):
            place = ("piles", name, "segments", index, "section")
            require_known(place, "section", segment.section, platform.sections)
    dummies = platform.dummy_joints()
    solid = joints.keys() - dummies.keys()
    for joint in platform.fixed:
        require_known(("fixed",), "joint", joint, solid)
    for joint in platform.supports:
        require_known(("supports", joint), "joint", joint, solid)
        if joint in platform.fixed:
            raise FaultAt(("supports", joint), "this joint is fixed already")
    for joint, wall in platform.can_thickness_m.items():
        require_known(("can_thickness_m", joint), "joint", joint, solid)
        meeting = (m.section for m in platform.members.values() if joint in m.joints)
        widths = [platform.sections[s].diameter_m for s in meeting if s in platform.sections]
        if 2 * wall >= max(widths, default=0.0):
            raise FaultAt(("can_thickness_m", joint), f"no tube here can have a wall of {wall:g} m")
    for joint in platform.masses_kg:
        require_known(("masses_kg", joint), "joint", joint, joints)
    if deck and not deck.joints:
        raise FaultAt(("deck",), "the deck needs the 'joints' that carry it")
    for joint in deck.joints if deck else []:
        require_known(("deck", "joints"), "joint", joint, solid)
        if deck and not deck.framed and math.dist(joints[joint], deck.centre_m) < 0.01:
            raise FaultAt(("deck", "centre_m"), f"it is at joint '{joint}'; it must lie clear")
    if platform.conductors and not (platform.levels_m and deck):
        raise FaultAt(("conductors",), "conductors need a 'deck' and 'levels_m' to guide them")
    elevations = [point[2] for point in joints.values()]
    for index, level in enumerate(platform.levels_m):
        if min(abs(z - level) for z in elevations) > LEVEL_TOLERANCE_M:
            raise FaultAt(("levels_m", index), f"no joint is at {level:g} m")


def _check_loads(platform: "Platform") -> None:
    cases, members = platform.load_cases, platform.members
    for place, joint in loaded_joints(platform):
        require_known(place, "joint", joint, platform.joints_m)
    groups = {member.group for member in members.values() if member.group}
    lists = [(("load_cases", name), case.overrides) for name, case in cases.items()]
    for at, overrides in [((), platform.overrides), *lists]:
        for index, override in enumerate(overrides):
            _require_all((*at, "overrides", index, "members"), "member", override.members, members)
            _require_all((*at, "overrides", index, "groups"), "group", override.groups, groups)
    for name, case in cases.items():
        place = ("load_cases", name)
        _require_all((*place, "includes"), "load case", case.includes, cases)
        for index, load in enumerate(case.loads):
            _require_all((*place, "loads", index), "member", dict(load.beams), members)
        for index, line in enumerate(case.line_loads):
            require_known((*place, "line_loads", index), "member", line.member, members)
        for index, wind in enumerate(case.winds):
            _require_all((*place, "winds", index), "wind area", wind.areas, platform.wind_areas)
    try:
        TopologicalSorter({name: case.includes for name, case in cases.items()}).prepare()
    except CycleError as error:
        circle = error.args[1]
        cause = f"it includes itself, through {', '.join(circle)}"
        raise FaultAt(("load_cases", circle[0]), cause) from None
    _require_all(("gravity",), "load case", platform.gravity, cases)
    for name, sequence in platform.sequences.items():
        _require_all(
            ("sequences", name), "load case", [*(sequence.held or {}), sequence.pushed], cases
        )


def _require_all(place: Place, kind: str, names: Iterable[str], known: Iterable[str]) -> None:
    for name in names:
        require_known(place, kind, name, known)


def _check_damage(platform: "Platform") -> None:
    members = platform.members
    for name, damage in platform.damage.items():
        place = ("damage", name)
        if name in platform.piles:
            raise FaultAt(place, "it is a pile; give its segments thinner sections instead")
        # A generated member is named by its joints, which a reader may take in either order.
        if name not in members and (turned := "/".join(reversed(name.split("/")))) in members:
            raise FaultAt(place, f"unknown member '{name}'; it is named '{turned}'")
        require_known(place, "member", name, members)
        if members[name].section in platform.sections:
            chord = [b - a for a, b in zip(*platform.ends(name), strict=True)]
            damage.check_fits(place, platform.sections[members[name].section], chord)
        elif not damage.removed:
            raise FaultAt(place, "only a tube can be corroded or dented; give it another shape")
        if not damage.removed and (platform.is_elastic(members[name]) or members[name].carried_by):
            raise FaultAt(place, "it is elastic or a dummy, so its damage could not make it fail")
    if removed := platform.removed:
        if len(removed) == len(members):
            raise FaultAt(("damage",), "every member is removed")
        held = _supported(platform, set(removed)) | platform.dummy_joints().keys()
        loose = set(platform.joints_m) - held - platform.bare_joints()
        for name in removed:
            for joint in filter(loose.__contains__, members[name].joints):
                cause = f"without it, no chain of members ties joint '{joint}' to a support"
                raise FaultAt(("damage", name), cause)


def _check_connected(platform: "Platform") -> None:
    if not platform.held_joints:
        raise FaultAt((), "nothing holds the platform: give 'piles' or 'fixed' joints")
    reached = _supported(platform, set()) | platform.dummy_joints().keys()
    for joint in platform.joints_m:
        if joint not in reached:
            raise FaultAt(("joints_m", joint), "no chain of members ties it to a support")


def _supported(platform: "Platform", without: set[str]) -> set[str]:
    ties = [m.joints for name, m in platform.structural.items() if name not in without]
    plates = (plate.joints for plate in platform.plates.values() if not plate.carried_by)
    return reachable([*ties, *plates], platform.held_joints)


def reachable(ties: Iterable[Iterable[str]], start: Iterable[str]) -> set[str]:
    """Return the joints that a chain of ties, each a run of joints, leads to from these."""
    neighbours: dict[str, list[str]] = defaultdict(list)
    for first, second in (pair for tie in ties for pair in pairwise(tie)):
        neighbours[first].append(second)
        neighbours[second].append(first)
    frontier = list(start)
    reached = set(frontier)
    while frontier:
        found = set(neighbours[frontier.pop()]) - reached
        reached |= found
        frontier += found
    return reached
