"""The keys of a site that name files. Reading the site replaces them with the files' data."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from jacketrisk.config.base import Positive, Settings


def as_list(value: Any) -> Any:
    """Let one value stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


def _as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


ColumnNames = dict[str, Annotated[str, BeforeValidator(_as_text)]]
NAMING = "A column's name, as `su (kPa)` -> its heading, or its number from 1."


class TableFile(Settings):
    """A table in a text file or an xlsx workbook."""

    file: str = Field(description="Path, from the site file's folder.")
    sheet: str | None = Field(None, description="Needed if several sheets hold such a table.")
    column_names: ColumnNames = Field({}, description=NAMING)


class HazardFile(TableFile):
    """A hazard curve in a table, or in an export of OpenQuake or the USGS."""

    years: Positive | None = Field(None, description="The time that its probabilities are for.")
    site: int | None = Field(None, ge=1, description="Which curve of an export, from 1.")


class ScatterOptions(Settings):
    """What a scatter table may leave unsaid."""

    columns: Literal["heading", "tz", "tp"] | None = Field(None, description="Of a matrix.")
    heading_deg: float | None = Field(None, description="For a table without directions.")
    north_deg: float | None = Field(
        None, description="Heading of north, if directions are bearings that waves come from."
    )
    total: Positive | None = Field(None, description="What a whole year adds up to, as 100.")


class ScatterFile(TableFile, ScatterOptions):
    """A scatter table, as a list of cells or as a matrix."""


class SeaStateOptions(Settings):
    """How a series of sea states is read, and how a wave hazard is fitted to it."""

    day_first: bool | None = Field(None, description="For dates that could be read either way.")
    missing: Annotated[list[float], BeforeValidator(as_list)] = Field(
        [], description="More codes that stand for a missing value."
    )
    storms_per_year: float = Field(10.0, ge=1, le=50, description="Sets the threshold.")
    threshold_m: Positive | None = Field(None, description="Or the threshold itself, on Hs.")
    separation_h: float = Field(48.0, ge=3, le=720, description="Least time between two peaks.")
    tail: Literal["weibull", "exponential"] | None = Field(
        None, description="By default Weibull, or exponential for under 50 storms."
    )
    heights: Literal["forristall", "rayleigh"] = Field(
        "forristall", description="Distribution of single waves in a sea state."
    )
    north_deg: float | None = Field(
        None, description="Heading of north. It lets bearings that waves come from give sectors."
    )
    sectors: int = Field(8, ge=4, le=36, description="How many the directions are sorted into.")


class SeaStateFiles(SeaStateOptions):
    """A measured or hindcast series of sea states."""

    file: Annotated[list[str], BeforeValidator(as_list)] = Field(
        min_length=1, description="A path from the site file's folder, or a list of them."
    )
    sheet: str | None = Field(None, description="Needed if several sheets hold a series.")
    column_names: ColumnNames = Field({}, description=NAMING)
