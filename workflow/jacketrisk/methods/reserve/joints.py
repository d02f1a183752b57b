"""Check every simple joint along a push, classing each brace by its load path as API does."""

from collections import Counter
from dataclasses import replace
from math import sin

import numpy as np

from jacketrisk.config.platform import Platform
from jacketrisk.engine.results import EndForces
from jacketrisk.methods.reserve.records import JointCheck
from jacketrisk.physics import Array, cross
from jacketrisk.structure.joint_strength import ChordLoad, SimpleJoint
from jacketrisk.structure.joints import Brace, Joint, tubular_joints, welded_tubes
from jacketrisk.structure.sections import CrossSection, SteelFactors, canned, member_section

NO_FORCE_N = 1e-9
# Member -> its axial force (steps,) and bending moment (steps, 3) at one joint.
AtJoint = dict[str, tuple[Array, Array]]


def check_joints(
    platform: Platform, cans_m: dict[str, float], ends: EndForces, shear_n: Array
) -> list[JointCheck]:
    """Return the check of every brace end, first to fail first. shear_n is by step."""
    steps = int(np.argmax(shear_n)) + 1
    carried = np.maximum.accumulate(shear_n[:steps])
    forces: dict[str, AtJoint] = {name: {} for name in platform.joints_m}
    for index, member in enumerate(ends.members):
        for end, name in enumerate(platform.members[member].joints):
            at = np.s_[:steps, index, end]
            forces[name][member] = ends.axial_n[at], ends.moment_n_m[at]
    checks = [
        _check(platform, joint, brace, cans_m.get(name), forces[name], carried)
        for name, joint in tubular_joints(platform).items()
        for brace in joint.braces
    ]
    return sorted(
        checks, key=lambda c: (c.failure_shear_n is None, c.failure_shear_n or 0, -c.utilisation)
    )


def with_cans(platform: Platform, cans_m: dict[str, float]) -> Platform:
    """Return the platform with a study's cans, whose walls are as they are today."""
    joints, built = tubular_joints(platform) if cans_m else {}, {}
    for name, wall in cans_m.items():
        damages = (platform.damage.get(chord.member) for chord in joints[name].chords)
        built[name] = wall + min(damage.wall_loss_m if damage else 0.0 for damage in damages)
    return platform.model_copy(update={"can_thickness_m": platform.can_thickness_m | built})


def unchecked_ends(platform: Platform) -> list[tuple[str, str]]:
    """Return the (joint, member) ends that the formulas cannot reach, where three or more meet."""
    ends = [(j, name) for name in welded_tubes(platform) for j in platform.members[name].joints]
    meeting = Counter(joint for joint, _ in ends)
    known = {
        (name, end.member)
        for name, joint in tubular_joints(platform).items()
        for end in (*joint.chords, *(brace.end for brace in joint.braces))
    }
    return [end for end in ends if meeting[end[0]] > 2 and end not in known]


def load_path(brace: Brace, punching: dict[str, Array]) -> tuple[dict[str, Array], Array, Array]:
    """Return the shares of a brace's force that act as K (by neighbour), as X and as Y.

    punching: each brace's force normal to the chord, tension positive. What braces on the same
    side balance is K, what passes through to the other side is X, and the rest shears the chord.
    """
    own = punching[brace.end.member]
    sign = np.where(own < 0, -1.0, 1.0)
    against = {name: np.maximum(-sign * punching[name], 0) for name in brace.beside}
    alike = np.abs(own) + sum(np.maximum(sign * punching[name], 0) for name in brace.beside)
    opposed = sum(against.values(), 0 * own)
    whole = np.maximum(np.maximum(alike, opposed), NO_FORCE_N)
    beyond = sign * sum(punching[name] for name in brace.opposite)
    x = np.clip(beyond, 0, np.maximum(alike - opposed, 0)) / whole
    return {name: force / whole for name, force in against.items()}, x, 1 - opposed / whole - x


def _check(
    platform: Platform,
    joint: Joint,
    brace: Brace,
    can_m: float | None,
    forces: AtJoint,
    carried: Array,
) -> JointCheck:
    chord = canned(platform, brace.chord.member, joint.name, SteelFactors())
    if can_m:
        chord = replace(chord, tubes=(replace(chord.tubes[0], thickness=can_m), *chord.tubes[1:]))
    wall, d = chord.tubes[0], member_section(platform, brace.end.member, SteelFactors()).diameter
    # Corrosion must not put a brace as wide as its chord out of range.
    beta = min(d / wall.diameter, max(brace.beta, 1.0))
    gamma = wall.diameter / (2 * wall.thickness)
    simple = SimpleJoint(beta, gamma, brace.angle, wall.thickness, wall.yield_stress, d)
    punching = {b.end.member: forces[b.end.member][0] * sin(b.angle) for b in joint.braces}
    k, x, y = load_path(brace, punching)
    load = _chord_load(joint, brace, chord, forces)
    force, moment = forces[brace.end.member]

    def interaction(of: SimpleJoint) -> Array:
        strength = x * of.x_strength(force, load) + y * of.y_strength(force, load)
        for name, share in k.items():
            strength += share * of.k_strength(brace.beside[name] / wall.diameter, load)
        in_plane, out_of_plane = of.moment_strengths(load)
        across = moment @ cross(brace.end.away, brace.normal)
        bent = moment @ brace.normal / in_plane
        return np.abs([force / strength, bent**2, across / out_of_plane])

    # Out of range, the worse of the joint itself and the nearest one in range counts.
    own, held = interaction(simple), interaction(simple.within_range())
    terms = np.where(own.sum(axis=0) >= held.sum(axis=0), own, held)
    used = terms.sum(axis=0)
    step, shear = int(np.argmax(used)), None
    if used[step] >= 1:
        step = int(np.argmax(used >= 1))
        around = slice(max(step - 1, 0), step + 1)
        shear = float(np.interp(1, used[around], carried[around]))
    actions = {"K": 1 - x[step] - y[step], "X": x[step], "Y": y[step]}
    axial = "tension" if force[step] > 0 else "compression"
    return JointCheck(
        joint=joint.name,
        brace=brace.end.member,
        chord=brace.chord.member,
        utilisation=float(used.max()),
        failure_shear_n=shear,
        action=max(actions, key=actions.__getitem__),
        mode=(axial, "in-plane bending", "out-of-plane bending")[np.argmax(terms[:, step])],
        grouted=len(chord.tubes) > 1,
        outside_range=simple.outside_range(),
    )


def _chord_load(joint: Joint, brace: Brace, section: CrossSection, forces: AtJoint) -> ChordLoad:
    """Return the mean of the chord's forces on the two sides of the joint."""
    sides = []
    for end in joint.chords:
        axial, moment = forces[end.member]
        # About this axis, the moment that the joint puts on the member compresses the footprint.
        squeezing = cross(brace.side, end.away)
        onward = np.sign(end.away @ brace.chord.away)
        sides.append([axial, moment @ squeezing, onward * (moment @ brace.side)])
    axial, in_plane, out_of_plane = np.mean(sides, axis=0)
    plastic = section.plastic_moment
    return ChordLoad(axial / section.squash_load, in_plane / plastic, out_of_plane / plastic)
