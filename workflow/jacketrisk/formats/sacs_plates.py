"""The plates of a SACS model."""

import numpy as np

from jacketrisk.config.shapes import Shape
from jacketrisk.formats.frame import Frame, Keys, Panel, Unsupported
from jacketrisk.formats.sacs_cards import Card, Deck, Units
from jacketrisk.formats.sacs_groups import Groups
from jacketrisk.formats.sacs_members import joint_named
from jacketrisk.physics import Array
from jacketrisk.structure.elements import local_axes
from jacketrisk.structure.profiles import profile

STEEL_DENSITY = 7850.0
# The columns of each stiffener's section and of its spacing, on a PGRUP card.
STIFFENERS = ((42, 49), (58, 65))


def add_plates(frame: Frame, deck: Deck, groups: Groups) -> None:
    """Add the plates as isotropic and elastic. Stiffeners add weight alone."""
    plates: list[list[Card]] = []
    for card in deck["PLATE"]:
        if card.code(8, 14) != "OFFSETS":
            plates.append([card])
        elif not plates or len(plates[-1]) > 2:
            raise card.refuse("OFFSETS must follow its plate, on at most two lines")
        else:
            plates[-1].append(card)
    kinds, simplified = {card.text(7, 9): card for card in reversed(deck["PGRUP"])}, 0
    for card, *offsets in plates:
        name, group = card.text(7, 10), card.text(28, 30)
        if name in frame.plates:
            raise card.refuse(f"'{name}' is already on line {frame.plates[name].line}")
        kind = kinds.get(group)
        if not (card.number(33, 38) or (kind and kind.number(11, 16))):
            cause = f"plate {name} has no thickness, of its own or on a PGRUP card"
            frame.unsupported.append(Unsupported("PLATE", card.line, cause, "left out"))
            continue
        keys = _material(card, kind, groups) | _corners(frame, card, offsets, kind, groups.units)
        frame.plates[name] = Panel(card.line, group, keys)
        simplified += bool(kind and (kind.code(17) not in ("", "I") or kind.text(42, 48)))
    if simplified:
        frame.warnings.append(
            f"{simplified} stiffened, corrugated or one-way plates are read as plain ones of their "
            "thickness."
        )


def plate_normal(points: Array) -> Array:
    """Return a plate's own z axis times its area [m2], from its corners round its edge."""
    return np.asarray(np.cross(points[2] - points[0], points[-1] - points[1]) / 2)


def _material(card: Card, group: Card | None, groups: Groups) -> Keys:
    units = groups.units
    fields = {
        "thickness_m": ((33, 38), (11, 16), units.size),
        "elastic_modulus_pa": ((48, 54), (18, 23), 1e3 * units.stress),
        "poisson_ratio": ((55, 59), (24, 29), 1.0),
        "density_kg_m3": ((70, 74), (73, 80), units.density),
    }
    keys = {
        key: card.number(*own, unit) or (group.number(*shared, unit) if group else 0.0)
        for key, (own, shared, unit) in fields.items()
    }
    for section, spacing in STIFFENERS if group else ():
        assert group is not None
        shape, apart = (
            groups.shape(group.text(section, section + 6)),
            group.number(spacing, spacing + 5, units.size),
        )
        if shape and apart:
            area = profile(Shape.model_validate(shape), 0, 0, 0, 0).area
            more = 1 + area / (apart * keys["thickness_m"])
            keys["density_kg_m3"] = (keys["density_kg_m3"] or STEEL_DENSITY) * more
    return {key: value for key, value in keys.items() if value}


def _corners(
    frame: Frame, card: Card, offsets: list[Card], group: Card | None, units: Units
) -> Keys:
    joints = [joint_named(frame, card, name) for name in card.names(12, 4, last=27)]
    if len(set(joints)) < max(len(joints), 3):
        raise card.refuse("a plate needs three or four different joints, in columns 12-27")
    points = np.array([frame.joints[joint] for joint in joints])
    # The corners are written in the order of a Z; round the edge, that gives the larger area.
    orders = [[0, 1, 2]] if len(joints) == 3 else [[0, 1, 3, 2], [0, 1, 2, 3], [0, 2, 1, 3]]
    order = max(
        orders, key=lambda each: round(float(np.linalg.norm(plate_normal(points[each]))), 9)
    )
    normal = plate_normal(points[order])
    if np.linalg.norm(normal) < 1e-8 or not (points[1] - points[0]).any():
        raise card.refuse("its joints lie on one line")
    axes = local_axes(points[1] - points[0], tuple(normal.tolist()))
    arms = np.zeros((4, 3))
    for index, line in enumerate(offsets):
        arms[2 * index : 2 * index + 2] = np.reshape(line.numbers(36, 6, 6, units.size), (2, 3))
    if card.text(43) == "2":
        arms = arms @ axes
    if group:
        arms += group.number(36, 41, units.size) * axes[2]
    keys: Keys = {"joints": [joints[corner] for corner in order]}
    return keys | {"offsets_m": arms[order].tolist()} if arms.any() else keys
