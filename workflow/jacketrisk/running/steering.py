"""Let the results' own stamps, and not time stamps or .snakemake/, decide which jobs run.

Snakemake has no public way to say so. This module and routine.py hold every use of its
internals, and pyproject.toml bounds its version for their sake.
"""

import logging
import sys
from pathlib import Path
from typing import IO, Any

from jacketrisk.running.bar import Clock, Follower
from jacketrisk.running.folder import claim
from jacketrisk.running.routine import Routine
from jacketrisk.running.session import stopping
from jacketrisk.storage.stamp import (
    RESULTS,
    home,
    is_analysis,
    read_stamp,
    results_of,
    set_aside,
    stamp_path,
)
from jacketrisk.storage.store import remove
from jacketrisk.studies.freshness import Freshness
from jacketrisk.studies.study import START_S

FIGURES_S = 12.0


class Steering:
    """Steps in as Snakemake starts to run, before it builds its graph, and before it judges it."""

    def __init__(self, routine: Routine) -> None:
        workflow = self.workflow = routine.workflow
        self.session, self._ours = routine.session, routine.completed
        self.runs_jobs = False  # so for a dry run, a summary, a drawing of the graph and the like
        self._lock: IO[str] | None = None
        self._may_unlock = False
        if self.session.is_main:
            self._execute, workflow.execute = workflow.execute, self.execute
            self._prepare, workflow._prepare_dag = workflow._prepare_dag, self.prepare

    def execute(self, executor_plugin: Any, **keywords: Any) -> Any:
        """Take the folder, unless it is another workflow's."""
        executor = executor_plugin.common_settings
        self.runs_jobs = not (executor.dryrun_exec or executor.touch_exec)
        if self.runs_jobs and not self.session.is_module:
            with stopping():
                self._lock = claim(lambda: setattr(self, "_may_unlock", True))
        return self._execute(executor_plugin=executor_plugin, **keywords)

    def show_progress(self, logger: logging.Logger) -> None:
        """Put one bar in place of Snakemake's lines for each job, in a run with --quiet rules."""
        quiet = {str(each) for each in self.workflow.output_settings.quiet or ()}
        if self.session.is_main and "rules" in quiet and not quiet & {"all", "progress"}:
            for handler in logger.handlers:
                if handler.name == "DefaultStreamHandler":
                    handler.addFilter(Follower(handler, self._clock))

    def _clock(self) -> Clock:
        session = self.session
        seconds = {
            RESULTS / name / output: job.seconds(session.studies[name])
            for name, jobs in session.plans.items()
            for output, job in jobs.items()
        } | {RESULTS / name / "figures": FIGURES_S for name in session.studies}
        planned = {
            job.jobid: seconds.get(Path(job.output[0]), START_S) if job.output else 0.01
            for job in self.workflow.dag.needrun_jobs()
        }
        return Clock(planned, self.workflow.cores if self.workflow.local_exec else None)

    def prepare(self, *args: Any, **keywords: Any) -> None:
        """Turn off Snakemake's own reasons to rerun."""
        workflow, settings = self.workflow, self.workflow.dag_settings
        if not self.session.is_module:  # another workflow's rules keep its settings
            settings.rerun_triggers, settings.force_incomplete = frozenset(), True
        if self.session.replay:
            settings.allowed_rules = {
                rule.name
                for rule in workflow.rules
                if not any(is_analysis(Path(path)) for path in rule.output)
            }
        self._prepare(*args, **keywords)
        if self._may_unlock:
            workflow.persistence.cleanup_locks()
            self._prepare(*args, **keywords)  # clearing the locks also removed their folder
        check = workflow.dag.check_incomplete

        async def judge_then_check() -> None:
            self._judge(workflow.dag)
            await check()

        workflow.dag.check_incomplete = judge_then_check

    def _judge(self, dag: Any) -> None:
        jobs = [
            job for level in dag.toposorted() for job in level if job.rule.run_func in self._ours
        ]
        if not jobs:
            return
        freshness = Freshness(results_of(Path(jobs[0].output[0])), self.session.studies)
        self.session.studies.update(freshness.studies)
        asked = {j for j in jobs if j.rule in dag.forcerules or dag.forcefiles & set(j.output)}
        pending, stale, page = set[Any](), set[Path](), freshness.results / "report.html"
        for job in jobs:
            output = Path(job.output[0])
            reason = freshness.why(output, job.input, job.params.made["code"])
            # A part of the inputs that is only written again changes nothing after it.
            earlier = (other for other in dag.job_dependencies(job) if other.input)
            if not (reason or job in asked or pending.intersection(earlier)):
                for path in job.input:
                    path.flags["ancient"] = True
                continue
            pending.add(job)
            dag.forcefiles.update(job.output)
            if reason and reason.kind == "damaged" and not reason.only_upstream and output != page:
                print(f"{reason.text}, and is made again", file=sys.stderr)
            if not is_analysis(output):
                continue
            stale.add(output)
            if self.runs_jobs and job in asked:
                _forget(output)
            elif self.runs_jobs and (reason is None or reason.only_upstream):
                set_aside(output)
        # A run that fails or stops early must not leave the earlier verdicts on show.
        if self.runs_jobs and pending and freshness.why(page):
            remove(page)
            # Snakemake may have noted that it exists. Clearing all its notes would make it
            # take every other file for missing.
            self.workflow.iocache.exists_local[str(page)] = False
            self.workflow.iocache.mtime.pop(str(page), None)
        if self.workflow.executor_plugin is not None:
            for name in self.session.studies:
                for line in freshness.replaced(name, stale):
                    print(line, file=sys.stderr, flush=True)


def _forget(output: Path) -> None:
    """Clear what a forced job would take up again. What it journals from now on is kept."""
    stamp = read_stamp(output)
    folders = [home(output) / name for name in stamp.journals] if stamp else None
    for folder in [home(output) / "journal"] if folders is None else folders:
        if folder.is_relative_to(home(output) / "journal") and ".." not in folder.parts:
            remove(folder)
    remove(stamp_path(output).with_suffix(".kept"))
