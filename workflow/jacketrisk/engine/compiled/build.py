"""Compile the kernels into machine code for this processor, with one C function as its entry.

Numba translates them, and LLVM then optimises the whole at once. That is several times quicker
than Numba's own way, which optimises each function again inside each of its callers.
"""

from typing import Any

import llvmlite.binding as llvm
import numpy as np
from numba import carray, cfunc, types

from jacketrisk.engine.compiled import layout
from jacketrisk.engine.compiled.kernels.algebra import OPTIONS
from jacketrisk.engine.compiled.kernels.assembly import assemble
from jacketrisk.engine.compiled.kernels.solver import factorise, solve
from jacketrisk.engine.compiled.kernels.stepping import evaluate, reset, step
from jacketrisk.engine.compiled.layout import State

SIGNATURE = types.int64(types.int64, types.CPointer(types.voidptr), types.CPointer(types.int64))


def _entry(task: int, at: Any, size: Any) -> int:
    """Do a task on the arrays of a State, given their addresses and lengths. 1 is success."""
    state = State(
        carray(at[0], size[0], layout.CONTROL),
        carray(at[1], size[1], layout.NODE),
        carray(at[2], size[2], layout.BEAM),
        carray(at[3], size[3], layout.POINT),
        carray(at[4], size[4], layout.SECTION),
        carray(at[5], size[5], layout.FIBRE),
        carray(at[6], size[6], layout.LINK),
        carray(at[7], size[7], layout.COUPLING),
        carray(at[8], size[8], layout.LAW),
        carray(at[9], size[9], np.float64),
        carray(at[10], size[10], np.float64),
        carray(at[11], size[11], np.float64),
        carray(at[12], size[12], layout.ROW),
        carray(at[13], size[13], layout.BLOCK),
        carray(at[14], size[14], layout.BLOCK),
        carray(at[15], size[15], np.int64),
    )
    if task == layout.STEP:
        return step(state)
    if task == layout.RESET:
        return reset(state)
    if task == layout.EVALUATE:
        return evaluate(state, 1.0, True)
    if task == layout.ASSEMBLE:
        assemble(state, 0, 0.0, 0.0)
    elif task == layout.FACTORISE:
        factorise(state, 0)
    else:
        solve(state.rows, state.factors)
    return 1


def machine_code(machine: llvm.TargetMachine, name: str) -> bytes:
    """Return an object file that defines the entry under this name, and needs only C's library."""
    entry = cfunc(SIGNATURE, error_model=OPTIONS["error_model"])(_entry)
    module = llvm.parse_assembly(entry.inspect_llvm())
    for value in (*module.functions, *module.global_variables):
        if value.name == entry.native_name:
            value.name = name
        elif not value.is_declaration:
            value.linkage = "internal"
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.slp_vectorization = True
    # The first round shows that no kernel can raise, and the second drops Numba's handlers.
    for _ in range(2):
        passes = llvm.create_pass_builder(machine, tuning)
        passes.getModulePassManager().run(module, passes)
    needed = [f.name for f in module.functions if f.is_declaration]
    if runtime := [name for name in needed if name.startswith(("numba", "NRT", "Py"))]:
        raise RuntimeError(f"a kernel allocates or can raise, and so needs {', '.join(runtime)}")
    return bytes(machine.emit_object(module))
