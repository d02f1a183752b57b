"""A wave study's summary, tables and figures, from its stored stages."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from jacketrisk.config.risk import RiskCase
from jacketrisk.config.study import Context
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.deciding import Deciding, with_solver
from jacketrisk.methods.summary import Rows
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.records import Incremental, Reserve, Sample
from jacketrisk.methods.wave.results import Results
from jacketrisk.methods.wave.sample import joined
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.methods.wave.summary import summarise
from jacketrisk.methods.wave.tables import wave_tables
from jacketrisk.storage.store import load


def load_runs(paths: Iterable[str]) -> dict[str, list[Incremental]]:
    """Return the analyses by kind, in the order given."""
    runs: dict[str, list[Incremental]] = {}
    for path in paths:
        for run in load(path, list[Incremental]):
            runs.setdefault(run.kind, []).append(run)
    return runs


def load_sample(paths: Iterable[str]) -> Sample:
    """Return the sample of all blocks."""
    return joined([load(path, Sample) for path in paths])


def load_results(files: Any) -> Results:
    """Return a finished study, from the named inputs of a rule."""
    runs = load_runs(files.runs)
    return Results(
        summary=load(files.summary, dict),
        published=load(files.context, Context).published,
        hazard_settings=load(files.risk, RiskCase).hazard,
        sampling=load(files.sampling, Sampling),
        sample=load_sample(files.sample),
        reserve=load(files.reserve, Reserve),
        runs=runs,
        demand={k: load(path, Demand) for k, path in zip(runs, files.stripes, strict=True)},
        fragility={
            k: load(path, Fragilities) for k, path in zip(runs, files.fragility, strict=True)
        },
    )


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    runs = load_runs(files.runs)
    return summarise(
        load(files.context, Context),
        load(files.sampling, Sampling).seed,
        load_sample(files.sample),
        load(files.reserve, Reserve),
        runs,
        {kind: load(path, dict) for kind, path in zip(runs, files.rates, strict=True)},
    )


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    return wave_tables(load_results(files))


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.wave import wave_figures

    return wave_figures(load_results(files))


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the static and the dynamic collapse wave height [m] of the weakest realization."""
    from jacketrisk.methods.wave.batch import analyse

    case, sample, runs = (
        load(files.model, WaveCase),
        load_sample(files.sample),
        load_runs(files.runs),
    )

    def repeat(kind: str, index: int, solver: dict[str, Any]) -> float | None:
        static = None if kind == "static" else runs["static"][index]
        factors = sample.realization(index)
        again = analyse(with_solver(case, solver), factors, static, lambda *step: step[2]())
        return None if again.crashed else again.collapse.height_m

    for kind, own in runs.items():
        stood = [(run.collapse.height_m, i) for i, run in enumerate(own) if run.collapse.height_m]
        for height, index in sorted(stood)[:1]:
            name = f"{kind} collapse height of realization {index}"
            yield Deciding(name, height, partial(repeat, kind, index))
