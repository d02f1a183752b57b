"""What the readers of earthquake records share: a component as its file has it, and its numbers."""

import re
from dataclasses import dataclass
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import FOOT, INCH
from jacketrisk.physics import GRAVITY

UNITS_G = {"g": 1.0, "m/s2": 1 / GRAVITY, "cm/s2": 0.01 / GRAVITY, "gal": 0.01 / GRAVITY}
# A file may also state these.
STATED_G = UNITS_G | {"mg": 1e-3, "%g": 0.01, "g/10": 0.1, "mm/s2": 0.001 / GRAVITY}
STATED_G |= {"in/s2": INCH / GRAVITY, "ft/s2": FOOT / GRAVITY}

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[EeDd][-+]?\d+)?"
IS_NUMBER = re.compile(NUMBER).fullmatch
# Fixed-width values may touch where the second has a sign.
BETWEEN_VALUES = re.compile(r'[\s,;|"]+|(?<=[\d.])(?=[-+])')
_SECOND = r"s(?:ec(?:ond)?)?"
_LENGTH = r"(?<![a-z/])(mm|cm|m|in|ft)"
PER_SECOND_SQUARED = re.compile(
    rf"{_LENGTH}(?: ?[/_] ?{_SECOND} ?(?:(?:\^|\*\*)? ?[2²]|[/_] ?{_SECOND}|s\b)|[ .]?s\^?-2)", re.I
)
PER_SECOND = re.compile(rf"{_LENGTH} ?/ ?{_SECOND}", re.IGNORECASE)
OF_GRAVITY = re.compile(
    r"(?:^|\b(?:in|of|are|units?)\b[ :=(]*|[(\[_] ?|accel[a-z]*[ ,]+)"
    r"(g/10|gals?|mg|% ?g|g)(?:'?s)?(?![\w/]|\.\w)",
    re.IGNORECASE,
)
VERTICAL = re.compile(r"up|u-?d\d?|down|dwn|ver[a-z]*|[uvz]|[bhe][hnlg]z", re.IGNORECASE)


@dataclass(frozen=True)
class Trace:
    """One component as its file has it. What the file does not say is None or empty.

    peak: the largest acceleration by the header, in `units`.
    """

    format: str
    values: list[float]
    units: str | None = None
    dt_s: float | None = None
    component: str = ""
    peak: float | None = None
    uncorrected: bool = False

    @property
    def vertical(self) -> bool:
        """Whether the file says that it is the vertical motion."""
        return bool(VERTICAL.fullmatch(self.component))


def number(text: str) -> float:
    """Return a number that Fortran may have written."""
    return float(text.lower().replace("d", "e"))


def stated_number(path: Path, what: str, text: str | None) -> float:
    """Return the number that a header's entry starts with."""
    if not (found := re.match(NUMBER, (text or "").strip().replace(",", ".", 1)[:60])):
        raise InputError(f"{path}: its header gives no {what}")
    if not abs(value := number(found[0])) < 1e30:
        raise InputError(f"{path}: its header's {what} is out of all range")
    return value


def units_in(text: str) -> str | None:
    """Return the unit of acceleration that a text names, as a key of STATED_G."""
    if found := PER_SECOND_SQUARED.search(text):
        return f"{found[1].lower()}/s2"
    if found := OF_GRAVITY.search(text.strip()):
        return found[1].lower().replace(" ", "").removesuffix("s")
    return None


def stated_units(path: Path, text: str) -> str:
    """Return the unit in a header's entry, which must be one of acceleration."""
    if units := units_in(text):
        return units
    if PER_SECOND.search(text):
        raise not_acceleration(path, "velocity")
    if re.match(r"\W*(mm|cm|m|in)\b(?!/)", text, re.IGNORECASE):
        raise not_acceleration(path, "displacement")
    raise InputError(
        f"{path}: its header gives the units as '{text.strip()[:30]}', which is no acceleration; "
        "use the provider's processed record"
    )


def not_acceleration(path: Path, kind: str) -> InputError:
    """Return the refusal of a record of another quantity."""
    return InputError(f"{path}: this is a {kind.lower()} record, not acceleration")


def require_acceleration(path: Path, described: str) -> None:
    """Refuse a record whose description names another quantity."""
    if re.search("spectr|fourier", described, re.IGNORECASE):
        raise InputError(f"{path}: this is a spectrum, not a record of acceleration in time")
    if kind := re.search(r"(vel)(?:oc|\b)|disp", described, re.IGNORECASE):
        raise not_acceleration(path, "velocity" if kind[1] else "displacement")


def line_values(line: str, width: int = 0) -> list[str]:
    """Return a line's cells. `width` parts those that touch, if the format states it."""
    if "." not in line and re.search(r"\d,\d+(?:[eE][-+]?\d+)?(?:[\s;]|$)", line):
        # Commas that only part whole numbers leave no other separator in the line.
        line = line.replace(",", ".") if line.count(",") <= len(re.split(r"[\s;]+", line)) else line
    cells = [cell for cell in BETWEEN_VALUES.split(line) if cell]
    if width and not all(map(IS_NUMBER, cells)):
        line = line.rstrip()
        line = line.rjust(-(-len(line) // width) * width)  # its first spaces may be trimmed
        fixed = [line[at : at + width].strip() for at in range(0, len(line), width)]
        return fixed if all(map(IS_NUMBER, fixed)) else cells
    return cells


def counted_values(
    path: Path, lines: list[str], rows: range, count: float, name: str, width: int = 0
) -> list[float]:
    """Return the values in some lines, which must be as many as the header's entry `name` says."""
    values = all_values(path, lines, rows, count, width)
    if len(values) < count:
        raise InputError(f"{path}: cut short: {name} is {count:g}, but it has {len(values)} values")
    if count < 0 or any(values[int(count) :]):  # zeros may pad the last line
        raise InputError(f"{path}: {name} is {count:g}, but it has {len(values)} values")
    return values[: int(count)]


def all_values(
    path: Path, lines: list[str], rows: range, count: float, width: int = 0
) -> list[float]:
    """Return the values in some lines. Text may follow once there are `count`."""
    values: list[float] = []
    for row in rows:
        cells = line_values(lines[row], width)
        if len(values) >= count and not (cells and IS_NUMBER(cells[0])):
            continue  # a closing remark
        for cell in cells:
            if not IS_NUMBER(cell):
                raise InputError(f"{path}, line {row + 1}: '{cell[:30]}' is not a number")
            values.append(number(cell))
    return values
