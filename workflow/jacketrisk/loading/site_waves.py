"""The site's waves on a platform, with what the platform's own storm cases say of the wind."""

import math

import numpy as np

from jacketrisk.config.loads import LoadCase
from jacketrisk.config.storm import Wind
from jacketrisk.loading.cases import Loader
from jacketrisk.loading.combinations import flattened, storm_of
from jacketrisk.physics import Array, direction
from jacketrisk.sea.loading import WaveLoad
from jacketrisk.structure.spread import rigid_shares

# A storm's shielding and wind areas hold for headings this near to its own, or to its reverse.
SAME_HEADING_DEG = 25.0


class SiteWaves:
    """Waves of any height along one heading.

    The storm among the platform's sequences that is nearest in heading gives the overrides, such
    as conductor shielding, and the wind areas. Without one near, the wind acts on the outline.
    """

    def __init__(self, loader: Loader, heading_deg: float) -> None:
        platform, sea = loader.platform, loader.sea
        assert platform.deck and sea
        self._deck, self._sea, self._heading = platform.deck, sea, direction(heading_deg)
        storm, winds = _nearest_storm(loader, heading_deg)
        self._strips = loader.body(storm.overrides).strips
        self._wind = None
        if winds:
            wind = Wind(
                speed_m_s=sea.wind_m_s,
                heading_deg=heading_deg,
                profile=sea.wind_profile,
                areas=list(dict.fromkeys(name for each in winds for name in each.areas)),
                on_members=any(each.on_members for each in winds),
            )
            self._wind = loader.wind(wind, LoadCase(overrides=storm.overrides))
        self._onto: int | tuple[list[int], Array]
        if loader.mesh.deck is None:
            nodes = [loader.mesh.joints[joint] for joint in dict.fromkeys(self._deck.joints)]
            self._onto = nodes, rigid_shares(loader.lines.xyz[nodes], np.array(self._deck.centre_m))
        else:
            self._onto = loader.mesh.deck

    def of_height(self, height_m: float) -> WaveLoad:
        """Return the load of the wave of this height."""
        assert self._strips
        given = self._strips, self._sea, self._deck, self._onto, self._heading
        return WaveLoad(*given, height_m, self._wind)


def _nearest_storm(loader: Loader, heading_deg: float) -> tuple[LoadCase, list[Wind]]:
    platform, found = loader.platform, []
    for sequence in platform.sequences.values():
        if (storm := storm_of(platform, sequence.pushed)) and storm.wave:
            turn = storm.wave.heading_deg - heading_deg
            if abs(math.remainder(turn, 180)) <= SAME_HEADING_DEG:
                found.append(
                    (abs(math.remainder(turn, 360)), -storm.wave.height_m, sequence.pushed)
                )
    if not found:
        return LoadCase(), []
    name = min(found)[2]
    cases = (platform.load_cases[inner] for inner in flattened(platform.load_cases, {name: 1.0}))
    return storm_of(platform, name) or LoadCase(), [wind for case in cases for wind in case.winds]
