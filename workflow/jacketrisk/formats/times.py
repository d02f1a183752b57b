"""Read the time of each row of a table, in any usual spelling."""

import re
from collections.abc import Callable
from datetime import date

import numpy as np

from jacketrisk.formats.cells import Table
from jacketrisk.formats.headings import Column, units
from jacketrisk.physics import Array

ELAPSED_HOURS = units({"h hr hrs hour hours": 1, "s sec seconds": 1 / 3600, "d day days": 24})
# NDBC heads both the month and the minute "MM": the month comes first, and so takes the first.
TIME_COLUMNS = {
    "time": Column(
        r"(valid_|utc_|obs_|iso_)?(time|date_?time|date_and_time|time_?stamp)(_index)?"
        r"|yyyy_?mm_?dd_?hh\w*"
    ),
    "t": Column("t", called="time"),  # beside a date, this is a period
    "date": Column("date|yyyy_?mm_?dd", called="time"),
    "year": Column("yy|yyyy|year|yr"),
    "month": Column("mm|month|mo|mon|m"),
    "day": Column("dd|day|dy|d"),
    "hour": Column("hh|hour|hr|h|hh_?mm"),
    "minute": Column("mm|minute|min|mn"),
}
TIME_KEYS = ({"time"}, {"date"}, {"t"}, {"year", "month", "day"})
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
EPOCH = date(1970, 1, 1).toordinal()
SPREADSHEET_EPOCH = date(1899, 12, 30).toordinal()
CENTURY_TURNS_AT = 50  # of two-digit years
STAMP = re.compile(
    r"(?:[a-z]{3,9}day,? |(?:mon|tue|wed|thu|fri|sat|sun),? )?"
    r"(\d{8}|\w{1,9}?[-/., ]{1,2}\w{1,9}?[-/., ]{1,2}\d{1,4})(?:[-t_,: ]*(.*))",
    re.IGNORECASE,
)
CLOCK = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d(?:[.,]\d+)?))?)? ?([ap]m)? ?"
    r"(?:z|utc|gmt)? ?(?:([-+]\d\d):?(\d\d)?)?"
)


def read_hours(table: Table, day_first: bool | None = None) -> Array:
    """Return each row's time in hours from 1970, or from the start if the table has no dates."""
    if {"year", "month", "day"} <= table.cells.keys():
        parts = (table.text(key) for key in ("year", "month", "day"))
        days = [f"{y}-{m}-{d}" for y, m, d in zip(*parts, strict=True)]
        return _each(table, "day", days, lambda text: _day(text, "ymd")) + _clock_columns(table)
    key = next(key for key in ("date", "time", "t") if key in table)
    cells = table.text(key)
    if table.units[key] in ELAPSED_HOURS and re.fullmatch(r"[\d.,]{1,7}", cells[0]):
        factor = ELAPSED_HOURS[table.units[key]]
        return _each(table, key, cells, lambda text: _plain_number(text) * factor)
    if re.fullmatch(r"[1-7]\d{4}([.,]\d+)?", cells[0]):  # a spreadsheet's count of days
        days_before = EPOCH - SPREADSHEET_EPOCH
        hours = _each(table, key, cells, lambda text: 24 * (_plain_number(text) - days_before))
        return np.round(hours * 60) / 60 + _clock_columns(table)
    days, clocks = [], []
    shared: dict[str, str] = {}  # a long series repeats each day and each hour many times
    for row, cell in enumerate(cells):
        if not (found := STAMP.fullmatch(cell)):
            raise table.error(key, row, "is not a date; write it as 2020-01-31 18:00")
        day, clock = found.groups()
        days.append(shared.setdefault(day, day))
        clocks.append(shared.setdefault(clock, clock))
    order = _order(table, key, days, day_first)
    hours = _each(table, key, days, lambda text: _day(text, order))
    return hours + (_each(table, key, clocks, _clock) if any(clocks) else _clock_columns(table))


def _each(table: Table, key: str, cells: list[str], parse: Callable[[str], float]) -> Array:
    known = {}
    for cell in dict.fromkeys(cells):
        try:
            known[cell] = parse(cell)
        except (ValueError, OverflowError):
            raise table.error(key, cells.index(cell), "is not a valid date or time") from None
    return np.array([known[cell] for cell in cells], float)


def _plain_number(text: str) -> float:
    if not re.fullmatch(r"\d{1,12}([.,]\d*)?", text):
        raise ValueError(text)
    return float(text.replace(",", "."))


def _clock_columns(table: Table) -> Array:
    """Return the hours of the day that stand in columns of their own."""
    hours = np.zeros(len(table))
    dated = "date" in table or {"year", "month", "day"} <= table.cells.keys()
    if key := "hour" if "hour" in table else "time" if dated and "time" in table else None:
        cells = table.text(key)
        if any(re.fullmatch(r"\d{3,4}", cell) for cell in set(cells)):  # hhmm without its zeros
            cells = [cell.zfill(4) for cell in cells]
        hours += _each(table, key, cells, _clock)
    if "minute" in table:
        hours += _each(table, "minute", table.text("minute"), lambda m: _clock(f"0:{m:0>2}"))
    return hours


def _order(table: Table, key: str, days: list[str], day_first: bool | None) -> str:
    """Return the order of year, month and day in dates that do not start with a full year."""
    unsure = [day for day in dict.fromkeys(days) if re.match(r"\d\d?\W+\d\d?\W", day)]
    if not unsure or day_first is not None:
        return "mdy" if day_first is False else "dmy"
    first, second = (max(int(re.split(r"\W+", day)[at]) for day in unsure) for at in (0, 1))
    if re.fullmatch(r"\d\d-\d\d-\d\d", unsure[0]) or (
        max(first, second) <= 12 and "." not in unsure[0]
    ):
        cause = "could have the day, month or year first; give 'day_first', or write 2020-01-31"
        raise table.error(key, days.index(unsure[0]), cause)
    return "mdy" if second > 12 >= first else "dmy"


def _day(text: str, order: str) -> float:
    parts = re.split(r"[-/., ]+", text.lower())
    if len(parts) == 1:
        parts = [text[:4], text[4:6], text[6:]]
    if parts[0].isalpha():
        order = "mdy"
    elif len(parts[0]) == 4:
        order = "ymd"
    elif parts[1].isalpha() and order != "ymd":
        order = "dmy"
    named = dict(zip(order, parts, strict=True))
    month = MONTHS.index(named["m"][:3]) + 1 if named["m"].isalpha() else int(named["m"])
    year = int(named["y"])
    if len(named["y"]) <= 2:
        year += 1900 if year >= CENTURY_TURNS_AT else 2000
    return 24.0 * (date(year, month, int(named["d"])).toordinal() - EPOCH)


def _clock(text: str) -> float:
    if not text:
        return 0.0  # spreadsheets leave midnight out
    if not (found := CLOCK.fullmatch(text.lower().replace("\u202f", " "))):
        raise ValueError(text)
    hour, minute, second = (float((part or "0").replace(",", ".")) for part in found.groups()[:3])
    if hour > 24 or minute > 59 or second > 60:
        raise ValueError(text)
    if found[4]:
        hour = hour % 12 + 12 * (found[4] == "pm")
    if zone := found[5]:
        hour -= int(zone) + int(zone[0] + (found[6] or "0")) / 60
    return hour + minute / 60 + second / 3600
