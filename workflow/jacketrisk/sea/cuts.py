"""Cut members and conductors into short lengths."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from jacketrisk.config.platform import LEVEL_TOLERANCE_M, Conductors, Platform
from jacketrisk.config.site import Sea
from jacketrisk.physics import Array
from jacketrisk.structure.elements import Mesh
from jacketrisk.structure.spread import Indices, Lines, Spread

# Well below any trough the flow varies slowly, so strips may be this much longer.
DEEP_STRIP_RATIO = 2.5

Shares = dict[int, float]


@dataclass(frozen=True)
class Cuts:
    """Arrays with one row a strip. `source` counts through `lines`, then the conductor groups."""

    lines: Lines
    source: Indices
    centre: Array
    axis: Array
    length: Array
    spread: Spread


def cut(platform: Platform, mesh: Mesh, sea: Sea, strip_m: float) -> Cuts:
    """Cut everything above the mudline at the edges of growth bands, then into even strips."""
    lines = Lines(mesh)
    runs = [
        (len(lines.elements) + number, below, above)
        for number, group in enumerate(platform.conductors)
        for below, above in pairwise(_guides(platform, mesh, group, -sea.depth_m))
    ]
    ends = np.array([*lines.ends, *((below[0], above[0]) for _, below, above in runs)])
    chords = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(chords, axis=1)
    stations = [
        _stations(z[0], z[1], length, sea, strip_m)
        for z, length in zip(ends[:, :, 2].tolist(), lengths.tolist(), strict=True)
    ]
    line = np.repeat(np.arange(len(ends)), [len(each) - 1 for each in stations])
    low, high = (np.concatenate([s[part] for s in stations]) for part in (np.s_[:-1], np.s_[1:]))
    along = (low + high) / 2
    centre = ends[line, 0] + along[:, None] * chords[line]
    wet = centre[:, 2] >= -sea.depth_m - LEVEL_TOLERANCE_M
    line, along, shares = line[wet], along[wet], (high - low)[wet]
    own = int((line < len(lines.elements)).sum())
    spread = lines.spread(line[:own], along[:own])
    guided = np.zeros((len(mesh.points), len(line) - own))
    for column, (run, at) in enumerate(zip(line[own:], along[own:], strict=True)):
        _, (_, below), (_, above) = runs[run - len(lines.elements)]
        guided[list(below), column] += (1 - at) * np.array(list(below.values()))
        guided[list(above), column] += at * np.array(list(above.values()))
    if spread.extra is not None:
        spread.extra.resize((6 * len(mesh.points), 3 * len(line)))
    return Cuts(
        lines,
        np.array([*range(len(lines.elements)), *(run[0] for run in runs)])[line],
        centre[wet],
        np.clip(chords / lengths[:, None], -1, 1)[line],
        shares * lengths[line],
        Spread(sparse.hstack([spread.shares, sparse.csr_array(guided)], "csr"), spread.extra),
    )


def _stations(z_start: float, z_end: float, span: float, sea: Sea, strip_m: float) -> Array:
    """Return the ends of a line's strips, as fractions of its length."""
    deep = sea.storm_tide_m - sea.design_height_m
    cuts = {0.0, 1.0}
    if abs(z_end - z_start) > 0.05 * span:
        edges = [-sea.depth_m, deep, *(z for b in sea.growth for z in (b.top_m, b.bottom_m))]
        fractions = ((z - z_start) / (z_end - z_start) for z in edges)
        cuts |= {fraction for fraction in fractions if 1e-6 < fraction < 1 - 1e-6}
    stations = [0.0]
    for low, high in pairwise(sorted(cuts)):
        z = z_start + (low + high) / 2 * (z_end - z_start)
        size = strip_m * (DEEP_STRIP_RATIO if z < deep else 1.0)
        count = max(int(np.ceil((high - low) * span / size - 1e-6)), 1)
        stations += [low + (high - low) * (i + 1) / count for i in range(count)]
    return np.array(stations)


def _guides(
    platform: Platform, mesh: Mesh, group: Conductors, mudline_m: float
) -> list[tuple[Array, Shares]]:
    """Return the points that hold a conductor group, each with the joints that share its load.

    The shares are the evenest ones whose resultant passes through the group.
    """
    assert platform.deck is not None
    guides = []
    for level in sorted(set(platform.levels_m)):
        at_level = [
            node
            for node in mesh.joints.values()
            if abs(mesh.points[node][2] - level) <= LEVEL_TOLERANCE_M
        ]
        plan = np.array([mesh.points[node][:2] for node in at_level])
        offset = np.array(group.position_m) - plan.mean(axis=0)
        lever = np.linalg.lstsq((plan - plan.mean(axis=0)).T, offset, rcond=1e-6)[0]
        shares = dict(zip(at_level, lever + 1 / len(at_level), strict=True))
        guides.append((np.array([*group.position_m, level]), shares))
    if guides[0][0][2] > mudline_m + LEVEL_TOLERANCE_M:
        guides.insert(0, (np.array([*group.position_m, mudline_m]), guides[0][1]))
    if guides[-1][0][2] < platform.deck.underside_m - LEVEL_TOLERANCE_M:
        guides.append((np.array([*group.position_m, platform.deck.underside_m]), guides[-1][1]))
    return guides
