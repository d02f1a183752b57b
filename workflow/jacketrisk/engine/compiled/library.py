"""Load the kernels' machine code, and compile it only if no process has yet.

Numba's own cache goes by a file's path and time, misses a change in a function's callees, and
needs a second to start. This one is a file named by the sources and the processor, and loads
without Numba. So installs, checkouts and unlike nodes can share one folder.
"""

import ctypes
import hashlib
import os
import subprocess
import sys
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path

import llvmlite.binding as llvm

from jacketrisk.cache import cached
from jacketrisk.errors import AnalysisError

ENTRY = "jacketrisk_kernel"
HERE = Path(__file__).parent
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
