"""Steady response to harmonic loads, of the model linearised as it stands under gravity."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from jacketrisk.engine.end_forces import EndForceLog
from jacketrisk.engine.modal import Modes
from jacketrisk.engine.model import Model
from jacketrisk.engine.static import Statics
from jacketrisk.errors import AnalysisError
from jacketrisk.ground.curves import Curve
from jacketrisk.physics import Array

Complex = NDArray[np.complex128]

FAR_M = 100.0
# Loads are applied at this share of the weight and scaled back, so that the response is linear.
PROBE = 1e-4


def linearised(model: Model) -> Model:
    """Return the model with elastic steel, and soil at the stiffness with which it unloads."""

    def straight(curve: Curve) -> Curve:
        slope = curve.resistance[0] / curve.displacement[0]
        return Curve(np.array([FAR_M]), np.array([slope * FAR_M]))

    piles = [
        replace(
            pile,
            tip=straight(pile.tip),
            springs=[
                replace(s, lateral=straight(s.lateral), axial=straight(s.axial))
                for s in pile.springs
            ],
        )
        for pile in model.piles
    ]
    return replace(model, piles=piles, linear_parts=frozenset(model.mesh.parts), linear=True)


def harmonic_end_forces(
    model: Model, modes: Modes, damping_ratio: float, frequencies_hz: Array, loads: Complex
) -> tuple[list[str], Complex, Complex]:
    """Return the members, and the amplitudes of their axial forces and moments as in EndForces.

    loads (frequencies, nodes, 6) act as Re(F exp(i w t)). By the mode-acceleration method, each
    is solved statically together with the inertia and damping forces of the given modes.
    """
    statics, log = Statics(model), EndForceLog(model.mesh)
    if (standing := statics.stand()).outcome != "stable":
        raise AnalysisError(f"the platform does not stand: {standing.reason}")
    ratio = frequencies_hz[:, None] / modes.frequencies
    amplified = 1 / (1 - ratio**2 + 2j * damping_ratio * ratio) - 1
    shares = np.einsum("fnk,mnk->fm", loads, modes.shapes) / np.einsum(
        "mnk,nk->m", modes.shapes**2, model.mass
    )
    effective = loads + np.tensordot(amplified * shares, modes.shapes * model.mass, 1)
    cases = np.concatenate([effective.real, effective.imag])
    sizes = np.maximum(np.abs(cases).sum(axis=(1, 2)), 1e-9) / (PROBE * np.abs(model.gravity).sum())
    # Gravity alone comes first and twice, to leave no residual in the state that is subtracted.
    for probe in [0 * cases[0]] * 2 + list(cases / sizes[:, None, None]):
        statics.frame.load(model.gravity + probe)
        if not statics.frame.relax(0.0):
            raise AnalysisError("a linear load case did not converge")
        log.update(statics.frame.domain.basic_forces()[:, 0], statics.frame)
    ends = log.result()

    def amplitudes(steps: Array) -> Complex:
        real, imaginary = np.split(((steps[2:] - steps[1]).T * sizes).T, 2)
        return real + 1j * imaginary

    return ends.members, amplitudes(ends.axial_n), amplitudes(ends.moment_n_m)
