"""The finite sets that the paper speaks of, listed lazily and straight from their definitions."""

from collections.abc import Iterator
from functools import cache
from itertools import permutations, product

from shifted_spec.shapes import Shape
from shifted_spec.tabloids import HookTabloid, Tabloid


def shapes(n: int, shifted: bool = True) -> Iterator[Shape]:
    """Every shape with n cells, those with the shortest first row first."""

    def partitions(total: int, longest: int) -> Iterator[tuple[int, ...]]:
        if total == 0:
            yield ()
        for first in range(1, min(total, longest) + 1):
            for rest in partitions(total - first, first - 1 if shifted else first):
                yield (first, *rest)

    return (Shape(parts, shifted) for parts in partitions(n, n))


def shapes_up_to(n: int, shifted: bool = True) -> Iterator[Shape]:
    """Every shape with 1 to n cells, the smallest first."""
    return (shape for size in range(1, n + 1) for shape in shapes(size, shifted))


def staircase(rows: int) -> Shape:
    return Shape(tuple(range(rows, 0, -1)))


def tabloids(shape: Shape) -> Iterator[Tabloid]:
    return (Tabloid(shape, values) for values in permutations(range(1, shape.n + 1)))


def _can_grow(shape: Shape, filled: list[int] | tuple[int, ...], k: int) -> bool:
    """Whether the next cell of the row with index k has its upper neighbour filled."""
    room_above = k == 0 or filled[k - 1] > filled[k] + shape.shifted
    return filled[k] < shape.parts[k] and room_above


def standard_tableaux(shape: Shape) -> Iterator[Tabloid]:
    """Every standard tableau, in lexicographic order of the rows that 1, 2, ... go to.

    >>> [S.rows for S in standard_tableaux(Shape((3, 1)))]
    [((1, 2, 3), (4,)), ((1, 2, 4), (3,))]
    """
    # Backtracking on a list, because a large shape would exhaust Python's stack.
    starts = [0]
    for part in shape.parts:
        starts.append(starts[-1] + part)
    filled, values = [0] * shape.r, [0] * shape.n
    chosen: list[int] = []
    first_to_try = 0
    while True:
        if len(chosen) == shape.n:
            yield Tabloid(shape, tuple(values))
        k = next((k for k in range(first_to_try, shape.r) if _can_grow(shape, filled, k)), None)
        if k is not None:
            chosen.append(k)
            values[starts[k] + filled[k]] = len(chosen)
            filled[k] += 1
            first_to_try = 0
        elif chosen:
            filled[chosen[-1]] -= 1
            first_to_try = chosen.pop() + 1
        else:
            return


def count_standard_tableaux(shape: Shape) -> int:
    """Count the ways to grow the diagram cell by cell. No hook takes part in this."""

    @cache
    def completions(filled: tuple[int, ...]) -> int:
        return (filled == shape.parts) + sum(
            completions((*filled[:k], filled[k] + 1, *filled[k + 1 :]))
            for k in range(shape.r)
            if _can_grow(shape, filled, k)
        )

    return completions((0,) * shape.r)


def hook_rows(H: HookTabloid, i: int) -> Iterator[HookTabloid]:
    """H with row i filled in every possible way."""
    cells = sorted(H.shape.row(i))
    for pointers in product(*map(H.shape.hook, cells)):
        yield H.updated(dict(zip(cells, pointers, strict=True)))


def hook_tabloids(shape: Shape) -> Iterator[HookTabloid]:
    return (HookTabloid(shape, pointers) for pointers in product(*map(shape.hook, shape.cells)))
