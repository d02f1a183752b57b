"""The stiffness of a flat shell: a bilinear membrane with the drilling term of Hughes and Brezzi
(1989), and the MITC4 plate of Bathe and Dvorkin (1985). A triangle repeats its last corner."""

from itertools import product

import numpy as np

from jacketrisk.physics import Array
from jacketrisk.structure.elements import Shell, skew

XI, ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
GAUSS = 3**-0.5
SHEAR_FACTOR = 5 / 6


def plate_stiffness(shell: Shell) -> Array:
    """Return the stiffness in the platform's axes, with six freedoms for each node in turn."""
    return plate_stiffnesses([shell])[0]


def plate_stiffnesses(shells: list[Shell]) -> list[Array]:
    """Return that of each of many plates. Together they cost little more than one."""
    corners = np.array([(*shell.corners[:3], shell.corners[-1]) for shell in shells])
    corners = corners.reshape(-1, 4, 3)
    x = _unit(XI @ corners)
    z = _unit(np.cross(x, ETA @ corners))
    axes = np.stack([x, np.cross(z, x), z], axis=1)
    local = (corners - corners.mean(axis=1, keepdims=True)) @ axes.mT
    to_local = np.zeros((len(shells), 4, 6, 4, 6))
    for k in range(4):
        to_local[:, k, :3, k, :3] = to_local[:, k, 3:, k, 3:] = axes
        # A rigid arm joins each node to its place in the mean plane, if the plate is warped.
        to_local[:, k, :3, k, 3:] = skew(local[:, k] * [0, 0, 1]) @ axes
    triangles = [len(shell.corners) == 3 for shell in shells]
    to_local[triangles, 3, :, 2] = to_local[triangles, 3, :, 3]
    turn = to_local.reshape(-1, 24, 24)
    whole = turn.mT @ _flat(shells, local[:, :, :2]) @ turn
    return [each[:18, :18] if three else each for each, three in zip(whole, triangles, strict=True)]


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=1, keepdims=True))


def _flat(shells: list[Shell], xy: Array) -> Array:
    # Membrane strains, curvatures, transverse shears, and the drilling mismatch.
    rigidity = np.zeros((len(shells), 9, 9))
    for own, shell in zip(rigidity, shells, strict=True):
        nu, t = shell.poisson, shell.thickness
        plane = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        plane *= shell.modulus / (1 - nu**2)
        own[:3, :3], own[3:6, 3:6] = plane * t, plane * t**3 / 12
        own[6:, 6:] = plane[2, 2] * t * np.diag([SHEAR_FACTOR, SHEAR_FACTOR, 1])
    stiffness = np.zeros((len(shells), 24, 24))
    for xi, eta in product((-GAUSS, GAUSS), repeat=2):
        shape, slopes = _shape(xi, eta)
        jacobian = slopes @ xy
        inverse = np.linalg.inv(jacobian)
        dx, dy = (inverse @ slopes).transpose(1, 0, 2)
        b = np.zeros((9, len(shells), 4, 6))
        b[0, ..., 0], b[1, ..., 1], b[2, ..., 0], b[2, ..., 1] = dx, dy, dy, dx
        b[3, ..., 4], b[4, ..., 3], b[5, ..., 4], b[5, ..., 3] = dx, -dy, dy, -dx
        b[8, ..., 0], b[8, ..., 1], b[8, ..., 5] = -dy / 2, dx / 2, -shape
        # Each shear is taken at the middles of two edges, which keeps a thin plate from locking.
        tied = [
            sum((1 + side * eta) / 2 * _shear(xy, 0, side, 0) for side in (-1, 1)),
            sum((1 + side * xi) / 2 * _shear(xy, side, 0, 1) for side in (-1, 1)),
        ]
        strains = b.reshape(9, -1, 24).transpose(1, 0, 2)
        strains[:, 6:8] = inverse @ np.stack(tied, axis=1)
        stiffness += strains.mT @ rigidity @ strains * abs(np.linalg.det(jacobian))[:, None, None]
    return stiffness


def _shape(xi: float, eta: float) -> tuple[Array, Array]:
    """Return the shape functions (4,), and their slopes along xi and eta (2, 4)."""
    along, across = 1 + xi * XI, 1 + eta * ETA
    return along * across / 4, np.array([XI * across, ETA * along]) / 4


def _shear(xy: Array, xi: float, eta: float, way: int) -> Array:
    """Return the transverse shear along xi (way 0) or eta for each freedom, (plates, 24)."""
    shape, slopes = _shape(xi, eta)
    x, y = (slopes[way] @ xy).T[:, :, None]
    row = np.zeros((len(xy), 4, 6))
    row[..., 2], row[..., 3], row[..., 4] = slopes[way], -y * shape, x * shape
    return row.reshape(-1, 24)
