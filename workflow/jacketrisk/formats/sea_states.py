"""Read a series of sea states: buoy files such as NDBC's, and hindcast tables."""

import re
from collections.abc import Sequence

import numpy as np

from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.errors import InputError
from jacketrisk.formats.cells import Table
from jacketrisk.formats.headings import LENGTH, SECONDS, Column, Layout, has_word, plain
from jacketrisk.formats.times import TIME_COLUMNS, TIME_KEYS, read_hours
from jacketrisk.formats.wave_heights import HIGHEST, SIGNIFICANT, SINGLE
from jacketrisk.physics import Array
from jacketrisk.probability.storms import Series

_TOTAL = "(total|tot|combined)(_sea)?"
_PLACE = r"(_\d{1,3})?"  # the WPTO hindcast numbers its places
HS_NAMES = (
    rf"({_TOTAL}_)?((wave_?)?height_)?"
    r"(hs|h_s|hm0|hmo|h_m0|hsig|h_sig|swh|wvht|vhm0|h1_3|h13|wavehs|htsgw"
    r"|(sea_surface_wave_|spectral_)?sig(nificant|nif|n)?_?(wave_?)?(height|ht)"
    rf"(_of_combined_wind_waves_and_swell|_hs|_hm0|{_PLACE}))(_(wave_?)?height)?(_{_TOTAL})?"
)
PARTIAL = r"swell|wind_?(sea|waves?)|sh(ww|ts)|wwh|(hs|vhm0)_(sea|ww|sw\d?)"


def _of_total_sea(heading: str) -> bool:
    return not has_word(PARTIAL, heading) or has_word(_TOTAL, heading)


def _wave_column(names: str, units: dict[str, float], called: str = "") -> Column:
    return Column(names, units, called, _TOTAL, _of_total_sea, repeats=True)


HS = _wave_column(HS_NAMES, LENGTH)
TZ = _wave_column(
    r"(tz|t_z|t02|tm02|tm2|t0m2|vtm02|apd|mp2|wavetz|mean_wave_period_based_on_second_moment"
    rf"|(mean_)?zero_(up_?|down_?)?crossing_(wave_)?period{_PLACE})(_{_TOTAL})?",
    SECONDS,
)
TP = _wave_column(
    r"(tp|t_p|dpd|vtpk|pp1d|wavetp|wave_peak_period"
    r"|sea_surface_wave_period_at_variance_spectral_density_maximum"
    rf"|(spectral_)?(peak|dominant)_(wave_|spectral_)?period{_PLACE})(_{_TOTAL})?",
    SECONDS,
)
_DEGREES = "(_(deg|degt|degrees))?"
DIRECTIONS = (
    r"(mwd|vmdr|dirm|dirp|wavedp|sea_surface_wave_from_direction"
    rf"|(mean_|peak_)?(mean|peak|wave)_?dir(ection)?(_from)?{_PLACE})(_{_TOTAL})?{_DEGREES}"
)
SEA_STATES = Layout(
    "a time (or date, or year, month and day) and the significant wave height, 'hs'",
    {
        "hs": HS,
        "height": Column(
            "wave_?height",
            LENGTH,
            "hs",
            f"{SIGNIFICANT}|{_TOTAL}",
            lambda heading: _of_total_sea(heading) and not has_word(f"{SINGLE}|{HIGHEST}", heading),
            repeats=True,
        ),
        "tz": TZ,
        "tp": TP,
        "mean_period": _wave_column(
            rf"tm|tm01|tm1|t01|mwp|(mean|average)_(wave_|absolute_)?period{_PLACE}", SECONDS
        ),
        "te": _wave_column(rf"te|tm_?10|(wave_)?energy_period{_PLACE}", SECONDS),
        "heading": Column(f"(wave_)?heading{_DEGREES}", repeats=True),
        "direction": Column(DIRECTIONS, suits=_of_total_sea, repeats=True),
        # Beside a direction of the waves, a bare one is the wind's.
        "bare_direction": Column(
            f"dir(ection)?(_from)?{_DEGREES}", None, "direction", repeats=True
        ),
    }
    | TIME_COLUMNS,
    tuple(keys | {height} for keys in TIME_KEYS for height in ("hs", "height")),
    title="a series of sea states",
    may_lack="tide|ptdy|vis|dewp",  # NDBC added these, at times in the middle of a year
)
TZ_OVER_TP = 0.7777  # of a JONSWAP spectrum with a peak factor of 3.3
TZ_OVER_TE = 0.861  # of the same spectrum
PERIODS = {"tz": 1.0, "tp": TZ_OVER_TP, "mean_period": 1.0, "te": TZ_OVER_TE}
HIGHEST_HS_M, LONGEST_PERIOD_S = 30.0, 60.0
MISSING_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 32767, 99999)
FILL_VALUES_FROM = 1e6
# Clocks that go back repeat one hour a year. More repeats than this mean mixed records.
MOST_REPEATED = 0.002


def series_from(tables: Sequence[Table], options: SeaStateOptions) -> Series:
    """Return the valid sea states of one or more tables, in order of time."""
    chosen = [(table, _total_sea(table, options)) for table in tables]
    hours, hs, tz, headings = np.concatenate([_columns(*pair, options) for pair in chosen], axis=1)
    source = tables[0].sheet.label + (f" and {len(tables) - 1} more" if tables[1:] else "")
    valid = np.flatnonzero(~np.isnan(hs))
    if len(valid) < 2:
        raise InputError(f"{source}: fewer than two rows have a wave height")
    order = valid[np.lexsort((-hs[valid], hours[valid]))]
    repeated = np.append(False, np.diff(hours[order]) < 1e-6)
    clashes = order[repeated & np.append(False, np.diff(hs[order]) != 0)]
    if len(clashes) > MOST_REPEATED * len(order):
        row = int(clashes.min())
        for table in tables:
            if row < len(table):
                raise InputError(
                    f"{table.where(row)}: {len(clashes)} rows, such as this, share their time with "
                    "another wave height; are the hours missing, or several places mixed?"
                )
            row -= len(table)
    kept = order[~repeated]
    if len(kept) < 2:
        raise InputError(f"{source}: every row has the same time")
    notes = [f"{len(clashes)} times have two wave heights; the higher is kept."] * bool(
        len(clashes)
    )
    notes += dict.fromkeys(note for pair in chosen for note in _choice(*pair))
    travel = None if np.isnan(headings).all() else headings[kept]
    return Series(source, hours[kept], hs[kept], tz[kept], len(hs) - len(valid), notes, travel)


def require_one_place(table: Table) -> None:
    """Refuse to pick among the places of a hindcast for the user."""
    if len(places := _places(table)) > 1:
        listed = ", ".join(repr(table.written[key]) for key in places[:5])
        raise InputError(
            f"{table.sheet.label}: it holds {len(places)} places ({listed}); choose one, as in "
            f"'column_names: {{hs: {table.written[places[0]]}}}'"
        )


def _places(table: Table) -> list[str]:
    keys = [] if "hs" in table.named else table.rivals("hs")
    return [key for key in keys if re.search(r"height_\d+$", plain(table.headings[key]))]


def _total_sea(table: Table, options: SeaStateOptions) -> str:
    """Return the key of the wave height to use: a total sea is higher than any part of it."""
    name = "hs" if "hs" in table else "height"
    keys = table.rivals(name)
    if len(keys) == 1 or name in table.named or len(_places(table)) > 1:
        return name
    # Beside WVHT, NDBC's SwH is the swell. Elsewhere it is the significant wave height.
    if ndbc := [key for key in keys if has_word("wvht", table.headings[key])]:
        return ndbc[0]
    heights = np.array([_measured(table, key, HIGHEST_HS_M, options) for key in keys])
    rows = ~np.isnan(heights[~np.isnan(heights).all(axis=1)]).any(axis=0)
    return keys[int(np.argmax(np.nansum(heights[:, rows] if rows.any() else heights, axis=1)))]


def _choice(table: Table, key: str) -> list[str]:
    """Say which wave height is used, if there are several."""
    name = key.partition("#")[0]
    parts = [heading for heading in table.unused if has_word(PARTIAL, heading)]
    if name in table.named or (len(table.rivals(name)) == 1 and not parts):
        return []
    what = "the first of several places" if len(_places(table)) > 1 else "the total sea"
    return [
        f"Hs is taken from {table.written[key]!r}, column {table.indices[key] + 1}, as {what}; "
        "'column_names' or --column names another."
    ]


def _beside(table: Table, period: str, height: str) -> str:
    """Return the key of the period that belongs to a wave height."""
    periods, heights = table.rivals(period), table.rivals(height.partition("#")[0])
    if period in table.named or len(periods) != len(heights):
        return period
    return periods[heights.index(height)]


def _columns(table: Table, height: str, options: SeaStateOptions) -> Array:
    hs = _measured(table, height, HIGHEST_HS_M, options)
    tz = np.full(len(table), np.nan)
    for name in sorted(PERIODS, key=lambda name: name not in table.named):
        if name in table:
            key = _beside(table, name, height)
            periods = PERIODS[name] * _measured(table, key, LONGEST_PERIOD_S, options)
            tz = np.where(np.isnan(tz) & (periods > 0), periods, tz)
    return np.array(
        [read_hours(table, options.day_first), hs, tz, _headings(table, height, options)]
    )


def _headings(table: Table, height: str, options: SeaStateOptions) -> Array:
    """Return the direction of travel [degrees], or NaN. A bearing needs the heading of north."""
    north = options.north_deg
    bearing = "direction" if "direction" in table else "bare_direction"
    name = "heading" if north is None else bearing
    if north is not None and name not in table:
        raise InputError(
            f"{table.sheet.label}: 'north_deg' is given, but no column holds the bearing that "
            "waves come from; name it, as in 'column_names: {direction: MWD}'"
        )
    if name not in table:
        return np.full(len(table), np.nan)
    key = _beside(table, name, height)
    given = table.values(key, gaps=True, as_written=True)
    given = np.degrees(given) if has_word("rad(ians?)?", table.written[key]) else given
    given = np.where((np.abs(given) > 360) | np.isin(given, options.missing), np.nan, given)
    return np.asarray((given if north is None else north - given - 180) % 360)


def _measured(table: Table, key: str, highest: float, options: SeaStateOptions) -> Array:
    """Return a column in SI units, with NaN for each code that stands for a missing value."""
    written = table.values(key, gaps=True, as_written=True)
    factor = (table.kinds[key].units or {}).get(table.units[key], 1.0)
    # In centimetres, 99 is a wave height like any other.
    codes = [*options.missing, *(code for code in MISSING_CODES if code * factor > highest)]
    missing = np.isin(written, codes) | (written < 0) | (written >= FILL_VALUES_FROM)
    values = np.where(missing, np.nan, written * factor)
    cause = f"is over {highest:g}; state the column's unit, or list the code under 'missing'"
    table.require(key, ~(values > highest), cause)
    return values
