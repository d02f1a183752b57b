"""Tell a significant wave height from the height of single waves, which is nearly twice as high."""

from jacketrisk.formats.cells import Table
from jacketrisk.formats.headings import BRACKETS, LONGEST_HEADING, has_word

HS_SYMBOLS = r"hs|h_s|hm0|hmo|h_m0|h_?sig[a-z]*|swh|wvht|vhm0|h_?1_3|h13|h33|wavehs|hs_?\d+h?"
SIGNIFICANT = rf"{HS_SYMBOLS}|sig|sign|signif[a-z]*|sig[a-z]*(wave)?height|sea_?states?"
SINGLE = r"h_?max|hmpm?|individual|single|cwh"
HIGHEST = r"max(imum)?"
# In running text, "significant" and "sign" also have their plain meanings.
SIGNIFICANT_IN_TEXT = (
    rf"{HS_SYMBOLS}|significant(?!_(figures|digits))|sign?(if[a-z]*)?_?(wave|height)[a-z]*"
)


def is_significant(heading: str) -> bool:
    """Return whether a heading marks its height as significant. "Hmax (1.86 Hs)" does not."""
    name = BRACKETS.sub(" ", heading[:LONGEST_HEADING])
    return has_word(SIGNIFICANT, name if has_word(SINGLE, name) else heading)


def height_kind(table: Table, key: str) -> str:
    """Return "Hs", "Hmax", or "" if nothing in the table says which a column holds.

    The column's own heading and unit count first. Failing those, any mention of a significant
    height counts, unless the table has another column for it.
    """
    own = [table.written.get(key, ""), table.headings[key], table.under.get(key, "")]
    if any(is_significant(text) for text in own):
        return "Hs"
    if any(has_word(SINGLE, text) for text in own):
        return "Hmax"
    if "hs" in table:
        return ""
    sheet = table.sheet.label.partition(", sheet ")[2]
    words = " ".join([table.title, sheet, *table.unused, *table.remarks]).split()[:20_000]

    def mentions(pattern: str) -> bool:
        # `has_word` reads only as much as a heading can hold.
        return any(has_word(pattern, " ".join(words[at : at + 4])) for at in range(len(words)))

    # Under "Annual maximum Hs", a "maximum height" is the highest Hs.
    highest = any(has_word(HIGHEST, text) for text in own)
    if mentions(SIGNIFICANT_IN_TEXT) and not (highest and mentions(SINGLE)):
        return "Hs"
    return "Hmax" if highest else ""
