"""How time grows on thin shapes, and the memory that each shape takes."""

import tracemalloc
from collections.abc import Callable
from math import isqrt

import shifted_hooks as sh
from benchmarks.timing import Timed, at_most, best_of, bytes_a_cell, timed

Parts = Callable[[int], list[int]]
"""Of a shape with about so many cells."""


def long_rows(rows: int) -> Parts:
    return lambda cells: [cells // rows - k for k in range(rows)]


def columns(width: int) -> Parts:
    return lambda cells: [width] * (cells // width)


THIN: dict[str, tuple[Parts, bool]] = {
    **{f"shifted, {k} × long": (long_rows(k), True) for k in (1, 2, 10)},
    **{f"ordinary, {k} × long": (long_rows(k), False) for k in (1, 2, 10)},
    **{f"ordinary, long × {k}": (columns(k), False) for k in (1, 2, 10)},
    "a hook": (lambda cells: [cells // 2] + [1] * (cells // 2), False),
}
THICK: dict[str, tuple[Parts, bool]] = {
    "a staircase": (lambda cells: list(range(isqrt(2 * cells), 0, -1)), True),
    "a square": (lambda cells: [isqrt(cells)] * isqrt(cells), False),
    "a hyperbola": (lambda cells: [cells // 10 // k for k in range(1, cells // 10)], False),
}


def split_and_merge(parts: list[int], shifted: bool) -> tuple[Timed, Timed]:
    T, pairs = sh.random_tabloid(parts, shifted=shifted, seed=1), []

    def merge() -> None:
        assert sh.merge(pairs.pop()) == T

    return timed(lambda: pairs.append(sh.split(T))), timed(merge)


def thin() -> None:
    for name, (parts, shifted) in THIN.items():
        small = best_of(2, *split_and_merge(parts(10**5), shifted))
        large = best_of(1, *split_and_merge(parts(10**6), shifted))
        for work, ours, theirs in zip(["split", "merge"], large, small, strict=True):
            at_most(f"`{work}`, {name}", "10⁵ cells", ours, theirs, 20)


def footprint() -> None:
    """The kernels allocate nothing, so `tracemalloc` sees it all, input and results included."""
    for name, (parts_of, shifted) in (THIN | THICK).items():
        parts = parts_of(10**5)
        best_of(1, *split_and_merge(parts, shifted))
        tracemalloc.start()
        best_of(1, *split_and_merge(parts, shifted))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        bytes_a_cell(f"`split` and `merge`, {name}", "", peak / sum(parts))
