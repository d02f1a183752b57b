"""Keep each finished analysis of a job, so that a restart does not repeat it."""

import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Generic, TypeVar

from jacketrisk.errors import AnalysisError
from jacketrisk.storage.provenance import digest
from jacketrisk.storage.store import as_json, load, save

Result = TypeVar("Result")

# More time changes no analysis that has finished.
TIME_LIMIT = re.compile(r'"timeout_s": [^,\n]+')


class Journal(Generic[Result]):
    """A folder of results, valid for one set of inputs. Results of other inputs are cleared."""

    def __init__(self, folder: Path, kind: type[Result], *inputs: object) -> None:
        self._folder, self._kind = folder, kind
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
        path = self._folder / f"{self._key}_{name}.json"
        with suppress(FileNotFoundError, AnalysisError):
            return load(path, kind)
        result = compute()
        if keep(result):
            save(path, result)
        return result
