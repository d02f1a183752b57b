"""Turn a finite-element model into a frame in SI units."""

import math
import statistics
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from jacketrisk.config.jacket import MAX_MEMBERS
from jacketrisk.config.platform_checks import LEAST_AXIS_SINE
from jacketrisk.config.variant import Import
from jacketrisk.errors import InputError
from jacketrisk.formats.element_supports import add_supports, carry_dummies
from jacketrisk.formats.elements import Beam, Case, Elements, Material, Profile, Shell, Vector
from jacketrisk.formats.frame import Frame, Keys, Loading, Panel, Segment, Span
from jacketrisk.formats.model_units import NO_DENSITY_KG_M3, Units, model_units, named_units
from jacketrisk.physics import GRAVITY

# A material softer than this is there to draw load, and not to carry it.
TOKEN_MODULUS_PA, STIFFEST_PA = 3e9, 1e13
LINK_MODULUS_PA = 1e12
YIELD_PA = (1e8, 2e9)
POWERS = {"m": 1, "m2": 2, "m4": 4}


def frame_of(model: Elements, options: Import, stated: Units | None = None) -> Frame:
    """Return the model in SI units. `stated` are those that its file gives, if any."""
    if max(len(model.beams), len(model.shells)) > MAX_MEMBERS:
        raise InputError(
            f"{model.path}: over the limit of {MAX_MEMBERS:,} beams, or as many shells"
        )
    parts: list[Beam | Shell] = [*model.beams.values(), *model.shells.values()]
    sizes = [b.profiles[0].keys for b in model.beams.values() if b.profiles]
    if not sizes:
        causes = [item.cause for beam in model.beams.values() for item in beam.unsupported]
        raise InputError(f"{model.path}: {causes[0] if causes else 'it has no beams'}")
    steels = Counter((p.material.modulus, p.material.density) for p in parts if p.material)
    depth = statistics.median(keys["depth_m" if "kind" in keys else "diameter_m"] for keys in sizes)
    if options.file_units:
        stated = named_units(model.path, options.file_units)
    units, notes = model_units(model.path, steels, depth, stated)
    frame = Frame(model.path, model.program, warnings=notes, joint_lines=model.node_lines)
    frame.unsupported, frame.unused = model.unsupported, model.unused
    converter = _Converter(model, frame, units)
    for beam in model.beams.values():
        converter.add_beam(beam)
    for shell in model.shells.values():
        converter.add_shell(shell)
    frame.sets = {
        name: [span for part in members for span in converter.spans.get(part, [])]
        for name, members in model.sets.items()
    }
    frame.masses = {node: mass * units.mass for node, mass in model.masses.items()}
    frame.warnings += [
        f"{text} ({len(names)}, such as {min(names)})." for text, names in converter.notes.items()
    ]
    carry_dummies(frame)
    add_supports(frame, model, units, {name.upper() for name in options.skip})
    if model.cases and options.loads is False:
        frame.unused["load cases"] = len(model.cases)
    elif model.cases:
        cases = {name: converter.case(case) for name, case in model.cases.items()}
        places = {name: f"{model.path}, line {case.line}" for name, case in model.cases.items()}
        frame.loading = Loading(cases, places)
    return frame


class _Converter:
    """`notes` maps what there is to say of some elements to their names."""

    def __init__(self, model: Elements, frame: Frame, units: Units) -> None:
        self.frame, self.units = frame, units
        frame.joints = {name: _times(units.length, xyz) for name, xyz in model.nodes.items()}
        self.spans: dict[str, list[str]] = {}
        self.notes: dict[str, set[str]] = {}
        self._joined: set[frozenset[str]] = set()

    def note(self, text: str, name: str) -> None:
        self.notes.setdefault(text, set()).add(name)

    def steel(self, material: Material, part: Beam | Shell) -> tuple[Keys, bool]:
        """Return a material's modulus and density, and whether the part is a dummy."""
        modulus = material.modulus * self.units.stress
        keys = {"density_kg_m3": material.density * self.units.density}
        if not -1 < material.poisson <= 0.5 or modulus < 0:
            cause = "a modulus cannot be negative, and Poisson's ratio lies from -1 to 0.5"
            raise InputError(f"{self.frame.path}, line {material.line}: {cause}")
        if modulus < TOKEN_MODULUS_PA:
            text = "Some elements have a token stiffness: they draw load, and give no strength"
            self.note(text, part.name)
            return keys, True
        if modulus > STIFFEST_PA:
            self.note(f"Some elements have their modulus lowered to {STIFFEST_PA:g} Pa", part.name)
        return keys | {"elastic_modulus_pa": min(modulus, STIFFEST_PA)}, part.dummy

    def is_link(self, material: Material) -> bool:
        """Return whether a material is made far stiffer and stronger than steel, to be rigid."""
        stiff = material.modulus * self.units.stress > LINK_MODULUS_PA
        return stiff and material.yield_stress * self.units.stress > YIELD_PA[1]

    def section(self, beam: Beam, material: Material, profile: Profile, steel: Keys) -> Keys:
        keys = dict(steel)
        for key, size in profile.keys.items():
            power = POWERS.get(key.rpartition("_")[2])
            keys[key] = size * self.units.length**power if power else size
        if modulus := steel.get("elastic_modulus_pa"):
            keys["shear_modulus_pa"] = min(modulus / (2 + 2 * material.poisson), STIFFEST_PA)
        strength = material.yield_stress * self.units.stress
        if YIELD_PA[0] <= strength <= YIELD_PA[1] or self.is_link(material):
            keys["yield_pa"] = min(strength, YIELD_PA[1])
        elif strength:
            text = f"a yield stress of {strength:.3g} Pa, which is no steel's and is not used"
            self.note(f"Beams of material {material.name} have {text}", beam.name)
        if keys["density_kg_m3"] < NO_DENSITY_KG_M3 and modulus:
            self.note("Some beams have no density: only loads can give their weight", beam.name)
        if profile.rough:
            self.note(f"Some beams {profile.rough}", beam.name)
        return keys

    def add_beam(self, beam: Beam) -> None:
        """Add a beam. One on three nodes becomes two members, named with 'a' and 'b'."""
        pairs = list(pairwise(beam.nodes))
        names = [beam.name] if len(pairs) == 1 else [f"{beam.name}{half}" for half in "ab"]
        self.spans[beam.name] = names
        self.frame.second_halves.update(names[1:])
        for at, (name, joints) in enumerate(zip(names, pairs, strict=True)):
            if beam.material is None or beam.profiles is None:
                self.frame.spans[name] = Span(name, beam.line, "", joints, [], beam.unsupported)
                continue
            steel, dummy = self.steel(beam.material, beam)
            first, last = (self.section(beam, beam.material, p, steel) for p in beam.profiles)
            label = " to ".join(dict.fromkeys(profile.name for profile in beam.profiles))
            if first.keys() != last.keys() or first.get("kind") != last.get("kind"):
                cause = f"beam {beam.name} cannot taper between sections of different kinds"
                raise InputError(f"{self.frame.path}, line {beam.line}: {cause}")
            label += f" of {beam.material.name}"
            if first != last and len(pairs) > 1:
                middle = {k: a if a == last[k] else (a + last[k]) / 2 for k, a in first.items()}
                first, last, label = *((middle, last) if at else (first, middle)), f"{label} {at}"
            keys = self._member_keys(beam, joints, at) | ({"carried_by": []} if dummy else {})
            keys |= {"elastic": True} if self.is_link(beam.material) else {}
            count = self._pieces(name, joints) if first == last else 1
            line, group = beam.profiles[0].line, beam.profiles[0].name
            segments = [Segment(label, line, first, last, 1 / count, beam.flooded)] * count
            unsupported = [] if at else beam.unsupported
            self.frame.spans[name] = Span(
                name, beam.line, group, joints, segments, unsupported, keys
            )

    def _pieces(self, name: str, joints: tuple[str, str]) -> int:
        """Return 2 for a beam that runs beside another: a platform tells them apart by joints."""
        if frozenset(joints) not in self._joined:
            self._joined.add(frozenset(joints))
            return 1
        self.note("Some beams join the same nodes as another, and both count", name)
        return 2

    def _member_keys(self, beam: Beam, joints: tuple[str, str], at: int) -> Keys:
        keys: Keys = {}
        arms = [_times(self.units.length, arm) for arm in beam.offsets[at : at + 2]]
        if np.any(arms):
            keys["offsets_m"] = arms
        releases = [beam.releases[0] * (at == 0), beam.releases[1] * (at == len(beam.nodes) - 2)]
        if any(releases):
            keys["releases"] = releases
        if beam.z_axis is not None and any(beam.z_axis):
            start, end = np.array([self.frame.joints[joint] for joint in joints]) + (arms or 0.0)
            across = math.hypot(*np.cross(end - start, beam.z_axis))
            along = across <= 2 * LEAST_AXIS_SINE * math.dist(start, end) * math.hypot(*beam.z_axis)
            # A tube has no use for its axes, so files give it any, even its own direction.
            if "releases" in keys or not (along and beam.profiles and beam.profiles[0].is_tube):
                keys["z_axis"] = list(beam.z_axis)
        return keys

    def add_shell(self, shell: Shell) -> None:
        # A triangle may be written as a quadrilateral that repeats a corner.
        corners = dict(zip(shell.nodes, shell.offsets, strict=True))
        keys, dummy = self.steel(shell.material, shell)
        keys |= {"joints": list(corners), "thickness_m": shell.thickness * self.units.length}
        keys |= {"poisson_ratio": shell.material.poisson} | ({"carried_by": []} if dummy else {})
        if np.any(shell.offsets):
            keys["offsets_m"] = [_times(self.units.length, arm) for arm in corners.values()]
        self.frame.plates[shell.name] = Panel(shell.line, "plates", keys)

    def case(self, case: Case) -> Keys:
        force, length = self.units.force, self.units.length
        loads = [
            {"force_n": _times(force, load[:3]), "moment_n_m": _times(force * length, load[3:])}
            | {"joints": [node]}
            for node, load in case.node_loads
        ]
        pulls = [_times(length / GRAVITY, each) for each in case.accelerations if any(each)]
        # The sea buoys the steel in step with the vertical pull on it.
        own = [{"gravity_g": pull, "buoyancy_g": [0.0, 0.0, -pull[2]]} for pull in pulls]
        lines = [line for load in case.beam_loads for line in self._line_loads(*load)]
        return {"loads": loads, "line_loads": lines, "self_weight": own}

    def _line_loads(
        self, beam: str, shares: tuple[float, float], first: Vector, last: Vector
    ) -> Iterator[Keys]:
        names, factor = self.spans[beam], self.units.force / self.units.length
        for at, name in enumerate(names):
            low, high = max(shares[0], at / len(names)), min(shares[1], (at + 1) / len(names))
            if high - low > 1e-9:
                along = (np.array([low, high]) - shares[0]) / (shares[1] - shares[0])
                start, end = factor * (first + np.outer(along, np.subtract(last, first)))
                span = [low * len(names) - at, min(high * len(names) - at, 1.0)]
                keys = {"force_n_m": start.tolist(), "end_force_n_m": end.tolist()}
                yield {"member": name, "span": span} | keys


def _times(factor: float, values: Vector) -> list[float]:
    return [factor * value for value in values]
