"""Write a model into the arrays of `layout`. The far ends of soil springs follow its nodes."""

from itertools import product

import numpy as np

from jacketrisk.engine.compiled import layout
from jacketrisk.engine.compiled.pattern import Pattern
from jacketrisk.engine.compiled.tables import Tables
from jacketrisk.engine.elements import Beam, beams, link_laws, soil_axes, soil_laws
from jacketrisk.engine.far_field import far_stiffness
from jacketrisk.engine.laws import Law
from jacketrisk.engine.model import Model
from jacketrisk.physics import Array
from jacketrisk.structure.elements import Mesh, skew
from jacketrisk.structure.plates import plate_stiffnesses

GEOMETRIES = {
    "Linear": layout.LINEAR_GEOMETRY,
    "PDelta": layout.P_DELTA,
    "Corotational": layout.COROTATIONAL,
}

# Two nodes, the rates of the deformations (2, 6, 6), and the law of each that has one.
Springs = tuple[tuple[int, int], Array, dict[int, Law]]


def pack(model: Model) -> layout.State:
    """Return the model at rest. Its first links are the shafts' springs, in the piles' order."""
    tables = Tables(model.solver)
    described = beams(model)
    members = _beams(described, model.mesh.xyz)
    points = _points(described, members, tables)
    links = _links(_soil(model) + _connections(model.mesh, model.linear), tables)
    if model.far_field:
        far = [far_stiffness(spring.lateral) for pile in model.piles for spring in pile.springs]
        links["far"][: len(far), 1:3] = np.array(far)[:, None]
    couplings = _couplings(model.mesh)
    nodes = _nodes(model)
    nodes["turns"][members["nodes"][members["geometry"] == layout.COROTATIONAL]] = 1
    pairs = np.concatenate([members["nodes"], links["nodes"], couplings["nodes"]])
    arrays, elastic = tables.arrays(), np.ones(len(nodes), bool)
    changing = (members["kind"] != layout.ELASTIC) | (members["geometry"] == layout.COROTATIONAL)
    nonlinear = np.flatnonzero(arrays["laws"]["kind"] != layout.LINEAR)
    elastic[members["nodes"][changing]] = False
    elastic[links["nodes"][np.isin(links["laws"], nonlinear).any(axis=1)]] = False
    pattern = Pattern(nodes["free"].sum(axis=1) > 0, pairs, elastic)
    control = np.zeros(1, layout.CONTROL)
    control["condensed"] = pattern.condensed
    for table in (members, links):
        table["slots"] = pattern.slots(table["nodes"][:, :, None], table["nodes"][:, None, :])
    couplings["slot"] = pattern.slots(*couplings["nodes"].T)
    return layout.State(
        control=control,
        nodes=nodes,
        beams=members,
        points=points,
        links=links,
        couplings=couplings,
        rows=pattern.rows,
        blocks=pattern.blocks,
        factors=pattern.blocks.copy(),
        above=pattern.above,
        **arrays,
    )


def with_own_section(state: layout.State, point: int) -> layout.State:
    """Return the state with a copy of this point's section, which it then takes fibre by fibre."""
    section = state.sections[[state.points["section"][point]]]
    fibres = state.fibres[section["first"][0] : section["last"][0]]
    section["first"], section["last"] = len(state.fibres), len(state.fibres) + len(fibres)
    state.points["section"][point], state.points["yielded"][point] = len(state.sections), 1
    return state._replace(
        sections=np.concatenate([state.sections, section], dtype=layout.SECTION),
        fibres=np.concatenate([state.fibres, fibres], dtype=layout.FIBRE),
    )


def _nodes(model: Model) -> np.ndarray:
    count = len(model.mass)
    nodes = np.zeros(count + sum(len(pile.springs) for pile in model.piles), layout.NODE)
    nodes["free"][:count], nodes["mass"][:count], nodes["rotation"] = 1, model.mass, np.eye(3)
    for node, held in model.supports.items():
        nodes["free"][node] -= held
    return nodes


def _beams(described: list[Beam], xyz: Array) -> np.ndarray:
    table = np.zeros(len(described), layout.BEAM)
    if not described:
        return table
    table["nodes"] = [beam.nodes for beam in described]
    table["geometry"] = [GEOMETRIES[beam.geometry] for beam in described]
    offset = [index for index, beam in enumerate(described) if beam.offsets]
    arms = np.array([described[index].offsets for index in offset]).reshape(-1, 2, 3)
    ends = xyz[table["nodes"]]
    ends[offset] += arms
    chord = ends[:, 1] - ends[:, 0]
    length = table["length"] = np.linalg.norm(chord, axis=1)
    x = chord / length[:, None]
    y = np.cross([beam.z_axis for beam in described], x)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    z = np.cross(x, y)
    table["axes"] = np.stack([x, y, z], axis=1)

    for end, sign in enumerate((-1, 1)):
        moves, turns = table["rates"][:, end, :, :3], table["rates"][:, end, :, 3:]
        moves[:, 0], turns[:, 5] = sign * x, sign * x
        moves[:, 7], moves[:, 8] = -sign * z / length[:, None], sign * y / length[:, None]
        moves[:, 1:3], moves[:, 3:5] = -moves[:, 8:9], -moves[:, 7:8]
        turns[:, 1 + end], turns[:, 3 + end] = z, y
    # The end of an arm r moves by u + turn x r.
    table["rates"][offset, :, :, 3:] -= table["rates"][offset, :, :, :3] @ skew(arms)

    axial, torsion, about_y, about_z = np.array([b.rigidities for b in described]).T / length
    stiffness, bending = table["stiffness"], np.array([[4, 2], [2, 4]])
    stiffness[:, 0, 0], stiffness[:, 5, 5], table["torsion"] = axial, torsion, torsion
    stiffness[:, 1:3, 1:3] = about_z[:, None, None] * bending
    stiffness[:, 3:5, 3:5] = about_y[:, None, None] * bending
    return table


def _points(described: list[Beam], members: np.ndarray, tables: Tables) -> np.ndarray:
    """Return the beams' sections, and tell each beam which are its own."""
    counts = np.array([len(beam.points) for beam in described], int)
    members["last"] = np.cumsum(counts)
    members["first"] = members["last"] - counts
    kinds = [layout.BY_DISPLACEMENT if b.by_displacement else layout.BY_FORCE for b in described]
    members["kind"] = np.where(counts, kinds, layout.ELASTIC)
    listed = [point for beam in described for point in beam.points]
    # Hashing a section takes far longer than finding it by its identity.
    distinct = {id(section): section for section, _, _ in listed}
    numbers = {key: tables.section(section) for key, section in distinct.items()}
    points = np.zeros(len(listed), layout.POINT)
    points["section"] = [numbers[id(point[0])] for point in listed]
    points["at"] = [point[1] for point in listed]
    points["weight"] = np.repeat(members["length"], counts) * [point[2] for point in listed]
    sizes = tables.sections()["history"][points["section"]]
    points["history"] = tables.reserve(int(sizes.sum())) + np.cumsum(sizes) - sizes
    return points


def _soil(model: Model) -> list[Springs]:
    """Return a link for each node of each pile, and then one for what a tip has besides."""
    shafts: list[Springs] = []
    tips: list[Springs] = []
    for pile in model.piles:
        along = np.kron(np.eye(2), soil_axes(pile, model.heading))
        rates = np.array([-along, along])
        for spring in pile.springs:
            ends, laws = (
                (len(model.mass) + len(shafts), spring.node),
                soil_laws(pile, spring, model.far_field),
            )
            shafts.append((ends, rates, dict(laws[:3])))
            if laws[3:]:
                tips.append((ends, rates, dict(laws[3:])))
    return shafts + tips


def _connections(mesh: Mesh, linear: bool) -> list[Springs]:
    pairs = np.array([link.nodes for link in mesh.links], int).reshape(-1, 2)
    axes = np.array([link.axes for link in mesh.links]).reshape(-1, 3, 3)
    rates, xyz = np.zeros((len(pairs), 2, 6, 6)), mesh.xyz
    for end, sign in enumerate((-1, 1)):
        rates[:, end, :3, :3] = rates[:, end, 3:, 3:] = sign * axes
    rates[:, 0, :3, 3:] = axes @ skew(xyz[pairs[:, 1]] - xyz[pairs[:, 0]])
    return [
        (link.nodes, own, dict(link_laws(link, linear)))
        for link, own in zip(mesh.links, rates, strict=True)
    ]


def _couplings(mesh: Mesh) -> np.ndarray:
    """Return the plates' stiffness, summed for each pair of nodes."""
    blocks: dict[tuple[int, int], Array] = {}
    for plate, whole in zip(mesh.plates, plate_stiffnesses(mesh.plates), strict=True):
        count = len(plate.nodes)
        stiffness = whole.reshape(count, 6, count, 6)
        for (a, first), (b, second) in product(enumerate(plate.nodes), repeat=2):
            blocks[first, second] = blocks.get((first, second), 0.0) + stiffness[a, :, b]
    return np.array([(pair, 0, block) for pair, block in blocks.items()], layout.COUPLING)


def _links(springs: list[Springs], tables: Tables) -> np.ndarray:
    links = np.zeros(len(springs), layout.LINK)
    if springs:
        links["nodes"], links["rates"], laws = zip(*springs, strict=True)
        unused = layout.NONE, 0
        uses = [[tables.spring(of[k]) if k in of else unused for k in range(6)] for of in laws]
        links["laws"], links["history"] = np.moveaxis(np.array(uses), 2, 0)
    return links
