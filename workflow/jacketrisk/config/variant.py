"""A platform file that builds on another."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from jacketrisk.config.base import Settings
from jacketrisk.config.jacket import PileSegment
from jacketrisk.config.shapes import Shape
from jacketrisk.config.site_files import as_list

Names = Annotated[list[str], BeforeValidator(as_list)]


class Selection(Settings):
    """Some members of an imported model. In a name, * stands for any characters."""

    groups: Names = Field([], description="SACS or USFOS groups, Sesam sets, or sections.")
    members: Names = Field([], description="Members by name.")


class SupportPiles(Settings):
    """One pile below each support of an imported model."""

    segments: list[PileSegment] = Field(min_length=1, description="Its lengths, top first.")
    battered: bool = Field(True, description="Continue the steepest member there; else vertical.")
    plugged: bool = Field(False, description="Bear on the full tip even if the plug could slip.")


class Import(Settings):
    """How another program's model is read."""

    skip: Names = Field([], description="Unsupported cards and features to do without, by name.")
    leave_out: Selection = Field(Selection(), description="Members to drop, such as a deck's.")
    legs: Selection | None = Field(None, description="By default, those within 15 deg of vertical.")
    shift_z_m: float = Field(0.0, description="Added to every z, to put still water at zero.")
    piles_at_supports: SupportPiles | None = Field(None, description="Piles for all supports.")
    piles_from: str | None = Field(None, description="Path of a SACS PSI file that has the piles.")
    sea_from: str | None = Field(None, description="Path of a SACS Seastate file.")
    collapse_from: str | None = Field(None, description="Path of a SACS Collapse file.")
    loads: bool | None = Field(
        None,
        description="Read the files' weights and load cases. By default they are read, unless a "
        "rigid 'deck' stands in for them and there is no Seastate or Collapse file.",
    )
    elastic: Selection | None = Field(
        None,
        description="Members that never fail, beside those that the files mark. Without a Collapse "
        "file, by default those above the water that are not tubes.",
    )
    file_units: str | None = Field(
        None, description="Force and length of a USFOS or Sesam file, as `N mm`, if not inferred."
    )
    library: dict[str, Shape] = Field({}, description="Sections that the files name but lack.")


class Variant(Import):
    """A platform file that is another one with changes. It takes every key of a platform too."""

    based_on: str = Field(
        description="Path of a platform or another program's model, from this file's folder."
    )
    changes: dict[str, Any] = Field({}, description="Dotted key of that file -> its new value.")
