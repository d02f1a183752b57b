"""Gather a design-factor study's results into its summary."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.config.lrfd import Reliability
from jacketrisk.config.study import Context
from jacketrisk.engine.results import Outcome
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.lrfd.demands import Demands
from jacketrisk.methods.lrfd.ductility import behaviour
from jacketrisk.methods.lrfd.factors import earthquake_sigma, load_factors, resistance_factors
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.utilisation import utilisations
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.methods.verdict import overall
from jacketrisk.physics import HEADINGS

# Steel that never tears can show more ductility than a real jacket's hinges and joints would.
DOUBTFUL_DUCTILITY = 4.0


def summarise(
    context: Context, settings: Reliability, pushes: list[ModalPush], demands: Demands | None
) -> dict[str, Any]:
    """Return the content of summary.json."""
    beta, sigma_e = settings.safety_indices[settings.safety_level], earthquake_sigma(settings)
    by_direction = {push.direction: push for push in pushes}
    directions = {}
    for direction in HEADINGS:
        block = _behaviour(settings, direction, by_direction.get(direction))
        block |= asdict(
            load_factors(
                block["ductility"], block["residual_ratio"], beta, sigma_e, settings.sigma_capacity
            )
        )
        if demands:
            block["period_s"] = block["period_s"] or demands.period_s[direction]
            block["design_shear_n"] = demands.base_shear_n[direction]
            if block["peak"]:
                block["provided_rsr"] = block["peak"][1] / block["design_shear_n"]
        directions[direction] = block | {"verdicts": _verdicts(settings, block)}
    phi = resistance_factors(beta)
    gammas = {direction: block["load_factor"] for direction, block in directions.items()}
    checks = utilisations(demands, gammas, phi, settings) if demands else []
    verdicts = [
        v for b in directions.values() for name, v in b["verdicts"].items() if name != "rsr"
    ]
    spectral: list[Outcome] = ["stable"] if demands else []
    body = {
        "passes": overall([*verdicts, *(check.utilisation <= 1 for check in checks)]),
        "analyses": count_outcomes([*(push.outcome for push in pushes), *spectral]),
        "safety_level": settings.safety_level,
        "beta": beta,
        "sigma_e": sigma_e,
        "directions": directions,
        "resistance_factors": phi,
        "utilisations": [asdict(check) for check in checks],
    }
    warnings = [
        text.after(d.upper()) for d, block in directions.items() for text in _cautions(block)
    ]
    if not demands:
        warnings.append(
            Caution("no_spectrum", "Without a platform and a design spectrum, Eq 1 is not checked.")
        )
    return framed(context, "lrfd", body, warnings, None)


def _behaviour(settings: Reliability, direction: str, push: ModalPush | None) -> dict[str, Any]:
    block: dict[str, Any] = dict.fromkeys(["period_s", "peak", "design_shear_n", "provided_rsr"])
    if push is None:
        return block | dict(settings.given[direction]) | {"given": True, "bound": False}
    if len(push.curve) < 3:
        raise AnalysisError(
            f"the pushover along {direction} gave no curve: {push.outcome}, {push.reason}"
        )
    # The step that ended the push lies past its limit, or is the solver's leap.
    curve = push.curve[:-1]
    return block | {
        "period_s": push.period_s,
        "mass_share": push.mass_share,
        "given": False,
        "outcome": push.outcome,
        "reason": push.reason,
        **asdict(behaviour(curve, settings.collapse_ratio)),
    }


def _verdicts(settings: Reliability, block: dict[str, Any]) -> dict[str, bool | None]:
    """Where the push ended early, more ductility may lie beyond it, so a miss is no verdict."""
    missed = None if block["bound"] else False
    # The unseen rest of a curve could hold as little as the collapse ratio, and pull its mean down.
    residual = min(block["residual_ratio"], settings.collapse_ratio if block["bound"] else 1.0)
    verdicts = {
        "ductility": block["ductility"] >= settings.least_ductility or missed,
        "residual_ratio": residual >= settings.least_residual_ratio or missed,
        "rsr": block["rsr"] >= settings.least_rsr,
    }
    if block["provided_rsr"]:
        verdicts["provided_rsr"] = block["provided_rsr"] >= block["rsr"] or missed
    return verdicts


def _cautions(block: dict[str, Any]) -> Iterator[Caution]:
    if block["given"]:
        return
    if block["bound"]:
        yield (
            Caution(
                "lower_bound",
                f"the push ended ({block['outcome']}: {block['reason']}) before the curve fell to "
                "its collapse point. Ductility and residual ratio are bounds, taken at that end; "
                "the load factor and the RSR needed are upper bounds.",
            )
        )
    elif block["outcome"] in ("unconverged", "crashed"):
        yield Caution(
            "failed_after_collapse",
            f"the push ended {block['outcome']} after collapse, so a recovery is unseen.",
        )
    if not block["past_peak"]:
        yield Caution("no_peak", "the push did not pass a peak.")
    if block["ductility"] > DOUBTFUL_DUCTILITY:
        yield (
            Caution(
                "high_ductility",
                f"a ductility of {block['ductility']:.1f} assumes that no hinge or joint tears or "
                "buckles locally. If one would, the load factor is too low.",
            )
        )
