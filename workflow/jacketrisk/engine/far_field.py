"""Radiation damping of p-y springs, arranged as by Boulanger et al. (1999).

A spring is split into an elastic far field and a yielding near field in series, and the dashpot
sits beside the far field alone. All force passes through the near field, so spring and dashpot
together never carry more than the soil can.
"""

import numpy as np

from jacketrisk.ground.curves import Curve

# The far field's share of a spring's least flexibility. The near field needs some to be solvable.
FAR_SHARE = 0.8
# The far field takes that share of the speed, and passes on that share of its dashpot's force. So
# a slow, small movement meets the whole coefficient only if the dashpot is this much stronger.
DASHPOT_FACTOR = FAR_SHARE**-2


def far_stiffness(curve: Curve) -> float:
    """Return the stiffness [N/m] of a spring's far field."""
    slopes = np.diff(curve.resistance, prepend=0) / np.diff(curve.displacement, prepend=0)
    return float(np.abs(slopes).max() / FAR_SHARE)


def near_field(curve: Curve) -> Curve:
    """Return the curve that gives this one when it is in series with the far field."""
    return Curve(curve.displacement - curve.resistance / far_stiffness(curve), curve.resistance)
