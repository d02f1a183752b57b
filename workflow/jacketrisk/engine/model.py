"""The structural model that every method analyses, as plain data."""

import math
from dataclasses import dataclass
from itertools import combinations

from jacketrisk.config.platform import LEVEL_TOLERANCE_M, Platform
from jacketrisk.config.site import Coefficients, Environment
from jacketrisk.config.solver import Solver
from jacketrisk.ground.springs import PileSoil, pile_soils
from jacketrisk.loading.cases import Loader
from jacketrisk.loading.standing import base_elevation, mass_and_gravity, watched_node
from jacketrisk.physics import Array, direction
from jacketrisk.sea.strips import Strips
from jacketrisk.structure.elements import FIXED
from jacketrisk.structure.mesh import Mesh, build_mesh
from jacketrisk.structure.sections import SteelFactors

# The engines that this process's models have asked for.
ENGINES_IN_USE: set[str] = set()


@dataclass(frozen=True)
class Model:
    """A meshed platform in its water and soil, set up for loads along one heading.

    mass [kg, kg m2] and gravity [N] are (nodes, 6). `supports` gives 1 for each held freedom.
    `watched` is the node whose movement is reported, and `height` [m] is its height above the
    base. `deck_supports` are the nodes tied rigidly to the deck's centre. `linear_parts` are
    the members and piles that are taken not to yield or buckle. `levels` holds each framing
    elevation [m], lowest first, with the nodes of its legs. In a `linear` model no joint yields.
    """

    mesh: Mesh
    solver: Solver
    heading: Array
    mass: Array
    gravity: Array
    supports: dict[int, tuple[int, ...]]
    piles: list[PileSoil]
    deck_supports: list[int]
    watched: int
    height: float
    strips: Strips | None
    levels: list[tuple[float, list[int]]]
    linear_parts: frozenset[str] = frozenset()
    loader: Loader | None = None  # gives the loads of the platform's load cases
    linear: bool = False
    far_field: bool = False  # whether p-y springs are split, so that they can take dashpots

    def __post_init__(self) -> None:
        ENGINES_IN_USE.add(self.solver.engine)

    @property
    def runaway_m(self) -> float:
        """The movement of the watched node that is evidence of collapse."""
        return self.solver.collapse_drift * self.height

    def has_stub(self) -> bool:
        """Whether a member that can yield has an element that is shorter than its diameter."""
        points = self.mesh.points
        return any(
            e.role != "pile" and math.dist(*(points[n] for n in e.nodes)) < e.section.diameter
            for e in self.mesh.elements
            if not e.elastic
        )

    def is_one_piece(self) -> bool:
        """Whether the nodes that can move all hang together; a removal may leave a pile apart."""
        mesh = self.mesh
        pairs = [(node, self.watched) for node in self.deck_supports]
        pairs += [element.nodes for element in mesh.elements] + [link.nodes for link in mesh.links]
        pairs += [pair for plate in mesh.plates for pair in combinations(plate.nodes, 2)]
        neighbours: dict[int, list[int]] = {node: [] for node in range(len(self.mass))}
        for first, second in pairs:
            neighbours[first].append(second)
            neighbours[second].append(first)
        unreached = {node for node in neighbours if self.supports.get(node) != FIXED}
        frontier = [unreached.pop()] if unreached else []
        while frontier:
            found = unreached.intersection(neighbours[frontier.pop()])
            unreached -= found
            frontier += found
        return not unreached


def assemble(
    platform: Platform,
    environment: Environment | None,
    solver: Solver,
    heading_deg: float = 0.0,
    factors: SteelFactors | None = None,
) -> Model:
    """Build the model of an explicit platform. Without an environment it stands dry."""
    factors = factors or SteelFactors()
    base_m, sea = base_elevation(platform), environment.sea if environment else None
    mudline_m = -sea.depth_m if sea else base_m
    mesh = build_mesh(platform, solver, heading_deg, mudline_m, factors)
    loader = Loader(platform, mesh, sea, solver.strip_m, factors.weight)
    mass, gravity = mass_and_gravity(loader)
    piles = []
    if platform.piles:
        if environment is None or environment.soil is None:
            raise ValueError("a platform on piles needs soil")
        piles = pile_soils(platform, mesh, environment.soil, mudline_m)

    watched = watched_node(platform, mesh)
    carrying = dict.fromkeys(platform.deck.joints if platform.deck and mesh.deck else [])
    return Model(
        mesh=mesh,
        solver=solver,
        heading=direction(heading_deg),
        mass=mass,
        gravity=gravity,
        supports=mesh.supports,
        piles=piles,
        deck_supports=[mesh.joints[joint] for joint in carrying],
        watched=watched,
        height=max(float(mesh.points[watched][2]) - base_m, 1.0),
        strips=loader.body().strips,
        levels=[(z, _leg_nodes(platform, mesh, z)) for z in sorted(set(platform.levels_m))],
        loader=loader,
    )


def assemble_for_earthquake(
    platform: Platform,
    environment: Environment,
    solver: Solver,
    heading_deg: float,
    added_mass: float,
) -> Model:
    """Build the model in still water, with `added_mass` times the displaced water."""
    still = Coefficients(drag=0, inertia=1 + added_mass)
    keys = {"smooth": still, "rough": still, "by_diameter": [], "storm_tide_m": 0.0}
    sea = environment.sea.model_copy(update=keys)
    return assemble(platform, environment.model_copy(update={"sea": sea}), solver, heading_deg)


def _leg_nodes(platform: Platform, mesh: Mesh, elevation: float) -> list[int]:
    """Return the leg joints at an elevation, or all joints there if none is on a leg."""
    joints = [
        j for j, (*_, z) in platform.joints_m.items() if abs(z - elevation) <= LEVEL_TOLERANCE_M
    ]
    legs = {
        j for member in platform.members.values() if member.role == "leg" for j in member.joints
    }
    joints = [joint for joint in joints if joint in mesh.joints]
    return [mesh.joints[joint] for joint in [j for j in joints if j in legs] or joints]
