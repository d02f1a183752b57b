"""The realizations that one job analyses."""

from dataclasses import replace

from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.wave.fragility import falls_unloaded
from jacketrisk.methods.wave.incremental import Recall, dynamic_analysis, static_analysis
from jacketrisk.methods.wave.realization import Realization
from jacketrisk.methods.wave.records import Incremental


def analyse(
    case: WaveCase, factors: dict[str, float], static: Incremental | None, recall: Recall
) -> Incremental:
    """Return one realization's static analysis or, given that, its dynamic one."""

    def compute() -> Incremental:
        if static and falls_unloaded(static.collapse):
            return replace(static, kind="dynamic", analyses=[], failures=[], utilisation={})
        realization = Realization(case, factors)
        if static is None:
            return static_analysis(realization, recall)
        return dynamic_analysis(realization, static, recall)

    return recall("whole", Incremental, compute, lambda result: not result.crashed)


def turned(case: WaveCase, name: str) -> WaveCase:
    """Return the case with the heading that a job's name ends in, if it has one: "0-9_to_90"."""
    if not (heading := name.partition("_to_")[2]):
        return case
    analysis = case.analysis.model_copy(update={"heading_deg": float(heading)})
    return case.model_copy(update={"analysis": analysis})
