"""A row of the report's first screen: a result against its target, and the flags beside it."""

from dataclasses import dataclass, field
from typing import Any

from jacketrisk.methods.verdict import NOTABLE_EXTRAPOLATION, best, headline, is_bound
from jacketrisk.studies.finished import Finished

POOR_FIT = 2.0
CHECKS = {
    "sac_fema": "the SAC/FEMA rate",
    "exact_empirical": "the empirical rate",
    "factored": "the factored height",
}
# A caution with this code gets the short flag beside the number.
FLAGS = {
    "rigid_joints": "rigid joints hide a joint failure",
    "not_firm": "interval spans the target",
    "soil_failed": "soil fails first and limits the shaking",
    "extrapolated_hazard": "the hazard is extrapolated",
    "hazard_period": "the hazard is for another natural period",
    "never_stood": "some sampled platforms collapse without a wave",
    "not_lognormal": "counted from the sample, as no lognormal fits",
    "survival": "given the wave that it has survived",
    "no_tail": "tail not sampled",
    "thin_tail": "few sampled platforms carry the rate",
    "all_round_hazard": "waves are taken to come equally from all headings",
}


@dataclass(frozen=True)
class Headline:
    """One row. It has either an annual `rate` or, for other results, a `text`."""

    study: str
    platform: str
    event: str
    passes: bool | None
    governs: str
    flags: list[str]
    rate: float | None = None
    interval: list[float] | None = None
    is_bound: bool = False
    text: str = ""
    target: float | str = ""
    warnings: list[str] = field(default_factory=list)
    outdated: bool = False


def row(study: Finished, event: str, flags: list[str], scope: str = "", **more: Any) -> Headline:
    """Return a row with the flags of every method. Cautions of another scope are not its own."""
    summary = study.summary
    cautions = [caution for caution in study.cautions if caution.scope in ("", scope)]
    flags = flags + ["verdict withheld"] * any(caution.withholds for caution in study.cautions)
    flags += [flag for code, flag in FLAGS.items() if any(c.code == code for c in cautions)]
    if failed := summary["analyses"]["unconverged"] + summary["analyses"]["crashed"]:
        flags.append(f"{failed} of its analyses did not converge or crashed")
    if "stand-in" in f"{summary['platform']} {summary['site']}".lower():
        flags.append("stand-in model")
    elif summary["assumptions"]:
        flags.append("assumed inputs")
    more.setdefault("passes", summary["passes"])
    # Another direction's doubt does not unsettle a firm failure.
    if (lowest := more.pop("lowest", 0)) and more["passes"] is False and lowest > more["target"]:
        flags = [flag for flag in flags if flag != FLAGS["not_firm"]]
    more |= {"flags": list(dict.fromkeys(flags)), "warnings": [c.text for c in cautions]}
    return Headline(study.name, summary["platform"], event, outdated=bool(study.outdated), **more)


def governing(blocks: dict[str, dict[str, Any]]) -> str:
    """Name the block that is furthest over its target. One that fails outranks a mere bound."""

    def rank(name: str) -> tuple[bool, float]:
        block = blocks[name]
        rate = headline(block.get("cwh", block))
        return block["passes"] is False, rate / block.get("target", 1)

    return max(blocks, key=rank)


def rate_fields(block: dict[str, Any], small: bool) -> dict[str, Any]:
    """Return the fields of a row that a risk block gives."""
    flags = ["small sample"] * small
    if (block["extrapolated_share"] or 0) > NOTABLE_EXTRAPOLATION:
        flags.append("the hazard is extrapolated")
    found, own = best(block), block["rates"]["exact_empirical"]
    if found["basis"] == "lognormal" and not block["censored"] and own > POOR_FIT * found["rate"]:
        flags.append(f"poor fit: the sample itself gives {own:.1e}")
    if wide := block.get("interval_90_with_hazard"):
        flags.append(f"with the hazard's uncertainty: {wide[0]:.0e} to {wide[1]:.0e}")
    if block["censored"]:
        flags.append(f"{block['censored']} of {len(block['values'])} never failed")
    return {
        "rate": found["rate"],
        "interval": found["interval_90"],
        "lowest": (wide or found["interval_90"] or [0])[0],
        "is_bound": is_bound(block),
        "flags": flags,
    }


def hidden_failure(blocks: list[dict[str, Any]], rate: float, target: float) -> str:
    """Explain a failure that the rate on show would not give, as version 0.1.0 could."""
    failing = [n for b in blocks if b["passes"] is False for n, ok in b["checks"].items() if not ok]
    names = [text for name, text in CHECKS.items() if name in failing]
    return f"; fails on {' and '.join(names)}" if names and rate <= target else ""
