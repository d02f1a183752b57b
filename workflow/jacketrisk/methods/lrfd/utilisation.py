"""Check Eq 1, phi R >= gamma_D D + gamma_E E, for every brace and pile."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from jacketrisk.config.lrfd import Reliability
from jacketrisk.methods.lrfd.demands import UNKNOWN_SOIL, Demands, SoilDemand, SteelDemand
from jacketrisk.physics import Array
from jacketrisk.structure import strength

VERTICAL_SHARE = 0.5  # API RP 2A shakes both horizontals in full, and the vertical by half
MOMENT_FACTOR = 0.85  # Cm
# Past this share of its Euler load a member has failed the check anyway.
MOST_OF_EULER = 0.95


@dataclass(frozen=True)
class Utilisation:
    """Factored load over factored resistance; above 1 fails."""

    part: str
    check: str
    utilisation: float


def utilisations(
    demands: Demands,
    load_factors: dict[str, float],
    phi: dict[str, float],
    settings: Reliability,
    unknown_soil: str = "sand",
) -> list[Utilisation]:
    """Return the governing check of each brace, and each check of each pile, highest first.

    unknown_soil: the kind whose factors apply to soil that is given only as tables.
    """
    for way in ("pile axial", "pile lateral"):
        phi = phi | {f"{way}, {UNKNOWN_SOIL}": phi[f"{way}, {unknown_soil}"]}
    factors = np.array(
        [load_factors["x"], load_factors["y"], VERTICAL_SHARE * max(load_factors.values())]
    )

    def split(actions: list[list[float]]) -> tuple[Array, Array]:
        gravity, *shaking = np.array(actions)
        return gravity, np.linalg.norm(factors[:, None] * np.array(shaking), axis=0)

    worst: dict[tuple[str, str], Utilisation] = {}
    for weight in settings.gravity_factors:
        found = []
        for steel in demands.steel:
            gravity, quake = split(steel.actions)
            checks = _steel(steel, weight * gravity, quake, phi, settings.effective_length)
            found += [("steel", Utilisation(steel.part, *check)) for check in checks]
        for pile in demands.soil:
            gravity, quake = split(pile.actions)
            found += [
                (c[0], Utilisation(pile.part, *c))
                for c in _soil(pile, weight * gravity, quake, phi)
            ]
        for kind, row in found:
            if row.utilisation >= worst.setdefault((row.part, kind), row).utilisation:
                worst[row.part, kind] = row
    return sorted(worst.values(), key=lambda row: -row.utilisation)


def _steel(
    demand: SteelDemand, gravity: Array, quake: Array, phi: dict[str, float], k: float
) -> Iterator[tuple[str, float]]:
    """Yield ISO 19902's linear interactions of axial force and bending."""
    section, moments = demand.section, np.abs(gravity[1:]) + quake[1:]
    bending = np.hypot(moments[:2], moments[2:]).max() / (
        phi["brace, bending"] * strength.bending_strength(section)
    )
    tension, compression = gravity[0] + quake[0], quake[0] - gravity[0]
    if tension >= 0:
        yield (
            "tension and bending",
            float(tension / (phi["brace, tension"] * strength.tension_strength(section)) + bending),
        )
    if compression >= 0:
        squashed = compression / phi["brace, compression"]
        yield (
            "compression and bending",
            float(squashed / strength.column_strength(section, 0) + bending),
        )
        if demand.length_m:
            length = k * demand.length_m
            amplified = MOMENT_FACTOR / (
                1 - min(compression / strength.euler_load(section, length), MOST_OF_EULER)
            )
            yield (
                "buckling and bending",
                float(squashed / strength.column_strength(section, length) + amplified * bending),
            )


def _soil(
    demand: SoilDemand, gravity: Array, quake: Array, phi: dict[str, float]
) -> Iterator[tuple[str, float]]:
    """Yield the checks of the soil, in which each layer takes the factor of its kind."""
    shaft = sum(phi[f"pile axial, {kind}"] * friction for kind, _, friction, _ in demand.slices)
    tip = phi[f"pile axial, {demand.tip_kind}"] * demand.tip_n
    yield "soil, push", max(float(quake[0] - gravity[0]), 0.0) / (shaft + tip)
    yield "soil, pull", max(float(quake[0] + gravity[0]), 0.0) / shaft
    # Broms's fixed-head pile: the soil resists down to a second plastic hinge, or to the toe.
    forces = np.array([phi[f"pile lateral, {kind}"] * force for kind, _, _, force in demand.slices])
    moments = np.cumsum(forces * [depth for _, depth, _, _ in demand.slices])
    thrust = min((abs(gravity[0]) + quake[0]) / demand.section.squash_load, MOST_OF_EULER)
    hinge = strength.bending_strength(demand.section) * np.cos(np.pi / 2 * thrust)
    capacity = np.interp(2 * hinge, [0, *moments], [0, *np.cumsum(forces)])
    yield "soil, lateral", float(np.hypot(*(np.abs(gravity[1:]) + quake[1:])) / capacity)
