"""Set each result that Vu Dan Chinh prints beside ours.

A recomputed row is the paper's formula on the paper's inputs. A simulated one is this study's.
The keys are those of resources/published/life.csv, and a row appears if its keys are given.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from jacketrisk.fatigue.crack import survival
from jacketrisk.methods.life.limits import LIMITS, limit_blocks
from jacketrisk.methods.life.printed import PAPER, PAPER_WALL_M, Printed, depth_after, numbered
from jacketrisk.methods.life.risk import risk
from jacketrisk.methods.life.summary import Findings
from jacketrisk.methods.summary import Rows
from jacketrisk.probability.surface import term_count

Row = tuple[str, str, float | None, float | None, str]

LAST_DIGIT = 1e-5  # of Pr
FEW_CYCLES = (
    "Table 3 counts under 800 cycles a year, though its 4.5 m sea alone lasts 60 hours; on curve X "
    "those of year 7 give a life of 19,000 years, not 27"
)


def published_rows(summary: dict[str, Any], found: Findings, printed: Printed) -> Rows:
    """Return the table `published`."""
    rows = list(_headline(summary, printed))
    for year, values in numbered(printed, "year").items():
        rows += [*_recomputed(year, values), *_simulated(year, values, summary, found)]
    return [
        {
            "result": result,
            "kind": kind,
            "published": theirs,
            "ours": ours,
            "ratio": ours / theirs if ours is not None and theirs else None,
            "note": note,
        }
        for result, kind, theirs, ours, note in sorted(rows, key=lambda row: row[1])
    ]


def _headline(summary: dict[str, Any], printed: Printed) -> Iterator[Row]:
    crack, extension = summary["crack"], summary["extension_years"]
    last = summary["years"][max(extension - 1, 0)]
    where = f"ours is at the {crack['place']} on the {crack['side']} of joint {crack['joint']}"
    ours = {
        "fatigue_life_years": (
            "Fatigue life [years]",
            summary["fatigue_life_years"],
            f"{where}; a life goes as stress to the power -4.38, and the frame is assumed",
        ),
        "extension_years": (
            "Extension [years]",
            extension,
            f"fatigue alone allows {summary['fatigue_years']} and risk alone "
            f"{summary['risk_years']}; {FEW_CYCLES}",
        ),
        "survival": (
            "Pm at the end of the extension",
            last["survival"],
            f"ours is of year {last['year']}",
        ),
        "analyses": (
            "Analyses in a surface",
            term_count(len(summary["strength"]["variables"])),
            "",
        ),
    }
    for key, (result, value, note) in ours.items():
        if theirs := printed.get(f"result.{key}"):
            yield result, "simulated", theirs, value, note


def _recomputed(year: int, values: Printed) -> Iterator[Row]:
    if (depth := depth_after(values)) is not None:
        note = "Eq 1 on Table 3's ranges and cycles, with Newman and Raju's Y, as it gives none"
        note += "; the crack reaches the wall" * (depth >= PAPER_WALL_M)
        theirs = 1e3 * values["crack_mean_m"]
        yield f"Year {year}: mean depth [mm]", "recomputed", theirs, 1e3 * depth, note
    if {"crack_mean_m", "crack_std_m", "crack_bound_m"} <= values.keys():
        mean, deviation = values["crack_mean_m"], values["crack_std_m"]
        bound = 1e3 * (mean + PAPER.deviations * deviation)
        theirs = 1e3 * values["crack_bound_m"]
        yield f"Year {year}: crack bound [mm]", "recomputed", theirs, bound, "mean + 3.3 deviations"
        if "survival" in values:
            beta = (PAPER_WALL_M - mean) / deviation
            note = f"Eq 2 with the 20.6 mm wall has beta = {beta:.1f}; 0.9993 needs 3.2"
            ours = survival(mean, deviation, PAPER_WALL_M)
            yield f"Year {year}: Pm", "recomputed", values["survival"], ours, note
    for wave in numbered(values, "wave").values():
        if {"height_m", "return_period_years", "safe_probability"} <= wave.keys():
            at, period = f"Year {year}, {wave['height_m']:g} m", wave["return_period_years"]
            yield f"{at}: P(H >= Hmax)", "recomputed", wave.get("exceedance"), 1 / period, "Eq 7"
            # A file of published values holds no zeros, so a Pr that is printed as one is left out.
            theirs, ours = wave.get("risk", 0.0), risk(wave["safe_probability"], period)
            gap = abs(ours - theirs) / LAST_DIGIT
            verdict = (
                "misprint"
                if gap > 1
                else "off by one in the last digit"
                if gap > 0.5
                else "rounds to it"
            )
            note = f"{verdict}: (1 - {wave['safe_probability']:g}) / {period:g} = {ours:.6f}"
            yield f"{at}: Pr", "recomputed", theirs, ours, note


def _simulated(
    year: int, values: Printed, summary: dict[str, Any], found: Findings
) -> Iterator[Row]:
    history, risks = found.history, found.risks
    own = history.years[min(year, len(history.years)) - 1]
    if bound := values.get("crack_bound_m"):
        own = min(history.years, key=lambda each: abs(each.bound.depth_m - bound))
    when = "" if own.year == year else f"ours is of year {own.year}, the nearest in depth; "
    nearest = min(risks.fits, key=lambda fit: abs(fit.flaw.depth_m - own.bound.depth_m))
    safe, wall = risks.of(own.bound).safe, f"our wall is {1e3 * history.wall_m:.1f} mm"
    limit = f"{when}our limit is set by {next(iter(summary['strength']['first_limits']))}"
    ours = {
        "crack_start_m": ("depth at its start [m]", own.crack_start_m, when + wall),
        "crack_mean_m": ("mean depth [m]", own.crack_mean_m, when + wall),
        "crack_std_m": ("deviation of the depth [m]", own.crack_std_m, when + wall),
        "crack_bound_m": ("crack bound [m]", own.bound.depth_m, when + wall),
        "squared_residuals": (
            "squared errors of the surface",
            nearest.squared_residuals,
            "78 terms fit 78 points exactly, so this says nothing; surfaces.csv has the held-out "
            "error, and surface_coefficients.csv our Eqs 9 and 10",
        ),
        "trials": ("Monte Carlo trials", risks.trials, "set by extension.tolerance"),
    }
    for key, (result, value, note) in ours.items():
        if key in values:
            yield f"Year {year}: {result}", "simulated", values[key], value, note
    for name, rows in limit_blocks(summary).items() if "resisted_m" in values else ():
        result = f"Year {year}: wave with P(Gamma < 0) = 0.9999 [m]"
        result += f", for {LIMITS[name]}" * (name != "main")
        note = limit if name == "main" else f"{when}towards {rows['heading_deg']:g} degrees"
        resisted = rows["years"][own.year - 1]["safe_height_m"]
        yield result, "simulated", values["resisted_m"], resisted, note
    blocks = {block.hs_m: vars(block) for block in own.blocks}
    for block in numbered(values, "block").values():
        height = block.get("hs_m", 0.0)
        for key, result, note in (
            ("range_mean_mpa", "mean range [MPa]", "another joint, and another threshold depth"),
            (
                "range_variance_mpa2",
                "variance of the range [MPa2]",
                "it depends on the records' length",
            ),
            ("cycles", "cycles a year", FEW_CYCLES),
        ):
            if key in block:
                name, alike = (
                    f"Year {year}, Hs {height:g} m: {result}",
                    blocks.get(height, {}).get(key),
                )
                yield name, "simulated", block[key], alike, when + note
    for wave in numbered(values, "wave").values():
        if {"height_m", "return_period_years", "safe_probability"} <= wave.keys():
            at = f"Year {year}, {wave['height_m']:g} m"
            chance = float(np.interp(wave["height_m"], risks.heights_m, safe))
            yield f"{at}: P(Gamma < 0)", "simulated", wave["safe_probability"], chance, limit
            value = risk(chance, wave["return_period_years"])
            yield f"{at}: Pr", "simulated", wave.get("risk", 0.0), value, limit
