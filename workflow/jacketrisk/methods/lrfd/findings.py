"""The conclusions of Asgarian and Agheshlui, each beside ours."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.config.lrfd import Reliability
from jacketrisk.methods.published import Finding


def findings(
    summary: dict[str, Any], published: dict[str, float], settings: Reliability
) -> Iterator[Finding]:
    """Yield each conclusion that the published numbers support, on the reported definitions."""
    blocks = summary["directions"]
    theirs = {d: published.get(f"directions.{d}.ductility", 0.0) for d in blocks}
    if all(theirs.values()):
        less, more = sorted(theirs, key=theirs.__getitem__)
        ratio = blocks[more]["ductility"] / blocks[less]["ductility"]
        yield Finding(
            f"The frames along {more} are more ductile than those along {less}: their ratio",
            theirs[more] / theirs[less],
            ratio,
            None if blocks[less if ratio > 1 else more]["bound"] else ratio > 1,
        )
    marks = {
        "ductility": ("ductility", settings.least_ductility),
        "residual_ratio": ("residual strength ratio", settings.least_residual_ratio),
        "rsr": ("RSR of Eq 4", settings.least_rsr),
    }
    for key, (words, least) in marks.items():
        for direction, block in blocks.items():
            if value := published.get(f"directions.{direction}.{key}"):
                meets, ours = value >= least, block["definitions"][0]["verdicts"][key]
                claim = f"The {words} along {direction} is {'at least' if meets else 'below'}"
                agrees = None if ours is None else ours == meets
                yield Finding(f"{claim} {least:g}", value, block[key], agrees)
