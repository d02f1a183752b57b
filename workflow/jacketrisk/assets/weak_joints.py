"""Caution a study with rigid joints, if some would fail before their braces."""

import math

from jacketrisk.caution import Caution
from jacketrisk.config.platform import Platform
from jacketrisk.config.solver import Solver
from jacketrisk.structure.joint_springs import welds
from jacketrisk.structure.sections import SteelFactors, member_sections
from jacketrisk.structure.spans import free_ends
from jacketrisk.structure.strength import column_strength, tension_strength

BRACE_K = 0.7  # the effective length factor of a welded brace


def weak_joints(platform: Platform, solver: Solver) -> list[Caution]:
    """Compare each joint's mean axial strength with the force that yields or buckles its brace.

    A joint is taken as Y, and also as X if it has a brace opposite. No analysis is needed.
    """
    if solver.joints != "rigid":
        return []
    sections, free = member_sections(platform, SteelFactors()), free_ends(platform)
    shares = {}
    for (brace, joint), weld in welds(
        platform, sections, SteelFactors(), solver.joint_bias
    ).items():
        pushed, pulled = weld.axial[: 2 if weld.brace.opposite else 1].min(axis=0)
        buckles = column_strength(sections[brace], BRACE_K * math.dist(*free[brace]))
        shares[joint, brace] = min(pushed / buckles, pulled / tension_strength(sections[brace]))
    weak = [end for end, share in shares.items() if share < 1]
    if not weak:
        return []
    joint, brace = worst = min(weak, key=shares.__getitem__)
    text = (
        f"{len(weak)} of {len(shares)} brace ends have a joint that would fail before its brace, "
        f"as joint {joint} at {shares[worst]:.0%} of the strength of {brace}. The model's joints "
        "are rigid and never fail, so the platform may be weaker than is shown. Set "
        "solver.joints to nonlinear, and give the platform its cans."
    )
    return [Caution("rigid_joints", text)]
