"""A wave study's summary, tables and figures, from its stored stages."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

from jacketrisk.config.risk import RiskCase
from jacketrisk.config.study import Context
from jacketrisk.config.variables import Sampling
from jacketrisk.config.wave import WaveCase
from jacketrisk.methods.deciding import Deciding, with_solver
from jacketrisk.methods.published import Finding
from jacketrisk.methods.summary import Rows
from jacketrisk.methods.wave.analysed import Analysed
from jacketrisk.methods.wave.findings import findings as paper_findings
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.records import Incremental, Reserve
from jacketrisk.methods.wave.results import Results
from jacketrisk.methods.wave.shares import governing
from jacketrisk.methods.wave.stripes import Demand
from jacketrisk.methods.wave.summary import summarise
from jacketrisk.methods.wave.tables import wave_tables
from jacketrisk.methods.wave.tail import Draws
from jacketrisk.storage.store import load, load_all
from jacketrisk.studies.wave_stages import load_by_heading, load_runs, load_sample, load_stage

KINDS = ("static", "dynamic")


def _load(files: Any, blocks: dict[str, Any]) -> tuple[int, dict[str, list[list[Incremental]]]]:
    """Return the place of the governing heading, and the hypercubes' runs by kind and heading."""
    runs = {kind: load_by_heading(getattr(files, f"{kind}_runs")) for kind in blocks}
    return governing(blocks["static"].get("headings")), runs


def _rates(files: Any) -> dict[str, Any]:
    return {kind: load(path, dict) for kind, path in zip(KINDS, files.rates, strict=False)}


def _every(files: Any, runs: dict[str, list[list[Incremental]]]) -> Analysed:
    """Return all analyses, with the tail's realizations after those of the hypercubes."""
    found = {}
    for kind, headings in runs.items():
        tails = load_by_heading(getattr(files, f"{kind}_tail")) or [[]] * len(headings)
        found[kind] = [own + more for own, more in zip(headings, tails, strict=True)]
    return Analysed(found, load_all(files.reserve, Reserve))


def load_results(files: Any) -> Results:
    """Return a finished study, from the named inputs of a rule."""
    shown, runs = _load(files, _rates(files))
    every = _every(files, runs)
    return Results(
        summary=load(files.summary, dict),
        published=load(files.context, Context).published,
        hazard_settings=load(files.risk, RiskCase).hazard,
        sampling=load(files.sampling, Sampling),
        sample=load_sample(files.sample),
        reserve=every.reserves[shown],
        runs={kind: headings[shown] for kind, headings in runs.items()},
        demand={k: load_stage(p, Demand)[shown] for k, p in zip(runs, files.stripes, strict=True)},
        fragility={
            k: load_stage(p, Fragilities)[shown] for k, p in zip(runs, files.fragility, strict=True)
        },
        every=every,
        draws=load_all(files.draws, Draws),
        case=load(files.model, WaveCase),
    )


def summary(files: Any) -> dict[str, Any]:
    """Return the content of summary.json."""
    shown, runs = _load(files, rates := _rates(files))
    every = _every(files, runs)
    return summarise(
        load(files.context, Context),
        load(files.sampling, Sampling).seed,
        load_sample(files.sample),
        every.reserves[shown],
        {kind: headings[shown] for kind, headings in runs.items()},
        rates,
        every,
    )


def findings(summary: dict[str, Any], files: Any) -> Iterator[Finding]:
    """Yield the papers' claims beside our results."""
    return paper_findings(summary, load_runs(files.static_runs)["static"])


def tables(files: Any) -> dict[str, Rows]:
    """Return the tables by name."""
    return wave_tables(load_results(files))


def figures(files: Any) -> Any:
    """Return the figures by name."""
    from jacketrisk.figures.wave import wave_figures

    return wave_figures(load_results(files))


def deciding(files: Any) -> Iterator[Deciding]:
    """Yield the hypercube's collapse heights [m], weakest first, static and dynamic in turn."""
    from jacketrisk.methods.wave.batch import analyse, turned

    shown, every = _load(files, _rates(files))
    case = turned(load(files.model, WaveCase), Path(files.reserve[shown]).stem)
    sample, runs = load_sample(files.sample), {kind: own[shown] for kind, own in every.items()}

    def repeat(kind: str, index: int, solver: dict[str, Any]) -> float | None:
        static = None if kind == "static" else runs["static"][index]
        factors = sample.realization(index)
        again = analyse(with_solver(case, solver), factors, static, lambda *step: step[2]())
        return None if again.crashed else again.collapse.height_m

    def weakest_first(kind: str) -> Iterator[Deciding]:
        for height, index in sorted((r.collapse.height_m, i) for i, r in enumerate(runs[kind])):
            if height:
                name = f"{kind} collapse height of realization {index}"
                limit = max(0.02, 1.01 * case.analysis.resolution_m / height)
                yield Deciding(name, height, partial(repeat, kind, index), limit)

    yield from filter(None, chain(*zip_longest(*map(weakest_first, runs))))
