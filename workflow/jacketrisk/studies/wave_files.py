"""Read back a wave study's stored stages."""

from collections.abc import Iterable
from typing import Any

from jacketrisk.config.risk import RiskCase
from jacketrisk.config.study import Context
from jacketrisk.config.variables import Sampling
from jacketrisk.methods.wave.fragility import Fragilities
from jacketrisk.methods.wave.records import Incremental, Reserve, Sample
from jacketrisk.methods.wave.results import Results
from jacketrisk.methods.wave.sample import joined
from jacketrisk.methods.wave.stripes import Demand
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
