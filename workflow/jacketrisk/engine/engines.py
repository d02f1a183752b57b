"""Choose an engine. Each is imported only when a model asks for it, since that takes time."""

from functools import cache

from jacketrisk.engine.interface import Engine
from jacketrisk.engine.model import ENGINES_IN_USE, Model


@cache
def engine_named(name: str) -> type[Engine]:
    """Return the engine of `solver.engine`, ready to run."""
    if name == "numba":
        from jacketrisk.engine.compiled.engine import CompiledEngine
        from jacketrisk.engine.compiled.library import kernel

        kernel()
        return CompiledEngine
    from jacketrisk.engine.opensees_engine import OpenSeesEngine

    return OpenSeesEngine


def prepare(model: Model) -> None:
    """Get ready for many analyses of a model, in this process and in its children."""
    engine_named(model.solver.engine).prepare(model)


def preload() -> None:
    """Load the engines of this process's models, so that forked children need not each do so."""
    for name in ENGINES_IN_USE:
        engine_named(name)
