"""Response-spectrum analysis of the model, linearised as it stands under gravity."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from jacketrisk.engine.modal import Modes
from jacketrisk.engine.model import Model
from jacketrisk.engine.static import Statics
from jacketrisk.errors import AnalysisError
from jacketrisk.physics import Array

DAMPING = 0.05
# Each load is applied at this size and scaled back, so that soil and steel stay on their tangents.
PROBE = 1e-3


@dataclass(frozen=True)
class Actions:
    """Forces [N] and moments [N m].

    elements (elements, 6): axial force, tension positive; end moments about z and y; torque.
    piles (piles, 3): what each pile puts on the soil, along its axis (up), then along x and y.
    base (3,): the sum of all reactions, reversed.
    """

    elements: Array
    piles: Array
    base: Array


def correlation(frequencies: Array) -> Array:
    """Return Der Kiureghian's coefficients for the complete quadratic combination."""
    r = frequencies[:, None] / frequencies
    return np.asarray(
        8 * DAMPING**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * DAMPING**2 * r * (1 + r) ** 2)
    )


def spectral_actions(
    model: Model, modes: Modes, spectrum: Callable[[Array], Array]
) -> tuple[Actions, list[Actions]]:
    """Return the actions under gravity, and their peaks under shaking along x, y and z.

    spectrum: periods [s] -> acceleration [m/s2]. The mass that the modes leave out is loaded
    statically, with the highest acceleration that a shorter period could have.
    """
    statics = Statics(model)
    if statics.stand().outcome != "stable":
        raise AnalysisError("the platform does not stand under gravity")
    sizes = np.cumsum([6 * len(model.mesh.elements), 3 * len(model.piles)])

    def solve(loads: Array) -> Array:
        frame = statics.frame
        frame.load(model.gravity + PROBE * loads)
        if statics.try_newton() is None:
            raise AnalysisError("a modal load case did not converge")
        piles = [
            -frame.reactions(frame.domain.pile_anchors[p.name]).sum(axis=0) for p in model.piles
        ]
        split = [
            [f @ p.axis, *(f - (f @ p.axis) * p.axis)[:2]]
            for f, p in zip(piles, model.piles, strict=True)
        ]
        base = -frame.reactions(frame.domain.anchors).sum(axis=0)
        return np.concatenate([frame.domain.basic_forces().ravel(), np.ravel(split), base])

    def unpack(values: Array) -> Actions:
        elements, piles, base = np.split(values, sizes)
        return Actions(elements.reshape(-1, 6), piles.reshape(-1, 3), base)

    gravity = solve(0 * model.gravity)
    # With the largest movement of each mode at 1, its load is that of 1 m/s2 or less.
    shapes = modes.shapes / np.abs(modes.shapes).max(axis=(1, 2), keepdims=True)
    by_mode = np.array([(solve(model.mass * shape) - gravity) / PROBE for shape in shapes])
    accelerations = spectrum(1 / modes.frequencies)
    rigid_acceleration = spectrum(np.linspace(0.01, 1, 100) / modes.frequencies[-1]).max()
    peaks = []
    for axis in np.eye(6)[:3]:
        factors = np.einsum("mnk,nk->m", shapes, model.mass * axis) / np.einsum(
            "mnk,nk->m", shapes**2, model.mass
        )
        modal = (factors * accelerations)[:, None] * by_mode
        missing = (solve(model.mass * axis) - gravity) / PROBE - factors @ by_mode
        squares = np.einsum("ik,ij,jk->k", modal, correlation(modes.frequencies), modal)
        peaks.append(unpack(np.sqrt(np.maximum(squares, 0) + (rigid_acceleration * missing) ** 2)))
    return unpack(gravity), peaks
