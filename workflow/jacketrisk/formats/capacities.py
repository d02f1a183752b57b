"""Read collapse capacities, or stripes, that another program found."""

import numpy as np

from jacketrisk.formats.cells import Table
from jacketrisk.formats.hazards import ANY_UNIT, INTENSITY
from jacketrisk.formats.headings import Column, Layout, plain
from jacketrisk.physics import Array

COUNTS = dict.fromkeys(["count", "n", "no", "number"], 1.0)
_NUMBER_OF = r"(n_?|no_|num_?|number_)?(of_)?"
CAPACITIES = Layout(
    "a 'capacity' column, or the columns 'intensity', 'trials' and 'collapses'",
    {
        "capacity": Column(
            r"(collapse_|ultimate_)?capacit(y|ies)|cwh|resistance|strength"
            r"|collapse_((wave_)?height|intensity|im|sa|load|base_shear)|(im|sa|h)_(c|collapse)",
            ANY_UNIT,
            remarks=INTENSITY.remarks,
        ),
        "intensity": Column(f"{INTENSITY.names}|stripe", ANY_UNIT, remarks=INTENSITY.remarks),
        "trials": Column(
            rf"{_NUMBER_OF}(trials|analyses|records|runs|gms?|samples|simulations|total)|n", COUNTS
        ),
        "collapses": Column(rf"{_NUMBER_OF}(collapses?|collapsed|fail(s|ed|ures?)?)|z|k", COUNTS),
        "censored": Column("(is_|right_)?censored|survived|stood"),
    },
    ({"capacity"}, {"intensity", "trials", "collapses"}),
    title="capacities or stripes",
)
YES, NO = {"1", "1_0", "true", "yes", "y", "x"}, {"0", "0_0", "false", "no", "n"}
MOST_TRIALS = 1e9
# Wide enough for a base shear in newtons, and narrow enough for every power that is taken.
SMALLEST, LARGEST = 1e-9, 1e15


def intensities(table: Table, key: str) -> Array:
    """Return a column of intensities in SI units, or in g."""
    values = table.values(key)
    table.require(key, values > 0, "is not positive")
    table.require(key, (values > SMALLEST) & (values < LARGEST), "is out of all range")
    return values


def censored_flags(table: Table) -> list[bool]:
    """Return which capacities are only known to be exceeded."""
    key = next((key for key in ("censored", "collapses") if key in table), None)
    if key is None:
        return [False] * len(table)
    words = [plain(cell) for cell in table.text(key)]
    allowed = YES | NO | ({""} if key == "censored" else set())
    table.require(key, [word in allowed for word in words], "is neither yes (1) nor no (0)")
    return [(word in YES) == (key == "censored") for word in words]


def stripes(table: Table) -> tuple[Array, Array, Array]:
    """Return the intensity, trials and collapses of each stripe, lowest first."""
    levels = intensities(table, "intensity")
    trials, collapses = table.values("trials"), table.values("collapses")
    for key, counts, least in (("trials", trials, 1), ("collapses", collapses, 0)):
        whole = (counts % 1 == 0) & (counts >= least) & (counts <= MOST_TRIALS)
        table.require(key, whole, f"is not a count of {least} or more")
    table.require("collapses", collapses <= trials, "is more than the trials")
    order = np.lexsort((collapses, trials, levels))
    return levels[order], trials[order], collapses[order]
