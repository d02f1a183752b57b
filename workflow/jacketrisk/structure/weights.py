"""Mass, weight and buoyancy of the structure itself."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.config.platform import LEVEL_TOLERANCE_M, Platform
from jacketrisk.physics import GRAVITY, WATER_DENSITY, Array
from jacketrisk.structure.elements import Element, Mesh
from jacketrisk.structure.overrides import NONE, Changes, member_changes
from jacketrisk.structure.spread import Lines, Spread, rigid_shares

# Two points integrate an even load exactly, even against a beam's cubics.
GAUSS = 0.5 + np.array([-0.5, 0.5]) / 3**0.5
# A member whose overrides leave the flow this share of its width lies inside another.
HIDDEN = 0.05


@dataclass(frozen=True)
class Contents:
    """For each of `Lines`: steel and grout [kg/m], and the areas [m2] of the water that it
    displaces and of the water inside it."""

    steel: Array
    grout: Array
    displaced: Array
    enclosed: Array


def contents(
    lines: Lines, changes: dict[str, Changes], weight_factor: float, flooded: bool | None = None
) -> Contents:
    """Return what the elements hold. A sealed tube displaces its outline, and a flooded one its
    walls and grout. `flooded` floods or seals them all."""

    def row(element: Element) -> tuple[float, float, float, float]:
        section, own = element.section, changes.get(element.part, NONE)
        area = section.area if own.steel_area_m2 is None else own.steel_area_m2
        density = section.steel_mass / section.area
        density = density if own.density_kg_m3 is None else own.density_kg_m3 * weight_factor
        is_flooded = next(f for f in (flooded, own.flooded, element.flooded) if f is not None)
        inside = section.bore_area if is_flooded else 0.0
        displaced = section.outline_area - inside
        if own.displaced_area_m2 is not None:
            displaced = min(own.displaced_area_m2, area) if is_flooded else own.displaced_area_m2
        elif is_flooded:
            displaced += area - section.area
        # The water in a pile is already counted as its leg's.
        hidden = all(w is not None and w < HIDDEN * section.diameter for w in own.widths_m)
        return area * density, section.grout_mass, displaced, 0.0 if hidden else inside

    return Contents(*np.array([row(element) for element in lines.elements]).T)


def between(
    lines: Lines, top: Array | float = np.inf, bottom: float = -np.inf
) -> tuple[Spread, Array, Array]:
    """Return two points on each element's part between elevations [m]: their spread, the length
    that each stands for (elements, 2), and their place (elements, 2, 3).

    `top` may be given at each end of each element. One that lies on the bottom is above it.
    """
    z = lines.ends[:, :, 2]
    level = np.abs(lines.chord[:, 2]) < 0.05 * lines.length
    low, high = _negative_part(np.clip(z - top, -1e9, 1e9))
    floor = np.clip(bottom - LEVEL_TOLERANCE_M * level[:, None] - z, -1e9, 1e9)
    low, high = (
        np.maximum(low, _negative_part(floor)[0]),
        np.minimum(high, _negative_part(floor)[1]),
    )
    share = np.maximum(high - low, 0)
    index, along = np.repeat(np.arange(len(z)), 2), (low[:, None] + np.outer(share, GAUSS)).ravel()
    lengths = np.outer(share * lines.length, [0.5, 0.5])
    return lines.spread(index, along), lengths, lines.points(index, along).reshape(-1, 2, 3)


def _negative_part(values: Array) -> tuple[Array, Array]:
    """Return the shares of each length between which a linear function (lengths, 2) is below 0."""
    first, last = values.T
    crossing = np.clip(first / np.where(first == last, 1.0, first - last), 0, 1)
    low = np.where(first < 0, 0.0, np.where(last < 0, crossing, 1.0))
    return low, np.where(last < 0, 1.0, np.where(first < 0, crossing, 0.0))


def plate_shares(mesh: Mesh) -> list[tuple[list[int], Array]]:
    """Return for each plate its nodes, and their loads (nodes, 6, 3) for a force on it."""
    found = []
    for plate in (*mesh.plates, *mesh.carried_plates):
        nodes = list(plate.nodes or plate.carriers)
        points = np.array([mesh.points[node] for node in nodes])
        found.append((nodes, rigid_shares(points, np.mean(plate.corners, axis=0))[:, :, :3]))
    return found


def point_masses(platform: Platform, mesh: Mesh, weight_factor: float) -> Array:
    """Return the masses at joints and the deck's [kg, kg m2], (nodes, 6).

    A rigid deck is a uniform box of its outline. A framed one's mass is shared among its joints.
    """
    mass, dummies = np.zeros((len(mesh.points), 6)), platform.dummy_joints()
    for joint, kg in platform.masses_kg.items():
        carriers = dummies.get(joint, (joint,))
        np.add.at(mass[:, :3], [mesh.joints[name] for name in carriers], kg / len(carriers))
    if (deck := platform.deck) and mesh.deck is not None:
        squares = np.array([*deck.size_m, deck.top_m - deck.underside_m]) ** 2
        box = (squares.sum() - squares) / 12
        mass[mesh.deck] = deck.mass_kg * np.concatenate([np.ones(3), box])
    elif deck and deck.mass_kg:
        nodes = [mesh.joints[joint] for joint in dict.fromkeys(deck.joints)]
        shares = np.maximum(rigid_shares(mesh.xyz[nodes], np.array(deck.centre_m))[:, 2, 2], 0)
        mass[nodes, :3] += deck.mass_kg * (shares / shares.sum())[:, None]
    return mass * weight_factor


def dry_mass(platform: Platform, mesh: Mesh, weight_factor: float) -> Array:
    """Return steel, grout, plate, point and deck masses [kg, kg m2], (nodes, 6)."""
    lines = Lines(mesh)
    held = contents(lines, member_changes(platform), weight_factor)
    spread, lengths, _ = between(lines)
    kg = (held.steel + held.grout)[:, None] * lengths
    # The wall's own rotary inertia is tiny, but lets a short time step steady a hinge.
    gyration = [e.section.bending_stiffness / e.section.axial_stiffness for e in lines.elements]
    mass = point_masses(platform, mesh, weight_factor)
    mass[:, :3] += (spread.shares @ kg.ravel())[:, None]
    mass[:, 3:] += (spread.shares @ (kg * np.array(gyration)[:, None]).ravel())[:, None]
    for plate in (*mesh.plates, *mesh.carried_plates):
        nodes = list(plate.nodes or plate.carriers)
        mass[nodes, :3] += plate.area * plate.thickness * plate.density / len(nodes)
    return mass


def water_effects(mesh: Mesh, surface_m: float) -> tuple[Array, Array]:
    """Return the water inside flooded tubes [kg] and the buoyancy [N] at each node, with no
    overrides."""
    lines = Lines(mesh)
    held, (spread, lengths, _) = contents(lines, {}, 1.0), between(lines, surface_m)
    enclosed, displaced = (
        WATER_DENSITY * (spread.shares @ (area[:, None] * lengths).ravel())
        for area in (held.enclosed, held.displaced)
    )
    return enclosed, GRAVITY * displaced
