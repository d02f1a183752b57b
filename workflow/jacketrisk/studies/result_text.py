"""Each method's results, as lines for the terminal."""

from typing import Any

from jacketrisk.studies import life, reserve
from jacketrisk.studies.text_table import counted, text_table

# Label, dotted key, format.
WAVE_LINES = (
    ("Median collapse wave height [m]", "cwh.median", ".2f"),
    ("  its dispersion, beta", "cwh.beta", ".3f"),
    ("Collapses a year: exact, lognormal", "cwh.rates.exact_lognormal", ".2e"),
    ("  90% interval, from", "cwh.interval_90.0", ".2e"),
    ("  90% interval, to", "cwh.interval_90.1", ".2e"),
    ("  exact, empirical", "cwh.rates.exact_empirical", ".2e"),
    ("  closed form", "cwh.rates.closed_form", ".2e"),
    ("  at the FCWH", "cwh.rates.at_factored", ".2e"),
    ("  by capacity, exact", "capacity.rates.exact", ".2e"),
    ("  by capacity, closed form", "capacity.rates.closed_form", ".2e"),
    ("  allowable", "allowable_rate_per_year", ".2e"),
    ("Factored collapse height, FCWH [m]", "cwh.factored", ".2f"),
    ("  needed [m]", "allowable_height_m", ".2f"),
    ("Against the allowable rate", "passes", "verdict"),
)
IDA_LINES = (
    ("Median capacity, Sa [g]", "median", ".3f"),
    ("  records that never reach it", "censored", "d"),
    ("Times a year: SAC/FEMA", "sac_fema", ".2e"),
    ("  exact, lognormal", "rates.exact_lognormal", ".2e"),
    ("  90% interval, from", "interval_90.0", ".2e"),
    ("  90% interval, to", "interval_90.1", ".2e"),
    ("  exact, empirical", "rates.exact_empirical", ".2e"),
    ("  allowable", "target", ".2e"),
    ("Against the allowable rate", "passes", "verdict"),
)
LRFD_LINES = (
    ("Period [s]", "period_s", ".2f"),
    ("Ductility", "ductility", ".2f"),
    ("  against its target", "verdicts.ductility", "verdict"),
    ("Residual strength ratio", "residual_ratio", ".3f"),
    ("  against its target", "verdicts.residual_ratio", "verdict"),
    ("Fe50", "fe50", ".3f"),
    ("Load factor", "load_factor", ".3f"),
    ("RSR needed", "rsr", ".2f"),
    ("  against the paper's mark", "verdicts.rsr", "verdict"),
    ("RSR provided", "provided_rsr", ".2f"),
)


def _wave(summary: dict[str, Any]) -> list[str]:
    kinds = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    rsr = "not found" if summary["rsr"] is None else f"{summary['rsr']:.2f}"
    return [
        *text_table(kinds, WAVE_LINES),
        f"\n  Waves travel towards {summary['heading_deg']:g} degrees",
        f"  Reserve strength ratio: {rsr}",
        f"  First to fail: {counted(summary['first_failures'])}",
    ]


def _ida(summary: dict[str, Any]) -> list[str]:
    directions = summary["directions"].items()
    columns = {
        f"{d} {state.upper()}": block[state] for d, block in directions for state in ("io", "cp")
    }
    periods = ", ".join(f"{block['period_s']:.2f} s along {d}" for d, block in directions)
    return [*text_table(columns, IDA_LINES), f"\n  Periods: {periods}"]


def _lrfd(summary: dict[str, Any]) -> list[str]:
    highest = [
        f"  Utilisation {row['utilisation']:.2f}: {row['part']} ({row['check']})"
        for row in summary["utilisations"][:3]
    ]
    return [*text_table(summary["directions"], LRFD_LINES), "", *highest]


TEXT = {"wave": _wave, "ida": _ida, "lrfd": _lrfd, "life": life.text, "reserve": reserve.text}
