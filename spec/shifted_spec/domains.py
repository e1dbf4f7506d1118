"""The sets of inputs over which the statements range.

Each set is a union of frames. A frame fixes the shape and H, and says which entries must be
smaller than which. The audit lists or samples its fillings, and CrossHair takes it as a
precondition. No routine of the paper takes part, so a converse never starts from outputs of
SPLIT. (Clauses 4 and 5 of the AFTER_SPLIT properties, which then narrow a set, do run routines.)
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from operator import contains
from random import Random

from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.enumeration import shapes_up_to
from shifted_spec.shapes import Cell, Shape
from shifted_spec.tabloids import HookTabloid, Tabloid, is_hook_tabloid

Less = tuple[Cell, Cell]


@dataclass(frozen=True)
class Case:
    """One input. `columns` are further numbers that the domain fixes, such as j."""

    T: Tabloid
    H: HookTabloid
    i: int
    columns: tuple[int, ...] = ()


@dataclass(frozen=True)
class Frame:
    H: HookTabloid
    i: int
    less: tuple[Less, ...]
    columns: tuple[int, ...] = ()

    @cached_property
    def _before(self) -> dict[Cell, set[Cell]]:
        return {cell: {a for a, b in self.less if b == cell} for cell in self.H.shape.cells}

    def next_cells(self, filled: list[Cell]) -> list[Cell]:
        """The cells that can take the next larger entry."""
        done = set(filled)
        return [
            cell for cell, before in self._before.items() if cell not in done and before <= done
        ]

    def case(self, filled: list[Cell]) -> Case:
        """The input in which the given cells hold 1, 2, ..., n."""
        shape = self.H.shape
        T = Tabloid(shape, tuple(filled.index(cell) + 1 for cell in shape.cells))
        return Case(T, self.H, self.i, self.columns)

    def cases(self, *filled: Cell) -> Iterator[Case]:
        if len(filled) == self.H.shape.n:
            yield self.case([*filled])
        for cell in self.next_cells([*filled]):
            yield from self.cases(*filled, cell)


# For each cell of row i, the pointers that it may hold.
Options = list[list[Cell | None]]


@dataclass(frozen=True)
class Domain:
    name: str
    hook_rows: Callable[[Shape, int], list[Options]]
    frames: Callable[[HookTabloid, int], Iterable[Frame]]
    shifted: bool = True
    top_row: int = 1
    """The row i of the exhaustive run. Rows above it play no part; random cases have some."""
    extra_cells: int = 0
    """How much further than the audit's depth this domain is listed."""
    max_cells: int = 1000
    random_percent: int = 100
    """Its share of the audit's random cases: less where one case is much work."""
    rows: range = range(3, 7)
    """How many rows a random case has."""
    draw: Callable[[Random], Case] | None = None
    """Its own way to make a random case."""

    @property
    def is_fixed(self) -> bool:
        """The statement brings its own data, and ignores its one input."""
        return self.max_cells == 1

    def bound(self, depth: int) -> int:
        return max(1, min(self.max_cells, depth + self.extra_cells))

    def shapes(self, depth: int) -> list[Shape]:
        every = shapes_up_to(self.bound(depth), self.shifted)
        return [shape for shape in every if shape.r >= self.top_row]

    def frames_of(self, shape: Shape, row: int | None = None) -> Iterator[Frame]:
        i = row or self.top_row
        for options in self.hook_rows(shape, i):
            for pointers in product(*options):
                yield from self.frames(with_row(shape, i, pointers), i)

    def __contains__(self, case: Case) -> bool:
        """A claim about a whole shape takes only shapes that it can get through."""
        T, H, i = case.T, case.H, case.i
        return (
            T.shape.shifted == self.shifted
            and (self.random_percent > 0 or T.shape.n <= self.bound(9))
            and self.top_row <= i <= T.shape.r
            and is_hook_tabloid(H, from_row=i + 1)
            and any(all(map(contains, options, H.row(i))) for options in self.hook_rows(T.shape, i))
            and any(
                frame.columns == case.columns and all(T[a] < T[b] for a, b in frame.less)
                for frame in self.frames(H, i)
            )
        )


def with_row(shape: Shape, i: int, pointers: Iterable[Cell | None]) -> HookTabloid:
    """Empty above row i. Below it, where no step for row i looks, each cell points at itself."""
    row = {(i, j): pointer for j, pointer in zip(shape.columns(i), pointers, strict=True)}
    return HookTabloid(shape, tuple(cell if cell[0] > i else row.get(cell) for cell in shape.cells))


def stable(shape: Shape, cells: Iterable[Cell]) -> tuple[Less, ...]:
    return tuple(
        ((i, j), other) for i, j in cells for other in [(i, j + 1), (i + 1, j)] if other in shape
    )


def cells_from(shape: Shape, start: Cell, but: Iterable[Cell | None] = ()) -> list[Cell]:
    return [cell for cell in shape.cells if cell >= start and cell not in [*but]]


def no_pointers(shape: Shape, i: int) -> list[Options]:
    return [[[None] for _ in shape.columns(i)]]


def any_pointers(shape: Shape, i: int) -> list[Options]:
    return [[[*shape.hook((i, j))] for j in shape.columns(i)]]


def vertical_down_to(shape: Shape, i: int, row: int) -> Options:
    return [
        [cell for cell in shape.hook((i, j)) if (role_of((i, j), cell) is VERTICAL) == (j < row)]
        for j in shape.columns(i)
    ]


def no_verticals(shape: Shape, i: int) -> list[Options]:
    return [vertical_down_to(shape, i, i)]


def leading_verticals(shape: Shape, i: int) -> list[Options]:
    return [vertical_down_to(shape, i, row) for row in range(i, shape.r + 1)]


def one_filling(H: HookTabloid, i: int) -> list[Frame]:
    return [Frame(H, i, tuple(pairwise(H.shape.cells)))]


def any_filling(H: HookTabloid, i: int) -> list[Frame]:
    return [Frame(H, i, ())]


def ordered_below(H: HookTabloid, i: int) -> list[Frame]:
    return [Frame(H, i, stable(H.shape, cells_from(H.shape, (i + 1, 1))))]


def ordered(H: HookTabloid, i: int) -> list[Frame]:
    return [Frame(H, i, stable(H.shape, cells_from(H.shape, (i, 1))))]


def ordered_past_a_cell(H: HookTabloid, i: int) -> list[Frame]:
    """For each column j, ordered up to the predecessor of (i, j)."""
    shape = H.shape
    return [
        Frame(H, i, stable(shape, cells_from(shape, (i, j + 1))), (j,)) for j in shape.columns(i)
    ]


def ordered_but_for_two_cells(H: HookTabloid, i: int) -> Iterator[Frame]:
    """For each m <= n, rows and columns increase from row i - 1 on without (i, m), (i - 1, n)."""
    for m, n in product(H.shape.columns(i), H.shape.columns(i - 1)):
        if m <= n:
            kept = cells_from(H.shape, (i - 1, 1), but=[(i, m), (i - 1, n)])
            less = [(a, b) for a in kept for b in kept if a < b and (a[0] == b[0] or a[1] == b[1])]
            yield Frame(H, i, tuple(less), (m, n))


def ordered_but_for_candidates(H: HookTabloid, i: int) -> list[Frame]:
    """Only vertical candidates, and horizontal ones on the diagonal, may be unstable.

    C' can hold one more horizontal candidate, but clause 5 puts that on the diagonal too.
    """
    loose = [
        H.pointer((i, j))
        for j in H.shape.columns(i)
        if role_of((i, j), H[i, j]) is VERTICAL or H[i, j] == (j, j)
    ]
    return [Frame(H, i, stable(H.shape, cells_from(H.shape, (i, 1), but=loose)))]


ONCE = Domain("its own data", no_pointers, one_filling, max_cells=1, random_percent=0)
SHAPES = Domain("strict shapes", no_pointers, one_filling, random_percent=0)
HOOK_ROWS = Domain("rows of a hook tabloid", any_pointers, one_filling, random_percent=20)
TABLOIDS = Domain("tabloids", no_pointers, any_filling, max_cells=7, random_percent=10)
ONE_SLIDE = Domain(
    "tabloids ordered up to a cell", no_pointers, ordered_past_a_cell, random_percent=20
)
TWO_SLIDES = Domain(
    "tabloids ordered but for two cells",
    no_pointers,
    ordered_but_for_two_cells,
    top_row=2,
    extra_cells=2,
    random_percent=20,
)
UNSPLIT = Domain("tabloids ordered up to (i+1, i+1)", no_pointers, ordered_below)
SPLIT = Domain("pairs ordered up to (i, i)", any_pointers, ordered)
ANY_PAIRS = Domain("pairs", any_pointers, any_filling, extra_cells=-2, max_cells=6)
AFTER_1 = Domain(
    "pairs with clauses 1 to 3 of AFTER_SPLIT 1", no_verticals, ordered_but_for_candidates
)
AFTER_2 = Domain("pairs that may have AFTER_SPLIT 2", leading_verticals, ordered_but_for_candidates)
