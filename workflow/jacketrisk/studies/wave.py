"""The wave method, as the workflow, the terminal and the report see it."""

from collections.abc import Container, Iterator
from pathlib import Path
from typing import Any

from jacketrisk.assets import checks
from jacketrisk.assets.asset import Asset, Find, Parts
from jacketrisk.config.base import FaultAt
from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.risk import RiskCase, TailCase, WaveRisk
from jacketrisk.config.variables import realizations
from jacketrisk.config.wave import WaveCase
from jacketrisk.config.wave_study import WaveStudy
from jacketrisk.methods.verdict import best
from jacketrisk.methods.wave.cautions import is_small
from jacketrisk.methods.wave.recomputed import recomputed
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.probability.sectors import angle_between, sector_rates
from jacketrisk.studies import wave_report
from jacketrisk.studies.finished import Finished
from jacketrisk.studies.headline import Headline, governing, hidden_failure, rate_fields, row
from jacketrisk.studies.method import Files, Method, Needed
from jacketrisk.studies.study import PUSH, Planned, Study, work
from jacketrisk.studies.text_table import counted, text_table

REALIZATION = {"static": work("static", 18, 5.0), "dynamic": work("dynamic", 10, 9.0)}
DRAW = work("draw", 0, 1.0)
FARTHEST_DEG, NEGLIGIBLE_SHARE = 45.0, 0.05
# Label, dotted key, format.
LINES = (
    ("Median collapse wave height [m]", "cwh.median", ".2f"),
    ("  its dispersion, beta", "cwh.beta", ".3f"),
    ("Collapses a year", "cwh.headline.rate", ".2e"),
    ("  its basis", "cwh.headline.basis", "s"),
    ("  90% interval, from", "cwh.headline.interval_90.0", ".2e"),
    ("  90% interval, to", "cwh.headline.interval_90.1", ".2e"),
    ("  allowable", "allowable_rate_per_year", ".2e"),
    ("Other estimates: exact, lognormal", "cwh.rates.exact_lognormal", ".2e"),
    ("  exact, empirical", "cwh.rates.exact_empirical", ".2e"),
    ("  closed form", "cwh.rates.closed_form", ".2e"),
    ("  at the FCWH", "cwh.rates.at_factored", ".2e"),
    ("  by capacity, exact", "capacity.rates.exact", ".2e"),
    ("  by capacity, closed form", "capacity.rates.closed_form", ".2e"),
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
    hazard = asset.site.wave_hazard
    headings = [round(each % 360, 3) for each in study.analysis.headings_deg]
    if headings:
        _check_sectors(hazard, headings)
    else:
        hazard = hazard.model_copy(update={"sectors": []})
    # The jobs' names give their headings, so adding one reruns no other's hypercube.
    analysis = study.analysis.model_copy(update={"headings_deg": []})
    sampling, given = study.sampling, study.risk.model_fields_set
    survived = {key: getattr(study.risk, key) for key in given if key.startswith("survived")}
    guide = RiskCase(hazard=hazard, risk=WaveRisk(**survived), headings_deg=headings)
    own = {"risk": study.risk, "seed": sampling.seed, "start_given": "fit_from_years" in given}
    return {
        "model": WaveCase(**asset.structure, solver=study.solver, analysis=analysis),
        "sampling": sampling,
        # A block knows only of those before it, so adding one reruns no other.
        **{
            f"block_{block}": sampling.model_copy(
                update={"added": sampling.added[:block], "tail": 0}
            )
            for block in range(len(sampling.blocks))
        },
        **{
            f"tail_{number}": TailCase(
                variables=sampling.variables,
                seed=sampling.seed,
                first=rows.start,
                count=len(rows),
                scouts=rows.start < sampling.scouts,
                risk=guide,
            )
            for number, rows in enumerate(sampling.rounds)
        },
        "risk": guide.model_copy(update=own),
    }


def _check_sectors(hazard: WaveHazard, headings: list[float]) -> None:
    """Refuse headings that leave the strength unknown where much of the hazard comes from."""
    if not hazard.sectors:
        return
    rates = sector_rates(hazard, wave_hazard(hazard).intensity(1e-2))
    far = {
        sector.heading_deg: rate / rates.sum()
        for sector, rate in zip(hazard.sectors, rates, strict=True)
        if rate and angle_between(sector.heading_deg, headings).min() > FARTHEST_DEG
    }
    if (share := sum(far.values())) > NEGLIGIBLE_SHARE:
        raise FaultAt(
            ("analysis", "headings_deg"),
            f"none is within {FARTHEST_DEG:g} degrees of the site's sectors at "
            f"{', '.join(f'{each:g}' for each in far)}, which hold {share:.0%} of the 100-year "
            "waves; add those headings",
        )


def needs(study: WaveStudy) -> Iterator[Needed]:
    """Yield the study that gives the heading, if one does."""
    if study.heading_from:
        yield Needed("heading_from", study.heading_from, "reserve", same_asset=True)


def jobs(study: Study[WaveStudy]) -> Iterator[Planned]:
    """Yield the jobs that run analyses."""
    for heading in study.settings.towards:
        yield Planned(f"analyses/reserve{heading}.json", PUSH)
    # Stored with the analyses, since these belong to just the realizations that were drawn.
    for number in range(len(study.settings.sampling.rounds)):
        yield Planned(f"analyses/draws/{number}.json", DRAW)
    for kind in study.settings.kinds:
        for batch in study.settings.batches:
            count = len(realizations(batch))
            yield Planned(f"analyses/{kind}/{batch}.json", REALIZATION[kind], count)


def files(study: Study[WaveStudy]) -> Files:
    """Return the stored work that later rules read."""
    settings, kinds = study.settings, study.settings.kinds
    sample = [f"stages/sample_{block}.json" for block in range(len(settings.sampling.blocks))]
    draws = [f"analyses/draws/{number}.json" for number in range(len(settings.sampling.rounds))]
    cubes, rounds = range(len(sample)), range(len(sample), len(sample) + len(draws))

    def runs(kind: str, blocks: Container[int]) -> list[str]:
        batches = (batch for batch, block in settings.batches.items() if block in blocks)
        return [f"analyses/{kind}/{batch}.json" for batch in batches]

    return {
        "model": "stages/model.json" if settings.heading_from else "inputs/model.json",
        "sample": sample,
        "draws": draws,
        "blocks": sample + draws,
        "reserve": [f"analyses/reserve{heading}.json" for heading in settings.towards],
        "runs": [path for kind in kinds for path in runs(kind, cubes)],
        **{f"{kind}_runs": runs(kind, cubes) for kind in kinds},
        **{f"{kind}_tail": runs(kind, rounds) for kind in kinds},
        # The first hypercube alone guides the tail, so that adding another reruns none of it.
        **{f"sample_before_{n}": [sample[0], *draws[:n]] for n in range(len(draws))},
        **{f"runs_before_{n}": runs("static", [0, *rounds[:n]]) for n in range(len(draws))},
        **{
            stage: [f"stages/{stage}_{kind}.json" for kind in kinds]
            for stage in ("stripes", "fragility", "rates")
        },
    }


def text(summary: dict[str, Any]) -> list[str]:
    """Return the results as lines for the terminal."""
    kinds = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    rsr = "not found" if summary["rsr"] is None else f"{summary['rsr']:.2f}"
    # Version 0.1.0 stored no headline.
    shown = {k: b | {"cwh": b["cwh"] | {"headline": best(b["cwh"])}} for k, b in kinds.items()}
    waves = f"Waves travel towards {summary['heading_deg']:g} degrees"
    if rows := summary["static"].get("headings"):
        shares = ", ".join(f"{row['heading_deg']:g}: {row['share']:.0%}" for row in rows)
        waves = f"Share of the static rate by heading: {shares}"
        waves += f"\n  With waves towards {summary['heading_deg']:g} degrees:"
    return [
        *text_table(shown, LINES),
        f"\n  {waves}",
        f"  Reserve strength ratio: {rsr}",
        f"  First to fail: {counted(summary['first_failures'])}",
    ]


def headlines(study: Finished) -> Iterator[Headline]:
    """Yield its rows of the report's first screen."""
    summary = study.summary
    blocks = {kind: summary[kind] for kind in ("static", "dynamic") if summary[kind]}
    kind = governing(blocks)
    rate = rate_fields(blocks[kind]["cwh"], is_small(summary))
    target, (first, count) = (
        blocks[kind]["allowable_rate_per_year"],
        next(iter(summary["first_failures"].items())),
    )
    governs = (
        f"{kind.capitalize()} waves towards {summary['heading_deg']:g}°; first failure: {first} "
        f"in {count} of {summary['realizations']}"
    )
    if rows := blocks[kind].get("headings"):
        share = next(row["share"] for row in rows if row["heading_deg"] == summary["heading_deg"])
        governs += f"; that heading has {share:.0%} of the rate, among {len(rows)}"
    if blocks[kind].get("tail") and (modes := summary["static"]["rate_by_first_failure"]):
        mode, share = next(iter(modes.items()))
        governs += f"; {share:.0%} of the static rate starts with {mode}"
    governs += hidden_failure(list(blocks.values()), rate["rate"], target)
    yield row(study, "Waves: collapse", governs=governs, target=target, **rate)


METHOD = Method(
    name="wave",
    title="Collapse under waves",
    account=wave_report.account,
    pushes=wave_report.pushes,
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
        "platform": "The model of the platform and its foundation.",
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
        "tail": "The weak end of the fragility, and the rate that builds up from it.",
        "headings": "Each heading's share of the collapse rate, and the strength there.",
        "ranking": "The effect of each uncertain variable on the collapse wave height.",
    },
    unused=r"plasticity_index|^soil\.rock|^seismic_hazard|^design_spectrum|^fatigue_sea",
    checks_joints=True,
    needs=needs,
    hazard="Waves",
    recomputed=lambda study: recomputed() if study.paper == "wave" else (),
    ratios=RATIOS,
)
