"""Soil that a SACS PSI input gives by its properties, as the curves of API RP 2A, 20th edition.

A stratum with a bottom keeps its properties down to it; below that its curves blend into the next
one's. The overburden grows with depth throughout.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import pi, radians, tan
from typing import Any

import numpy as np

from jacketrisk.config.soil import Layer
from jacketrisk.formats.frame import Keys
from jacketrisk.formats.headings import FOOT
from jacketrisk.formats.sacs_cards import KIP, UNITS, Card, Units
from jacketrisk.ground import curves
from jacketrisk.ground.curves import Curve
from jacketrisk.ground.profile import SoilPoint
from jacketrisk.physics import GRAVITY

KSF = KIP / FOOT**2
# Friction angle against the pile [deg], its limit [ksf], Nq, and the limit of bearing [ksf].
AXIAL_SANDS = {
    "GRAV": (35.0, 2.4, 50.0, 250.0),
    "SAND": (30.0, 2.0, 40.0, 200.0),
    "SLSN": (25.0, 1.7, 20.0, 100.0),
    "SNSL": (20.0, 1.4, 12.0, 60.0),
    "SILT": (15.0, 1.0, 8.0, 40.0),
}
LATERAL_SANDS = {"GRAV": 40.0, "SAND": 35.0, "SLSN": 30.0, "SNSL": 25.0, "SILT": 20.0}
RESIDUAL = 0.7  # PSI's default for clay
SHALLOWEST_M = 0.01  # the curves divide by the depth
CurveOf = Callable[[Card, float, float], Curve]  # of a stratum, a depth [m] and a stress [Pa]


def why_unread(strata: list[Card]) -> str | None:
    """Return what keeps these stratum cards from being read, if anything does."""
    for card in strata:
        axial = card.code(6, 12) == "API AXL"
        if not axial and card.code(6, 12) != "API LAT":
            return f"line {card.line} is a table among API strata"
        if card.text(13):
            return f"line {card.line} asks for another edition of API RP 2A than the 20th"
        kind = card.code(32, 35) if axial else card.code(19, 22)
        if kind not in ("CLAY", *AXIAL_SANDS, *["ROCK"] * axial):
            return f"line {card.line} has the soil type '{kind}'"
        if not axial and card.number(41, 44):
            return f"line {card.line} shifts its p-y curve"
    return None


@dataclass(frozen=True)
class ApiSoil:
    """Makes the curves of a pile of this diameter [m], down to a depth [m] below its head."""

    units: Units
    diameter: float
    reach: float

    def axial(self, strata: list[Card], stretch: float) -> Keys:
        """Return the t-z and Q-z tables, with their displacements times `stretch`."""
        kinds = {"tz": self._friction, "qz": self._bearing}
        return {key: list(self._table(strata, 19, 48, of, stretch)) for key, of in kinds.items()}

    def lateral(self, strata: list[Card], stretch: float) -> Keys:
        """Return the p-y table, with its displacements times `stretch`."""
        return {"py": list(self._table(strata, 25, 51, self._sideways, stretch))}

    def _table(
        self, strata: list[Card], tops: int, weights: int, curve: CurveOf, stretch: float
    ) -> Iterator[Keys]:
        """Yield curves at rising depths. `tops` and `weights` are the columns of those fields."""
        stress, seabed = 0.0, strata[0].number(tops, tops + 5, self.units.length)
        for card, below in zip(strata, [*strata[1:], None], strict=True):
            top, bottom = card.numbers(tops, 6, 2, self.units.length)
            end = below.number(tops, tops + 5, self.units.length) if below else max(self.reach, top)
            if end < top or 0 < bottom < top:
                raise card.refuse("its top is below its bottom, or below the next stratum's top")
            weight = card.number(weights, weights + 5, self.units.density * GRAVITY)
            if not 1e3 <= weight <= 25e3:
                cause = f"give a submerged weight of {weight / 1e3:.3g} kN/m3, which no soil has"
                raise card.refuse(f"columns {weights}-{weights + 5} {cause}")
            level = min(max(bottom, top), end)
            for depth in sorted({*_depths(top, end, seabed), level}):
                under = max(depth - seabed, SHALLOWEST_M)
                load = max(stress + weight * (depth - top), weight * SHALLOWEST_M)
                here = curve(card, under, load)
                if below and depth > level:
                    here = _blend(here, curve(below, under, load), (depth - level) / (end - level))
                points = np.column_stack([stretch * here.displacement, here.resistance])
                yield {"depth_m": depth, "points": points.tolist()}
            stress += weight * (end - top)

    def _friction(self, card: Card, depth: float, stress: float) -> Curve:
        """f = alpha cu in clay, and K p tan(delta) up to a limit in sand [Pa]."""
        stress, kind = self._stress(card, 66) or stress, card.code(32, 35)
        if kind == "CLAY":
            layer = _layer(kind="clay", residual_friction=card.number(72, 77) or RESIDUAL)
            point = SoilPoint(layer, depth, stress, self._strength(card, 36))
            along = curves.axial(point, self.diameter)
            return Curve(along.displacement, along.resistance / (pi * self.diameter))
        peak = self._stress(card, 36)
        if kind != "ROCK":
            angle, limit, *_ = AXIAL_SANDS[kind]
            slope = (card.number(36, 41) or 1.0) * tan(radians(_angle(card, 54, angle)))
            peak = min(slope * stress, self._stress(card, 72) or limit * KSF)
        return Curve(np.array([curves.SAND_SLIP_M]), np.array([peak]))

    def _bearing(self, card: Card, _depth: float, stress: float) -> Curve:
        """q = 9 cu in clay, and Nq p up to a limit in sand [Pa]."""
        stress, kind = self._stress(card, 66) or stress, card.code(32, 35)
        peak = 9 * self._strength(card, 36) if kind == "CLAY" else self._stress(card, 42)
        if kind in AXIAL_SANDS:
            *_, factor, limit = AXIAL_SANDS[kind]
            peak = min((card.number(60, 65) or factor) * stress, peak or limit * KSF)
        return curves.tip(peak, self.diameter)

    def _sideways(self, card: Card, depth: float, stress: float) -> Curve:
        """Matlock's curve in clay, and O'Neill and Murchison's in sand [N/m]."""
        kind, strength, modulus = card.code(19, 22), 0.0, 0.0
        if kind == "CLAY":
            if not 0 < (strain := card.number(63, 68)) <= 0.1:
                raise card.refuse("columns 63-68 need the clay's strain, between 0 and 0.1")
            layer = _layer(kind="clay", j=card.number(57, 62) or 0.5, strain_50=strain)
            strength = self._strength(card, 45)
        else:
            angle = _angle(card, 63, LATERAL_SANDS[kind])
            layer = _layer(kind="sand", friction_angle_deg=angle)
            modulus = card.number(57, 62, self.units.force / self.units.size**3)
            modulus /= 1e3 if self.units == UNITS["EN"] else 1  # in pounds, not kips
        point = SoilPoint(layer, depth, stress, strength)
        curve = curves.lateral(point, self.diameter, card.code(23) == "C")
        across = curve.displacement
        if modulus:
            ultimate = curve.resistance[-1] / np.tanh(curves.TANH_POINTS[-1])
            across = curves.TANH_POINTS * ultimate / (modulus * depth)
        factor = (card.number(37, 40) or 1.0) * (card.number(70, 76) or 1.0)
        return Curve(across, factor * curve.resistance)

    def _stress(self, card: Card, first: int) -> float:
        return card.number(
            first, first + 5, KSF if self.units == UNITS["EN"] else self.units.stress
        )

    def _strength(self, card: Card, first: int) -> float:
        """Return cu [Pa]. A clay may start from nothing at the seabed."""
        if not 0 <= (strength := self._stress(card, first)) <= 5e6:
            cause = f"give a strength of {strength / 1e3:.3g} kPa, which no clay has"
            raise card.refuse(f"columns {first}-{first + 5} {cause}")
        return max(strength, 1.0)


def _layer(**keys: Any) -> Layer:
    """Return a layer with only what one kind of curve reads."""
    return Layer.model_construct(**keys)


def _angle(card: Card, first: int, default: float) -> float:
    if not 0 < (angle := card.number(first, first + 5) or default) <= 50:
        raise card.refuse(f"columns {first}-{first + 5} hold {angle:g}, which is no friction angle")
    return angle


def _depths(top: float, end: float, seabed: float) -> Iterator[float]:
    """Yield depths [m] from top to end, closest near the seabed, where the curves change most."""
    while top < end - 1e-6:
        yield top
        top += max(0.25, 0.1 * (top - seabed))
    yield end


def _blend(upper: Curve, lower: Curve, share: float) -> Curve:
    corners = np.union1d(upper.displacement, lower.displacement)
    return Curve(corners, (1 - share) * upper.at(corners) + share * lower.at(corners))
