"""Fingerprints of code and inputs."""

import ast
import hashlib
import platform
from functools import cache
from importlib.metadata import version
from pathlib import Path

LIBRARY = Path(__file__).parents[1]
PACKAGES = ("jacketrisk", "openseespy", "snakemake", "numpy", "scipy", "raschii")
# Their version can change a result, so it is part of the fingerprint of code that imports them.
NUMERICAL = ("openseespy", "raschii")


def digest(text: str) -> str:
    """Return a text's SHA-256."""
    return hashlib.sha256(text.encode()).hexdigest()


def versions() -> dict[str, str]:
    """Return the versions of Python and of the packages that make the numbers."""
    return {"python": platform.python_version(), **{name: version(name) for name in PACKAGES}}


@cache
def _parsed(path: Path) -> tuple[str, frozenset[str]]:
    """Return a file's fingerprint, which ignores comments and layout, and what it may import."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    names: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module:
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return digest(ast.dump(tree)), frozenset(names)


def source_hash(script: Path, library: Path = LIBRARY) -> str:
    """Return a fingerprint of a script and of all library code that it imports, however deeply.

    Snakemake tracks a rule's script but not its imports, and would keep stale results.
    """
    seen, waiting, parts = {script}, [script], set()
    while waiting:
        fingerprint, names = _parsed(waiting.pop())
        parts.add(fingerprint)
        for package, *rest in (name.split(".") for name in names):
            module = library.joinpath(*rest).with_suffix(".py")
            if package in NUMERICAL:
                parts.add(f"{package} {version(package)}")
            elif package == library.name and module not in seen and module.is_file():
                seen.add(module)
                waiting.append(module)
    return digest(" ".join(sorted(parts)))[:16]
