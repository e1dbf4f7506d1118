"""Values that both `shifted_hooks` and `shifted_reference` take as their own.

A claim may then mix the two, as in `stand_split(t) == STAND_SPLIT(t)`, and convert nothing.
"""

from functools import cached_property
from typing import Any, Self

import numpy as np

import shifted_hooks as sh
from shifted_fast.arrays import pointers_of
from shifted_hooks._grid import Grid
from shifted_hooks._results import Filling
from shifted_hooks.testing._asking import warn_of_reading
from shifted_spec import tabloids as spec
from shifted_spec.shapes import Cell, Shape


class WatchedPositions(dict[Cell, int]):
    def get(self, cell: Any, default: Any = None) -> Any:
        if cell in self:
            return self[cell]
        if not (isinstance(cell, tuple) and len(cell) == 2 and cell[0] >= 1 and cell[1] >= 1):
            warn_of_reading(f"the cell {cell}")
        return default


class Parts(Shape, tuple[int, ...]):
    """A shape that is also the tuple of its row lengths.

    It notices a reading of a row or column below 1. The routines hand the shape on, so that
    covers their results too.
    """

    @cached_property
    def positions(self) -> dict[Cell, int]:
        return WatchedPositions(zip(self.cells, range(self.n), strict=True))

    def columns(self, i: int) -> range:
        if i < 1:
            warn_of_reading(f"row {i}")
        return super().columns(i)

    def __new__(cls, parts: tuple[int, ...], shifted: bool = True) -> Self:
        return tuple.__new__(cls, parts)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Shape):
            return (self.parts, self.shifted) == (other.parts, other.shifted)
        return self.parts == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.parts)

    def __contains__(self, item: Any) -> bool:
        return super().__contains__(item) if isinstance(item, tuple) else item in self.parts

    def __repr__(self) -> str:
        return repr(self.parts)


class Both:
    """Stands first among the bases, and settles what the two kinds of filling do differently."""

    shape: Any = None  # hides the property of the public kind, so that it can be set
    values: tuple[Any, ...]

    def __new__(cls, *_: object, **__: object) -> Self:
        return object.__new__(cls)

    def __init__(self, *fields: object, **named: object) -> None:
        # `sh.Tabloid(t)` gives t itself, and Python then initialises that again.
        if "values" not in vars(self):
            super().__init__(*fields, **named)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, spec.Filling):
            return bool(self.shape == other.shape and self.values == other.values)
        return isinstance(other, Filling) and Filling._identity(self) == other._identity()  # type: ignore[arg-type]

    def __hash__(self) -> int:
        # Hashing symbolic entries would settle their whole order.
        is_plain = all(isinstance(value, int | tuple | None) for value in self.values)
        return Filling.__hash__(self) if is_plain else hash(self.shape)  # type: ignore[arg-type]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.shape, self.values)

    __repr__ = Filling.__repr__

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """Hypothesis would otherwise print the fields."""
        printer.text(repr(self))


class Tabloid(Both, spec.Tabloid, sh.Tabloid):
    @cached_property
    def _grid(self) -> Grid:  # type: ignore[override]
        """An entry is its rank. Sorting finds that by comparisons, which a proof can follow."""
        ranks = np.empty(self.shape.n, np.int32)
        ranks[sorted(range(len(ranks)), key=self.values.__getitem__)] = range(1, len(ranks) + 1)
        ranks.flags.writeable = False
        return Grid(Shape(self.shape.parts, self.shape.shifted), ranks)

    def __getitem__(self, cell: tuple[int, int]) -> int:
        """Outside the diagram stands the paper's ∞. What is no cell at all is refused."""
        kind = spec.Tabloid if isinstance(cell, tuple) else sh.Tabloid
        return kind.__getitem__(self, cell)


class HookTabloid(Both, spec.HookTabloid, sh.HookTabloid):
    @cached_property
    def _grid(self) -> Grid:  # type: ignore[override]
        pointers = pointers_of(self)
        pointers.flags.writeable = False
        return Grid(Shape(self.shape.parts, self.shape.shifted), pointers)


def parts_of(shape: Shape) -> Parts:
    return Parts(shape.parts, shape.shifted)


def tabloid_of(T: spec.Tabloid) -> Tabloid:
    return Tabloid(parts_of(T.shape), T.values)


def hook_tabloid_of(H: spec.HookTabloid) -> HookTabloid:
    return HookTabloid(parts_of(H.shape), H.values)


def pair_of(pair: spec.Pair) -> sh.Pair:
    return sh.Pair(tabloid_of(pair[0]), hook_tabloid_of(pair[1]))
