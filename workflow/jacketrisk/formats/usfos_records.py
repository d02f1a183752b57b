"""Cut a USFOS structure file (UFO) into records."""

import re
from collections import defaultdict
from pathlib import Path

from jacketrisk.config.jacket import MAX_MEMBERS
from jacketrisk.errors import InputError
from jacketrisk.formats.elements import MOST_NODES, Entry, add_record

KEYWORD_LENGTH = 8  # IHPROFILE is IHPROFIL
TITLE_LINES = 3
LIMITS = {"NODE": MOST_NODES} | dict.fromkeys(["BEAM", "TRISHELL", "QUADSHEL"], MAX_MEMBERS)
COMMENT = re.compile(r"['!%#\u2018\u2019]|^\s*\*")
DECIMAL_COMMA = re.compile(r"\d[ \t;]+[-+]?\d+,\d")


def _names(words: str) -> set[str]:
    return {word[:KEYWORD_LENGTH] for word in words.split()}


READ = _names(
    "NODE BEAM TRISHELL QUADSHEL PIPE IHPROFIL BOX GENBEAM PLTHICK UNITVEC ECCENT MISOIEP MATERIAL "
    "ELASTIC NODEMASS NODELOAD BEAMLOAD GRAVITY NAME GROUPDEF NONSTRU BEAMHING FLOODED"
)
# They steer USFOS's own solution and output, or give a sea, which a study takes from its site.
UNUSED = _names(
    "NODTRANS GROUPNOD CUSFOS CICYFOS CNODES CSAVE CPRINT CITER LITER CMAXSTEP CPROPAR CUNFAL "
    "CBIFURC CDYNPAR DETEROFF ARC_OFF XFOSFULL EIGENVAL STATIC DYNAMIC DYNRES_E DYNRES_G DYNRES_N "
    "INI_TIME LOADHIST TIMEHIST LCASETIM COMBLOAD CCOMB RAYLDAMP DAMPRATIO LUMPMASS CONSIMAS "
    "INVISIBLE REFINE GBOUND WAVEDATA CURRENT CURRHIST MAXWAVE WAVMXSCL WAVCASE1 WAVE_INT "
    "SPOOLWAVE SURFLEV WINDFIELD"
)
# What some of the others describe, and what stands in its place if it is skipped.
OTHERS = {
    keyword: meaning
    for words, meaning in {
        "PILE PILEGEO PILE_D-T SOILCHAR API_SOIL SOILDIAM": (
            "piles and their soil",
            "left out; give 'piles' and the site's soil",
        ),
        "SPRNG2GR SPRIDIAG SPRIFULL MREF ELPLCURV HYPELAST": ("springs", "left out"),
        "CHJOINT JNT_FORM JNTCLASS OVERLAP JOINTGAP": ("joints", "'solver.joints' holds"),
        "GIMPER GELIMP CINIDEF": ("imperfections", "'solver.bow' holds"),
        "DAMAGE USERFRAC": ("damage or fracture", "intact; give it under 'damage'"),
        "GROUTED": ("grout", "ungrouted"),
        "LIN_ELEM": ("elastic members", "they can yield, unless 'elastic_groups' lists them"),
        "BUOYANCY HYD_CDCM HYDRO_CD HYDRO_CM NONHYDRO WAVE_KRF CURRBLOC M_GROWTH": (
            "how the sea loads members",
            "the site's values hold",
        ),
        "X_ELMASS": ("added masses", "left out"),
        "CHG_MAT CHG_GEO CHG_BOUN": ("changes to the model", "the model is read unchanged"),
    }.items()
    for keyword in _names(words)
}


def is_usfos(text: str) -> bool:
    """Return whether the text has USFOS's nodes and any of its elements."""

    def has(keywords: str, count: int) -> bool:
        line = rf"^[ \t]*(?:{keywords})(?:[ \t,;]+[-+.\d][-+.,\dEeDd]{{0,30}}){{{count}}}"
        return bool(re.search(line, text, re.IGNORECASE | re.MULTILINE))

    titled = re.search(r"^[ \t]*HEAD\b", text[:10_000], re.IGNORECASE | re.MULTILINE)
    return has("NODE", 4) and (bool(titled) or has("BEAM|QUADSHELL?|TRISHELL", 3))


def read_records(path: Path, text: str) -> dict[str, list[Entry]]:
    """Return each keyword's records. A line that starts with no keyword continues the last."""
    records: dict[str, list[Entry]] = defaultdict(list)
    entry, title = None, 0
    for number, line in enumerate(text.split("\n"), start=1):
        content = COMMENT.split(line, maxsplit=1)[0]
        words = re.findall(r"[^\s,;]+", content)
        name = words[0].upper()[:KEYWORD_LENGTH] if words else ""
        if title:
            title -= 1
            if _is_title(name, words, title):
                continue
        if not words:
            continue
        if name == "HEAD":
            entry, title = None, TITLE_LINES
            continue
        title = 0
        if name != "NAME" and DECIMAL_COMMA.search(content):
            raise InputError(f"{path}, line {number}: a decimal comma would split a number in two")
        if name[0].isalpha():
            add_record(records, entry := Entry(path, number, name, words[1:]), LIMITS)
        elif entry is None:
            raise InputError(f"{path}, line {number}: '{words[0][:30]}' follows no keyword")
        else:
            entry.words.extend(words)
    return records


def _is_title(name: str, words: list[str], lines_left: int) -> bool:
    """Return whether a line under HEAD is its text, which may start on HEAD's line or under it."""
    numbered = any(word[0] in "+-.0123456789" for word in words[1:3])
    known = name in READ or name in UNUSED or name in OTHERS
    return not (numbered and (known or not lines_left))
