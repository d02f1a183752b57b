"""The laws of `engine.laws`: a stress and its tangent, from a strain and a history.

A law reads its constants `c` and the history `kept` of the last step, and writes the whole of its
history in `tried`. So a try never depends on an earlier try. A history starts as zeros.
"""

import math

from jacketrisk.engine.compiled.kernels.algebra import Record, compiled, inlined
from jacketrisk.engine.compiled.layout import BEARING, BILINEAR, MASING, SMOOTH

# A point that rests on its yield surface is elastic, whichever way it was rounded.
JUST_BEYOND = 1 + 1e-12


@inlined
def respond(
    law: Record, constants: Record, kept: Record, tried: Record, at: int, strain: float
) -> tuple[float, float]:
    """Return the stress and the tangent. The law's history starts at index `at`."""
    c, past, now = constants[law.first :], kept[at:], tried[at:]
    if law.kind == BILINEAR:
        return _bilinear(c, past, now, strain)
    if law.kind == SMOOTH:
        return _smooth(c, past, now, strain)
    if law.kind == MASING:
        return _masing(c, law.count // 3, past, now, strain)
    if law.kind == BEARING:
        return _bearing(c, law.count // 2, strain)
    return c[0] * strain, c[0]


@inlined
def _slide(strain: float, slip: float, limit: float) -> tuple[float, float]:
    """Return an elastic-plastic slider's new slip, and 1 if it sticks or 0 if it slides."""
    if abs(strain - slip) > limit * JUST_BEYOND:
        return strain - math.copysign(limit, strain - slip), 0.0
    return slip, 1.0


@inlined
def _bilinear(c: Record, kept: Record, tried: Record, strain: float) -> tuple[float, float]:
    """Kinematic hardening is a spring b E beside a slider (1 - b) E. History: the slip."""
    modulus, yield_strain, hardening = c[0], c[1], c[2]
    slip, sticks = _slide(strain, kept[0], yield_strain)
    tried[0] = slip
    return (
        modulus * (strain - (1 - hardening) * slip),
        modulus * (hardening + (1 - hardening) * sticks),
    )


@inlined
def _smooth(c: Record, kept: Record, tried: Record, strain: float) -> tuple[float, float]:
    """Menegotto and Pinto (1973): s = b e + (1 - b) e / (1 + |e|^R)^(1 / R).

    e and s run from 0 at the last reversal to 1 where the elastic line meets the hardening one.
    Stresses are kept over the modulus. History: the strain and stress, those at the reversal,
    the strain from there to the corner, R, and the least and greatest strain at any reversal.
    """
    modulus, yield_strain, hardening = c[0], c[1], c[2]
    origin, base, span, power, least, most = kept[2], kept[3], kept[4], kept[5], kept[6], kept[7]
    change = strain - kept[0]
    if span == 0:
        if change == 0:
            for i in range(8):
                tried[i] = 0.0
            return 0.0, modulus
        span, power = math.copysign(yield_strain, change), c[3]
        least, most = -yield_strain, yield_strain
    elif change * span < 0:
        origin, base, way = kept[0], kept[1], math.copysign(1.0, change)
        least, most = (min(least, origin), most) if way > 0 else (least, max(most, origin))
        span = way * yield_strain + (hardening * origin - base) / (1 - hardening)
        excursion = abs((most if way > 0 else least) - origin - span) / yield_strain
        power = c[3] * (1 - c[4] * excursion / (c[5] + excursion))
    e = (strain - origin) / span
    rounding, secant = _rounded(abs(e), power)
    secant *= 1 - hardening
    stress = base + span * e * (hardening + secant)
    tried[0], tried[1], tried[2], tried[3] = strain, stress, origin, base
    tried[4], tried[5], tried[6], tried[7] = span, power, least, most
    return modulus * stress, modulus * (hardening + secant / rounding)


@inlined
def _rounded(e: float, power: float) -> tuple[float, float]:
    """Return r = 1 + e^R and r^(-1 / R), to 1e-10.

    Powers are most of an earthquake's cost, and most fibres are far from their corner.
    """
    if e < 0.35 and power > 19:
        return 1.0, 1.0
    x = math.exp(power * math.log(e))
    if x < 5e-4:
        return 1 + x, 1 - x / power * (1 - x / 2 * (1 + 1 / power))
    return 1 + x, math.exp(-math.log(1 + x) / power)


@inlined
def _masing(
    c: Record, count: int, kept: Record, tried: Record, strain: float
) -> tuple[float, float]:
    """Iwan's (1966) sliders in parallel.

    Constants: each one's limit, its stiffness, and 1 if it remembers its slip or else 0.
    """
    stress = tangent = 0.0
    for i in range(count):
        slip, sticks = _slide(strain, kept[i], c[3 * i])
        tried[i] = slip * c[3 * i + 2]
        stress += c[3 * i + 1] * (strain - slip)
        tangent += c[3 * i + 1] * sticks
    return stress, tangent


@compiled
def _bearing(c: Record, count: int, strain: float) -> tuple[float, float]:
    """The same sliders without a memory, and in compression only."""
    stress = tangent = 0.0
    if strain < 0:
        for i in range(count):
            stress += c[2 * i + 1] * max(strain, -c[2 * i])
            tangent += c[2 * i + 1] * (strain > -c[2 * i])
    return stress, tangent
