"""The raw form of a filling, on which reading, checking and writing agree."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from shifted_fast.layout import Array, row_starts
from shifted_spec.shapes import Cell, Shape


class Grid(NamedTuple):
    """`values` is in reading order: entries, or a row (row, column) for each pointer."""

    shape: Shape
    values: Array

    @property
    def has_pointers(self) -> bool:
        return self.values.ndim == 2

    def rows(self) -> Iterator[Array]:
        return (self.values[a:b] for a, b in pairwise(row_starts(self.shape).tolist()))

    def cell(self, position: int) -> Cell:
        starts = row_starts(self.shape)
        i = int(starts.searchsorted(position, side="right"))
        return i, self.shape.first_column(i) + position - int(starts[i - 1])
