"""Released names that now live elsewhere. Nothing in the project itself uses the old ones."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType, ModuleType
from typing import Any

_PIPELINE = {
    "assets": "asset checks",
    "jobs": "job job_record journal",
    "running": "console folder launch progress reference session",
    "standalone": "external_risk findings inspection platform_finding starter",
    "storage": "provenance store tables",
    "studies": "assumptions life life_files life_runs project reserve text_table wave_files",
}
# A module that moved whole: old -> new.
MODULES = {
    f"pipeline.{name}": f"{package}.{name}"
    for package, names in _PIPELINE.items()
    for name in names.split()
} | {"config.reference": "studies.manual", "report.finished": "studies.finished"}
# A name that left its module: module -> name -> "new module:new name". A module that also moved
# is listed as it is called now. One that is gone is listed as it was called.
NAMES: dict[str, dict[str, str]] = {
    "engine.modal": {"unloaded_frequencies": "engine.unloaded:unloaded_frequencies"},
    "formats.hazards": {"OPENQUAKE": "formats.hazard_exports:OPENQUAKE"},
    "methods.verdict": {"decide": "retired:decide"},
    "methods.wave.rates": {
        name: f"methods.wave.paper_forms:{name}" for name in ("COVS", "demand_hazard")
    },
    "pipeline": {},
    "probability.risk": {
        name: f"probability.closed_forms:{name}"
        for name in ("closed_form_rate", "factored_capacity", "fit_window")
    },
    "sea.strips": {"DEEP_STRIP_RATIO": "sea.cuts:DEEP_STRIP_RATIO"},
    "pipeline.parts": {
        **{f"{name}_parts": f"studies.{name}:parts" for name in ("wave", "ida", "lrfd")},
        "PARTS": "retired:PARTS",
    },
    "pipeline.plan": {
        **{name: f"studies.study:{name}" for name in ("COSTS", "Planned", "memory_mb")},
        "plan": "studies.registry:plan",
    },
    "pipeline.result_text": {"TEXT": "retired:TEXT"},
    "config.study": {
        "WaveStudy": "config.wave_study:WaveStudy",
        "IdaStudy": "config.ida_study:IdaStudy",
        "LrfdStudy": "config.lrfd:LrfdStudy",
        "METHODS": "retired:METHODS",
    },
    "running.folder": {"clear_damaged": "retired:clear_damaged"},
    "studies.assumptions": {"UNUSED": "retired:UNUSED"},
}


class _Forwarding(ModuleType):
    """A module that also answers for the names that have left it."""

    def __getattr__(self, name: str) -> Any:
        own = self.__name__.removeprefix("jacketrisk.")
        if f"{own}.{name}" in MODULES | NAMES:
            return import_module(f"{self.__name__}.{name}")
        if name not in NAMES.get(own, {}):
            raise AttributeError(f"module '{self.__name__}' has no attribute '{name}'")
        module, _, new_name = NAMES[own][name].partition(":")
        return getattr(import_module(f"jacketrisk.{module}"), new_name)


class _Loader(SourceFileLoader):
    """Loads a module that names have left. If it has no file any more, it is empty."""

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Forwarding(spec.name)

    def get_code(self, fullname: str) -> CodeType | None:
        if self.path:
            return super().get_code(fullname)
        new = MODULES.get(fullname.removeprefix("jacketrisk."))
        return compile(_STAND_IN.format(f"jacketrisk.{new}") if new else "", fullname, "exec")


_STAND_IN = """
import importlib, runpy, sys
if __name__ == "__main__":
    runpy.run_module("{0}", run_name="__main__")
else:
    sys.modules[__name__] = importlib.import_module("{0}")
"""


class Finder:
    """Lets `import` find the modules of both tables."""

    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        """Return how to load a listed module, and None for any other."""
        package, _, own = name.partition(".")
        if package != "jacketrisk" or not (own in MODULES or own in NAMES):
            return None
        spec = PathFinder.find_spec(name, path)
        if spec is None or spec.origin is None:
            return ModuleSpec(name, _Loader(name, ""), is_package=own == "pipeline")
        spec.loader = _Loader(name, spec.origin)
        return spec


def install() -> None:
    """Make the old names importable."""
    sys.meta_path.insert(0, Finder())
