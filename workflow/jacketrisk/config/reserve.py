"""Settings of a reserve study."""

import re
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from jacketrisk.config.base import FaultAt, Positive, Settings, optional
from jacketrisk.config.study_settings import StudySettings


class ReserveStudy(StudySettings):
    """Reserve strength of one platform at one site, by heading."""

    method: Literal["reserve"] = Field(description="The method.")
    platform: str = Field(description="Path of the platform file.")
    site: str = Field(description="Path of the site file.")
    headings_deg: list[Annotated[float, Field(ge=-360, le=360)]] = Field(
        [45.0 * index for index in range(8)],
        min_length=1,
        max_length=360,
        description="Directions that the wave travels, anticlockwise from +x. Without this key, a "
        "platform that has load sequences is pushed by those instead.",
    )
    sequences: list[str] = optional([], "Which of the platform's sequences; by default all.")
    required_rsr: float = Field(
        1.85, gt=0, le=20, description="The least RSR that passes. Take it from your own code."
    )
    can_thickness_m: dict[str, Positive] = Field(
        {}, description="Joint -> its chord's wall as it is today; replaces the platform's."
    )

    @field_validator("headings_deg")
    @classmethod
    def _on_one_turn(cls, headings: list[float]) -> list[float]:
        turned = [round(heading % 360, 3) % 360 for heading in headings]
        for index, heading in enumerate(turned):
            if heading in turned[:index]:
                raise FaultAt((index,), f"the list already has {heading:g} degrees")
        return sorted(turned)

    @model_validator(mode="after")
    def _pushes_one_way(self) -> Self:
        if self.sequences and "headings_deg" in self.model_fields_set:
            raise FaultAt(("sequences",), "give this or headings_deg, not both")
        return self

    @property
    def heading_names(self) -> list[str]:
        """The headings as they appear in file names."""
        return [f"{heading:g}" for heading in self.headings_deg]


def file_name(sequence: str) -> str:
    """Return a sequence's name for a file's, with all but letters and digits coded."""
    return re.sub("[^A-Za-z0-9]", lambda found: f"_{ord(found[0]):x}_", sequence)


class Criteria(Settings):
    """What a reserve study's summary needs besides its pushes."""

    required_rsr: float
    damaged_members: list[str]
