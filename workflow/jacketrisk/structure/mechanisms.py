"""Find out from the linear model whether a platform is a mechanism, or far softer than another."""

import numpy as np

from jacketrisk.config.base import FaultAt
from jacketrisk.config.platform import Platform
from jacketrisk.config.solver import Solver
from jacketrisk.physics import GRAVITY, Array
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.generator import explicit
from jacketrisk.structure.linear import Linear
from jacketrisk.structure.mesh import build_mesh
from jacketrisk.structure.sections import SteelFactors
from jacketrisk.structure.weights import dry_mass

# What moves this far under 1 g has a period of 45 s. The softest real member moves a few metres.
RUNAWAY_M = 500.0
LEAST_MASS_KG = 10.0  # so that a weightless part is loaded too
NAMED = 8


def straight_mesh(platform: Platform, elements: int = 1) -> Mesh:
    """Return a mesh with no bows, clamped at the pile heads. One element a member is the fewest."""
    heads = [pile.head for pile in platform.piles.values()]
    keys: dict[str, object] = {"piles": {}, "fixed": [*platform.fixed, *heads]}
    keys["supports"] = {j: support for j, support in platform.supports.items() if j not in heads}
    if elements == 1:
        elastic = {"elastic": True}
        keys["members"] = {n: m.model_copy(update=elastic) for n, m in platform.members.items()}
    solver = Solver(elements=elements, refine_slender=False, bow=0)
    return build_mesh(platform.model_copy(update=keys), solver, 0, 0, SteelFactors())


def clamped(platform: Platform, elements: int = 1) -> tuple[Mesh, Linear, Array]:
    """Return a platform's straight mesh, its linear model and its dry mass."""
    mesh, deck = straight_mesh(platform, elements), platform.deck.joints if platform.deck else []
    linear = Linear(mesh, [mesh.joints[joint] for joint in dict.fromkeys(deck)])
    return mesh, linear, dry_mass(platform, mesh, 1.0)


def refuse_mechanism(platform: Platform, is_remnant: bool = False) -> None:
    """Refuse a platform with a part that its releases or supports leave free to move."""
    if not (
        is_remnant or platform.supports or any(any(m.releases) for m in platform.members.values())
    ):
        return
    mesh, linear, mass = clamped(platform)
    # Scattered pulls move a mechanism of any shape.
    loads = np.zeros_like(mass)
    loads[:, :3] = np.random.default_rng(0).normal(0.5, 1, (len(mass), 3))
    moved = linear.displacements(GRAVITY * np.maximum(mass, LEAST_MASS_KG) * loads)
    travel = np.nan_to_num(np.linalg.norm(moved[:, :3], axis=1), nan=np.inf)
    if travel.max() < RUNAWAY_M:
        return
    loose = set(np.flatnonzero(travel > max(RUNAWAY_M, travel.max() / 100) * 0.999).tolist())
    names = [e.part for e in mesh.loaded if not e.carriers and loose.intersection(e.nodes)]
    # Those with a release come first, as one of them is the likely cause.
    names = sorted(dict.fromkeys(names), key=lambda name: not any(platform.members[name].releases))
    more = f" and {len(names) - NAMED} more" if names[NAMED:] else ""
    raise FaultAt(
        ("members", *names[:1]),
        f"the platform is a mechanism: nothing resists a movement of {', '.join(names[:NAMED])}"
        f"{more}. Check their releases, the supports, and any members that are left out",
    )


def softening(whole: Platform, part: Platform) -> float:
    """Return how many times as far a typical kilogram moves in a part as in the whole.

    The loads are the same, and act along the worst of x, y and z.
    """
    (big, full, _), (small, reduced, mass) = (
        clamped(whole),
        clamped(explicit(part.model_copy(update={"damage": {}}))),
    )
    joints = [joint for joint in small.joints if joint in big.joints]
    own, other = ([mesh.joints[joint] for joint in joints] for mesh in (small, big))
    weights, ratios = np.maximum(mass[own, 0], LEAST_MASS_KG), []
    for axis in range(3):
        travel = []
        for mesh, linear, nodes in ((small, reduced, own), (big, full, other)):
            loads = np.zeros((len(mesh.points), 6))
            loads[nodes, axis] = weights
            travel.append(np.linalg.norm(linear.displacements(loads)[nodes, :3], axis=1))
        if (moving := travel[1] > 0).any():
            each = travel[0][moving] / travel[1][moving]
            ratios.append(np.quantile(each, 0.5, weights=weights[moving], method="inverted_cdf"))
    return float(max(ratios, default=1.0))
