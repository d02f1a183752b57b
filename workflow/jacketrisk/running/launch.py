"""Start Snakemake on the packaged workflow."""

import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from jacketrisk.errors import InputError
from jacketrisk.home import ROOT

USUAL_CONFIGS = (Path("config.yaml"), Path("config", "config.yaml"))


def find_config(given: Path | None) -> Path:
    """Return the named config file, or the working folder's."""
    if given is not None:
        return given
    for path in USUAL_CONFIGS:
        if path.is_file():
            return path
    raise InputError(
        f"{Path.cwd()}: no config.yaml here; name one with --configfile, or make a study folder "
        "with 'jacketrisk init DIR'"
    )


def command(
    config: Path, studies: Sequence[str], extra: Sequence[str], replay: bool = False
) -> list[str]:
    """Return the command line. `extra` goes last, so that it overrides what is set here."""
    options = {word.partition("=")[0] for word in extra}
    words = [sys.executable, "-m", "snakemake", "--snakefile", str(ROOT / "Snakefile")]
    # Snakemake would parse a --configfile itself, and stop at any encoding but UTF-8.
    own = [f"file={quote(str(config.resolve()))}"]
    own += [f"study={','.join(studies)}"] * bool(studies) + ["analyses=stored"] * replay
    extra = [part for word in extra for part in _split(word)]
    # Of two --config options Snakemake would keep only the last.
    given = [index for index, word in enumerate(extra) if word in ("--config", "-C")]
    if given:
        extra[given[-1] + 1 : given[-1] + 1] = own
    else:
        words += ["--config", *own]
    if not options & {"--profile", "--executor", "-e", "--jobs", "-j"}:
        words += ["--cores", "all"]
    if not options & {"--dry-run", "--dryrun", "-n", "--verbose"}:
        words += ["--quiet", "rules", "host"]
    return words + _with_shipped_profile(extra)


def _split(word: str) -> list[str]:
    return word.split("=", 1) if word.startswith(("--profile=", "--config=")) else [word]


def _with_shipped_profile(words: list[str]) -> list[str]:
    """Let "slurm" or "profiles/slurm" name the working folder's copy, or else the shipped one."""
    for index, word in enumerate(words[:-1]):
        if word == "--profile" and not Path(words[index + 1]).exists():
            name = Path("profiles", words[index + 1].removeprefix("profiles/"))
            found = (str(path) for path in (name, ROOT / name) if path.is_dir())
            words[index + 1] = next(found, words[index + 1])
    return words
