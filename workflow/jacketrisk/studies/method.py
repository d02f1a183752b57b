"""All that shared code knows of a method."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from jacketrisk.assets.asset import Find, Parts
from jacketrisk.config.study_settings import StudySettings
from jacketrisk.methods.published import Compared
from jacketrisk.studies.account import Account
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline
from jacketrisk.studies.pushed import Pushed
from jacketrisk.studies.study import Planned, Study

Own = TypeVar("Own", bound=StudySettings)
Files = Mapping[str, str | list[str]]


class Needed(NamedTuple):
    """Another study that this one reads, and the key of the settings that names it."""

    key: str
    study: str
    method: str
    same_asset: bool = False


@dataclass(frozen=True)
class Method(Generic[Own]):
    """One method. docs/development.md shows how to add one."""

    name: str
    settings: type[Own]
    # Checks a study against its Asset (None if it names no platform), and splits its inputs by
    # the rules that read them. A fault in the settings is raised as FaultAt.
    parts: Callable[[Own, Any, Find], Parts]
    jobs: Callable[[Study[Own]], Iterable[Planned]]
    rules: Path  # from the workflow's root, or absolute
    # The stored stages and analyses by name, from the study's folder.
    files: Callable[[Study[Own]], Files]
    # The module whose summary(), tables() and figures(), and optional findings() and deciding(),
    # read those files. It is given by name, so that planning loads no solver and no plotting.
    outputs: str
    text: Callable[[dict[str, Any]], list[str]]  # a summary, as lines for the terminal
    headlines: Callable[[Finished], Iterable[Headline]]
    about: str
    captions: dict[str, str] = field(default_factory=dict)  # by pattern of a figure's name
    unused: str = "(?!)"  # matches the keys of a platform or a site that it never reads
    checks_joints: bool = False  # it says by its own analyses when a rigid joint would fail
    needs: Callable[[Own], Iterable[Needed]] = lambda _: ()
    # Set if its first headline is the platform's whole rate of collapse from this hazard.
    hazard: str = ""
    # A paper's formulas on its own inputs, and ratios that depend little on the model, as
    # (name, numerator's key, denominator's key).
    recomputed: Callable[[Finished], Iterable[Compared]] = lambda _: ()
    ratios: Sequence[tuple[str, str, str]] = ()
    title: str = ""  # of its sections of the report; by default its name
    # How the report tells a study, given its headlines. By default it gives those, and `text`.
    account: Callable[[Finished, Sequence[Headline]], Account] | None = None
    pushes: Callable[[Finished], Iterable[Pushed]] = lambda _: ()  # for the 3D view to play
