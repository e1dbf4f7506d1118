"""One slide on the shape (3,1) by each engine, as plain functions for `crosshair diffbehavior`."""

from shifted_differential.engines.stepping import Stepper
from shifted_fast.kernels.board import OUTSIDE
from shifted_fast.running import INTERPRETED
from shifted_reference import JT
from shifted_spec.tabloids import HookTabloid, Tabloid, has_distinct_entries


def is_input(T: Tabloid) -> bool:
    """`diffbehavior` knows no preconditions, so both functions give None for anything else."""
    return has_distinct_entries(T) and all(0 < e < OUTSIDE for e in T.values)


def reference(a: int, b: int, c: int, d: int) -> tuple[int, ...] | None:
    T = Tabloid.from_rows([[a, b, c], [d]])
    return JT(T, a).values if is_input(T) else None


def fast(a: int, b: int, c: int, d: int) -> tuple[int, ...] | None:
    T = Tabloid.from_rows([[a, b, c], [d]])
    H = HookTabloid.empty(T.shape)
    return Stepper(T, H, INTERPRETED).slide((1, 1)).values if is_input(T) else None
