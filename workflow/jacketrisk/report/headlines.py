"""The first screen: each platform's rate against its target, and what stands beside it."""

from itertools import combinations
from typing import Any

from jacketrisk.methods.verdict import overall
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline
from jacketrisk.studies.registry import methods


def headlines(studies: list[Finished]) -> list[Headline]:
    """Return the rows of all studies, then the sum for each platform that has two hazards."""
    known = methods()
    rows = {study.name: list(known[study.method].headlines(study)) for study in studies}
    rated = [
        (m.hazard, s) for m in known.values() for s in studies if m.hazard and s.method == m.name
    ]
    sums = [
        _sum(hazard, rows[study.name][0], other_hazard, rows[other.name][0])
        for (hazard, study), (other_hazard, other) in combinations(rated, 2)
        if hazard != other_hazard and _asset(study) == _asset(other)
    ]
    return [*(row for own in rows.values() for row in own), *sums]


def _asset(study: Finished) -> tuple[Any, float]:
    assert study.model is not None
    return study.model["platform"], study.model["environment"]["sea"]["depth_m"]


def _sum(hazard: str, one: Headline, other_hazard: str, other: Headline) -> Headline:
    """The ends of the intervals are added, which errs wide. Each hazard keeps its own target."""
    assert one.rate is not None and other.rate is not None
    ends = one.interval and other.interval and zip(one.interval, other.interval, strict=True)
    return Headline(
        study=one.study,
        platform=one.platform,
        event=f"{hazard} and {other_hazard.lower()}: collapse",
        passes=overall([one.passes, other.passes]),
        governs=f"{hazard if one.rate > other.rate else other_hazard}; the sum of studies "
        f"{one.study} and {other.study}",
        flags=list(dict.fromkeys(one.flags + other.flags)),
        rate=one.rate + other.rate,
        interval=[a + b for a, b in ends] if ends else None,
        is_bound=one.is_bound or other.is_bound,
        target="each its own",
        warnings=one.warnings + other.warnings,
        outdated=one.outdated or other.outdated,
    )
