"""Number a model's laws and sections, and give each use of a law room for its history."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from jacketrisk.config.solver import Solver
from jacketrisk.engine.compiled import layout
from jacketrisk.engine.elements import fibres
from jacketrisk.engine.laws import Adjustable, Bearing, Bilinear, Law, Linear, Masing, Smooth
from jacketrisk.structure.sections import CrossSection

# Up to this share of its yield strain, smooth steel is linear to one part in ten million.
SMOOTH_LINEAR = 0.5


class Coded(NamedTuple):
    """A law as `kernels.material` reads it, and the size of its history.

    A law of fibres also gives its first slope, and the strain up to which it stays on it.
    """

    kind: int
    constants: list[float]
    history: int = 0
    modulus: float = 0.0
    elastic_strain: float = 0.0


def coded(law: Law) -> Coded:
    """Return a law for the kernels."""
    match law:
        case Linear(stiffness):
            return Coded(layout.LINEAR, [stiffness])
        case Bilinear(modulus, strength, hardening) | Adjustable(modulus, strength, hardening):
            strain = strength / modulus
            return Coded(layout.BILINEAR, [modulus, strain, hardening], 1, modulus, strain)
        case Smooth(modulus, strength, hardening, r0, r1, r2):
            constants = [modulus, strength / modulus, hardening, r0, r1, r2]
            return Coded(layout.SMOOTH, constants, 8, modulus, SMOOTH_LINEAR * constants[1])
        case Masing(curve):
            lasting, passing = curve.split()
            sliders = [(*corner, 1.0) for corner in lasting.corners()]
            sliders += [(*corner, 0.0) for corner in passing.corners()] if passing else []
            return Coded(layout.MASING, [value for row in sliders for value in row], len(sliders))
        case Bearing(curve):
            return Coded(layout.BEARING, [value for corner in curve.corners() for value in corner])


class Tables:
    """The laws, sections and fibres met so far. `history` counts the numbers to remember."""

    def __init__(self, solver: Solver) -> None:
        self._solver = solver
        self._numbers: dict[Hashable, int] = {}
        self._coded: list[Coded] = []
        self._laws: list[tuple[int, int, int, int]] = []
        self._constants: list[float] = []
        self._fibres: list[tuple[float, float, float, int]] = []
        self._sections: list[tuple[Any, ...]] = []
        self.history = 0

    def law(self, law: Law) -> int:
        """Return a law's number."""
        number = self._numbers.setdefault(law, len(self._laws))
        if number == len(self._laws):
            code = coded(law)
            self._coded.append(code)
            self._laws.append((code.kind, len(self._constants), len(code.constants), code.history))
            self._constants += code.constants
        return number

    def spring(self, law: Law) -> tuple[int, int]:
        """Return a law's number, and where the history of this use of it starts."""
        number = self.law(law)
        return number, self.reserve(self._coded[number].history)

    def reserve(self, count: int) -> int:
        """Return where so many more numbers of history start."""
        self.history += count
        return self.history - count

    def section(self, section: CrossSection) -> int:
        """Return a section's number."""
        number = self._numbers.setdefault(section, len(self._sections))
        if number == len(self._sections):
            rows = [(y, z, a, self.law(law)) for y, z, a, law in fibres(section, self._solver)]
            laws = [self._coded[row[3]] for row in rows]
            y, z, area, _ = np.array(rows).T
            levers = np.array([np.ones_like(y), -y, z])
            stiffness = (levers * area * [law.modulus for law in laws]) @ levers.T
            strain = min(law.elastic_strain for law in laws)
            span = len(self._fibres), len(self._fibres) + len(rows)
            limits = np.hypot(y, z).max(), strain, stiffness[0, 0] * strain**2
            history = sum(law.history for law in laws)
            self._sections.append((*span, history, *limits, stiffness, np.linalg.inv(stiffness)))
            self._fibres += rows
        return number

    def sections(self) -> np.ndarray:
        """Return the sections."""
        return np.array(self._sections, layout.SECTION)

    def arrays(self) -> dict[str, np.ndarray]:
        """Return the tables' part of a State."""
        return {
            "sections": self.sections(),
            "fibres": np.array(self._fibres, layout.FIBRE),
            "laws": np.array(self._laws, layout.LAW),
            "constants": np.array(self._constants, float),
            "kept": np.zeros(self.history),
            "tried": np.zeros(self.history),
        }
