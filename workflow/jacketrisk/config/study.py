"""A config file, its studies, and the site files that they name."""

import re
from typing import Any, Self

from pydantic import Field, model_validator

from jacketrisk.caution import Caution
from jacketrisk.config.base import FaultAt, Settings, Sourced
from jacketrisk.config.fatigue_sea import FatigueSea
from jacketrisk.config.hazard import SeismicHazard, WaveHazard
from jacketrisk.config.lrfd import Spectrum
from jacketrisk.config.site import Environment

STUDY_NAME = r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}"
RESERVED_NAMES = {"reference", "logs"}


class Site(Environment, Sourced):
    """A site file."""

    name: str = Field("site", description="Shown in figures.")
    wave_hazard: WaveHazard | None = Field(None, description="Needed by wave studies.")
    seismic_hazard: SeismicHazard | None = Field(None, description="Needed by ida studies.")
    design_spectrum: Spectrum | None = Field(None, description="Lets an lrfd study check members.")
    fatigue_sea: FatigueSea | None = Field(None, description="Needed by life studies.")

    @property
    def environment(self) -> Environment:
        """The part that structural analyses depend on."""
        return Environment(sea=self.sea, soil=self.soil)


class Config(Settings):
    """A config file."""

    studies: dict[str, dict[str, Any]] = Field(min_length=1, description="Name -> study.")
    waiting: dict[str, dict[str, Any]] = Field(
        {}, description="Name -> wave study, which joins `studies` once its site has a hazard."
    )

    @model_validator(mode="after")
    def _names_are_folders(self) -> Self:
        taken = set(RESERVED_NAMES)
        for name in self.studies:
            if not re.fullmatch(STUDY_NAME, name):
                raise FaultAt(
                    ("studies", name),
                    "a study's name is its folder: use up to 64 letters, digits, '-' and '_'",
                )
            if name.lower() in taken:
                raise FaultAt(("studies", name), "this name is reserved or taken, ignoring case")
            taken.add(name.lower())
        return self


class Context(Settings):
    """What a study's summary and report say of its inputs. No number depends on it.

    cautions: the warnings with their codes. import_check: tables, as {title, columns, rows}.
    """

    platform: str
    site: str
    assumptions: list[str]
    published: dict[str, float]
    warnings: list[str] = Field([])
    most_failed_share: float = 1.0
    versions: dict[str, str]
    input_hashes: dict[str, str]
    cautions: list[dict[str, Any]] = Field([])
    import_check: list[dict[str, Any]] = Field([])
    settings: dict[str, Any] = Field({})

    @property
    def coded_warnings(self) -> list[Caution]:
        """The warnings as cautions."""
        known = {each["text"]: Caution(**each) for each in self.cautions}
        return [known.get(text, Caution("input", text)) for text in self.warnings]
