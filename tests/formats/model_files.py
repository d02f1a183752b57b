"""One jacket, written as YAML and in the formats of SACS, USFOS and Sesam."""

import math

import yaml

E, POISSON, DENSITY, YIELD = 2.1e11, 0.3, 7850.0, 355e6
TUBES = {1: (1.2, 0.025), 2: (0.6, 0.015), 3: (0.5, 0.012)}  # legs, diagonals, horizontals
LEVELS = {100: (-30.0, 9.0), 200: (-11.0, 7.5), 300: (8.0, 6.0)}  # z, and half the width
CORNERS = [(1, 1), (-1, 1), (-1, -1), (1, -1)]
NODES = {
    level + at: (x * half, y * 0.75 * half, z)
    for level, (z, half) in LEVELS.items()
    for at, (x, y) in enumerate(CORNERS, start=1)
}
BEAMS = dict(
    enumerate(
        (
            beam
            for level in (100, 200)
            for at in range(1, 5)
            for beam in (
                (level + at, level + 100 + at, 1),
                (level + at, level + 100 + at % 4 + 1, 2),
                (level + 100 + at, level + 100 + at % 4 + 1, 3),
            )
        ),
        start=11,
    )
)
BASE = [101, 102, 103, 104]
STEEL_KG = sum(
    DENSITY * math.pi * (d - t) * t * math.dist(NODES[a], NODES[b])
    for a, b, (d, t) in ((a, b, TUBES[tube]) for a, b, tube in BEAMS.values())
)
DECK = {"joints": [301, 302, 303, 304], "mass_kg": 9e5, "centre_m": [0, 0, 11], "size_m": [14, 11]}
DECK |= {"underside_m": 14, "top_m": 18}


def as_yaml():
    return yaml.safe_dump(
        {
            "steel": {"grades": [{"yield_pa": YIELD}]},
            "sections": {n: {"diameter_m": d, "thickness_m": t} for n, (d, t) in TUBES.items()},
            "joints_m": {name: list(xyz) for name, xyz in NODES.items()},
            "members": {
                name: {"joints": [a, b], "section": tube, "role": "leg" if tube == 1 else "brace"}
                for name, (a, b, tube) in BEAMS.items()
            },
            "fixed": BASE,
        }
    )


def as_sacs():
    """In metric units: sections in cm, moduli in 1000 kN/cm2 and density in t/m3."""
    lines = ["A test jacket", "OPTIONS      MN", "GRUP"]
    for name, (d, t) in TUBES.items():
        sizes, flooded = f"{100 * d:6.2f}{100 * t:6.3f}", "F" if name == 1 else "N"
        lines.append(
            f"GRUP T{name}          {sizes} 21.008.07735.50 1    1.001.00     0.500{flooded}7.8500"
        )
    lines += ["MEMBER", *(f"MEMBER {a:<4}{b:<4} T{tube}" for a, b, tube in BEAMS.values()), "JOINT"]
    for name, xyz in NODES.items():
        place = "".join(f"{value:7.3f}" for value in xyz)
        lines.append(f"JOINT {name:<4} {place}{' ' * 22}{'111111' * (name in BASE)}")
    return "\n".join([*lines, "END", ""])


def as_usfos(length=1e-3, force=1.0, supports=True):
    """`length` and `force` are the file's units, in m and N."""
    lines = [" HEAD   A test jacket", "        2 bays, 4 legs", "", "'  Node   x   y   z   fixity"]
    for name, xyz in NODES.items():
        place = "".join(f"{value / length:14.5f}" for value in xyz)
        lines.append(f" NODE {name:8}{place}{' 1 1 1 1 1 1' * (supports and name in BASE)}")
    lines += [f" BEAM {name:8}{a:6}{b:6}     7 {tube:5}" for name, (a, b, tube) in BEAMS.items()]
    lines += [
        f" PIPE {n:8} {d / length:.7g} {t / length:.7g} ! a tube" for n, (d, t) in TUBES.items()
    ]
    stress, density = force / length**2, force / length**4
    steel = f"{E / stress:.6E} {POISSON} {YIELD / stress:.6E}\n{' ' * 20}{DENSITY / density:.6E}"
    return "\n".join([*lines, f" MISOIEP 7 {steel} 1.2E-05", ""])


def record(name, *values):
    """Return a record of Sesam's, four values to a line."""
    rows = [values[at : at + 4] for at in range(0, len(values), 4)]
    lines = ("".join(f"{value:16.8E}" for value in row) for row in rows)
    return f"{name:8}" + f"\n{'':8}".join(lines) + "\n"


def as_sesam(length=1.0, force=1e6, more="", base_code=1):
    """Its internal numbers differ from those that users see. `more` are further records."""
    inner = {name: at for at, name in enumerate(reversed(NODES), start=1)}
    stress, density = force / length**2, force / length**4
    text = record("IDENT", 1, 1, 3, 0) + record("DATE", 1, 0, 1, 72) + "        DATE: 01-Jan-2020\n"
    text += record("MISOSEL", 1, E / stress, POISSON, DENSITY / density, 0, 0, 1, YIELD / stress)
    for name, (d, t) in TUBES.items():
        text += record("TDSECT", 4, name, 105, 0) + f"        Tube{name}\n"
        text += record("GPIPE", name, (d - 2 * t) / length, d / length, t / length, 1, 1)
    for name, xyz in NODES.items():
        text += record("GNODE", name, inner[name], 6, 123456)
        text += record("GCOORD", inner[name], *(value / length for value in xyz))
    text += "".join(record("BNBCD", inner[name], 6, *[base_code] * 6) for name in BASE)
    for at, (name, (a, b, tube)) in enumerate(BEAMS.items(), start=1):
        text += record("GELMNT1", name, at, 15, 0, inner[a], inner[b])
        text += record("GELREF1", at, 1, 0, 0, 0, 0, 0, 0, tube, 0, 0, 0)
    return text + more + record("IEND", 0, 0, 0, 0)


# The records that a bare jacket does without, in N and m. Node 304 is Sesam's 1, and 301 its 4.
USFOS_MORE = """
 NODE 401 0 0 8
 IHPROFILE 4 0.8 0.02 0.3 0.03 0.3 0.03
 BOX 5 0.5 0.02 0.025 0.025 0.4
 GENBEAM 6 0.02 1e-5 4e-4 1e-4 0 0 0 0 0
 PLTHICK 8 0.01
 UNITVEC 1 0 0 1
 ECCENT 1 0 0 -0.4
 BEAM 41 301 401 7 4 1 1 1
 BEAM 42 302 401 7 5 1
 BEAM 43 303 401 7 6 1
 TRISHELL 51 301 302 401 7 8
 BEAMHING 1 1 1 1 0 0  1 1 1 1 1 1  42
 NODEMASS 401 5000
 Name Group 3 Topside
 GroupDef 3 Elem 41
     42 43
 NODELOAD 1 401 0 0 -2e5
 BEAMLOAD 2 42 0 0 -1000  0 0 -3000
 GRAVITY 3 0 0 -9.81
"""
SESAM_MORE = "".join(
    [
        record("GNODE", 401, 13, 6, 123456) + record("GCOORD", 13, 0, 0, 8),
        record("GIORH", 4, 0.8, 0.02, 0.3, 0.03, 0.3, 0.03, 1, 1),
        record("GBOX", 5, 0.5, 0.02, 0.025, 0.025, 0.4, 1, 1),
        record("GBEAMG", 6, 0, 0.02, 1e-5, 4e-4, 1e-4, 0, 0),
        record("GELTH", 8, 0.01) + record("GUNIVEC", 1, 0, 0, 1) + record("GECCEN", 1, 0, 0, -0.4),
        record("BELFIX", 1, 3, 0, 0, 1, 1, 1, 1, 0, 0),
        record("GELMNT1", 41, 31, 15, 0, 4, 13) + record("GELREF1", 31, 1, *[0] * 6, 4, 0, 1, 1),
        record("GELMNT1", 42, 32, 15, 0, 3, 13),
        record("GELREF1", 32, 1, *[0] * 6, 5, -1, 0, 1, 1, 0),
        record("GELMNT1", 43, 33, 15, 0, 2, 13) + record("GELREF1", 33, 1, *[0] * 6, 6, 0, 0, 1),
        record("GELMNT1", 51, 34, 25, 0, 4, 3, 13) + record("GELREF1", 34, 1, *[0] * 6, 8, 0, 0, 0),
        record("BNMASS", 13, 6, 5000, 5000, 5000, 0, 0, 0),
        record("TDSETNAM", 4, 3, 107, 0) + "        Topside\n",
        record("GSETMEMB", 8, 3, 1, 2, 0, 31, 32, 33),
        record("BNLOAD", 1, 0, 0, 0, 13, 6, 0, 0, -2e5, 0, 0, 0),
        record("BELOAD1", 2, 1, 0, 0, 32, 0, 0, 6, 0, 0, 0, -1000, 0, 0, -3000),
        record("BGRAV", 3, 0, 0, 0, 0, 0, -9.81),
    ]
)
FULL = {"usfos": as_usfos(1, 1) + USFOS_MORE, "sesam": as_sesam(1, 1, SESAM_MORE)}
