"""Small platforms and sites for tests."""

import copy
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import yaml

from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment
from jacketrisk.config.solver import Solver
from jacketrisk.config.study import Site
from jacketrisk.config.wave import WaveCase
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.model import Model, assemble
from jacketrisk.engine.static import Path as LoadPath
from jacketrisk.engine.static import push
from jacketrisk.structure.generator import explicit

ROOT = Path(__file__).parents[1]
DATA = Path(__file__).parent / "data"

# The tube of most checks, and its textbook properties.
D, T, E, FY = 0.8, 0.02, 2.1e11, 345e6
AREA = math.pi / 4 * (D**2 - (D - 2 * T) ** 2)
INERTIA = math.pi / 64 * (D**4 - (D - 2 * T) ** 4)
RADIUS = math.sqrt(INERTIA / AREA)
SQUASH = AREA * FY
PLASTIC = FY * (D**3 - (D - 2 * T) ** 3) / 6
TUBE = {"diameter_m": D, "thickness_m": T}


ENGINES = ("opensees", "numba")
# The helpers here use the fast engine. The `engine` fixture runs a test on each in turn.
IN_USE = {"engine": "numba"}


def on_engine(**solver):
    """Return solver settings that name the engine in use."""
    return IN_USE | solver


def with_solver(case, **changes):
    """Return a case, or a model, on the engine in use and with these solver settings."""
    solver = case.solver.model_copy(update=on_engine(**changes))
    if isinstance(case, Model):
        return replace(case, solver=solver)
    return case.model_copy(update={"solver": solver})


def data(name):
    return yaml.safe_load((DATA / name).read_text())


def changed(tree, changes):
    """Return a copy with dotted keys replaced."""
    tree = copy.deepcopy(tree)
    for key, value in (changes or {}).items():
        *parents, last = (int(k) if k.isdigit() else k for k in key.split("."))
        branch = tree
        for parent in parents:
            branch = branch[parent]
        branch[last] = value
    return tree


def tiny_case(platform=None, site=None, solver=None, **settings):
    return WaveCase(
        platform=explicit(Platform.model_validate(changed(data("tiny_jacket.yaml"), platform))),
        environment=Site.model_validate(changed(data("tiny_site.yaml"), site)).environment,
        solver=on_engine(**solver or {}),
        **settings,
    )


def sea(**changes):
    return {
        "depth_m": 65.0,
        "design_height_m": 12.0,
        "period": {"coefficient": 12.0, "exponent": 0},
    } | changes


def frame(joints, members, fixed, section=TUBE, role="brace", **more):
    """Return a platform of one section; members are pairs of one-letter joint names."""
    members = {m: {"joints": tuple(m), "section": "tube", "role": role} for m in members}
    return Platform(
        sections={"tube": section}, joints_m=joints, members=members, fixed=fixed, **more
    )


def weightless(platform, environment=None, heading=0.0, supports=None, watched=None, **solver):
    """Return a model with no gravity. Supports and the watched node are given by joint."""
    environment = environment and Environment.model_validate(environment)
    model = assemble(platform, environment, Solver(**on_engine(**solver)), heading)
    joints = model.mesh.joints
    held = {joints[name]: flags for name, flags in (supports or {}).items()}
    return replace(
        model,
        gravity=0 * model.gravity,
        supports=model.supports | held,
        watched=joints[watched] if watched else model.watched,
    )


def nodal(model, **loads):
    """Return a load array from joint=(fx, fy, fz, ...) arguments."""
    array = np.zeros_like(model.mass)
    for joint, values in loads.items():
        array[model.mesh.joints[joint], : len(values)] = values
    return array


def in_child(analysis):
    result = isolated(analysis, 600)
    assert not isinstance(result, Crash), result
    return result


def push_over(model, loads, top=2.0, stride=0.1):
    """Scale the loads from 5% up to `top` times, to within 0.3%."""
    levels = np.geomspace(0.05, top, int(np.log(top / 0.05) / 0.003)).tolist()
    return in_child(lambda: push(model, LoadPath(lambda f: f * loads, levels, stride), True))
