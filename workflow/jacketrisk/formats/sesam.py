"""Read a Sesam input interface file (T1.FEM), as GeniE and Preframe write it."""

import math
from pathlib import Path

from jacketrisk.config.variant import Import
from jacketrisk.formats.element_frame import frame_of
from jacketrisk.formats.elements import Beam, Case, Elements, Entry, by_id
from jacketrisk.formats.frame import Frame
from jacketrisk.formats.model_units import Units
from jacketrisk.formats.sesam_elements import SHAPES, ElementReader, titles
from jacketrisk.formats.sesam_records import read_records

FREE, FIXED, PRESCRIBED, DEPENDENT, SUPERNODE = range(5)
ELEMENT_SET, LINE_MOMENT = 2, 3
READ = {*SHAPES, "GNODE", "GCOORD", "GELMNT1", "GELREF1", "GBEAMG", "GELTH", "GUNIVEC", "GECCEN"}
READ |= {"MISOSEL", "MGMASS", "MGSPRNG", "BELFIX", "BNBCD", "BNDOF", "BNMASS", "BNLOAD", "BELOAD1"}
READ |= {"BGRAV", "GSETMEMB", "UNITS", "IDENT", "DATE", "TEXT"}
# Names, GeniE's own bookkeeping, and shapes whose GBEAMG is read in their place.
UNUSED = ("TD", "SCON", "SPR", "TSLAYER", "SLAYER", "BNTRCOS", "GELINT", "GELSTRP", "ADDATA")
UNUSED_SHAPES = ("GTONP", "GUSYI", "GDOBO", "GCHANR", "GIORHR", "GLSECR")
INSTEAD = {"BLDEP": "the tied nodes move freely of one another"}


def read_sesam(path: Path, text: str, options: Import) -> Frame:
    """Return the file's structure and loads."""
    records, model = read_records(path, text), Elements(path, "Sesam")
    for name, entries in records.items():
        if name.startswith((*UNUSED, *UNUSED_SHAPES)):
            model.unused.update([name] * len(entries) * (not name.startswith("TD")))
        elif name not in READ:
            for entry in entries:
                model.lacks(entry, f"the record {name} is not read", INSTEAD.get(name, "left out"))
    nodes = _nodes(records, model)
    reader, parts = ElementReader(records, model, nodes), {}
    by_id(records["GELMNT1"])
    for key, entry in by_id(records["GELMNT1"], 1).items():
        parts[key] = str(entry.id(0))
        reader.add(parts[key], entry)
    _add_sets(records, model, parts)
    _add_supports(records, model, nodes)
    _add_loads(records, model, nodes, parts)
    return frame_of(model, options, _stated_units(records["UNITS"]))


def _stated_units(entries: list[Entry]) -> Units | None:
    for entry in entries[:1]:
        if not all(1e-6 <= factor <= 1e9 for factor in entry.numbers(2, 2)):
            raise entry.refuse("its factors to metres and newtons are out of all range")
        return Units(*entry.numbers(2, 2))
    return None


def _nodes(records: dict[str, list[Entry]], model: Elements) -> dict[int, str]:
    """Return internal number -> name. A node is named by the number that its users see."""
    by_id(records["GNODE"])
    names = {key: str(entry.id(0)) for key, entry in by_id(records["GNODE"], 1).items()}
    points = by_id(records["GCOORD"])
    for entry in records["GNODE"]:
        entry.among(entry.id(1), points, "GCOORD")
    for key, entry in points.items():
        name = entry.among(key, names, "GNODE") if records["GNODE"] else str(key)
        names[key] = name
        model.nodes[name], model.node_lines[name] = entry.numbers(1, 3), entry.line
    return names


def _add_sets(records: dict[str, list[Entry]], model: Elements, parts: dict[int, str]) -> None:
    names = titles(records["TDSETNAM"])
    for entry in records["GSETMEMB"]:
        if entry.id(3) == ELEMENT_SET:
            keys = [entry.id(index) for index in range(5, min(entry.id(0), len(entry.words)))]
            members = model.sets.setdefault(names.get(entry.id(1), str(entry.id(1))), [])
            members += [parts[key] for key in keys if key in parts]


def _freedoms(entry: Entry, index: int) -> list[float]:
    """Return the six values that follow their count, of which a node may have fewer."""
    if not 0 < (count := entry.id(index)) <= 6:
        raise entry.refuse(f"a node cannot have {count} freedoms")
    return entry.numbers(index + 1, count) + [0.0] * (6 - count)


def _add_supports(records: dict[str, list[Entry]], model: Elements, nodes: dict[int, str]) -> None:
    uneven = {entry.id(4) for entry in records["BNLOAD"]}
    for key, entry in by_id(records["BNBCD"]).items():
        node, codes = entry.among(key, nodes, "node"), _freedoms(entry, 1)
        if not set(codes) <= {-1, FREE, FIXED, PRESCRIBED, DEPENDENT, SUPERNODE}:
            raise entry.refuse("a boundary code must be from 0 to 4")
        if any(held := [code in (-1, FIXED, PRESCRIBED) for code in codes]):
            model.held[node] = held
        if SUPERNODE in codes:
            model.interface.append(node)
        if len(set(held[:3])) > 1 or len(set(held[3:])) > 1:
            uneven.add(key)
    for entry in records["BNDOF"]:
        if entry.id(0) in uneven:
            cause = "a support or load in turned axes is not supported"
            model.lacks(entry, cause, "they act along the global axes")
    for entry in records["BNMASS"]:
        model.add_mass(entry, entry.among(entry.id(0), nodes, "node"), _freedoms(entry, 1))


def _add_loads(
    records: dict[str, list[Entry]], model: Elements, nodes: dict[int, str], parts: dict[int, str]
) -> None:
    names = titles(records["TDLOAD"])
    entries = [*records["BGRAV"], *records["BNLOAD"], *records["BELOAD1"]]
    for entry in sorted(entries, key=lambda entry: entry.id(0)):
        case = model.case(names.get(entry.id(0), str(entry.id(0))), entry)
        if entry.name == "BGRAV":
            case.accelerations.append(entry.numbers(4, 3))
        elif entry.id(2) or (entry.name == "BELOAD1" and abs(entry.id(1)) == LINE_MOMENT):
            model.lacks(entry, "complex loads, and moments along a beam, are not supported")
        elif entry.name == "BNLOAD":
            case.node_loads.append((entry.among(entry.id(4), nodes, "node"), _freedoms(entry, 5)))
        elif beam := model.beams.get(entry.among(entry.id(4), parts, "element")):
            _add_line_load(entry, case, beam, model)


def _add_line_load(entry: Entry, case: Case, beam: Beam, model: Elements) -> None:
    """Add a load that starts and ends at distances from the beam's two ends."""
    # Option 1 measures them from the offset ends, and option 0 from the nodes.
    arms = beam.offsets if beam.offsets and entry.id(3) else [[0.0] * 3] * 2
    first, last = (
        [x + arm for x, arm in zip(model.nodes[beam.nodes[end]], arms[end], strict=True)]
        for end in (0, -1)
    )
    length, (before, after) = math.dist(first, last), entry.numbers(5, 2)
    if entry.id(7) != 3 * len(beam.nodes) or min(before, after) < 0 or before + after >= length:
        raise entry.refuse(f"this load does not fit beam {beam.name}")
    loads = [entry.numbers(9 + 3 * at, 3) for at in range(len(beam.nodes))]
    start, part = before / length, (1 - (before + after) / length) / (len(loads) - 1)
    for at in range(len(loads) - 1):
        shares = start + at * part, min(start + (at + 1) * part, 1.0)
        case.beam_loads.append((beam.name, shares, loads[at], loads[at + 1]))
