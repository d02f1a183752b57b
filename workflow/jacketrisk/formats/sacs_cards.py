"""Cut a SACS deck into cards, and cards into their fixed columns."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from jacketrisk.errors import InputError
from jacketrisk.formats.headings import FOOT, INCH, POUND_FORCE

STRUCTURE = ("OPTIONS", "LDOPT", "SECT", "GRUP", "MEMBER", "JOINT", "PGRUP", "PLATE")
PILES = ("PSIOPT", "PLSECT", "PLGRUP", "PILE")
# These mark members that draw wave load but give no strength.
DUMMIES = ("DELGRP", "DELJNT", "DELMEM", "DUMMY", "KEEP", "DELETE")
OVERRIDES = ("GRPOV", "MEMOV", "PGROV")
LOADS = """
    ACCEL AREA CDM CURR DEAD ELEV EXCGRP FILE INCWGT LCFAC LCOMB LCSEL LOAD LOADCN MGROV WAVE WGTFP
    WGTFP2 WGTJT WGTMEM WGTNS WGTNS2 WIND WINSHL WTCMB
""".split()  # noqa: SIM905
# These change loads in ways that are not read.
OTHER_LOADS = "CORRZ DRAG INERTIA MOTION MOVLOD PLAOV RAO REYFAC SFRC SMOM SURFWT WTSTR".split()  # noqa: SIM905
COLLAPSE = ("CLPOPT", "LDSEQ", "GRPELA", "PGRELA", "MEMELA", "JSOPT")
# Code checks, output, and what other programs of the suite read.
HARMLESS = """
    AMOD CENTER CLPRPT CODE DYNMAS END GNTRF GRPSEL HYDRO HYDRO2 JTSEL LOADLB LODFL MEMSEL PCODE
    PILSUP PLAGRP PLASET PLSTUB PLTLC PLTPL PLTRQ PLTSEL PLTSZ PSTIF REDES REPORT RFLRFD SHLGRP
    SLDGRP SPAN SURFDR SURFID TABR TITLE UCPART
""".split()  # noqa: SIM905
HARMFUL = ("SHELL", "SOLID", "RETAIN", "MASTER", "MEMB2", "GRUPC", "SECT2", "SECSCY")
KNOWN = (*STRUCTURE, *PILES, "SOIL", *DUMMIES, *OVERRIDES, *LOADS, *OTHER_LOADS, *COLLAPSE)
# A label may touch the field after it, so the longest one that fits is the card's.
LABEL = re.compile("|".join(sorted([*KNOWN, *HARMLESS, *HARMFUL], key=len)[::-1]))
SHIFTED = re.compile(r"\s+(JOINT|MEMBER|GRUP|SECT|PLATE|PLGRUP|PILE)\d?\s+\S.*\d")
# Fortran lets the E of an exponent go: 1.5-3 is 0.0015.
NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:[ED]([-+]?\d+)|([-+]\d+))?", re.ASCII)


@dataclass(frozen=True)
class Units:
    """Metres in a length and in a section's size, Pa in a stress, and kg/m3 in a density.

    Then N in a force and in a weight, N m in a moment, m/s in a speed, Pa in a plate's pressure,
    and N/m and N m/rad in a support's springs.
    """

    length: float
    size: float
    stress: float
    density: float
    force: float = 1e3
    weight: float = 1e3
    moment: float = 1e3
    speed: float = 1.0
    pressure: float = 1e3
    springs: tuple[float, float] = (1e3, 1e3)


KIP, KGF, KNOT = 1e3 * POUND_FORCE, 9.80665, 1852 / 3600
UNITS = {
    "EN": Units(
        *(FOOT, INCH, KIP / INCH**2, 0.45359237 / FOOT**3, KIP, KIP, KIP * INCH, KNOT),
        pressure=POUND_FORCE / INCH**2,
        springs=(POUND_FORCE / INCH, POUND_FORCE * INCH),
    ),
    "MN": Units(1.0, 0.01, 1e7, 1000.0),
    "ME": Units(
        1.0, 0.01, 1e4 * KGF, 1000.0, KGF, 1e3 * KGF, KGF / 100, 1.0, KGF, (100 * KGF, KGF / 100)
    ),
}


@dataclass(frozen=True)
class Card:
    """One line. Columns count from 1 and include both ends, as in the SACS manual."""

    path: Path
    line: int
    label: str
    image: str

    def refuse(self, cause: str) -> InputError:
        """Return the error for a fault on this card."""
        return InputError(f"{self.path}, line {self.line}: {self.label}: {cause}")

    def text(self, first: int, last: int | None = None) -> str:
        """Return a field without its blanks."""
        if "\t" in self.image:
            raise self.refuse("it holds a tab, so its columns are unknown; use spaces")
        return self.image[first - 1 : last or first].strip()

    def code(self, first: int, last: int | None = None) -> str:
        """Return a field in capitals."""
        return self.text(first, last).upper()

    def number(self, first: int, last: int, factor: float = 1.0) -> float:
        """Return a field's number times the factor. A blank field is zero, as it is to SACS."""
        text = self.code(first, last)
        found = NUMBER.fullmatch(text or "0")
        value = float(f"{found[1]}e{found[2] or found[3] or 0}") if found else math.nan
        if not abs(value) < 1e30:
            raise self.refuse(f"columns {first}-{last} hold {text!r}, which is not a number")
        return value * factor

    def numbers(self, first: int, width: int, count: int, factor: float = 1.0) -> list[float]:
        """Return so many fields of one width in a row, each times the factor."""
        starts = range(first, first + width * count, width)
        return [self.number(at, at + width - 1, factor) for at in starts]

    def names(self, first: int, width: int, pitch: int | None = None, last: int = 80) -> list[str]:
        """Return the names in a row of slots, without the blank ones."""
        starts = range(first, last - width + 2, pitch or width)
        return [name for at in starts if (name := self.text(at, at + width - 1))]

    @property
    def place(self) -> str:
        """Its file and line."""
        return f"{self.path}, line {self.line}"


Deck = dict[str, list[Card]]


def is_sacs(text: str) -> bool:
    """Return whether the text has SACS's options, group or joint cards."""
    return bool(re.search(r"^(OPTIONS   |GRUP \S|JOINT [ \w]{4} [-+ .\d]{7})", text, re.M | re.I))


def companion_kind(text: str) -> str | None:
    """Return the key that names a file of a SACS project other than its model, if it is one."""
    marks = {
        "collapse_from": r"CLPOPT|LDSEQ ",
        "piles_from": r"PSIOPT|PLGRUP |SOIL (TZ|LATERAL)",
        "sea_from": r"LDOPT|LOADCN|MGROV|GRPOV|CDM\s*$",
    }
    found = (key for key, mark in marks.items() if re.search(f"^({mark})", text, re.M | re.I))
    return None if is_sacs(text) else next(found, None)


def read_cards(path: Path, text: str) -> Deck:
    """Return the cards by label, without comments, the title and the bare header of each block.

    What follows END is comment too, unless it is a pile input.
    """
    deck: Deck = defaultdict(list)
    titled = True  # free text may come ahead of the first block, and after TITLE
    ended = False
    has_capitals = not text.islower()  # only then does lower case mark a title
    for number, image in enumerate(text.split("\n"), start=1):
        image = image.rstrip()
        ended = ended and not image.upper().startswith("PSIOPT")
        if SHIFTED.match(image[:100]) and not (titled or ended):
            raise InputError(f"{path}, line {number}: a card must start in column 1")
        if not image or image[0] in "* \t":
            continue
        found = LABEL.match(image[:8].upper())
        label = found[0] if found else image.split()[0][:12].upper()
        bare = image.upper() == label
        if ended:
            deck["after END"] += [Card(path, number, label, image)] * (label in STRUCTURE)
            continue
        prose = has_capitals and re.match(r"\w+ [a-z]{3}|\w+[a-z] ", image)
        if titled and not bare and (not found or prose):
            continue
        titled = label == "TITLE" or (titled and label in ("LDOPT", "FILE"))
        ended = label == "END"
        if label in ("END", "DEAD", "DUMMY") or not (bare and found):
            deck[label].append(Card(path, number, label, image))
    return deck


def in_order(deck: Deck, labels: Iterable[str]) -> list[Card]:
    """Return the cards of these labels as the file has them."""
    return sorted((card for label in labels for card in deck[label]), key=lambda card: card.line)
