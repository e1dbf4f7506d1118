"""From rows as they were written to grids: padding, orientation, and shifted or ordinary."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from shifted_fast.layout import check_size
from shifted_hooks._checks import check_entries, check_pointers, check_same_shape
from shifted_hooks._grid import Grid
from shifted_hooks._reading.shapes import checked_shape
from shifted_hooks._reading.values import Value
from shifted_spec.errors import InvalidInput

# Comments that the writers add where the picture alone would not say it.
ORDINARY_MARKER, FRENCH_MARKER = "ordinary shape", "French notation"

Raw = TypeVar("Raw")


@dataclass
class Row:
    place: str
    cells: Sequence[Value]
    indent: int | None
    """How many cells of padding come first; None if the form does not show it."""

    @property
    def has_pointers(self) -> bool:
        return isinstance(self.cells[0], tuple)


def row_from(place: str, raw: Sequence[Raw], convert: Callable[[Raw], Value]) -> Row | None:
    """Strips the padding from both ends. A row of padding alone is no row."""
    values = []
    for k, item in enumerate(raw, 1):
        try:
            values.append(convert(item))
        except InvalidInput as error:
            raise type(error)(f"{place}, item {k}: {error}") from None
    filled = [k for k, value in enumerate(values) if value is not None]
    if not filled:
        return None
    cells = values[filled[0] : filled[-1] + 1]
    for k, value in enumerate(cells, filled[0] + 1):
        if value is None:
            raise InvalidInput(f"{place}, item {k}: the cell is empty, but a row has no gaps")
        if type(value) is not type(cells[0]):
            raise InvalidInput(f"{place}, item {k}: entries and pointers are mixed in one row")
    return Row(place, cells, filled[0])


@dataclass
class Document:
    blocks: list[list[Row]] = field(default_factory=list)
    is_picture: bool = False
    """The form draws a diagram, so rows that are flush left are meant to be."""
    shifted: bool | None = None
    french: bool = False
    parts: tuple[int, ...] | None = None

    def with_markers(self, text: str) -> "Document":
        def has(marker: str) -> bool:
            return marker in text and re.search(rf"[#%] {marker}[ \t]*$", text, re.M) is not None

        shifted = False if has(ORDINARY_MARKER) else self.shifted
        return replace(self, shifted=shifted, french=has(FRENCH_MARKER))


def assemble(document: Document, shifted: bool | None) -> list[Grid]:
    """A tabloid, a hook tabloid, or both in that order."""
    if shifted is None:
        shifted = document.shifted is not False
    elif document.shifted not in (None, shifted):
        says, asked = ("ordinary", "shifted") if shifted else ("shifted", "ordinary")
        raise InvalidInput(f"the input says that its shape is {says}, but {asked} was asked for")
    if not document.blocks:
        raise InvalidInput("the input holds no tableau; write one row a line, or [] for no cells")
    grids = [grid_of(rows, document, shifted) for rows in document.blocks]
    tabloids = [grid for grid in grids if not grid.has_pointers]
    hook_tabloids = [grid for grid in grids if grid.has_pointers]
    if all(grid.shape.n == 0 for grid in grids):
        tabloids = grids = grids[:1]
    for found, name in [(tabloids, "tableaux"), (hook_tabloids, "hook tabloids")]:
        if len(found) > 1:
            raise InvalidInput(f"the input holds {len(found)} {name}; give one at a time")
    if document.parts not in (None, grids[0].shape.parts):
        raise InvalidInput(f'the rows have shape {grids[0].shape}, which is not the given "shape"')
    if tabloids and hook_tabloids:
        check_same_shape(tabloids[0], hook_tabloids[0])
    for grid in grids:
        (check_pointers if grid.has_pointers else check_entries)(grid)
    return tabloids + hook_tabloids


def grid_of(rows: list[Row], document: Document, shifted: bool) -> Grid:
    check_size(sum(len(row.cells) for row in rows))
    if is_french(rows, document.french):
        rows = rows[::-1]
    for row in rows:
        if row.has_pointers != rows[0].has_pointers:
            raise InvalidInput(f"{row.place}: entries and pointers are mixed in one tableau")
    shape = checked_shape(tuple(len(row.cells) for row in rows), shifted)
    check_indents(rows, shifted, document.is_picture)
    return Grid(shape, np.array([value for row in rows for value in row.cells], np.int32))


def is_french(rows: list[Row], is_marked: bool) -> bool:
    """The longest row is at the bottom. Only for a rectangle does that not show."""
    lengths = [len(row.cells) for row in rows]
    if len(set(lengths)) <= 1:
        return is_marked
    if not all(upper <= lower for upper, lower in pairwise(lengths)):
        return False
    # Short rows that step to the right are not French, but an English tableau gone wrong.
    return (rows[0].indent or 0) >= (rows[-1].indent or 0)


def check_indents(rows: list[Row], shifted: bool, is_picture: bool) -> None:
    if len(rows) < 2 or any(row.indent is None for row in rows):
        return
    steps = [(row.indent or 0) - (rows[0].indent or 0) for row in rows]
    is_flush, is_stepped = not any(steps), steps == list(range(len(rows)))
    if is_flush and shifted and is_picture:
        raise InvalidInput(
            f"{rows[1].place}: the rows are drawn flush left, as in an ordinary diagram; indent "
            "each by one more cell, or ask for an ordinary shape (--ordinary, shifted=False)"
        )
    if is_stepped and not shifted:
        raise InvalidInput(
            f"{rows[1].place}: the rows are indented as in a shifted diagram, but an ordinary "
            "shape was asked for"
        )
    if not (is_flush or is_stepped):
        k = next(k for k, step in enumerate(steps) if step != k * shifted)
        raise InvalidInput(
            f"{rows[k].place}: row {k + 1} is indented by {steps[k]} cells instead of "
            f"{k * shifted}; skew shapes are not covered"
        )
