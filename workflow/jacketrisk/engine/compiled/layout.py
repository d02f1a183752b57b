"""The arrays that Python fills and the kernels work on.

A node has six freedoms: three translations, then three rotations, in global axes. A beam has six
basic deformations, free of rigid motion: its stretch, the end rotations about z, those about y,
and its twist. A section has three: the strain on the axis, and the curvatures about z and y.
"""

from typing import Any, NamedTuple

import numpy as np

# What the kernels can be asked to do.
RESET, STEP, EVALUATE, ASSEMBLE, FACTORISE, SOLVE = range(6)
LINEAR_GEOMETRY, P_DELTA, COROTATIONAL = range(3)
ELASTIC, BY_FORCE, BY_DISPLACEMENT = range(3)
LINEAR, BILINEAR, SMOOTH, MASING, BEARING = range(5)
NONE = -1


def _record(**fields: Any) -> np.dtype:
    return np.dtype(list(fields.items()), align=True)


def _reals(*shape: int) -> tuple[type, tuple[int, ...]]:
    return float, shape


CONTROL = _record(
    dt=float,
    alpha=float,
    gamma=float,
    beta=float,
    by_velocity=int,
    tolerance=float,  # m, on the norm of a correction
    furthest=float,  # m; a longer correction is diverging
    careful=int,  # search along every correction
    ground=_reals(6),  # acceleration of the frame of reference
    contraction=float,  # an old tangent must shrink each correction to this share of the last
    factorised_dt=float,  # the step that the factors were made for; 0 if they are of no use
    condensed=int,  # the first so many rows are of nodes that only elastic parts meet
    corrections=int,  # in the last step
    factorisations=int,
)
NODE = _record(
    turns=int,  # whether a corotational beam needs its rotation matrix
    free=_reals(6),  # 1, or 0 where it is held
    mass=_reals(6),
    damping=float,  # over the mass [1/s]
    load=_reals(6),
    shift=_reals(6),  # where its held freedoms are to be
    # At the end of the last step:
    displacement=_reals(6),
    velocity=_reals(6),
    acceleration=_reals(6),
    rotation=_reals(3, 3),
    reaction=_reals(6),
    # In the step that is being tried:
    step=_reals(6),
    trial=_reals(6),
    trial_velocity=_reals(6),
    trial_rotation=_reals(3, 3),
    resistance=_reals(6),
)
BEAM = _record(
    nodes=(int, 2),
    slots=(int, (2, 2)),  # of its blocks in the matrix; NONE for those that are not stored
    geometry=int,
    kind=int,
    first=int,  # its points
    last=int,
    yielding=int,  # whether any of its sections had to look at its fibres
    length=float,
    torsion=float,  # GJ / L
    axes=_reals(3, 3),  # rows x, y and z, before it moves
    axes_now=_reals(3, 3),
    chord=float,  # its length now
    sway=_reals(2),  # rotations of its chord about y and z, under P-delta geometry
    deformation=_reals(6),
    force=_reals(6),
    stiffness=_reals(6, 6),
    # (end, row, freedom): the rates of the six deformations, then the spins of its own axes.
    rates=_reals(2, 9, 6),
    end_forces=_reals(2, 6),
)
POINT = _record(
    section=int,
    history=int,  # where the history of its fibres starts
    at=float,  # share of the length
    weight=float,  # m
    yielding=int,  # whether its fibres were looked at in this try
    yielded=int,  # whether they were in any step that was kept
    strain=_reals(3),
    kept_strain=_reals(3),
    change=_reals(3),
    force=_reals(3),
    stiffness=_reals(3, 3),
    flexibility=_reals(3, 3),
)
SECTION = _record(
    first=int,  # its fibres
    last=int,
    history=int,  # numbers that they remember, together
    radius=float,  # of the furthest
    elastic_strain=float,  # below which all are linear
    energy=float,  # EA times the square of that strain: the scale of its errors
    stiffness=_reals(3, 3),
    flexibility=_reals(3, 3),
)
FIBRE = _record(y=float, z=float, area=float, law=int)
LAW = _record(kind=int, first=int, count=int, history=int)  # first and count: its constants
LINK = _record(
    nodes=(int, 2),
    slots=(int, (2, 2)),
    laws=(int, 6),  # NONE where it is free
    history=(int, 6),
    # A law may be in series with a far field: a spring of this stiffness, beside a dashpot.
    far=_reals(6),  # 0 where there is none
    dashpots=_reals(6),
    kept_far=_reals(6, 4),  # its stretch, speed and acceleration, and the law's own stretch
    tried_far=_reals(6, 4),
    rates=_reals(2, 6, 6),  # (end, deformation, freedom)
    deformation=_reals(6),
    force=_reals(6),
    stiffness=_reals(6),
)
# A constant block of stiffness: the forces at the first node from the movement of the second.
COUPLING = _record(nodes=(int, 2), slot=int, stiffness=_reals(6, 6))
# The upper triangle of the matrix, in 6 x 6 blocks. A row's first block is on the diagonal.
ROW = _record(
    node=int,
    first=int,  # its blocks
    last=int,
    first_above=int,  # the entries of `above` that list the blocks in its column
    last_above=int,
    place=int,  # working space: its block in the row that is being factorised
    unbalance=_reals(6),
    solution=_reals(6),
)
BLOCK = _record(row=int, column=int, value=_reals(6, 6))


class State(NamedTuple):
    """A whole model. `kept` is the laws' history at the last step, and `tried` that of this try."""

    control: Any
    nodes: Any
    beams: Any
    points: Any
    sections: Any
    fibres: Any
    links: Any
    couplings: Any
    laws: Any
    constants: Any
    kept: Any
    tried: Any
    rows: Any
    blocks: Any
    factors: Any
    above: Any
