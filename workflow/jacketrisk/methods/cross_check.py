"""Repeat some of a study's analyses on OpenSees, to check the compiled engine."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.deciding import Deciding
from jacketrisk.methods.summary import cautioned

OTHER_ENGINE = {"engine": "opensees"}


@dataclass(frozen=True)
class Repeated:
    """One result from each engine. `opensees` is None where that analysis failed."""

    name: str
    numba: float
    opensees: float | None
    limit: float

    @property
    def difference(self) -> float | None:
        """The difference over the larger of the two."""
        if self.opensees is None:
            return None
        return abs(self.numba - self.opensees) / (max(abs(self.numba), abs(self.opensees)) or 1.0)


@dataclass(frozen=True)
class CrossCheck:
    """What was repeated. With `cheaper_level`, it was a light load, not a deciding analysis."""

    repeated: list[Repeated]
    cheaper_level: bool = False


def repeat(analysis: Deciding) -> Repeated:
    """Run an analysis again, on OpenSees."""
    try:
        again = analysis.repeat(OTHER_ENGINE)
    except AnalysisError:
        again = None
    return Repeated(analysis.name, analysis.value, again, analysis.limit)


def with_cross_check(summary: dict[str, Any], check: CrossCheck | None) -> dict[str, Any]:
    """Return a summary with its `cross_check` and its cautions. None means that it is off."""
    repeated = check.repeated if check else []
    differences = [each.difference for each in repeated if each.difference is not None]
    block = {
        "analyses": len(differences),
        "largest_difference": max(differences, default=None),
        "cheaper_level": bool(check and check.cheaper_level),
        "repeated": [asdict(each) | {"difference": each.difference} for each in repeated],
    }
    return cautioned(summary | {"cross_check": block}, _cautions(check) if check else [])


def _cautions(check: CrossCheck) -> Iterator[Caution]:
    for each in check.repeated:
        if each.difference is not None and each.difference > each.limit:
            text = (
                f"the engines disagree on the {each.name}: {each.numba:.4g} by numba and "
                f"{each.opensees:.4g} by OpenSees. That is {each.difference:.1%}, and the limit is "
                f"{each.limit:.1%}. Lower solver.tolerance_m, or set solver.engine to opensees."
            )
            yield Caution("engines_disagree", text, withholds=True)
    if failed := " or of the ".join(c.name for c in check.repeated if c.opensees is None):
        text = f"OpenSees did not converge or crashed, so it gives no check of the {failed}."
        yield Caution("not_cross_checked", text)
    elif not check.repeated:
        yield Caution("not_cross_checked", "No analysis could be repeated on OpenSees as a check.")
    if check.cheaper_level:
        text = (
            "OpenSees could not afford this study's deciding analyses, so the two engines were "
            "compared only under gravity and a light sideways load, far from collapse."
        )
        yield Caution("cross_checked_lightly", text)
