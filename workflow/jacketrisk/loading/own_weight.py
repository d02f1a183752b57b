"""The weight and buoyancy of members, plates, grout and growth."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from jacketrisk.config.loads import SelfWeight
from jacketrisk.config.site import Sea
from jacketrisk.physics import GRAVITY, Array
from jacketrisk.sea.strips import Strips, growth_mass
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.overrides import Changes
from jacketrisk.structure.spread import Lines
from jacketrisk.structure.weights import between, contents, plate_shares


@dataclass(frozen=True)
class OwnWeight:
    """A structure's own loads, under one set of overrides. Without a sea it is dry."""

    mesh: Mesh
    lines: Lines
    changes: dict[str, Changes]
    weight_factor: float
    sea: Sea | None
    strips: Strips | None

    @cached_property
    def _is_pile(self) -> Array:
        return np.array([element.role == "pile" for element in self.lines.elements], float)

    def steel(self, gravity_g: Array, piles: bool = False) -> Array:
        """Return the loads (nodes, 6) of steel and grout: the embedded piles', or the rest's."""
        held = contents(self.lines, self.changes, self.weight_factor)
        spread, lengths, _ = between(self.lines)
        kg = ((held.steel + held.grout) * (self._is_pile == piles))[:, None] * lengths
        loads = spread.loads(GRAVITY * np.outer(kg, gravity_g))
        if not piles:
            plates = (*self.mesh.plates, *self.mesh.carried_plates)
            self._on_plates(loads, [p.area * p.thickness * p.density for p in plates], gravity_g)
        return loads

    def buoyancy(self, case: SelfWeight, surface: Array | float, piles: bool = False) -> Array:
        """Return the loads of the displaced water. The surface [m] may be one for each end."""
        if self.sea is None:
            return np.zeros((len(self.mesh.points), 6))
        bottom = -np.inf if case.below_mudline else -self.sea.depth_m
        held = contents(self.lines, self.changes, self.weight_factor, case.flooded)
        spread, lengths, _ = between(self.lines, surface, bottom)
        volume = (held.displaced * (self._is_pile == piles))[:, None] * lengths
        push = self.sea.density_kg_m3 * np.array(case.buoyancy_g)
        loads = spread.loads(GRAVITY * np.outer(volume, push))
        if not piles:
            level, plates = np.mean(surface), (*self.mesh.plates, *self.mesh.carried_plates)
            wet = [
                p.area * p.thickness * np.mean([c[2] < level for c in p.corners]) for p in plates
            ]
            self._on_plates(loads, wet, push)
        return loads

    def growth(self, case: SelfWeight, surface_m: float) -> Array:
        """Return the loads of the marine growth, less its buoyancy."""
        strips, sea = self.strips, self.sea
        if strips is None or sea is None or not case.growth:
            return np.zeros((len(self.mesh.points), 6))
        volume = strips.growth_area * strips.length * strips.count * strips.wetted(surface_m)
        forces = np.outer(growth_mass(strips, sea), case.gravity_g)
        forces += np.outer(sea.density_kg_m3 * volume, case.buoyancy_g)
        return strips.spread.loads(GRAVITY * forces)

    def enclosed_water(self, surface_m: float) -> Array:
        """Return the water inside flooded members [kg], at each node."""
        assert self.sea is not None
        spread, lengths, _ = between(self.lines, surface_m)
        volume = contents(self.lines, self.changes, self.weight_factor).enclosed[:, None] * lengths
        return np.asarray(self.sea.density_kg_m3 * (spread.shares @ volume.ravel()))

    @cached_property
    def _plates(self) -> list[tuple[list[int], Array]]:
        return plate_shares(self.mesh)

    def _on_plates(self, loads: Array, amounts: list[Any], pull_g: Array) -> None:
        for (nodes, shares), amount in zip(self._plates, amounts, strict=True):
            loads[nodes] += shares @ (GRAVITY * amount * pull_g)
