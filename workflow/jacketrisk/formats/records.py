"""Read an earthquake record, in any format that is known by its content."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import plain
from jacketrisk.formats.record_columns import FEWEST_POINTS, at2_header, read_at2, read_columns
from jacketrisk.formats.record_networks import READERS
from jacketrisk.formats.record_text import STATED_G, UNITS_G, Trace
from jacketrisk.formats.text import read_text
from jacketrisk.formats.unread import refuse_known_text
from jacketrisk.ground.records import Record

MAX_RECORD_BYTES = 100_000_000
HIGHEST_PGA_G = 10.0
LONGEST_STEP_S = 0.1
LONGEST_RECORD_S = 3600.0
# A header's peak may be from before the last filter. One that is this many times off is not.
PEAK_DOUBTED, PEAK_REFUSED = 1.02, 1.5


@dataclass(frozen=True)
class RecordReading:
    """One component of a file, with the names of all that the file holds."""

    record: Record
    trace: Trace
    components: list[str]
    warnings: list[str]


def read_record(
    path: Path, units: str | None = None, dt_s: float | None = None, component: str | None = None
) -> Record:
    """Read one component, by default the first horizontal one.

    `units` and `dt_s` supply what the file does not say. If it does, they must agree with it.
    """
    reading = read_component(path, units, dt_s, component)
    if reading.trace.vertical and component is None:
        raise InputError(
            f"{path}: it holds the vertical motion ({reading.trace.component}), but a study shakes "
            "sideways; take a horizontal component, or give 'component: 1' to use it even so"
        )
    return reading.record


def read_component(
    path: Path, units: str | None = None, dt_s: float | None = None, component: str | None = None
) -> RecordReading:
    """Read one component, by its name or its number from 1, with what there is to say of it."""
    lines = read_text(path, MAX_RECORD_BYTES).split("\n")
    traces = headed_traces(path, lines) or read_columns(path, lines)
    names = [trace.component or str(at) for at, trace in enumerate(traces, start=1)]
    at = _chosen(path, traces, names, component)
    trace, warnings = traces[at], []
    if len(traces) > 1 and component is None:
        warnings.append(
            f"It holds {len(traces)} components ({', '.join(names[:30])}). {names[at]} is read; "
            "'component' names another."
        )
    if trace.vertical:
        warnings.append("This is the vertical motion, but a study shakes sideways.")
    if trace.uncorrected:
        warnings.append("The record is not filtered, so it may drift; prefer a processed one.")
    shared = names.count(names[at]) > 1
    name = f"{path.name} [{at + 1 if shared else names[at]}]" if len(traces) > 1 else path.name
    record = _checked(path, name, trace, units, dt_s)
    return RecordReading(record, trace, names, warnings + _peak_doubts(path, trace))


def headed_traces(path: Path, lines: list[str]) -> list[Trace] | None:
    """Return the components of a file in one of the named formats, or None for any other file."""
    for read in (read_at2, *READERS):
        if traces := read(path, lines):
            return traces
    refuse_known_text(path, lines)
    return None


def is_at2(lines: list[str]) -> bool:
    """Return whether the lines start with either of PEER's headers."""
    return at2_header(lines) is not None


def _chosen(path: Path, traces: list[Trace], names: list[str], component: str | None) -> int:
    if component is None:
        return next((at for at, trace in enumerate(traces) if not trace.vertical), 0)
    wanted = plain(component).replace("_", "")
    for spelt in ([plain(name).replace("_", "") for name in names], range(1, len(names) + 1)):
        if found := [at for at, name in enumerate(spelt) if str(name) == wanted]:
            if len(found) > 1:
                numbers = ", ".join(str(at + 1) for at in found)
                raise InputError(f"{path}: components {numbers} are all '{component}'; give one")
            return found[0]
    raise InputError(f"{path}: no component '{component}'; it holds {', '.join(names[:30])}")


def _peak_doubts(path: Path, trace: Trace) -> list[str]:
    """Compare the header's peak with that of the values, as they are or less their mean."""
    if not trace.peak:
        return []
    values, stated = np.array(trace.values), abs(trace.peak)
    peaks = [float(np.abs(v).max()) for v in (values, values - values.mean())]
    off = min(max(peak / stated, stated / peak) for peak in peaks if peak)
    text = f"header gives a peak of {stated:g} {trace.units}, but its values reach {peaks[0]:g}"
    if off > PEAK_REFUSED:
        raise InputError(f"{path}: its {text}; if they were scaled, correct the header")
    return [f"Its {text}."] * (off > PEAK_DOUBTED)


def _checked(path: Path, name: str, trace: Trace, units: str | None, dt_s: float | None) -> Record:
    differing = []
    if trace.units and units and STATED_G[trace.units] != UNITS_G[units]:
        differing.append((trace.units, f"units: {units}"))
    if trace.dt_s is not None and dt_s is not None and not np.isclose(trace.dt_s, dt_s, 1e-3):
        differing.append((f"{trace.dt_s:g} s", f"dt_s: {dt_s}"))
    if differing:
        stated, given = (" and ".join(words) for words in zip(*differing, strict=True))
        raise InputError(f"{path}: the file says {stated}, against the given {given}")
    values, units = trace.values, trace.units or units
    dt_s = dt_s if trace.dt_s is None else trace.dt_s
    if len(values) < FEWEST_POINTS:
        raise InputError(f"{path}: cut short, or not a record: it has {len(values)} values")
    if units is None:
        raise InputError(f"{path}: no units; give this record 'units': one of {', '.join(UNITS_G)}")
    if dt_s is None:
        raise InputError(f"{path}: no time column; give this record 'dt_s'")
    if not 1e-5 <= dt_s <= LONGEST_STEP_S or dt_s * len(values) > LONGEST_RECORD_S:
        raise InputError(
            f"{path}: {len(values)} steps of {dt_s:g} s; a record takes steps of up to "
            f"{LONGEST_STEP_S:g} s, for up to {LONGEST_RECORD_S:g} s"
        )
    record = Record(name, dt_s, [value * STATED_G[units] for value in values])
    if record.pga_g == 0:
        raise InputError(f"{path}: every value is zero, so it cannot be scaled")
    if not record.pga_g <= HIGHEST_PGA_G:
        raise InputError(f"{path}: its peak would be {record.pga_g:.3g} g; are the units {units}?")
    return record
