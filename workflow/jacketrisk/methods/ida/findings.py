"""The conclusions of Asgarian and Shokrgozar (2012), each beside ours."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.methods.ida.records import STATES
from jacketrisk.methods.published import Finding
from jacketrisk.methods.verdict import VERDICTS, headline


def findings(summary: dict[str, Any], published: dict[str, float]) -> Iterator[Finding]:
    """Yield each conclusion that the published numbers support."""
    blocks = summary["directions"]
    for state in STATES:
        theirs = {d: published.get(f"directions.{d}.{state}.sac_fema", 0.0) for d in blocks}
        if not all(theirs.values()):
            continue
        ours = {d: block[state] for d, block in blocks.items()}
        worse, better = sorted(theirs, key=theirs.__getitem__, reverse=True)
        ratio = headline(ours[worse]) / headline(ours[better])
        # With most records censored, both rates may be no more than bounds.
        known = ours[worse]["sa_percentiles_g"][1] or ours[better]["sa_percentiles_g"][1]
        yield Finding(
            f"Shaking along {worse} governs {state.upper()}: its rate over that along {better}",
            theirs[worse] / theirs[better],
            ratio if known else None,
            ratio > 1 if known else None,
        )
        for direction, limit in ours.items():
            passes = theirs[direction] <= limit["target"]
            yield Finding(
                f"{state.upper()} along {direction} {'meets' if passes else 'misses'} its target",
                VERDICTS[passes],
                VERDICTS[limit["passes"]],
                None if limit["passes"] is None else limit["passes"] == passes,
            )
    for direction, block in blocks.items():
        if b := published.get(f"directions.{direction}.b"):
            shape = "softens: b is above 1" if b > 1 else "hardens: b is below 1"
            claim = f"The median curve along {direction} {shape}"
            yield Finding(claim, b, block["b"], (block["b"] > 1) == (b > 1))
