# Read and check the config, and define the functions that rules use.

import re
from pathlib import Path

from jacketrisk.config.study import STUDY_NAME
from jacketrisk.home import REFERENCE
from jacketrisk.studies.plan import memory_mb, plan
from jacketrisk.storage.provenance import source_hash
from jacketrisk.running.session import Session

ROOT = Path(workflow.basedir)
SESSION = Session(
    ROOT,
    workflow.overwrite_configfiles,
    workflow.config_settings.config_args or [],
    workflow.is_main_process,
)
STUDIES = SESSION.studies
PLANS = {name: plan(study) for name, study in STUDIES.items()}

# The scheduler's chatter would bury the progress lines.
CHATTER = re.compile(r"Select jobs to execute|Execute \d+ jobs")
logger.addFilter(lambda record: not CHATTER.match(str(record.msg)))


def memory(wildcards, attempt):
    return memory_mb(STUDIES[wildcards.study], attempt)


def minutes(output):
    """The run time of the job that writes this file of a study's folder."""
    return lambda w, attempt: PLANS[w.study][output.format_map(w)].minutes(
        STUDIES[w.study], attempt
    )


def code(script):
    """Fingerprint a script with its library code, so that an edit to either reruns its rule."""
    return source_hash(ROOT / "workflow" / "scripts" / f"{script}.py")


def runs(wildcards):
    """Every batch of analyses, of the wildcard's kind or else of all kinds."""
    study = STUDIES[wildcards.study].settings
    return expand(
        rules.analyse.output[0],
        study=wildcards.study,
        kind=wildcards.get("kind", study.kinds),
        batch=study.batches,
    )


def wave_model(wildcards):
    turned = STUDIES[wildcards.study].settings.heading_from
    return f"results/{wildcards.study}/{'stages' if turned else 'inputs'}/model.json"


def own_block(wildcards):
    block = STUDIES[wildcards.study].settings.batches[wildcards.batch]
    return f"results/{wildcards.study}/stages/sample_{block}.json"


def blocks(wildcards):
    count = len(STUDIES[wildcards.study].settings.sampling.blocks)
    return expand(rules.sample.output[0], study=wildcards.study, block=range(count))


def each_kind(pattern):
    return lambda w: expand(pattern, study=w.study, kind=STUDIES[w.study].settings.kinds)


def static_run(wildcards):
    """A dynamic search starts from the same realization's static result."""
    if wildcards.kind == "static":
        return []
    return f"results/{wildcards.study}/analyses/static/{wildcards.batch}.json"


def named(method):
    """Return a pattern that matches the names of one method's studies, and nothing else."""
    return "|".join(n for n, study in STUDIES.items() if study.settings.method == method) or "(?!)"


def analysed(method):
    """The same for a rule that runs analyses. It matches nothing while stored ones are replayed."""
    return "(?!)" if SESSION.replay else named(method)


def traces(wildcards):
    count = STUDIES[wildcards.study].settings.records.count
    return expand(
        rules.ida_trace.output[0], study=wildcards.study, direction=["x", "y"], record=range(count)
    )


def pushes(study):
    return expand(rules.lrfd_push.output[0], study=study, direction=STUDIES[study].settings.pushed)


def demands(wildcards):
    wanted = "spectrum" in STUDIES[wildcards.study].inputs
    return [f"results/{wildcards.study}/analyses/demands.json"] * wanted


def baselines(wildcards):
    """The study that this one is shown against, as a list of one or none."""
    return list(filter(None, [STUDIES[wildcards.study].settings.baseline]))


def baseline_summary(wildcards):
    return expand("results/{study}/summary.json", study=baselines(wildcards))
