"""Compiles a kernel with Numba on first use, and keeps the result on disk if it can."""

import importlib
import inspect
import os
import pkgutil
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from types import FunctionType
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.extending import register_jitable

from shifted_fast import kernels
from shifted_fast.code_hashes import code_hash
from shifted_fast.compiled_hints import TWINS, Twin

# Kernels allocate nothing, so reference counting is off; it would cost more than small cases do.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}


def register(function: FunctionType) -> None:
    if function in TWINS:
        TWINS[function].register(function)
    else:
        register_jitable(forceinline=True, **OPTIONS)(function)


_registered = {
    function: function.__code__
    for found in pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}.")
    for _, function in inspect.getmembers(importlib.import_module(found.name), inspect.isfunction)
    if function.__module__ == found.name
}
for _function in _registered:
    register(_function)


class ForgivingCache(FunctionCache):
    """The cache only saves time, so a damaged file or a full disk must not stop a job."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):
            super().save_overload(sig, data)


def is_as_registered() -> bool:
    """Once a helper has been patched, Numba may hold either version of it for good."""
    if any(function.__code__ is not code for function, code in _registered.items()):
        _registered.clear()
    return bool(_registered)


@cache
def compiled(kernel: FunctionType) -> Callable[..., Any]:
    # Numba's own key covers neither helpers nor its settings. It does have the name.
    settings = {name: os.environ[name] for name in sorted(os.environ) if name.startswith("NUMBA_")}
    settings.pop("NUMBA_CACHE_DIR", None)
    copy = FunctionType(kernel.__code__, kernel.__globals__, argdefs=kernel.__defaults__)
    copy.__qualname__ = f"{kernel.__name__}_{code_hash(kernel, register, Twin.register, settings)}"
    result: Any = numba.njit(nogil=True, **OPTIONS)(copy)
    if is_as_registered():
        # Numba raises RuntimeError if it finds no folder that it may write to.
        with suppress(RuntimeError, OSError):
            result._cache = ForgivingCache(copy)
    return result  # type: ignore[no-any-return]
