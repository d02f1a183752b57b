"""Write a model into OpenSees. Node n has tag n + 1, and element e has tag e + 1."""

from itertools import chain, count
from math import copysign

import numpy as np

from jacketrisk.engine.elements import Beam, Point, beams, fibres, link_laws, soil_axes, soil_laws
from jacketrisk.engine.far_field import DASHPOT_FACTOR, far_stiffness
from jacketrisk.engine.laws import Adjustable, Bearing, Bilinear, Law, Linear, Masing, Smooth
from jacketrisk.engine.model import FIXED, Model
from jacketrisk.engine.opensees import ops
from jacketrisk.ground.curves import Curve
from jacketrisk.ground.springs import PileSoil
from jacketrisk.physics import Array
from jacketrisk.structure.elements import JOINT_FREEDOMS, Link, Shell
from jacketrisk.structure.sections import CrossSection

FAR_M = 1000.0
# Its element, its place in that one's basic forces, and the words that name its material there.
JointSpring = tuple[int, int, tuple[str, ...]]


class Domain:
    """The OpenSees domain of a model. A process has one: a new one wipes the last.

    elastic: use linear elements that carry their own consistent mass, for modal checks.
    """

    def __init__(self, model: Model, elastic: bool = False) -> None:
        self.model = model
        mesh = model.mesh
        self._tags = count(len(mesh.points) + len(mesh.elements) + 1)
        self._sections: dict[CrossSection, int] = {}
        self._materials: dict[Law, int] = {}
        self.anchors = [node + 1 for node in model.supports]
        self.pile_anchors: dict[str, list[int]] = {}
        self.joints: list[dict[int, JointSpring]] = []
        self._far_nodes: dict[int, int] = {}  # by anchor: where far field and near field meet
        self.points: dict[int, int] = {}  # how many sections each fibre beam has
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        mass = model.mass.copy()
        for node, point in enumerate(mesh.points):
            ops.node(node + 1, *point.tolist())
        for node, held in model.supports.items():
            ops.fix(node + 1, *held)
        for index, beam in enumerate(beams(model, elastic)):
            if index >= len(mesh.elements):
                self._add_elastic(self.new_tag(), beam)
            elif beam.points:
                self._add_fibre_beam(index + 1, beam)
            elif elastic:
                section, (first, second) = mesh.elements[index].section, beam.nodes
                per_length = section.steel_mass + section.grout_mass
                self._add_elastic(index + 1, beam, "-mass", per_length, "-cMass")
                length = np.linalg.norm(chord := mesh.points[second] - mesh.points[first])
                # The element brings its own rotary mass about its axis, so the nodes lose theirs.
                twist = section.bending_stiffness / section.axial_stiffness * (chord / length) ** 2
                mass[[first, second]] -= per_length * length / 2 * np.append(np.ones(3), twist)
            else:
                self._add_elastic(index + 1, beam)
        for node, values in enumerate(np.maximum(mass, 0).tolist()):
            ops.mass(node + 1, *values)
        for link in mesh.links:
            self._add_link(link, elastic or model.linear)
        for plate in mesh.plates:
            self._add_plate(plate)
        for pile in model.piles:
            self._add_soil(pile)

    def new_tag(self) -> int:
        """Return a tag that nothing has yet."""
        return next(self._tags)

    def add_dashpots(self, coefficients: Array) -> None:
        """Put a dashpot [N s/m] on each pair of p-y springs, in the piles' order.

        It goes beside the far field, or beside the whole spring of a model that has none.
        """
        values = iter((coefficients * (DASHPOT_FACTOR if self._far_nodes else 1)).tolist())
        for pile in self.model.piles:
            orient = _orientation(soil_axes(pile, self.model.heading))
            for anchor, spring in zip(self.pile_anchors[pile.name], pile.springs, strict=True):
                tag = self.new_tag()
                ops.uniaxialMaterial("Viscous", tag, next(values), 1.0)
                ends = anchor, self._far_nodes.get(anchor, spring.node + 1)
                ops.element("zeroLength", tag, *ends, "-mat", tag, tag, "-dir", 2, 3, *orient)

    def _geometry(self, beam: Beam) -> int:
        tag = self.new_tag()
        offsets = ("-jntOffset", *chain(*beam.offsets)) if beam.offsets else ()
        ops.geomTransf(beam.geometry, tag, *beam.z_axis, *offsets)
        return tag

    def _add_fibre_beam(self, tag: int, beam: Beam) -> None:
        self.points[tag - 1] = len(beam.points)
        kind = "dispBeamColumn" if beam.by_displacement else "forceBeamColumn"
        ends = (node + 1 for node in beam.nodes)
        ops.element(kind, tag, *ends, self._geometry(beam), self._integration(beam.points))

    def _integration(self, points: tuple[Point, ...]) -> int:
        rows = [(self._section(section), at, weight) for section, at, weight in points]
        tag = self.new_tag()
        ops.beamIntegration("UserDefined", tag, len(rows), *chain(*zip(*rows, strict=True)))
        return tag

    def _section(self, section: CrossSection) -> int:
        if section not in self._sections:
            rows = [(*at, self._fibre(law)) for *at, law in fibres(section, self.model.solver)]
            tag = self._sections[section] = self.new_tag()
            # OpenSees would move the axis to the centroid, and lose a dent's eccentricity.
            ops.section("Fiber", tag, "-GJ", section.torsional_stiffness, "-noCentroid")
            for row in rows:
                ops.fiber(*row)
        return self._sections[section]

    def _fibre(self, law: Law) -> int:
        """Return the tag of a fibre's material, with a factor on its stress if tubes can fail."""
        if not self.model.solver.local_failure:
            return self.material(law)
        inner, tag = self.material(law), self.new_tag()
        ops.uniaxialMaterial("Multiplier", tag, inner, 1.0)
        return tag

    def _add_elastic(self, tag: int, beam: Beam, *options: str | float) -> None:
        modulus, shear_modulus = 2.1e11, 2.1e11 / 2.6  # any pair serves; these keep J / A real
        axial, torsion, about_y, about_z = beam.rigidities
        properties = axial / modulus, modulus, shear_modulus, torsion / shear_modulus
        inertias = about_y / modulus, about_z / modulus
        ends = (node + 1 for node in beam.nodes)
        ops.element(
            "elasticBeamColumn", tag, *ends, *properties, *inertias, self._geometry(beam), *options
        )

    def _add_link(self, link: Link, linear: bool) -> None:
        """Add a link. With an arm, it is a bar of unit length along each of its axes.

        Each bar only stretches and twists, and is offset from the first node so that it ends at
        the second. A rigid constraint would be simpler, but its force is left out of reactions.
        """
        (first, second), laws = link.nodes, link_laws(link, linear)
        places: dict[int, JointSpring] = {}
        arm = self.model.mesh.points[second] - self.model.mesh.points[first]
        if laws and not arm.any():
            tag = self._add_springs((first + 1, second + 1), link.axes, laws)
            places = {way: (tag, k, ("material", str(k + 1))) for k, (way, _) in enumerate(laws)}
        for k, axis in enumerate(link.axes if arm.any() else []):
            own = [(self.material(law), "PT"[way // 3]) for way, law in laws if way % 3 == k]
            if own:
                tag, offset = self.new_tag(), (arm - axis).tolist()
                ops.section("Aggregator", tag, *chain(*own))
                ops.beamIntegration("UserDefined", tag, 1, tag, 0.5, 1.0)
                across = link.axes[k - 1].tolist()
                ops.geomTransf("Linear", tag, *across, "-jntOffset", *offset, 0.0, 0.0, 0.0)
                ops.element("dispBeamColumn", tag, first + 1, second + 1, tag, tag)
                places |= {
                    way: (
                        tag,
                        5 * (way // 3),
                        ("section", "1", "material", str(self.material(law))),
                    )
                    for way, law in laws
                    if way % 3 == k
                }
        if link.weld:
            ways = enumerate(JOINT_FREEDOMS)
            self.joints.append({k: places[way] for k, way in ways if way in link.yields})

    def _add_plate(self, plate: Shell) -> None:
        """Add a shell. A triangle repeats its last corner."""
        tag, corners = self.new_tag(), [*plate.nodes, plate.nodes[-1]][:4]
        properties = plate.modulus, plate.poisson, plate.thickness
        ops.section("ElasticMembranePlateSection", tag, *properties, 0.0)
        ops.element("ShellMITC4", tag, *(node + 1 for node in corners), tag)

    def _add_soil(self, pile: PileSoil) -> None:
        axes = soil_axes(pile, self.model.heading)
        anchors = self.pile_anchors[pile.name] = []
        for spring in pile.springs:
            anchor = self.new_tag()
            ops.node(anchor, *self.model.mesh.points[spring.node].tolist())
            ops.fix(anchor, *FIXED)
            anchors.append(anchor)
            laws = soil_laws(pile, spring, self.model.far_field)
            if self.model.far_field:
                middle = self._far_nodes[anchor] = self.new_tag()
                ops.node(middle, *ops.nodeCoord(anchor))
                ops.fix(middle, 0, 0, 0, 1, 1, 1)
                far = Linear(far_stiffness(spring.lateral))
                self._add_springs((anchor, middle), axes, [(0, far), (1, far), (2, far)])
                self._add_springs((middle, spring.node + 1), axes, laws[1:3])
                del laws[1:3]
            self._add_springs((anchor, spring.node + 1), axes, laws)
        self.anchors += anchors

    def _add_springs(self, ends: tuple[int, int], axes: Array, laws: list[tuple[int, Law]]) -> int:
        materials = "-mat", *(self.material(law) for _, law in laws)
        freedoms = "-dir", *(freedom + 1 for freedom, _ in laws)
        tag = self.new_tag()
        ops.element("zeroLength", tag, *ends, *materials, *freedoms, *_orientation(axes))
        return tag

    def material(self, law: Law) -> int:
        """Return the tag of a material that follows the law."""
        if law not in self._materials:
            kind, *values = self._arguments(law)
            self._materials[law] = self.new_tag()
            ops.uniaxialMaterial(kind, self._materials[law], *values)
        return self._materials[law]

    def _arguments(self, law: Law) -> tuple[str | float, ...]:
        match law:
            case Linear(stiffness):
                return "Elastic", stiffness
            case Bilinear(modulus, strength, hardening) | Adjustable(modulus, strength, hardening):
                return "Steel01", strength, modulus, hardening
            case Smooth(modulus, strength, hardening, r0, r1, r2):
                return "Steel02", strength, modulus, hardening, r0, r1, r2
            case Masing(curve):
                # OpenSees's MultiLinear would be shorter, but it gains strength whenever a
                # yielded spring ends two steps at the same displacement.
                lasting, passing = curve.split()
                parts, signs = [], []
                for corner, lost in lasting.corners():
                    parts.append(self.new_tag())
                    signs.append(copysign(1.0, lost))
                    ops.uniaxialMaterial("ElasticPP", parts[-1], abs(lost), corner)
                if passing:
                    parts.append(self.new_tag())
                    signs.append(1.0)
                    kind, *points = _reversible(passing, tension=True)
                    ops.uniaxialMaterial(kind, parts[-1], *points)
                return "Parallel", *parts, "-factors", *signs
            case Bearing(curve):
                return _reversible(curve, tension=False)


def _reversible(curve: Curve, tension: bool) -> tuple[str | float, ...]:
    """Return a material that follows the curve in compression, and in tension if asked."""
    strain = np.append(curve.displacement, FAR_M)
    stress = np.append(curve.resistance, curve.resistance[-1])
    strains = [*(-strain[::-1]).tolist(), 0.0, *(strain.tolist() if tension else [FAR_M])]
    stresses = [*(-stress[::-1]).tolist(), 0.0, *(stress.tolist() if tension else [0.0])]
    return "ElasticMultiLinear", "-strain", *strains, "-stress", *stresses


def _orientation(axes: Array) -> list[str | float]:
    return ["-orient", *axes[:2].ravel().tolist()]
