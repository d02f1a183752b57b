"""Write a whole made-up SACS project: python -m benchmarks.sacs_project FOLDER [small|large]."""

import math
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.sacs_cards import card, row
from benchmarks.sacs_model import DECK_M, Model, Size

SMALL = Size(
    (2, 2),
    (10, 10),
    30,
    2,
    1,
    (2, 2),
    1,
    4,
    2,
    (104, 1.6),
    (110, 4.5),
    (91.4, 3.2),
    (45, 1.1),
    45,
    3000,
)
# About 9,000 members, 5,000 joints, 400 plates, 1,000 weights and 150 load cases.
LARGE = Size(
    (4, 2),
    (15, 20),
    70,
    5,
    3,
    (16, 32),
    16,
    400,
    24,
    (170, 2.5),
    (178, 6.5),
    (152, 5),
    (80, 2),
    90,
    40000,
)
PLATFORM = "based_on: sacinp\nsea_from: seainp\npiles_from: psiinp\ncollapse_from: clpinp\n"
WAVES = {"O": (0.7, 0.5, 25.0), "S": (1.0, 1.0, 35.0)}  # share of the height, current and wind


def scaled(size: Size, share: float) -> Size:
    """Return the size with about this share of its topside's members, plates and cases."""
    cells = tuple(max(round(count * share**0.5), 2) for count in size.cells)
    counts = {
        "plates": round(size.plates * share),
        "headings": max(round(size.headings * share), 2),
    }
    return replace(size, cells=(cells[0], cells[1]), **counts)  # type: ignore[arg-type]


def write_project(folder: Path, size: Size = LARGE) -> None:
    """Write the four files, with a platform.yaml and a site.yaml that read them."""
    model = Model(size)
    files = {"sacinp": model.cards() + _weights(model), "seainp": _sea(model)}
    files |= {"psiinp": _piles(model), "clpinp": _collapse(size)}
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("\n".join([*lines, "END\n"]))
    (folder / "platform.yaml").write_text(PLATFORM)
    (folder / "site.yaml").write_text("project: platform.yaml\n")


def _weights(model: Model) -> list[str]:
    """A third of the topside's weight is on skids, a third along beams, and a third is live."""
    third, beams = model.size.topside_kn / 3, model.beams
    skids, piping, lines = beams[::25], beams[::11], []
    for a, _ in skids:
        fields = row(30, 6, *np.multiply(model.at[a], (0.8, 0.8, 1))) | row(49, 6, 0, 0, 1.5)
        sizes = row(67, 5, *(1.2 * np.divide(model.size.spacing, model.size.cells)))
        lines.append(
            card(
                "WGTFP",
                c7="EQPT",
                c11=(third / len(skids), 7),
                **fields,
                c48="R",
                **sizes,
                c77=" 2",
            )
        )
    for a, b in piping:
        each = third / len(piping) / math.dist(model.at[a], model.at[b])
        lines.append(
            card(
                "WGTMEM",
                c7="PIPE",
                c11=f"{a:>4}{b:>4}",
                c26=(each, 7),
                c40=(each, 7),
                c59="GLOBUNIF",
            )
        )
    each = -third / sum(math.dist(model.at[a], model.at[b]) for a, b in beams)
    lines += ["LOAD", "LOADCNLIVE"]
    fields = {"c24": (each, 7), "c38": (each, 7)}
    return lines + [card("LOAD Z", c8=f"{a:>4}{b:>4}", **fields, c61="GLOB UNIF") for a, b in beams]


def _headings(size: Size) -> list[float]:
    return [0.0, 45.0] if size.headings == 2 else np.arange(0, 360, 360 / size.headings).tolist()


def _sea(model: Model) -> list[str]:
    size, height = model.size, min(12.2 + (model.size.depth - 30) / 10, 16)
    lines = [
        card(
            "LDOPT",
            c13="NF+Z",
            **row(17, 8, 1.025, 7.85, -size.depth, size.depth),
            c49="GLOBMN",
            c65="CMB",
        ),
        "FILE B",
        "CDM",
    ]
    lines += [
        card("CDM", **row(7, 6, diameter, 0.65, 0, 1.6, 0, 1.05, 0, 1.2)) for diameter in (10, 300)
    ]
    lines += ["MGROV", card("MGROV", **row(9, 8, 0, size.depth, 5), c49=(1.3, 8)), "GRPOV"]
    lines += [
        card("GRPOV", c6="AL", c16=group, c19="NF", **row(41, 6, 0.001, 0.001))
        for group in ("PIL", "W.B")
    ]
    spans = np.multiply(np.subtract(size.legs, 1), size.spacing)
    legs = "".join(f"{joint:>4}" for joint in model.deck_legs[:7])
    for name, areas in (("DX", (spans[1], 0)), ("DY", (0, spans[0]))):
        fields = row(7, 6, *np.multiply(areas, 6 * size.decks)) | row(
            25, 7, 0, 0, DECK_M + 3 * size.decks
        )
        lines.append(card("AREA", c5=name, **fields, c51=legs, c79="F"))
    lines += [
        card("WINSHL", **row(11, 8, DECK_M - 1, 99)),
        "LOAD",
        "LOADCNDEAD",
        "DEAD",
        card("DEAD", c11="-Z", c45="M"),
    ]
    lines += ["LOADCNTOPS", "INCWGT  EQPTPIPE", card("ACCEL", c24=(1, 7), c75="N")]
    combinations = ["LCOMB", "LCOMB GRAV DEAD1.0000TOPS1.0000LIVE0.7500"]
    for heading in _headings(size):
        for kind, (share, current, wind) in (
            WAVES.items() if size.headings > 2 else [("S", WAVES["S"])]
        ):
            wave, air, both = (
                f"{letter}{heading:03.0f}" for letter in {"O": "UVO", "S": "WNS"}[kind]
            )
            sizes = row(13, 6, share * height, size.depth + 1, 2.9 * (share * height) ** 0.5)
            steps = {"c39": (heading, 6), "c51": "D -90.00  5.00", "c67": "36MS"}
            lines += [f"LOADCN{wave}", "WAVE", card("WAVE0.90STRN", **sizes, **steps), "CURR"]  # type: ignore[arg-type]
            for above, speed in ((0, current / 2), (size.depth + 1, current)):
                lines.append(
                    card(
                        "CURR",
                        **row(9, 8, above, speed, heading),
                        c41=(0.85, 8),
                        c57="US NL",
                        c71="AWP",
                    )
                )
            lines += [
                f"LOADCN{air}",
                "WIND",
                card("WIND", **row(9, 8, wind, 10, heading), c41="AP08DXDY"),
            ]
            combinations.append(f"LCOMB {both} {wave}1.0000{air}1.0000")
    return lines + combinations


def _piles(model: Model) -> list[str]:
    """Clay that stiffens with depth: t = 10 + 1.5 z kPa, Q = 20 t and p = 12 t D."""
    size, diameter = model.size, model.size.pile[0]
    group = row(20, 6, *size.pile, 21, 8.08, 34.5) | {
        "c50": (size.pile_m, 8),
        "c75": (math.pi * diameter**2 / 4e4, 6),
    }
    lines = [
        card("PSIOPT", c8="+ZMN", c73=(7.85, 8)),
        "PLGRUP",
        card("PLGRUP", c8="PL1", **group),
        "PILE",
    ]
    lines += [
        card("PILE", c7=f"{head:>4}{above:>4}", c16="PL1", c69="CLAY")
        for head, above in model.piles
    ]
    depths = np.linspace(0, size.pile_m + 5, 50 if size.headings > 2 else 3)
    # The kind, its name on a stratum, the factor's column and value, the size, and the curve.
    tables = (
        ("TZAXIAL", "T-Z", "c39", "0.0001", 1, ((0.5, 0.3), (0.9, 0.8), (1, 1), (0.8, 2))),
        ("BEARING", "BEAR", "c39", "0.0001", 20, ((0.25, 0.2), (0.5, 1.3), (0.75, 4.2), (1, 10))),
        (
            "LATERAL",
            "P-Y",
            "c37",
            "0.01",
            0.12 * diameter,
            ((0.23, 0.25), (0.5, 2.5), (0.72, 7.5), (1, 20)),
        ),
    )
    lines.append("SOIL")
    for kind, name, column, factor, scale, curve in tables:
        lines.append(card("SOIL", c6=kind, c14="HEAD", c18=f"{len(depths):>3}", c41="CLAY"))
        for depth in depths:
            stratum = {"c6": name, "c14": "SLOCSM", "c22": " 5", column: factor}
            lines.append(card("SOIL", **stratum, c25=(depth, 6)))
            points = [
                (share * scale * (10 + 1.5 * depth), z * diameter / 100) for share, z in curve
            ]
            lines.append(
                card(
                    "SOIL",
                    c14="P-Y" if name == "P-Y" else "T-Z",
                    **row(18, 6, 0, 0, *np.ravel(points)),
                )
            )
    return lines


def _collapse(size: Size) -> list[str]:
    lines = [card("CLPOPT", c26="LBPPJFJS", c76="0.005")]
    for heading in (0, 45) if 45 in _headings(size) else _headings(size)[:2]:
        steps = {"c21": "GRAV   2         1.0", "c41": f"S{heading:03.0f}  50   0.0   5.0"}
        lines.append(card("LDSEQ", c7=f"H{heading:03.0f}", **steps))
    return [*lines, card("GRPELA", c16="GIR BEA"), card("PGRELA", c12="DEK")]


if __name__ == "__main__":
    write_project(Path(sys.argv[1]), SMALL if sys.argv[2:] == ["small"] else LARGE)
