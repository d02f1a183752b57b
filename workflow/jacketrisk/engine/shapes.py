"""The displaced shape at some twenty steps of a push, kept small enough to store and to play."""

import base64
import lzma
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from jacketrisk.physics import Array

STEPS = 20
HELD_STEPS = 48  # while the push runs, and its length is not yet known
FAILURE_WEIGHT = 3.0
LEVELS = 127  # one byte: a 254th of a step's largest displacement is under a pixel
Point = TypeVar("Point")


@dataclass(frozen=True)
class Shapes:
    """Displacements from the rest under gravity, at the `drawn` points and then at the deck.

    steps: places on the push's curve. units_m: what one count stands for at each.
    packed: the counts (points, steps, 3), as compressed bytes in base 64.
    """

    steps: list[int]
    units_m: list[float]
    packed: str

    def counts(self) -> np.ndarray:
        """Return the displacements (points, steps, 3), in each step's unit."""
        data = lzma.decompress(base64.b64decode(self.packed))
        return np.frombuffer(data, np.int8).reshape(-1, len(self.steps), 3)


def drawn(parts: Mapping[str, Sequence[Point]], bent: Container[str]) -> dict[str, list[Point]]:
    """Return the points that show each part: all of one that bends, and the ends of the rest."""
    return {name: list(p) if name in bent else [p[0], p[-1]] for name, p in parts.items()}


class ShapeLog:
    """Keeps shapes evenly along the curve, with its ends, its peak and where parts fail."""

    def __init__(self, rest_m: Array) -> None:
        self._rest = rest_m
        self._shapes = {0: np.zeros(rest_m.shape, np.float32)}
        self._failing: set[int] = set()
        self._failures = 0

    def update(self, curve: Sequence[tuple[float, float]], shape_m: Array, failures: int) -> None:
        """Take in the curve's last step. failures: how many there have been so far."""
        self._shapes[len(curve) - 1] = (shape_m - self._rest).astype(np.float32)
        if failures > self._failures:
            self._failing.add(len(curve) - 1)
        self._failures = failures
        self._thin(curve, HELD_STEPS)

    def _thin(self, curve: Sequence[tuple[float, float]], most: int) -> None:
        while len(steps := list(self._shapes)) > most:
            points = np.array([curve[step] for step in steps])
            scaled = points / np.maximum(np.abs(points).max(axis=0), 1e-30)
            lengths = np.linalg.norm(np.diff(scaled, axis=0), axis=1)
            gaps = np.concatenate([[np.inf], lengths[:-1] + lengths[1:], [np.inf]])
            gaps[[step in self._failing for step in steps]] *= FAILURE_WEIGHT
            gaps[points[:, 1].argmax()] = np.inf
            del self._shapes[steps[gaps.argmin()]]

    def result(self, curve: Sequence[tuple[float, float]], nodes: Sequence[int]) -> Shapes:
        """Return the shapes at these nodes."""
        self._thin(curve, STEPS)
        moved = np.stack([shape[list(nodes)] for shape in self._shapes.values()], axis=1)
        moved = np.nan_to_num(moved)
        units = np.maximum(np.abs(moved).max(axis=(0, 2)), 1e-12) / LEVELS
        counts = np.round(moved / units[:, None]).astype(np.int8)
        # Parts that share a joint repeat its bytes, which costs next to nothing once compressed.
        packed = base64.b64encode(lzma.compress(counts.tobytes(), preset=2)).decode()
        return Shapes(list(self._shapes), units.tolist(), packed)
