"""From rows as they were written to grids: padding, orientation, and shifted or ordinary."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shifted_fast.layout import check_size
from shifted_hooks._grid import Grid
from shifted_hooks._reading.document import Document, Form, Row, Wishes
from shifted_hooks._reading.shapes import checked_shape
from shifted_hooks._reading.titles import check_title
from shifted_hooks._reading.values import SPACE, Value, sketch, value_of
from shifted_hooks._validation import check_entries, check_pointers, check_same_shape
from shifted_spec.errors import InvalidInput

AS_FRENCH = "read as French, since the longest row is last; --french or --english settles it"
AS_ENGLISH = "a rectangle, read as English, first row on top; --french or --english settles it"


class Reading(NamedTuple):
    grids: list[Grid]
    """A tabloid, a hook tabloid, or both in that order."""
    notes: list[str]
    """What had to be inferred."""


class Cells(NamedTuple):
    """A row without its padding."""

    place: str
    values: Sequence[Value]
    indent: int | None

    @property
    def has_pointers(self) -> bool:
        return isinstance(self.values[0], tuple)


def cells_of(row: Row) -> Cells | None:
    """A row of padding alone is no row."""
    values = []
    for k, item in enumerate(row.items, 1):
        try:
            values.append(value_of(item))
        except InvalidInput as error:
            raise type(error)(f"{row.place}, item {k}: {error}") from None
    filled = [k for k, value in enumerate(values) if value is not None]
    if not filled:
        return None
    values = values[filled[0] : filled[-1] + 1]
    for k, value in enumerate(values, filled[0] + 1):
        if value is None and row.items[k - 1] is SPACE:
            raise InvalidInput(f"{row.place}: a cell is empty, but a row has no gaps")
        if value is None:
            raise InvalidInput(f"{row.place}, item {k}: the cell is empty, but a row has no gaps")
        if type(value) is not type(values[0]):
            raise InvalidInput(f"{row.place}, item {k}: entries and pointers are mixed in one row")
    return Cells(row.place, values, None if row.offset is None else row.offset + filled[0])


def filled_rows(rows: Sequence[Row], form: Form) -> list[Cells]:
    found = [cells_of(row) for row in rows]
    if form is Form.LISTED and None in found:
        raise InvalidInput(f"{rows[found.index(None)].place} is empty; skew shapes are not covered")
    filled = [k for k, cells in enumerate(found) if cells]
    for upper, lower in pairwise(filled):
        if lower > upper + 1 and rows[upper + 1].items:
            raise InvalidInput(f"{rows[upper + 1].place} is empty, but a tableau has no gaps")
    check_row_ends([rows[k] for k in filled], form)
    return [cells for cells in found if cells]


def check_row_ends(rows: Sequence[Row], form: Form) -> None:
    """Only an array needs a mark after a row. Elsewhere it stands for a cell with no entry."""
    ends = [(len(row.items), len(row.items) + (row.offset or 0)) for row in rows]
    if any(len(set(widths)) == 1 for widths in zip(*ends, strict=True)):
        return
    for row in rows:
        last = row.items[-1]
        is_full_stop = last == "." and row is rows[-1]
        if value_of(last) is None and (form is Form.LISTED or (last and not is_full_stop)):
            raise InvalidInput(f"{row.place}, item {len(row.items)}: the cell is empty")


def assemble(document: Document, wishes: Wishes) -> Reading:
    blocks = [filled_rows(rows, document.form) for rows in document.blocks]
    blocks = [
        found for found, rows in zip(blocks, document.blocks, strict=True) if found or not rows
    ]
    if not blocks:
        raise InvalidInput("the input holds no tableau; write one row a line, or [] for no cells")
    shifted = is_shifted(document, blocks[0], wishes)
    french, note = is_french(document, blocks[0], wishes)
    grids = [grid_of(rows[::-1] if french else rows, document, shifted) for rows in blocks]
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
    for title in document.titles:
        check_title(title, grids[0].shape)
    guess = [f"read {' and '.join(document.how)}"] * document.is_guess
    return Reading(tabloids + hook_tabloids, guess + [note] * bool(note))


def is_shifted(document: Document, rows: list[Cells], wishes: Wishes) -> bool:
    if wishes.shifted is None:
        if document.shifted is not None:
            return document.shifted
        return not document.is_ordinary_by_name or len({row.indent for row in rows}) > 1
    if document.shifted not in (None, wishes.shifted):
        says, asked = ("ordinary", "shifted") if wishes.shifted else ("shifted", "ordinary")
        raise InvalidInput(f"the input says that its shape is {says}, but {asked} was asked for")
    return bool(wishes.shifted)


def is_french(document: Document, rows: list[Cells], wishes: Wishes) -> tuple[bool, str]:
    """Whether the first row is at the bottom; and a note if that is only inferred."""
    lengths = [len(row.values) for row in rows]
    said = wishes.french if document.french is None else document.french
    if len(rows) < 2 or any(upper > lower for upper, lower in pairwise(lengths)):
        return False, ""
    top, bottom = rows[0].indent or 0, rows[-1].indent or 0
    if document.french and wishes.french is False:
        raise InvalidInput("the input says that it is French, but English was asked for")
    if lengths[0] == lengths[-1]:
        if document.form is Form.LISTED or document.is_marked or top != bottom:
            return bool(document.french), ""
        return bool(said), AS_ENGLISH * (said is None)
    # Short rows that step to the right are not French, but an English tableau gone wrong.
    if top < bottom or said is not None:
        return bool(said) and top >= bottom, ""
    if top > bottom and document.form is not Form.DRAWN and not rows[0].has_pointers:
        check_not_skew(rows, document.form)
    return True, AS_FRENCH + " (skew shapes are not covered)" * (top > bottom)


def check_not_skew(rows: list[Cells], form: Form) -> None:
    padded = [[None] * (row.indent or 0) + list(row.values) for row in rows]
    lines = [*padded, *(pair for a, b in pairwise(padded) for pair in zip(a, b, strict=False))]
    entries = ([x for x in line if isinstance(x, int)] for line in lines)
    if form is Form.LISTED or all(line == sorted(line) for line in entries):
        french = sketch([row.values for row in reversed(rows)])
        raise InvalidInput(
            f"this has two readings: the skew tableau {sketch(padded)}, which is not covered, or "
            f"{french} in French notation; for that, give --french (french=True)"
        )


def grid_of(rows: list[Cells], document: Document, shifted: bool) -> Grid:
    check_size(sum(len(row.values) for row in rows))
    for row in rows:
        if row.has_pointers != rows[0].has_pointers:
            raise InvalidInput(f"{row.place}: entries and pointers are mixed in one tableau")
    if document.form is Form.LISTED and rows and rows[0].indent:
        raise InvalidInput(
            f"{rows[0].place} begins with an empty cell; skew shapes are not covered"
        )
    check_indents(rows, shifted, document.is_picture)
    shape = checked_shape(tuple(len(row.values) for row in rows), shifted)
    return Grid(shape, np.array([value for row in rows for value in row.values], np.int32))


def check_indents(rows: list[Cells], shifted: bool, is_picture: bool) -> None:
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
        fault = f"is indented by {steps[k]} cells instead of {k * shifted}"
        raise InvalidInput(
            f"{rows[k].place}: row {k + 1} {'begins left of row 1' if steps[k] < 0 else fault}, "
            "so a cell is empty or the shape is skew; skew shapes are not covered"
        )
