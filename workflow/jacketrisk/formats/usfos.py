"""Read a USFOS structure file (UFO)."""

from collections import defaultdict
from pathlib import Path

from jacketrisk.config.parts import FREEDOMS
from jacketrisk.config.variant import Import
from jacketrisk.formats import element_sections as shapes
from jacketrisk.formats.element_frame import frame_of
from jacketrisk.formats.elements import (
    Beam,
    Elements,
    Entry,
    Material,
    Profile,
    Shell,
    Vector,
    by_id,
)
from jacketrisk.formats.frame import Frame, Unsupported
from jacketrisk.formats.usfos_records import OTHERS, READ, UNUSED, read_records

CORNERS = {"TRISHELL": 3, "QUADSHEL": 4}
SECTIONS = ("PIPE", "IHPROFIL", "BOX", "GENBEAM", "PLTHICK", "CHANNEL", "LSECTION", "RECTBAR")
MATERIALS = ("MISOIEP", "MATERIAL", "ELASTIC", "MREF", "SPRIDIAG", "SPRIFULL")


def read_usfos(path: Path, text: str, options: Import) -> Frame:
    """Return the file's structure and loads."""
    return frame_of(_Reader(path, read_records(path, text)).read(), options)


class _Reader:
    def __init__(self, path: Path, records: dict[str, list[Entry]]) -> None:
        self.records, self.model = records, Elements(path, "USFOS")
        self.nodes, self.parts = self.named("NODE"), self.named("BEAM", *CORNERS)
        self.sections, self.materials = self.named(*SECTIONS), self.named(*MATERIALS)
        self.axes, self.arms = self.named("UNITVEC"), self.named("ECCENT")
        self.groups: dict[int, list[int]] = defaultdict(list)

    def each(self, *names: str) -> list[Entry]:
        found = [entry for name in names for entry in self.records.get(name, [])]
        return sorted(found, key=lambda entry: entry.line)

    def named(self, *names: str) -> dict[int, Entry]:
        return by_id(self.each(*names))

    def node(self, entry: Entry, index: int) -> str:
        entry.among(key := entry.id(index), self.nodes, "NODE")
        return str(key)

    def read(self) -> Elements:
        model = self.model
        for key, entry in self.nodes.items():
            self.add_node(str(key), entry)
        for key, entry in self.parts.items():
            (self.add_beam if entry.name == "BEAM" else self.add_shell)(str(key), entry)
        self.add_groups()
        self.add_marks()
        self.add_loads()
        for entry in self.each(*self.records.keys() - READ):
            if entry.name in UNUSED:
                model.unused[entry.name] += 1
            else:
                what, instead = OTHERS.get(entry.name, ("", "left out"))
                about = f", which describes {what}," if what else ""
                model.lacks(entry, f"the keyword {entry.name}{about} is not read", instead)
        return model

    def add_node(self, name: str, entry: Entry) -> None:
        model, codes = self.model, [entry.id(index, 0) for index in range(4, 10)]
        model.nodes[name], model.node_lines[name] = entry.numbers(1, 3), entry.line
        if not set(codes) <= {0, 1}:
            raise entry.refuse("a boundary code must be 0 (free) or 1 (fixed)")
        if any(codes):
            model.held[name] = [bool(code) for code in codes]
        if entry.id(10, 0) and (len(set(codes[:3])) > 1 or len(set(codes[3:])) > 1):
            cause = "a support in turned axes is not supported"
            model.lacks(entry, cause, "held along the global axes", "TURNED-SUPPORT")

    def material(self, user: Entry, index: int) -> Material | Unsupported:
        entry = user.among(key := user.id(index), self.materials, "material")
        kind = "".join(entry.words[1:2]).upper() if entry.name == "MATERIAL" else entry.name
        start = 1 + (entry.name == "MATERIAL")
        if kind not in ("MISOIEP", "ELASTIC", "PLASTIC"):
            cause = f"a material of kind '{kind[:20]}' is not supported"
            return Unsupported(entry.name, entry.line, cause, "its elements are left out", True)
        modulus, poisson = entry.numbers(start, 2)
        # MATERIAL keeps the place of the yield stress even where it has none.
        density = entry.number(start + (2 if entry.name == "ELASTIC" else 3))
        strength = 0.0 if kind == "ELASTIC" else entry.number(start + 2)
        return Material(str(key), entry.line, modulus, poisson, density, strength)

    def profiles(self, user: Entry) -> tuple[Profile, Profile] | Unsupported:
        entry = user.among(key := user.id(4), self.sections, "section")
        name = str(key)
        if entry.name == "PIPE":
            diameter, wall = entry.numbers(1, 2)
            ends = diameter, entry.number(5, 0) or diameter
            first, second = (shapes.tube(name, entry, end, wall) for end in ends)
            return first, second
        if entry.name == "GENBEAM":
            return (shapes.general(name, entry, 1),) * 2
        if entry.name in ("IHPROFIL", "BOX"):
            return ((shapes.box if entry.name == "BOX" else shapes.girder)(name, entry),) * 2
        cause = f"a beam's section cannot be read from {entry.name}"
        return Unsupported(entry.name, entry.line, cause, "its beams are left out", True)

    def vector(self, user: Entry, index: int, known: dict[int, Entry], what: str) -> Vector:
        key = user.id(index, 0)
        return user.among(key, known, what).numbers(1, 3) if key else [0.0, 0.0, 0.0]

    def add_beam(self, name: str, entry: Entry) -> None:
        beam = Beam(name, entry.line, [self.node(entry, 1), self.node(entry, 2)])
        self.model.beams[name] = beam
        if isinstance(material := self.material(entry, 3), Unsupported):
            beam.unsupported.append(material)
        elif isinstance(profiles := self.profiles(entry), Unsupported):
            beam.unsupported.append(profiles)
        else:
            beam.material, beam.profiles = material, profiles
            beam.z_axis = self.vector(entry, 5, self.axes, "UNITVEC")
            beam.offsets = [self.vector(entry, index, self.arms, "ECCENT") for index in (6, 7)]

    def add_shell(self, name: str, entry: Entry) -> None:
        count = CORNERS[entry.name]
        nodes = [self.node(entry, index) for index in range(1, count + 1)]
        section = entry.among(entry.id(count + 2), self.sections, "PLTHICK")
        if section.name != "PLTHICK":
            raise entry.refuse(f"its section is a {section.name}, not a PLTHICK")
        if isinstance(material := self.material(entry, count + 1), Unsupported):
            self.model.unsupported.append(material)
            return
        arms = [self.vector(entry, count + 3 + at, self.arms, "ECCENT") for at in range(count)]
        self.model.shells[name] = Shell(name, entry.line, nodes, material, section.number(1), arms)

    def listed(self, entry: Entry, start: int) -> list[int] | None:
        """Return the elements that a record lists: by number, group, material or section."""
        word = "".join(entry.words[start : start + 1]).upper()
        kind = word[:3] if word[:1].isalpha() else "ELE"
        if kind == "ALL":
            return list(self.parts)
        if kind not in ("ELE", "GRO", "MAT", "GEO") or start >= len(entry.words):
            self.model.lacks(entry, f"this form of {entry.name} is not read")
            return None
        keys = [entry.id(index) for index in range(start + word[0].isalpha(), len(entry.words))]
        if kind == "ELE":
            return [entry.among(key, self.parts, "element").id(0) for key in keys]
        if kind == "GRO":
            return [key for group in keys for key in entry.among(group, self.groups, "group")]
        wanted, after = set(keys), 1 + (kind == "GEO")
        parts = self.parts.items()
        return [key for key, e in parts if e.id(CORNERS.get(e.name, 2) + after) in wanted]

    def add_groups(self) -> None:
        names = {
            entry.id(1): " ".join(entry.words[2:])
            for entry in self.each("NAME")
            if "".join(entry.words[:1]).upper() == "GROUP"
        }
        self.groups.update({key: [] for key in names})
        for entry in self.each("GROUPDEF"):
            # A group may name elements that were left out when the model was exported.
            if "".join(entry.words[1:2]).upper().startswith("ELE"):
                keys = (entry.id(index) for index in range(2, len(entry.words)))
                members = [key for key in keys if key in self.parts]
            else:
                members = self.listed(entry, 1) or []
            self.groups[entry.id(0)] = list(dict.fromkeys(self.groups[entry.id(0)] + members))
        for key, members in self.groups.items():
            self.model.sets.setdefault(names.get(key) or str(key), []).extend(map(str, members))

    def add_marks(self) -> None:
        """Mark the elements that give no strength, are flooded or have hinges."""
        beams = self.model.beams
        parts: dict[str, Beam | Shell] = {**beams, **self.model.shells}
        for entry in self.each("NONSTRU"):
            if "".join(entry.words[:1]).upper().startswith("VIS"):
                continue  # it only has them drawn
            for name in parts.keys() & map(str, self.listed(entry, 0) or []):
                parts[name].dummy = True
        if entries := self.each("FLOODED"):
            flooded = {str(key) for entry in entries for key in self.listed(entry, 0) or []}
            for name, beam in beams.items():
                beam.flooded = name in flooded if flooded else None
        for entry in self.each("BEAMHING"):
            codes = [entry.id(index) for index in range(12)]
            if not set(codes) <= {0, 1} or not any(codes[:3] + codes[6:9]):
                cause = "its codes must be 1 (fixed) or 0 (free), and must hold the beam somewhere"
                self.model.lacks(
                    entry, f"BEAMHING: {cause}", "rigid, which overstates the strength"
                )
                continue
            for name in beams.keys() & map(str, self.listed(entry, 12) or []):
                for released, own in zip(beams[name].releases, (codes[:6], codes[6:]), strict=True):
                    released[:] = [
                        axis for axis, code in zip(FREEDOMS, own, strict=True) if not code
                    ]

    def add_loads(self) -> None:
        model = self.model
        for entry in self.each("NODEMASS"):
            masses = [entry.number(1), *entry.numbers(2, 2, entry.number(1))]
            model.add_mass(entry, self.node(entry, 0), masses + entry.numbers(4, 3, 0))
        for entry in self.each("NODELOAD", "BEAMLOAD", "GRAVITY"):
            case = model.case(str(entry.id(0)), entry)
            if entry.name == "GRAVITY":
                case.accelerations.append(entry.numbers(1, 3))
            elif entry.name == "NODELOAD":
                load = [entry.number(2), *entry.numbers(3, 5, 0)]
                case.node_loads.append((self.node(entry, 1), load))
                if any(entry.numbers(8, 3, 0)):
                    cause = "a load that is offset from its node is not supported"
                    model.lacks(entry, cause, "they act at their nodes", "LOAD-OFFSET")
            else:
                if entry.among(key := entry.id(1), self.parts, "BEAM").name != "BEAM":
                    raise entry.refuse(f"element {key} is no beam")
                start = [entry.number(2), *entry.numbers(3, 2, 0)]
                end = entry.numbers(5, 3, 0) if entry.words[5:] else start
                case.beam_loads.append((str(key), (0.0, 1.0), start, end))
