"""The LOAD cards of a SACS project, as the loads of a platform file."""

import math

import numpy as np

from jacketrisk.formats.frame import Frame, Keys, Span
from jacketrisk.formats.sacs_cards import Card, Units
from jacketrisk.formats.sacs_members import joint_named, member_named
from jacketrisk.formats.sacs_plates import plate_normal
from jacketrisk.physics import Array
from jacketrisk.structure.elements import local_axes


def point_on(span: Span, turned: bool, length: float, distance: float) -> tuple[str, float]:
    """Return a member with the share of its length at a distance [m] from the end named first."""
    share = min(max(distance / max(length, 1e-9), 0.0), 1.0)
    return span.name, 1 - share if turned else share


def along(span: Span, turned: bool, length: float, start: float, reach: float, ends: Array) -> Keys:
    """Return a line load from `start` over `reach` [m], or to the end, with values (2, 3) [N/m].

    One that overruns its member keeps its total. One with no length becomes a point load.
    """
    reach = reach or length - start
    (_, first), (_, last) = (point_on(span, turned, length, at) for at in (start, start + reach))
    if (covered := abs(last - first) * length) < 1e-6:
        return {
            "beams": [(span.name, first)],
            "force_n": (ends.mean(axis=0) * max(reach, 0)).tolist(),
        }
    ends = ends[:: 1 if first < last else -1] * abs(reach) / covered
    keys = {"member": span.name, "span": sorted((first, last)), "force_n_m": ends[0].tolist()}
    return keys if (ends[0] == ends[1]).all() else keys | {"end_force_n_m": ends[1].tolist()}


def load_keys(frame: Frame, card: Card, units: Units, factor: float) -> list[Keys] | None:
    """Return the loads and line loads of one card, or None if it is of a kind that is not read."""
    kind = card.code(66, 69) or ("UNIF" if card.text(12, 15) else "JOIN")
    force, moment = factor * units.force, factor * units.moment
    if card.code(61, 64) == "PRES":
        return _pressure(frame, card, factor * units.pressure) if kind != "SUBM" else None
    if kind == "JOIN":
        keys = {"joints": [joint_named(frame, card, card.text(8, 11))]}
        moments = [card.number(at, at + 6, moment) for at in (38, 46, 53)]
        found: list[Keys] = [
            keys | {"force_n": card.numbers(17, 7, 3, force), "moment_n_m": moments}
        ]
    elif kind in ("CONC", "MOMT", "UNIF") and (card.code(6) or "Z") in "XYZ":
        span, turned = member_named(frame, card, 8)
        start, end = frame.ends(span)
        length, axes = math.dist(start, end), np.eye(3)
        if card.code(61, 64) == "MEMB":
            axes = local_axes(end - start, span.keys.get("z_axis"))
        way, distance = axes["XYZ".index(card.code(6) or "Z")], card.number(17, 23, units.length)
        if kind == "UNIF":
            sizes = [card.number(at, at + 6, force / units.length) for at in (24, 38)]
            reach = card.number(31, 37, units.length)
            found = [along(span, turned, length, distance, reach, np.outer(sizes, way))]
        else:
            # One card can give both a force and a moment, each at its own distance.
            actions = ((17, 24, "force_n", force), (46, 53, "moment_n_m", moment))
            found = [
                {"beams": [point_on(span, turned, length, card.number(at, at + 6, units.length))]}
                | {key: (card.number(size, size + 6, unit) * way).tolist()}
                for at, size, key, unit in actions
                if card.number(size, size + 6)
            ]
    else:
        return None
    own = {"own_weight": True} if card.code(73, 80).replace(" ", "_") == "SELF_WT" else {}
    return [keys | own for keys in found]


def _pressure(frame: Frame, card: Card, unit: float) -> list[Keys]:
    name, group = card.text(8, 11), card.text(13, 15)
    plates = [p for n, p in frame.plates.items() if (n == name if name else p.group == group)]
    if not plates:
        raise card.refuse(f"there is no plate or plate group '{name or group}'")
    found = []
    for joints in (plate.keys["joints"] for plate in plates):
        values = card.numbers(17, 7, len(joints) if card.code(66, 69) == "JTJT" else 1, unit)
        area = plate_normal(np.array([frame.joints[joint] for joint in joints]))
        force = area * np.mean(values) * (-1 if card.text(6) == "-" else 1)
        found.append({"joints": joints, "force_n": force.tolist()})
    return found
