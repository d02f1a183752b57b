"""The directives that every rule would repeat. They follow from where its output goes."""

import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

from jacketrisk.running.session import Session
from jacketrisk.storage.provenance import code_prints, combined
from jacketrisk.storage.stamp import home, is_analysis
from jacketrisk.studies.study import memory_mb


class Routine:
    """Completes the rules that are defined inside `with routine.of(method)`."""

    def __init__(self, workflow: Any, session: Session) -> None:
        self.workflow, self.session = workflow, session
        self.completed: set[Callable[..., Any]] = set()  # each rule's function

    @contextmanager
    def of(self, method: str | None = None) -> Iterator[None]:
        """Complete the rules of one method's studies, or else those that all studies share."""
        define = self.workflow.rule

        def rule(*args: Any, **keywords: Any) -> Callable[[Any], Any]:
            return lambda info: define(*args, **keywords)(self._complete(info, method))

        self.workflow.rule = rule
        try:
            yield
        finally:
            self.workflow.rule = define

    def _complete(self, info: Any, method: str | None) -> Any:
        workflow, studies = self.workflow, self.session.studies
        pattern = str(info.output.paths[0])
        script = Path(os.path.normpath(Path(str(workflow.current_basedir), info.script)))
        name = [script.stem, *(w for w in re.findall(r"\{\w+\}", pattern) if w != "{study}")]
        own = [n for n, study in studies.items() if method in (None, study.settings.method)]
        constraints = info.wildcard_constraints[1] if info.wildcard_constraints else {}
        params = info.params[1] if info.params else {}
        entry = params.get("entry", lambda _: "")
        directives = [
            workflow.log(f"{home(Path(pattern))}/logs/{'_'.join(name)}.log"),
            workflow.register_wildcard_constraints(study="|".join(own) or "(?!)", **constraints),
            workflow.conda(self.session.root / "environment.yml"),
            workflow.params(
                made=lambda w: self._made(script, entry(w)),
                code=lambda w: combined(self._made(script, entry(w))["code"]),
                **params,
            ),
            self._resources(info, pattern)
            if is_analysis(Path(pattern))
            else workflow.localrule(True),
        ]
        for directive in directives:
            directive(info)
        self.completed.add(info.func)
        return info

    def _resources(self, info: Any, pattern: str) -> Any:
        session, output = self.session, str(Path(pattern).relative_to(home(Path(pattern))))

        def memory(wildcards: Any, attempt: int) -> int:
            return memory_mb(session.studies[wildcards.study], attempt)

        def minutes(wildcards: Any, attempt: int) -> int:
            job = session.plans[wildcards.study][output.format_map(wildcards)]
            return job.minutes(session.studies[wildcards.study], attempt)

        given = info.resources[1] if info.resources else {}
        return self.workflow.resources(**{"mem_mb": memory, "runtime": minutes} | given)

    def _made(self, script: Path, entry: str) -> dict[str, Any]:
        root = self.session.root
        shown = script.relative_to(root) if script.is_relative_to(root) else script
        return {"script": str(shown), "entry": entry, "code": _code(script, entry)}


_code = cache(code_prints)
