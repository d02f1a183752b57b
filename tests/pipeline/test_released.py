"""Programs that were written against a release keep working."""

import inspect
import pkgutil
from pathlib import Path

NAMES = Path(__file__).with_name("released_names.txt")


def fault(name, *parameters):
    try:
        thing = pkgutil.resolve_name(f"jacketrisk.{name}")
    except (ImportError, AttributeError):
        return "it is gone"
    if not parameters:
        return None
    signature = inspect.signature(thing)
    in_order = [word.rstrip("=") for word in parameters if word[0] != "*"]
    if list(signature.parameters)[: len(in_order)] != in_order:
        return f"it took {in_order} in that order"
    for used in (parameters, [word for word in parameters if word[-1] != "="]):
        try:
            signature.bind(**{word.strip("*="): None for word in used})
        except TypeError as error:
            return str(error)
    return None


def test_every_released_name_takes_the_arguments_that_it_took():
    lines = [line.split() for line in NAMES.read_text().splitlines()[1:]]
    assert {words[0]: why for words in lines if (why := fault(*words))} == {}
