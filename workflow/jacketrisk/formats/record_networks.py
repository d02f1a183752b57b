"""Read the records that strong-motion networks publish.

Each reader returns None for a file of another format.
"""

import re
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import plain
from jacketrisk.formats.record_columns import numeric_rows, require_width
from jacketrisk.formats.record_text import (
    IS_NUMBER,
    NUMBER,
    Trace,
    all_values,
    counted_values,
    line_values,
    number,
    require_acceleration,
    stated_number,
    stated_units,
    units_in,
)

HEADER_LINES, LONGEST_LINE = 100, 200
KIK_NET = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}
SMC_TEXT, SMC_INTEGERS, SMC_REALS = 11, 6, 10  # lines of each
SMC_UNDEFINED = 1e30
FIELD_WIDTH = re.compile(r"\(\s*\d*\s*[fegi]([1-9]\d?)", re.IGNORECASE)
CSMIP_DATA = re.compile(
    rf"\s*(\d{{1,9}}) +(?:points of (accel|veloc|displ)\w* data equally spaced at +({NUMBER})"
    rf"|accelerogram points at +({NUMBER}))",
    re.IGNORECASE,
)
COSMOS_START = re.compile(r"\(format v0?\d\.\d+ with +\d+ text lines", re.IGNORECASE)
COSMOS_DATA = re.compile(r"\s*(\d{1,9}) +([a-z][a-z. ]*?) *pts\b(.*)", re.IGNORECASE)
CHANNEL = re.compile(r"\bcha[n]?[ :]+\d+ *: *(\w+)", re.IGNORECASE)


def _entries(lines: list[str]) -> tuple[dict[str, str], int]:
    """Return a header's lines of "name: value", and the index of the first line of numbers."""
    entries: dict[str, str] = {}
    for index, line in enumerate(lines[:HEADER_LINES]):
        cells = line_values(line[:LONGEST_LINE])
        if cells and all(map(IS_NUMBER, cells)):
            return entries, index
        name, _, value = line[:LONGEST_LINE].partition(":")
        entries[plain(name)] = value.strip(' \t,;"')
    return entries, min(len(lines), HEADER_LINES)


def read_esm(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read the ASCII of ESM and ITACA, which AFAD now writes too."""
    entries, start = _entries(lines)
    if len(entries.keys() & {"sampling_interval_s", "ndata", "data_type", "event_name"}) < 2:
        return None
    require_acceleration(path, entries.get("data_type", ""))
    units = stated_units(path, entries["units"]) if entries.get("units") else None
    step = stated_number(path, "SAMPLING_INTERVAL_S", entries.get("sampling_interval_s"))
    count = stated_number(path, "NDATA", entries.get("ndata"))
    values = counted_values(path, lines, range(start, len(lines)), count, "NDATA")
    peaks = [text for name, text in entries.items() if name.startswith("pga_") and text]
    same = peaks and units in [units_in(name[4:]) for name in entries if name.startswith("pga_")]
    peak = stated_number(path, "PGA", peaks[0]) if same else None
    component = entries.get("stream") or entries.get("component", "")
    raw = entries.get("processing", "").lower().startswith(("none", "unprocessed"))
    return [Trace("ESM", values, units, step, component, peak, raw)]


def read_afad(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read AFAD's older text, which has a column for each of three components."""
    entries, start = _entries(lines)
    if not any(name.startswith("strong_ground_motion_records_of_t") for name in entries):
        return None
    step = stated_number(path, "SAMPLING INTERVAL", entries.get("sampling_interval_sec"))
    count = stated_number(path, "NUMBER OF DATA", entries.get("number_of_data"))
    rows, numbers = numeric_rows(path, lines)
    heading = next(line for line in reversed(["", *lines[:start]]) if line.strip() or not start)
    names = re.findall(r"\b(?:N-?S|E-?W|U-?D|[LTV])\b", heading.upper())
    if not names:
        raise InputError(f"{path}, line {start}: no row that names the components, as N-S E-W U-D")
    require_width(path, rows, numbers, len(names))
    if len(rows) != count:
        short = "cut short: " if len(rows) < count else ""
        raise InputError(f"{path}: {short}NUMBER OF DATA is {count:g}, but it has {len(rows)} rows")
    stated = next((name for name in entries if "pga" in name), "gal")
    units = "mg" if stated.endswith("_mg") else "gal"
    found = re.findall(
        rf"\(([A-Z-]+)\) *({NUMBER})", entries.get(stated, "").upper().replace(",", ".")
    )
    peaks = {name: number(text) for name, text in found}
    return [
        Trace("AFAD", [row[at] for row in rows], units, step, name, peaks.get(name), True)
        for at, name in enumerate(names)
    ]


def read_knet(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read K-NET or KiK-net. Their counts hold the instrument's offset, so the mean is removed."""
    head = [line[:LONGEST_LINE] for line in lines[:HEADER_LINES]]

    def entry(name: str) -> str | None:
        found = (re.match(rf"\s*{name}\s+(.*)", line, re.IGNORECASE) for line in head)
        return next((match[1].strip() for match in found if match), None)

    if not (entry(r"origin\s+time") and entry(r"station\s+code")):
        return None
    rate = stated_number(path, "Sampling Freq", entry(r"sampling\s+freq\S*"))
    count = rate * stated_number(path, "Duration Time", entry(r"duration\s+time\S*"))
    scale = re.match(rf"({NUMBER}) ?\((.+)\) ?/ ?({NUMBER})", entry(r"scale\s+factor") or "")
    if not scale or not number(scale[3]) or rate <= 0:
        raise InputError(f"{path}: its header gives no valid Scale Factor and Sampling Freq")
    memo = [at for at, line in enumerate(head) if line.lower().lstrip().startswith("memo")]
    counts = all_values(path, lines, range(memo[0] + 1 if memo else 17, len(lines)), count)
    if not 0 < count <= len(counts) < count + rate:  # the duration is in whole seconds
        short = "cut short: " if len(counts) < count else ""
        raise InputError(
            f"{path}: {short}its duration and frequency make {count:g} values, not {len(counts)}"
        )
    mean, factor = sum(counts) / len(counts), number(scale[1]) / number(scale[3])
    direction, peak = entry(r"dir\.?") or "", entry(r"max\.?\s+acc\.?\s*\S*")
    return [
        Trace(
            "KiK-net" if direction in KIK_NET else "K-NET",
            [(value - mean) * factor for value in counts],
            stated_units(path, scale[2]),
            1 / rate,
            KIK_NET.get(direction, direction),
            stated_number(path, "Max. Acc.", peak) if peak else None,
            uncorrected=True,
        )
    ]


def read_smc(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read the USGS's SMC: lines of text, 48 integers, 50 reals, comments, and values in cm/s2."""
    filled = [at for at, line in enumerate(lines[:HEADER_LINES]) if line.strip()]
    sizes = [8] * SMC_INTEGERS + [5] * SMC_REALS
    blocks = [line_values(lines[at][:LONGEST_LINE]) for at in filled]
    shape = [len(cells) if all(map(IS_NUMBER, cells)) else 0 for cells in blocks]
    first = next((at for at in range(1, SMC_TEXT + 5) if shape[at : at + 16] == sizes), None)
    kind = lines[filled[0]][:LONGEST_LINE] if filled else ""
    if first is None:
        if re.fullmatch(r"\s*\d (un)?corrected accelerogram\s*", kind, re.IGNORECASE):
            raise InputError(f"{path}: an SMC record whose header of 98 numbers is not whole")
        return None
    require_acceleration(path, kind)
    header = [number(cell) for cells in blocks[first : first + 16] for cell in cells]
    lean, bearing, count, rate = header[12], header[13], header[16], header[49]
    if not 0 < rate < SMC_UNDEFINED:
        raise InputError(f"{path}: an unevenly sampled SMC record; use the corrected one")
    start = filled[first + 15] + 1
    while start < len(lines) and lines[start].strip()[:1] in ("|", ""):
        start += 1
    values = counted_values(path, lines, range(start, len(lines)), count, "its count", 10)
    component = "up" if lean in (0, 180) else f"{bearing:g}" if 0 <= bearing <= 360 else ""
    raw = "uncorrected" in kind.lower()
    return [Trace("USGS SMC", values, "cm/s2", 1 / rate, component, None, raw)]


def _width(line: str) -> int:
    return int(found[1]) if (found := FIELD_WIDTH.search(line)) else 0


def _channel(lines: list[str]) -> str:
    names = [found[1] for line in lines if (found := CHANNEL.search(line[:LONGEST_LINE]))]
    return names[0] if names else ""


def read_csmip(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read CSMIP's volumes 1 and 2, with all their channels."""
    if not any(CSMIP_DATA.match(line) for line in lines[:HEADER_LINES]):
        return None
    blocks = [(at, found) for at, line in enumerate(lines) if (found := CSMIP_DATA.match(line))]
    traces = []
    for index, (at, found) in enumerate(blocks):
        if (found[2] or "accel").lower() != "accel":
            continue
        header = lines[max(at - 50, blocks[index - 1][0] + 1 if index else 0) : at]
        stop = blocks[index + 1][0] if blocks[index + 1 :] else len(lines)
        stop = next((row for row in range(at, stop) if lines[row].lstrip()[:2] == "/&"), stop)
        peak = [line for line in header if re.match(r"\s*peak +acceleration", line, re.I)]
        units = units_in(lines[at][:LONGEST_LINE]) or units_in("".join(peak)[:LONGEST_LINE])
        step = number(found[3]) if found[3] else 1 / (number(found[4]) or 1e-9)
        rows, width = range(at + 1, stop), _width(lines[at]) or 10
        values = counted_values(path, lines, rows, int(found[1]), f"line {at + 1}'s count", width)
        traces.append(Trace("CSMIP", values, units, step, _channel(header), None, not found[2]))
    if not traces:
        require_acceleration(path, blocks[0][1][2])
    return traces


def read_cosmos(path: Path, lines: list[str]) -> list[Trace] | None:
    """Read COSMOS 1.20, with all its channels."""
    if not any(COSMOS_START.search(line[:LONGEST_LINE]) for line in lines[:5]):
        return None
    starts = [at for at, line in enumerate(lines) if COSMOS_START.search(line[:LONGEST_LINE])]
    channels = [range(a, b) for a, b in zip(starts, [*starts[1:], len(lines)], strict=True)]
    kinds = [lines[rows[0]].partition("(")[0] for rows in channels]
    wanted = [not re.search("veloc|displ|spectr", kind, re.IGNORECASE) for kind in kinds]
    if not any(wanted):
        require_acceleration(path, kinds[0])
    return [_cosmos(path, lines, rows) for rows, use in zip(channels, wanted, strict=True) if use]


def _cosmos(path: Path, lines: list[str], rows: range) -> Trace:
    def find(pattern: re.Pattern[str], what: str) -> tuple[int, re.Match[str]]:
        for at in rows:
            if found := pattern.match(lines[at][:LONGEST_LINE]):
                return at, found
        raise InputError(f"{path}, line {rows[0] + 1}: this COSMOS channel has no {what}")

    reals_at, stated = find(re.compile(r"\s*(\d{1,4}) +real.header", re.I), "real header")
    comments_at, _ = find(re.compile(r"\s*\d+ +comment", re.I), "count of comments")
    at, found = find(COSMOS_DATA, "line that counts its points")
    require_acceleration(path, found[2])
    units = stated_units(path, re.split(r"(?i)units *=|,? *format", found[3] + "units=")[1])
    block, width = range(reals_at + 1, comments_at), _width(lines[reals_at])
    reals = counted_values(path, lines, block, int(stated[1]), "its real header", width) + [0] * 62
    # Entry 62 is the series' own step, in ms. Entry 34 is the recorder's, in s.
    step = reals[61] / 1000 if reals[61] > 0 else reals[33]
    count, length = int(found[1]), re.search(r"approx\.? *(\d{1,6})", found[3], re.IGNORECASE)
    if step <= 0 or (length and abs(count * step - int(length[1])) > 1.5 + 0.05 * count * step):
        raise InputError(
            f"{path}, line {at + 1}: its header's step, {step:g} s, does not suit this line's "
            "points and duration"
        )
    stop = next((r for r in range(at, rows.stop) if lines[r][:6].lower() == "end-of"), rows.stop)
    name = f"line {at + 1}'s count"
    values = counted_values(path, lines, range(at + 1, stop), count, name, _width(found[3]))
    raw = lines[rows[0]].lower().lstrip().startswith(("uncor", "raw"))
    return Trace("COSMOS", values, units, step, _channel(lines[rows[0] : reals_at]), None, raw)


READERS = (read_cosmos, read_csmip, read_afad, read_knet, read_esm, read_smc)
