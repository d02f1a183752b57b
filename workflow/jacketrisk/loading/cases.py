"""Load cases as loads at the nodes."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from jacketrisk.config.loads import LineLoad, Load, LoadCase, Override, SelfWeight
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Sea
from jacketrisk.config.storm import Wind
from jacketrisk.errors import AnalysisError
from jacketrisk.loading.applied import Applier
from jacketrisk.loading.combinations import flattened, is_upright, weights_in
from jacketrisk.loading.own_weight import OwnWeight
from jacketrisk.loading.storms import Passing, passing, wind_loads
from jacketrisk.physics import GRAVITY, UP, Array
from jacketrisk.sea.cuts import Cuts, cut
from jacketrisk.sea.strips import dressed
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.overrides import member_changes
from jacketrisk.structure.spread import Lines
from jacketrisk.structure.weights import point_masses

AFLOAT = SelfWeight(below_mudline=True)


class Loader:
    """The loads on one meshed platform, each (nodes, 6) in N and N m. Without a sea it is dry.

    A case has two parts. Its weights are its vertical loads, with buoyancy up to still water. The
    rest is its wave, current and wind, and what else pushes sideways.
    """

    def __init__(
        self, platform: Platform, mesh: Mesh, sea: Sea | None, strip_m: float, weight_factor: float
    ) -> None:
        self.platform, self.mesh, self.sea = platform, mesh, sea
        self.weight_factor = weight_factor
        self._cuts: Cuts | None = cut(platform, mesh, sea, strip_m) if sea else None
        self.lines = self._cuts.lines if self._cuts else Lines(mesh)
        self._bodies: dict[str, OwnWeight] = {}
        self._known: dict[tuple[str, str], Array | float] = {}
        self._passings: dict[str, Passing] = {}

    @cached_property
    def applier(self) -> Applier:
        """What puts forces on the mesh."""
        return Applier(self.platform, self.mesh, self.lines)

    @property
    def still_m(self) -> float:
        """The elevation of the site's storm water level."""
        return self.sea.storm_tide_m if self.sea else 0.0

    def body(self, overrides: list[Override] | None = None) -> OwnWeight:
        """Return the structure, with its strips, under a case's overrides."""
        if (key := repr(overrides or [])) not in self._bodies:
            changes, strips = member_changes(self.platform, overrides or []), None
            if self._cuts and self.sea:
                strips = dressed(self._cuts, self.platform, self.sea, changes)
            own = OwnWeight(self.mesh, self.lines, changes, self.weight_factor, self.sea, strips)
            self._bodies[key] = own
        return self._bodies[key]

    def part(self, factors: Mapping[str, float], *parts: str) -> Array:
        """Return the sum of these parts of a combination: "own" weight, weights that are
        "written" out for it, "carried" weights, and what is "sideways"."""
        total = np.zeros((len(self.mesh.points), 6))
        for name, factor in flattened(self.platform.load_cases, factors).items():
            for part in parts:
                if (name, part) not in self._known:
                    loads = self._of_case(name, part)
                    self._known[name, part] = loads if loads.any() else 0.0
                total += factor * self._known[name, part]
        return total

    def whole(self, factors: Mapping[str, float]) -> Array:
        """Return all of a combination."""
        return self.part(factors, "own", "written", "carried", "sideways")

    def standing(
        self, factors: Mapping[str, float], given: Mapping[str, float] | None = None
    ) -> Array:
        """Return a combination's weights, with the masses and whatever own weight it lacks.

        The embedded piles are left out. `given` are cases that will bring their own weight later.
        """
        cases = self.platform.load_cases
        used = [cases[name] for name in flattened(cases, {**factors, **(given or {})})]
        loads = self.part(factors, "own", "written", "carried")
        loads[:, 2] -= GRAVITY * point_masses(self.platform, self.mesh, self.weight_factor)[:, 2]
        own = [each for case in used for each in case.self_weight if is_upright(each.gravity_g)]
        written = any(load.own_weight for case in used for load in case.applied)
        if not (written or own):
            loads += self.body().steel(-UP)
        if not any(any(each.buoyancy_g) for each in own):
            loads += self.body().buoyancy(AFLOAT, self.still_m)
            loads += self.body().growth(AFLOAT, self.still_m)
        return loads

    def piles(self) -> Array:
        """Return the submerged weight of the embedded piles."""
        body = self.body()
        return body.steel(-UP, piles=True) + body.buoyancy(AFLOAT, self.still_m, piles=True)

    def passing(self, name: str) -> Passing | None:
        """Return a case's own wave and current at their worst, if it has either."""
        case = self.platform.load_cases[name]
        if (case.wave or case.current) and name not in self._passings:
            strips = self.body(case.overrides).strips
            if self.sea is None or strips is None:
                raise AnalysisError(f"load case '{name}' needs the depth of the sea")
            try:
                self._passings[name] = passing(case, self.sea, strips)
            except AnalysisError as error:
                raise AnalysisError(f"load case '{name}': {error}") from None
        return self._passings.get(name)

    def wind(self, wind: Wind, case: LoadCase, wave: Passing | None = None) -> Array:
        """Return the load of a wind, under a case's overrides and above its wave."""
        strips = self.body(case.overrides).strips
        if strips is None:
            raise AnalysisError("a load case with wind needs the depth of the sea")
        level = self._level(wind.depth_m, case)
        surface = wave.surface(strips.centre) if wave else np.full(len(strips.length), level)
        return wind_loads(wind, level, surface, strips, self.platform, self.applier)

    def under_wave(self, own: SelfWeight, case: LoadCase, wave: Passing) -> Array:
        """Return the buoyancy that a wave adds. The water in a flooded member stays at still water,
        so between the two levels it displaces its whole outline."""
        body, sealed = self.body(case.overrides), own.model_copy(update={"flooded": False})
        still = body.buoyancy(sealed, self._level(own.depth_m, case))
        return body.buoyancy(sealed, wave.surface(self.lines.ends)) - still

    def _level(self, depth_m: float | None, case: LoadCase) -> float:
        depth_m = depth_m or (case.wave.depth_m if case.wave else None)
        return depth_m - self.sea.depth_m if depth_m and self.sea else self.still_m

    def _of_case(self, name: str, part: str) -> Array:
        case = self.platform.load_cases[name]
        loads = self._applied(case, part)
        for own in case.self_weight:
            if part == ("own" if is_upright(own.gravity_g) else "sideways"):
                body, level = self.body(case.overrides), self._level(own.depth_m, case)
                loads += body.steel(np.array(own.gravity_g)) + body.buoyancy(own, level)
                loads += body.growth(own, level)
        if part != "sideways":
            return loads
        if wave := self.passing(name):
            loads += case.sea_factor * wave.loads
            for own in case.self_weight if case.wave else []:
                loads += self.under_wave(own, case, wave)
        return loads + case.sea_factor * sum(self.wind(wind, case, wave) for wind in case.winds)

    def _applied(self, case: LoadCase, part: str) -> Array:
        chosen = [
            load
            for load, is_weight in zip(case.applied, weights_in(self.platform, case), strict=True)
            if part
            == ("sideways" if not is_weight else "written" if load.own_weight else "carried")
        ]
        nodal = self.applier.nodal(
            [load for load in chosen if isinstance(load, Load)],
            [load for load in chosen if isinstance(load, LineLoad)],
        )
        return nodal * (1.0 if part == "sideways" else self.weight_factor)

    def carried_mass(self, factors: Mapping[str, float]) -> Array:
        """Return the mass [kg] of a combination's carried weights, at the nodes that bear them."""
        weight = -self.part(factors, "carried")[:, 2]
        down = np.maximum(weight, 0)
        # An overhanging weight lifts some nodes, and a mass cannot be negative.
        return np.asarray(down * max(weight.sum(), 0) / max(down.sum(), 1e-9) / GRAVITY)
