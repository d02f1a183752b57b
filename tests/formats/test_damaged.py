"""Every reader gives a result or a clear error for a damaged file."""

import io
import json
import os
import random
import shutil
import zipfile

import pytest
from openpyxl import Workbook

from benchmarks.sacs_project import SMALL, write_project
from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import read_platform
from jacketrisk.formats.published import read_published
from jacketrisk.formats.sites import read_site
from jacketrisk.standalone.external_risk import risk_from_files, risk_lines
from jacketrisk.standalone.inspection import inspect_file
from tests.formats.model_files import FULL
from tests.formats.record_files import RECORDS
from tests.formats.test_real_tables import NEW_ANSWER, NORA10, SERIES
from tests.support import DATA

ROUNDS = int(os.environ.get("JACKETRISK_FUZZ_ROUNDS", "30"))
JUNK = [
    *(bytes([byte]) for byte in b' \n\t,;."-09e%#[{:*\0\xff'),
    *b"nan inf 1e999 1e300 1e-300 -1 0 99999999999 [] {} null 1,000 \xc2\xb2".split(),
]
FILES = {
    "site.yaml": """sea: {depth_m: 30}
soil: {file: soil.csv}
fatigue_sea: {file: matrix.csv, total: 1}
wave_hazard: {file: hazard.csv}
seismic_hazard: {file: openquake.csv, site: 1}
assumed: {soil.file: a guess}
""",
    "own.yaml": """based_on: tripod.sacs
piles_from: tripod.psi
skip: [PLATE]
legs: {groups: [LG*]}
masses_kg: {301: 500}
fixed: []
changes: {sections.BR1.thickness_m: 0.02}
assumed: {members: as drawn}
""",
    "published.csv": "key,value\na.b,1.5\na.c,2\n",
    "series.csv": "time;hs;tp\n"
    + "".join(f"{d}.{m}.2001 12:00;{d * m % 17},5;9\n" for m in range(1, 13) for d in range(1, 29)),
    "nora10.txt": NORA10,
    "buoy.spec": SERIES["spec"][0],
    "criteria.csv": "Item,Unit,10-year,100-year,1000-year\nHs,m,6,7,8\nHmax,m,11,13,15\n",
    "usgs.csv": "name,lon,lat,0.05,0.2,0.8\nA,-120,34,0.02,0.002,0.0001\n",
    "usgs.json": json.dumps({"response": NEW_ANSWER}, indent=1),
    "totals.csv": "HS/TP,4-6 | 40%,6-8 | 60%\n1-2 | 30%,10,20\n0-1 | 70%,30,40\n,40,60\n",
    "log.csv": "description,from,to,unit weight (kN/m3),su_kpa,su_to_kpa,e50,phi,Dr (%)\n"
    "CLAY,0,5,18,20,40,0.01,,\nSAND,5,9,20,,,,35,70\n",
    "unnamed.csv": "Title\nyears,wave (m)\n10,11\n100,13\n",
}
FILES |= RECORDS | FULL
READERS = {
    "inspect": lambda path: inspect_file(path).data,
    "named": lambda path: inspect_file(path, column_names=["rp=1", "hmax=wave"]).data,
    "record": lambda path: inspect_file(path).data,
    "platform": read_platform,
    "own": lambda path: read_platform(path.parent / "own.yaml"),
    "project": lambda path: read_platform(path.parent / "platform.yaml"),
    "site": lambda path: read_site(path.parent / "site.yaml"),
    "published": read_published,
    "capacities": lambda path: risk_lines(risk_from_files(path, path.parent / "hazard.csv")),
    "hazard": lambda path: risk_lines(risk_from_files(path.parent / "capacities.csv", path)),
}
CASES = {
    "inspect": "ndbc.txt series.csv scatter.csv openquake.csv soil.csv book.xlsx nora10.txt "
    "buoy.spec criteria.csv usgs.csv usgs.json totals.csv log.csv",
    "named": "unnamed.csv",
    "record": " ".join(RECORDS),
    "platform": "tripod.sacs tripod.dat usfos sesam",
    "own": "own.yaml tripod.psi",
    "project": "sacinp seainp psiinp clpinp",
    "site": "site.yaml soil.csv matrix.csv hazard.csv openquake.csv",
    "published": "published.csv",
    "capacities": "capacities.csv stripes.csv",
    "hazard": "hazard.csv",
}


def damaged(content, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        at, lines = rng.randrange(len(content) + 1), content.split(b"\n")
        junk, row = rng.choice(JUNK), rng.randrange(len(lines))
        if rng.random() < 0.5:  # a header is a small part of a long file
            at, row = at % 1500, row % 50
        content = rng.choice(
            [
                content[:at],
                content[:at] + junk + content[at + len(junk) :],
                content[:at] + junk + content[at + rng.randrange(8) :],
                content.replace(rng.choice(content.replace(b",", b" ").split() or [b"a"]), junk, 1),
                b"\n".join(lines[:row] + lines[row + 1 :]),
                b"\n".join(lines[:row] + rng.sample(lines[row:], len(lines) - row)),
                b"\n".join([*lines[:row], rng.choice(lines), *lines[row:]]),
            ]
        )
    return content


def damaged_workbook(content, rng):
    """Damage the archive, or one of the parts in it."""
    if rng.random() < 0.3:
        return damaged(content, rng)
    source, result = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    chosen = rng.choice(source.namelist())
    with zipfile.ZipFile(result, "w") as book:
        for name in source.namelist():
            part = source.read(name)
            book.writestr(name, damaged(part, rng) if name == chosen else part)
    return result.getvalue()


@pytest.mark.parametrize(
    ("reader", "name"), [(reader, name) for reader in CASES for name in CASES[reader].split()]
)
def test_a_damaged_file_is_read_or_refused(reader, name, tmp_path):
    if reader == "project":
        write_project(tmp_path, SMALL)
    for source in (*DATA.glob("tripod.*"), *DATA.glob("tables/*")):
        shutil.copy(source, tmp_path)
    for file, text in FILES.items():
        (tmp_path / file).write_text(text)
    book = Workbook()
    for row in (["height", "rate"], [9, 0.01], [12, 0.001]):
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    path, rng = tmp_path / name, random.Random(name)
    whole, refused = path.read_bytes(), 0
    assert READERS[reader](path)
    for _ in range(ROUNDS):
        path.write_bytes((damaged_workbook if name == "book.xlsx" else damaged)(whole, rng))
        try:
            assert READERS[reader](path)
        except InputError as error:
            assert str(tmp_path) in str(error)
            assert "\n" not in str(error)
            refused += 1
    assert refused


def test_a_sacs_project_reads_the_same_in_lower_case_and_an_empty_model_is_named(tmp_path):
    write_project(tmp_path, SMALL)
    before = read_platform(tmp_path / "platform.yaml")
    for name in CASES["project"].split():
        (tmp_path / name).write_text((tmp_path / name).read_text().lower())
    after = read_platform(tmp_path / "platform.yaml")
    assert after.platform.joints_m == before.platform.joints_m
    assert list(after.platform.sections.values()) == list(before.platform.sections.values())
    assert list(after.frame.soils.values()) == list(before.frame.soils.values())
    assert after.frame.solver == before.frame.solver
    (tmp_path / "sacinp").write_text("")
    with pytest.raises(InputError, match=r"sacinp.*empty"):
        read_platform(tmp_path / "platform.yaml")
