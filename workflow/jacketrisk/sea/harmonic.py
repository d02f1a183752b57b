"""Wave loads for a spectral analysis: linear in the wave's height, at one frequency."""

import numpy as np
from numpy.typing import NDArray

from jacketrisk.config.site import Sea
from jacketrisk.physics import Array
from jacketrisk.sea.morison import Flow
from jacketrisk.sea.strips import Strips
from jacketrisk.sea.waves import airy_wave, linear_wavenumber

PHASES = 16


def harmonic_load(
    strips: Strips, sea: Sea, heading: Array, frequency_hz: float, steepness: float
) -> NDArray[np.complex128]:
    """Return F [N per metre of wave amplitude], (nodes, 3), of the load Re(F exp(i w t)).

    Drag and the moving surface make the load depend on the height. It is the first harmonic
    under a wave of the given height over length, but no higher than the design wave.
    """
    length = 2 * np.pi / linear_wavenumber(2 * np.pi * frequency_hz, sea.storm_depth_m)
    height = min(steepness * length, sea.design_height_m)
    wave = airy_wave(height, 1 / frequency_hz, sea.storm_depth_m)
    turns = np.arange(PHASES) / PHASES
    forces = Flow(strips, sea, wave, heading).nodal_forces(turns * wave.period)
    first = np.tensordot(np.exp(-2j * np.pi * turns), forces, 1) * 2 / PHASES
    return np.asarray(first / (height / 2))
