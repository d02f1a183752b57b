"""Nominal stress in every brace at its joints, per metre of wave amplitude."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from jacketrisk.config.life import TransferCase
from jacketrisk.engine.harmonic import Complex, harmonic_end_forces, linearised
from jacketrisk.engine.isolate import required
from jacketrisk.engine.modal import modes
from jacketrisk.engine.model import assemble
from jacketrisk.fatigue.hot_spots import weld_directions
from jacketrisk.loading.site_waves import SiteWaves
from jacketrisk.physics import Array, direction
from jacketrisk.sea.harmonic import harmonic_load
from jacketrisk.structure.joints import tubular_joints
from jacketrisk.structure.sections import SteelFactors, member_section

Result = TypeVar("Result")

LOWEST_HZ = 0.03
LONGEST_STRIP_M = 0.5
# Distances from a natural frequency, in damping ratios, that trace its peak.
RESONANCE = np.array([0.0, 0.4, 0.8, 1.3, 2.0, 3.0, 4.5, 7.0])


@dataclass(frozen=True)
class Stresses:
    """The transfer functions of one heading.

    mpa: joint -> brace -> real and imaginary part of the axial, in-plane and out-of-plane stress
    at each frequency, (2, 3, frequencies).
    """

    heading_deg: float
    natural_hz: list[float]
    frequencies_hz: list[float]
    mpa: dict[str, dict[str, list[list[list[float]]]]]


def nominal(headings: list[Stresses], joint: str) -> dict[str, Complex]:
    """Return the stresses of a joint's braces, (3, headings, frequencies)."""
    parts = {b: np.stack([h.mpa[joint][b] for h in headings], 2) for b in headings[0].mpa[joint]}
    return {brace: real + 1j * imaginary for brace, (real, imaginary) in parts.items()}


class LinearPlatform:
    """A platform with straight members in still water at its mean level, and its modes.

    storm: the sea keeps its storm tide, current and coefficients, for `in_design_wave`.
    """

    def __init__(self, case: TransferCase, storm: bool = False) -> None:
        self.case, settings = case, case.transfer
        calm = {"storm_tide_m": 0.0, "current": [], "kinematics_factor": 1.0, "by_diameter": []}
        small_waves = calm | {"smooth": settings.smooth, "rough": settings.rough}
        self.sea = case.environment.sea.model_copy(update={} if storm else small_waves)
        strip_m = min(case.solver.strip_m, LONGEST_STRIP_M)
        solver = case.solver.model_copy(
            update={"elements": settings.elements, "bow": 0.0, "strip_m": strip_m}
        )
        environment = case.environment.model_copy(update={"sea": self.sea})
        self.model = linearised(assemble(case.platform, environment, solver))
        self.modes = self._isolated(lambda: modes(self.model, settings.modes))

    def _isolated(self, analysis: Callable[[], Result]) -> Result:
        return required("a linear analysis", analysis, self.case.solver.timeout_s)

    @property
    def frequencies(self) -> Array:
        """Frequencies [Hz] that are closest where waves have most energy, and at resonances."""
        settings = self.case.transfer
        spread = np.linspace(LOWEST_HZ**0.5, settings.highest_hz**0.5, settings.frequencies) ** 2
        offsets = settings.damping_ratio * np.concatenate([-RESONANCE, RESONANCE])
        peaks = np.outer(self.modes.frequencies, np.exp(offsets)).ravel()
        return np.union1d(
            spread, peaks[(peaks > LOWEST_HZ) & (peaks < settings.highest_hz)].round(4)
        )

    def stresses(self, heading_deg: float) -> Stresses:
        """Return the transfer functions of waves that travel this way."""
        model, settings, frequencies = self.model, self.case.transfer, self.frequencies
        assert model.strips is not None
        loads = np.zeros((len(frequencies), *model.mass.shape), complex)
        for index, frequency in enumerate(frequencies):
            loads[index, :, :3] = harmonic_load(
                model.strips, self.sea, direction(heading_deg), frequency, settings.steepness
            )
        return self._response(heading_deg, frequencies, loads)

    def in_design_wave(self, heading_deg: float) -> Stresses:
        """Return the static stresses [MPa] of the design wave with its current and wind, at its
        greatest base shear. They have one frequency, zero."""
        assert self.model.loader
        wave = SiteWaves(self.model.loader, heading_deg).of_height(self.sea.design_height_m)
        loads = wave.nodal(np.array([wave.worst_time()[0]]))
        return self._response(heading_deg, np.zeros(1), np.asarray(loads, complex))

    def _response(self, heading_deg: float, frequencies: Array, loads: Complex) -> Stresses:
        model, settings = self.model, self.case.transfer
        members, axial, moments = self._isolated(
            lambda: harmonic_end_forces(
                model, self.modes, settings.damping_ratio, frequencies, loads
            )
        )
        platform, row = self.case.platform, {name: i for i, name in enumerate(members)}
        found: dict[str, dict[str, list[list[list[float]]]]] = {}
        for name, joint in tubular_joints(platform).items():
            for brace in joint.braces:
                member = brace.end.member
                at = slice(None), row[member], platform.members[member].joints.index(name)
                section = member_section(platform, member, SteelFactors())
                crown_and_saddle = section.diameter / 2 * weld_directions(joint, brace)[[0, 2]]
                bending = np.cross(crown_and_saddle, -brace.end.away) @ moments[at].T
                strains = [
                    axial[at] / section.axial_stiffness,
                    *bending / section.bending_stiffness,
                ]
                mpa = section.tubes[0].modulus / 1e6 * np.array(strains)
                found.setdefault(name, {})[member] = np.round([mpa.real, mpa.imag], 4).tolist()
        return Stresses(heading_deg, self.modes.frequencies.tolist(), frequencies.tolist(), found)
