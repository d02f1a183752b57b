"""Errors that the user, not the programmer, has to act on."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(Exception):
    """A fault in a user's input. The message names the file, the place and the cause."""


class AnalysisError(Exception):
    """The analyses gave no result that the next stage could use. The message says why."""


class InputErrors(InputError):
    """Several faults, each with its own message. Printed after "Error: ", each has that label."""

    def __str__(self) -> str:
        return "\nError: ".join(self.args)


class Attempt:
    """A block whose input fault is noted, so that the blocks after it still run."""

    def __init__(self) -> None:
        self.messages: list[str] = []

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> bool:
        if isinstance(error, InputError):
            self.messages += error.args if isinstance(error, InputErrors) else [str(error)]
        return isinstance(error, InputError)


@contextmanager
def gathering() -> Iterator[Attempt]:
    """Raise at the end, as one error, the faults of every `with attempt:` block inside."""
    yield (attempt := Attempt())
    if attempt.messages:
        raise InputErrors(*dict.fromkeys(attempt.messages))
