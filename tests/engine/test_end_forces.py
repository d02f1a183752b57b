"""Member end forces along a push."""

import numpy as np
import pytest

from jacketrisk.engine.static import Path, push
from tests.support import frame, in_child, nodal, weightless

pytestmark = pytest.mark.usefixtures("engine")


@pytest.mark.parametrize("role", ["brace", "leg"], ids=["corotational", "p-delta"])
@pytest.mark.parametrize("name", ["ab", "ba"])
def test_an_inclined_cantilever_has_the_end_forces_of_statics(name, role, verify):
    tip = np.array([2.0, -3.0, 6.0])
    axis, force, couple = tip / 7, np.array([9e3, 4e3, -20e3]), np.array([5e3, -8e3, 12e3])
    platform = frame({"a": (0, 0, 0), "b": tuple(tip)}, [name], ["a"], role=role)
    model = weightless(platform, heading=20, bow=0, tolerance_m=1e-9)
    path = Path(lambda factor: factor * nodal(model, b=(*force, *couple)), [0.5, 1.0])
    result = in_child(lambda: push(model, path, end_forces=True))
    ends, root, free = result.end_forces, name.index("a"), name.index("b")

    def bending(moment):
        return moment - (moment @ axis) * axis

    assert (ends.members, ends.level_steps, len(result.curve)) == ([name], [1, 2], 3)
    assert ends.moment_n_m[0] == pytest.approx(0, abs=1e-3)
    at_root = bending(-np.cross(tip, force) - couple)
    for step, factor in ((1, 0.5), (2, 1.0)):
        assert ends.axial_n[step, 0] == pytest.approx(factor * force @ axis, rel=2e-3)
        assert ends.moment_n_m[step, 0, root] == pytest.approx(factor * at_root, abs=100)
        assert ends.moment_n_m[step, 0, free] == pytest.approx(factor * bending(couple), abs=20)
    if (name, role) == ("ab", "brace"):
        case, ours = "Root moment of an inclined cantilever [N m]", ends.moment_n_m[2, 0, root]
        verify("Joints", case, "statics", np.linalg.norm(at_root), np.linalg.norm(ours), 0.002)

    plain = in_child(lambda: push(model, path))
    assert plain.end_forces is None
    assert plain.curve == result.curve
