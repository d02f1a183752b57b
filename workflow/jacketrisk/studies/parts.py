"""Check each method's inputs, and split them into the parts that its rules depend on."""

from collections.abc import Callable
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.ida import IdaCase, Tracing
from jacketrisk.config.lrfd import LrfdCase
from jacketrisk.config.risk import RiskCase, SeismicRiskCase
from jacketrisk.config.study import IdaStudy, LrfdStudy, WaveStudy
from jacketrisk.config.wave import WaveCase
from jacketrisk.formats.records import read_record
from jacketrisk.studies import life, reserve


def wave_parts(study: WaveStudy, asset: Asset, _: Find) -> Parts:
    """Return the inputs of a wave study."""
    checks.check_wave_inputs(asset.file, asset.site, asset.site_file)
    assert asset.site.wave_hazard is not None
    return {
        "model": WaveCase(**asset.structure, solver=study.solver, analysis=study.analysis),
        "sampling": study.sampling,
        # A block knows only of those before it, so adding one reruns no other.
        **{
            f"block_{block}": study.sampling.model_copy(
                update={"added": study.sampling.added[:block]}
            )
            for block in range(len(study.sampling.blocks))
        },
        "risk": RiskCase(hazard=asset.site.wave_hazard, risk=study.risk, seed=study.sampling.seed),
    }


def ida_parts(study: IdaStudy, asset: Asset, find: Find) -> Parts:
    """Return the inputs of an earthquake study."""
    checks.check_ida_inputs(asset.file, asset.site, asset.site_file, study.shaking)
    assert asset.site.seismic_hazard is not None
    own = [
        read_record(find(("records", "files", index, "path"), file.path), file.units, file.dt_s)
        for index, file in enumerate(study.records.files)
    ]
    return {
        "model": IdaCase(**asset.structure, solver=study.solver, shaking=study.shaking),
        "records": (study.records.fema_p695, own),
        "tracing": Tracing(hunt=study.hunt, limit_states=study.limit_states),
        "risk": SeismicRiskCase(hazard=asset.site.seismic_hazard, risk=study.risk),
    }


def lrfd_parts(study: LrfdStudy, asset: Asset | None, _: Find) -> Parts:
    """Return the inputs of a design-factor study."""
    parts: Parts = {"reliability": study.reliability}
    if asset:
        checks.check_deck(asset.file, "a pushover follows the deck's sway")
        parts["model"] = LrfdCase(**asset.structure, solver=study.solver, pushover=study.pushover)
        if asset.site.design_spectrum:
            parts["spectrum"] = asset.site.design_spectrum
    return parts


PARTS: dict[str, Callable[[Any, Any, Find], Parts]] = {
    "wave": wave_parts,
    "ida": ida_parts,
    "lrfd": lrfd_parts,
    "life": life.parts,
    "reserve": reserve.parts,
}
