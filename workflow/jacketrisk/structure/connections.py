"""Links and plates: end offsets, releases, wishbones, very short members and supports."""

import math

import numpy as np

from jacketrisk.config.parts import FREEDOMS, Member, Plate
from jacketrisk.config.platform import Platform
from jacketrisk.physics import Array, unit
from jacketrisk.structure.elements import FIXED, Link, Mesh, Shell
from jacketrisk.structure.sections import CrossSection, SteelFactors

# A rigid link is this much stiffer than the member that it holds, and so adds 0.2% of flexibility.
RIGID = 1000.0
# A released end keeps this share of its stiffness in rotation, so that a member or a joint that
# is free to spin does not make the equations singular.
RELEASED = 1e-7
# Beam theory makes a member shorter than this share of its depth absurdly stiff in shear.
VERY_SHORT = 0.1
# A plate whose corners stand off its plane by more than this share of its size is two triangles.
WARP = 0.005


def is_link(member: Member, length: float, depth: float) -> bool:
    """Return whether a member is a wishbone or very short, given its clear length and depth [m]."""
    return length < depth * (1.0 if any(member.releases) else VERY_SHORT)


def short_link(
    mesh: Mesh, name: str, member: Member, section: CrossSection, axes: Array, length: float
) -> Link:
    """Return the link that stands for a short member. Its springs lie at the released joint."""
    axial, torsion, about_y, about_z = section.rigidities
    length = max(length, VERY_SHORT * section.diameter)
    # A cantilever's 3 EI / L^3, in series with shear over half of the area.
    shear = [1 / (length**3 / (3 * ei) + 5.2 * length / axial) for ei in (about_z, about_y)]
    stiffness = np.array([axial / length, *shear, *np.divide([torsion, about_y, about_z], length)])
    first, second = (set(released) for released in member.releases)
    across = {"ry": "z", "rz": "y"}
    free = first | second | {across[turn] for turn in first & second & across.keys()}
    a, b = (mesh.joints[joint] for joint in member.joints)
    return Link((b, a) if first and not second else (a, b), name, axes, _freed(stiffness, free))


def end_node(
    mesh: Mesh,
    name: str,
    member: Member,
    end: int,
    section: CrossSection,
    axes: Array,
    length: float,
) -> int:
    """Add a node at a member's end, linked to its joint through the offset and the releases."""
    joint = mesh.joints[member.joints[end]]
    node = mesh.add_node(mesh.points[joint] + member.offsets_m[end])
    axial, _, *bending = section.rigidities
    own = np.repeat([axial, 4 * max(bending)], 3) / max(length, section.diameter)
    free = set[str](member.releases[end])
    stiffness = np.where([name in free for name in FREEDOMS], _freed(own, free), RIGID * own)
    mesh.links.append(Link((joint, node), name, axes, stiffness, end))
    return node


def _freed(stiffness: Array, free: set[str]) -> Array:
    left = np.repeat([0.0, RELEASED], 3)
    return np.asarray(stiffness * np.where([name in free for name in FREEDOMS], left, 1.0))


def add_supports(mesh: Mesh, platform: Platform) -> None:
    """Hold the supported joints, and tie each sprung one to a fixed node of its own."""
    mesh.supports = {mesh.joints[joint]: FIXED for joint in platform.fixed}
    for joint, support in platform.supports.items():
        node = mesh.joints[joint]
        if support.held:
            mesh.supports[node] = tuple(int(freedom in support.held) for freedom in FREEDOMS)
        if support.springs:
            ground = mesh.add_node(mesh.points[node].copy())
            mesh.supports[ground] = FIXED
            springs = np.array([support.springs.get(freedom, 0.0) for freedom in FREEDOMS])
            mesh.links.append(Link((ground, node), f"support {joint}", np.eye(3), springs))


def plate_corners(platform: Platform, plate: Plate) -> Array:
    """Return a plate's corners [m], beyond its offsets."""
    joints = np.array([platform.joints_m[joint] for joint in plate.joints])
    return joints + plate.offsets_m if plate.offsets_m else joints


def add_plate(mesh: Mesh, platform: Platform, name: str, factors: SteelFactors) -> None:
    """Add a plate, on rigid arms where a corner is offset by more than its thickness."""
    plate, steel = platform.plates[name], platform.steel
    corners = plate_corners(platform, plate)
    modulus = (plate.elastic_modulus_pa or steel.elastic_modulus_pa) * factors.modulus
    poisson = steel.poisson_ratio if plate.poisson_ratio is None else plate.poisson_ratio
    density = steel.density_kg_m3 if plate.density_kg_m3 is None else plate.density_kg_m3
    keys = plate.thickness_m, modulus, poisson, density * factors.weight
    if plate.carried_by:
        carriers = tuple(mesh.joints[joint] for joint in plate.carried_by)
        outline = tuple(map(tuple, corners.tolist()))
        mesh.carried_plates.append(Shell((), name, outline, *keys, carriers))
        return
    size, nodes = math.dist(corners[0], corners[2]), []
    for joint, corner in zip(plate.joints, corners, strict=True):
        nodes.append(mesh.joints[joint])
        if math.dist(corner, platform.joints_m[joint]) > plate.thickness_m:
            arm = RIGID * modulus * plate.thickness_m * np.repeat([1, size**2 / 12], 3)
            nodes[-1] = mesh.add_node(corner)
            mesh.links.append(Link((mesh.joints[joint], nodes[-1]), name, np.eye(3), arm))
    for piece in _flat_pieces(corners):
        own = tuple(nodes[corner] for corner in piece)
        outline = tuple(tuple(mesh.points[node].tolist()) for node in own)
        mesh.plates.append(Shell(own, name, outline, *keys))


def _flat_pieces(corners: Array) -> list[tuple[int, ...]]:
    """Return the corners of one plate, or of two triangles if it is warped or has a notch."""
    if len(corners) == 3:
        return [(0, 1, 2)]
    normal = unit(np.cross(corners[2] - corners[0], corners[3] - corners[1]))
    onward = np.roll(corners, -1, axis=0) - corners
    turns = np.cross(np.roll(onward, 1, axis=0), onward) @ normal
    size = math.sqrt(abs(turns).max())
    if turns.min() > 0.01 * size**2 and abs(onward[0] @ normal) < 2 * WARP * size:
        return [(0, 1, 2, 3)]
    k = int(np.argmin(turns))
    return [(k, (k + 1) % 4, (k + 2) % 4), (k, (k + 2) % 4, (k + 3) % 4)]
