"""Load the kernels' machine code, and compile it only if no process has yet.

Numba's own cache goes by a file's path and time, misses a change in a function's callees, and
needs a second to start. This one is a file named by the sources and the processor, and loads
without Numba. So installs, checkouts and unlike nodes can share one folder.
"""

import ctypes
import fcntl
import hashlib
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

import llvmlite.binding as llvm

from jacketrisk.errors import AnalysisError

CACHE_VARIABLE = "JACKETRISK_CACHE"
ENTRY = "jacketrisk_kernel"
HERE = Path(__file__).parent
DIGEST_BYTES = 32
SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_int64, ctypes.c_void_p, ctypes.c_void_p)


@cache
def kernel() -> Callable[[int, int, int], int]:
    """Return the entry: (task, address of the arrays' addresses, address of their lengths)."""
    code = cached(f"kernel-{fingerprint()}.o", _compile)
    loader = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _machine())
    loader.add_object_file(llvm.ObjectFileRef.from_data(code))
    loader.finalize_object()
    address = loader.get_function_address(ENTRY)
    loader.detach()  # the code must outlive this function
    return SIGNATURE(address)


def fingerprint() -> str:
    """Return a name for everything that the machine code depends on."""
    files = [HERE / "layout.py", HERE / "build.py", *sorted(HERE.glob("kernels/*.py"))]
    parts = [llvm.get_process_triple(), *_processor(), version("numba"), version("llvmlite")]
    parts += [file.read_text(encoding="utf-8") for file in files]
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:24]


def cached(name: str, make: Callable[[], bytes]) -> bytes:
    """Return a file of the cache. Of many processes that miss it, one makes it and the rest wait.

    Where no folder can be written, each process makes its own.
    """
    for folder in _folders():
        if code := _read(folder / name):
            return code
    for folder in _folders():
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            lock = (folder / f"{name}.lock").open("a")
        except OSError:
            continue
        with lock:
            # Some shared disks have no locks. The work is then repeated, and the result the same.
            with suppress(OSError):
                fcntl.flock(lock, fcntl.LOCK_EX)
            if not (code := _read(folder / name)):
                code = make()
                with suppress(OSError):
                    _write(folder / name, code)
            return code
    return make()


def _folders() -> Iterator[Path]:
    if chosen := os.environ.get(CACHE_VARIABLE):
        yield Path(chosen)
    with suppress(RuntimeError):  # a batch job may have no home
        yield Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "jacketrisk")
    spare = Path(tempfile.gettempdir(), f"jacketrisk-{os.getuid()}")
    with suppress(OSError):
        spare.mkdir(mode=0o700, exist_ok=True)
        # Anyone can make a folder there, and what it holds is run.
        if spare.lstat().st_uid == os.getuid():
            yield spare


def _read(path: Path) -> bytes | None:
    """Return a file's content, unless it is missing or damaged."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    code = stored[DIGEST_BYTES:]
    return code if hashlib.sha256(code).digest() == stored[:DIGEST_BYTES] else None


def _write(path: Path, code: bytes) -> None:
    draft = path.with_suffix(f".{os.urandom(8).hex()}")
    draft.write_bytes(hashlib.sha256(code).digest() + code)
    draft.replace(path)


def _processor() -> tuple[str, str]:
    return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()


def _machine() -> llvm.TargetMachine:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    name, features = _processor()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    return target.create_target_machine(name, features, opt=3, codemodel="jitdefault", jit=True)


def _compile() -> bytes:
    """Compile in another process, since Numba takes its settings as it is imported."""
    settings = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}
    path = os.pathsep.join(filter(None, [str(HERE.parents[2]), settings.get("PYTHONPATH")]))
    settings |= {"NUMBA_OPT": "0", "PYTHONPATH": path}
    command = [sys.executable, "-m", "jacketrisk.engine.compiled.library"]
    done = subprocess.run(command, env=settings, capture_output=True, check=False)
    if done.returncode:
        said = done.stderr.decode(errors="replace")[-4000:]
        raise AnalysisError(
            f"the numba engine does not compile; use solver.engine: opensees\n{said}"
        )
    return done.stdout


if __name__ == "__main__":
    from jacketrisk.engine.compiled.build import machine_code

    sys.stdout.buffer.write(machine_code(_machine(), ENTRY))
