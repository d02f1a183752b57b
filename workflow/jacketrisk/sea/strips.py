"""The strips on which water and wind act: their widths, growth and coefficients."""

from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from jacketrisk.config.platform import LEVEL_TOLERANCE_M, Platform
from jacketrisk.config.site import Sea, SizedCoefficients
from jacketrisk.physics import GRAVITY, Array
from jacketrisk.sea.cuts import Cuts, cut
from jacketrisk.structure.elements import Mesh, local_axes
from jacketrisk.structure.overrides import NONE, Changes, member_changes
from jacketrisk.structure.spread import Spread

LEAST_BLOCKAGE = 0.7  # API RP 2A's bound on the factor of an actuator disc


@dataclass(frozen=True)
class Across:
    """For strips that are not all round: each one's own z axis, and the width [m], Cd and Cm that
    a flow along it meets. The strips' other values then hold along their y."""

    axis: Array
    width: Array
    drag: Array
    inertia: Array
    is_tube: NDArray[np.bool_]


@dataclass(frozen=True)
class Strips:
    """Arrays with one row a strip. `to_nodes` (nodes, strips) and `extra` are those of a Spread."""

    centre: Array
    axis: Array
    length: Array
    diameter: Array  # with marine growth
    growth_area: Array
    count: Array  # parallel tubes that the strip stands for
    drag: Array
    inertia: Array
    to_nodes: sparse.csr_array
    extra: sparse.csr_array | None = None
    growth_density: Array | None = None  # by default the sea's
    across: Across | None = None

    @property
    def spread(self) -> Spread:
        """What takes their forces to the nodes."""
        return Spread(self.to_nodes, self.extra)

    @property
    def rise(self) -> Array:
        """Height [m] over which a level surface goes from missing the strip to covering it."""
        vertical = np.abs(self.axis[:, 2])
        level = np.maximum(self.diameter, 1e-3) * np.sqrt(1 - vertical**2)
        return np.maximum(self.length * vertical, level)

    def wetted(self, surface: Array | float) -> Array:
        """Return the share of each strip under a surface at this elevation [m]."""
        return np.clip(0.5 + (surface - self.centre[:, 2]) / self.rise, 0, 1)

    def only(self, kept: NDArray[np.bool_]) -> "Strips":
        """Return some of the strips."""
        if kept.all():
            return self
        arrays = {k: v[kept] for k, v in vars(self).items() if isinstance(v, np.ndarray)}
        across = self.across and Across(
            *(getattr(self.across, f.name)[kept] for f in fields(Across))
        )
        extra = None if self.extra is None else self.extra[:, np.repeat(kept, 3)]
        return replace(self, **arrays, to_nodes=self.to_nodes[:, kept], extra=extra, across=across)


def cut_strips(platform: Platform, mesh: Mesh, sea: Sea, strip_m: float) -> Strips:
    """Return the strips of everything above the mudline, with the platform's overrides."""
    return dressed(cut(platform, mesh, sea, strip_m), platform, sea, member_changes(platform))


def dressed(cuts: Cuts, platform: Platform, sea: Sea, changes: dict[str, Changes]) -> Strips:
    """Give each strip its growth, its widths and its coefficients."""
    groups, elements = platform.conductors, cuts.lines.elements
    sources = [(*e.section.widths, not e.section.shape, 1, 1.0) for e in elements]
    sources += [(g.diameter_m, g.diameter_m, True, g.count, g.shielding) for g in groups]
    table = np.array(sources, float)[cuts.source]
    is_tube, count, shielding = table[:, 2] > 0, table[:, 3], table[:, 4:]
    kinds = {NONE: 0}
    which = [kinds.setdefault(changes.get(e.part, NONE), len(kinds)) for e in elements]
    own = np.array([*which, *[0] * len(groups)])[cuts.source]

    def changed(key: str) -> Array:
        return np.asarray(np.array([getattr(kind, key) for kind in kinds], float)[own])

    bare = np.where(np.isnan(changed("widths_m")), table[:, :2], changed("widths_m"))
    growth, density = _growth(cuts, sea)
    growth *= changed("growth")
    widths = bare + 2 * (growth * (1 - changed("widths_hold_growth")))[:, None]
    found = {}
    for key in ("drag", "inertia"):
        tubes = _coefficient(sea, key, widths, growth[:, None] > 0)
        plain = np.where(is_tube[:, None], tubes, getattr(sea.flat, key))
        given = np.where(np.isnan(changed(key)), plain, changed(key))
        found[key] = shielding * given * changed(f"{key}_factor")
    across = None
    if not is_tube.all() or any(np.ptp(v, axis=1).any() for v in (widths, *found.values())):
        z_axes = _z_axes(cuts, platform)
        across = Across(z_axes, widths[:, 1], found["drag"][:, 1], found["inertia"][:, 1], is_tube)
    return Strips(
        centre=cuts.centre,
        axis=cuts.axis,
        length=cuts.length,
        diameter=widths[:, 0],
        growth_area=np.where(is_tube, np.pi, 4.0) * growth * (bare.mean(axis=1) + growth),
        count=count,
        drag=found["drag"][:, 0],
        inertia=found["inertia"][:, 0],
        to_nodes=cuts.spread.shares,
        extra=cuts.spread.extra,
        growth_density=density,
        across=across,
    )


def _z_axes(cuts: Cuts, platform: Platform) -> Array:
    if cuts.lines.z_axes is None:
        members = (platform.members.get(element.part) for element in cuts.lines.elements)
        pairs = zip(cuts.lines.chord, members, strict=True)
        axes = [local_axes(chord, member.z_axis if member else None)[2] for chord, member in pairs]
        cuts.lines.z_axes = np.array([*axes, *[(0.0, 1.0, 0.0)] * len(platform.conductors)])
    return cuts.lines.z_axes[cuts.source]


def _growth(cuts: Cuts, sea: Sea) -> tuple[Array, Array]:
    """Return the thickness [m] and density [kg/m3] of the growth on each strip."""
    thickness, density = np.zeros((2, len(cuts.length)))
    level = np.abs(cuts.axis[:, 2]) < 0.05
    # A member that lies on a band's edge counts as inside, whichever way it is bowed.
    for band in sorted(sea.growth, key=lambda band: band.thickness_m):
        reach = (band.top_m - band.bottom_m) / 2 + LEVEL_TOLERANCE_M * level
        inside = np.abs(cuts.centre[:, 2] - (band.top_m + band.bottom_m) / 2) <= reach
        thickness[inside] = band.thickness_m
        density[inside] = band.density_kg_m3 or sea.growth_density_kg_m3
    return thickness, density


def _coefficient(sea: Sea, key: str, diameter: Array, fouled: NDArray[np.bool_]) -> Array:
    rows = sea.by_diameter or [SizedCoefficients(diameter_m=1, smooth=sea.smooth, rough=sea.rough)]
    sizes = [row.diameter_m for row in rows]
    clean, rough = (
        np.interp(diameter, sizes, [getattr(getattr(r, kind), key) for r in rows])
        for kind in ("smooth", "rough")
    )
    return np.where(fouled, rough, clean)


def growth_mass(strips: Strips, sea: Sea) -> Array:
    """Return the growth on each strip [kg]."""
    density = sea.growth_density_kg_m3 if strips.growth_density is None else strips.growth_density
    return np.asarray(strips.growth_area * strips.length * strips.count * density)


def growth_and_added_mass(strips: Strips, sea: Sea) -> tuple[Array, Array]:
    """Return the mass [kg] (nodes, 3) and the submerged weight of growth [N] (nodes,).

    Added mass is rho (Cm - 1) pi D^2 / 4, normal to the axis. A Cm below 1 adds none.
    """
    water = sea.density_kg_m3 * strips.wetted(sea.storm_tide_m) * strips.length * strips.count
    along_y = np.pi / 4 * strips.diameter**2 * water * np.maximum(strips.inertia - 1, 0)
    added = along_y[:, None] * (1 - strips.axis**2)
    if z := strips.across:
        along_z = np.pi / 4 * z.width**2 * water * np.maximum(z.inertia - 1, 0)
        added += (along_z - along_y)[:, None] * z.axis**2
    growth = growth_mass(strips, sea)
    # An outlying conductor group has negative shares, which a mass cannot take.
    mass = abs(strips.to_nodes) @ (added + growth[:, None])
    return mass, strips.to_nodes @ (GRAVITY * (growth - water * strips.growth_area))


def blockage(strips: Strips, heading: Array, elevation_m: float) -> float:
    """Return 1 / (1 + sum of Cd D / 4 W) for the members that cross an elevation.

    W is their overall width across the current: API RP 2A, B.5.3.1.2.4.
    """
    half = strips.length * np.abs(strips.axis[:, 2]) / 2
    above = elevation_m - strips.centre[:, 2]
    crossing = (-half < above) & (above <= half) & (np.abs(strips.axis[:, 2]) > 0.05)
    if not crossing.any():
        return 1.0
    across = strips.centre[crossing, :2] @ [-heading[1], heading[0]]
    width = np.ptp(across) + strips.diameter[crossing].max()
    drag = (strips.drag * strips.diameter * strips.count)[crossing].sum()
    return float(max(1 / (1 + drag / (4 * width)), LEAST_BLOCKAGE)) if drag else 1.0
