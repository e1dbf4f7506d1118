"""Makes an input smaller by removing cells, and keeps as much of it as can be kept."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from shifted_spec.shapes import Cell, Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

Input = TypeVar("Input", Tabloid, Pair)


def cropped_tabloid(T: Tabloid, top: int, lengths: Sequence[int]) -> Tabloid:
    """Without its `top` highest rows, and the others no longer than the given lengths.

    >>> cropped_tabloid(Tabloid.from_rows([[4, 2, 1], [6, 3], [5]]), 0, [2, 9, 9]).rows
    ((2, 1), (3,))
    """
    rows: list[tuple[int, ...]] = []
    for row, length in zip(T.rows[top:], lengths, strict=False):
        if not (kept := row[: min(length, len(rows[-1]) - T.shape.shifted if rows else length)]):
            break
        rows.append(kept)
    rank = {e: k for k, e in enumerate(sorted(e for row in rows for e in row), 1)}
    return Tabloid.from_rows(([rank[e] for e in row] for row in rows), T.shape.shifted)


def cropped_pair(pair: Pair, top: int, lengths: Sequence[int]) -> Pair:
    """The same for a pair. A pointer whose target is gone moves back along its hook."""
    S = cropped_tabloid(pair[0], top, lengths)
    shape = S.shape
    left = top * shape.shifted

    def pointer(i: int, j: int) -> Cell:
        p, q = pair[1].pointer((i + top, j + left))
        return max(cell for cell in shape.hook((i, j)) if cell <= (p - top, q - left))

    return S, HookTabloid(shape, tuple(pointer(*cell) for cell in shape.cells))


def crops(shape: Shape) -> Iterator[tuple[int, list[int]]]:
    """The ways to remove the top row, or the last cell of a row with those that rest on it."""
    if shape.r > 1:
        yield 1, [*shape.parts[1:]]
    for k in range(shape.r if shape.n > 1 else 0):
        if k or shape.parts[0] > 1:
            yield 0, [part - (row == k) for row, part in enumerate(shape.parts)]


def simpler_tabloids(T: Tabloid, same_shape: bool) -> Iterator[Tabloid]:
    if not same_shape:
        yield from (cropped_tabloid(T, *crop) for crop in crops(T.shape))
    for one, other in combinations(T.shape.cells, 2):
        if T[one] > T[other]:
            yield T.exchanged(one, other)


def simpler_pairs(pair: Pair, same_shape: bool) -> Iterator[Pair]:
    S, H = pair
    if not same_shape:
        yield from (cropped_pair(pair, *crop) for crop in crops(S.shape))
    yield from ((S, H.updated({cell: cell})) for cell in S.shape.cells if H[cell] != cell)
    yield from ((other, H) for other in simpler_tabloids(S, True) if is_standard(other))


def shrunk(given: Input, fails: Callable[[Input], object], same_shape: bool = False) -> Input:
    """A failing input that no single step makes simpler.

    A step removes cells, puts two entries in order, or lets a cell point at itself.
    """
    while True:
        if isinstance(given, Tabloid):
            simpler = next(filter(fails, simpler_tabloids(given, same_shape)), None)
        else:
            simpler = next(filter(fails, simpler_pairs(given, same_shape)), None)
        if simpler is None:
            return given
        given = simpler
