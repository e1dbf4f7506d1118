"""Partitions, their diagrams, hooks and the hook-length formula (Section 1)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import factorial, prod

from shifted_spec.errors import InvalidInput

Cell = tuple[int, int]
Cells = frozenset[Cell]

NOWHERE: Cells = frozenset()


def in_endless_hook(cell: Cell, other: Cell, shifted: bool = True) -> bool:
    """Whether `other` lies in the hook of `cell` in a diagram with no right or lower edge.

    A hook of a real diagram is its part of this one: if row j + 1 exists then so does (j, j),
    the cell at which the hook turns.
    """
    (i, j), (p, q) = cell, other
    # With & and |, CrossHair sees one condition instead of a path for each part.
    in_arm, in_leg, in_tail = (p == i) & (q >= j), (q == j) & (p >= i), p == j + 1
    return (in_arm | in_leg | in_tail) & (p <= q) if shifted else in_arm | in_leg


@dataclass(frozen=True)
class Shape:
    """A partition with its diagram: shifted, for a strict partition, or ordinary.

    >>> shape = Shape((5, 4, 2, 1))
    >>> shape.n, shape.r, list(shape.columns(3))
    (12, 4, [3, 4])
    >>> shape.hook((1, 2))
    ((1, 2), (1, 3), (1, 4), (1, 5), (2, 2), (3, 3), (3, 4))
    """

    parts: tuple[int, ...]
    shifted: bool = True

    def __post_init__(self) -> None:
        for i, part in enumerate(self.parts, 1):
            if part < 1:
                raise InvalidInput(f"row {i} has {part} cells, but a row needs at least one")
        for i, (above, part) in enumerate(pairwise(self.parts), 2):
            if part > above or (self.shifted and part == above):
                rule = "shifted shape must get shorter" if self.shifted else "shape may not grow"
                raise InvalidInput(
                    f"row {i} has length {part} and row {i - 1} has length {above}, "
                    f"but the rows of a {rule}"
                )

    def __str__(self) -> str:
        return f"({','.join(map(str, self.parts))})"

    @cached_property
    def n(self) -> int:
        """The number of cells."""
        return sum(self.parts)

    @property
    def r(self) -> int:
        """The number of rows."""
        return len(self.parts)

    def first_column(self, i: int) -> int:
        return i if self.shifted else 1

    def columns(self, i: int) -> range:
        """The columns that row i occupies; none if there is no such row."""
        length = self.parts[i - 1] if 1 <= i <= self.r else 0
        return range(self.first_column(i), self.first_column(i) + length)

    def __contains__(self, cell: Cell) -> bool:
        i, j = cell
        return 1 <= i <= self.r and 0 <= j - self.first_column(i) < self.parts[i - 1]

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """Every cell in reading order: top row first, each row from the left."""
        return tuple((i, j) for i in range(1, self.r + 1) for j in self.columns(i))

    @cached_property
    def positions(self) -> dict[Cell, int]:
        """Where each cell comes in reading order, from 0."""
        return {cell: position for position, cell in enumerate(self.cells)}

    @property
    def total_order(self) -> tuple[Cell, ...]:
        """The cells in the total order of Section 2, which is reading order backwards."""
        return self.cells[::-1]

    def row(self, i: int) -> Cells:
        return frozenset((i, j) for j in self.columns(i))

    @cached_property
    def MD(self) -> Cells:
        """The main diagonal. An ordinary diagram has none: no slide stops on it."""
        return frozenset((k, k) for k in range(1, self.r + 1)) if self.shifted else NOWHERE

    def in_hook(self, cell: Cell, other: Cell) -> bool:
        """Whether `other` lies in the hook of `cell`."""
        return other in self and in_endless_hook(cell, other, self.shifted)

    def hook(self, cell: Cell) -> tuple[Cell, ...]:
        return tuple(other for other in self.cells if self.in_hook(cell, other))

    def hook_length(self, cell: Cell) -> int:
        return len(self.hook(cell))

    def conjugate(self) -> Shape:
        """The mirror image of an ordinary diagram."""
        columns = self.columns(1)
        return Shape(tuple(sum(part >= j for part in self.parts) for j in columns), shifted=False)


def hook_product(shape: Shape) -> int:
    return prod(shape.hook_length(cell) for cell in shape.cells)


def hook_length_formula(shape: Shape) -> int:
    """The number of standard tableaux according to Theorem 1.

    >>> hook_length_formula(Shape((5, 4, 2, 1)))
    176
    """
    return factorial(shape.n) // hook_product(shape)
