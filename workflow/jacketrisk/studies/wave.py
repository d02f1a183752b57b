"""The wave method, as the workflow, the terminal and the report see it."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.risk import RiskCase
from jacketrisk.config.variables import realizations
from jacketrisk.config.wave import WaveCase
from jacketrisk.config.wave_study import WaveStudy
from jacketrisk.methods.verdict import headline
from jacketrisk.methods.wave.cautions import DECISION_SIZE
from jacketrisk.methods.wave.recomputed import recomputed
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, hidden_failure, rate_fields, row
from jacketrisk.studies.method import Files, Method, Needed
from jacketrisk.studies.study import PUSH, Planned, Study, work
from jacketrisk.studies.text_table import counted, text_table

REALIZATION = {"static": work("static", 18, 5.0), "dynamic": work("dynamic", 10, 9.0)}
# Label, dotted key, format.
LINES = (
    ("Median collapse wave height [m]", "cwh.median", ".2f"),
    ("  its dispersion, beta", "cwh.beta", ".3f"),
    ("Collapses a year: exact, lognormal", "cwh.rates.exact_lognormal", ".2e"),
    ("  90% interval, from", "cwh.interval_90.0", ".2e"),
    ("  90% interval, to", "cwh.interval_90.1", ".2e"),
    ("  exact, empirical", "cwh.rates.exact_empirical", ".2e"),
    ("  closed form", "cwh.rates.closed_form", ".2e"),
    ("  at the FCWH", "cwh.rates.at_factored", ".2e"),
    ("  by capacity, exact", "capacity.rates.exact", ".2e"),
    ("  by capacity, closed form", "capacity.rates.closed_form", ".2e"),
    ("  allowable", "allowable_rate_per_year", ".2e"),
    ("Factored collapse height, FCWH [m]", "cwh.factored", ".2f"),
    ("  needed [m]", "allowable_height_m", ".2f"),
    ("Against the allowable rate", "passes", "verdict"),
)
RATIOS = (
    (
        "Static, closed form over exact",
        "static.cwh.rates.closed_form",
        "static.cwh.rates.exact_lognormal",
    ),
    (
        "Dynamic, closed form over exact",
        "dynamic.cwh.rates.closed_form",
        "dynamic.cwh.rates.exact_lognormal",
    ),
    ("Dynamic FCWH over static", "dynamic.cwh.factored", "static.cwh.factored"),
)


def parts(study: WaveStudy, asset: Asset, _: Find) -> Parts:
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


def needs(study: WaveStudy) -> Iterator[Needed]:
    """Yield the study that gives the heading, if one does."""
    if study.heading_from:
        yield Needed("heading_from", study.heading_from, "reserve", same_asset=True)


def jobs(study: Study[WaveStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    yield Planned("analyses/reserve.json", PUSH)
    for kind in study.settings.kinds:
        for batch in study.settings.batches:
            count = len(realizations(batch))
            yield Planned(f"analyses/{kind}/{batch}.json", REALIZATION[kind], count)


def files(study: Study[WaveStudy]) -> Files:
    """Return the stored work that later rules read."""
    settings, kinds = study.settings, study.settings.kinds
    runs = {kind: [f"analyses/{kind}/{batch}.json" for batch in settings.batches] for kind in kinds}
    return {
        "model": "stages/model.json" if settings.heading_from else "inputs/model.json",
        "sample": [f"stages/sample_{block}.json" for block in range(len(settings.sampling.blocks))],
        "reserve": "analyses/reserve.json",
        "runs": [path for paths in runs.values() for path in paths],
        **{f"{kind}_runs": paths for kind, paths in runs.items()},
        **{
            stage: [f"stages/{stage}_{kind}.json" for kind in kinds]
            for stage in ("stripes", "fragility", "rates")
        },
    }


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    kinds = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    rsr = "not found" if summary["rsr"] is None else f"{summary['rsr']:.2f}"
    return [
        *text_table(kinds, LINES),
        f"\n  Waves travel towards {summary['heading_deg']:g} degrees",
        f"  Reserve strength ratio: {rsr}",
        f"  First to fail: {counted(summary['first_failures'])}",
    ]


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    summary = study.summary
    blocks = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    kind = max(blocks, key=lambda name: headline(blocks[name]["cwh"]))
    rate = rate_fields(blocks[kind]["cwh"], summary["realizations"] < DECISION_SIZE)
    target, (first, count) = (
        blocks[kind]["allowable_rate_per_year"],
        next(iter(summary["first_failures"].items())),
    )
    governs = (
        f"{kind.capitalize()} waves towards {summary['heading_deg']:g}°; first failure: {first} "
        f"in {count} of {summary['realizations']}"
    )
    governs += hidden_failure(list(blocks.values()), rate["rate"], target)
    yield row(study, "Waves: collapse", governs=governs, target=target, **rate)


METHOD = Method(
    name="wave",
    settings=WaveStudy,
    parts=parts,
    jobs=jobs,
    rules=Path("workflow/rules/wave.smk"),
    files=files,
    outputs="jacketrisk.studies.wave_files",
    text=text,
    headlines=headlines,
    about="Probabilistic incremental wave analysis. Each sampled platform is loaded by ever "
    "higher waves until it collapses. The collapse heights are fitted and combined with "
    "the site's wave hazard.",
    captions={
        "platform": "The model, with and without its piles.",
        "collapse": "The best-estimate platform at the end of its pushover.",
        "pushover": "The best-estimate platform under its scaled design wave. The peak over the "
        "design shear is the reserve strength ratio.",
        "incremental_curves": "Each realization under rising waves, with its collapse point.",
        "stripes": "The base shear of all realizations at each wave height.",
        "percentiles": "Percentiles of base shear, in which a collapse ranks above every shear.",
        "height_fragility": "The chance of collapse at each wave height, counted and fitted.",
        "capacity_fragility": "The distribution of the base shear at collapse.",
        "hazard": "How often each wave height is exceeded, with the power law of the closed forms.",
        "hazard_fit": "The hazard's fit to the site's record of sea states.",
        "demand_hazard": "How often each base shear is exceeded.",
        "cov_sensitivity": "The factored collapse wave height for other amounts of scatter.",
        "ranking": "The effect of each uncertain variable on the collapse wave height.",
    },
    unused=r"plasticity_index|^soil\.rock|^seismic_hazard|^design_spectrum|^fatigue_sea",
    needs=needs,
    hazard="Waves",
    recomputed=lambda study: recomputed() if study.paper == "wave" else (),
    ratios=RATIOS,
)
