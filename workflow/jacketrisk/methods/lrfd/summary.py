"""Gather a design-factor study's results into its summary."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.config.lrfd import Reliability
from jacketrisk.config.study import Context
from jacketrisk.engine.results import Outcome
from jacketrisk.errors import AnalysisError
from jacketrisk.methods.lrfd.definitions import AT_LIMIT, REPORTED, STRENGTH_KEPT, definitions
from jacketrisk.methods.lrfd.demands import UNKNOWN_SOIL, Demands
from jacketrisk.methods.lrfd.factors import earthquake_sigma, load_factors, resistance_factors
from jacketrisk.methods.lrfd.pushover import ModalPush
from jacketrisk.methods.lrfd.utilisation import Utilisation, utilisations
from jacketrisk.methods.summary import count_outcomes, framed
from jacketrisk.methods.verdict import overall
from jacketrisk.physics import HEADINGS

# Steel that never tears can show more ductility than a real jacket's hinges and joints would.
DOUBTFUL_DUCTILITY = 2.0
BY_DEFINITION = ("ductility", "residual_ratio", "bound", "load_factor", "rsr", "verdicts")
Block = dict[str, Any]


def summarise(
    context: Context, settings: Reliability, pushes: list[ModalPush], demands: Demands | None
) -> dict[str, Any]:
    """Return the content of summary.json."""
    beta, sigma_e = settings.safety_indices[settings.safety_level], earthquake_sigma(settings)
    by_direction = {push.direction: push for push in pushes}
    readings = {d: _readings(settings, d, by_direction.get(d), demands) for d in HEADINGS}
    directions = {d: _firm(own) for d, own in readings.items()}
    phi = resistance_factors(beta)
    judged = {
        name: _judged(
            settings, {d: own.get(name, own[REPORTED]) for d, own in readings.items()}, demands, phi
        )
        for name in readings["x"] | readings["y"]
    }
    checks = judged[REPORTED][1]
    spectral: list[Outcome] = ["stable"] if demands else []
    body = {
        "passes": _common(passes for passes, _ in judged.values()),
        "analyses": count_outcomes([*(push.outcome for push in pushes), *spectral]),
        "safety_level": settings.safety_level,
        "beta": beta,
        "sigma_e": sigma_e,
        "directions": directions,
        "resistance_factors": phi,
        "definitions": [{"definition": name, "passes": own[0]} for name, own in judged.items()],
        "utilisations": [asdict(check) for check in checks],
    }
    warnings = [
        text.after(d.upper()) for d, block in directions.items() for text in _cautions(block)
    ]
    if turning := [name for name, own in judged.items() if own[0] != judged[REPORTED][0]]:
        text = f"The study's verdict would turn with {'; or '.join(turning)}. So it has none."
        warnings.append(Caution("definition_turns", text))
    if demands and any(kind == UNKNOWN_SOIL for pile in demands.soil for kind, *_ in pile.slices):
        text = (
            "Spring tables do not say whether the soil is sand or clay, so the piles take sand's "
            "lower factors, and fail only if they would with clay's. Give soil.layers to settle it."
        )
        warnings.append(Caution("soil_kind_unknown", text))
    if not demands:
        warnings.append(
            Caution("no_spectrum", "Without a platform and a design spectrum, Eq 1 is not checked.")
        )
    return framed(context, "lrfd", body, warnings, None)


def _common(verdicts: Iterable[bool | None]) -> bool | None:
    """Return the verdict that all share, or none."""
    found = set(verdicts)
    return found.pop() if len(found) == 1 else None


def _readings(
    settings: Reliability, direction: str, push: ModalPush | None, demands: Demands | None
) -> dict[str, Block]:
    """Return a direction's results under each definition of ductility and residual strength."""
    beta, sigma_e = settings.safety_indices[settings.safety_level], earthquake_sigma(settings)
    blocks = _behaviours(settings, direction, push)
    for block in blocks.values():
        pair = block["ductility"], block["residual_ratio"]
        block |= asdict(load_factors(*pair, beta, sigma_e, settings.sigma_capacity))
        if demands:
            block["period_s"] = block["period_s"] or demands.period_s[direction]
            block["design_shear_n"] = demands.base_shear_n[direction]
            if block["peak"]:
                block["provided_rsr"] = block["peak"][1] / block["design_shear_n"]
        block["verdicts"] = _verdicts(settings, block)
    return blocks


def _behaviours(settings: Reliability, direction: str, push: ModalPush | None) -> dict[str, Block]:
    block: Block = dict.fromkeys(["period_s", "peak", "design_shear_n", "provided_rsr"])
    if push is None:
        return {REPORTED: block | dict(settings.given[direction]) | {"given": True, "bound": False}}
    if len(push.curve) < 3 or any(limit.displacement_m <= 0 for limit in push.limits):
        reason = push.limits[0].name if push.limits else push.reason
        raise AnalysisError(
            f"the pushover along {direction} gave no curve: {push.outcome}, {reason}"
        )
    found = definitions(push, settings.collapse_ratio)
    main, kept = found[REPORTED], found[STRENGTH_KEPT]
    limit = push.limits[0].name if push.limits else None
    fell = f"a lasting fall to {settings.collapse_ratio:.0%} of the peak"
    block |= {
        "period_s": push.period_s,
        "mass_share": push.mass_share,
        "given": False,
        "outcome": push.outcome,
        "reason": push.reason,
        "limit": limit,
        "ended_by": limit if main.collapse == found[AT_LIMIT].collapse else fell,
        "strength_kept": kept.residual_ratio,
        "steel_can_fail": push.steel_can_fail,
    }
    return {name: block | asdict(each) for name, each in found.items()}


def _firm(readings: dict[str, Block]) -> Block:
    """Return the reported results, with only those verdicts that no other definition turns."""
    block = readings[REPORTED]
    verdicts = {
        name: _common(other["verdicts"][name] for other in readings.values())
        for name in block["verdicts"]
    }
    rows = [
        {"definition": name} | {key: other[key] for key in BY_DEFINITION}
        for name, other in readings.items()
    ]
    return block | {"verdicts": verdicts, "definitions": rows}


def _judged(
    settings: Reliability,
    directions: dict[str, Block],
    demands: Demands | None,
    phi: dict[str, float],
) -> tuple[bool | None, list[Utilisation]]:
    """Return the study's verdict under one definition, and its member checks."""
    verdicts = [
        v for b in directions.values() for name, v in b["verdicts"].items() if name != "rsr"
    ]
    if not demands:
        return overall(verdicts), []
    gammas = {direction: block["load_factor"] for direction, block in directions.items()}
    checks = utilisations(demands, gammas, phi, settings)
    if any(check.utilisation > 1 for check in checks):
        # A failure must not rest on a load factor that is a bound, or on soil taken for sand.
        least = {d: 0.0 if directions[d]["bound"] else gamma for d, gamma in gammas.items()}
        kindest = utilisations(demands, least, phi, settings, unknown_soil="clay")
        verdicts.append(False if kindest[0].utilisation > 1 else None)
    return overall(verdicts), checks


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
                f"the push ended ({block['outcome']}: {block['reason']}) before any physical "
                "limit or collapse. Ductility and residual ratio are bounds, taken at that end; "
                "the load factor and the RSR needed are upper bounds.",
            )
        )
    elif block["outcome"] in ("unconverged", "crashed"):
        yield Caution(
            "failed_after_collapse",
            f"the push ended {block['outcome']} after collapse, so a recovery is unseen.",
        )
    reported = block["definitions"][0]["verdicts"]
    if turned := [
        n for n, verdict in block["verdicts"].items() if verdict != reported[n] and n != "rsr"
    ]:
        mu, alpha, gamma = (
            "{:.2f} to {:.2f}".format(
                *(end(row[key] for row in block["definitions"]) for end in (min, max))
            )
            for key in ("ductility", "residual_ratio", "load_factor")
        )
        names = ", ".join(turned).replace("_", " ").replace("rsr", "RSR")
        yield Caution(
            "definition_turns",
            f"other reasonable definitions give a ductility of {mu}, a residual ratio of {alpha} "
            f"and a load factor of {gamma}. These checks would turn, and stay open: {names}.",
        )
    if not (block["past_peak"] or block["limit"]):
        yield Caution("no_peak", "the push did not pass a peak.")
    if block["ductility"] > DOUBTFUL_DUCTILITY and not block["steel_can_fail"]:
        yield (
            Caution(
                "high_ductility",
                f"a ductility of {block['ductility']:.1f} assumes that no hinge or joint tears or "
                "buckles locally. If one would, the load factor is too low; set "
                "solver.local_failure and solver.joints to find out.",
            )
        )
