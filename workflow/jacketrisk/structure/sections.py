"""Properties of cross-sections."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import pi, sqrt

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.config.sections import Material, Section
from jacketrisk.physics import Array
from jacketrisk.structure.profiles import Profile, profile


@dataclass(frozen=True)
class SteelFactors:
    """Factors on the best-estimate structure."""

    weight: float = 1.0
    leg_yield: float = 1.0
    brace_yield: float = 1.0
    modulus: float = 1.0
    joint_strength: float = 1.0


@dataclass(frozen=True)
class Tube:
    """One steel tube, in m, Pa and kg/m3. `stated` are factors on its A, I and J."""

    diameter: float
    thickness: float
    modulus: float
    shear_modulus: float
    yield_stress: float
    density: float
    stated: tuple[float, float, float] = (1.0, 1.0, 1.0)

    @property
    def bore(self) -> float:
        """Inner diameter [m]."""
        return self.diameter - 2 * self.thickness

    @property
    def area(self) -> float:
        """Steel area [m2]."""
        return pi * self.thickness * (self.diameter - self.thickness) * self.stated[0]

    @property
    def inertia(self) -> float:
        """Second moment of area [m4]."""
        return pi / 64 * (self.diameter**4 - self.bore**4) * self.stated[1]

    @property
    def torsion(self) -> float:
        """Torsion constant [m4]."""
        return 2 * self.inertia * self.stated[2] / self.stated[1]

    @property
    def plastic_modulus(self) -> float:
        """Z = (D^3 - d^3) / 6 [m3]; a ring's is in proportion to sqrt(A I)."""
        return (self.diameter**3 - self.bore**3) / 6 * sqrt(self.stated[0] * self.stated[1])


@dataclass(frozen=True)
class CrossSection:
    """Concentric tubes that bend as one, outermost first, and the grout between them [kg/m].

    A section that is no tube has a `shape` and no tubes. Where a property has no axis in its name,
    it is that of the weaker axis.

    dent_ratio is the depth of a dent in the outer tube over its diameter. The properties here are
    those without the dent; `dents` has what it changes.
    """

    tubes: tuple[Tube, ...]
    grout_mass: float = 0.0
    dent_ratio: float = 0.0
    shape: Profile | None = None

    @property
    def materials(self) -> tuple[Tube | Profile, ...]:
        """Its parts, each of one steel."""
        return (self.shape,) if self.shape else self.tubes

    @cached_property
    def widths(self) -> tuple[float, float]:
        """What a flow along y meets, and one along z [m]."""
        if self.shape:
            return self.shape.depth, self.shape.width
        return self.tubes[0].diameter, self.tubes[0].diameter

    @cached_property
    def diameter(self) -> float:
        """Outer diameter, or a shape's larger size [m]."""
        return max(self.widths)

    @cached_property
    def bore_area(self) -> float:
        """Area of the space inside the innermost tube, or a box [m2]."""
        return self.shape.hollow_area if self.shape else pi / 4 * self.tubes[-1].bore ** 2

    @cached_property
    def outline_area(self) -> float:
        """The area that it displaces when sealed [m2]."""
        return self.shape.area + self.bore_area if self.shape else pi / 4 * self.diameter**2

    @cached_property
    def area(self) -> float:
        """Steel area [m2]."""
        return sum(part.area for part in self.materials)

    @cached_property
    def steel_mass(self) -> float:
        """Steel per length [kg/m]."""
        return sum(part.density * part.area for part in self.materials)

    @cached_property
    def axial_stiffness(self) -> float:
        """EA [N]."""
        return sum(part.modulus * part.area for part in self.materials)

    @cached_property
    def bending_stiffness(self) -> float:
        """EI [N m2]."""
        if self.shape:
            return self.shape.modulus * self.shape.least_inertia
        return sum(tube.modulus * tube.inertia for tube in self.tubes)

    @cached_property
    def torsional_stiffness(self) -> float:
        """GJ [N m2]."""
        return sum(part.shear_modulus * part.torsion for part in self.materials)

    @cached_property
    def stiffness(self) -> tuple[float, float, float]:
        """EA, GJ and EI."""
        return self.axial_stiffness, self.torsional_stiffness, self.bending_stiffness

    @cached_property
    def rigidities(self) -> tuple[float, float, float, float]:
        """EA, GJ, and EI about y and about z."""
        if not self.shape:
            return *self.stiffness, self.bending_stiffness
        about_y, about_z = (self.shape.modulus * inertia for inertia in self.shape.inertias)
        return self.axial_stiffness, self.torsional_stiffness, about_y, about_z

    @cached_property
    def squash_load(self) -> float:
        """Np = A fy [N]."""
        return sum(part.yield_stress * part.area for part in self.materials)

    @cached_property
    def plastic_moments(self) -> tuple[float, float]:
        """Mp = fy Z about y and about z [N m]."""
        if shape := self.shape:
            return shape.yield_stress * shape.plastic_moduli[0], (
                shape.yield_stress * shape.plastic_moduli[1]
            )
        moment = sum(tube.yield_stress * tube.plastic_modulus for tube in self.tubes)
        return moment, moment

    @cached_property
    def yield_moments(self) -> tuple[float, float]:
        """The moments about y and about z at which the first fibre yields [N m]."""
        if shape := self.shape:
            about_y, about_z = shape.elastic_moduli
            return shape.yield_stress * about_y, shape.yield_stress * about_z
        strains = (2 * tube.yield_stress / (tube.modulus * tube.diameter) for tube in self.tubes)
        moment = self.bending_stiffness * min(strains)
        return moment, moment

    @property
    def plastic_moment(self) -> float:
        """Mp [N m]."""
        return min(self.plastic_moments)

    @property
    def yield_moment(self) -> float:
        """The moment at which the first fibre yields [N m]."""
        return min(self.yield_moments)

    def slenderness(self, length: float) -> float:
        """Return sqrt(Np / Euler load) of a pinned column of this length [m]."""
        return length / pi * sqrt(self.squash_load / self.bending_stiffness)

    def fibres(self, around: int = 12) -> list[Array]:
        """Return rows of y [m], z [m] and area [m2] for each of `materials`, without any dent.

        A tube is a ring of so many, at the radius that gives its exact A and I.
        """
        if self.shape:
            return [self.shape.fibres()]
        angles = (np.arange(around) + 0.5) * 2 * pi / around
        ring = np.column_stack([np.cos(angles), np.sin(angles), np.full(around, 1 / around)])
        radii = (sqrt(2 * tube.inertia / tube.area) for tube in self.tubes)
        return [ring * [r, r, tube.area] for r, tube in zip(radii, self.tubes, strict=True)]


def cross_section(platform: Platform, name: str, role: str, factors: SteelFactors) -> CrossSection:
    """Return a named section as a member of this role has it."""
    if shape := platform.shapes.get(name):
        steel = _steel(platform, shape, max(shape.web_m, shape.flange_m), role, factors)
        return CrossSection((), shape=profile(shape, *steel))
    outer = _tube(platform, platform.sections[name], role, factors)
    pile = platform.sections[name].grouted_pile
    if pile is None:
        return CrossSection((outer,))
    inner = _tube(platform, platform.sections[pile], role, factors)
    annulus = pi / 4 * (outer.bore**2 - inner.diameter**2)
    return CrossSection((outer, inner), annulus * platform.grout_density_kg_m3 * factors.weight)


def member_section(platform: Platform, name: str, factors: SteelFactors) -> CrossSection:
    """Return a member's section away from any dent, less the wall that has corroded."""
    member = platform.members[name]
    section = cross_section(platform, member.section, member.role, factors)
    if name not in platform.damage or section.shape:
        return section
    loss, (outer, *inner) = platform.damage[name].wall_loss_m, section.tubes
    outer = replace(outer, diameter=outer.diameter - 2 * loss, thickness=outer.thickness - loss)
    return replace(section, tubes=(outer, *inner))


def member_sections(platform: Platform, factors: SteelFactors) -> dict[str, CrossSection]:
    """Return every member's section. Equal ones are one object, whose properties are found once."""
    shared: dict[object, CrossSection] = {}
    found = {}
    for name, member in platform.members.items():
        key = name if name in platform.damage else (member.section, member.role)
        if key not in shared:
            section = member_section(platform, name, factors)
            shared[key] = shared.setdefault(section, section)
        found[name] = shared[key]
    return found


def canned(platform: Platform, member: str, joint: str, factors: SteelFactors) -> CrossSection:
    """Return a chord member's section at a joint, with the platform's can if it has one there."""
    section = member_section(platform, member, factors)
    if not (wall := platform.can_thickness_m.get(joint)):
        return section
    own, (outer, *inner) = platform.sections[platform.members[member].section], section.tubes
    grade = wall_yield_stress(platform, own, wall) / wall_yield_stress(
        platform, own, own.thickness_m
    )
    # The can has corroded as much as its member, and keeps a sliver if that is all of it.
    left = max(wall - (own.thickness_m - outer.thickness), 0.01 * wall)
    can = replace(outer, thickness=left, yield_stress=grade * outer.yield_stress)
    return replace(section, tubes=(can, *inner))


def wall_yield_stress(platform: Platform, own: Material | Section, wall: float) -> float:
    """Return a section's own yield stress [Pa], or else that of the grade for this wall [m]."""
    grades = platform.steel.grades
    fitting = (grade for grade in grades if wall <= grade.up_to_thickness_m)
    return own.yield_pa or next(fitting, grades[-1]).yield_pa


def _tube(platform: Platform, section: Section, role: str, factors: SteelFactors) -> Tube:
    steel = _steel(platform, section, section.thickness_m, role, factors)
    tube = Tube(section.diameter_m, section.thickness_m, *steel)
    inertia = (section.inertia_m4 or tube.inertia) / tube.inertia
    torsion = section.torsion_m4 / tube.torsion if section.torsion_m4 else inertia
    return replace(tube, stated=((section.area_m2 or tube.area) / tube.area, inertia, torsion))


def _steel(
    platform: Platform, own: Material | Section, wall: float, role: str, factors: SteelFactors
) -> tuple[float, float, float, float]:
    """Return E, G, the yield stress [Pa] and the density [kg/m3]."""
    steel = platform.steel
    modulus = own.elastic_modulus_pa or steel.elastic_modulus_pa
    shear_modulus = own.shear_modulus_pa or modulus / (2 + 2 * steel.poisson_ratio)
    yield_stress = wall_yield_stress(platform, own, wall)
    density = steel.density_kg_m3 if own.density_kg_m3 is None else own.density_kg_m3
    return (
        modulus * factors.modulus,
        shear_modulus * factors.modulus,
        yield_stress * (factors.brace_yield if role == "brace" else factors.leg_yield),
        density * factors.weight,
    )
