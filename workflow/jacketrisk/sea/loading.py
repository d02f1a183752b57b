"""The whole load of one wave, with its current and wind, on one platform."""

import numpy as np

from jacketrisk.config.platform import Deck
from jacketrisk.config.site import Sea
from jacketrisk.physics import UP, Array
from jacketrisk.sea.deck import wave_in_deck, wind_on_deck
from jacketrisk.sea.morison import Flow
from jacketrisk.sea.stokes import site_wave
from jacketrisk.sea.strips import Strips

# Times are taken this many at once, to keep the (times, strips) work arrays in cache.
TIME_CHUNK = 8
# The worst time is the best of so many in a period. The search starts from a few of them.
PHASES, FIRST_PHASES = 256, 16
NEARBY = np.arange(-3, 4)
# Members this near to a framed deck's outline are part of it.
OUTLINE_MARGIN_M = 0.5


class WaveLoad:
    """Loads against time [s]. The crest passes the origin at time zero.

    deck_node: the node at a rigid deck's centre; for a framed deck, the nodes that take its load,
    with their `rigid_shares` about its centre.
    wind: nodal loads (nodes, 6) that replace the wind on the deck's outline.
    """

    def __init__(
        self,
        strips: Strips,
        sea: Sea,
        deck: Deck,
        deck_node: int | tuple[list[int], Array],
        heading: Array,
        height: float,
        wind: Array | None = None,
    ) -> None:
        self.wave = site_wave(sea, height)
        if deck.framed:
            # The outline stands for the members within it, which are most of a real platform's.
            reach = np.divide(deck.size_m, 2) + OUTLINE_MARGIN_M
            within = (np.abs(strips.centre[:, :2] - deck.centre_m[:2]) <= reach).all(axis=1)
            within &= strips.centre[:, 2] > deck.underside_m
            strips = strips.only(~within & (strips.wetted(sea.storm_tide_m + self.wave.crest) > 0))
        self.flow = Flow(strips, sea, self.wave, heading)
        self._sea, self._deck, self._heading, self._wind = sea, deck, heading, wind
        self._onto = deck_node if isinstance(deck_node, tuple) else ([deck_node], np.eye(6)[None])

    def _on_deck(self, times: Array) -> tuple[Array, Array]:
        """Return the deck's force [N] and its moment about the deck's centre of mass [N m]."""
        wave, wave_level = wave_in_deck(self._deck, self._sea, self.wave, self._heading, times)
        wind, wind_level = wind_on_deck(self._deck, self._sea, self._heading)
        wind, centre = wind * (self._wind is None), self._deck.centre_m[2]
        return wave + wind, wave * (wave_level - centre) + wind * (wind_level - centre)

    def shear(self, times: Array) -> Array:
        """Return the total load along the heading [N] at each time."""
        return self._on_jacket(times) + self._above(times)

    def _on_jacket(self, times: Array) -> Array:
        return np.concatenate([self.flow.shear(chunk) for chunk in chunks(times)])

    def _above(self, times: Array) -> Array:
        wind = 0.0 if self._wind is None else self._wind[:, :3].sum(axis=0) @ self._heading
        return np.asarray(self._on_deck(times)[0] + wind)

    def nodal(self, times: Array) -> Array:
        """Return forces [N] and moments [N m], (times, nodes, 6)."""
        loads = np.concatenate([self.flow.nodal_loads(chunk) for chunk in chunks(times)])
        force, moment = self._on_deck(times)
        on_deck = np.hstack(
            [np.outer(force, self._heading), np.outer(moment, np.cross(UP, self._heading))]
        )
        nodes, shares = self._onto
        loads[:, nodes] += np.einsum("nij,tj->tni", shares, on_deck)
        return loads if self._wind is None else loads + self._wind

    def worst_time(self) -> tuple[float, float]:
        """Return the time of the greatest base shear [s], and that shear [N]."""
        crest = self.wave.wavenumber * (self._heading @ self._deck.centre_m) / (2 * np.pi)
        times = self.wave.period * (crest + np.arange(PHASES) / PHASES - 0.5)
        above = self._above(times)
        # The jacket's load is costly but smooth, so a Fourier series through a few phases shows
        # where to look. The deck's load is cheap but sudden.
        few = self._on_jacket(times[:: PHASES // FIRST_PHASES])
        series = np.fft.irfft(np.fft.rfft(few)[:-1], PHASES) * PHASES / FIRST_PHASES
        best, shear = int(np.argmax(series + above)), np.full(PHASES, -np.inf)
        while np.isneginf(shear[[best - 1, (best + 1) % PHASES]]).any():
            unknown = [k for k in (best + NEARBY) % PHASES if shear[k] == -np.inf]
            shear[unknown] = self._on_jacket(times[unknown]) + above[unknown]
            best = int(np.argmax(shear))
        return float(times[best]), float(shear[best])


def chunks(times: Array) -> list[Array]:
    """Return the times a few at once."""
    return [times[start : start + TIME_CHUNK] for start in range(0, len(times), TIME_CHUNK)]
