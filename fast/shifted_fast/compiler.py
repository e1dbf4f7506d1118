"""Compiles a kernel with Numba on first use, and keeps the result on disk."""

import hashlib
import inspect
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba.extending import overload, register_jitable

from shifted_fast.kernels import board, checking, merge, sampling, slides, split, sweeps, transport

MODULES = (board, checking, merge, sampling, slides, split, sweeps, transport)

# Kernels allocate nothing, so reference counting is off; it would cost more than small cases do.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}


@overload(board.index, jit_options={"forceinline": True})
def _unsigned(at: Any) -> Any:
    def implementation(at: Any) -> Any:
        return numba.uint64(at)

    return implementation


for _module in MODULES:
    for _, _function in inspect.getmembers(_module, inspect.isfunction):
        if _function.__module__ == _module.__name__ and _function is not board.index:
            register_jitable(forceinline=True, **OPTIONS)(_function)


@cache
def compiled(kernel: FunctionType) -> Callable[..., Any]:
    # Numba's cache looks at one file only, and ignores bounds checking. Its key has the name.
    sources = b"".join(
        Path(name).read_bytes() for name in [__file__, *map(inspect.getfile, MODULES)]
    )
    stamp = hashlib.sha256(sources + os.environ.get("NUMBA_BOUNDSCHECK", "").encode()).hexdigest()[
        :12
    ]
    copy = FunctionType(kernel.__code__, kernel.__globals__)
    copy.__qualname__ = f"{kernel.__name__}_{stamp}"
    result: Callable[..., Any] = numba.njit(cache=True, nogil=True, **OPTIONS)(copy)
    return result
