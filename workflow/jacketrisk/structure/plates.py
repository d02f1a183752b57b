"""The stiffness of a flat shell: a bilinear membrane with the drilling term of Hughes and Brezzi
(1989), and the MITC4 plate of Bathe and Dvorkin (1985). A triangle repeats its last corner."""

from itertools import product

import numpy as np

from jacketrisk.physics import Array, unit
from jacketrisk.structure.elements import Shell, skew

XI, ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
GAUSS = 3**-0.5
SHEAR_FACTOR = 5 / 6


def plate_stiffness(shell: Shell) -> Array:
    """Return the stiffness in the platform's axes, with six freedoms for each node in turn."""
    which = [0, 1, 2, len(shell.corners) - 1]
    corners = np.array(shell.corners)[which]
    x = unit(XI @ corners)
    z = unit(np.cross(x, ETA @ corners))
    axes = np.array([x, np.cross(z, x), z])
    local = (corners - corners.mean(axis=0)) @ axes.T
    to_local = np.zeros((24, 6 * len(shell.corners)))
    for corner, node in enumerate(which):
        # A rigid arm joins each node to its place in the mean plane, if the plate is warped.
        arm = np.eye(6)
        arm[:3, 3:] = skew(np.array([0, 0, local[corner, 2]]))
        to_local[6 * corner : 6 * corner + 6, 6 * node : 6 * node + 6] = arm @ np.kron(
            np.eye(2), axes
        )
    return np.asarray(to_local.T @ _flat(shell, local[:, :2]) @ to_local)


def _flat(shell: Shell, xy: Array) -> Array:
    nu, t = shell.poisson, shell.thickness
    plane = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]) * shell.modulus / (1 - nu**2)
    # Membrane strains, curvatures, transverse shears, and the drilling mismatch.
    rigidity = np.zeros((9, 9))
    rigidity[:3, :3], rigidity[3:6, 3:6] = plane * t, plane * t**3 / 12
    rigidity[6:, 6:] = plane[2, 2] * t * np.diag([SHEAR_FACTOR, SHEAR_FACTOR, 1])
    stiffness = np.zeros((24, 24))
    for xi, eta in product((-GAUSS, GAUSS), repeat=2):
        shape, slopes = _shape(xi, eta)
        jacobian = slopes @ xy
        dx, dy = np.linalg.solve(jacobian, slopes)
        b = np.zeros((9, 4, 6))
        b[0, :, 0], b[1, :, 1], b[2, :, 0], b[2, :, 1] = dx, dy, dy, dx
        b[3, :, 4], b[4, :, 3], b[5, :, 4], b[5, :, 3] = dx, -dy, dy, -dx
        b[8, :, 0], b[8, :, 1], b[8, :, 5] = -dy / 2, dx / 2, -shape
        # Each shear is taken at the middles of two edges, which keeps a thin plate from locking.
        tied = [
            sum((1 + side * eta) / 2 * _shear(xy, 0, side, 0) for side in (-1, 1)),
            sum((1 + side * xi) / 2 * _shear(xy, side, 0, 1) for side in (-1, 1)),
        ]
        strains = b.reshape(9, 24)
        strains[6:8] = np.linalg.solve(jacobian, np.array(tied))
        stiffness += strains.T @ rigidity @ strains * abs(np.linalg.det(jacobian))
    return stiffness


def _shape(xi: float, eta: float) -> tuple[Array, Array]:
    """Return the shape functions (4,), and their slopes along xi and eta (2, 4)."""
    along, across = 1 + xi * XI, 1 + eta * ETA
    return along * across / 4, np.array([XI * across, ETA * along]) / 4


def _shear(xy: Array, xi: float, eta: float, way: int) -> Array:
    """Return the transverse shear along xi (way 0) or eta for each freedom, (24,)."""
    shape, slopes = _shape(xi, eta)
    x, y = slopes[way] @ xy
    row = np.zeros((4, 6))
    row[:, 2], row[:, 3], row[:, 4] = slopes[way], -y * shape, x * shape
    return row.ravel()
