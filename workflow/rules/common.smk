# Read and check the config, and define the functions that rules use.

from pathlib import Path

from jacketrisk.home import REFERENCE
from jacketrisk.running.routine import Routine
from jacketrisk.running.session import Session
from jacketrisk.running.steering import Steering
from jacketrisk.studies.registry import method_of, methods

ROOT = Path(str(workflow.current_basedir)).parents[1]
IS_MODULE = not workflow.modifier.is_main_snakefile()
SESSION = Session(
    ROOT,
    workflow.configfiles,
    workflow.config_settings.config_args or [],
    workflow.is_main_process,
    config if IS_MODULE else None,
)
STUDIES = SESSION.studies
ROUTINE = Routine(workflow, SESSION)
STEERING = Steering(ROUTINE)

if not IS_MODULE:
    # The scheduler's chatter would bury the progress lines.
    CHATTER = ("Select jobs to execute", "Assuming unrestricted")
    logger.addFilter(lambda record: not str(record.msg).startswith(CHATTER))
    STEERING.show_progress(logger)


def stored(name):
    """The files that a study's method lists under this name, which may hold wildcards."""
    return lambda w: SESSION.files[w.study][name.format_map(w)]


def everything(wildcards):
    return SESSION.everything(wildcards.study)


def entry(functions):
    """The functions of a study's method that a shared script calls."""
    return lambda w: f"{method_of(STUDIES[w.study]).outputs}:{functions}"
