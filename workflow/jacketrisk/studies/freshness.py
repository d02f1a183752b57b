"""Whether each stored result still answers for today's inputs and code, and if not, why.

Only content counts. Time stamps and Snakemake's own records do not survive a copy.
"""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from jacketrisk.home import ROOT
from jacketrisk.jobs.job_record import read_record
from jacketrisk.storage.earlier import LATER_KEYS
from jacketrisk.storage.provenance import code_prints, digest
from jacketrisk.storage.stamp import (
    Stamp,
    content_print,
    file_prints,
    files_in,
    home,
    key,
    read_stamp,
)
from jacketrisk.storage.store import is_whole, load
from jacketrisk.studies.changes import as_stored, differing
from jacketrisk.studies.registry import plan
from jacketrisk.studies.study import Study

# These keys of a study's context say where its files are, and where their values came from.
IDLE_KEYS = re.compile(
    r"settings\.(platform|site|compare_with)$|assumptions|published|import_check"
)


class Reason(NamedTuple):
    """Why a result must be made. One that only waits on an earlier stage may come out the same."""

    kind: Literal["missing", "damaged", "inputs", "code"]
    text: str
    only_upstream: bool = False


class Freshness:
    """Judges the files of one results folder, and remembers each answer."""

    def __init__(self, results: Path, studies: dict[str, Study]) -> None:
        self.results = results
        self.studies = {name: as_stored(study, results / name) for name, study in studies.items()}
        self._wanted = {
            results / name / "inputs" / f"{part}.json": text
            for name, study in self.studies.items()
            for part, text in study.inputs.items()
        }
        self._reasons: dict[Path, Reason | None] = {}
        self._prints = {path: content_print(text.encode()) for path, text in self._wanted.items()}

    def why(
        self,
        output: Path,
        inputs: Iterable[str] | None = None,
        code: dict[str, str] | None = None,
    ) -> Reason | None:
        """Return why a result must be made, or None if it is current.

        inputs, code: those of the job that would make it now. By default, those that did.
        """
        if output not in self._reasons:
            self._reasons[output] = None  # a stamp that was edited by hand may name itself
            self._reasons[output] = self._judge(output, inputs, code)
        return self._reasons[output]

    def _judge(
        self, output: Path, inputs: Iterable[str] | None, code: dict[str, str] | None
    ) -> Reason | None:
        if not output.exists():
            return Reason("missing", f"{output} is missing")
        if output in self._wanted:
            same = output.read_bytes() == self._wanted[output].encode()
            return None if same else Reason("inputs", self._changed(output))
        if (stamp := read_stamp(output)) is None or not stamp.code:
            return Reason("code", "they carry no record of the code that made them")
        if not stamp.outputs.items() <= file_prints([output], output).items():
            cut = output.suffix == ".json" and not is_whole(output)
            return Reason("damaged", f"{output} was {'cut short' if cut else 'altered'}")
        return self._of_sources(output, stamp, inputs, _code_today(stamp) if code is None else code)

    def _of_sources(
        self, output: Path, stamp: Stamp, inputs: Iterable[str] | None, code: dict[str, str]
    ) -> Reason | None:
        paths = [Path(path) for path in inputs or ()]
        if inputs is None:
            own = (name for name in stamp.inputs if not name.startswith("/"))
            paths = [Path(os.path.normpath(home(output) / name)) for name in own]
        files = files_in(paths)
        for path in files:
            if path in self._wanted and self._prints[path] != stamp.inputs.get(key(path, output)):
                return Reason("inputs", self._changed(path))
        # The tables and the figures are stamped by the folder.
        made = (
            p.parent if p.parent in (home(p) / "tables", home(p) / "figures") else p for p in paths
        )
        stages = (p for p in made if p not in self._wanted and p.is_relative_to(self.results))
        reasons = [found._replace(only_upstream=True) for p in stages if (found := self.why(p))]
        if changed := sorted({name for name, _ in code.items() ^ stamp.code.items()}):
            names = [stamp.script if name == "script" else name for name in changed]
            more = f" and {len(names) - 3} more" * (len(names) > 3)
            reasons.insert(
                0, Reason("code", f"the code of {', '.join(names[:3])}{more} has changed")
            )
        if reasons:
            # Changed inputs come first, because they alone take a verdict away.
            first = min(
                reasons, key=lambda reason: (reason.kind != "inputs", reason.kind != "code")
            )
            return first._replace(only_upstream=not changed)
        now = {key(path, output): self._print(path) for path in files}
        for name, _ in sorted(now.items() ^ stamp.inputs.items()):
            if inputs is not None or not name.startswith("/"):
                return Reason("inputs", f"{name} is not the one that was used")
        return None

    def _print(self, path: Path) -> str:
        if path not in self._prints:
            self._prints[path] = content_print(path.read_bytes()) if path.is_file() else ""
        return self._prints[path]

    def _changed(self, part: Path) -> str:
        keys, name = differing(part, self._wanted[part]), f"inputs/{part.name}"
        # A part that is a single value has no keys.
        return f"{keys[0]} in {name} has changed" if keys and keys[0] else f"{name} has changed"

    def outdated(self, name: str) -> str:
        """Return which input of a study has changed since its summary was made, if one has."""
        folder, study = self.results / name, self.studies[name]
        summary, context = folder / "summary.json", folder / "inputs" / "context.json"
        used = load(summary, dict)["provenance"]["input_hashes"]
        keys = differing(context, self._wanted[context]) or []
        if read_stamp(summary) is None:
            return self._outdated_unstamped(folder, used, keys)
        for part, text in study.inputs.items():
            if part != "context" and used.get(part) != digest(text):
                return self._changed(folder / "inputs" / f"{part}.json")
        if telling := [name for name in keys if not IDLE_KEYS.match(name)]:
            return f"{telling[0]} has changed"
        judge = Freshness(self.results, self.studies) if keys else self
        if keys:  # for its verdict, the stored context is as good as today's
            judge._prints[context] = content_print(context.read_bytes())
        reason = judge.why(summary)
        return reason.text if reason and reason.kind == "inputs" else ""

    def _outdated_unstamped(self, folder: Path, used: dict[str, str], context: list[str]) -> str:
        """Version 0.1.0 stored no settings, so the names of its analyses stand in for them."""
        study = self.studies[folder.name]
        for part in (part for part in study.inputs if part != "context"):
            path = folder / "inputs" / f"{part}.json"
            keys = differing(path, study.inputs[part])
            if keys is None or used.get(part) != digest(path.read_text(encoding="utf-8")):
                return f"inputs/{path.name} has changed"
            if keys := [name for name in keys if not LATER_KEYS.search(name)]:
                return f"{keys[0]} in inputs/{path.name} has changed"
        found = {str(path.relative_to(folder)) for path in folder.glob("analyses/**/*.json")}
        if found and not set(plan(study)) <= found:
            return "its settings ask for other analyses"
        return "most_failed_share has changed" * ("most_failed_share" in context)

    def superseded(self, name: str) -> str:
        """Return why a study's summary would be made again, for its inputs or for its code."""
        summary = self.results / name / "summary.json"
        reason = self.why(summary)
        if not summary.exists() or (reason and reason.kind == "damaged"):
            return reason.text if reason and summary.exists() else ""
        return self.outdated(name) or (reason.text if reason and reason.kind == "code" else "")

    def replaced(self, name: str, among: set[Path] | None = None) -> Iterator[str]:
        """Yield a line for each reason that a study's finished analyses will be run again."""
        study, counts, hours = self.studies[name], Counter[str](), dict[str, float]()
        for output, job in plan(study).items():
            path = self.results / name / output
            if not path.exists() or (among is not None and path not in among):
                continue
            if (reason := self.why(path)) and reason.kind != "damaged":
                record = read_record(path)
                verb = "may" if reason.only_upstream else "will"
                text = f"{verb} be run again, because {reason.text}"
                counts[text] += job.analyses
                seconds = record.cpu_s if record and record.cpu_s else job.seconds(study)
                hours[text] = hours.get(text, 0.0) + seconds / 3600
        for text, count in counts.items():
            yield f"{name}: about {count} finished analyses ({hours[text]:.2g} core-hours) {text}"


def _code_today(stamp: Stamp) -> dict[str, str]:
    with suppress(OSError, AssertionError):
        return code_prints(ROOT / stamp.script, stamp.entry)
    return {}
