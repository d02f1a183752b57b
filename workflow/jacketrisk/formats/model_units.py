"""Work out the units of a model that states none, from its steel.

USFOS and Sesam take any consistent units, with time in seconds. The unit of mass is then that of
force over that of length, so E / density gives the unit of length, and E that of force.
"""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import FOOT, INCH, POUND_FORCE

LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "kgf": 9.80665, "tf": 9806.65}
FORCES |= {"lbf": POUND_FORCE, "kip": 1e3 * POUND_FORCE}
IMPERIAL = {"ft", "in", "lbf", "kip"}
STEEL_MODULUS_PA = (1.8e11, 2.3e11)
# Modellers scale the density for buoyancy, or for weight that is not modelled.
STEEL_DENSITY_KG_M3 = (5000.0, 16000.0)
NO_DENSITY_KG_M3 = 10.0
USUAL_DEPTH_M = (0.03, 12.0)  # of the median section
CLEAR_MAJORITY = 0.8
REMEDY = "state them beside 'based_on', as 'file_units: N mm'"


@dataclass(frozen=True)
class Units:
    """A model's units, as factors to m and N."""

    length: float
    force: float

    @property
    def stress(self) -> float:
        """The factor to Pa."""
        return self.force / self.length**2

    @property
    def mass(self) -> float:
        """The factor to kg."""
        return self.force / self.length

    @property
    def density(self) -> float:
        """The factor to kg/m3."""
        return self.mass / self.length**3

    def __str__(self) -> str:
        def name(factor: float, known: dict[str, float], unit: str) -> str:
            near = (name for name, own in known.items() if abs(factor / own - 1) < 1e-3)
            return next(near, f"{factor:g} {unit}")

        return f"{name(self.force, FORCES, 'N')} and {name(self.length, LENGTHS, 'm')}"


SYSTEMS = [
    Units(LENGTHS[length], FORCES[force])
    for length in LENGTHS
    for force in FORCES
    if (length in IMPERIAL) == (force in IMPERIAL)
]


def named_units(path: Path, text: str) -> Units:
    """Return the units that words such as "kN m" name."""
    words = re.findall(r"[a-z]+", text.lower())
    lengths = [factor for name, factor in LENGTHS.items() if name in words]
    forces = [factor for name, factor in FORCES.items() if name.lower() in words]
    if len(lengths) != 1 or len(forces) != 1:
        raise InputError(
            f"{path}: 'file_units' must name one force ({', '.join(FORCES)}) and one length "
            f"({', '.join(LENGTHS)}), not '{text[:40]}'"
        )
    return Units(lengths[0], forces[0])


def model_units(
    path: Path, steels: Counter[tuple[float, float]], depth: float, stated: Units | None
) -> tuple[Units, list[str]]:
    """Return a model's units, and the sentence that says how they were inferred, if they were.

    steels: how many elements have each modulus and density. depth: of the median section.
    """
    votes = Counter[Units]()
    for (modulus, density), count in steels.items():
        for units in SYSTEMS:
            if _is_steel(modulus, units) and _within(density * units.density, STEEL_DENSITY_KG_M3):
                votes[units] += count
    if stated:
        if votes and str(stated) not in map(str, votes):
            cause = f"the units are stated as {stated}, but its steel's modulus and density are"
            raise InputError(f"{path}: {cause} in {votes.most_common(1)[0][0]}")
        return stated, []
    basis = "its steel's modulus and density"
    if not votes:
        basis = "its steel's modulus and the size of its sections, as the steel has no density"
        for (modulus, density), count in steels.items():
            for units in SYSTEMS:
                weightless = density * units.density < NO_DENSITY_KG_M3
                sized = _within(depth * units.length, USUAL_DEPTH_M)
                votes[units] += count * (_is_steel(modulus, units) and weightless and sized)
    (units, count), *_ = votes.most_common(1) or [(SYSTEMS[0], 0)]
    if count <= CLEAR_MAJORITY * votes.total():
        modulus, density = steels.most_common(1)[0][0]
        fitting = " or ".join(str(units) for units in +votes)
        raise InputError(
            f"{path}: its units are unclear: most members have a modulus of {modulus:g} and a "
            f"density of {density:g}, and its materials are steel in "
            f"{fitting or 'no consistent units'}; {REMEDY}"
        )
    if not _within(depth * units.length, USUAL_DEPTH_M):
        raise InputError(
            f"{path}: its units are unclear: its steel is in {units}, but its sections would then "
            f"be about {depth * units.length:g} m deep; {REMEDY}"
        )
    return units, [f"The file states no units. They are taken as {units}, from {basis}."]


def _is_steel(modulus: float, units: Units) -> bool:
    return _within(modulus * units.stress, STEEL_MODULUS_PA)


def _within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] <= value <= limits[1]
