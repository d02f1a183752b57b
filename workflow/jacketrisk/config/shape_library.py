"""Rolled sections by name: those of the AISC Shapes Database, and the H beams of GB/T 11263."""

import csv
import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any

INCH = 0.0254
SIZES = ("depth_m", "width_m", "web_m", "flange_m")
STATED = {"area_m2": 2, "inertia_y_m4": 4, "inertia_z_m4": 4, "torsion_m4": 4}
# Root radius -> depth x width x web x flange, all in mm.
GB_H_BEAMS = {
    8: """100x100x6x8 125x125x6.5x9 150x150x7x10 148x100x6x9 194x150x6x9 100x50x5x7 125x60x6x8
        150x75x5x7 175x90x5x8 198x99x4.5x7 200x100x5.5x8 248x124x5x8 250x125x6x9""",
    13: """175x175x7.5x11 200x200x8x12 200x204x12x12 250x250x9x14 250x255x14x14 294x302x12x12
        300x300x10x15 300x305x15x15 344x348x10x16 350x350x12x19 244x175x7x11 294x200x8x12
        340x250x9x14 390x300x10x16 440x300x11x18 482x300x11x15 488x300x11x18 582x300x12x17
        588x300x12x20 594x302x14x23 298x149x5.5x8 300x150x6.5x9 346x174x6x9 350x175x7x11
        400x150x8x13 396x199x7x11 400x200x8x13 450x150x9x14 446x199x8x12 450x200x9x14
        500x150x10x16 496x199x9x14 500x200x10x16 506x201x11x19 596x199x10x15 600x200x11x17
        606x201x12x20""",
    18: """692x300x13x20 700x300x13x24 792x300x14x22 800x300x14x26 890x299x15x23 900x300x16x28
        912x302x18x34""",
    22: """388x402x15x15 394x398x11x18 400x400x13x21 400x408x21x21 414x405x18x28 428x407x20x35
        458x417x30x50 498x432x45x70""",
}


def library_shape(name: str) -> dict[str, Any] | None:
    """Return the keys of a Shape for a name such as W24X162, H400200 or HN400x200."""
    plain = re.sub(r"[*\u00d7]", "X", name.upper().replace(" ", ""))
    return library().get(re.sub(r"^H[WMN]?(\d+)X?", r"H\1", plain))


@cache
def library() -> dict[str, dict[str, Any]]:
    """Return every name, in capitals, with its sizes."""
    found: dict[str, dict[str, Any]] = {}
    with Path(__file__).with_name("aisc_shapes.csv").open(encoding="ascii") as file:
        for name, kind, *values in list(csv.reader(file))[1:]:
            powers = dict.fromkeys(SIZES, 1) | STATED
            sizes = zip(powers.items(), values, strict=True)
            found[name] = {"kind": kind} | {key: float(v) * INCH**n for (key, n), v in sizes}
    # Seven columns have no room for the decimals of C10X15.3.
    whole = {name: name.rpartition(".")[0] for name in found if re.search(r"X\d+\.\d+$", name)}
    uses = Counter(whole.values())
    found = {short: found[name] for name, short in whole.items() if uses[short] == 1} | found
    for radius, beams in GB_H_BEAMS.items():
        for beam in beams.split():
            depth, width, web, flange = sizes_mm = beam.split("x")
            keys = {key: float(mm) / 1000 for key, mm in zip(SIZES, sizes_mm, strict=True)}
            for name in (f"H{depth}{width}", f"H{depth}{width}X{web}X{flange}"):
                found[name] = {"kind": "i", "fillet_m": radius / 1000} | keys
    return found
