"""How the time to read and fit a series of sea states grows with its length."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import Row, cpu_timed, row
from jacketrisk.standalone.inspection import inspect_file

HOURS_A_YEAR, SCALE_M, SHAPE = 8766, 1.8, 1.4


def sea_states() -> list[Row]:
    """Inspect 300 years of hourly Weibull sea states, then 30.

    The error is that of the shorter series' 100-year Hs, against the distribution's own.
    """
    answer = SCALE_M * float(np.log(100 * HOURS_A_YEAR)) ** (1 / SHAPE)
    seconds, errors = [], []
    with tempfile.TemporaryDirectory() as folder:
        for years in (300, 30):
            path = _written(Path(folder, "series.csv"), years)
            found, spent = cpu_timed(partial(inspect_file, path))
            seconds.append(spent)
            errors.append(abs(found.data["hs_return_m"]["100"] / answer - 1))
    return [row("sea_states", seconds[0], seconds[1], errors[1], error_of_300_years=errors[0])]


def _written(path: Path, years: int) -> Path:
    hs = SCALE_M * np.random.default_rng(1).weibull(SHAPE, years * HOURS_A_YEAR)
    times = np.datetime64("1900-01-01T00:00") + 60 * np.arange(len(hs))
    with path.open("w") as file:
        file.write("time,hs,tz\n")
        rows = zip(np.datetime_as_string(times), hs.tolist(), strict=True)
        file.writelines(f"{time},{height:.3f},{4 + height / 2:.2f}\n" for time, height in rows)
    return path
