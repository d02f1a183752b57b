"""Gather a wave study's results into its summary."""

from collections import Counter
from dataclasses import asdict
from itertools import chain
from typing import Any

import numpy as np

from jacketrisk.config.study import Context
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.methods.verdict import overall
from jacketrisk.methods.wave.analysed import Analysed
from jacketrisk.methods.wave.cautions import cautions, of_rigid_joints
from jacketrisk.methods.wave.fragility import first_failure
from jacketrisk.methods.wave.records import Incremental, Reserve, Sample
from jacketrisk.methods.wave.shares import governing
from jacketrisk.probability.ranking import rank_effects


def summarise(
    context: Context,
    seed: int,
    sample: Sample,
    reserve: Reserve,
    runs: dict[str, list[Incremental]],
    rates: dict[str, dict[str, Any]],
    every: Analysed | None = None,
) -> dict[str, Any]:
    """Return the content of summary.json. `runs` and `rates` are by kind of analysis.

    `reserve` and `runs` are of the governing heading; `every` holds the rest, if there is more.
    """
    every = every or Analysed.of_one_heading(runs, reserve)
    flat = {kind: [run for own in every.runs[kind] for run in own] for kind in runs}
    outcomes = {
        kind: [result.outcome for run in of_kind for _, result in run.analyses]
        for kind, of_kind in flat.items()
    }
    blocks = {
        kind: rates[kind]
        | {
            "analyses": count_outcomes(outcomes[kind]),
            "open_brackets": sum(r.collapse.upper_m > r.collapse.height_m for r in flat[kind]),
            "ranking": _ranking(sample, of_kind),
        }
        for kind, of_kind in runs.items()
    }
    if "dynamic" in blocks:  # only the static path records what fails
        blocks["dynamic"]["rate_by_first_failure"] = None
    heading = reserve.heading_deg
    if rows := blocks["static"]["headings"]:
        heading = rows[governing(rows)]["heading_deg"]
        blocks["static"]["headings"] = [
            row | _strength(pushed, own[: len(runs["static"])])
            for row, pushed, own in zip(rows, every.reserves, every.runs["static"], strict=True)
        ]
    body = {
        "heading_deg": heading,
        "realizations": len(runs["static"]),
        "largest_correlation": sample.largest_correlation,
        "passes": overall(block["passes"] for block in blocks.values()),
        "analyses": count_outcomes(
            [*(each.outcome for each in every.reserves), *chain(*outcomes.values())]
        ),
        "rsr": None if reserve.outcome == "crashed" else reserve.rsr,
        "reserve": {
            "outcome": reserve.outcome,
            "reason": reserve.reason,
            "design_shear_n": reserve.design_shear_n,
            "capacity_n": reserve.capacity_n,
            "failure_sequence": [asdict(failure) for failure in reserve.failures],
        },
        "first_failures": dict(Counter(first_failure(run) for run in runs["static"]).most_common()),
        "static": blocks["static"],
        "dynamic": blocks.get("dynamic"),
    }
    return framed(context, "wave", body, of_rigid_joints(every.reserves) + cautions(body), seed)


def _strength(reserve: Reserve, runs: list[Incremental]) -> dict[str, Any]:
    """Return a heading's reserve strength ratio, and what most often fails first there."""
    return {
        "rsr": reserve.rsr if reserve.outcome == "collapsed" else None,
        "first_failure": Counter(map(first_failure, runs)).most_common(1)[0][0],
    }


def _ranking(sample: Sample, runs: list[Incremental]) -> list[dict[str, Any]]:
    """Rank the variables by their effect on the collapse wave height [m]."""
    scores = np.array(list(sample.scores.values())).reshape(-1, len(runs)).T
    heights = np.array([run.collapse.height_m for run in runs])
    return [asdict(effect) for effect in rank_effects(list(sample.scores), scores, heights)]
