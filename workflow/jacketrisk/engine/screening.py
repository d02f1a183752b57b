"""Keep lightly loaded members linear, and prove afterwards that they stayed so.

A corotational fibre element costs about seven times a linear one, and most members of a jacket
never come near yield or buckling.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from jacketrisk.engine.engines import prepare
from jacketrisk.engine.isolate import Crash, isolated
from jacketrisk.engine.model import Model
from jacketrisk.engine.results import Response, Transient

# Shares of first yield or of the onset of buckling.
SCREEN_BELOW = 0.65
VALID_BELOW = 0.95

Result = TypeVar("Result", bound=Transient)


class Screen:
    """The parts of one model that may be linear. The set only ever shrinks."""

    def __init__(
        self, model: Model, utilisation: dict[str, float], trust_collapse: bool = True
    ) -> None:
        """Start from the utilisations in a like analysis. A part without one is nonlinear.

        trust_collapse: keep a collapse even if parts were too strong. That holds under a given
        load, but not in an earthquake, where a stronger part passes on more force.
        """
        self._model, self._trust_collapse = model, trust_collapse
        # The compiled engine skips the fibres of an elastic section, and has nothing to gain.
        allowed = model.solver.screen_members and model.solver.engine == "opensees"
        self.linear = frozenset(p for p, u in utilisation.items() if allowed and u < SCREEN_BELOW)

    def run(self, analysis: Callable[[Model], Result], kind: type[Result]) -> Result:
        """Run an analysis in its own process, and again if a linear part left its range."""
        while True:
            model = self._model
            if self.linear != model.linear_parts:
                model = replace(model, linear_parts=self.linear)
            prepare(model)
            result = isolated(partial(analysis, model), model.solver.timeout_s)
            if isinstance(result, Crash):
                return kind(Response("crashed", result.reason))
            used = {part: result.utilisation.get(part, 0.0) for part in self.linear}
            trusted = self._trust_collapse and result.response.outcome == "collapsed"
            if trusted or max(used.values(), default=0) < VALID_BELOW:
                return result
            self.linear = frozenset(part for part, peak in used.items() if peak < SCREEN_BELOW)
