"""Wave-in-deck and wind loads by the silhouette method (API RP 2A, 21st edition, C17.6.2)."""

import numpy as np

from jacketrisk.config.platform import Deck
from jacketrisk.config.site import Sea
from jacketrisk.physics import AIR_DENSITY, Array
from jacketrisk.sea.stokes import current_at
from jacketrisk.sea.waves import StokesWave
from jacketrisk.sea.wind import wind_speed

WIND_SHAPE_FACTOR = 1.0  # API's value for a whole platform


def _width(deck: Deck, heading: Array) -> float:
    return float(np.abs(heading[1::-1]) @ deck.size_m)


def wave_in_deck(
    deck: Deck, sea: Sea, wave: StokesWave, heading: Array, times: Array
) -> tuple[Array, Array]:
    """Return the force along the heading [N] and its elevation [m] at each time [s].

    F = rho Cd (kinematics_factor u + blockage current)^2 B h / 2. h and u are those of the
    highest water within the deck's plan, so the full crest acts for as long as it is inside.
    """
    centre = wave.wavenumber * (heading @ deck.centre_m) - 2 * np.pi * times / wave.period
    reach = wave.wavenumber * float(np.abs(heading[:2]) @ deck.size_m) / 2
    phase = np.maximum(np.abs((centre + np.pi) % (2 * np.pi) - np.pi) - reach, 0)
    surface = wave.surface(phase)
    wetted = np.clip(surface + sea.storm_tide_m, deck.underside_m, deck.top_m) - deck.underside_m
    particle = (wave.amplitudes(surface)[0] * np.cos(np.multiply.outer(wave.orders, phase))).sum(
        axis=0
    )
    speed = sea.kinematics_factor * particle + sea.blockage * current_at(sea, np.ones(1))
    diagonal = (2 * heading[0] * heading[1]) ** 2
    drag = deck.drag_broadside + (deck.drag_diagonal - deck.drag_broadside) * diagonal
    force = sea.density_kg_m3 / 2 * drag * speed * np.abs(speed) * _width(deck, heading) * wetted
    return force, deck.underside_m + wetted / 2


def wind_on_deck(deck: Deck, sea: Sea, heading: Array) -> tuple[float, float]:
    """Return F = rho Cs A U^2 / 2 along the heading [N], and its elevation [m]."""
    area = _width(deck, heading) * (deck.top_m - deck.underside_m)
    middle = (deck.underside_m + deck.top_m) / 2
    speed = wind_speed(sea.wind_m_s, sea.wind_profile, np.array(middle - sea.storm_tide_m))
    return AIR_DENSITY / 2 * WIND_SHAPE_FACTOR * area * float(speed) ** 2, middle
