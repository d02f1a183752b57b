"""Make a study folder with examples to edit."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from scipy.signal import lfilter
from scipy.special import log_ndtr

from jacketrisk.errors import InputError
from jacketrisk.home import ROOT
from jacketrisk.storage.store import write_text

EXAMPLES = ROOT / "resources" / "starter"
# The tutorial's made-up sea: the Weibull scale [m] and shape of Hs, and how alike two states are.
SCALE_M, SHAPE, PERSISTENCE = 1.2, 1.5, 0.93


def create(folder: Path, sources: Sequence[Path] = ()) -> list[Path]:
    """Write the examples and the cluster profiles, or a study of the user's own files, and return
    them. Nothing is overwritten."""
    if sources:
        from jacketrisk.standalone.from_files import create_from

        return create_from(folder, sources)
    shipped = {path.relative_to(EXAMPLES): path for path in EXAMPLES.rglob("*.*")}
    shipped |= {path.relative_to(ROOT): path for path in ROOT.glob("profiles/*/config.yaml")}
    texts = {name: path.read_text(encoding="utf-8") for name, path in shipped.items()}
    texts[Path("tutorial", "sea_states.csv")] = _sea_states()
    for name in texts:
        if (folder / name).exists() or (folder / name).is_symlink():
            raise InputError(f"{folder / name}: it exists already; choose a new or empty folder")
    for name, text in texts.items():
        write_text(folder / name, text)
    return sorted(texts)


def _sea_states() -> str:
    """Return 20 years of 3-hour sea states, drawn here because they are too large to ship."""
    times = np.arange("2001-01-01T00:00", "2021-01-01T00:00", 180, dtype="datetime64[m]")
    noise = np.random.default_rng(1).standard_normal(len(times))
    scores = lfilter([np.sqrt(1 - PERSISTENCE**2)], [1, -PERSISTENCE], noise)
    hs = 0.1 + SCALE_M * (-log_ndtr(-scores)) ** (1 / SHAPE)
    rows = (f"{t},{h:.2f},{2.5 + 2.3 * h**0.5:.1f}\n" for t, h in zip(times, hs, strict=True))
    return "Made-up sea states for the tutorial\ntime,Hs (m),Tz (s)\n" + "".join(rows)
