"""Cut a Sesam input interface file (T1.FEM) into records."""

import re
from collections import defaultdict
from pathlib import Path

from jacketrisk.config.jacket import MAX_MEMBERS
from jacketrisk.errors import InputError
from jacketrisk.formats.elements import MOST_NODES, Entry, add_record

LIMITS = {"GNODE": MOST_NODES, "GCOORD": MOST_NODES, "GELMNT1": 2 * MAX_MEMBERS}
# Fields of 16 columns touch where the second has a sign and an exponent of three digits.
BETWEEN_FIELDS = re.compile(r"[\s,;]+|(?<=\d)(?=[-+])")
START = re.compile(r"\s?([A-Za-z][A-Za-z0-9]{0,7})(.*)")
NUMBERS = re.compile(r"[-+\d.eEdD\s,;]*")
DECIMAL_COMMA = re.compile(r"\d,\d+[Ee][-+]\d")


def is_sesam(text: str) -> bool:
    """Return whether the text has Sesam's nodes or their coordinates."""
    line = r"^ ?(?:GNODE|GCOORD)[ \t,;]+[-+.\d]"
    return bool(re.search(line, text, re.IGNORECASE | re.MULTILINE))


def read_records(path: Path, text: str) -> dict[str, list[Entry]]:
    """Return each name's records, up to IEND."""
    records: dict[str, list[Entry]] = defaultdict(list)
    entry, texts = None, 0
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip():
            continue
        if texts and entry:
            # A line of text may be empty, so the next record can come before the count is full.
            texts = 0 if re.match(r"[A-Z]\w{2,7}\s+[-\d]\S*\d\s+[-\d]", line, re.I) else texts
            if texts:
                entry.text.append(line.strip())
                texts -= 1
                continue
        name, rest = found.groups() if (found := START.match(line)) else ("", line)
        if "." not in rest and DECIMAL_COMMA.search(rest):
            rest = rest.replace(",", ".")
        words = [word for word in BETWEEN_FIELDS.split(rest) if word]
        if name.upper() == "IEND":
            return records
        if name:
            add_record(records, entry := Entry(path, number, name.upper(), words), LIMITS)
            texts = _text_lines(entry)
        elif entry is None:
            raise InputError(f"{path}, line {number}: '{line.strip()[:30]}' follows no record")
        elif NUMBERS.fullmatch(rest) or not _has_text(entry):
            entry.words.extend(words)
    raise InputError(f"{path}: cut short: it does not end with IEND")


def _has_text(entry: Entry) -> bool:
    return entry.name in ("DATE", "TEXT", "TSLAYER") or entry.name.startswith("TD")


def _text_lines(entry: Entry) -> int:
    """Return how many lines of text follow. A count of 104 is one line of four letters."""
    if not _has_text(entry):
        return 0
    if entry.name in ("DATE", "TEXT"):
        return max(entry.id(2, 0), 0)
    return max(entry.id(2, 0) // 100 + entry.id(3, 0) // 100, 0)
