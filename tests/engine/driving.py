"""Drive one law through a history of strain, on either engine."""

from dataclasses import replace
from unittest.mock import patch

import numpy as np

from jacketrisk.engine.frame import Frame
from jacketrisk.engine.laws import Linear
from jacketrisk.engine.model import FIXED
from tests.support import IN_USE, frame, in_child, weightless


def stresses(law, strains):
    """Return the stress and the tangent at each strain, (strains, 2). Each is a step."""
    model = weightless(frame({"a": (0, 0, 0), "b": (1, 0, 0)}, ["ab"], ["a"]), elements=1)
    drive = _compiled if IN_USE["engine"] == "numba" else _opensees
    return np.array(in_child(lambda: list(drive(model, law, np.asarray(strains, float).tolist()))))


def followed(law, displacements):
    """Return the force at each of these displacements, going from one to the next in 20 steps."""
    path = np.linspace([0, *displacements[:-1]], displacements, 20).T.ravel()
    return stresses(law, path)[19::20, 0]


def _opensees(model, law, strains):
    from jacketrisk.engine.opensees import ops

    ops.testUniaxialMaterial(Frame(model).domain.material(law))
    for strain in strains:
        ops.setStrain(strain)
        yield ops.getStress(), ops.getTangent()


def _compiled(model, law, strains):
    """Hold both ends of a link, and move one."""
    link = (0, 1), np.array([-np.eye(6), np.eye(6)]), {0: law, 1: Linear(1.0)}
    with patch("jacketrisk.engine.compiled.packing._soil", return_value=[link]):
        live = Frame(replace(model, supports={0: FIXED, 1: FIXED}, linear_parts=frozenset(["ab"])))
    state = live.domain.state
    for strain in strains:
        state.nodes["shift"][1, 0] = strain
        assert live.relax(0.0)
        yield state.links["force"][0, 0], state.links["stiffness"][0, 0]
