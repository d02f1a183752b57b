"""Name the formats that are known and not read, so that none is taken for a damaged file."""

import re
from pathlib import Path

from jacketrisk.errors import InputError

AS_RECORD = "export it as time and acceleration in two columns"
AS_TABLE = "export the series as CSV"
AS_MODEL = "export it as a SACS, USFOS or Sesam input file"
# A pattern for the file's first bytes, its format, and what to do.
BINARY = (
    (rb"[\d ]{6}[DRQMV][ \0].{12}.{0,500}\0|MS\x03", "miniSEED", AS_RECORD),
    (rb".{304}(\x06\0\0\0|\0\0\0\x06|\x07\0\0\0).{132}[ -~]{8}", "binary SAC", AS_RECORD),
    (rb"KMI[\x00-\x20]", "Kinemetrics EVT", AS_RECORD),
    (rb"\x89HDF", "HDF5 (NetCDF-4 or ASDF)", AS_TABLE),
    (rb"CDF[\x01\x02\x05]", "NetCDF", AS_TABLE),
    (rb"GRIB.{3}[\x01\x02]", "GRIB", AS_TABLE),
    (rb"MATLAB \d\.\d MAT-file", "MATLAB", AS_TABLE),
    (rb"PAR1\x15", "Parquet", AS_TABLE),
    (rb"%PDF-", "PDF", "copy its table into a spreadsheet"),
    (rb".{257}ustar", "tar", "unpack it"),
    (rb".{4}IDENT {3}.{0,8}\0", "Sesam's binary interface", "export it as a formatted T1.FEM"),
)
TEXT = (
    (r"GNS Science", "a GeoNet record", AS_RECORD),
    (r"^#Earthquake Information", "a Taiwan CWA record", AS_RECORD),
    (r"^\* VOL\dDS", "an Iranian BHRC record", AS_RECORD),
    (r"ARCHIVO ESTANDAR DE ACELERACION", "a Mexican ASA record", AS_RECORD),
    (r"UNIVERSIDAD DE CHILE", "a RENADIC record", AS_RECORD),
    (r"^TIMESERIES .*\b(SLIST|TSPAIR)\b", "an SLIST or TSPAIR series", AS_RECORD),
    (r"^SITE CODE ?=", "a JMA record", AS_RECORD),
    (r"RESPONSE AND FOURIER AMPLITUDE SPECTRA", "CSMIP's volume 3, of spectra", "take volume 2"),
    (
        r"CORRECTED ACCELEROGRAM DATA|^ *CORRECTED ACCELEROGRAM .*\bCHAN\b",
        "a CSMIP or USC record with no line that gives an even step",
        f"take a whole volume 2, or {AS_RECORD}",
    ),
    (
        r"^#?YY(YY)? +MM +DD +hh( +mm)? +0?\.0\d+ +0?\.0\d+",
        "an NDBC spectral file",
        "take the standard meteorological file",
    ),
    (r"<nrml\b", "OpenQuake's XML", "export the curves as CSV"),
    (r"<DNV_structure_concept_protocol", "a GeniE concept model", "export its mesh as T1.FEM"),
    (r'^"GROUP","PROJ"|^"\*\*PROJ"', "AGS ground data", "write the design layers as a table"),
    (r"^BEGIN BULK|^CEND *$", "a Nastran deck", AS_MODEL),
    (r"^\*(HEADING|NODE|PART)\b", "an Abaqus input file", AS_MODEL),
    (r"^STAAD +(SPACE|PLANE)", "a STAAD input file", AS_MODEL),
)


def refuse_known_binary(path: Path, raw: bytes) -> None:
    """Refuse, by name, a binary file of a known format."""
    for pattern, name, remedy in BINARY:
        if re.match(pattern, raw[:1000], re.DOTALL):
            raise InputError(f"{path}: this is a {name} file, a format that is not read; {remedy}")


def refuse_known_text(path: Path, lines: list[str]) -> None:
    """Refuse, by name, a text file of a known format."""
    start = "\n".join(line[:300] for line in lines[:40])
    for pattern, name, remedy in TEXT:
        if re.search(pattern, start, re.IGNORECASE | re.MULTILINE):
            raise InputError(f"{path}: this is {name}, a format that is not read; {remedy}")
