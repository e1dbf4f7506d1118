"""How a kernel is run: compiled or not, and in slices, so that Ctrl-C and progress get a turn."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar, cast

if TYPE_CHECKING:
    from shifted_fast.compiler import CompiledKernel

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

Progress = Callable[[int, int], None]
"""Called now and then with the work done and the work in all."""

STEPS_IN_A_SLICE = 2**25

# An uncompiled kernel makes about two million steps in a second. Importing Numba and loading
# compiled code from disk takes about half a second, and compiling takes about ten.
STEPS_WORTH_LOADING = 1_000_000
STEPS_WORTH_COMPILING = 20_000_000

_steps_so_far = 0


@cache
def _compiled(kernel: Callable[..., Any]) -> "CompiledKernel":
    """Numba is imported late, and only once: the statement costs more than a short slice does."""
    from shifted_fast.compiler import compiled

    return compiled(kernel)


@dataclass(frozen=True)
class Runner:
    compiled: bool | None = True
    """None compiles only if that is likely to pay."""
    progress: Progress | None = None
    steps_in_a_slice: int = STEPS_IN_A_SLICE
    packed: bool | None = None
    """Whether the board's rows are packed. None does that only for lopsided shapes."""
    thinness: int = 500
    """A part of a shape goes into trees if it is this many times as long as it is wide."""

    only_if_cached: bool = False
    """A kernel that has not been compiled before runs uncompiled."""

    def decided(self, steps: int) -> "Runner":
        """Settle `compiled` for a job of about so many steps."""
        if self.compiled is not None:
            return self
        global _steps_so_far
        _steps_so_far += steps
        loads = _steps_so_far > STEPS_WORTH_LOADING or "shifted_fast.compiler" in sys.modules
        return replace(self, compiled=loads, only_if_cached=steps <= STEPS_WORTH_COMPILING)

    def __call__(self, kernel: Kernel) -> Kernel:
        if not self.compiled:
            return kernel
        found = _compiled(kernel)
        return cast(Kernel, found.if_cached if self.only_if_cached else found)

    def report(self, done: int, total: int) -> None:
        if self.progress is not None:
            self.progress(done, total)


COMPILED, INTERPRETED = Runner(compiled=True), Runner(compiled=False)
