"""Fillings of a diagram: tabloids (Section 1) and hook tabloids (Section 2)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, Self, TypeVar, cast

from shifted_spec.errors import ImpossibleState, InvalidInput
from shifted_spec.shapes import Cell, Shape

# Entries are only ever compared, so this can stand in for one.
INFINITY = cast(int, math.inf)

Value = TypeVar("Value")


@dataclass(frozen=True)
class Filling(Generic[Value]):
    """One value for each cell of a shape, in reading order."""

    shape: Shape
    values: tuple[Value, ...]

    def __post_init__(self) -> None:
        if len(self.values) != self.shape.n:
            raise InvalidInput(f"{len(self.values)} values cannot fill shape {self.shape}")

    @classmethod
    def from_rows(cls, rows: Iterable[Iterable[Value]], shifted: bool = True) -> Self:
        listed = [tuple(row) for row in rows]
        shape = Shape(tuple(len(row) for row in listed), shifted)
        return cls(shape, tuple(value for row in listed for value in row))

    def row(self, i: int) -> tuple[Value, ...]:
        start = sum(self.shape.parts[: i - 1])
        return self.values[start : start + len(self.shape.columns(i))]

    @property
    def rows(self) -> tuple[tuple[Value, ...], ...]:
        return tuple(self.row(i) for i in range(1, self.shape.r + 1))

    def updated(self, changes: Mapping[Cell, Value]) -> Self:
        """A copy in which the given cells hold new values."""
        values = list(self.values)
        for cell, value in changes.items():
            if (position := self.shape.positions.get(cell)) is None:
                raise ImpossibleState(f"shape {self.shape} has no cell {cell}")
            values[position] = value
        return type(self)(self.shape, tuple(values))

    def agrees_with(self, other: Self, except_in: Iterable[Cell]) -> bool:
        """Whether two fillings have one shape and differ at most in the given cells."""
        free = frozenset(except_in)
        return self.shape == other.shape and all(
            cell in free or mine == theirs
            for cell, mine, theirs in zip(self.shape.cells, self.values, other.values, strict=True)
        )


@dataclass(frozen=True)
class Tabloid(Filling[int]):
    """A filling with distinct entries. The routines do not need them to be 1, ..., n.

    >>> T = Tabloid.from_rows([[3, 1], [2]])
    >>> T[2, 2], T[2, 3], T.cell_of(1)
    (2, inf, (1, 2))
    """

    values: tuple[int, ...]  # said again for CrossHair, which does not fill in `Value`

    def __getitem__(self, cell: Cell) -> int:
        position = self.shape.positions.get(cell)
        return INFINITY if position is None else self.values[position]

    def cell_of(self, e: int) -> Cell:
        """The paper's c_T(e)."""
        try:
            return self.shape.cells[self.values.index(e)]
        except ValueError:
            raise ImpossibleState(f"{e} is no entry of the tabloid") from None

    def exchanged(self, one: Cell, other: Cell) -> Tabloid:
        return self.updated({one: self[other], other: self[one]})


@dataclass(frozen=True)
class HookTabloid(Filling[Cell | None]):
    """A filling with pointers to cells. In a partial hook tabloid some cells hold None."""

    values: tuple[Cell | None, ...]

    @classmethod
    def empty(cls, shape: Shape) -> HookTabloid:
        return cls(shape, (None,) * shape.n)

    def __getitem__(self, cell: Cell) -> Cell | None:
        """The pointer in a cell; None if the cell is empty or outside the diagram."""
        position = self.shape.positions.get(cell)
        return None if position is None else self.values[position]

    def pointer(self, cell: Cell) -> Cell:
        """The pointer in a cell that has to hold one."""
        if (pointer := self[cell]) is None:
            raise ImpossibleState(f"cell {cell} of the hook tabloid is empty")
        return pointer

    def without_row(self, i: int) -> HookTabloid:
        return self.updated(dict.fromkeys(self.shape.row(i)))


Pair = tuple[Tabloid, HookTabloid]


def has_distinct_entries(T: Tabloid) -> bool:
    # Pair by pair, because CrossHair cannot confirm a test that sorts or hashes.
    return all(e not in T.values[:k] for k, e in enumerate(T.values))


def is_partial_hook_tabloid(H: HookTabloid) -> bool:
    """Every pointer that is present lies in the hook of its cell."""
    return all(
        pointer is None or H.shape.in_hook(cell, pointer)
        for cell, pointer in zip(H.shape.cells, H.values, strict=True)
    )


def is_hook_tabloid(H: HookTabloid, from_row: int = 1) -> bool:
    """No pointer leaves its hook, and none is missing in `from_row` or below."""
    rows = range(from_row, H.shape.r + 1)
    return is_partial_hook_tabloid(H) and all(None not in H.row(i) for i in rows)


def row_is_empty(H: HookTabloid, i: int) -> bool:
    return all(pointer is None for pointer in H.row(i))
