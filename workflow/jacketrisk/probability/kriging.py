"""A Gaussian process that predicts a result, and its own error, from a few analyses."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_solve, cholesky, solve_triangular
from scipy.optimize import minimize
from scipy.spatial.distance import cdist

from jacketrisk.physics import Array

# Normal priors on logarithms, as (mean, deviation), for inputs and results of unit scatter.
# They keep a variable from being ruled out by a small sample in which it has not mattered yet.
INVERSE_LENGTH, VARIANCE, NOISE = (-2.5, 1.0), (0.0, 1.5), (-6.0, 1.5)
SLOPE_VARIANCE, LEVEL_VARIANCE = 0.05, 10.0


@dataclass(frozen=True)
class Kriging:
    """A plane plus a Matern 3/2 process with one length for each variable.

    The process is rough enough to follow the crease where one failure mode gives way to another.
    """

    points: Array
    logs: Array  # of each inverse length, then of the process's and the noise's variance
    factor: Array
    solved: Array
    centre: float
    scale: float

    def predict(self, points: Array) -> tuple[Array, Array]:
        """Return the mean and the standard deviation of the result at each row."""
        cross = _covariance(self.points, points, self.logs)[0]
        known = (solve_triangular(self.factor, cross, lower=True, check_finite=False) ** 2).sum(0)
        prior = np.exp(self.logs[-2:]).sum() + LEVEL_VARIANCE + SLOPE_VARIANCE * (points**2).sum(1)
        deviation = np.sqrt(np.maximum(prior - known, 0))
        return self.centre + self.scale * self.solved @ cross, self.scale * deviation


def fit_kriging(points: Array, results: Array) -> Kriging:
    """Return the process with the most probable lengths and variances."""
    centre, scale = float(results.mean()), float(results.std()) or 1.0
    values, eye = (results - centre) / scale, np.eye(len(results))
    means, deviations = np.array([*[INVERSE_LENGTH] * points.shape[1], VARIANCE, NOISE]).T
    squares = (points[:, None] - points) ** 2

    def factor_of(covariance: Array, logs: Array) -> Array:
        return np.asarray(cholesky(covariance + np.exp(logs[-1]) * eye, lower=True))

    def cost(logs: Array) -> tuple[float, Array]:
        covariance, distance, decay = _covariance(points, points, logs)
        factor = factor_of(covariance, logs)
        inverse = cho_solve((factor, True), eye)
        solved, off = inverse @ values, (logs - means) / deviations
        pull = (inverse - np.outer(solved, solved)) / 2
        slopes = [
            *(-3 * np.exp(2 * logs[:-2]) * np.tensordot(pull * decay, squares)),
            (pull * decay * (1 + distance)).sum(),
            np.trace(pull) * np.exp(logs[-1]),
        ]
        value = (values @ solved + off @ off) / 2 + np.log(np.diag(factor)).sum()
        return float(value), slopes + off / deviations

    bounds = np.column_stack([means - 4 * deviations, means + 4 * deviations])
    logs = minimize(cost, means, jac=True, method="L-BFGS-B", bounds=bounds, tol=1e-4).x
    factor = factor_of(_covariance(points, points, logs)[0], logs)
    return Kriging(points, logs, factor, cho_solve((factor, True), values), centre, scale)


def _covariance(first: Array, second: Array, logs: Array) -> tuple[Array, Array, Array]:
    """Return it with the scaled distances and their decay, which its gradient needs."""
    stretch = np.sqrt(3) * np.exp(logs[:-2])
    distance = cdist(first * stretch, second * stretch)
    decay = np.exp(logs[-2] - distance)
    plane = LEVEL_VARIANCE + SLOPE_VARIANCE * first @ second.T
    return plane + decay * (1 + distance), distance, decay
