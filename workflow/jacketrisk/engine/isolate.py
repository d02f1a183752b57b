"""Run an analysis in a process of its own.

OpenSees ends the whole process on some faults, and leaks memory over many models. A forked
child costs a few milliseconds and contains both.
"""

import ctypes
import logging
import multiprocessing
import os
import signal
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import IO, TypeVar

from jacketrisk.engine.engines import preload
from jacketrisk.errors import AnalysisError

Result = TypeVar("Result")

KEPT_LOG_BYTES = 64_000
QUOTED_CHARACTERS = 400
PR_SET_PDEATHSIG = 1
# These come from outside, from an operator or a machine short of memory, and not from the model.
KILLED = (-signal.SIGKILL, -signal.SIGTERM)

CRASHES = logging.getLogger(__name__)
CRASHES.addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Crash:
    """The child died or ran out of time."""

    reason: str


def isolated(analysis: Callable[[], Result], timeout_s: float) -> Result | Crash:
    """Return what the analysis returns, or how its process died. One that is killed runs again.

    What a dead process printed goes to the CRASHES logger. A Python exception is a fault in this
    program or its input, not in the solver, and is raised again here.
    """
    preload()
    result, status = _attempt(analysis, timeout_s)
    return _attempt(analysis, timeout_s)[0] if status in KILLED else result


def required(what: str, analysis: Callable[[], Result], timeout_s: float) -> Result:
    """Run an analysis that the study cannot do without, so that its crash is an error."""
    result = isolated(analysis, timeout_s)
    if isinstance(result, Crash):
        raise AnalysisError(f"{what} crashed: {result.reason}")
    return result


def _attempt(analysis: Callable[[], Result], timeout_s: float) -> tuple[Result | Crash, int | None]:
    """Return the result, with the exit status of a child that died by itself."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    with tempfile.TemporaryFile() as log, receiver:
        child = context.Process(target=_serve, args=(analysis, sender, log, os.getpid()))
        child.start()
        sender.close()
        try:
            if not receiver.poll(timeout_s):
                reason = f"still running after the limit of {timeout_s:g} s"
                _logged(reason, log)
                return Crash(reason), None
            error, result = receiver.recv()
        except (EOFError, OSError):
            child.join()
            reason = f"the solver's process ended with status {child.exitcode}"
            said = " ".join(_logged(reason, log)[-QUOTED_CHARACTERS:].split())
            return Crash(f"{reason}. {said}".strip()), child.exitcode
        finally:
            child.kill()
            child.join()
    if error:
        raise error
    return result, None


def _logged(reason: str, log: IO[bytes]) -> str:
    log.seek(max(log.seek(0, os.SEEK_END) - KEPT_LOG_BYTES, 0))
    said = log.read().decode(errors="replace")
    CRASHES.error("%s\n%s", reason, said)
    return said


def _serve(analysis: Callable[[], object], sender: Connection, log: IO[bytes], parent: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    if os.getppid() != parent:
        return
    for stream in (1, 2):
        os.dup2(log.fileno(), stream)
    try:
        sender.send((None, analysis()))
    except Exception as error:
        if type(error).__name__ == "OpenSeesError":
            raise
        sender.send((error, None))
