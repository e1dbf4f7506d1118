"""Compiles a kernel with Numba on first use, and keeps the result on disk if it can.

The code on disk is filed under a hash of the bytecode that is loaded, helpers included.
"""

import importlib
import inspect
import os
import pkgutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba.extending import register_jitable

from shifted_fast import kernels, numba_internals
from shifted_fast.code_hashes import code_hash
from shifted_fast.kernels import hints

# Kernels allocate nothing, so reference counting is off; it would cost more than small cases do.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

# A kernel is compiled once it has run uncompiled for about as long as compiling takes. A short
# call does not count, so a small job never waits for the compiler.
SECONDS_WORTH_COMPILING = 8.0
SECONDS_OF_A_SHORT_CALL = 0.01
# The process that we wait for may have been suspended.
SECONDS_TO_WAIT_FOR_ANOTHER = 60

_as_imported = {
    function: function.__code__
    for found in pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}.")
    for _, function in inspect.getmembers(importlib.import_module(found.name), inspect.isfunction)
    if function.__module__ == found.name
}
_functions = [*_as_imported]
_may_compile = ContextVar("may_compile", default=False)


@cache
def register_helpers() -> None:
    """Only compiling needs this, so a process that finds all its code on disk is spared it."""
    has_hints = numba_internals.install_hints()
    helpers = [each for each in _functions if not (has_hints and each.__module__ == hints.__name__)]
    if not numba_internals.install_helpers(helpers):
        for helper in helpers:
            register_jitable(forceinline=True, **OPTIONS)(helper)


def is_as_imported() -> bool:
    """Once a helper has been patched, Numba may hold either version of it for good."""
    if any(function.__code__ is not code for function, code in _as_imported.items()):
        _as_imported.clear()
    return bool(_as_imported)


def before_compiling() -> None:
    if not _may_compile.get():
        raise numba_internals.NotCached
    register_helpers()


@contextmanager
def taking_turns(lock_file: Path) -> Iterator[None]:
    """Wait while another process holds the lock, and then hold it. Failing that, go on without."""
    with ExitStack() as stack:
        with suppress(ImportError, OSError):
            import fcntl

            file = stack.enter_context(lock_file.open("a"))
            deadline = time.monotonic() + SECONDS_TO_WAIT_FOR_ANOTHER
            while time.monotonic() < deadline:
                with suppress(BlockingIOError):
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    break
                time.sleep(0.05)
        yield


class CompiledKernel:
    def __init__(self, kernel: FunctionType) -> None:
        # Numba's own key covers neither helpers nor its settings. It does have the name.
        settings = {name: value for name, value in os.environ.items() if name.startswith("NUMBA_")}
        settings.pop("NUMBA_CACHE_DIR", None)
        installers = numba_internals.install_hints, numba_internals.install_helpers
        name = code_hash(kernel, *installers, OPTIONS, sorted(settings.items()))
        copy = FunctionType(kernel.__code__, kernel.__globals__, argdefs=kernel.__defaults__)
        copy.__qualname__ = f"{kernel.__name__}_{name}"
        self.uncompiled = kernel
        self.dispatcher: Any = numba.njit(nogil=True, **OPTIONS)(copy)
        self.has_cache = is_as_imported() and numba_internals.attach_cache(
            self.dispatcher, before_compiling
        )
        self.is_missing = not self.has_cache
        self.seconds_uncompiled = 0.0

    def __call__(self, *arguments: Any) -> Any:
        """Run the kernel compiled, and wait for the compiler if need be."""
        if not self.has_cache:
            register_helpers()
        self.is_missing = False
        with suppress(numba_internals.NotCached):
            return self.dispatcher(*arguments)
        self.compile_for(arguments)
        return self.dispatcher(*arguments)

    def compile_for(self, arguments: tuple[Any, ...]) -> None:
        """Of several processes that need the same code, one compiles it and the others load it."""
        with ExitStack() as stack:
            if self.has_cache:
                folder = Path(self.dispatcher.stats.cache_path)
                stack.enter_context(taking_turns(folder / f"{self.uncompiled.__name__}.lock"))
            else:
                register_helpers()
            stack.callback(_may_compile.reset, _may_compile.set(True))
            self.dispatcher.compile(tuple(map(numba.typeof, arguments)))
        self.is_missing = False

    def if_cached(self, *arguments: Any) -> Any:
        """Run the kernel compiled if that code is in memory or on disk, and else uncompiled."""
        if not self.is_missing:
            try:
                return self.dispatcher(*arguments)
            except numba_internals.NotCached:
                # It may be compiled for the other layout of the board, so then keep asking.
                self.is_missing = not self.dispatcher.signatures
        start = time.process_time()
        result = self.uncompiled(*arguments)
        if (seconds := time.process_time() - start) > SECONDS_OF_A_SHORT_CALL:
            self.seconds_uncompiled += seconds
            if self.seconds_uncompiled > SECONDS_WORTH_COMPILING:
                self.compile_for(arguments)
        return result


compiled = cache(CompiledKernel)
