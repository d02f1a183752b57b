"""The physical limits that end a modal pushover."""

from dataclasses import dataclass

import numpy as np

from jacketrisk.config.lrfd import Pushover
from jacketrisk.engine.results import LOCAL_BUCKLING, RUPTURES
from jacketrisk.engine.static import Statics


@dataclass(frozen=True)
class Limit:
    """Where a part reaches a limit. The curve's first `steps` points come before it.

    A brace that buckles locally leaves the frame standing, so that limit is not `final`.
    """

    part: str
    mode: str
    displacement_m: float
    shear_n: float
    steps: int
    final: bool = True

    @property
    def name(self) -> str:
        """The limit in words."""
        return f"{self.mode} of {self.part}"


class LimitWatch:
    """Follows a push for `Path.until`, and keeps its first limit and its first final one."""

    def __init__(self, settings: Pushover) -> None:
        self._settings = settings
        self._statics: Statics | None = None
        self.limits: list[Limit] = []
        self._shares: dict[tuple[str, str], float] = {}
        self._logged = 0

    def __call__(self, statics: Statics) -> str | None:
        """Take in a converged step, and return the limit that ends the push, if it is reached."""
        if statics is not self._statics:  # the push has started again, with shorter steps
            self._statics, self.limits, self._shares, self._logged = statics, [], {}, 0
        assert statics.log is not None
        # Steel failed somewhere within this step, so only the step before is known to be sound.
        found = [
            (0.0, f.part, f.mode, not (f.role == "brace" and f.mode == LOCAL_BUCKLING))
            for f in statics.log.failures[self._logged :]
            if f.mode in RUPTURES
        ]
        self._logged, before = len(statics.log.failures), self._shares
        self._shares = self._piles(statics)
        for key, share in self._shares.items():
            if share >= 1:
                was = before.get(key, 0.0)
                found.append(((1 - was) / (share - was), *key, True))
        start, end = np.array(statics.curve[-2:])
        for share, part, mode, final in sorted(found, key=lambda limit: limit[0]):
            if final or not self.limits:
                displacement, shear = (start + share * (end - start)).tolist()
                steps = len(statics.curve) - 1
                self.limits.append(Limit(part, mode, displacement, shear, steps, final))
            if final:
                return self.limits[-1].name
        return None

    def _piles(self, statics: Statics) -> dict[tuple[str, str], float]:
        """Return how far each pile has moved in its soil, as shares of the limits."""
        shares, settings = {}, self._settings
        for pile in statics.frame.model.piles:
            embedded = [spring.node for spring in pile.springs if spring.depth >= -1e-6]
            moved = statics.frame.domain.translations(embedded) / pile.diameter
            along = moved @ pile.axis
            across = np.linalg.norm(moved - np.outer(along, pile.axis), axis=1).max()
            mode = "pull-out" if along[-1] > 0 else "plunging"
            shares[pile.name, mode] = float(abs(along[-1])) / settings.pile_slip_diameters
            shares[pile.name, "sideways movement"] = float(across) / settings.pile_sway_diameters
        return shares
