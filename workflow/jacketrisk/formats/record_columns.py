"""Read PEER's AT2 records, and records as text in columns under any title."""

import re
from pathlib import Path

import numpy as np

from jacketrisk.errors import InputError
from jacketrisk.formats.headers import joined
from jacketrisk.formats.headings import has_word
from jacketrisk.formats.record_text import (
    IS_NUMBER,
    NUMBER,
    PER_SECOND,
    STATED_G,
    Trace,
    counted_values,
    not_acceleration,
    number,
    require_acceleration,
    units_in,
)
from jacketrisk.physics import Array

FEWEST_POINTS = 20
HEADER_LINES = 30
MOST_TITLE_LINES, LONGEST_LINE = 200, 400
# A time may be this share of a step off the even grid, as when it is printed to few digits.
TIME_ROUNDING = 0.15
AT2_HEADERS = (
    re.compile(rf"NPTS\s*=\s*(\d{{1,9}})[\s,;]*DT\s*=\s*({NUMBER})", re.IGNORECASE),
    re.compile(rf"^\s*(\d{{1,9}})[\s,]+({NUMBER})\s+NPTS\s*,?\s*DT", re.IGNORECASE),
)
_IS = rf"[ _]*(?:[(\[]?(?:s|secs?|hz)[)\]]?)?[\s:=,;]+({NUMBER}) ?(ms)?"
STEP = re.compile(
    rf"\b(?:dt|delta[ _]?t|time[ _]?(?:step|incr\w*)|sampl\w+[ _]interval){_IS}", re.I
)
RATE = re.compile(rf"\bsampl\w+[ _](?:rate|freq[a-z]*){_IS}", re.IGNORECASE)
COUNT = re.compile(
    r"\b(?:npts|ndata|n(?:o\.?|umber) of (?:data points|points|samples|data))[\s:=,;]+(\d{1,9})\b",
    re.IGNORECASE,
)
# A peak value in a title says nothing of what the rows hold.
ASIDE = re.compile(r"\b(pg[avd]|peak|max|initial|vs_?30|vs\b|shear[ -]wave)", re.IGNORECASE)
OTHER_MOTION = "vel|veloc[a-z]*|disp|displ[a-z]*"
ACCELERATION = "acc|acce?l[a-z]*"
MOTION, TIME = f"{ACCELERATION}|n_?s|e_?w", "^(time|t|s|secs?|seconds)"


def at2_header(lines: list[str]) -> tuple[int, re.Match[str]] | None:
    """Return the index of the line with either of PEER's counts, and its match."""
    for index, line in enumerate(lines[:HEADER_LINES]):
        for header in AT2_HEADERS:
            if found := header.search(line[:LONGEST_LINE]):
                return index, found
    return None


def read_at2(path: Path, lines: list[str]) -> list[Trace] | None:
    """Return the one component of an AT2 file, or None if it is not one."""
    if not (header := at2_header(lines)):
        return None
    index, found = header
    units = _title_units(path, lines[: index + 1])
    values = counted_values(path, lines, range(index + 1, len(lines)), int(found[1]), "NPTS")
    return [Trace("PEER AT2", values, units, number(found[2]))]


def _title_units(path: Path, title: list[str]) -> str | None:
    """Return the units that a free title gives. Refuse one that speaks of another quantity."""
    title = [line[:LONGEST_LINE] for line in title]
    if kind := re.search(r"(velocity|displacement) time", " ".join(title), re.IGNORECASE):
        raise not_acceleration(path, kind[1])
    plain = [ASIDE.split(line)[0] for line in title]
    stated = {STATED_G[unit]: unit for line in plain if (unit := units_in(line))}
    if len(stated) > 1:
        raise InputError(f"{path}: its header gives both {' and '.join(stated.values())} as units")
    said = any(has_word(ACCELERATION, line) for line in plain)
    for line in [] if stated else plain:
        other, per_second = has_word(f"{OTHER_MOTION}|spectrum", line), PER_SECOND.search(line)
        if per_second and (other or not said):
            raise not_acceleration(path, "velocity")
        if other and not said:
            require_acceleration(path, line)
    # Old PEER files cut "CM/S/S" short.
    short = re.search(r"UNITS\s+(?:OF\s+|ARE\s+|IN\s+)?\(?(C?M)/S", " ".join(plain).upper())
    return next(iter(stated.values()), f"{short[1].lower()}/s2" if short else None)


def _cells(line: str, decimal_comma: bool) -> list[str]:
    line = line.split("#")[0].replace('"', " ")
    return re.findall(r"[^\s,;|]+", line.replace(",", ".") if decimal_comma else line)


def numeric_rows(path: Path, lines: list[str]) -> tuple[list[list[float]], list[int]]:
    """Return the rows of numbers under a title, and the line of each."""
    tail = "\n".join([line for line in lines if line.strip(" \t,;")][-20:])
    decimal_comma = "." not in tail and bool(re.search(r"\d,\d", tail))
    rows: list[list[float]] = []
    numbers: list[int] = []
    for at, line in enumerate(lines, start=1):
        cells = _cells(line, decimal_comma)
        if cells and all(map(IS_NUMBER, cells)):
            rows.append([number(cell) for cell in cells])
            numbers.append(at)
        elif cells and rows:
            raise InputError(f"{path}, line {at}: '{line.strip()[:40]}' is not a row of numbers")
    if not rows:
        raise InputError(f"{path}: not a record: no known header, and no line of numbers alone")
    if len(rows) >= FEWEST_POINTS and len(rows[0]) == len(rows[1]) == 2 and numbers[0] > 1:
        # A damaged first row passes for a title, and leaves the times starting a step late.
        above = _cells(lines[numbers[0] - 2], decimal_comma)
        numeric = [cell for cell in above if IS_NUMBER(cell)]
        late = 0 < (rows[1][0] - rows[0][0]) / 2 < rows[0][0]
        titled = STEP.search(lines[numbers[0] - 2][:LONGEST_LINE])
        if late and not titled and len(numeric) < len(above) <= 3 and "." in "".join(numeric):
            raise InputError(f"{path}, line {numbers[0] - 1}: neither a title nor a row of numbers")
    return rows, numbers


def require_width(path: Path, rows: list[list[float]], numbers: list[int], width: int) -> None:
    """Refuse a row that does not hold one value for each column."""
    for at, row in zip(numbers, rows, strict=True):
        if len(row) != width:
            raise InputError(
                f"{path}, line {at}: {len(row)} values, where the rows before have {width}. Is the "
                "file cut short?"
            )


def read_columns(path: Path, lines: list[str]) -> list[Trace]:
    """Return the components of text in columns. Whatever its title states counts."""
    rows, numbers = numeric_rows(path, lines)
    title = [line[:LONGEST_LINE] for line in lines[: numbers[0] - 1] if line.strip(" \t,;")]
    title = title[-MOST_TITLE_LINES:]
    steps, count = _title_steps("\n".join(title)), COUNT.search("\n".join(title))
    # Some files start with their count and step, which no time that follows can exceed.
    if len(rows) > 1 and len(rows[0]) == 2 and rows[0][0] > max(FEWEST_POINTS, rows[1][0]):
        (stated, step), numbers = rows.pop(0), numbers[1:]
        steps.append(step)
        if len(rows) != stated:
            short = "cut short: " if len(rows) < stated else ""
            raise InputError(f"{path}: {short}its first line says {stated:g} rows, not {len(rows)}")
    width = len(rows[0])
    headings = _headings(path, title, width)
    if width > 2 and not headings:
        if not count:
            raise InputError(
                f"{path}, line {numbers[0]}: {width} values in a row, in a layout that is not "
                "known. Head each column, as 'time (s), acceleration (g)', or put 'NPTS= 2000, "
                "DT= 0.01' above values that run along the rows"
            )
        rows, width = [[value] for row in rows for value in row], 1
    else:
        require_width(path, rows, numbers, width)
    if count and len(rows) != int(count[1]):
        short = "cut short: " if len(rows) < int(count[1]) else ""
        raise InputError(f"{path}: {short}its header says {count[1]} points, not {len(rows)}")
    clock = _time_column(headings, width)
    if clock is not None and len(rows) >= FEWEST_POINTS:
        per_second = 1000 if headings and has_word("ms|msec", headings[clock]) else 1
        times = np.array([row[clock] for row in rows]) / per_second
        steps.insert(0, _even_step(path, times, numbers))
    columns = [at for at in range(width) if at != clock]
    if steps and not np.allclose(steps, steps[0], rtol=0.01, atol=0):
        both = " and ".join(f"{step:g} s" for step in steps)
        raise InputError(f"{path}: it gives different time steps: {both}")
    return [
        Trace("text", [row[at] for row in rows], units, steps[0] if steps else None, name)
        for at, name, units in _accelerations(path, title, headings, columns)
    ]


def _title_steps(title: str) -> list[float]:
    title = re.sub(r"(?<=\b0),(?=\d)", ".", title)
    steps = [number(m[1]) / (1000 if m[2] else 1) for m in STEP.finditer(title)]
    return steps + [1 / number(m[1]) for m in RATE.finditer(title) if number(m[1])]


def _time_column(headings: list[str], width: int) -> int | None:
    named = [at for at, text in enumerate(headings) if has_word(TIME, text) and not units_in(text)]
    if named or width == 1:
        return named[0] if named else None
    return None if headings and has_word(MOTION, headings[0]) else 0


def _headings(path: Path, title: list[str], width: int) -> list[str]:
    """Take the heading of each column off the title, with its cell in any row of units."""

    def ways(line: str) -> list[list[str]]:
        line = line.replace('"', "").lstrip("#% ").rstrip(" \t,;")
        cut = [re.split(r" *[\t,;|] *", line), re.split(r"\s{2,}", line), joined(line.split())]
        cut = cut[:1] if cut[0][1:] else cut[1:]
        return [way for way in cut if not any(map(IS_NUMBER, way))]

    rows = [next((way for way in ways(line) if len(way) == width), []) for line in title[-2:]]
    in_seconds = len(rows) == 2 and all(rows) and has_word("s|sec|secs|ms", rows[1][0])
    if width > 1 and in_seconds and not has_word("time|t", rows[1][0]):
        title[-2:] = []
        return [f"{name} ({unit})" for name, unit in zip(*rows, strict=True)]
    if width > 1 and rows and any(has_word(f"{TIME}|{MOTION}", cell) for cell in rows[-1]):
        title.pop()
        return rows[-1]
    for way in ways(title[-1])[:1] if title else []:
        motions = [cell for cell in way if has_word(f"{MOTION}|{OTHER_MOTION}", cell)]
        if len(motions) > 1 and has_word(TIME, way[0]):
            raise InputError(f"{path}: its rows have {width} values under {len(way)} headings")
    return []


def _accelerations(
    path: Path, title: list[str], headings: list[str], columns: list[int]
) -> list[tuple[int, str, str | None]]:
    """Return the index, name and units of each column of acceleration."""
    if not headings:
        return [(columns[0], "", _title_units(path, title))]
    other = [
        at
        for at in columns
        if not units_in(headings[at])
        and (has_word(f"{OTHER_MOTION}|cm|mm", headings[at]) or PER_SECOND.search(headings[at]))
    ]
    if len(other) == len(columns):
        moving = has_word("vel[a-z]*", headings[other[0]]) or PER_SECOND.search(headings[other[0]])
        raise not_acceleration(path, "velocity" if moving else "displacement")
    kept = [at for at in columns if at not in other]
    kept = [at for at in kept if units_in(headings[at]) or has_word(MOTION, headings[at])] or kept
    names = {at: re.sub(r"\s*[(\[].*", "", headings[at]) if kept[1:] else "" for at in kept}
    about = [] if other else title
    return [(at, names[at], _title_units(path, [*about, headings[at]])) for at in kept]


def _even_step(path: Path, times: Array, numbers: list[int]) -> float:
    with np.errstate(all="ignore"):
        steps, mean = np.diff(times), (times[-1] - times[0]) / (len(times) - 1)
        off = np.abs(times - times[0] - mean * np.arange(len(times))) / mean
        if mean > 0 and off.max() <= TIME_ROUNDING:
            return float(mean)
        worst = int(np.argmax(np.abs(steps - np.median(steps))))
        usual = np.median(steps)
    raise InputError(
        f"{path}, line {numbers[worst + 1]}: uneven time step: {steps[worst]:g} s here, against "
        f"{usual:g} s elsewhere; resample the record"
    )
