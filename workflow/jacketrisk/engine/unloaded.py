"""The frequencies of the unloaded model, as OpenSees finds them."""

from jacketrisk.engine.modal import stable_modes
from jacketrisk.engine.model import Model
from jacketrisk.engine.opensees_engine import OpenSeesEngine
from jacketrisk.physics import Array


def unloaded_frequencies(model: Model, count: int = 6) -> Array:
    """Return the lowest frequencies [Hz] of the linear model, with consistent member mass."""
    return stable_modes(*OpenSeesEngine(model, elastic=True).modes(count)).frequencies
