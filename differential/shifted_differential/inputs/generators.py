"""Random inputs that are valid by construction, for the audit and for Hypothesis.

Uniform inputs seldom reach the rare branches. Large entries in the high rows, and pointers near
the diagonal, do. Each choice is a `randrange` whose 0 is the simplest, so Hypothesis can shrink it.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import TypeVar

from shifted_spec.domains import Case, Domain, Frame, ordered, with_row
from shifted_spec.shapes import Cell, Shape
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

Item = TypeVar("Item")


def pick(rng: Random, items: Sequence[Item]) -> Item:
    return items[rng.randrange(len(items))]


def first_wanted(draw: Callable[[], Item], is_wanted: Callable[[Item], bool], tries: int) -> Item:
    """Gives the last draw if none is wanted. The audit counts for itself what it has reached."""
    for _ in range(tries):
        if is_wanted(item := draw()):
            break
    return item


def random_shape(rng: Random, rows: range, shifted: bool = True) -> Shape:
    """Mostly near a staircase, where the diagonal is long for the number of cells."""
    parts = [0]
    for _ in range(pick(rng, rows)):
        parts.append(max(1, parts[-1] + shifted + pick(rng, [0, 0, 0, 0, 1, 1, 2])))
    return Shape(tuple(parts[:0:-1]), shifted)


def random_pointer(rng: Random, options: Sequence[Cell | None], aim: int) -> Cell | None:
    """Draws `aim` pointers, and keeps the one nearest the diagonal."""
    tries = [pick(rng, options) for _ in range(aim)]
    return min(tries, key=lambda cell: cell[1] - cell[0] if cell else 0)


def random_filling(rng: Random, frame: Frame) -> Case:
    """An entry that may be out of order waits for its turn, which is late if the aim is high."""
    shape, aim = frame.H.shape, pick(rng, [1, 2, 3])
    bounded = {smaller for smaller, _ in frame.less}
    turn = {
        cell: 0 if cell in bounded else max(rng.randrange(shape.n) for _ in range(aim))
        for cell in shape.cells
    }
    filled: list[Cell] = []
    while cells := frame.next_cells(filled):
        earliest = max(len(filled), min(turn[cell] for cell in cells))
        filled.append(pick(rng, [cell for cell in cells if turn[cell] <= earliest]))
    return frame.case(filled)


def random_case(rng: Random, domain: Domain, rows: range = range(3, 7)) -> Case:
    shape = random_shape(rng, rows, domain.shifted)
    i = min(shape.r, domain.top_row + pick(rng, [0, 0, 0, 1]))
    aim = pick(rng, [1, 2, 5])
    row = [random_pointer(rng, options, aim) for options in pick(rng, domain.hook_rows(shape, i))]
    return random_filling(rng, pick(rng, list(domain.frames(with_row(shape, i, row), i))))


def random_tabloid(rng: Random, shape: Shape) -> Tabloid:
    return random_filling(rng, Frame(HookTabloid.empty(shape), 1, ())).T


def random_pair(rng: Random, shape: Shape) -> Pair:
    """A standard tableau and a hook tabloid, drawn directly and not through SPLIT."""
    aim = pick(rng, [1, 2, 5])
    H = HookTabloid(shape, tuple(random_pointer(rng, shape.hook(c), aim) for c in shape.cells))
    return random_filling(rng, ordered(H, 1)[0]).T, H


def tabloids_and_pairs(rng: Random, shapes: Sequence[Shape]) -> Iterator[Tabloid | Pair]:
    """From small to large. Every other one is a pair, which aims at what is hard for MERGE."""
    for k, shape in enumerate(sorted(shapes, key=lambda shape: shape.n)):
        yield random_pair(rng, shape) if k % 2 else random_tabloid(rng, shape)


def successive_cells(rng: Random, T: Tabloid) -> tuple[Cell, Cell]:
    e = rng.randrange(1, T.shape.n)
    return T.cell_of(e), T.cell_of(e + 1)


def nearby_tabloid(rng: Random, T: Tabloid) -> Tabloid:
    """Exchanges of successive entries change few comparisons, so a hard input tends to stay so."""
    for _ in range(rng.randrange(T.shape.n or 1)):
        T = T.exchanged(*successive_cells(rng, T))
    return T


def nearby_pair(rng: Random, pair: Pair) -> Pair:
    """The same for a standard tableau; and a few pointers of the first row are drawn anew."""
    S, H = pair
    for _ in range(rng.randrange(min(3, S.shape.n + 1))):
        cell = (1, pick(rng, S.shape.columns(1)))
        H = H.updated({cell: random_pointer(rng, S.shape.hook(cell), aim=3)})
    for _ in range(rng.randrange(S.shape.n or 1)):
        one, other = successive_cells(rng, S)
        if one[0] != other[0] and one[1] != other[1]:
            S = S.exchanged(one, other)
    return S, H
