"""The figures of a platform that an engineer can hold against another program's listing."""

import math
from collections import Counter
from typing import Any

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment, Sea
from jacketrisk.config.solver import Solver
from jacketrisk.errors import AnalysisError
from jacketrisk.formats.platforms import PlatformFile
from jacketrisk.ground.springs import pile_soils
from jacketrisk.loading.balance import STRUCTURE, balance
from jacketrisk.loading.cases import Loader
from jacketrisk.loading.combinations import flattened
from jacketrisk.structure.mechanisms import clamped, straight_mesh
from jacketrisk.structure.mesh import build_mesh
from jacketrisk.structure.overrides import member_changes
from jacketrisk.structure.sections import SteelFactors, member_sections
from jacketrisk.structure.spread import Lines
from jacketrisk.structure.weights import contents

MESHES = (2, 4, 8, 16, 32)
CONVERGED = 0.005
MOST_ELEMENTS = 20_000  # past these, the lowest modes are those of the whole and not of a member
Table = dict[str, Any]


def import_check(file: PlatformFile, sea: Sea | None, warnings: list[str]) -> dict[str, Any]:
    """Return counts, masses [kg], loads [N] and frequencies [Hz], and add what limits them."""
    platform = file.platform
    loader = Loader(platform, straight_mesh(platform), sea, Solver().strip_m, 1.0)
    weighed = balance(loader, platform)
    data = _counts(file) | {"modelled_mass_kg": sum(weighed.masses.get(k, 0.0) for k in STRUCTURE)}
    data |= {"masses_kg": weighed.masses, "buoyancy_n": weighed.buoyancy if sea else None}
    data |= {"gravity_load_n": weighed.gravity_load, "centre_of_gravity_m": weighed.centre}
    blocked = file.frame.loading.blocked if file.frame and file.frame.loading else {}
    cases, waves = {}, {}
    for name in platform.load_cases:
        try:
            if not blocked.keys() & flattened(platform.load_cases, {name: 1.0}).keys():
                cases[name] = (loader.whole({name: 1.0})[:, :3].sum(axis=0).round(3) + 0).tolist()
            if platform.load_cases[name].wave and (found := loader.passing(name)):
                waves[name] = {
                    "apparent_period_s": 2 * math.pi / found.wave.frequency,
                    "length_m": 2 * math.pi / found.wave.wavenumber,
                    "crest_above_mudline_m": found.wave.depth + found.wave.crest,
                    "crest_position_m": found.crest_m,
                    "shear_n": float(found.shear_n),
                    "mudline_moment_n_m": float(found.moment_n_m),
                }
        except AnalysisError as error:
            warnings += [text] if (text := f"No total for {error}.") not in warnings else []
    return data | {
        "load_cases": cases,
        "waves": waves,
        "frequencies_hz": frequencies(platform, warnings),
    }


def pile_capacities(platform: Platform, environment: Environment) -> dict[str, dict[str, float]]:
    """Return each pile's axial capacities [N], from the peaks of its curves and from their ends."""
    if not (platform.piles and environment.soil):
        return {}
    mudline = -environment.sea.depth_m
    mesh = build_mesh(
        platform.model_copy(update={"members": {}, "plates": {}, "damage": {}}),
        Solver(),
        0,
        mudline,
        SteelFactors(),
    )
    return {
        pile.name: {
            "tension_n": pile.pull_capacity,
            "compression_n": pile.push_capacity,
            "residual_compression_n": pile.residual_friction + float(pile.tip.resistance[-1]),
        }
        for pile in pile_soils(platform, mesh, environment.soil, mudline)
    }


def _counts(file: PlatformFile) -> dict[str, Any]:
    """Count joints and members as the file has them, and weigh the steel from joint to joint."""
    platform, frame = file.platform, file.frame
    # A member whose section changes is modelled as pieces, with a joint between each two.
    whole = {
        name: name.rpartition("/")[0] if frame and name not in frame.spans else name
        for name in platform.members
    }
    whole = {name: to if frame and to in frame.spans else name for name, to in whole.items()}
    joints = {joint for joint in platform.joints_m if whole.get(joint, joint) == joint}
    dummies = {whole[name] for name, member in platform.members.items() if member.carried_by}
    counts = {
        "dummy_members": len(dummies),
        "dummy_joints": len(joints & platform.dummy_joints().keys()),
    }
    if frame and "DUMMY" in frame.skipped:
        joints -= platform.dummy_joints().keys()
        whole = {name: to for name, to in whole.items() if to not in dummies}
    sections, at = member_sections(platform, SteelFactors()), platform.joints_m
    lengths = {name: math.dist(*(at[j] for j in platform.members[name].joints)) for name in whole}
    groups = Counter(member.group for member in platform.members.values() if member.group)
    return {
        "joints": len(joints),
        "members": len(set(whole.values()) - (frame.second_halves if frame else set())),
        "steel_mass_kg": sum(
            sections[name].steel_mass * length for name, length in lengths.items()
        ),
        "plates": len(platform.plates),
        "piles": len(platform.piles),
        "groups": len(groups),
        "elastic_members": len(
            {to for n, to in whole.items() if platform.is_elastic(platform.members[n])}
        ),
    } | counts


def frequencies(platform: Platform, warnings: list[str]) -> list[float]:
    """Return the lowest six [Hz], dry and clamped at the base, with the weights that it carries.

    They come from ever finer meshes until they no longer change.
    """
    found: list[float] = []
    for elements in MESHES:
        if found and elements * len(platform.members) > MOST_ELEMENTS:
            warnings += [
                "The frequencies may not have converged: the model is too large for a finer mesh."
            ] * (elements > 4)
            break
        mesh, linear, mass = clamped(platform, elements)
        mass[:, :3] += Loader(platform, mesh, None, 1.0, 1.0).carried_mass(platform.gravity)[
            :, None
        ]
        held = contents(Lines(mesh), member_changes(platform), 1.0)
        finer = linear.frequencies(mass, (held.steel + held.grout)[: len(mesh.elements)]).tolist()
        if len(finer) == len(found) and np.allclose(finer, found, rtol=CONVERGED, atol=0):
            return list(finer)
        found = finer
    return found


def as_tables(data: dict[str, Any]) -> list[Table]:
    """Return an import check as tables with a title, columns and rows."""
    kinds = (
        "joints",
        "members",
        "plates",
        "piles",
        "groups",
        "elastic_members",
        "dummy_members",
        "dummy_joints",
    )
    counts = [[kind.replace("_", " ").capitalize(), data[kind]] for kind in kinds if data[kind]]
    masses = [[kind.capitalize(), round(kg / 1e3, 2)] for kind, kg in data["masses_kg"].items()]
    masses.append(["Members and plates in all", round(data["modelled_mass_kg"] / 1e3, 2)])
    whole = [
        ["Net gravity load, without embedded piles [kN]", round(data["gravity_load_n"] / 1e3, 1)]
    ]
    if data["buoyancy_n"] is not None:
        whole.append(["Buoyancy above the mudline [kN]", round(data["buoyancy_n"] / 1e3, 1)])
    whole += [
        [f"Centre of gravity, {axis} [m]", round(at, 2) + 0]
        for axis, at in zip("xyz", data["centre_of_gravity_m"], strict=True)
    ]
    whole += [
        [f"Period {n}, dry and clamped [s]", round(1 / hz, 3)]
        for n, hz in enumerate(data["frequencies_hz"][:3], start=1)
        if hz
    ]

    def rows(key: str, *scales: float) -> list[list[Any]]:
        found = (
            (name, v.values() if isinstance(v, dict) else v)
            for name, v in data.get(key, {}).items()
        )
        return [
            [name, *(round(x / s, 2) + 0 for x, s in zip(v, scales, strict=True))]
            for name, v in found
        ]

    wave = [
        "Apparent period [s]",
        "Length [m]",
        "Crest above mudline [m]",
        "Crest at [m]",
        "Shear [kN]",
        "Moment [MN m]",
    ]
    tables = [
        ("Counts", ["Part", "Number"], counts),
        ("Mass", ["Kind", "Mass [t]"], masses),
        ("Whole platform", ["Quantity", "Value"], whole),
        ("Load cases", ["Case", "x [kN]", "y [kN]", "z [kN]"], rows("load_cases", 1e3, 1e3, 1e3)),
        ("Waves and currents", ["Case", *wave], rows("waves", 1, 1, 1, 1, 1e3, 1e6)),
        (
            "Axial pile capacity",
            ["Pile", "Tension [kN]", "Compression [kN]", "After a long slip [kN]"],
            rows("pile_capacities", 1e3, 1e3, 1e3),
        ),
    ]
    return [{"title": title, "columns": head, "rows": body} for title, head, body in tables if body]
