"""Make a study folder from another program's files, which are told apart by their content."""

import json
import shutil
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from jacketrisk.assets import missing
from jacketrisk.errors import InputError
from jacketrisk.formats.hazards import curve_in
from jacketrisk.formats.platforms import MAX_MODEL_BYTES, PlatformFile, is_model, read_platform
from jacketrisk.formats.sacs_cards import companion_kind
from jacketrisk.formats.sheets import read_sheets
from jacketrisk.formats.text import read_text
from jacketrisk.standalone.recognition import kind_of
from jacketrisk.storage.store import write_text

WRITTEN = ("config.yaml", "platform.yaml", "site.yaml")
PLATFORM_KEYS = ("based_on", "sea_from", "piles_from", "collapse_from")
TABLES = {"soil": "soil", "scatter": "fatigue_sea", "sea_states": "sea_states"}
SOLVER = {"engine": "numba", "joints": "nonlinear", "local_failure": True}
CONFIG = """# 'jacketrisk check' says what is still missing, and 'jacketrisk run' runs the studies.
studies:
  # The reserve strength in each load sequence of the files, or else from eight headings.
  reserve:
    method: reserve
    platform: platform.yaml
    site: site.yaml
    required_rsr: 1.85 # take it from your own code
    solver: {solver}
{waiting}  # The annual rate of collapse under waves from the weakest of those headings.
  wave:
    method: wave
    platform: platform.yaml
    site: site.yaml
    heading_from: reserve
    dynamic: false # true adds a time history for each wave height
    sampling: {{realizations: 30}}
    analysis: {{resolution_m: 0.1}}
    risk:
      allowable_rate_per_year: 3.0e-5 # ISO 19902: 3e-5 for exposure level L1, 5e-4 for L2
    solver: {solver}
"""
WAITING = "\n# This study joins the others as soon as site.yaml has a wave_hazard.\nwaiting:\n"


def create_from(folder: Path, sources: Sequence[Path]) -> list[Path]:
    """Copy the files unchanged, write the three that make them a study, and return all."""
    kinds = _sorted(sources)
    for name in (*WRITTEN, *(source.name for source in sources)):
        there = [source for source in sources if source.name == name]
        if len(there) + (name in WRITTEN) > 1:
            raise InputError(f"{there[-1]}: another file of the folder has this name; rename it")
        in_place = there and (folder / name).exists() and (folder / name).samefile(there[0])
        if ((folder / name).exists() or (folder / name).is_symlink()) and not in_place:
            raise InputError(f"{folder / name}: it exists already; choose a new or empty folder")
    names = {
        kind: [json.dumps(p.name, ensure_ascii=False) for p in paths]
        for kind, paths in kinds.items()
    }
    text = "".join(f"{key}: {names[key][0]}\n" for key in PLATFORM_KEYS if key in names)
    write_text(path := folder / "platform.yaml", text)
    for source in (source for source in sources if not (folder / source.name).exists()):
        shutil.copyfile(source, folder / source.name)
    file = None
    try:
        file = read_platform(path)
        water = file.frame and file.frame.water
        if water and abs(level := water.mudline + water.depth) > 0.01:
            write_text(path, text := f"{text}shift_z_m: {-level:.6g} # puts still water at z = 0\n")
            file = read_platform(path)
    except InputError:
        pass  # `check` reports it, and platform.yaml is where to mend it
    name = json.dumps(kinds["based_on"][0].name, ensure_ascii=False)
    write_text(path, f"name: {name}\n{text}{_choices(file) if file else ''}")
    write_text(folder / "site.yaml", _site(names))
    asked = SOLVER | (file.frame.solver if file and file.frame else {})
    keys = (f"{key}: {str(value).lower()}" for key, value in asked.items())
    solver = f"{{{', '.join(keys)}}}"
    waiting = "" if names.keys() & {"wave_hazard", "sea_states"} else WAITING
    write_text(folder / "config.yaml", CONFIG.format(solver=solver, waiting=waiting))
    return sorted(map(Path, [*WRITTEN, *(source.name for source in sources)]))


def _sorted(sources: Sequence[Path]) -> dict[str, list[Path]]:
    """Return the files by the key that names them."""
    kinds = defaultdict(list)
    for source in sources:
        kinds[kind := _kind(source)].append(source)
        if len(kinds[kind]) > 1 and kind != "sea_states":
            raise InputError(f"{source}: it is the same kind of file as {kinds[kind][0]}; give one")
    if "based_on" not in kinds:
        raise InputError(f"{sources[0]}: none of the files is a structural model; give one too")
    if kinds.keys() >= {"wave_hazard", "sea_states"}:
        raise InputError(f"{kinds['sea_states'][0]}: give sea states or a wave hazard, not both")
    return dict(kinds)


def _kind(path: Path) -> str:
    try:
        text = read_text(path, MAX_MODEL_BYTES)
    except InputError:
        text = ""  # it may be a workbook; if not, reading its sheets gives the cause
    if is_model(text):
        return "based_on"
    if key := companion_kind(text):
        return key
    kind = kind_of(path, sheets := read_sheets(path))
    if kind == "hazard":
        return "seismic_hazard" if curve_in(sheets, path, None, None).unit == "g" else "wave_hazard"
    if kind not in TABLES:
        raise InputError(f"{path}: a {kind} file is no part of a platform or a site; leave it out")
    return TABLES[kind]


def _flow(value: object) -> str:
    """Return YAML on one line, as JSON is."""
    return json.dumps(value, ensure_ascii=False)


def _choices(file: PlatformFile) -> str:
    """Return, as comments, what the import chose and the user may want to change."""
    platform, lines = file.platform, []
    if platform.gravity:
        lines += ["# What the platform carries", f"gravity: {_flow(platform.gravity)}"]
    if platform.deck and platform.deck.framed:
        lines += ["# The outline that a wave's crest loads", "deck:"]
        lines += [
            f"  {k}: {_flow(v)}" for k, v in platform.deck.model_dump(exclude_defaults=True).items()
        ]
    head = "\n# Chosen from the files. To change one, take the '# ' off its lines.\n"
    return head + "".join(f"# {line}\n" for line in lines) if lines else ""


def _site(names: dict[str, list[str]]) -> str:
    lines = [
        "# The sea and the soil are those of the platform's files. Keys given here replace them."
    ]
    lines += ["name: site", "project: platform.yaml"]
    for key in ("soil", "wave_hazard", "seismic_hazard", "fatigue_sea"):
        lines += [f"{key}: {{file: {name}}}" for name in names.get(key, [])]
    if states := names.get("sea_states"):
        lines.append(f"wave_hazard: {{sea_states: {{file: [{', '.join(states)}]}}}}")
    elif "wave_hazard" not in names:
        lines += ["", "# For an annual rate, add how often each wave height is exceeded, as in:"]
        lines += [f"# {line}" for line in missing.HAZARD.split("\n")]
    return "\n".join([*lines, ""])
