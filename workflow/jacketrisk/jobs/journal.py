"""Keep each finished analysis of a job, so that a restart does not repeat it."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from jacketrisk.errors import AnalysisError
from jacketrisk.storage.provenance import Versions, digest, merged, versions
from jacketrisk.storage.stamp import home
from jacketrisk.storage.store import as_json, load, save

Result = TypeVar("Result")

# More time changes no analysis that has finished.
TIME_LIMIT = re.compile(r'"timeout_s": [^,\n]+')


class Journal(Generic[Result]):
    """A folder of results, valid for one set of inputs. Results of other inputs are cleared.

    Each is kept with the versions that made it. `versions` gathers those of the results given out.
    """

    opened: ClassVar[list["Journal[Any]"]] = []  # by this process, for the stamp of its job

    def __init__(self, folder: Path, kind: type[Result], *inputs: object) -> None:
        self.folder, self._kind = folder, kind
        self.versions: Versions = {}
        self.opened.append(self)
        self._key = digest(TIME_LIMIT.sub("", as_json(inputs)))[:16]
        for path in folder.glob("[!.]*.json"):
            if not path.name.startswith(self._key):
                path.unlink(missing_ok=True)

    def result(
        self,
        name: str,
        compute: Callable[[], Result],
        keep: Callable[[Result], bool],
    ) -> Result:
        """Return the kept result of this name, or compute it and keep it if it is worth keeping."""
        return self.step(name, self._kind, compute, keep)

    def step(
        self, name: str, kind: Any, compute: Callable[[], Any], keep: Callable[[Any], bool]
    ) -> Any:
        """Do the same for a result of another type, found on the way."""
        path = self.folder / f"{self._key}_{name}.json"
        with suppress(FileNotFoundError, AnalysisError):
            made_by, result = load(path, tuple[Versions, kind])
            self.versions = merged([self.versions, made_by])
            return result
        result = compute()
        self.versions = merged([self.versions, versions()])
        if keep(result):
            save(path, (self.versions, result))
        return result


def journal_folder(job: Any, *names: str) -> Path:
    """Return a folder for a journal of the job's study."""
    return home(Path(job.output[0])).joinpath("journal", *names)
