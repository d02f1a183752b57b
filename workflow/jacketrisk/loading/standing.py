"""What a platform weighs as it stands, and where its movement is watched."""

import numpy as np

from jacketrisk.config.loads import Sequence
from jacketrisk.config.platform import Platform
from jacketrisk.loading.cases import Loader
from jacketrisk.physics import Array
from jacketrisk.sea.strips import growth_and_added_mass
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.weights import dry_mass


def mass_and_gravity(loader: Loader) -> tuple[Array, Array]:
    """Return the mass [kg, kg m2] and the gravity loads [N, N m], each (nodes, 6).

    The mass includes the weights of the platform's `gravity` cases, growth, and water.
    """
    platform, body = loader.platform, loader.body()
    mass = dry_mass(platform, loader.mesh, loader.weight_factor)
    mass[:, :3] += loader.carried_mass(platform.gravity)[:, None]
    if loader.sea and body.strips:
        mass[:, :3] += growth_and_added_mass(body.strips, loader.sea)[0]
        mass[:, :3] += body.enclosed_water(loader.still_m)[:, None]
    return mass, loader.standing(platform.gravity) + loader.piles()


def sequence_loads(loader: Loader, sequence: Sequence) -> tuple[Array, Array]:
    """Return what a sequence holds, without the embedded piles, and what it pushes with."""
    pushed, held = {sequence.pushed: 1.0}, sequence.held
    steady = loader.part(held or {}, "sideways")
    held = loader.platform.gravity if held is None else held
    if sequence.weights == "held":
        return steady + loader.standing(pushed | held), loader.part(pushed, "sideways")
    return steady + loader.standing(held, pushed), loader.whole(pushed)


def base_elevation(platform: Platform) -> float:
    """Return the elevation [m] of the lowest pile head, or else of the lowest support.

    A conductor may be clamped well below the piles' heads.
    """
    joints = [pile.head for pile in platform.piles.values()] or platform.held_joints
    return min(platform.joints_m[joint][2] for joint in joints)


def watched_node(platform: Platform, mesh: Mesh) -> int:
    """Return a rigid deck's centre, the joint of a framed one nearest to that, or else the top."""
    if mesh.deck is not None:
        return mesh.deck
    if deck := platform.deck:
        away = [np.subtract(platform.joints_m[joint], deck.centre_m) for joint in deck.joints]
        return mesh.joints[deck.joints[int(np.argmin(np.linalg.norm(away, axis=1).round(6)))]]
    return int(np.argmax(mesh.xyz[:, 2]))
