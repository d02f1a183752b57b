"""A check of the engines that OpenSees can afford on a very large platform."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from pydantic import BaseModel

from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import Solver
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.model import Model, assemble
from jacketrisk.engine.static import Path, push
from jacketrisk.methods.deciding import Deciding
from jacketrisk.physics import GRAVITY, HEADINGS

# Beyond this, OpenSees takes hours over one collapse.
MOST_MEMBERS = 1000
SIDEWAYS_G = 0.1
LIMIT = 0.01


class Structure(BaseModel):
    """What the model inputs of every method have. Their other keys are passed over."""

    platform: Platform
    environment: Environment
    solver: Solver


def light_loads(case: Structure) -> Iterator[Deciding]:
    """Yield the deck's sway [m] along x and y, under gravity and a share of the mass sideways."""
    for direction, heading_deg in HEADINGS.items():
        model = assemble(case.platform, case.environment, case.solver, heading_deg)
        if (sway := _sway(model, {})) is not None:
            name = f"deck's sway under {SIDEWAYS_G:g} g along {direction}"
            yield Deciding(name, sway, partial(_sway, model), LIMIT)


def _sway(model: Model, solver: dict[str, Any]) -> float | None:
    model = replace(model, solver=model.solver.model_copy(update=solver))
    loads = SIDEWAYS_G * GRAVITY * model.mass * np.concatenate([model.heading, np.zeros(3)])
    path = Path(lambda share: share * loads, [0.5, 1.0])
    result = isolated(lambda: push(model, path).levels[-1][1], model.solver.timeout_s)
    if isinstance(result, Crash) or result.outcome != "stable":
        return None
    return result.displacement_m
