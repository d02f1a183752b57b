"""What an engineer holds against another program's listing: weights, buoyancy and case totals."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from jacketrisk.config.loads import LineLoad, SelfWeight
from jacketrisk.config.platform import Platform
from jacketrisk.loading.cases import Loader
from jacketrisk.loading.combinations import flattened, total_force, weights_in
from jacketrisk.physics import GRAVITY, UP, Array
from jacketrisk.sea.strips import growth_mass
from jacketrisk.structure.connections import is_link, plate_corners
from jacketrisk.structure.elements import Shell
from jacketrisk.structure.sections import SteelFactors, cross_section, member_sections

STRUCTURE = ("tubes", "wishbones and links", "other shapes", "plates", "dummies")


@dataclass(frozen=True)
class Balance:
    """Masses [kg] by kind, at the sections' own densities. The buoyancy [N] is that of members and
    plates above the mudline, in still water. The net gravity load [N] and the centre of gravity [m]
    leave out the embedded piles."""

    masses: dict[str, float]
    buoyancy: float
    gravity_load: float
    centre: list[float]


def balance(loader: Loader, platform: Platform) -> Balance:
    """Weigh a platform. The loader may hold it without its piles."""
    masses, moment = Counter[str](), np.zeros(3)

    def add(kind: str, kg: float, at: Array | tuple[float, ...]) -> None:
        masses[kind] += kg  # type: ignore[assignment]
        moment[:] += kg * np.asarray(at)

    for name, section in member_sections(platform, SteelFactors()).items():
        member, ends = platform.members[name], np.array(platform.ends(name))
        length, kind = math.dist(*ends), "other shapes" if section.shape else "tubes"
        kind = "wishbones and links" if is_link(member, length, section.diameter) else kind
        add(
            "dummies" if member.carried_by else kind, section.steel_mass * length, ends.mean(axis=0)
        )
        add("grout", section.grout_mass * length, ends.mean(axis=0))
    for name, plate in platform.plates.items():
        corners = plate_corners(platform, plate)
        density = (
            platform.steel.density_kg_m3 if plate.density_kg_m3 is None else plate.density_kg_m3
        )
        area = Shell((), name, tuple(map(tuple, corners)), 0, 0, 0, 0).area
        kg = area * plate.thickness_m * density
        add("dummies" if plate.carried_by else "plates", kg, corners.mean(axis=0))
    if (
        (strips := loader.body().strips)
        and loader.sea
        and (kg_each := growth_mass(strips, loader.sea)).any()
    ):
        add("marine growth", kg_each.sum(), kg_each @ strips.centre / kg_each.sum())
    for joint, kg in platform.masses_kg.items():
        add("masses at joints", kg, platform.joints_m[joint])
    if platform.deck:
        add("deck", platform.deck.mass_kg, platform.deck.centre_m)
    for name, factor in flattened(platform.load_cases, platform.gravity).items():
        case = platform.load_cases[name]
        for load, is_weight in zip(case.applied, weights_in(platform, case), strict=True):
            if is_weight and not load.own_weight:
                at = _middle(platform, load) if isinstance(load, LineLoad) else load.at_m
                at = loader.applier.points(load).mean(axis=0) if at is None else at  # type: ignore[arg-type]
                add("carried weights", -factor * total_force(platform, load)[2] / GRAVITY, at)
    centre = (moment / (sum(masses.values()) or 1.0)).tolist()
    for segment in (segment for pile in platform.piles.values() for segment in pile.segments):
        steel = cross_section(platform, segment.section, "pile", SteelFactors()).steel_mass
        add("embedded piles", steel * segment.length_m, UP)
    return Balance(
        {kind: float(kg) for kind, kg in masses.items() if kg},
        float(loader.body().buoyancy(SelfWeight(), loader.still_m)[:, 2].sum()),
        float(-loader.standing(platform.gravity)[:, 2].sum()),
        centre,
    )


def _middle(platform: Platform, load: LineLoad) -> Array:
    """Return where a line load's resultant acts [m]."""
    start, end = np.array(platform.ends(load.member))
    first, last = load.force_n_m[2], (load.end_force_n_m or load.force_n_m)[2]
    along = (first + 2 * last) / (3 * (first + last)) if first + last else 0.5
    return np.asarray(start + (load.span[0] + along * np.ptp(load.span)) * (end - start))
