"""Recognise a table's columns and their units, however the headings are spelt."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

from jacketrisk.physics import GRAVITY

FOOT, INCH, POUND_FORCE = 0.3048, 0.0254, 4.4482216152605
LONGEST_HEADING = 200
BRACKETS = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\}")
GREEK = {"λ": "lambda", "φ": "phi", "ϕ": "phi", "\u03b3": "gamma", "ε": "e", "°": "deg"}
SIGNS = str.maketrans(GREEK | {"%": " percent ", "‰": " permille ", "^": "", "*": ""})
# The prime is all that tells a submerged unit weight from a total one.
PRIMED = re.compile("gamma ?['`\u2018\u2019\u2032\u02b9\u02bc\u0301]")
WORD = re.compile(r"\W*?(?:[^\W\d]|[%°])")


def units(factors: Mapping[str, float]) -> dict[str, float]:
    """Return unit -> factor to SI, from keys that list spellings with spaces between them."""
    return {name: factor for names, factor in factors.items() for name in names.split()}


LENGTH = units({"m metre metres meter meters": 1, "cm": 0.01, "mm": 0.001, "ft feet foot": FOOT})
SECONDS = units({"s sec secs second seconds": 1})
DEGREES = units({"deg degs degt degree degrees": 1})
SPEED = units({"m_s mps": 1, "ft_s fps": FOOT})
SHARE = units({"1 fraction": 1, "percent pct": 0.01, "permille ppt": 0.001})
IN_G = units(
    {"g": 1, "percent_g": 0.01, "m_s2 m_s_s": 1 / GRAVITY, "gal cm_s2 cm_s_s": 0.01 / GRAVITY}
)
FORCE = units({"n": 1, "kn": 1e3, "mn": 1e6, "kip kips": 1e3 * POUND_FORCE})


def plain(text: str) -> str:
    """Return text in lower case, with one underscore for each run of other signs."""
    return _plain(text[:LONGEST_HEADING])


@lru_cache(maxsize=4096)  # each heading is tried against every column of every layout
def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).lower().translate(SIGNS)
    return re.sub(r"[\W_]+", "_", PRIMED.sub("gamma prime ", text)).strip("_")


def has_word(pattern: str, text: str) -> bool:
    """Return whether a pattern, as `plain` spells it, matches whole words of a text."""
    return bool(re.search(f"(?:^|_)(?:{pattern})(?:_|$)", plain(text)))


@dataclass(frozen=True)
class Column:
    """A quantity that a table may hold.

    names: a pattern for its heading, as `plain` spells it, without the unit.
    units: those that it may come in. None is for text and dates, whose unit is a mere remark.
    called: its heading in messages, if its key would not do as one.
    remarks: a pattern for words that may stand beside its unit.
    suits: a test of the whole heading, for words in brackets that make it another quantity.
    repeats: whether several columns may hold it. The reader then chooses among them.
    """

    names: str
    units: Mapping[str, float] | None = None
    called: str = ""
    remarks: str = ""
    suits: Callable[[str], bool] | None = None
    repeats: bool = False

    def unit_in(self, heading: str) -> str | None:
        """Return the unit that a heading of this column states ("" if none), or else None."""
        return fit[1] if (fit := self.fit(heading)) else None

    def fit(self, heading: str) -> tuple[bool, str] | None:
        """Return whether a heading fits only without its brackets, and its unit; or else None."""
        # The bracket of "Sa(1.0 s)" holds a period, not a unit.
        heading = re.sub(r"(?i)(?<=sa) ?\((?:t|\d)[^()]*\)", "", heading[:LONGEST_HEADING])
        if found := self._pattern.fullmatch(plain(heading)):
            fit = False, found["unit"] or ""
        elif found := self._pattern.fullmatch(plain(BRACKETS.sub(" ", heading))):
            remarks = [self.bare("".join(groups)) for groups in BRACKETS.findall(heading)]
            stated = [r for r in remarks if r and not re.fullmatch(self.names, r)]
            known = [r for r in stated if r in (self.units or {})]
            fit = True, found["unit"] or (known or stated or [""])[-1]
        else:
            return None
        return fit if self.suits is None or self.suits(heading) else None

    def bare(self, unit: str) -> str:
        """Return a unit as `plain` spells it, without the remarks beside it."""
        if not self.remarks:
            return plain(unit)
        return re.sub(f"(?:^|_)(?:{self.remarks}|in)(?=_|$)", "", plain(unit)).strip("_")

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        # A quantity is often headed by both its name and its symbol.
        symbol = f"(?:_(?:{self.names}))??" if self.units else ""
        suffixes = "|".join(self.units or ["utc", "gmt"])
        return re.compile(f"(?:{self.names}){symbol}(?:_(?:in_)??(?P<unit>{suffixes}))?")


@dataclass(frozen=True)
class Layout:
    """A kind of table.

    needs: the sets of columns, any one of which makes a header; "*" stands for two of `others`.
    others: a pattern for further headings to keep, such as the classes of a matrix.
    title: what the kind is called.
    summaries: a pattern for the first cell of further rows that are not data.
    may_lack: a pattern for the last headings of a header, whose cells a row may leave out.
    """

    described: str
    columns: Mapping[str, Column]
    needs: tuple[set[str], ...]
    others: str | None = None
    title: str = "this table"
    summaries: str | None = None
    may_lack: str | None = None

    def match(self, headings: list[str]) -> list[tuple[str, int, str]]:
        """Return the key, index and unit of each column, or nothing if this is not the header."""
        found = self.found_in(headings)
        return [] if self.lacking(found) else found

    def found_in(self, headings: list[str]) -> list[tuple[str, int, str]]:
        """Return the key, index and unit of each column that is known, enough or not.

        A heading that fits several columns goes to the first that is still free, among those
        that take all its words into account.
        """
        found: list[tuple[str, int, str]] = []
        others: list[tuple[str, int, str]] = []
        for index, heading in enumerate(headings):
            named = WORD.match(heading[:LONGEST_HEADING])
            columns = self.columns.items() if named else ()
            fits = {key: fit for key, column in columns if (fit := column.fit(heading))}
            if fits:
                taken = {key for key, *_ in found}
                key = min(fits, key=lambda key: (fits[key][0], key in taken))
                found.append((key, index, fits[key][1]))
            elif self.others and re.fullmatch(self.others, heading[:80], re.IGNORECASE):
                others.append((heading, index, ""))
        return found + others

    def lacking(self, found: list[tuple[str, int, str]]) -> list[set[str]]:
        """Return the smallest sets of columns that would complete a header; none if it is whole."""
        keys = {key for key, *_ in found}
        keys |= {"*"} if sum(key not in self.columns for key, *_ in found) > 1 else set()
        gaps = [need - keys for need in self.needs]
        fewest = min(map(len, gaps))
        return [gap for gap in gaps if len(gap) == fewest] if fewest else []
