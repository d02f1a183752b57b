"""Drive one brace through end displacements, as a laboratory's jack does."""

import math
from dataclasses import replace

import numpy as np

from jacketrisk.config.brace import Brace
from jacketrisk.config.platform import Platform
from jacketrisk.engine.model import Model, assemble
from jacketrisk.engine.static import Statics
from jacketrisk.errors import AnalysisError

JACK = 1e4  # its stiffness over the brace's
# Steps, over the displacement at yield: while compression builds up, and otherwise.
FINE, COARSE = 0.02, 0.1
# The freedoms that are held besides those that make it stand: at the far end, and at the jack.
TURNS = {"pinned": ((), ()), "pinned-fixed": (("ry", "rz"), ()), "fixed": (("ry", "rz"),) * 2}


def cycle(brace: Brace) -> list[tuple[int, float, float]]:
    """Return the leg, the displacement [m] and the force [N] at each step; tension is positive."""
    area = math.pi * brace.thickness_m * (brace.diameter_m - brace.thickness_m)
    spring = JACK * brace.modulus_pa * area / brace.length_m
    at_yield = brace.yield_pa / brace.modulus_pa * brace.length_m
    model = _in_its_rig(brace, spring, 1e-4 * at_yield)
    statics, loads = Statics(model), 0 * model.mass
    steps, now, force, building = [(0, 0.0, 0.0)], 0.0, 0.0, True
    for leg, end in enumerate(brace.path_m):
        while True:
            building = end < now and building
            size = at_yield * (FINE if building and force <= 0 else COARSE)
            now = end if abs(end - now) < 1.2 * size else now + math.copysign(size, end - now)
            loads[model.watched, 0] = spring * now
            statics.frame.load(loads.copy())
            if (response := statics.try_newton() or statics.creep()).outcome != "stable":
                raise AnalysisError(f"the brace could not be taken to {now:g} m: {response.reason}")
            last, force = force, -float(statics.frame.reactions(statics.frame.domain.anchors)[0, 0])
            building = force < last or force >= 0
            steps.append((leg, now, force))
            if now == end:
                building = True
                break
    return steps


def _in_its_rig(brace: Brace, spring: float, tolerance_m: float) -> Model:
    """Return the weightless brace along x. The jack is a load on a stiff spring."""
    far, near = TURNS[brace.ends]
    tube = {"diameter_m": brace.diameter_m, "thickness_m": brace.thickness_m}
    platform = Platform.model_validate(
        {
            "steel": {"elastic_modulus_pa": brace.modulus_pa},
            "sections": {"tube": tube | {"yield_pa": brace.yield_pa}},
            "joints_m": {"far": (0, 0, 0), "jack": (brace.length_m, 0, 0)},
            "members": {"brace": {"joints": ("far", "jack"), "section": "tube"}},
            "supports": {
                "far": {"held": ["x", "y", "z", "rx", *far]},
                "jack": {"held": ["y", "z", *near], "springs": {"x": spring}},
            },
        }
    )
    solver = brace.solver.model_copy(update={"collapse_residual": 0.0, "tolerance_m": tolerance_m})
    model = assemble(platform, None, solver)
    # Nothing that the jack does is a collapse.
    height = brace.length_m / solver.collapse_drift
    watched = model.mesh.joints["jack"]
    return replace(model, gravity=np.zeros_like(model.mass), watched=watched, height=height)
